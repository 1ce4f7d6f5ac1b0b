package xhstt

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"horario/internal/format/xmltree"
	"horario/internal/testing/testenv"
	"horario/verify"
)

// refusals has the cause for which each of the archive's schools is refused, if it is.
var refusals = map[string]string{
	"AU-BG-98.xml": "leaves open who teaches", "AU-SA-96.xml": "leaves open who teaches", "AU-TE-99.xml": "leaves open who teaches",
	"ZA-LW-09.xml": "does not fit a week of days and periods", "ZA-WD-09.xml": "run on into the next day",
}

// costs.tsv has a row for each published solution, in its archive's order: file, group, hard cost and soft cost.
func TestPublishedSchoolsAndTheirCosts(t *testing.T) {
	rows := map[string][][]string{}
	for _, row := range strings.Split(strings.TrimSpace(string(readFile(t, testenv.Shared(t, "xhstt/costs.tsv")))), "\n")[1:] {
		cells := strings.Split(row, "\t")
		rows[cells[0]] = append(rows[cells[0]], cells)
	}
	if len(rows) < 40 {
		t.Errorf("only %d schools", len(rows))
	}
	for file, rows := range rows {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			document, err := xmltree.Parse(file, readFile(t, testenv.Shared(t, "xhstt/"+file)), rootName)
			if err != nil {
				t.Fatal(err)
			}
			archive, notes, err := read(document, Options{})
			if cause := refusals[file]; cause == "" && (err != nil || notes != nil || !archive.LeftOut.Whole()) ||
				cause != "" && !strings.Contains(fmt.Sprint(err), cause) {
				t.Fatal(err, notes)
			}
			if err != nil {
				if archive, _, err = read(document, Options{IgnoreUnsupported: true}); (err != nil) != (file == "ZA-LW-09.xml") {
					t.Fatal(err)
				}
			}
			for i, solution := range document.Root.All("SolutionGroups", "SolutionGroup", "Solution") {
				if archive != nil {
					checkPublished(t, archive, solution, rows[i])
				}
			}
		})
	}
}

// checkPublished holds a solution's costs against the judge's and, if the school is whole, against verify's.
func checkPublished(t *testing.T, archive *Archive, solution *xmltree.Element, row []string) {
	t.Helper()
	in := archive.instance
	pieces, err := in.readPieces(in.document, solution)
	if err != nil || grammar.Unknowns(solution, "solution") != nil {
		t.Fatalf("%s: %v", row, err)
	}
	v := in.judge(pieces, in.constraints)
	if fmt.Sprint(v.HardCost) != row[2] || fmt.Sprint(v.Cost) != row[3] || v.Unjudged.EN != "" || in.misfits(pieces) != nil {
		t.Errorf("%s: costs %d and %d; %s %v", row, v.HardCost, v.Cost, v.Unjudged, in.misfits(pieces))
	}
	if !archive.LeftOut.Whole() {
		return
	}
	timetable := in.timetableOf(pieces, archive.School)
	report := verify.Check(archive.School, timetable)
	if report.OK() != (v.HardCost == 0) {
		t.Errorf("%s: verify finds %.500s", row, fmt.Sprint(report.Findings))
	}
	if !report.OK() {
		return
	}
	recut := slices.ContainsFunc(in.events.list, func(e *event) bool { return e.way == byLongest })
	if report.Penalty > v.Cost || report.Penalty < v.Cost && !recut {
		t.Errorf("%s: a penalty of %d", row, report.Penalty)
	}
	if again, judged := archive.Judge(timetable); !judged || again.HardCost > 0 || again.Cost != report.Penalty {
		t.Errorf("%s: a penalty of %d is written at costs of %d and %d", row, report.Penalty, again.HardCost, again.Cost)
	}
}
