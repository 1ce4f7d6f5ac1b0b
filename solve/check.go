package solve

import (
	"context"

	"horario/internal/explain"
	"horario/internal/model"
	"horario/internal/search/board"
	"horario/school"
)

// Check finds out whether a school has a timetable at all. It is like Solve, but stops at the first timetable, and
// adds Warnings of what is legal but suspect. It pays no heed to the options From and MaxMoves.
func Check(ctx context.Context, s *school.School, options Options) (*school.Timetable, error) {
	options.From, options.MaxMoves = nil, nil
	options, err := options.completed()
	if err != nil {
		return nil, err
	}
	if err := s.Validate(); err != nil {
		return nil, err
	}
	p := model.Compile(s)
	known, err := search(ctx, p, options, decided)
	if err != nil {
		return nil, err
	}
	t, err := finish(ctx, p, known)
	if err != nil {
		return nil, err
	}
	t.Shortfalls, t.Warnings = nil, explain.Warnings(p) // the first timetable has not tried for blocks
	return t, nil
}

// decided reports whether it is known if there is a timetable.
func decided(known board.State) bool { return known.Infeasible || known.Best != nil }
