package solve

import (
	"time"

	"horario/internal/model"
	"horario/school"
)

// An Engine chooses the methods that look for timetables.
type Engine string

// The engines. All of them use counting and prices for bounds.
const (
	Auto  Engine = "auto"  // local search and gophersat together
	SAT   Engine = "sat"   // every timetable comes from encode, gophersat and decode
	Local Engine = "local" // local search alone
)

// Options tune Solve. The zero value is a good choice. The time limit is the context's.
type Options struct {
	Engine Engine // empty means Auto
	// Seed starts the random choices. With one worker, a run that ends by proof repeats exactly.
	Seed uint64
	// Workers is the number of methods that run at once; 0 means one for each core.
	Workers int

	// Solver is the command and arguments of an outside SAT or MaxSAT solver, to be used in place of the engine.
	Solver []string
	// SolverFormat is the format that Solver reads: "wcnf", "wcnf-old" or "cnf". If empty, its name decides.
	SolverFormat string

	// From is an earlier timetable, valid or not. Solve moves the fewest of its hours, and then seeks the best score.
	From *school.Timetable
	// MaxMoves, with From, asks instead for the best score within that many moved hours.
	MaxMoves *int

	// Tidy seeks, among timetables of the score that was found, compact days for pupils and then few gaps for teachers.
	// It is about a second of counted work, for which time is kept.
	Tidy bool
	// Partial asks, where there is no whole timetable or none is found in time, for the one that leaves out the fewest
	// hours. Its status is school.Partial, and it has Reasons if the school is proven impossible.
	Partial bool

	// Progress, if not nil, is called after each better timetable or bound. Calls do not overlap.
	Progress func(Progress)
}

// Progress is the state of a search.
type Progress struct {
	Found   bool // whether there is a timetable, and so a Score
	Score   int
	Bound   int
	Moved   int // hours moved from Options.From
	Elapsed time.Duration

	problem *model.Problem
	week    *model.Week
}
