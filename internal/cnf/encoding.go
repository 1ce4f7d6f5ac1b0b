// Package cnf is the one encoder: it turns a problem, or any part of one, into weighted clauses.
//
// A cell is one lesson in one period. The caller says of each whether it is taught, not taught or open. Only open
// cells get a variable, and known ones fold into the constraints' bounds. The whole school, a neighbourhood of a
// timetable, a replanning and an explanation are thus the same call on different input. docs/encoding.md lists the
// clauses.
package cnf

import (
	"context"
	"slices"

	"horario/encode/card"
	"horario/internal/model"
	"horario/maxsat"
	"horario/school"
)

const (
	// MaxSize is the most literals in a formula. That is enough for 2,000 groups with 7 periods a day, and takes about
	// a second to count.
	MaxSize = 60_000_000
	// ModestSize is the most literals in a formula that gophersat solves in about half a gigabyte, collector included.
	ModestSize = 6_000_000
	// A formula of more than trialSize literals is counted to the end before it is kept. Counting is several times
	// faster and takes little memory, so one that is too large is refused early.
	trialSize = 5_000_000
	// maxCosts keeps the sum of the soft clauses' weights within what solvers read.
	maxCosts = 1 << 62
)

// A Part says which cells are known. The zero Part leaves open all that a lesson may use, but for its fixed hours.
// A part that goes against the problem gives a formula with no model.
type Part struct {
	// Taught, if not nil, has cells known to be taught, besides the fixed ones.
	Taught *model.Week
	// Open, if not nil, has the only other cells that may be taught.
	Open *model.Week
	// Lessons, if not nil, lists the only lessons in play, each once. The others are taught just as Taught says, and
	// cost no time: constraints on them alone are taken to hold, and what they alone score is left out of the score.
	Lessons []int
}

// Options choose what to encode, and how. The zero value gives the whole school with its score.
type Options struct {
	Part
	Cardinality card.Encoding
	// HardOnly leaves out blocks and weighted rules, so that the formula only asks for a valid timetable.
	HardOnly bool
	// NoSoft keeps the score's clauses but writes no soft clause, for a plain SAT solver and RequireScore.
	NoSoft bool
	// MaxSize, unless it is 0, lowers the limit on literals.
	MaxSize int
}

// An Encoding is a formula, and what its variables mean. Each valid timetable of the part has a model, and each
// model is a valid timetable. Callers may add to the formula.
type Encoding struct {
	*Cells
	Formula *maxsat.Formula
	// Offset less a model's cost is at most its timetable's score, and just that in the timetable's cheapest model.
	Offset int
	// Stats has the formula's size by constraint, in the order of writing.
	Stats []Stat

	encoder *Encoder
	writer  writer
	card    *card.Builder
	noSoft  bool
	costs   []card.Term
	// allCosts is the sum of their weights.
	allCosts int64
	// limits and pairs are those that touch a lesson in play.
	limits, pairs []int
	busyOn        map[selectionDay][]lit
	// outside has a literal for each unit outside the limit at hand, if its cost is not linear or it has an allowance.
	outside []lit
}

type selectionDay struct{ selection, day int }

// A Stat is the part of a formula that one kind of constraint takes.
type Stat struct {
	Constraint            string
	Variables, Hard, Soft int
}

// A TooLargeError says that a formula passed the limit on its size or, if Limit is 0, that on the sum of its weights.
type TooLargeError struct{ Limit int }

func (e *TooLargeError) Error() string { return e.Unwrap().Error() }

// Unwrap returns the error in a form that has both languages.
func (e *TooLargeError) Unwrap() error {
	if e.Limit == 0 {
		return school.Errors{{Cause: school.Textf(
			"the school's weights are too large to encode: those of its formula would add up to more than %d",
			"los pesos del colegio son demasiado grandes para codificarlo: los de su fórmula sumarían más de %d", int64(maxCosts))}}
	}
	return school.Errors{{Cause: school.Textf(
		"the school is too large to encode: its formula would pass the limit of %d literals",
		"el colegio es demasiado grande para codificarlo: su fórmula superaría el límite de %d literales", e.Limit)}}
}

// An Encoder makes formulas of one problem. It is read-only, so goroutines may share it.
type Encoder struct {
	problem           *model.Problem
	limitsOf, pairsOf [][]int // by lesson
}

// NewEncoder returns an encoder of p.
func NewEncoder(p *model.Problem) *Encoder {
	encoder := &Encoder{problem: p, limitsOf: make([][]int, len(p.Lessons)), pairsOf: make([][]int, len(p.Lessons))}
	for index := range p.Limits {
		for _, lesson := range p.Limits[index].Lessons {
			encoder.limitsOf[lesson] = append(encoder.limitsOf[lesson], index)
		}
	}
	for index := range p.Pairs {
		for _, lesson := range p.Pairs[index].Lessons {
			encoder.pairsOf[lesson] = append(encoder.pairsOf[lesson], index)
		}
	}
	return encoder
}

// Encode makes one formula of p. Its error is the context's, or a *TooLargeError.
func Encode(ctx context.Context, p *model.Problem, options Options) (*Encoding, error) {
	return NewEncoder(p).Encode(ctx, options)
}

// Encode makes a formula, in time that goes by the lessons in play. Its error is the context's, or a *TooLargeError.
func (c *Encoder) Encode(ctx context.Context, options Options) (*Encoding, error) {
	e, err := c.encode(ctx, options, trialSize)
	if err == nil && e.Size() > trialSize {
		return c.encode(ctx, options, MaxSize)
	}
	return e, err
}

func (c *Encoder) encode(ctx context.Context, options Options, keepSize int) (*Encoding, error) {
	e := &Encoding{
		Cells: NewCells(c.problem, options.Part), Formula: &maxsat.Formula{}, encoder: c,
		noSoft: options.NoSoft, busyOn: map[selectionDay][]lit{},
	}
	e.writer = writer{formula: e.Formula, maxSize: MaxSize, keepSize: keepSize}
	if options.MaxSize > 0 {
		e.writer.maxSize = min(options.MaxSize, MaxSize)
	}
	e.card = card.New(&e.writer, options.Cardinality)
	if err := e.writer.guard(ctx, func() { e.encode(options.HardOnly) }); err != nil {
		return nil, err
	}
	e.writer.keepSize = MaxSize
	return e, nil
}

func (e *Encoding) encode(hardOnly bool) {
	p := e.problem
	e.section("placements", func() {
		if e.count+e.roomCount > e.writer.maxSize {
			e.writer.spend(e.count + e.roomCount)
		}
		for range e.count + e.roomCount {
			e.writer.NewVar()
		}
		if e.broken {
			e.add()
		}
	})
	e.section("daily caps", func() { each(e.lessons, e.encodeDays) })
	e.section("weekly hours", func() { each(e.lessons, e.encodeHours) })
	e.section("sessions", func() { each(e.lessons, e.encodeSessions) })
	resources := e.touched(len(p.Resources), func(lesson int) []int { return p.Lessons[lesson].Uses })
	for _, index := range resources {
		e.section(resourceNames[p.Resources[index].Kind], func() { e.encodeResource(index) })
	}
	e.section("choices of rooms", func() {
		each(e.lessons, e.encodeRooms)
		e.encodeChosenRooms()
	})
	e.pairs = e.touched(len(p.Pairs), func(lesson int) []int { return e.encoder.pairsOf[lesson] })
	for _, index := range e.pairs {
		if pair := &p.Pairs[index]; pair.Hard || !hardOnly {
			e.section("links", func() { e.encodePair(pair) })
		}
	}
	e.section("moved or left-out hours", func() { e.encodeChoices(hardOnly) })
	if !hardOnly {
		e.section("blocks", e.encodeBlocks)
	}
	e.limits = e.touched(len(p.Limits), func(lesson int) []int { return e.encoder.limitsOf[lesson] })
	for _, index := range e.limits {
		if limit := &p.Limits[index]; limit.Hard && limit.Rule < 0 {
			e.section("sessions", func() { e.encodeLimit(limit) })
		} else if limit.Hard {
			e.section("hard rules", func() { e.encodeLimit(limit) })
		} else if !hardOnly {
			e.section("weighted rules", func() { e.encodeLimit(limit) })
		}
	}
}

// touched returns, in order, the indexes below all that the lessons in play lead to. With every lesson in play
// those are all of them, since a limit on a teacher with no lesson can be broken too.
func (e *Encoding) touched(all int, of func(lesson int) []int) []int {
	if e.place == nil {
		return upTo(all)
	}
	var indexes []int
	for _, lesson := range e.lessons {
		indexes = append(indexes, of(lesson)...)
	}
	slices.Sort(indexes)
	return slices.Compact(indexes)
}

// section books what write adds to the formula under a constraint's name.
func (e *Encoding) section(constraint string, write func()) {
	f := e.Formula
	vars, hard, soft := f.Vars(), f.NumHard(), f.NumSoft()
	write()
	vars, hard, soft = f.Vars()-vars, f.NumHard()-hard, f.NumSoft()-soft
	if vars+hard+soft == 0 {
		return
	}
	index := slices.IndexFunc(e.Stats, func(stat Stat) bool { return stat.Constraint == constraint })
	if index < 0 {
		index, e.Stats = len(e.Stats), append(e.Stats, Stat{Constraint: constraint})
	}
	e.Stats[index].Variables += vars
	e.Stats[index].Hard += hard
	e.Stats[index].Soft += soft
}

// Size returns a measure of the work that the formula took: about its number of literals.
func (e *Encoding) Size() int { return e.writer.size }

func each(indexes []int, do func(int)) {
	for _, index := range indexes {
		do(index)
	}
}
