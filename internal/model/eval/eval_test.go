package eval

import (
	"testing"

	"horario/internal/model"
	"horario/internal/search/random"
	"horario/internal/testing/tiny"
	"horario/school"
)

// checkMoves makes random moves, and holds what each was said to add, and the books after it, against the model's
// own count. The draft may be as broken as it likes.
func checkMoves(t *testing.T, p *model.Problem, source *random.Source, moves int) {
	t.Helper()
	d := NewDraft(NewUnjoined(p))
	weighed := func() (sum int64) {
		for term := range d.Terms() {
			sum += d.TermWeight(term) - int64(d.Now(term).Blocks)*int64(d.Weight(term).Block)
		}
		return sum
	}
	for term := range d.Terms() {
		*d.Weight(term) = Weight{Hard: int32(source.Below(9)), Soft: int32(source.Below(9))}
		if term < d.FirstWeek {
			d.Weight(term).Block = int32(source.Below(9))
		}
	}
	for move := range moves {
		if move%10 == 9 {
			d.Rescale(d.Eased(source.Below(Stages)))
		}
		d.Begin(source.Below(p.Days), source.Below(p.Days))
		before, added := weighed(), int64(0)
		for lesson := source.Below(len(p.Lessons)); lesson < len(p.Lessons); lesson += 1 + source.Below(len(p.Lessons)) {
			one, other := source.Next(), source.Next()
			f := Flip{Track: int32(lesson), Here: model.Mask(one&other) & p.WholeDay()}
			if d.Move.Here != d.Move.There {
				f.There = model.Bit(source.Below(p.Periods))
			}
			more, _ := d.Weigh(&f)
			d.Move.Flips, added = append(d.Move.Flips, f), added+more
		}
		d.Spread()
		added += d.WeighTracks() + d.WeighChecks()
		if d.Make(); weighed() != before+added {
			t.Fatalf("a move was said to add %d, and added %d", added, weighed()-before)
		}
		week := d.Week(d.Taught())
		want := -int64(p.Score(week))
		for index := range p.Limits { // these go by the lessons' hours, which a draft is taken to have
			if excess, settled := p.SettledExcess(&p.Limits[index]); settled {
				want += int64(p.Limits[index].Penalty(excess) - p.Limits[index].Penalty(p.Excess(week, &p.Limits[index])))
			}
		}
		if d.Cost != want || d.Spent != p.Spent(week) {
			t.Fatalf("the books have a cost of %d with %d spent, want %d with %d", d.Cost, d.Spent, want, p.Spent(week))
		}
	}
}

func TestMovesAddWhatTheyAreSaidTo(t *testing.T) {
	source := random.Source(1)
	for seed := range 600 {
		p := model.Compile(tiny.School(seed, tiny.Features(1+seed%5)))
		if seed%3 == 0 {
			dear := p.NewWeek()
			dear.Of(0)[0] = model.Mask(source.Next()) & p.WholeDay()
			p = p.Frugal(dear, p.NewWeek())
		}
		checkMoves(t, p, &source, 40)
	}
}

// ruledSchool has teachers whose days off all differ, so that no two share a table, each under a rule for every maximum.
func ruledSchool(periods, teachers, rules int) *school.School {
	s := &school.School{Days: []string{"Mon", "Tue", "Wed"}, Periods: periods, Groups: []school.Resource{{Name: "G"}}}
	for index := range teachers {
		teacher := school.Resource{Name: string(rune('A' + index)), Unavailable: school.Times{}}
		for day, name := range s.Days {
			for period := range model.Mask(3*index + day).All() {
				teacher.Unavailable[name] = append(teacher.Unavailable[name], period+1)
			}
		}
		s.Teachers = append(s.Teachers, teacher)
		s.Lessons = append(s.Lessons, school.Lesson{Groups: []string{"G"}, Subject: "S", Teachers: []string{teacher.Name}, Hours: 2})
	}
	for most := range rules {
		s.Rules = append(s.Rules, school.Rule{
			Teachers: []string{school.Everyone}, Measure: school.Gaps, Per: school.PerWeek, Max: new(most + 1), Weight: new(most + 1),
		})
	}
	return s
}

func TestEachTableHasAFallback(t *testing.T) {
	untabled := func(tables *Tables) bool { return tables.days[len(tables.days)-1].table == nil }
	for name, c := range map[string]struct {
		school    *school.School
		fallsBack func(*Tables) bool
	}{
		"days too long":   {ruledSchool(maxTablePeriods+1, 3, 1), untabled},
		"too many tables": {ruledSchool(maxTablePeriods, 50, 1), untabled},
		"too many sums":   {ruledSchool(6, 2, 20), func(tables *Tables) bool { return len(tables.Watchers[0]) > 1 }},
	} {
		t.Run(name, func(t *testing.T) {
			p, source := model.Compile(c.school), random.Source(2)
			if !c.fallsBack(New(p)) {
				t.Fatal("the school does not reach the fallback")
			}
			checkMoves(t, p, &source, 25)
		})
	}
}
