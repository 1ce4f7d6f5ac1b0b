package explain

import (
	"fmt"
	"slices"
	"testing"

	"horario/internal/model"
	"horario/internal/testing/tiny"
	"horario/school"
)

// A cause is a claim: that no timetable gives the lesson all its blocks or, for some causes, gives them to all its rivals.
func TestCausesOfLostBlocksAreTrue(t *testing.T) {
	seen := map[school.Cause]bool{}
	for seed := range tinySchools / 2 {
		p := model.Compile(tinySchool(seed))
		best, feasible := tiny.Best(p.School)
		if !feasible {
			continue
		}
		week := weekOf(p, best)
		for _, short := range Shortfalls(p, week) {
			lesson := short.Lesson - 1
			checkText(t, short.Message)
			if seen[short.Cause] = true; short.Blocks != p.Blocks(week, lesson) || short.Blocks >= short.Wanted {
				t.Fatalf("seed %d: %+v", seed, short)
			}
			if short.Cause == "" {
				continue
			}
			rivals := []int{lesson}
			if short.Cause == school.CauseCrowded || short.Cause == school.CauseRule {
				for _, used := range p.Lessons[lesson].Uses {
					rivals = append(rivals, p.Resources[used].Lessons...)
				}
			}
			for other := range tiny.All(p.School) {
				week := weekOf(p, other)
				if !slices.ContainsFunc(rivals, func(l int) bool { return p.Blocks(week, l) < wantedBlocks(&p.Lessons[l]) }) {
					t.Fatalf("seed %d: a timetable refutes %q", seed, short.Message.EN)
				}
			}
		}
	}
	if len(seen) != 6 {
		t.Errorf("only these causes came up: %v", seen)
	}
}

func weekOf(p *model.Problem, timetable tiny.Timetable) *model.Week {
	week := p.NewWeek()
	for lesson := range p.Lessons {
		for day := range p.Days {
			week.Of(lesson)[day] = model.Mask(timetable.Taught(lesson, day))
		}
	}
	return week
}

func TestWarnings(t *testing.T) {
	s := parse(t, `"days": ["Mon"], "periods": 6, "groups": [{"name": "A"}, {"name": "B"}],
		"teachers": [{"name": "Ana", "unavailable": {"Mon": [2, 4, 5, 6]}}, {"name": "Bea"}, {"name": "Leo"}],
		"subjects": [{"name": "Musik", "unavailable": {"Mon": [1]}}],
		"lessons": [
			{"groups": ["A"], "subject": "Art", "teachers": ["Ana"], "hours": 2},
			{"groups": ["A"], "subject": "art", "teachers": ["Bea"], "hours": 2},
			{"groups": ["A"], "subject": "Music", "hours": 1}],
		"rules": [
			{"teachers": ["Bea"], "measure": "hours", "per": "day", "max": 1, "weight": 1},
			{"teachers": ["Bea"], "measure": "gaps", "per": "day", "max": 1, "weight": 0},
			{"teachers": ["Leo"], "measure": "gaps", "per": "day", "max": 1},
			{"teachers": ["Ana"], "measure": "gaps", "per": "day", "max": 1}]`)
	var got []string
	for _, warning := range Warnings(model.Compile(s)) {
		checkText(t, warning.Message)
		got = append(got, fmt.Sprintf("%s %s%d", warning.Kind, warning.Name, warning.Lesson+warning.Rule))
	}
	want := []string{
		"no_lesson B0", "no_spare_hour Ana0", "no_lesson Leo0", "alike_names art0", "no_lesson Musik0",
		"missing_blocks 1", "no_teacher 3", "unmet_rule 1", "idle_rule 2", "idle_rule 3",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}
