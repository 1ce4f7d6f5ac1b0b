package workbook

// This file holds what the workbook says to explain itself.

import (
	"horario/internal/measure"
	"horario/internal/plainrule"
	"horario/school"
)

// advice returns the line above a sheet's table, which is also the sheet's entry on the first page.
func advice(sheet *term) school.Text {
	switch sheet {
	case &settingsSheet:
		return school.Textf("The school's name and its week.", "El nombre del colegio y su semana.")
	case &lessonsSheet:
		return school.Textf(
			"One row for each lesson. Only the first four columns are needed. "+
				"Put a semicolon between groups or teachers who share a lesson.",
			"Una fila por clase. Bastan las cuatro primeras columnas. "+
				"Separe con punto y coma los grupos o docentes que comparten una clase.")
	case &teachersSheet:
		return school.Textf("One row for each teacher. Mark with an x the periods in which they CANNOT teach, "+
			"and with a ? those in which they would rather not. For a whole day, mark the grey columns too.",
			"Una fila por docente. Marque con una x las horas en que NO puede dar clase y con un ? aquellas en que "+
				"preferiría no darla. Para un día entero, marque también las columnas grises.")
	case &groupsSheet:
		return school.Textf("One row for each whole group. Mark with an x the periods in which it has NO class, and with a ? for rather not.",
			"Una fila por grupo entero. Marque con una x las horas en que NO tiene clase, y con un ? si es mejor que no la tenga.")
	case &splitsSheet:
		return school.Textf("Optional. A row for each way in which a group is split: 9A into 9A French; 9A German. "+
			"The parts of one row may be taught at once. In Lessons, write the part as the group.",
			"Opcional. Una fila por cada forma de dividir un grupo: 9A en 9A Francés; 9A Alemán. "+
				"Los subgrupos de una fila pueden tener clase a la vez. En Clases, escriba el subgrupo como grupo.")
	case &shiftsSheet:
		return school.Textf("Optional. Shifts, levels or days whose periods, breaks or bells are not those of Settings. "+
			"What is blank stays as it is; of two rows, the lower holds.",
			"Opcional. Jornadas, niveles o días con otras horas, descansos o timbres que los de Ajustes. "+
				"Lo que quede en blanco no cambia; entre dos filas, vale la de abajo.")
	case &subjectsSheet:
		return school.Textf("Optional. List a subject only to mark when it must NOT be taught (x), or had better not (?).",
			"Opcional. Anote una asignatura solo para marcar cuándo NO se debe dar (x) o es mejor no darla (?).")
	case &roomsSheet:
		return school.Textf(
			"Optional. Rooms that lessons share, such as a lab: how many there are (blank: one), and an x where they are NOT free.",
			"Opcional. Aulas compartidas, como un laboratorio: cuántas hay (en blanco: una) y una x donde NO están libres.")
	case &rulesSheet:
		return school.Textf(
			"Optional. Say whom a rule is for, and pick it from the list. With no weight it must hold; with one it is a wish. "+
				"The grey columns are for rules that the list lacks.",
			"Opcional. Diga para quién es la regla y elíjala de la lista. Sin peso es obligatoria; con peso, una preferencia. "+
				"Las columnas grises son para reglas que no estén en la lista.")
	case &windowsSheet:
		return school.Textf("Stretches of time that a rule or a link takes in place of the days, such as half-days. "+
			"A row for each; those that go together have the same name.",
			"Tramos de tiempo que una regla o un vínculo toma en lugar de los días, como las medias jornadas. "+
				"Una fila por franja; las que van juntas llevan el mismo nombre.")
	case &pairsSheet:
		return school.Textf("Optional. Pairs of subjects that are never taught at the same time, in any groups.",
			"Opcional. Parejas de asignaturas que nunca se dan a la misma hora, en ningún grupo.")
	}
	return school.Textf("Seldom needed. Ties between lessons, named by their ids in the sheet Lessons.",
		"Rara vez hace falta. Vínculos entre clases, nombradas por su id en la hoja Clases.")
}

// meaning explains a setting, a column or a measure. It is empty for one that needs no words.
func meaning(t *term) school.Text {
	for _, entry := range []struct {
		term   *term
		en, es string
	}{
		{&nameSetting, "Printed on the timetables.", "Se imprime en los horarios."},
		{&daysSetting, "With semicolons between them. To mark a new day, copy another's columns in Teachers or Groups.",
			"Separados por punto y coma. Para marcar un día nuevo, copie las columnas de otro en Docentes o Grupos."},
		{&periodsSetting, "How many periods a day has, not counting breaks.", "Cuántas horas de clase tiene un día, sin contar descansos."},
		{&breaksSetting, "For example 2; 4. A block never spans a break.", "Por ejemplo, 2; 4. Un descanso nunca parte un bloque."},
		{&bellsSetting, "Optional. When each period starts and ends, as in 07:00-07:50; 07:50-08:40. None for breaks.",
			"Opcional. Inicio y fin de cada hora de clase, como 07:00-07:50; 07:50-08:40. Sin los descansos."},
		{&weeksSetting, "Blank: every week is alike. With 2, there are weeks A and B, and a lesson's hours are those of both together.",
			"En blanco: todas las semanas son iguales. Con 2 hay semanas A y B, y las horas de cada clase son las de ambas juntas."},
		{&capSetting, "The most hours of one lesson on one day. Blank: 2.", "Máximo de horas de una misma clase en un día. En blanco: 2."},
		{&blockSetting, "What two hours in a row are worth, against the weights of the rules. Blank: 1.",
			"Cuánto valen dos horas seguidas, frente a los pesos de las reglas. En blanco: 1."},
		{&ownTeachersSetting, "Yes only if no teacher is named: then a subject is taught to one group at a time.",
			"Sí solo si no se nombra a ningún docente: así cada asignatura se da en un solo grupo a la vez."},
		{&versionSetting, "Leave it as it is.", "No la cambie."},

		{&groupColumn, "Who attends. For a lesson that groups take together: 6A; 6B",
			"Quién asiste. Para una clase que varios grupos toman juntos: 6A; 6B"},
		{&teacherColumn, "Who teaches it. For two at once: Ana; Luis. A dash means nobody.",
			"Quién la da. Para dos a la vez: Ana; Luis. Un guion significa nadie."},
		{&hoursColumn, "Periods in a week, or in the whole cycle if it has several.",
			"Horas de clase a la semana, o en todo el ciclo si tiene varias."},
		{&roomColumn, "Optional. A shared room that it needs. For either of two: Lab or Annex. For both at once: Lab + Annex",
			"Opcional. El aula compartida que necesita. Si sirve cualquiera de dos: Lab o Anexo. Si necesita ambas: Lab + Anexo"},
		{&sessionsColumn, "Optional. Its hours in a row, each lot on a different day, as in 2+2+1",
			"Opcional. Sus horas seguidas, cada tanda en un día distinto, como 2+2+1"},
		{&bandColumn, "Optional. Lessons with the same word here, such as Languages 9, are taught at the same time.",
			"Opcional. Las clases que tengan aquí la misma palabra, como Idiomas 9, se dan a la misma hora."},
		{&partsColumn, "The parts, with semicolons between them. Each needs a name that no other group or part has.",
			"Los subgrupos, separados por punto y coma. Cada uno necesita un nombre que no tenga otro grupo ni subgrupo."},
		{&shiftGroupsColumn, "Whole groups, with semicolons between them. Blank: everyone, teachers too.",
			"Grupos enteros, separados por punto y coma. En blanco: todos, también los docentes."},
		{&daysColumn, "With semicolons between them. Blank: every day.", "Separados por punto y coma. En blanco: todos los días."},
		{&periodsColumn, "The only periods in which these groups are taught, as in 7-12",
			"Las únicas horas en que estos grupos tienen clase, como 7-12"},
		{&breaksColumn, "The periods that a break follows, as in 2; 4. A dash means no break.",
			"Las horas tras las que hay descanso, como 2; 4. Un guion significa sin descanso."},
		{&bellsColumn, "When each of its periods starts and ends, as in 13:00-13:50; 13:50-14:40",
			"Inicio y fin de cada una de sus horas, como 13:00-13:50; 13:50-14:40"},
		{&capColumn, "Optional. Its most hours on one day, if not the school's.",
			"Opcional. Su máximo de horas en un día, si no es el del colegio."},
		{&fixedColumn, "Optional. Periods in which it must be taught, as in Mon: 1, 2; Wed: 3",
			"Opcional. Horas en que debe darse, como Lunes: 1, 2; Miércoles: 3"},
		{&closedColumn, "Optional. Periods closed to this lesson alone, as in Mon: 5-7; Fri",
			"Opcional. Horas en que solo esta clase no puede darse, como Lunes: 5-7; Viernes"},
		{&lengthColumn, "Optional. With 2, its hours must come two in a row.", "Opcional. Con 2, sus horas deben ir de dos en dos."},
		{&startsColumn, "Optional. The only periods in which a session may begin, as in Mon: 1, 3",
			"Opcional. Las únicas horas en que puede empezar una sesión, como Lunes: 1, 3"},
		{&idColumn, "Optional. A name of its own, for links, or to tell two like lessons apart.",
			"Opcional. Un nombre propio, para los vínculos o para distinguir dos clases iguales."},

		{&teachersColumn, "Names with semicolons between them, or all.", "Nombres separados por punto y coma, o todos."},
		{&groupsColumn, "Names with semicolons between them, or all. Beside subjects, it narrows the rule to these groups' lessons.",
			"Nombres separados por punto y coma, o todos. Junto a asignaturas, limita la regla a las clases de estos grupos."},
		{&subjectsColumn, "Names with semicolons between them, or all. Beside a measure, the rule holds for each lesson by itself.",
			"Nombres separados por punto y coma, o todos. Junto a una medida, la regla vale para cada clase por separado."},
		{&ruleColumn, "Pick it from the list. The first sheet explains each.", "Elíjala de la lista. La primera hoja explica cada una."},
		{&numberColumn, "The N of the rule, if it has one.", "La N de la regla, si la tiene."},
		{&withinColumn, "Periods of every day, as in 4, 5. Or days, as in Fri; Mon: 1, 2",
			"Horas de todos los días, como 4, 5. O días, como Viernes; Lunes: 1, 2"},
		{&ofColumn, "Beside a measure: the subjects whose lessons count. For no teacher or group, the rule holds for them all together.",
			"Junto a una medida: las asignaturas cuyas clases cuentan. Sin docentes ni grupos, la regla vale para todas ellas juntas."},
		{&costColumn, "Beside a weight. Blank: it is paid for each unit past the limit. Squared shares the excess out; once pays it once.",
			"Junto a un peso. En blanco, se paga por cada unidad fuera del límite. Al cuadrado reparte el exceso; una vez lo paga una vez."},
		{&markedRule, "Only to give the ? marks of these names a weight other than 2.",
			"Solo para dar a las marcas ? de estos nombres un peso distinto de 2."},
		{&measureColumn, "What is limited. The first sheet explains each.", "Lo que se limita. La primera hoja explica cada medida."},
		{&perColumn, "Each day, window or period with a lesson by itself, or the week's sum.",
			"Cada día, franja u hora con clase por separado, o la suma de la semana."},
		{&weightColumn, "Blank: it must hold. A number makes it a wish: the higher, the more it counts. A block counts 1.",
			"En blanco: es obligatoria. Con un número es una preferencia: cuanto más alto, más cuenta. Un bloque cuenta 1."},
		{&apartColumn, "For the kinds that count days. With days apart, 1 means on different days.",
			"Para los tipos que cuentan días. Con días de separación, 1 significa en días distintos."},
		{&stretchColumn, "The window's periods, as in Mon: 1-3. It may have several days: Mon; Tue",
			"Las horas de la franja, como Lunes: 1-3. Puede tener varios días: Lunes; Martes"},
	} {
		if entry.term == t {
			return school.Text{EN: entry.en, ES: entry.es}
		}
	}
	return school.Text{}
}

// A line of the first sheet is a heading if it has no text, and a paragraph if it has no label.
type line struct {
	label, text school.Text
	sheet       *term // that the label leads to
}

func startLines() []line {
	lines := []line{
		{text: school.Textf(
			"Describe your school here, and horario makes its weekly timetable, with as many blocks (two hours in a row) as can be.",
			"Describa aquí su colegio y el programa armará el horario semanal, con tantos bloques (dos horas seguidas) como sea posible.")},
		{label: school.Textf("Four steps", "Cuatro pasos")},
		{school.Textf("1. The week", "1. La semana"), school.Textf(
			"In Settings, write the school's name, its days and its periods.",
			"En Ajustes, escriba el nombre del colegio, sus días y sus horas."), &settingsSheet},
		{school.Textf("2. Who", "2. Quiénes"), school.Textf(
			"In Teachers and Groups, write your own names, and mark with an x when each is not available.",
			"En Docentes y Grupos, escriba sus propios nombres y marque con una x cuándo no está disponible cada uno."), &teachersSheet},
		{school.Textf("3. What", "3. Qué clases"), school.Textf(
			"In Lessons, write or paste each group's subjects, with their teacher and weekly hours.",
			"En Clases, escriba o pegue las asignaturas de cada grupo, con su docente y sus horas semanales."), &lessonsSheet},
		{label: school.Textf("4. The timetable", "4. El horario"), text: school.Textf(
			"Save, and run this with your file's name. Then open timetable.html and print it.\n"+
				"horario solve school.xlsx -o timetable.html",
			"Guarde y ejecute esto, con el nombre de su archivo. Luego abra horario.html e imprímalo.\n"+
				"horario solve colegio.xlsx -o horario.html")},
		{label: school.Textf("If you need more", "Si necesita más")},
	}
	for _, sheet := range optionalSheets {
		lines = append(lines, line{sheet.text(), advice(sheet), sheet})
	}
	lines = append(lines, line{label: school.Textf("The rules of the list", "Las reglas de la lista")})
	for _, kind := range plainrule.Kinds {
		lines = append(lines, line{label: kind.Name, text: kind.Help})
	}
	lines = append(lines, line{label: markedRule.text(), text: meaning(&markedRule)},
		line{label: school.Textf("The measures, for any other rule", "Las medidas, para cualquier otra regla")})
	for _, m := range measure.All {
		lines = append(lines, line{label: school.Text{EN: m.EN.Name, ES: m.ES.Name}, text: school.Text{EN: m.EN.Meaning, ES: m.ES.Meaning}})
	}
	lines = append(lines,
		line{label: school.Textf("For example", "Por ejemplo"), text: school.Textf(
			"Teachers: all, Measure: hours, Per: day, Min: 2, Max: 5 gives each from 2 to 5 hours on any day with lessons.",
			"Docentes: todos, Medida: horas, Por: día, Mínimo: 2, Máximo: 5 da a cada uno de 2 a 5 horas los días con clase.")},
		line{label: school.Textf("Good to know", "Conviene saber")},
		line{text: school.Textf(
			"Click a column's heading to see what it is for. Capitals and spaces do not count in names: 6a and 6 A are one group.",
			"Haga clic en el encabezado de una columna para ver para qué sirve. "+
				"En los nombres no cuentan mayúsculas ni espacios: 6a y 6 A son el mismo grupo.")},
		line{text: school.Textf(
			"Keep the names of the sheets and the headings. Any sheet that you do not need may be removed; this one feeds the list of rules.",
			"Conserve los nombres de las hojas y los encabezados. Puede borrar las hojas que no necesite; de esta sale la lista de reglas.")},
	)
	return append(lines, seldomLines()...)
}
