package report

import (
	"slices"

	"horario/internal/report/layout"
	"horario/school"
)

// A summary is a judgement as a page or a workbook shows it, in one language.
type summary struct {
	Standing       string // "proven", "valid", "partial" or "invalid"
	Verdict, Proof string
	Figures        []figure
	Faults         *list
	Missing        []*list // the hours that a partial timetable lacks, and why
	Lists          []*list
	Loads          *loadTable
}

type figure struct {
	Name  string
	Value int
}

type list struct {
	Heading string
	Lines   []string
	Prose   bool
}

// A loadTable has a row for each teacher.
type loadTable struct {
	Heading, Note string
	Columns       [4]string
	Rows          []loadRow
}

type loadRow struct {
	Name              string
	Hours, Days, Gaps int
	grid              *layout.Grid
}

func (v *view) summarise() summary {
	j := judge(v.School, v.Timetable, v.options)
	shown := summary{
		Standing: "valid", Verdict: v.say(j.verdict()), Proof: v.say(j.proof()), Faults: v.list(j.faults()), Loads: v.loads(),
	}
	switch {
	case !j.OK():
		shown.Standing = "invalid"
	case j.partial != nil:
		shown.Standing = "partial"
	case j.proven():
		shown.Standing = "proven"
	}
	add := func(en, es string, value int) {
		shown.Figures = append(shown.Figures, figure{v.say(school.Text{EN: en, ES: es}), value})
	}
	add("Hours taught", "Horas de clase", len(v.Timetable.Placements))
	if j.partial != nil {
		add("Hours left out", "Horas sin colocar", j.partial.Hours)
		for _, t := range j.partial.topics() {
			if len(t.lines) > 0 {
				shown.Missing = append(shown.Missing, v.list(t))
			}
		}
	} else {
		add("Blocks of two hours", "Bloques de dos horas", j.Blocks)
	}
	if j.scored() && j.partial == nil {
		add("Penalty", "Penalización", j.Penalty)
		add("Score", "Puntuación", j.Score)
	}
	if j.bound != nil {
		add("Proven bound", "Cota demostrada", *j.bound)
	}
	if shown.Loads != nil {
		gaps := 0
		for _, row := range shown.Loads.Rows {
			gaps += row.Gaps
		}
		add("Teachers' gaps", "Huecos de los docentes", gaps)
	}
	for _, t := range j.topics() {
		if lines := v.list(t); lines != nil {
			shown.Lists = append(shown.Lists, lines)
		}
	}
	return shown
}

func (v *view) list(t topic) *list {
	if t.empty() {
		return nil
	}
	shown := &list{Heading: v.say(t.heading), Prose: t.prose}
	for _, line := range t.lines {
		shown.Lines = append(shown.Lines, v.say(line))
	}
	return shown
}

func (v *view) loads() *loadTable {
	grids := v.gridsOf(layout.TeacherKind, layout.SubjectKind)
	if len(grids) == 0 {
		return nil
	}
	loads := &loadTable{
		Heading: v.say(school.Text{EN: "Each teacher's week", ES: "La semana de cada docente"}),
		Note: v.say(school.Text{
			EN: "A gap is a free period between two lessons of one day. An unavailable period is no gap.",
			ES: "Un hueco es una hora libre entre dos clases del mismo día. Una hora no disponible no es un hueco.",
		}),
	}
	if v.Cycle > 1 {
		loads.Heading = v.say(school.Textf("Each teacher's %d weeks", "Las %d semanas de cada docente", v.Cycle))
	}
	for index, word := range []school.Text{
		grids[0].Kind.Word(), {EN: "Hours", ES: "Horas"}, {EN: "Days", ES: "Días"}, {EN: "Gaps", ES: "Huecos"},
	} {
		loads.Columns[index] = v.say(word)
	}
	for _, g := range grids {
		total := v.Load(g)
		loads.Rows = append(loads.Rows, loadRow{v.heading(g.Owner), total.Hours, total.Days, total.Gaps, g})
	}
	return loads
}

// Parts splits the rows into tables that stand side by side, each short enough for a sheet of paper.
func (t *loadTable) Parts() [][]loadRow {
	const across, longest = 3, 30
	bands := ceilDiv(len(t.Rows), across*longest)
	return slices.Collect(slices.Chunk(t.Rows, ceilDiv(len(t.Rows), across*bands)))
}
