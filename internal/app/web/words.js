/** @import { Text } from './types.js' */

export let language = 'es';

/** @param {string} code any tag, such as "es-CO" */
export function speak(code) {
  language = document.documentElement.lang = /^es\b/i.test(code) ? 'es' : 'en';
}

/** @param {string} en @param {string} es */
export const say = (en, es) => (language === 'es' ? es : en);

/** @param {Text} text */
export const tell = (text) => say(text.en, text.es);

/** Gives a clause of the server's its capital letter. @param {Text} text */
export const sentence = (text) => tell(text).replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());

const nouns = {
  hour: ['hour', 'hours', 'hora', 'horas'],
  group: ['group', 'groups', 'grupo', 'grupos'],
  teacher: ['teacher', 'teachers', 'docente', 'docentes'],
  lesson: ['lesson', 'lessons', 'clase', 'clases'],
  gap: ['gap', 'gaps', 'hueco', 'huecos'],
  fault: ['fault', 'faults', 'fallo', 'fallos'],
  point: ['point', 'points', 'punto', 'puntos'],
};

/** @param {number} number @param {keyof typeof nouns} noun */
export const nounFor = (number, noun) => nouns[noun][(language === 'es' ? 2 : 0) + (number === 1 ? 0 : 1)];

/** @param {number} number @param {keyof typeof nouns} noun */
export const count = (number, noun) => `${number} ${nounFor(number, noun)}`;

/** The names of the school's tables. @param {string} key */
export const tableTitle = (key) => ({
  lessons: say('Lessons', 'Clases'), teachers: say('Teachers', 'Docentes'), groups: say('Groups', 'Grupos'),
  rooms: say('Rooms', 'Aulas'), subjects: say('Subjects', 'Asignaturas'), week: say('Week and bells', 'Semana y timbres'),
  rules: say('Rules', 'Reglas'),
})[key] ?? key;

/** Makes a text alike however its letters are cased or accented. @param {string} text */
export const folded = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
