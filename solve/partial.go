package solve

import (
	"context"
	"fmt"
	"slices"
	"time"

	"horario/internal/explain"
	"horario/internal/model"
	"horario/internal/search/board"
	"horario/school"
	"horario/verify"
)

const (
	// With Partial, the search for a whole timetable has wholePart of the time to find one. Of what is left then, the
	// fewest hours left out may take fewestPart. The score of the rest gets partialWork, and the reasons what remains.
	wholePart, fewestPart = 0.6, 0.6
	partialWork           = 2 * time.Second
)

// partial seeks the timetable that leaves out the fewest hours, given the result of a search that found no whole one.
// That result stands if it finds none. ctx has the time kept for tidying, and early has not.
func (s *solver) partial(ctx, early context.Context, p *model.Problem, whole result) (*school.Timetable, error) {
	st := newStage(p.LeavingOut())
	dropped := p.HoursOf(everyLesson(p)) - st.problem.HoursOf(everyLesson(p))
	if whole.Infeasible {
		st.board.Prove(min(dropped-1, 0), school.ByCounting, nil)
	}
	late := passed(early, fewestPart)
	st.enough = func(known board.State, _ time.Duration) bool { return known.Best != nil && late() }
	fewest, err := search(early, st, s.options)
	if fewest.Infeasible && !whole.Infeasible {
		whole.State = board.State{Infeasible: true, ProvedBy: fewest.ProvedBy}
	}
	if err != nil || fewest.Best == nil {
		return s.deliver(ctx, p, whole, err)
	}
	left := &school.Unplaced{Hours: dropped - fewest.Score, Needed: dropped - fewest.Bound, Least: fewest.Settled()}
	rest, week := remainder(st.problem, fewest.Best, left)
	if left.Hours == 0 {
		found, err := s.best(early, p, week, nil)
		return s.deliver(ctx, p, found, err)
	}

	s.reporter.to = nil // the score of a part says nothing of the school
	s.options.MaxMoves = nil
	brief, stop := context.WithTimeout(early, partialWork)
	defer stop()
	found, err := s.best(brief, rest, week, nil)
	if found.Best == nil {
		return nil, err
	}
	t := s.timetable(ctx, rest, &found)
	t.Status, t.LeftOut, t.FoundBy, t.Version = school.Partial, left, fewest.FoundBy, p.Version()
	if report := verify.Check(p.School, t); !report.OnlyLeftOut {
		return nil, fmt.Errorf("internal error: the partial result of %s is wrong: %v", found.FoundBy, report.Findings)
	}
	if left.Needed > 0 {
		t.Reasons = explain.Shrink(ctx, p, left.Lessons...)
	}
	return t, err
}

func everyLesson(p *model.Problem) []int {
	lessons := make([]int, len(p.Lessons))
	for index := range lessons {
		lessons[index] = index
	}
	return lessons
}

// remainder returns the problem of the hours that a timetable with spare days does not leave out, and those hours as
// its timetable. It lists the others in left.
func remainder(spare *model.Problem, week *model.Week, left *school.Unplaced) (*model.Problem, *model.Week) {
	s := *spare.School
	s.Lessons = slices.Clone(s.Lessons)
	for index := range s.Lessons {
		given, lesson := spare.School.Lessons[index], &s.Lessons[index]
		lesson.Hours, lesson.Sessions, lesson.Fixed = 0, nil, school.Times{}
		for day, name := range s.Days {
			taught := week.Of(index)[day]
			if lesson.Hours += taught.Count(); taught != 0 && len(given.Sessions) > 0 {
				lesson.Sessions = append(lesson.Sessions, taught.Count())
			}
			lesson.Fixed[name] = slices.DeleteFunc(slices.Clone(given.Fixed[name]), func(period int) bool { return !taught.Has(period - 1) })
		}
		if missing := given.Hours - lesson.Hours; missing > 0 {
			left.Lessons = append(left.Lessons, school.Missing{
				Lesson: index + 1, ID: given.ID, Groups: given.Groups, Subject: given.Subject, Teachers: given.Teachers, Hours: missing,
			})
		}
	}
	rest := model.Compile(&s)
	return rest, week.Shortened(rest.Days)
}
