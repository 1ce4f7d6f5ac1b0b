package files_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"horario/files"
	"horario/school"
	"horario/solve"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, name string) *files.File {
	t.Helper()
	file, _, err := files.Open(name, files.Options{})
	must(t, err)
	return file
}

func openTimetable(t *testing.T, file *files.File, name string) *school.Timetable {
	t.Helper()
	given, _, err := file.OpenTimetable(name, "")
	must(t, err)
	return given.Timetable
}

func TestATimetableIsSavedInEveryFormat(t *testing.T) {
	file := open(t, released("archive.school.xml"))
	timetable := openTimetable(t, file, released("archive.timetable.json"))
	folder := t.TempDir()
	for _, extension := range []string{".json", ".xlsx", ".csv", ".tsv", ".fet", ".xml"} {
		name := filepath.Join(folder, "t"+extension)
		_, err := file.SaveTimetable(name, timetable, files.Report{})
		if must(t, err); !slices.Equal(hoursOf(openTimetable(t, file, name)), hoursOf(timetable)) {
			t.Errorf("%s gives other hours", name)
		}
	}
	shown := files.Report{Language: school.Spanish, For: []string{"6A"}, Bells: "8:00-9:00,9:00-10:00", Term: "2027-02-01..2027-03-01"}
	for extension, want := range map[string]string{".html": `lang="es"`, ".txt": "1 bloque", ".ics": "UNTIL=20270"} {
		name := filepath.Join(folder, "t"+extension)
		_, err := file.SaveTimetable(name, timetable, shown)
		must(t, err)
		if text, _ := os.ReadFile(name); !strings.Contains(string(text), want) {
			t.Errorf("%s has no %q", name, want)
		}
	}
}

func TestAChangeToTheSchoolIsSavedAndTheEarlierOneKept(t *testing.T) {
	folder := t.TempDir()
	for _, extension := range []string{".json", ".xlsx", ".csv", ".tsv", ".fet"} {
		name := filepath.Join(folder, "s"+extension)
		_, err := open(t, released("paper.school.json")).Save(name, "")
		must(t, err)
		file := open(t, name)
		file.School.Lessons[0].Hours--
		notes, err := file.Save(name, "")
		must(t, err)
		kept := filepath.Join(folder, "s.earlier"+extension)
		if len(notes) == 0 || !strings.HasSuffix(notes[len(notes)-1].EN, kept) {
			t.Errorf("%s: the notes are %v", name, notes)
		}
		if now, before := open(t, name).School.Lessons[0].Hours, open(t, kept).School.Lessons[0].Hours; now != 2 || before != 3 {
			t.Errorf("%s has %d hours, and had %d", name, now, before)
		}
	}
}

func TestAResultClaimsNoMoreThanItsFileAllows(t *testing.T) {
	archive, err := os.ReadFile(released("archive.school.xml"))
	must(t, err)
	const leftOut = `<OrderEventsConstraint Id="Order"><Name>Order</Name><Required>false</Required><Weight>1</Weight>
		<CostFunction>Linear</CostFunction><AppliesTo><EventPairs><EventPair><FirstEvent Reference="Art"/><SecondEvent Reference="Music"/>
		<MinSeparation>50</MinSeparation></EventPair></EventPairs></AppliesTo></OrderEventsConstraint></Constraints>`
	name := filepath.Join(t.TempDir(), "s.xml")
	must(t, os.WriteFile(name, []byte(strings.Replace(string(archive), "</Constraints>", leftOut, 1)), 0o600))
	file := open(t, name)
	result, err := solve.Solve(t.Context(), file.School, solve.Options{Workers: 1})
	must(t, err)
	_, err = file.SaveTimetable(name+".json", result, files.Report{Solved: true})
	must(t, err)
	saved, _, err := file.OpenTimetable(name+".json", "")
	must(t, err)
	if result.Status != school.Optimal || file.Qualify(result).Status != school.Feasible || saved.Status != school.Feasible {
		t.Errorf("%s is qualified as %s, and saved as %s", result.Status, file.Qualify(result).Status, saved.Status)
	}
	if !saved.Verdict.OK() || len(saved.Remarks) == 0 {
		t.Errorf("the findings are %v, and the remarks %v", saved.Verdict.Findings, saved.Remarks)
	}
}

func TestRefusals(t *testing.T) {
	name := filepath.Join(t.TempDir(), "s.json")
	_, _, missing := files.Open(name, files.Options{})
	_, err := open(t, released("paper.school.json")).Save(name, "")
	must(t, err)
	file := open(t, name)
	_, own := file.SaveTimetable(name, &school.Timetable{}, files.Report{})
	_, unknown := file.Save(name+".doc", "")
	file.School.Lessons[0].Groups = []string{"9Z"}
	_, invalid := file.Save(name, "")
	for want, err := range map[string]error{"no such file": missing, "destroy the input": own, "must end in": unknown, "9Z": invalid} {
		if fault, ok := errors.AsType[*school.Error](err); !ok || !strings.Contains(fault.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
