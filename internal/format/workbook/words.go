package workbook

import (
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/measure"
	"horario/internal/phrase"
	"horario/school"
)

// A term is a word of ours: a sheet's name, a heading or a choice. It is written as en or es, and read in any of the
// forms in keysEN and keysES, which are table.Keyword keys between spaces. Keys are only ever added, so that old
// files stay readable. key is the term's name in a JSON file, and so in the path of a validation error.
type term struct {
	key            string
	en, es         string
	keysEN, keysES string
}

func (t *term) text() school.Text { return school.Text{EN: t.en, ES: t.es} }

func (t *term) in(language school.Language) string { return t.text().In(language) }

// keyword returns the key of a cell's text. A list, or a name in quotation marks, is never a word of ours.
func keyword(text string) string {
	if !mayBeOurs(text) {
		return ""
	}
	return table.Keyword(text)
}

func among(keys, key string) bool {
	for known := range strings.FieldsSeq(keys) {
		if known == key {
			return true
		}
	}
	return false
}

func (t *term) hasKey(key string) bool { return among(t.keysEN, key) || among(t.keysES, key) }

// matches reports whether a cell holds the term.
func (t *term) matches(text string) bool { return t.hasKey(keyword(text)) }

// lookUp returns the one of some terms that a cell holds, or nil. A remark in brackets may follow it.
func lookUp(text string, terms []*term) *term {
	bare, _, hasRemark := strings.Cut(text, "(")
	key := keyword(text)
	if i := slices.IndexFunc(terms, func(t *term) bool { return t.hasKey(key) }); i >= 0 {
		return terms[i]
	}
	if hasRemark {
		return lookUp(bare, terms)
	}
	return nil
}

// withKey returns the one of some terms that stands for a JSON word.
func withKey(key string, terms []*term) *term {
	if i := slices.IndexFunc(terms, func(t *term) bool { return t.key == key }); i >= 0 {
		return terms[i]
	}
	return &term{en: key, es: key}
}

// listTerms returns "a, b, c" in each language.
func listTerms(terms []*term) school.Text {
	texts := make([]school.Text, len(terms))
	for i, t := range terms {
		texts[i] = t.text()
	}
	return phrase.Join(texts, ", ")
}

// The sheets.
var (
	startSheet    = term{"", "Start", "Inicio", "start", "inicio"}
	settingsSheet = term{"", "Settings", "Ajustes", "settings", "ajustes configuracion"}
	lessonsSheet  = term{"lessons", "Lessons", "Clases", "lessons", "clases lecciones"}
	teachersSheet = term{"teachers", "Teachers", "Docentes", "teachers", "docentes profesores maestros"}
	groupsSheet   = term{"groups", "Groups", "Grupos", "groups", "grupos cursos"}
	subjectsSheet = term{"subjects", "Subjects", "Asignaturas", "subjects", "asignaturas materias"}
	roomsSheet    = term{"rooms", "Rooms", "Aulas", "rooms", "aulas salones salas espacios"}
	rulesSheet    = term{"rules", "Rules", "Reglas", "rules", "reglas"}
	pairsSheet    = term{"incompatible", "Incompatible", "Incompatibles", "incompatible", "incompatibles"}
	linksSheet    = term{"links", "Links", "Vínculos", "links", "vinculos"}
	splitsSheet   = term{"", "Splits", "Subgrupos", "splits splitgroups", "subgrupos desdobles"}
	shiftsSheet   = term{"schedules", "Schedules", "Jornadas", "schedules shifts", "jornadas turnos"}
	windowsSheet  = term{"windows", "Windows", "Franjas", "windows", "franjas"}
	matrixT       = term{"", "T", "T", "t matrixt", "matrizt"}
	matrixI       = term{"", "I", "I", "i matrixi", "matrizi"}
	matrixIH      = term{"", "IH", "IH", "ih matrixih", "matrizih"}

	sheetTerms = []*term{
		&startSheet, &settingsSheet, &lessonsSheet, &teachersSheet, &groupsSheet, &subjectsSheet, &roomsSheet,
		&rulesSheet, &pairsSheet, &linksSheet, &splitsSheet, &shiftsSheet, &windowsSheet, &matrixT, &matrixI, &matrixIH,
	}
	optionalSheets = []*term{&splitsSheet, &roomsSheet, &rulesSheet, &shiftsSheet, &subjectsSheet, &pairsSheet, &linksSheet}
)

// The columns of the lessons. Plain "id" and "length" are left out: a school's own table may mean anything by them.
var (
	groupColumn = term{"groups", "Group", "Grupo", "group groups class classes studentssets form",
		"grupo grupos curso cursos gradogrupo gradoygrupo gradocurso cursogrupo"}
	subjectColumn = term{"subject", "Subject", "Asignatura", "subject subjects",
		"asignatura asignaturas materia materias espaciocurricular unidaddeaprendizaje " +
			"areaasignatura areayasignatura areaoasignatura areasasignaturas"}
	teacherColumn = term{"teachers", "Teacher", "Docente", "teacher teachers teachername staff instructor",
		"docente docentes profesor profesores profesora profesoras profesorado maestro maestros maestra maestroa " +
			"nombredeldocente nombredocente nombredelprofesor docenteasignado docenteresponsable docenteacargo"}
	hoursColumn = term{"hours", "Hours", "Horas", "hours hrs weeklyhours hoursperweek hoursaweek hoursweek totalduration",
		"horas intensidad intensidadhoraria intensidadsemanal intensidadhorariasemanal ih ihs horassemanales " +
			"horasporsemana horasalasemana horassemana nhoras nohoras ndehoras nodehoras numerodehoras hsemanales inthoraria"}
	roomColumn   = term{"room", "Room", "Aula", "room rooms", "aula aulas salon sala espacio"}
	capColumn    = term{"max_per_day", "Max per day", "Máx. por día", "maxperday", "maxpordia maximopordia"}
	fixedColumn  = term{"fixed", "Fixed periods", "Horas fijas", "fixedperiods fixed", "horasfijas fijas"}
	closedColumn = term{"unavailable", "Unavailable", "No disponible", "unavailable", "nodisponible"}
	lengthColumn = term{"length", "Session length", "Horas por sesión", "sessionlength", "horasporsesion"}
	startsColumn = term{"starts", "Starts only at", "Solo empieza en", "startsonlyat starts", "soloempiezaen"}
	idColumn     = term{"id", "Lesson id", "Id de clase", "lessonid", "iddeclase"}
	// "Sessions" alone is what some schools call the hours.
	sessionsColumn = term{"sessions", "Split as", "Reparto", "splitas splitduration", "reparto repartodehoras"}
	bandColumn     = term{"", "At the same time", "A la vez", "atthesametime", "alavez"}

	lessonColumns = []*term{
		&groupColumn, &subjectColumn, &teacherColumn, &hoursColumn, &roomColumn, &sessionsColumn, &bandColumn,
		&capColumn, &fixedColumn, &closedColumn, &lengthColumn, &startsColumn, &idColumn,
		&tagsColumn, &roomOptionalColumn, &roomPerSessionColumn, &maxLengthColumn,
	}
	neededLessonColumns = []*term{&groupColumn, &subjectColumn, &hoursColumn}

	// These columns stand in for the group's, the subject's and the teacher's, where those are missing.
	gradeColumn   = term{"", "Grade", "Grado", "grade grades year yeargroup", "grado grados"}
	areaColumn    = term{"", "Area", "Área", "", "area areas"}
	personColumn  = term{"", "Full name", "Nombres y apellidos", "fullname", "nombresyapellidos apellidosynombres nombrecompleto"}
	sectionColumn = term{"", "Section", "Sección", "section sections stream division", "seccion secciones paralelo paralelos letra division"}
	standIns      = [][2]*term{
		{&gradeColumn, &groupColumn}, {&sectionColumn, &groupColumn}, {&areaColumn, &subjectColumn}, {&personColumn, &teacherColumn},
	}

	// These columns are not read, but may tell apart two groups of one name.
	levelColumn = term{"", "Level", "Nivel", "level stage", "nivel ano etapa semestre"}
	siteColumn  = term{"", "Site", "Sede", "site campus", "sede"}
	shiftColumn = term{"", "Shift", "Jornada", "shift", "jornada turno"}

	// A table with this column and no hours is a timetable.
	dayColumn = term{"", "Day", "Día", "day", "dia"}
	// This may stand beside the numbers of a grid's periods.
	periodColumn = term{"", "Period", "Hora", "period periods hour hours", "hora horas periodo"}
)

// The columns of the other sheets.
var (
	nameColumn  = term{"name", "Name", "Nombre", "name", "nombre"}
	countColumn = term{"count", "How many", "Cantidad", "howmany count", "cantidad cuantas"}

	teachersColumn = term{"teachers", "Teachers", "Docentes", "teachers teacher", "docentes docente profesores profesor"}
	groupsColumn   = term{"groups", "Groups", "Grupos", "groups group", "grupos grupo cursos curso"}
	subjectsColumn = term{"subjects", "Subjects", "Asignaturas", "subjects subject", "asignaturas asignatura materias materia"}
	measureColumn  = term{"measure", "Measure", "Medida", "measure", "medida"}
	perColumn      = term{"per", "Per", "Por", "per", "por"}
	minColumn      = term{"min", "Min", "Mínimo", "min minimum", "minimo"}
	maxColumn      = term{"max", "Max", "Máximo", "max maximum", "maximo"}
	weightColumn   = term{"weight", "Weight", "Peso", "weight", "peso"}
	ruleColumn     = term{"", "Rule", "Regla", "rule", "regla"}
	numberColumn   = term{"", "Number N", "Número N", "numbern", "numeron"}
	withinColumn   = term{"within", "These periods", "Estas horas", "theseperiods within", "estashoras"}
	ofColumn       = term{"of", "Counting only", "Contando solo", "countingonly", "contandosolo"}
	costColumn     = term{"cost", "Cost", "Costo", "cost", "costo coste"}

	ruleColumns = []*term{
		&teachersColumn, &groupsColumn, &subjectsColumn, &ruleColumn, &numberColumn, &withinColumn, &weightColumn,
		&measureColumn, &perColumn, &minColumn, &maxColumn, &ofColumn, &costColumn,
		&ofLessonsColumn, &ofTagsColumn, &ofRoomsColumn, &windowsColumn, &closerColumn, &evenEmptyColumn, &allowanceColumn,
	}

	partsColumn  = term{"", "Parts", "Subgrupos", "parts subgroups", "subgrupos partes"}
	splitColumns = []*term{&groupColumn, &partsColumn}

	shiftGroupsColumn = term{"groups", "Groups", "Grupos", "groups group", "grupos grupo cursos"}
	daysColumn        = term{"days", "Days", "Días", "days day", "dias dia"}
	periodsColumn     = term{"periods", "Periods", "Horas", "periods", "horas"}
	breaksColumn      = term{"breaks_after", "Breaks after", "Descansos tras", "breaksafter breaks", "descansostras descansos"}
	bellsColumn       = term{"bells", "Bells", "Timbres", "bells", "timbres"}
	scheduleColumns   = []*term{&nameColumn, &shiftGroupsColumn, &daysColumn, &periodsColumn, &breaksColumn, &bellsColumn}

	otherColumn = term{"", "Never at the same time as", "Nunca a la vez que",
		"neveratthesametimeas othersubject", "nuncaalavezque otraasignatura"}
	pairColumns = []*term{&subjectColumn, &otherColumn}

	kindColumn    = term{"kind", "Kind", "Tipo", "kind", "tipo"}
	membersColumn = term{"lessons", "Lesson ids", "Ids de las clases", "lessonids lessons", "idsdelasclases clases"}
	apartColumn   = term{"days", "Days apart", "Días de separación", "daysapart days", "diasdeseparacion dias"}
	linkColumns   = []*term{
		&kindColumn, &membersColumn, &othersColumn, &apartColumn, &betweenColumn, &windowsColumn, &weightColumn, &costColumn,
	}

	windowColumns = []*term{&nameColumn, &stretchColumn}
	// roomColumns stand between a room's name and its periods.
	roomColumns = []*term{&countColumn, &buildingColumn, &takesColumn}

	settingColumn  = term{"", "Setting", "Ajuste", "setting", "ajuste"}
	valueColumn    = term{"", "Value", "Valor", "value", "valor"}
	meaningColumn  = term{"", "What it means", "Qué significa", "whatitmeans", "quesignifica"}
	settingColumns = []*term{&settingColumn, &valueColumn, &meaningColumn}
)

const ownTeachersKey = "subjects_are_teachers"

// The settings.
var (
	nameSetting    = term{"name", "School name", "Nombre del colegio", "schoolname name", "nombredelcolegio nombre"}
	daysSetting    = term{"days", "Days", "Días", "days", "dias"}
	periodsSetting = term{"periods", "Periods per day", "Horas por día", "periodsperday periods", "horaspordia periodos"}
	breaksSetting  = term{"breaks_after", "Breaks after periods", "Descansos tras las horas",
		"breaksafterperiods breaksafter", "descansostraslashoras descansos"}
	capSetting = term{"max_per_day", "Max per day of a lesson", "Máx. por día de una clase",
		"maxperdayofalesson maxperday", "maxpordiadeunaclase maxpordia"}
	blockSetting       = term{"block_weight", "Weight of a block", "Peso de un bloque", "weightofablock blockweight", "pesodeunbloque"}
	ownTeachersSetting = term{ownTeachersKey, "Each subject is its own teacher", "Cada asignatura es su propio docente",
		"eachsubjectisitsownteacher", "cadaasignaturaessupropiodocente"}
	bellsSetting   = term{"bells", "Bells", "Timbres", "bells", "timbres"}
	weeksSetting   = term{"weeks", "Weeks in the cycle", "Semanas del ciclo", "weeksinthecycle weeks", "semanasdelciclo semanas"}
	versionSetting = term{"version", "File version", "Versión del archivo", "fileversion version", "versiondelarchivo"}

	settingTerms = []*term{
		&nameSetting, &daysSetting, &periodsSetting, &breaksSetting, &bellsSetting, &weeksSetting, &capSetting, &blockSetting,
		&ownTeachersSetting, &versionSetting,
	}
)

// The choices that a cell may hold.
var (
	yes      = term{"", "yes", "sí", "yes y true 1", "si s verdadero"}
	no       = term{"", "no", "no", "no n false 0", "no falso"}
	everyone = term{school.Everyone, "all", "todos", "all everyone", "todos todas"}
	never    = term{"", "never", "nunca", "never", "nunca"}
	nobody   = term{"", "(none)", "(ninguno)", "none", "ninguno ninguna nadie sindocente sinprofesor"}
	vacancy  = term{"", "vacant", "vacante", "vacant vacancy tba tbd na", "vacante porasignar sinasignar pordefinir pornombrar pendiente nn"}

	measureTerms = termsOfMeasures()

	spanTerms = []*term{
		{string(school.PerDay), "day", "día", "day", "dia"},
		{string(school.PerWeek), "week", "semana", "week", "semana"},
		{string(school.PerWindow), "window", "franja", "window", "franja"},
		{string(school.PerPeriod), "period", "hora", "period", "hora periodo"},
	}
	markedRule = term{"", "not in the periods marked ?", "evitar las horas marcadas con ?",
		"notintheperiodsmarked", "evitarlashorasmarcadascon"}
	costTerms = []*term{
		{string(school.Linear), "per unit", "por unidad", "perunit linear", "porunidad lineal"},
		{string(school.Square), "squared", "al cuadrado", "squared square", "alcuadrado cuadrado"},
		{string(school.Step), "once", "una vez", "once step", "unavez"},
	}
	linkTerms = []*term{
		{string(school.DaysApart), "days apart", "días de separación", "daysapart", "diasdeseparacion"},
		{string(school.AdjacentIfSameDay), "adjacent if same day", "contiguas si el mismo día",
			"adjacentifsameday", "contiguassielmismodia"},
		{string(school.SameStart), "same start", "mismo inicio", "samestart", "mismoinicio"},
		{string(school.NoOverlap), "no overlap", "nunca a la vez", "nooverlap", "nuncaalavez"},
		{string(school.Consecutive), "consecutive", "consecutivas", "consecutive", "consecutivas"},
		{string(school.DaysWithin), "at most days apart", "separación máxima en días", "atmostdaysapart dayswithin", "separacionmaximaendias"},
		{string(school.SamePeriod), "same period", "misma hora del día", "sameperiod", "mismahoradeldia"},
		{string(school.PeriodsApart), "periods apart", "horas de separación", "periodsapart", "horasdeseparacion"},
		{string(school.PeriodsWithin), "at most periods apart", "separación máxima en horas",
			"atmostperiodsapart periodswithin", "separacionmaximaenhoras"},
		{string(school.Before), "before", "antes", "before", "antes antesque"},
		{string(school.BeforeIfSameDay), "before if same day", "antes si el mismo día", "beforeifsameday", "antessielmismodia"},
		{string(school.PeriodsAfter), "periods to wait", "horas de espera", "periodstowait periodsafter", "horasdeespera"},
	}

	weekdays = []*term{
		{"", "Mon", "Lunes", "mon monday mo", "lunes lun lu l"},
		{"", "Tue", "Martes", "tue tuesday tues tu", "martes mar ma"},
		{"", "Wed", "Miércoles", "wed wednesday we", "miercoles mie mier mi"},
		{"", "Thu", "Jueves", "thu thursday thur thurs th", "jueves jue ju j"},
		{"", "Fri", "Viernes", "fri friday fr", "viernes vie vi v"},
		{"", "Sat", "Sábado", "sat saturday", "sabado sab"},
		{"", "Sun", "Domingo", "sun sunday su", "domingo dom do"},
	}
)

// isNone reports whether a cell says that there is nothing here, on purpose.
func isNone(text string) bool {
	return strings.Trim(text, "-–— \u00a0\t") == "" || nobody.matches(text)
}

func mayBeOurs(text string) bool {
	return len(text) <= maxHeadingBytes && !strings.ContainsAny(text, `";`)
}

// Words that tell what a heading or a name is about, wherever they stand in it.
const (
	hourWords = "hours hrs periods lessons sessions load horas hs horaria periodos lecciones sesiones modulos carga intensidad"
	weekWords = "week weekly wk semana semanal semanales sem"
	// otherSpanWords make hours other than a week's.
	otherSpanWords = "day daily year annual term cycle fortnight month session max min minutes " +
		"dia diarias ano anual anuales trimestre semestre quincena mes mensuales sesion maximo minutos reloj"
	remarkWords = "notes note remarks comments observaciones observacion obs notas nota comentarios " +
		"email mail correo phone telefono celular cedula dni rut documento firma"
	// sessionWords head the sessions, where the cells are such as 2+2+1.
	sessionWords = "sessions blocks split distribution sesiones bloques distribucion"
	partWords    = "grupo subgrupo desdoble mitad group subgroup half set boys girls"
	// serialWords head the rows' own numbers.
	serialWords = "n no nro num numero item id orden"
)

const (
	totalWords = "total totals totales subtotal subtotals subtotales sum suma"
	// totalFillers go with a totalWord in a label such as "Grand total" or "Total de horas".
	totalFillers = "grand gran general de of del hours horas h weekly semanal semanales semana week por per " +
		"group grupo curso teacher docente"
)

// totalLabel reports whether a text begins or ends as the label of a sum does, and whether it says nothing else.
func totalLabel(text string) (isLabel, pure bool) {
	if !mayBeOurs(text) {
		return false, false
	}
	// Every cell is asked, and few hold any of the totalWords.
	if lower := strings.ToLower(text); !strings.Contains(lower, "tot") && !strings.Contains(lower, "sum") {
		return false, false
	}
	words := strings.Fields(text)
	if len(words) == 0 || !among(totalWords, keyword(words[0])) && !among(totalWords, keyword(words[len(words)-1])) {
		return false, false
	}
	return true, !slices.ContainsFunc(words, func(word string) bool {
		return !among(totalWords, keyword(word)) && !among(totalFillers, keyword(word))
	})
}

// isReserved reports whether a reader might take a name for a word of ours.
func isReserved(name string) bool {
	isTotal, _ := totalLabel(name)
	headings := []*term{&groupColumn, &subjectColumn, &teacherColumn, &roomColumn, &nameColumn, &countColumn}
	return isTotal || strings.HasPrefix(name, carryMark) || isDitto(name) || isNone(name) ||
		everyone.matches(name) || lookUp(name, headings) != nil
}

func termsOfMeasures() (terms []*term) {
	keys := func(words measure.Words) string {
		return strings.TrimSpace(table.Keyword(words.Name) + " " + words.Also)
	}
	for _, m := range measure.All {
		terms = append(terms, &term{m.Key, m.EN.Name, m.ES.Name, keys(m.EN), keys(m.ES)})
	}
	return terms
}
