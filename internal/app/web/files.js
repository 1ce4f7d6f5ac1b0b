// Brings files in, by choosing or dropping them, and hands downloads out.

/** @import { Download } from './types.js' */
import { ask } from './api.js';
import { h } from './dom.js';
import { button, closeDialog, dialog, primary } from './parts.js';
import { change, inquire } from './project.js';
import { app, complain, notify, showDialog } from './state.js';
import { follow } from './follow.js';
import { say, sentence } from './words.js';

/** @typedef {{ file: File, handle?: FileSystemFileHandle }} Chosen */

/** Starts a project. @param {Record<string, string>} params @param {Chosen} [chosen] */
export async function begin(params, chosen) {
  try {
    /** @type {{ id: string }} */
    const { id } = await ask('projects', chosen?.file ?? {}, params);
    if (chosen) follow(id, chosen);
    location.hash = params.from === 'nothing' ? `${id}/school/lessons` : `${id}/overview/`;
  } catch (error) {
    complain(error);
  }
}

/** @param {Chosen} chosen */
export const openSchool = (chosen) => begin({ name: chosen.file.name }, chosen);

/** Puts a newer file in place of the project's school, and keeps the timetable. @param {Chosen} chosen */
export async function updateSchool(chosen) {
  const view = await change('school-file', chosen.file, { name: chosen.file.name });
  if (view) follow(view.id, chosen);
}

/** @param {Chosen} chosen */
export const loadTimetable = ({ file }) => change('timetable-file', file, { name: file.name });

/**
 * The server refuses a file that is too large before it has all arrived, and then a browser does not hear why.
 * @param {Chosen} chosen @param {(chosen: Chosen) => unknown} use
 */
function admit(chosen, use) {
  if (app.start && chosen.file.size > app.start.largestFile) notify([sentence(app.start.tooLarge)], { bad: true });
  else use(chosen);
}

/** Asks for a file. Where the browser can, it comes with a handle, by which to notice later changes. @param {(chosen: Chosen) => unknown} use */
export async function choose(use) {
  const picker = /** @type {(() => Promise<FileSystemFileHandle[]>) | undefined} */ (Reflect.get(window, 'showOpenFilePicker'));
  try {
    const [handle] = (await picker?.call(window)) ?? [];
    if (handle) return admit({ file: await handle.getFile(), handle }, use);
  } catch (error) {
    if (error instanceof DOMException && error.name === 'AbortError') return;
  }
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input.onchange = () => input.files?.[0] && admit({ file: input.files[0] }, use);
  input.click();
}

export function acceptDrops() {
  const hasFiles = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes('Files');
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  addEventListener('dragleave', () => document.body.classList.remove('dropping'));
  addEventListener('drop', async (event) => {
    document.body.classList.remove('dropping');
    const item = [...(event.dataTransfer?.items ?? [])].find(({ kind }) => kind === 'file');
    const file = item?.getAsFile();
    if (!item || !file) return;
    event.preventDefault();
    const handle = await Reflect.get(item, 'getAsFileSystemHandle')?.call(item).catch(() => null);
    admit({ file, handle: handle?.kind === 'file' ? handle : undefined }, dropped);
  });
}

/** @param {Chosen} chosen */
function dropped(chosen) {
  if (!app.view) return openSchool(chosen);
  if (!app.view.school) return updateSchool(chosen);
  const then = (/** @type {(chosen: Chosen) => unknown} */ use) => () => { closeDialog(); use(chosen); };
  return showDialog(() => dialog(say(`What is ${chosen.file.name}?`, `¿Qué es ${chosen.file.name}?`), [
    h('p', {}, say('A newer version of this school takes the place of its data. The timetable is kept, and you can undo it.',
      'Una versión nueva de este colegio sustituye sus datos. El horario se conserva, y puede deshacerlo.')),
  ], [
    button(say('Another school', 'Otro colegio'), then(openSchool)),
    button(say('A timetable of this school', 'Un horario de este colegio'), then(loadTimetable)),
    primary(say('A newer version', 'Una versión nueva'), then(updateSchool)),
  ]));
}

/** Has the server write a file, and the browser save it. It throws if that is refused. @param {string} action @param {unknown} body */
export async function download(action, body) {
  /** @type {Download} */
  const file = await inquire(action, body);
  const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(file.content), (char) => char.charCodeAt(0))]));
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  notify([say(`Downloaded: ${file.name}`, `Descargado: ${file.name}`), ...(file.notes ?? []).map(sentence)]);
}
