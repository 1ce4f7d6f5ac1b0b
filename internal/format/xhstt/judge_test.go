package xhstt

import (
	"fmt"
	"strings"
	"testing"
)

func verdictOn(t *testing.T, changes ...string) (*Archive, *Verdict) {
	t.Helper()
	data := small(t, changes...)
	archive, _, err := Read("in.xml", data, Options{})
	if err != nil {
		t.Fatal(err)
	}
	solution, _, err := ReadSolution("in.xml", data, archive.School, archive, "")
	if err != nil {
		t.Fatal(err)
	}
	return archive, solution.Verdict
}

func TestWhatIsReachedTwiceCostsTwice(t *testing.T) {
	const teachers = `<AppliesTo><Resources><Resource Reference="t1"/><Resource Reference="t2"/>`
	twice := []string{teachers, teachers + `<Resource Reference="t2"/>`}
	archive, verdict := verdictOn(t, twice...)
	if penalty := costOf(t, small(t, twice...), archive.School, archive, ""); verdict.Cost != 18 || penalty != 18 {
		t.Errorf("the cost is %d and the penalty %d, not 18", verdict.Cost, penalty)
	}
}

func TestSolutionsThatContradictTheirEvents(t *testing.T) {
	const single = `<Duration>1</Duration><Time Reference="Lun3"/>`
	for want, changes := range map[string][]string{
		"its pieces last 4 in all": {single, `<Duration>2</Duration><Time Reference="Lun3"/>`},
		`"assign" is off by 1`:     {`<Event Reference="m">` + single + `</Event>`, ""},
		"preassigned to Martes":    {`<Course Reference="art"/>`, `<Course Reference="art"/><Time Reference="Mar2"/>`},
		"T1 cannot take the role": {
			`<Resource Reference="t2"/>`, `<Resource Reference="t2"><Role>R</Role></Resource>`,
			single, single + `<Resources><Resource Reference="t1"><Role>R</Role></Resource></Resources>`,
		},
	} {
		if _, verdict := verdictOn(t, changes...); !strings.Contains(fmt.Sprint(verdict.Faults), want) {
			t.Errorf("want %q in %v", want, verdict.Faults)
		}
	}
}

func TestUnknownPartsAreNamed(t *testing.T) {
	for want, changes := range map[string][]string{
		"<Spread> in <Event> (line 25)":         {"<Name>Art</Name>", "<Name>Art</Name><Spread/>"},
		"the attribute Busy of <Time>":          {`<Time Id="Lun1"`, `<Time Busy="1" Id="Lun1"`},
		"more than one <Duration> in <Event>":   {"<Name>Art</Name>", "<Name>Art</Name><Duration>2</Duration>"},
		"<Odd> in <Resource>":                   {`"t1"/></Resources></AppliesTo>`, `"t1"><Odd/></Resource></Resources></AppliesTo>`},
		"<Odd> in <HighSchoolTimetableArchive>": {"<Instances>", "<Odd/><Instances>"},
	} {
		archive, notes, err := Read("in.xml", small(t, changes...), Options{})
		if err != nil || !strings.Contains(fmt.Sprint(notes), want) || !strings.Contains(archive.LeftOut.Unknown.EN, want) {
			t.Errorf("want %q, got %v, %v", want, notes, err)
		}
	}
	archive, notes, err := Read("in.xml", small(t, "<MetaData>", `<MetaData><Licence/>`,
		"<HighSchoolTimetableArchive>", `<HighSchoolTimetableArchive xmlns:xsi="x" xsi:noNamespaceSchemaLocation="y">`), Options{})
	if err != nil || len(notes) != 1 || !archive.LeftOut.Whole() {
		t.Errorf("what bears on no cost gives %v, %v", notes, err)
	}
	odd := small(t, `<Time Reference="Lun1"/></Event>`, `<Time Reference="Lun1"/><Room/></Event>`)
	_, notes, _ = ReadSolution("in.xml", odd, archive.School, archive, "")
	if !strings.Contains(fmt.Sprint(notes), "<Room> in <Event>") {
		t.Errorf("got %v", notes)
	}
}
