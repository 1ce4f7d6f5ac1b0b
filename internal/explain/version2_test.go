package explain

import (
	"strings"
	"testing"

	"horario/instances"
	"horario/internal/model"
	"horario/school"
)

func TestCommonSchoolsOfVersion2AreSettledByCounting(t *testing.T) {
	const week = `"days": ["Mon", "Tue"], "periods": 3, "teachers": [], "max_per_day": 3, `
	for name, test := range map[string]struct{ school, says string }{
		"a choice of rooms": {`"groups": [{"name": "A"}, {"name": "B"}],
			"rooms": [{"name": "Lab"}, {"name": "Annex", "unavailable": {"Tue": [1, 2, 3]}}], "lessons": [
			{"groups": ["A"], "subject": "Physics", "hours": 5, "rooms": ["Lab", "Annex"]},
			{"groups": ["B"], "subject": "Biology", "hours": 5, "rooms": ["Lab", "Annex"]}]`, "In Lab or Annex, "},
		"a part": {`"groups": [{"name": "9A", "splits": [["9A French", "9A German"]]}], "lessons": [
			{"groups": ["9A"], "subject": "Maths", "hours": 4}, {"groups": ["9A French"], "subject": "French", "hours": 3},
			{"groups": ["9A German"], "subject": "German", "hours": 2}]`, "In 9A French, "},
		"two splits": {`"groups": [{"name": "9A", "splits": [["9A French", "9A German"], ["9A lab 1", "9A lab 2"]]}], "lessons": [
			{"groups": ["9A lab 1"], "subject": "Physics", "hours": 4}, {"groups": ["9A French"], "subject": "French", "hours": 3}]`,
			"9A French and 9A lab 1 come from different splits of 9A"},
		"sessions": {`"groups": [{"name": "A"}], "lessons": [{"groups": ["A"], "subject": "Art", "hours": 5, "sessions": [2, 2, 1]}]`,
			"sessions of 2+2+1"},
		"a schedule": {`"groups": [{"name": "A"}], "schedules": [{"groups": ["A"], "days": ["Tue"], "periods": [1]}],
			"lessons": [{"groups": ["A"], "subject": "Art", "hours": 5}]`, "the schedule of A leaves out Tue 2–3"},
		"lunch": {`"groups": [{"name": "A"}], "lessons": [
			{"groups": ["A"], "subject": "Art", "hours": 3}, {"groups": ["A"], "subject": "Music", "hours": 2}],
			"rules": [{"groups": ["*"], "measure": "hours", "per": "day", "within": {"Mon": [2, 3], "Tue": [2, 3]}, "max": 1}]`,
			"at most 1 hour a day, counting only Mon 2–3; Tue 2–3"},
		"of": {`"groups": [{"name": "A"}], "lessons": [
			{"groups": ["A"], "subject": "Art", "hours": 3}, {"groups": ["A"], "subject": "Music", "hours": 2}],
			"rules": [{"groups": ["*"], "measure": "hours", "per": "day", "of": {"subjects": ["Art", "Music"]}, "max": 2}]`,
			"at most 2 hours of Art or Music a day"},
		"a min within": {`"groups": [{"name": "A"}], "lessons": [{"groups": ["A"], "subject": "Art", "hours": 4}],
			"rules": [{"subjects": ["Art"], "measure": "hours", "per": "week", "within": {"Mon": [1], "Tue": [1]}, "min": 3}]`,
			"at most 2 of the 3 hours"},
		"a cycle": {`"weeks": 2, "groups": [{"name": "A"}], "lessons": [{"groups": ["A"], "subject": "Art", "hours": 5}],
			"rules": [{"groups": ["A"], "measure": "hours", "per": "week", "max": 2}]`, "can get only 4"},
	} {
		s, err := school.Parse("school.json", []byte(`{"version": 2, `+week+test.school+`}`))
		if err != nil {
			t.Fatal(name, err)
		}
		p := model.Compile(s)
		if refutation := Refute(p); refutation == nil || !refutes(s, refutation).Refuted {
			t.Errorf("%s: no confirmed refutation in %+v", name, refutation)
		}
		reasons := Shrink(t.Context(), p)
		if len(reasons) != 1 || !strings.Contains(reasons[0].Message.EN, test.says) {
			t.Errorf("%s: want one reason that says %q, got %+v", name, test.says, reasons)
		}
		checkReason(t, p, reasons[0])
	}
}

func TestReasonsNameWindowsRoomsTagsAndLinks(t *testing.T) {
	const week = `{"version": 2, "days": ["Mon"], "periods": 2, "groups": [{"name": "A"}, {"name": "B"}], "teachers": [], `
	lessons := func(art, music string) string {
		return `"lessons": [{"id": "a", "groups": ["A"], "subject": "Art", "hours": 1` + art + `},
			{"id": "m", "groups": ["A"], "subject": "Music", "hours": 1` + music + `}, {"groups": ["B"], "subject": "Bystander", "hours": 1}]`
	}
	for name, test := range map[string]struct{ school, en, es string }{
		"windows": {lessons("", "") + `, "windows": [{"name": "halves", "times": [{"Mon": [1]}, {"Mon": [2]}]}],
			"rules": [{"groups": ["A"], "measure": "days", "per": "week", "windows": "halves", "max": 1}]`,
			`The windows "halves" are [Mon 1] and [Mon 2].`, `Las franjas "halves" son [Mon 1] y [Mon 2].`},
		"tags": {lessons(`, "tags": ["wet"]`, `, "tags": ["loud"]`) + `,
			"rules": [{"of": {"tags": ["wet", "loud"]}, "measure": "tags", "per": "day", "max": 1}]`, "Art (tag wet, ", "Music (etiqueta loud, "},
		"buildings": {lessons(`, "room": "Lab"`, `, "room": "Gym"`) + `,
			"rooms": [{"name": "Lab", "building": "North"}, {"name": "Gym", "building": "South"}],
			"rules": [{"groups": ["*"], "measure": "building_changes", "per": "day", "max": 0}]`,
			"The building North has Lab.", "En el edificio South: Gym."},
		"takes": {lessons(`, "room": "Suite"`, `, "room": "Lab"`) + `,
			"rooms": [{"name": "Lab", "unavailable": {"Mon": [1]}}, {"name": "Suite", "takes": [["Lab"]]}]`,
			"A lesson in Suite also takes Lab.", "Una clase en Suite ocupa también Lab."},
		"before": {lessons(`, "fixed": {"Mon": [2]}`, "") + `, "links": [{"kind": "before", "lessons": ["a"], "others": ["m"]}]`,
			"before Music", "antes que Music"},
		"a min of nothing": {lessons(`, "tags": ["wet"]`, "") + `,
			"rules": [{"of": {"tags": ["wet"], "lessons": ["m"]}, "measure": "hours", "per": "week", "min": 1}]`,
			"No lesson counts towards that min of rule 1.", "Ninguna clase cuenta"},
	} {
		s, err := school.Parse("school.json", []byte(week+test.school+`}`))
		if err != nil {
			t.Fatal(name, err)
		}
		p := model.Compile(s)
		reasons := Shrink(t.Context(), p)
		if says := reasons[0].Message; len(reasons) != 1 || !reasons[0].Smallest ||
			!strings.Contains(says.EN, test.en) || !strings.Contains(says.ES, test.es) || strings.Contains(says.EN, "Bystander") {
			t.Errorf("%s: want one reason that says %q, got %+v", name, test.en, reasons)
		}
		checkReason(t, p, reasons[0])
	}
}

func TestASoundSchoolOfVersion2HasNoWarning(t *testing.T) {
	s, err := school.Parse("school.json", []byte(`{"version": 2, "days": ["Mon", "Tue"], "periods": 4,
		"groups": [{"name": "9A", "splits": [["9A French", "9A German", "9A free"]]}], "rooms": [{"name": "Lab"}, {"name": "Annex"}],
		"lessons": [{"groups": ["9A French"], "subject": "French", "hours": 2, "sessions": [1, 1], "rooms": ["Lab", "Annex"]},
			{"groups": ["9A German"], "subject": "German", "hours": 4}],
		"rules": [{"groups": ["9A"], "measure": "hours", "per": "week", "max": 4, "weight": 1},
			{"groups": ["9A"], "measure": "hours", "per": "week", "within": {"Mon": [1]}, "max": 0, "weight": 1}]}`))
	if err != nil {
		t.Fatal(err)
	}
	if warnings := Warnings(model.Compile(s)); len(warnings) > 0 {
		t.Errorf("got %+v", warnings)
	}
}

// No group, teacher or room has all three lessons, so only a search around the one left out finds them in time.
func TestTheLessonsLeftOutLeadToTheReason(t *testing.T) {
	s, err := instances.Generate(instances.Options{Groups: 200, Periods: 7, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	small := parse(t, triangle)
	for i := range small.Lessons {
		small.Lessons[i].Starts = school.Times{s.Days[0]: {1, 2}}
	}
	first := len(s.Lessons)
	s.Groups, s.Teachers = append(s.Groups, small.Groups...), append(s.Teachers, small.Teachers...)
	s.Lessons = append(s.Lessons, small.Lessons...)
	e := explainer{catalogue: newCatalogue(model.Compile(s)), ctx: t.Context(), searching: true}
	if cores := e.searched([]int{first}); len(cores) != 1 || len(cores[0].facts) != 6 || !cores[0].smallest() || e.work > len(s.Lessons) {
		t.Errorf("got %+v, after %d facts were tested", cores[0], e.work)
	}
}
