package plainrule

import (
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"testing"

	"horario/school"
)

func week() *school.School { return &school.School{Days: []string{"Thu", "Fri"}, Periods: 6} }

func TestEachKindMeansItsRuleAndIsRecognised(t *testing.T) {
	s := week()
	ana, maths, all := []string{"Ana"}, []string{"Maths"}, []string{"*"}
	seen := map[*Kind]bool{}
	for _, c := range []struct {
		plain          Plain
		rule, sentence string
	}{
		{Plain{Kind: Avoid, Teachers: ana, Times: school.Times{"Fri": {1, 2, 3, 4, 5, 6}}, Weight: new(2)},
			`"teachers":["Ana"],"measure":"hours","per":"week","within":{"Fri":[1,2,3,4,5,6]},"max":0,"weight":2`,
			"Ana: no lessons on Fri (a wish, of weight 2)"},
		{Plain{Kind: Only, Subjects: maths, Times: school.Times{"Thu": {1, 2}}},
			`"subjects":["Maths"],"measure":"hours","per":"week","within":{"Fri":[1,2,3,4,5,6],"Thu":[3,4,5,6]},"max":0`,
			"Each lesson of Maths: only at Thu 1–2"},
		{Plain{Kind: Early, Subjects: maths, Number: new(4)},
			`"subjects":["Maths"],"measure":"hours","per":"week","within":{"Fri":[5,6],"Thu":[5,6]},"max":0`,
			"Each lesson of Maths: in the first 4 periods"},
		{Plain{Kind: Late, Subjects: maths, Groups: []string{"6A"}, Number: new(3)},
			`"groups":["6A"],"subjects":["Maths"],"measure":"hours","per":"week","within":{"Fri":[1,2,3],"Thu":[1,2,3]},"max":0`,
			"Each lesson of Maths in 6A: in the last 3 periods"},
		{Plain{Kind: DaysOff, Teachers: all, Number: new(1)}, `"teachers":["*"],"measure":"days","per":"week","max":1`,
			"Each teacher: 1 day off a week"},
		{Plain{Kind: Lunch, Groups: all, Times: EveryDay(s, []int{4, 5})},
			`"groups":["*"],"measure":"hours","per":"day","within":{"Fri":[4,5],"Thu":[4,5]},"max":1`,
			"Each group: a free period for lunch in period 4 or 5"},
		{Plain{Kind: MostADay, Groups: all, Subjects: maths, Number: new(2)},
			`"groups":["*"],"of":{"subjects":["Maths"]},"measure":"hours","per":"day","max":2`,
			"Maths, for each group: at most 2 hours a day"},
		{Plain{Kind: LeastADay, Teachers: ana, Number: new(2)}, `"teachers":["Ana"],"measure":"hours","per":"day","min":2`,
			"Ana: at least 2 hours on each day with lessons"},
		{Plain{Kind: MostInARow, Teachers: ana, Number: new(3)}, `"teachers":["Ana"],"measure":"longest_run","per":"day","max":3`,
			"Ana: at most 3 hours in a row"},
		{Plain{Kind: NoGaps, Groups: all}, `"groups":["*"],"measure":"gaps","per":"week","max":0`, "Each group: no gaps"},
		{Plain{Kind: GapsADay, Teachers: ana, Number: new(1)}, `"teachers":["Ana"],"measure":"gaps","per":"day","max":1`,
			"Ana: at most 1 gap a day"},
		{Plain{Kind: GapsAWeek, Teachers: ana, Number: new(2)}, `"teachers":["Ana"],"measure":"gaps","per":"week","max":2`,
			"Ana: at most 2 gaps a week"},
		{Plain{Kind: FirstPeriod, Groups: all}, `"groups":["*"],"measure":"late_start","per":"week","max":0`,
			"Each group: start in the first period"},
		{Plain{Kind: Spread, Teachers: ana, Number: new(2)}, `"teachers":["Ana"],"measure":"days","per":"week","min":2`,
			"Ana: at least 2 days with lessons a week"},
		{Plain{Kind: MostWithin, Teachers: ana, Number: new(1), Times: EveryDay(s, []int{6})},
			`"teachers":["Ana"],"measure":"hours","per":"week","within":{"Fri":[6],"Thu":[6]},"max":1`,
			"Ana: at most 1 hour a week, in period 6"},
		{Plain{Kind: LeastWithin, Teachers: ana, Number: new(1), Times: EveryDay(s, []int{1})},
			`"teachers":["Ana"],"measure":"hours","per":"week","within":{"Fri":[1],"Thu":[1]},"min":1`,
			"Ana: at least 1 hour a week, in period 1"},
		{Plain{Kind: WorkingDay, Teachers: ana, Number: new(5)}, `"teachers":["Ana"],"measure":"span","per":"day","max":5`,
			"Ana: a working day of at most 5 periods"},
		{Plain{Kind: RoomChanges, Groups: all, Number: new(2)}, `"groups":["*"],"measure":"room_changes","per":"day","max":2`,
			"Each group: at most 2 changes of room a day"},
		{Plain{Kind: BuildingChanges, Teachers: ana, Number: new(1)}, `"teachers":["Ana"],"measure":"building_changes","per":"day","max":1`,
			"Ana: at most 1 change of building a day"},
		{Plain{Kind: TravelTime, Teachers: ana, Number: new(1)},
			`"teachers":["Ana"],"measure":"building_changes","per":"week","closer_than":1,"max":0`, "Ana: 1 period to change building"},
	} {
		seen[c.plain.Kind] = true
		rule, fault := c.plain.Rule(s)
		if got, _ := json.Marshal(rule); fault != nil || string(got) != "{"+c.rule+"}" {
			t.Errorf("%s: got %s, %v", c.plain.Kind.Name.EN, got, fault)
		}
		if back, ok := Recognise(s, rule); !ok || !reflect.DeepEqual(back, c.plain) {
			t.Errorf("%s came back as %+v", c.plain.Kind.Name.EN, back)
		}
		if got := Sentence(s, rule); got.EN != c.sentence || got.ES == got.EN || strings.Contains(got.ES, "%!") {
			t.Errorf("got %q and %q, want %q", got.EN, got.ES, c.sentence)
		}
	}
	if len(seen) != len(Kinds) {
		t.Errorf("%d of %d kinds are tested", len(seen), len(Kinds))
	}
}

func TestEarlyIsEarlyInEachShift(t *testing.T) {
	s := &school.School{
		Days: []string{"Mon"}, Periods: 8, Groups: []school.Resource{{Name: "A"}, {Name: "B"}},
		Schedules: []school.Schedule{
			{Groups: []string{"A"}, Periods: []int{1, 2, 3, 4}}, {Groups: []string{"B"}, Periods: []int{5, 6, 7, 8}},
		},
	}
	rule, fault := Plain{Kind: Early, Subjects: []string{"Maths"}}.Rule(s)
	if want := (school.Times{"Mon": {3, 4, 7, 8}}); fault != nil || !reflect.DeepEqual(rule.Within, want) {
		t.Errorf("got %v, %v", rule.Within, fault)
	}
}

func TestWrongBlanksAreNamed(t *testing.T) {
	for want, plains := range map[Blank][]Plain{
		NumberBlank: {{Kind: MostADay}, {Kind: NoGaps, Number: new(1)}, {Kind: Early, Number: new(6)}, {Kind: DaysOff, Number: new(3)}},
		TimesBlank: {
			{Kind: Avoid}, {Kind: NoGaps, Times: school.Times{"Thu": {1}}}, {Kind: Only, Times: school.Times{"Thu": {7}}},
			{Kind: Lunch, Times: school.Times{"Thu": {4}, "Fri": {4, 5}}},
		},
	} {
		for _, p := range plains {
			if _, fault := p.Rule(week()); fault == nil || fault.Blank != want {
				t.Errorf("%s: got %v", p.Kind.Name.EN, fault)
			}
		}
	}
}

func TestARuleOutsideTheCatalogueHasASentence(t *testing.T) {
	rule := school.Rule{Subjects: []string{"Art"}, Measure: school.Blocks, Per: school.PerWeek, Min: new(1), Max: new(2)}
	if _, ok := Recognise(week(), rule); ok {
		t.Error("recognised")
	}
	if got := Sentence(week(), rule).ES; got != "Cada clase de Art: de 1 a 2 bloques a la semana" {
		t.Error(got)
	}
}

func TestRulesAndLinksOfEveryShapeHaveTheirSentences(t *testing.T) {
	s := week()
	s.Lessons = []school.Lesson{{ID: "a", Subject: "Art"}, {ID: "b", Subject: "Gym"}}
	const art, gym = "Art (id a)", "Gym (id b)"
	for given, want := range map[string]string{
		`"of":{"tags":["wet","loud"],"rooms":["Lab"]},"measure":"load","per":"period","max":2`: "Lessons with the tag wet or loud " +
			"in the room Lab, " +
			"taken together: at most 2 lesson hours at a time",
		`"of":{"lessons":["a"]},"measure":"hours","per":"day","min":1,"even_empty":true`: art + ": at least 1 hour on each day",
		`"teachers":["Ana"],"measure":"days","per":"day","windows":"halves","max":1,"allowance":2`: `Ana: at most 1 window of "halves" ` +
			"with lessons a day, with an allowance of 2 a week",
		`"groups":["6A"],"measure":"hours","per":"window","windows":"halves","min":2`: `6A: at least 2 hours ` +
			`in each window of "halves" with lessons`,
		`"groups":["6A"],"measure":"gaps","per":"week","windows":"halves","max":0`: `6A: no gaps, counted in the windows "halves"`,
		`"groups":["6A"],"measure":"room_changes","per":"day","closer_than":2,"max":1`: "6A: at most 1 change of room with less than 2 periods " +
			"between a day",

		`"kind":"before","lessons":["a"],"others":["b"]`:      art + ": before " + gym,
		`"kind":"days_within","lessons":["a","b"],"weight":3`: art + " and " + gym + ": on the same day (a wish, of weight 3)",
		`"kind":"same_period","lessons":["a"],"weight":3,"cost":"linear"`: art + ": in the same period of their days " +
			"(a wish, of weight 3 for each miss)",
		`"kind":"days_apart","days":2,"lessons":["a"],"others":["b"],"windows":"halves"`: art + ", with regard to " + gym +
			`: at least 2 days apart, with the windows "halves" for days`,
	} {
		var rule school.Rule
		var link school.Link
		if err := errors.Join(json.Unmarshal([]byte("{"+given+"}"), &rule), json.Unmarshal([]byte("{"+given+"}"), &link)); err != nil {
			t.Fatal(err)
		}
		got := LinkSentence(s, link)
		if link.Kind == "" {
			got = Sentence(s, rule)
		}
		if got.EN != want || got.ES == got.EN || strings.Contains(got.ES, "%!") {
			t.Errorf("got %q and %q, want %q", got.EN, got.ES, want)
		}
	}
}
