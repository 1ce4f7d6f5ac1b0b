package cnf_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"horario/encode/card"
	"horario/internal/cnf"
	"horario/internal/model"
	"horario/internal/testing/tiny"
	"horario/maxsat"
)

var scale = flag.Int("scale", 1, "try this many times more random schools")

var encodings = []card.Encoding{card.Network, card.Totalizer, card.Sequential}

// A timetable is one that brute force found valid, with the score that it counted.
type timetable struct {
	week  *model.Week
	score int
}

func allTimetables(p *model.Problem) []timetable {
	var all []timetable
	for found := range tiny.All(p.School) {
		week := p.NewWeek()
		for lesson := range p.Lessons {
			for day := range p.Days {
				week.Of(lesson)[day] = model.Mask(found.Taught(lesson, day))
			}
		}
		all = append(all, timetable{week, found.Score})
	}
	return all
}

func encode(t *testing.T, p *model.Problem, options cnf.Options) *cnf.Encoding {
	t.Helper()
	e, err := cnf.Encode(t.Context(), p, options)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// checkModels checks that the formula's models are just the wanted timetables: some of them, drawn at random, are
// models, and none is left once they are all forbidden.
func checkModels(t *testing.T, e *cnf.Encoding, wanted []timetable, random *rand.Rand) {
	t.Helper()
	const samples = 4
	solver := maxsat.NewSAT(e.Formula)
	for range min(len(wanted), samples) {
		sample := wanted[random.IntN(len(wanted))]
		if solver.Solve(t.Context(), 0, e.Lits(sample.week)...) != maxsat.Satisfiable {
			t.Fatalf("the timetable %v, of score %d, has no model", sample.week, sample.score)
		}
	}
	for _, valid := range wanted {
		var differs []maxsat.Lit
		for _, lit := range e.Lits(valid.week) {
			differs = append(differs, -lit)
		}
		e.Formula.Add(differs...)
	}
	if solver.Solve(t.Context(), 0) != maxsat.Unsatisfiable {
		t.Fatalf("the formula allows %v", e.Week(solver.Model().Value))
	}
}

// checkScores checks the models at the best score, one above it, and some other timetable's. The formula's scores
// lack what the lessons that are not in play earn, which is the same in all.
func checkScores(t *testing.T, p *model.Problem, options cnf.Options, all []timetable, random *rand.Rand) {
	t.Helper()
	hardOnly := options
	hardOnly.HardOnly = true
	checkModels(t, encode(t, p, hardOnly), all, random)
	if len(all) == 0 {
		return
	}
	best := slices.MaxFunc(all, func(a, b timetable) int { return a.score - b.score })
	for _, least := range []int{best.score, best.score + 1, all[random.IntN(len(all))].score} {
		e := encode(t, p, options)
		rest := best.score - e.Score(best.week)
		if options.Lessons == nil && rest != 0 {
			t.Fatalf("the formula counts a score of %d as %d", best.score, e.Score(best.week))
		}
		if err := e.RequireScore(t.Context(), least-rest); err != nil {
			t.Fatal(err)
		}
		checkModels(t, e, slices.DeleteFunc(slices.Clone(all), func(found timetable) bool { return found.score < least }), random)
	}
}

func eachSchool(t *testing.T, firstSeed, count int, check func(*testing.T, *model.Problem, *rand.Rand)) {
	for seed := firstSeed; seed < firstSeed+count**scale; seed++ {
		features := []tiny.Features{
			tiny.Paper, tiny.Contract, tiny.Contract, tiny.Extended, tiny.Extended,
			tiny.Version2, tiny.Version2, tiny.Version2, tiny.LongDays,
		}[seed%9]
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			check(t, model.Compile(tiny.School(seed, features)), rand.New(rand.NewPCG(uint64(seed), 0)))
		})
	}
}

func TestModelsAreTheTimetables(t *testing.T) {
	eachSchool(t, 0, 540, func(t *testing.T, p *model.Problem, random *rand.Rand) {
		all := allTimetables(p)
		for _, encoding := range encodings {
			checkScores(t, p, cnf.Options{Cardinality: encoding}, all, random)
		}
	})
}

func TestSoftClausesCostTheScore(t *testing.T) {
	eachSchool(t, 1000, 540, func(t *testing.T, p *model.Problem, random *rand.Rand) {
		best, feasible := tiny.Best(p.School)
		e := encode(t, p, cnf.Options{Cardinality: encodings[random.IntN(len(encodings))]})
		for cost := -1; ; {
			solver := maxsat.NewSAT(e.Formula)
			if solver.Solve(t.Context(), 0) == maxsat.Unsatisfiable {
				if feasible != (cost >= 0) || feasible && e.Offset-cost != best.Score {
					t.Fatalf("offset %d and least cost %d, but brute force gives %d, %v", e.Offset, cost, best.Score, feasible)
				}
				return
			}
			paid, _ := e.Formula.Cost(solver.Model())
			cost = int(paid)
			if score := p.Score(e.Week(solver.Model().Value)); e.Offset-cost > score {
				t.Fatalf("a model of cost %d and offset %d scores only %d", cost, e.Offset, score)
			}
			if err := e.RequireScore(t.Context(), e.Offset-cost+1); err != nil {
				t.Fatal(err)
			}
		}
	})
}

// randomPart knows some cells of a valid timetable. Unless every lesson is in play, it is true to that timetable.
func randomPart(p *model.Problem, from *model.Week, random *rand.Rand) cnf.Part {
	part := cnf.Part{Taught: from.Clone(), Open: p.NewWeek()}
	everyLesson := random.IntN(3) == 0
	if !everyLesson {
		part.Lessons = []int{}
	}
	for _, lesson := range random.Perm(len(p.Lessons)) {
		if !everyLesson {
			if random.IntN(3) == 0 && p.Lessons[lesson].Rooms == nil { // from has no rooms to keep
				continue
			}
			part.Lessons = append(part.Lessons, lesson)
		}
		for day := range p.Days {
			open := model.Mask(random.Uint64()|random.Uint64()|random.Uint64()) & p.WholeDay()
			part.Open.Of(lesson)[day] = open
			part.Taught.Of(lesson)[day] &^= open
			if everyLesson && random.IntN(25) == 0 {
				part.Taught.Of(lesson)[day] ^= model.Bit(random.IntN(p.Periods))
			}
		}
	}
	return part
}

func within(p *model.Problem, part cnf.Part, week *model.Week) bool {
	for lesson := range p.Lessons {
		for day, mask := range week.Of(lesson) {
			taught := part.Taught.Of(lesson)[day]
			if taught&^mask != 0 || mask&^(taught|part.Open.Of(lesson)[day]) != 0 {
				return false
			}
		}
	}
	return true
}

func TestPartsKeepTheKnownCells(t *testing.T) {
	eachSchool(t, 2000, 630, func(t *testing.T, p *model.Problem, random *rand.Rand) {
		all := allTimetables(p)
		for _, encoding := range encodings[:min(len(all), len(encodings))] {
			part := randomPart(p, all[random.IntN(len(all))].week, random)
			left := slices.DeleteFunc(slices.Clone(all), func(found timetable) bool { return !within(p, part, found.week) })
			checkScores(t, p, cnf.Options{Part: part, Cardinality: encoding}, left, random)
		}
	})
}
