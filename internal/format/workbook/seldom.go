package workbook

// This file holds the columns that few schools need. A workbook has each only if its school uses it, and its first
// sheet says that they can be added.

import (
	"slices"

	"horario/school"
)

var (
	tagsColumn           = term{"tags", "Tags", "Etiquetas", "tags tag", "etiquetas etiqueta"}
	roomOptionalColumn   = term{"room_optional", "Room optional", "Aula opcional", "roomoptional", "aulaopcional"}
	roomPerSessionColumn = term{"room_per_session", "Room per session", "Aula por sesión", "roompersession", "aulaporsesion"}
	maxLengthColumn      = term{"max_length", "Count in sessions of", "Contar en sesiones de", "countinsessionsof", "contarensesionesde"}

	buildingColumn = term{"building", "Building", "Edificio", "building", "edificio"}
	takesColumn    = term{"takes", "Also takes up", "Ocupa además", "alsotakesup", "ocupaademas"}

	ofLessonsColumn = term{"of.lessons", "Only the lessons", "Solo las clases", "onlythelessons onlylessons", "sololasclases"}
	ofTagsColumn    = term{"of.tags", "Only with tags", "Solo con etiquetas", "onlywithtags", "soloconetiquetas"}
	ofRoomsColumn   = term{"of.rooms", "Only in rooms", "Solo en las aulas", "onlyinrooms", "soloenlasaulas"}
	windowsColumn   = term{"windows", "Windows", "Franjas", "windows", "franjas"}
	closerColumn    = term{"closer_than", "Closer than", "Con menos margen que", "closerthan", "conmenosmargenque"}
	evenEmptyColumn = term{"even_empty", "Even if empty", "Aun sin clases", "evenifempty", "aunsinclases"}
	allowanceColumn = term{"allowance", "Allowance", "Tolerancia", "allowance", "tolerancia"}

	othersColumn  = term{"others", "Other lessons", "Otras clases", "otherlessons", "otrasclases"}
	betweenColumn = term{"periods", "Periods between", "Horas entre ellas", "periodsbetween", "horasentreellas"}

	stretchColumn = term{"times", "These periods", "Estas horas", "theseperiods", "estashoras"}
)

// A seldomColumn is one that a sheet has only where it is used, and what it means there.
type seldomColumn struct {
	sheet, column *term
	en, es        string
}

var seldomColumns = []seldomColumn{
	{&lessonsSheet, &tagsColumn, "Any words, with semicolons between them, by which rules pick lessons.",
		"Palabras cualesquiera, separadas por punto y coma, con las que las reglas eligen clases."},
	{&lessonsSheet, &roomOptionalColumn, "Yes, beside a choice of rooms: it may go without any.",
		"Sí, junto a varias aulas a elegir: puede quedarse sin ninguna."},
	{&lessonsSheet, &roomPerSessionColumn, "Yes: it may change room between two sessions in a row.",
		"Sí: puede cambiar de aula entre dos sesiones seguidas."},
	{&lessonsSheet, &maxLengthColumn, "With 2, three hours in a row count as a session of 2 and one of 1. It forbids nothing.",
		"Con 2, tres horas seguidas cuentan como una sesión de 2 y otra de 1. No prohíbe nada."},

	{&roomsSheet, &buildingColumn, "Any name, for the rules on changes of building. Insert it before the days.",
		"Un nombre cualquiera, para las reglas sobre cambios de edificio. Insértela antes de los días."},
	{&roomsSheet, &takesColumn, "For a room made of others, as in Hall A + Hall B. With a choice: Lab 1 or Lab 2 + Store",
		"Para un aula formada por otras, como Sala A + Sala B. Si se puede elegir: Lab 1 o Lab 2 + Almacén"},

	{&rulesSheet, &ofLessonsColumn,
		"Beside a measure: the ids of the lessons that count. For no teacher or group, the rule holds for them all together.",
		"Junto a una medida: los ids de las clases que cuentan. Sin docentes ni grupos, la regla vale para todas ellas juntas."},
	{&rulesSheet, &ofTagsColumn, "Likewise: only the lessons with one of these tags count.",
		"Igual: solo cuentan las clases con alguna de estas etiquetas."},
	{&rulesSheet, &ofRoomsColumn, "Likewise: only the hours in one of these rooms count.",
		"Igual: solo cuentan las horas en alguna de estas aulas."},
	{&rulesSheet, &windowsColumn, "A name from the sheet Windows. Its windows take the place of the days.",
		"Un nombre de la hoja Franjas. Sus franjas hacen las veces de los días."},
	{&rulesSheet, &closerColumn, "Only the changes of room or building with fewer periods than this between count.",
		"Solo cuentan los cambios de aula o de edificio con menos horas de por medio que este número."},
	{&rulesSheet, &evenEmptyColumn, "Yes: the minimum holds on a day, window or period with no lesson too.",
		"Sí: el mínimo vale también en un día, franja u hora sin clases."},
	{&rulesSheet, &allowanceColumn, "How many units past the limit are let pass in a week.",
		"Cuántas unidades fuera del límite se dejan pasar en una semana."},

	{&linksSheet, &othersColumn, "Ids. The link then ties each of the first lessons to each of these; with before, these come later.",
		"Ids. El vínculo une entonces cada una de las primeras clases con cada una de estas; con antes, estas van después."},
	{&linksSheet, &betweenColumn, "For the kinds that count the periods between two sessions of one day.",
		"Para los tipos que cuentan las horas entre dos sesiones de un mismo día."},
	{&linksSheet, &windowsColumn, "A name from the sheet Windows. Its windows take the place of the days.",
		"Un nombre de la hoja Franjas. Sus franjas hacen las veces de los días."},
	{&linksSheet, &costColumn, "Beside a weight. Blank: it is paid once. Per unit: for each two sessions that break the link.",
		"Junto a un peso. En blanco, se paga una vez. Por unidad: por cada dos sesiones que incumplan el vínculo."},
}

// seldomMeaning returns what a column means in a sheet that has it only where it is used, and whether it is such a one.
func seldomMeaning(sheet, column *term) (school.Text, bool) {
	for _, c := range seldomColumns {
		if c.sheet == sheet && c.column == column {
			return school.Text{EN: c.en, ES: c.es}, true
		}
	}
	return school.Text{}, false
}

// withoutUnused drops the seldom columns that no row fills.
func withoutUnused(sheet *term, columns []*term, rows [][]any) ([]*term, [][]any) {
	var kept []*term
	narrow := make([][]any, len(rows))
	for i, column := range columns {
		if _, seldom := seldomMeaning(sheet, column); seldom && !slices.ContainsFunc(rows, func(row []any) bool { return row[i] != nil }) {
			continue
		}
		kept = append(kept, column)
		for j, row := range rows {
			narrow[j] = append(narrow[j], row[i])
		}
	}
	return kept, narrow
}

// seldomLines are those of the first sheet that say what can be added.
func seldomLines() []line {
	lines := []line{
		{label: school.Textf("Seldom needed: add these yourself", "Rara vez hacen falta: añádalas si las necesita")},
		{label: school.Textf("The sheet %s", "La hoja %s", windowsSheet.text()), text: school.Textf(
			"With the columns %s. %s", "Con las columnas %s. %s", listTerms(windowColumns), advice(&windowsSheet))},
	}
	for _, c := range seldomColumns {
		lines = append(lines, line{
			label: school.Textf("In %s: %s", "En %s: %s", c.sheet.text(), c.column.text()), text: school.Text{EN: c.en, ES: c.es},
		})
	}
	return lines
}
