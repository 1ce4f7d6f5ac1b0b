package xhstt

import (
	"bytes"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"horario/internal/testing/testenv"
	"horario/school"
	"horario/verify"
)

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// small returns the fixture, with pairs of old and new text replaced.
func small(t testing.TB, changes ...string) []byte {
	t.Helper()
	data := readFile(t, "testdata/small.xml")
	for ; len(changes) > 0; changes = changes[2:] {
		if !bytes.Contains(data, []byte(changes[0])) {
			t.Fatalf("the fixture has no %q", changes[0])
		}
		data = bytes.Replace(data, []byte(changes[0]), []byte(changes[1]), 1)
	}
	return data
}

func between(t testing.TB, first, last string) string {
	text := string(small(t))
	return text[strings.Index(text, first) : strings.LastIndex(text, last)+len(last)]
}

func mustRead(t *testing.T, data []byte) *Archive {
	t.Helper()
	archive, notes, err := Read("in.xml", data, Options{})
	if err != nil || notes != nil {
		t.Fatal(err, notes)
	}
	return archive
}

func costOf(t *testing.T, data []byte, s *school.School, source *Archive, group string) int {
	t.Helper()
	solution, _, err := ReadSolution("in.xml", data, s, source, group)
	if err != nil {
		t.Fatal(err)
	}
	report := verify.Check(s, solution.Timetable)
	if !report.OK() || solution.Faults != nil || report.Score != -report.Penalty {
		t.Fatal(report.Findings, solution.Faults, report.Score)
	}
	return report.Penalty
}

// The costs come from evaluating each solution by the format's own definitions, with no school in between.
func TestPublishedSolutions(t *testing.T) {
	costs := map[string][]int{
		"BrazilInstance1": {42, 41}, "BrazilInstance2": {38, 5}, "BrazilInstance3": {98, 47, 24},
		"BrazilInstance4": {121, 78, 61, 51}, "BrazilInstance5": {225, 43, 26, 20, 19},
		"BrazilInstance6": {209, 60, 59, 35}, "BrazilInstance7": {330, 122, 84, 67, 57, 53},
	}
	for size := 4; size <= 8; size++ {
		costs[fmt.Sprint("ArtificialORLibrary-hdtt", size)] = []int{0}
	}
	for name, want := range costs {
		data := readFile(t, testenv.Shared(t, "xhstt/"+name+".xml"))
		archive := mustRead(t, data)
		var got []int
		for _, group := range archive.instance.document.Root.All("SolutionGroups", "SolutionGroup") {
			got = append(got, costOf(t, data, archive.School, archive, group.Attribute("Id")))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: costs %v, want %v", name, got, want)
		}
		if number, isBrazilian := strings.CutPrefix(name, "BrazilInstance"); isBrazilian {
			s, err := school.Parse(name, readFile(t, testenv.Shared(t, "schools/brazil-"+number+"-rules.json")))
			if err != nil {
				t.Fatal(err)
			}
			if cost := costOf(t, data, s, nil, ""); cost != slices.Min(want) {
				t.Errorf("%s: the last solution costs %d in the school's JSON", name, cost)
			}
		}
	}
}

func TestReadGivesTheSchool(t *testing.T) {
	var written bytes.Buffer
	if err := mustRead(t, small(t)).School.WriteJSON(&written); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`"days": ["Lunes", "Martes"]`, `"block_weight": 0`, `{"name": "T1", "unavailable": {"Martes": [1]}}`,
		`{"groups": ["Séptimo"], "subject": "Maths", "teachers": ["T2"], "hours": 3, "unavailable": {"Martes": [4]}}`,
		`{"subjects": ["Art", "Maths"], "measure": "runs", "per": "day", "max": 1}`,
		`{"teachers": ["T1", "T2"], "measure": "days", "per": "week", "max": 1, "weight": 9}`,
	} {
		if !strings.Contains(written.String(), want) {
			t.Errorf("no %s in\n%s", want, &written)
		}
	}
}

func TestUnsupportedConstraints(t *testing.T) {
	constraint := func(kind string, hard bool) string {
		return fmt.Sprintf(`<%[1]s><Required>%[2]v</Required><Weight>1</Weight><CostFunction>Quadratic</CostFunction><AppliesTo>`+
			`<EventGroups><EventGroup Reference="all"/></EventGroups></AppliesTo><Role>Lab</Role></%[1]s>`, kind, hard)
	}
	data := small(t, `<Resource Reference="c"/>`, `<Resource Reference="c"/><Resource><Role>Lab</Role></Resource>`,
		"</Constraints>", constraint("AssignResourceConstraint", true)+constraint("OrderEventsConstraint", true)+
			constraint("OrderEventsConstraint", true)+constraint("OrderEventsConstraint", false)+"</Constraints>")
	const hard, soft = ": 1 × AssignResourceConstraint, 2 × OrderEventsConstraint", ": 1 × OrderEventsConstraint"
	if _, _, err := Read("in.xml", data, Options{}); err == nil || !strings.Contains(err.Error(), hard+" (the file leaves open who") {
		t.Errorf("got %v", err)
	}
	_, notes, err := Read("in.xml", data, Options{IgnoreUnsupported: true})
	if err != nil || len(notes) != 2 || !strings.HasSuffix(notes[0].EN, hard) || !strings.HasSuffix(notes[1].ES, soft) {
		t.Errorf("got %v, %v", notes, err)
	}
}

func TestBadArchives(t *testing.T) {
	instance := between(t, "<Instance ", "</Instance>")
	for want, data := range map[string][]byte{
		"the file is empty":              nil,
		"the file is cut off":            small(t)[:900],
		"not XML":                        []byte(`{"version": 1}`),
		"begins with <fet>":              []byte(`<fet/>`),
		"line 5: the XML is damaged":     small(t, "</MetaData>", "</Meta>"),
		"goes on after":                  append(small(t), "<more/>"...),
		"limit of 32 levels":             small(t, "<Times>", strings.Repeat("<a>", 40)),
		"limit of 1500000 tags":          bytes.Repeat([]byte("<a/>"), 3_000_001),
		"holds no instance":              small(t, instance, ""),
		`--instance: "small", "other"`:   small(t, instance, instance+strings.Replace(instance, "small", "other", 1)),
		`Id "maht"; did you mean "maths`: small(t, `<Course Reference="maths"`, `<Course Reference="maht"`),
		`the Id "t1" is used twice`:      small(t, `Id="t2"`, `Id="t1"`),
		`from 1 up, not "dos"`:           small(t, "<Duration>2<", "<Duration>dos<"),
		"lacks its <Weight>":             small(t, "<Weight>1</Weight>", ""),
		"must be true or false":          small(t, "<Required>true", "<Required>yes"),
		"must follow one another":        small(t, `Lun 2</Name><Day Reference="Lun"`, `Lun 2</Name><Day Reference="Mar"`),
		"past the end of its day":        small(t, `<Course Reference="art"/>`, `<Time Reference="Lun4"/>`),
		"<Constraint> has no place":      small(t, "<Constraints>", "<Constraint>", "</Constraints>", "</Constraint>"),
	} {
		if _, _, err := Read("in.xml", data, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDeclaredEncoding(t *testing.T) {
	latin2 := mustRead(t, small(t, "UTF-8", "ISO-8859-2", "Séptimo", "\xa3\xf3d\xbc"))
	if name := latin2.School.Groups[0].Name; name != "Łódź" {
		t.Errorf("got %q", name)
	}
	if stale := mustRead(t, small(t, "UTF-8", "windows-1252")); !reflect.DeepEqual(stale.School, mustRead(t, small(t)).School) {
		t.Error("a stale declaration changed the school")
	}
}

func TestTwoSinglesAreNoDouble(t *testing.T) {
	const want = `[art: SpreadEventsConstraint "spread" is off by 1, first on Lunes, period 1]`
	data := small(t, `<Event Reference="a&amp;m"><Time Reference="Lun1"/></Event>`,
		`<Event Reference="a&amp;m"><Duration>1</Duration><Time Reference="Lun1"/></Event>`+
			`<Event Reference="a&amp;m"><Duration>1</Duration><Time Reference="Lun2"/></Event>`)
	archive := mustRead(t, data)
	solution, _, err := ReadSolution("in.xml", data, archive.School, archive, "")
	if err != nil || fmt.Sprint(solution.Verdict.Faults) != want {
		t.Errorf("got %+v, %v", solution, err)
	}
	if solution, _, err = ReadSolution("in.xml", data, archive.School, nil, ""); err != nil || fmt.Sprint(solution.Faults) != want {
		t.Errorf("with a school from another format, got %+v, %v", solution, err)
	}
}

func TestSolutionOfAnotherVersion(t *testing.T) {
	renamed := mustRead(t, small(t, `<Event Id="m">`, `<Event Id="maths-2">`))
	if cost := costOf(t, small(t), renamed.School, renamed, ""); cost != 9 {
		t.Errorf("cost %d, want 9", cost)
	}
	archive := mustRead(t, small(t))
	if cost := costOf(t, small(t, between(t, "<Instances>", "</Instances>"), ""), archive.School, archive, ""); cost != 9 {
		t.Errorf("cost %d from an archive of solutions alone, want 9", cost)
	}
	if _, _, err := ReadSolution("in.xml", small(t), archive.School, archive, "x"); err == nil || !strings.Contains(err.Error(), `"first"`) {
		t.Errorf("got %v", err)
	}
}

func TestWriteAddsTheLastSolution(t *testing.T) {
	original := mustRead(t, small(t))
	timetable := &school.Timetable{Placements: []school.Placement{
		original.School.Lessons[0].At("Lunes", 4), original.School.Lessons[0].At("Martes", 3),
		original.School.Lessons[1].At("Lunes", 1), original.School.Lessons[1].At("Lunes", 2), original.School.Lessons[1].At("Martes", 1),
	}}
	groups := between(t, "<SolutionGroups>", "</SolutionGroups>")
	for _, instead := range []string{groups, "", "<SolutionGroups/>", "<SolutionGroups></SolutionGroups>"} {
		data := small(t, groups, instead)
		for _, id := range []string{"horario", "horario-2"} {
			var written bytes.Buffer
			if err := mustRead(t, data).Write(&written, timetable, time.Time{}); err != nil {
				t.Fatal(err)
			}
			data = written.Bytes()
			if costOf(t, data, original.School, nil, "") != 19 || costOf(t, data, original.School, nil, id) != 19 ||
				bytes.Count(data, []byte("<SolutionGroups")) != 1 || !bytes.Contains(data, []byte(between(t, "<?xml", "</Instances>"))) {
				t.Fatalf("wrote\n%s", data)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(small(f))
	for seed := range 5 {
		f.Add([]byte(newToy(seed).xml.String()))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		archive, _, err := Read("in.xml", data, Options{IgnoreUnsupported: true})
		if err != nil {
			return
		}
		solution, _, err := ReadSolution("in.xml", data, archive.School, archive, "")
		if err != nil {
			solution = &Solution{Timetable: &school.Timetable{}}
		}
		verify.Check(archive.School, solution.Timetable)
		var written bytes.Buffer
		if archive.Write(&written, solution.Timetable, time.Time{}) != nil {
			return
		}
		again, _, err := Read("out.xml", written.Bytes(), Options{IgnoreUnsupported: true})
		if err != nil || !reflect.DeepEqual(again.School, archive.School) {
			t.Fatalf("what was written reads as another school: %v", err)
		}
	})
}
