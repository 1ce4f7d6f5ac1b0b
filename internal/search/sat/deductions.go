package sat

import (
	"horario/internal/cnf"
	"horario/internal/model"
	"horario/internal/search/board"
	"horario/maxsat"
)

// obey adds a ruling to a formula of the whole school.
func obey(p *model.Problem, e *cnf.Encoding, ruling board.Deductions) {
	var clause []maxsat.Lit
	for _, busy := range ruling.Busy {
		clause = clause[:0]
		for _, lesson := range p.Resources[busy.Resource].Lessons {
			clause = append(clause, e.Cell(lesson, busy.Day, busy.Period))
		}
		e.Formula.Add(clause...)
	}
	for _, poor := range ruling.Days {
		clause = append(clause[:0], e.HoursReach(poor.Lesson, poor.Day, poor.Periods.Count()+1))
		for period := range poor.Periods.All() {
			clause = append(clause, -e.Cell(poor.Lesson, poor.Day, period))
		}
		e.Formula.Add(clause...)
	}
	for _, poor := range ruling.Splits {
		clause = clause[:0] // the week's hours are exact, so any other split has fewer on some day
		for day, hours := range poor.Hours {
			clause = append(clause, -e.HoursReach(poor.Lesson, day, hours))
		}
		e.Formula.Add(clause...)
	}
}

// narrowingWork estimates the steps that a narrower takes: for each day, each lesson plans its other days again, and
// that day with each period taught.
func narrowingWork(p *model.Problem) (work int64) {
	for index := range p.Lessons {
		lesson := &p.Lessons[index]
		work += int64(p.Days*min(lesson.Cap, lesson.Hours, p.Periods)) * int64(p.Days*lesson.Hours+p.Periods*p.Periods)
	}
	return work
}
