package cnf_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"horario/encode/card"
	"horario/internal/cnf"
	"horario/internal/model"
	"horario/internal/testing/tiny"
	"horario/maxsat"
	"horario/school"
)

var scale = flag.Int("scale", 1, "try this many times more random schools")

var encodings = []card.Encoding{card.Network, card.Totalizer, card.Sequential}

// A timetable is one that brute force found valid, with the score that it counted.
type timetable struct {
	week  *model.Week
	score int
}

// allTimetables lists each way to place the hours, with each way to pick their rooms.
func allTimetables(t *testing.T, p *model.Problem) []timetable {
	t.Helper()
	const most = 5000
	var all []timetable
	for hours := range tiny.All(p.School) {
		for found := range hours.RoomChoices() {
			if all = append(all, timetable{weekOf(p, found), found.Score}); len(all) > most && p.ChoosesRooms() {
				t.Skip("there are too many ways to pick rooms")
			}
		}
	}
	return all
}

func weekOf(p *model.Problem, found tiny.Timetable) *model.Week {
	week, placements := p.NewWeek(), []school.Placement(nil)
	if p.ChoosesRooms() {
		placements = found.Placements()
	}
	for lesson := range p.Lessons {
		for day := range p.Days {
			week.Of(lesson)[day] = model.Mask(found.Taught(lesson, day))
		}
	}
	for i, hour := range hoursOf(p, week)[:len(placements)] {
		r := &p.Lessons[hour.Lesson].Rooming
		for role, name := range append([]string{placements[i].Room}, placements[i].Takes...) {
			if role > 0 || r.Rooms != nil {
				room := slices.IndexFunc(p.Resources, func(r model.Resource) bool { return r.Kind == model.Room && r.Name == name })
				week.SetPick(r, hour.Day, hour.Period, role, room)
			}
		}
	}
	return week
}

func hoursOf(p *model.Problem, week *model.Week) (hours []model.Hour) {
	for lesson := range p.Lessons {
		for day, taught := range week.Of(lesson) {
			for period := range taught.All() {
				hours = append(hours, model.Hour{Lesson: lesson, Day: day, Period: period})
			}
		}
	}
	return hours
}

// litsOf returns the literals of a timetable's cells, and of the rooms of its hours.
func litsOf(p *model.Problem, e *cnf.Encoding, week *model.Week) []maxsat.Lit {
	lits := e.Lits(week)
	for _, hour := range hoursOf(p, week) {
		for i, offer := range e.Offers(hour.Lesson) {
			lit := e.Pick(hour, i)
			if week.Pick(&p.Lessons[hour.Lesson].Rooming, hour.Day, hour.Period, offer.Role) != offer.Room {
				lit = -lit
			}
			lits = append(lits, lit)
		}
	}
	return slices.DeleteFunc(lits, func(lit maxsat.Lit) bool { return lit == maxsat.True })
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
func checkModels(t *testing.T, p *model.Problem, e *cnf.Encoding, wanted []timetable, random *rand.Rand) {
	t.Helper()
	const samples = 4
	solver := maxsat.NewSAT(e.Formula)
	for range min(len(wanted), samples) {
		sample := wanted[random.IntN(len(wanted))]
		if solver.Solve(t.Context(), 0, litsOf(p, e, sample.week)...) != maxsat.Satisfiable {
			t.Fatalf("the timetable %v, of score %d, has no model", sample.week, sample.score)
		}
	}
	for _, valid := range wanted {
		var differs []maxsat.Lit
		for _, lit := range litsOf(p, e, valid.week) {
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
	checkModels(t, p, encode(t, p, hardOnly), all, random)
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
		checkModels(t, p, e, slices.DeleteFunc(slices.Clone(all), func(found timetable) bool { return found.score < least }), random)
	}
}

func eachSchool(t *testing.T, count int, check func(*testing.T, *model.Problem, *rand.Rand)) {
	for seed := range count * *scale {
		features := []tiny.Features{
			tiny.Paper, tiny.Contract, tiny.Contract, tiny.Extended, tiny.Extended,
			tiny.Version2, tiny.Version2, tiny.Version2, tiny.LongDays, tiny.General, tiny.General, tiny.General, tiny.General,
		}[seed%13]
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			check(t, model.Compile(tiny.School(seed, features)), rand.New(rand.NewPCG(uint64(seed), 0)))
		})
	}
}

// encodingsFor returns all the encodings or, where it takes long to forbid so many timetables, any one.
func encodingsFor(all []timetable, random *rand.Rand) []card.Encoding {
	const few = 30
	if len(all) <= few {
		return encodings
	}
	return encodings[random.IntN(len(encodings)):][:1]
}

func TestModelsAreTheTimetables(t *testing.T) {
	eachSchool(t, 780, func(t *testing.T, p *model.Problem, random *rand.Rand) {
		all := allTimetables(t, p)
		for _, encoding := range encodingsFor(all, random) {
			checkScores(t, p, cnf.Options{Cardinality: encoding}, all, random)
		}
	})
}

func TestSoftClausesCostTheScore(t *testing.T) {
	eachSchool(t, 780, func(t *testing.T, p *model.Problem, random *rand.Rand) {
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
			if random.IntN(3) == 0 {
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
	return !slices.ContainsFunc(hoursOf(p, week), func(hour model.Hour) bool { // those not in play keep their rooms
		return part.Lessons != nil && !slices.Contains(part.Lessons, hour.Lesson) &&
			!reflect.DeepEqual(p.Placement(week, hour), p.Placement(part.Taught, hour))
	})
}

func TestPartsKeepTheKnownCells(t *testing.T) {
	eachSchool(t, 780, func(t *testing.T, p *model.Problem, random *rand.Rand) {
		all := allTimetables(t, p)
		for _, encoding := range encodingsFor(all, random) {
			if len(all) == 0 {
				return
			}
			part := randomPart(p, all[random.IntN(len(all))].week, random)
			left := slices.DeleteFunc(slices.Clone(all), func(found timetable) bool { return !within(p, part, found.week) })
			checkScores(t, p, cnf.Options{Part: part, Cardinality: encoding}, left, random)
		}
	})
}
