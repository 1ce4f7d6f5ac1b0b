package explain

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"horario/instances"
	"horario/internal/model"
	"horario/internal/search/board"
	"horario/internal/testing/tiny"
	"horario/school"
)

// tinySchools is enough to reach every kind of reason and of fact, as the test checks.
const tinySchools = 3000

func tinySchool(seed int) *school.School {
	levels := []tiny.Features{
		tiny.Paper, tiny.Contract, tiny.Extended, tiny.Extended, tiny.Version2, tiny.Version2, tiny.Version2, tiny.LongDays,
		tiny.General, tiny.General, tiny.General,
	}
	return tiny.School(seed, levels[seed%len(levels)])
}

// canHold puts some facts to brute force, which knows only schools. There, a rule singles a lesson out by a group of its
// own, with no breaks. Long days are tiny only while most periods are closed, so some of their parts stay undecided.
func canHold(c *catalogue, facts []school.Fact) verdict {
	part, steps := c.part(facts), math.MaxInt
	if c.Slots() > 12 {
		steps = 20_000
		if slices.ContainsFunc(part.compile().Lessons, func(l model.Lesson) bool {
			return math.Pow(float64(total(l.Open)), float64(l.Hours)) > 10_000
		}) {
			return undecided
		}
	}
	s, rules := part.School, part.Rules
	s.Rules = slices.DeleteFunc(slices.Clone(rules), func(rule school.Rule) bool { return len(rule.Subjects) > 0 })
	for bound := range part.binds {
		lesson, rule, own := &s.Lessons[bound.lesson], rules[bound.rule], fmt.Sprint("only ", bound.lesson)
		if rule.Groups = []string{own}; !slices.Contains(lesson.Groups, own) {
			if len(lesson.Groups) > 0 {
				s.Schedules = append(s.Schedules, school.Schedule{Groups: rule.Groups, Periods: upTo(s.Periods + 1)[1:], BreaksAfter: []int{}})
			}
			s.Groups, lesson.Groups = append(s.Groups, school.Resource{Name: own}), append(slices.Clone(lesson.Groups), own)
		}
		s.Rules = append(s.Rules, rule)
	}
	switch feasible, known := tiny.Decide(s, steps); {
	case feasible:
		return possible
	case known:
		return impossible
	}
	return undecided
}

// factsOf finds a reason's facts among all those of the school.
func factsOf(t *testing.T, c *catalogue, reason school.Reason) []fact {
	t.Helper()
	all := c.around(upTo(len(c.Lessons)), upTo(len(c.Resources))...)
	var facts []fact
	for _, stated := range reason.Facts {
		at := slices.IndexFunc(all, func(f fact) bool { return fmt.Sprint(c.state(f)) == fmt.Sprint(stated) })
		if at < 0 {
			t.Fatalf("%+v is no fact of the school", stated)
		}
		facts = append(facts, all[at])
	}
	return facts
}

func checkReason(t *testing.T, p *model.Problem, reason school.Reason) {
	t.Helper()
	c := newCatalogue(p)
	if canHold(c, reason.Facts) == possible {
		t.Errorf("these facts can hold:\n%s", reason.Message)
	}
	facts := factsOf(t, c, reason)
	for i := range facts {
		rest := c.standing(slices.Delete(slices.Clone(facts), i, i+1))
		if reason.Smallest && canHold(c, c.stateAll(rest)) == impossible {
			t.Errorf("%+v is a bystander in:\n%s", reason.Facts[i], reason.Message)
		}
	}
	for _, remedy := range reason.Remedies {
		if canHold(c, loosen(reason.Facts, remedy)) == impossible {
			t.Errorf("%+v does not lift:\n%s", remedy, reason.Message)
		}
	}
	if reason.Kind != school.Conflict && reason.Need <= reason.Have {
		t.Errorf("need %d is no more than have %d:\n%s", reason.Need, reason.Have, reason.Message)
	}
	checkText(t, reason.Message)
}

func checkText(t *testing.T, text school.Text) {
	t.Helper()
	if text.EN == "" || text.EN == text.ES || strings.Contains(text.EN+text.ES, "%!") {
		t.Errorf("badly worded: %q, %q", text.EN, text.ES)
	}
}

// probes reports whether a probe refutes a problem.
func probes(t *testing.T, p *model.Problem) bool {
	b := board.New(p, nil)
	for probe := NewProbe(p, b); probe.Step(t.Context()); {
		continue
	}
	return b.State().Infeasible
}

// The two lessons have no group or teacher in common, and counting knows nothing of their links.
func TestAProbeFindsLinksAtOddsInALargeSchool(t *testing.T) {
	s, err := instances.Generate(instances.Options{Groups: 20, Periods: 7, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	s.Lessons = append(s.Lessons, school.Lesson{ID: "a", Subject: "Meeting", Hours: 1}, school.Lesson{ID: "b", Subject: "Minutes", Hours: 1})
	s.Links = []school.Link{
		{Kind: school.Before, Lessons: []string{"a"}, Others: []string{"b"}},
		{Kind: school.Before, Lessons: []string{"b"}, Others: []string{"a"}},
	}
	if p := model.Compile(s); Refute(p) != nil || !probes(t, p) {
		t.Error("want no refutation by counting, and one by a probe")
	}
}

func TestReasonsOfTinySchoolsAreImpossibleAndSmallest(t *testing.T) {
	seen := map[any]bool{}
	for seed := range tinySchools {
		p := model.Compile(tinySchool(seed))
		if tiny.Feasible(p.School) {
			if Refute(p) != nil {
				t.Fatalf("seed %d has a timetable, but counting refutes it", seed)
			}
			if seed%2 == 0 && probes(t, p) {
				t.Fatalf("seed %d has a timetable, but a probe refutes it", seed)
			}
			continue
		}
		reasons := Shrink(t.Context(), p)
		for _, reason := range reasons {
			if !reason.Smallest || len(reason.Remedies) == 0 {
				t.Errorf("not smallest, or with no remedy:\n%s", reason.Message)
			}
			checkReason(t, p, reason)
			seen[reason.Kind] = true
			for _, f := range reason.Facts {
				seen[f.Kind] = true
			}
		}
		if t.Failed() || len(reasons) == 0 {
			t.Fatalf("seed %d, with %d reasons", seed, len(reasons))
		}
	}
	const kindsOfReason, kindsOfFact = 6, 13
	if len(seen) != kindsOfReason+kindsOfFact {
		t.Errorf("only these kinds came up: %v", seen)
	}
}

func timetables(s *school.School) (count int) {
	for range tiny.All(s) {
		count++
	}
	return count
}

// Deletion is sound only if no part is harder than the school.
func TestEveryPartOfAPossibleSchoolIsPossible(t *testing.T) {
	for seed := range tinySchools / 4 {
		s := tinySchool(seed)
		c := newCatalogue(model.Compile(s))
		all := c.around(upTo(len(c.Lessons)), upTo(len(c.Resources))...)
		feasible := tiny.Feasible(s)
		if found := canHold(c, c.stateAll(all)); found != undecided && (found == possible) != feasible {
			t.Fatalf("seed %d: all the facts are not the school", seed)
		}
		if part := c.part(c.stateAll(all)); feasible && len(part.binds) == 0 && c.Slots() <= 12 && timetables(part.School) != timetables(s) {
			t.Fatalf("seed %d: all the facts allow %d timetables, and the school %d", seed, timetables(part.School), timetables(s))
		}
		for i := 0; feasible && i < len(all); i++ {
			if rest := c.standing(slices.Delete(slices.Clone(all), i, i+1)); canHold(c, c.stateAll(rest)) == impossible {
				t.Fatalf("seed %d: impossible without %+v", seed, c.state(all[i]))
			}
		}
	}
}

func TestShrinkSaysWhenTimeRanOut(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := model.Compile(parse(t, triangle))
	reasons := Shrink(ctx, p)
	if len(reasons) != 1 || reasons[0].Smallest || !strings.Contains(reasons[0].Message.EN, "Time ran out") {
		t.Fatalf("got %+v", reasons)
	}
	checkReason(t, p, reasons[0])
}

// Three lessons of which any two share a teacher, and a fourth that plays no part, in two periods.
const triangle = `"days": ["Mon"], "periods": 2,
	"groups": [{"name": "A"}, {"name": "B"}, {"name": "C"}, {"name": "D"}],
	"teachers": [{"name": "Ana"}, {"name": "Bea"}, {"name": "Inés"}, {"name": "Leo"}],
	"lessons": [
		{"groups": ["A"], "subject": "Art", "teachers": ["Ana", "Bea"], "hours": 1},
		{"groups": ["B"], "subject": "Art", "teachers": ["Bea", "Inés"], "hours": 1},
		{"groups": ["C"], "subject": "Art", "teachers": ["Inés", "Ana"], "hours": 1},
		{"groups": ["D"], "subject": "Art", "teachers": ["Leo"], "hours": 1}]`

func parse(t testing.TB, body string) *school.School {
	t.Helper()
	s, err := school.Parse("school.json", []byte(`{"version": 1, `+body+`}`))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// Each fault is buried in a school of 20 groups, and must come out alone.
func TestNoBystanderInALargeSchool(t *testing.T) {
	only := func(s *school.School, name string, periods ...int) school.Resource {
		away := school.Times{}
		for _, day := range s.Days {
			for period := 1; period <= s.Periods; period++ {
				if day != s.Days[2] || !slices.Contains(periods, period) {
					away[day] = append(away[day], period)
				}
			}
		}
		return school.Resource{Name: name, Unavailable: away}
	}
	// give hands the first lesson of two hours in a group, that has none of them yet, to new teachers.
	give := func(s *school.School, group int, teachers ...string) {
		s.Lessons[slices.IndexFunc(s.Lessons, func(l school.Lesson) bool {
			return l.Hours == 2 && l.Groups[0] == s.Groups[group].Name && l.Teachers[0][0] != 'X'
		})].Teachers = teachers
	}
	for kind, bury := range map[school.ReasonKind]func(*school.School) (facts int){
		school.TooFewPeriods: func(s *school.School) int {
			s.Teachers = append(s.Teachers, only(s, "X1", 1, 2, 3), only(s, "X2", 1, 2, 3))
			give(s, 0, "X1")
			give(s, 0, "X2")
			return 4
		},
		school.Conflict: func(s *school.School) int {
			s.Teachers = append(s.Teachers, only(s, "X1", 1, 2, 3, 4, 5), only(s, "X2", 1, 2, 3, 4, 5), school.Resource{Name: "X3"})
			give(s, 0, "X1", "X2")
			give(s, 1, "X2", "X3")
			give(s, 2, "X3", "X1")
			return 5
		},
	} {
		s, err := instances.Generate(instances.Options{Groups: 20, Periods: 7, Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		facts := bury(s)
		reasons := Shrink(t.Context(), model.Compile(s))
		if len(reasons) != 1 || reasons[0].Kind != kind || len(reasons[0].Facts) != facts || !reasons[0].Smallest {
			t.Errorf("want %d facts of kind %s, got %+v", facts, kind, reasons)
		}
	}
}

func TestALongReasonKeepsWhatASchoolWouldChange(t *testing.T) {
	s := instances.Example()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	message := Shrink(ctx, model.Compile(s))[0].Message
	checkText(t, message)
	if !strings.Contains(message.EN, fmt.Sprintf("the hours of %d lessons", len(s.Lessons))) || !strings.Contains(message.EN, "available") {
		t.Error(message.EN)
	}
}
