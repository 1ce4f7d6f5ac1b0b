package solve

import (
	"context"
	"time"

	"horario/internal/explain"
	"horario/internal/search/board"
	"horario/school"
)

// Check finds out whether a school has a timetable at all. It is like Solve, but stops at the first timetable, and
// adds Warnings of what is legal but suspect. It pays no heed to the options From, MaxMoves, Tidy and Partial.
func Check(ctx context.Context, given *school.School, options Options) (*school.Timetable, error) {
	options.From, options.MaxMoves, options.Tidy = nil, nil, false
	s, p, err := prepare(given, options)
	if err != nil {
		return nil, err
	}
	found, err := s.best(ctx, p, nil, func(known board.State, _ time.Duration) bool { return known.Best != nil })
	if err != nil {
		return nil, err
	}
	t, err := s.finish(ctx, p, found)
	if err != nil {
		return nil, err
	}
	t.Shortfalls, t.Warnings = nil, explain.Warnings(p) // the first timetable has not tried for blocks
	return t, nil
}
