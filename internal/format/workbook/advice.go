package workbook

// This file holds what the workbook says to explain itself.

import "horario/school"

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
		return school.Textf("One row for each teacher. Mark with an x the periods in which they CANNOT teach. "+
			"For a whole day off, mark the grey columns too.",
			"Una fila por docente. Marque con una x las horas en que NO puede dar clase. "+
				"Para un día libre entero, marque también las columnas grises.")
	case &groupsSheet:
		return school.Textf("One row for each group. Mark with an x the periods in which it has NO class.",
			"Una fila por grupo. Marque con una x las horas en que NO tiene clase.")
	case &subjectsSheet:
		return school.Textf("Optional. List a subject only to mark with an x the periods in which it must NOT be taught.",
			"Opcional. Anote una asignatura solo para marcar con una x las horas en que NO se debe dar.")
	case &roomsSheet:
		return school.Textf(
			"Optional. Rooms that lessons share, such as a lab: how many there are (blank: one), and an x where they are NOT free.",
			"Opcional. Aulas compartidas, como un laboratorio: cuántas hay (en blanco: una) y una x donde NO están libres.")
	case &rulesSheet:
		return school.Textf(
			"Optional. Limits for teachers, groups or subjects. With no weight a rule must hold; with one it is a wish.",
			"Opcional. Límites para docentes, grupos o asignaturas. Sin peso, la regla es obligatoria; con peso, es una preferencia.")
	case &pairsSheet:
		return school.Textf("Optional. Pairs of subjects that are never taught at the same time, in any groups.",
			"Opcional. Parejas de asignaturas que nunca se dan a la misma hora, en ningún grupo.")
	}
	return school.Textf("Seldom needed. Ties between lessons, named by the ids in the last column of the lessons.",
		"Rara vez hace falta. Vínculos entre clases, nombradas por el id de la última columna de las clases.")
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
		{&hoursColumn, "Periods in a week.", "Horas de clase a la semana."},
		{&roomColumn, "Optional. A shared room that it needs.", "Opcional. El aula compartida que necesita."},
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
		{&subjectsColumn, "Names with semicolons between them, or all. The rule holds for each of their lessons.",
			"Nombres separados por punto y coma, o todos. La regla vale para cada una de sus clases."},
		{&measureColumn, "What is limited. The first sheet explains each.", "Lo que se limita. La primera hoja explica cada medida."},
		{&perColumn, "Each day with a lesson by itself, or the week's sum.", "Cada día con clase por separado, o la suma de la semana."},
		{&weightColumn, "Blank: the rule must hold. A number: what each unit past the limit costs.",
			"En blanco: la regla es obligatoria. Un número: lo que cuesta cada unidad fuera del límite."},
		{&apartColumn, "Only for days apart: 1 means on different days.", "Solo para días de separación: 1 significa en días distintos."},

		{measureTerms[0], "Periods with a lesson.", "Horas con clase."},
		{measureTerms[1], "Days with a lesson. Per week only.", "Días con clase. Solo por semana."},
		{measureTerms[2], "Free periods between the first lesson of a day and the last.",
			"Horas libres entre la primera y la última clase del día."},
		{measureTerms[3], "Free periods before the first lesson of a day.", "Horas libres antes de la primera clase del día."},
		{measureTerms[4], "Unbroken stretches of lessons.", "Series de horas seguidas con clase."},
		{measureTerms[5], "The most periods in a row. Per day only.", "El mayor número de horas seguidas. Solo por día."},
		{measureTerms[6], "Pairs of periods in a row.", "Pares de horas seguidas."},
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
	for _, sheet := range []*term{&subjectsSheet, &roomsSheet, &rulesSheet, &pairsSheet, &linksSheet} {
		lines = append(lines, line{sheet.text(), advice(sheet), sheet})
	}
	lines = append(lines, line{label: school.Textf("What a rule can limit", "Qué puede limitar una regla")})
	for _, measure := range measureTerms {
		lines = append(lines, line{label: measure.text(), text: meaning(measure)})
	}
	return append(lines,
		line{label: school.Textf("For example", "Por ejemplo"), text: school.Textf(
			"Teachers: all, Measure: gaps, Per: week, Max: 0, Weight: 1 asks for as few gaps as can be.",
			"Docentes: todos, Medida: huecos, Por: semana, Máximo: 0, Peso: 1 pide el menor número de huecos.")},
		line{label: school.Textf("Good to know", "Conviene saber")},
		line{text: school.Textf(
			"Click a column's heading to see what it is for. Capitals and spaces do not count in names: 6a and 6 A are one group.",
			"Haga clic en el encabezado de una columna para ver para qué sirve. "+
				"En los nombres no cuentan mayúsculas ni espacios: 6a y 6 A son el mismo grupo.")},
		line{text: school.Textf(
			"Keep the names of the sheets and the headings. This sheet is not read, and any that you do not need may be removed.",
			"Conserve los nombres de las hojas y los encabezados. Esta hoja no se lee, y puede borrar las que no necesite.")},
	)
}
