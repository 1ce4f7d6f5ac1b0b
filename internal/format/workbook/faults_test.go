package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"horario/instances"
	"horario/school"
)

func assertRefused(t *testing.T, data []byte, want string) {
	t.Helper()
	_, _, err := Read("file", data, Options{})
	faults, _ := errors.AsType[school.Errors](err)
	if len(faults) == 0 || !strings.HasPrefix(faults[0].Error(), "file: ") || !strings.Contains(faults[0].Error(), want) {
		t.Errorf("got %.300v\nwant %s", err, want)
	} else if all := faults.Error() + faults.In(school.Spanish); strings.Contains(all, "%!") || strings.Contains(all, "lessons[") {
		t.Errorf("not for a user's eyes: %s", all)
	}
}

func TestFaultsInATable(t *testing.T) {
	for want, table := range map[string]string{
		`D3: "4,5" is not a whole number`:                edited("|4", "|4,5"),
		`D3: "1.000" is not a whole number`:              edited("|4", "|1.000"),
		`D3: "4+1" is not a whole number`:                edited("|4", "|4+1"),
		"D3: must be at least 1, not -4":                 edited("|4", "|-4"),
		"D3: the hours are missing":                      edited("|4", "|"),
		"A4: the group is missing":                       edited("6A|Arte", "|Arte"),
		"B4: the subject is missing":                     edited("Arte", ""),
		"A7: the group is missing":                       cleanTable + "\n|||7",
		"row 7: an earlier lesson has the same":          cleanTable + "\n6b|inglés|Luis|1",
		`C3: "Luis" is listed twice`:                     edited("Luis|4", "Luis; luis|4"),
		`A3: "*" cannot be a name`:                       edited("6A|Inglés", "*|Inglés"),
		`row 1: the column "Hours" is missing`:           edited("hours", "time"),
		`C1: the heading "Materia" means the same as`:    "Curso|Asignatura|Materia|Horas\n6|Arte|Dibujo|2",
		"no row has the headings Group, Subject":         "6A|Arte|Luis|2",
		"there are no lessons under the headings":        "group|subject|teacher|hours",
		"this is a timetable, not a school":              "day|period|group|subject\nMon|1|6A|Art",
		`A3: this blank may mean "Ana", as above, or no`: "teacher|group|subject|hours\nAna|6A|Art|2\n|6B|Art|2",
		`D2: cannot read "Sun 1"`:                        "group|subject|hours|fixed\n6A|Art|2|Mon 1; Sun 1",
		"would take 80 periods a day":                    edited("|4", "|393"),
	} {
		assertRefused(t, asCSV(table, ";"), want)
		assertRefused(t, saved(t, book(t, "Load", table)), want)
	}
}

func TestAnUnquotedCommaIsNeverMisread(t *testing.T) {
	for _, text := range []string{
		"group,subject,teacher,hours\n6A,Art,Núñez, Ana,4",
		"group,subject,hours,teacher\n6A,Art,4,Núñez,Ana",
		"group,subject,hours,teacher,notes\n6A,Art,4,Núñez, Ana,",
		"group,subject,teacher,hours\n6A,Art,Ana,4,5",
	} {
		assertRefused(t, []byte(text), `a cell with "," in it must stand in quotation marks, as in "a, b"`)
	}
}

func TestFaultsInAWorkbookNameTheirCell(t *testing.T) {
	template := written(t, everything(t), school.English)
	for _, test := range []struct {
		sheet, cell string
		value       any
		want        string
	}{
		{"Settings", "A3", "Colour", `"Colour" is not one of`},
		{"Settings", "A6", "Days", `"Days" is set twice`},
		{"Settings", "B4", "Mon; mon", `the day "mon" is listed twice`},
		{"Settings", "B5", 61, "a day has from 1 to 60 periods"},
		{"Settings", "B6", "2.4", "cannot read"},
		{"Settings", "B6", 9, "there is no period 9"},
		{"Settings", "B10", -1, "must be at least 0"},
		{"Settings", "B11", "yes", "this says that each subject is its own teacher"},
		{"Settings", "B12", 3, "the file is of version 3"},
		{"Teachers", "A5", "núñez, ana", `"núñez, ana" is already in A4`},
		{"Teachers", "A4", "", "the name is missing"},
		{"Teachers", "C5", 1, `"1" is not a mark`},
		{"Teachers", "H5", "x", "period 7 is marked"},
		{"Teachers", "AZ5", "x", "this x has no day"},
		{"Rooms", "B4", 0, "must be at least 1"},
		{"Rooms", "B5", 2_000_000_000, "2000000000 is above the limit"},
		{"Lessons", "A3", time.Date(2027, 1, 6, 0, 0, 0, 0, time.UTC), "the spreadsheet has made this a date or a time (2027-01-06)"},
		{"Lessons", "C5", "Nunez, Ana", `"Nunez, Ana" differs only in its accents`},
		{"Lessons", "I3", "Mon: 9", "there is no period 9"},
		{"Lessons", "K3", 3, "4 h cannot be split"},
		{"Lessons", "M5", "sport", `"sport" is listed twice`},
		{"Rules", "A4", "Luiz", `unknown teacher "Luiz"; did you mean "Luis"?`},
		{"Rules", "H5", "holes", `"holes" is not one of: hours, days, gaps`},
		{"Rules", "I5", "week", `"longest run" can be limited only per day`},
		{"Rules", "K5", "few", `"few" is not a whole number`},
		{"Rules", "D3", "holes", `"holes" is not one of: not in these periods, only in`},
		{"Rules", "E3", 2, `the rule "no gaps" takes no number`},
		{"Rules", "F3", "4, 5", `the rule "no gaps" takes no periods`},
		{"Rules", "K3", 1, "the rule is picked from the list, so this cell must be blank"},
		{"Rules", "E5", 1, "a rule with a measure has its limits under"},
		{"Rules", "M4", "once", "a cost needs a weight"},
		{"Settings", "B7", "7:00-7:50", "give one range of times for each period"},
		{"Lessons", "F4", "2+2", "the sessions add up to 4 h"},
		{"Lessons", "F4", "two and one", "cannot read"},
		{"Lessons", "G4", "Options", `no other lesson has "Options" here`},
		{"Lessons", "E4", "Lab + Lab", "the lesson names the room"},
		{"Lessons", "E4", "Lab or Gym and Hall", `"Lab or Gym and Hall" names several rooms`},
		{"Links", "D3", -1, "must be at least 0"},
		{"Incompatible", "B3", "Fisics", `no lesson has the subject "Fisics"`},
		{"Links", "B3", "chess", `no lesson has the id "chess"`},
		{"Links", "C4", 2, "only "},
	} {
		file, err := excelize.OpenReader(bytes.NewReader(template))
		must(t, err)
		must(t, file.SetCellValue(test.sheet, test.cell, test.value))
		assertRefused(t, saved(t, file), fmt.Sprintf("sheet %q, cell %s: %s", test.sheet, test.cell, test.want))
	}
}

func TestFaultsAmongSheets(t *testing.T) {
	const hours = "|6A|6B\nArt|2|3\nMusic|1|1"
	for want, sheets := range map[string][]string{
		`"2027": this sheet and "2026" both hold lessons`: {"2026", cleanTable, "2027", cleanTable},
		`"T": this sheet and "Lessons" hold the same`:     {"Lessons", cleanTable, "T", hours},
		`"Rules", row 2: a rule needs a min`:              {"Lessons", cleanTable, "Rules", "Groups|Measure|Per|Max\nall|gaps|day"},
		`"Rules", row 2: say whom`:                        {"Lessons", cleanTable, "Rules", "Groups|Rule|Weight\n|no gaps|1"},
		`"Splits", cell B2: name its parts`:               {"Lessons", cleanTable, "Splits", "Group|Parts\n6A|One, Two"},
		`"Splits", cell B3: "One" is already`:             {"Lessons", cleanTable, "Splits", "Group|Parts\n6A|One; Two\n6B|One; Two"},
		`"Splits", cell A3: "One" is a part of`:           {"Lessons", cleanTable, "Splits", "Group|Parts\n6A|One; Two\nOne|a; b"},
		`"6A Frnch" seems to be a part of "6A"`: {
			"Lessons", cleanTable + "\n6A Frnch|Art|Luis|1", "Splits", "Group|Parts\n6A|6A French; 6A German"},
		`"Groups", cell A2: "One" is a part of`: {
			"Lessons", cleanTable, "Splits", "Group|Parts\n6A|One; Two", "Groups", "Group|Mon 1\nOne|x"},
		`"Rooms", cell A2: a room is free or`:        {"Lessons", cleanTable, "Rooms", "Room|Mon 1\nLab|?"},
		`"Schedules", cell B2: "Someday" is not`:     {"Lessons", cleanTable, "Schedules", "Groups|Days|Periods\n6A|Someday|1-2"},
		`"Schedules", cell A2: unknown group`:        {"Lessons", cleanTable, "Schedules", "Groups|Periods\n9Z|1-2"},
		`there is no sheet "Lessons"`:                {"Teachers", "Name\nAna"},
		`"Teachers", row 1: there are marks, but no`: {"Lessons", cleanTable, "Teachers", "Name|Monday\nLuis|x"},
		`"Teachers", cell B3: the day of this column`: {
			"Lessons", cleanTable, "Settings", "Days|A; B", "Teachers", "Name|C\n|1|2\nLuis|x"},
		`"T": the matrix needs names`:              {"T", "2|3\n1|1"},
		`"T", cell B3: "many" is not a whole`:      {"T", "|6A\nArt|2\nMusic|many"},
		`"T", cell C1: "6 a" is already in B1`:     {"T", "|6A|6 a\nArt|2|2"},
		`"T", cell B3: an earlier lesson`:          {"T", "|6A\nArt|2\nart|1"},
		`"I", cell B1: no lesson has the subject`:  {"T", hours, "I", "|Musik\nArt|1"},
		`"I", cell B2: write 1 or 0, not 2`:        {"T", hours, "I", "|Music\nArt|2"},
		`"IH", cell C2: write 1 if the subject`:    {"T", hours, "IH", "|Mon 1|Mon 2|Mon 3\nArt|1||0"},
		`"IH", row 1: the 3 numbered columns`:      {"T", hours, "IH", "|1|2|3\nArt|1|1|0"},
		`"IH", row 1: the matrix IH needs one col`: {"T", hours, "IH", "|Mon 1|Mon 2|Tue 1\nArt|1|1|0"},
	} {
		assertRefused(t, saved(t, book(t, sheets...)), want)
	}
}

func TestLimits(t *testing.T) {
	rows := func(count int, row string) []byte {
		return []byte("group,subject,hours,unavailable\n" + strings.Repeat(row+"\n", count))
	}
	assertRefused(t, rows(2*school.MaxLessons+1, "a,b,1"), "past the limit of 50000 lessons")
	assertRefused(t, rows(100, strings.Repeat("a;", 6000)+",b,1,"), "past the limit of 500000 names")
	assertRefused(t, rows(200, strings.Repeat("a", 30_000)+",b,1,"), "past the limit of 4 MB of names")
	assertRefused(t, append(rows(1, strings.Repeat("a", 30_000)+",b,1,"), strings.Repeat(",c,1,\n", 200)...), "4 MB of names")
	assertRefused(t, rows(100, "a,b,1,"+strings.Repeat("Mon 1-60;", 1100)), "past the limit of 6000000 listed periods")

	_, _, err := Read("file", rows(5000, "a,b,c"), Options{})
	if faults, _ := errors.AsType[school.Errors](err); len(faults) != school.MaxErrors+1 {
		t.Errorf("got %d errors", len(faults))
	}

	s := cleanSchool()
	for i := range 40 {
		name := fmt.Sprint(i, strings.Repeat("a", 900))
		s.Groups, s.Lessons[0].Groups = append(s.Groups, school.Resource{Name: name}), append(s.Lessons[0].Groups, name)
	}
	roundTrip(t, s, school.English)
	lessonsRoundTrip(t, s, school.English)
}

func TestWhatIsWrittenIsAKnownWord(t *testing.T) {
	lists := [][]*term{
		sheetTerms, lessonColumns, ruleColumns, pairColumns, linkColumns, settingColumns, settingTerms, measureTerms,
		windowColumns, roomColumns, splitColumns, scheduleColumns, plainTerms, costTerms, spanTerms, linkTerms, weekdays,
		{&yes, &no, &everyone, &nobody, &never, &nameColumn, &countColumn},
	}
	for _, terms := range lists {
		for _, word := range terms {
			if lookUp(word.en, terms) != word || lookUp(word.es, terms) != word {
				t.Errorf("%s or %s is read as another word", word.en, word.es)
			}
			const excelsLimit = 255
			if tip := meaning(word); max(len(tip.EN), len(tip.ES)) > excelsLimit {
				t.Errorf("the tip of %s is too long", word.en)
			}
		}
	}
}

func TestTheTemplateHasDropDowns(t *testing.T) {
	file, err := excelize.OpenReader(bytes.NewReader(written(t, instances.Example(), school.Spanish)))
	must(t, err)
	sources := map[string]string{"Clases": "'Docentes'!$A$4:", "Reglas": "huecos", "Docentes": "?"}
	for sheet, source := range sources {
		lists, err := file.GetDataValidations(sheet)
		must(t, err)
		if !slices.ContainsFunc(lists, func(list *excelize.DataValidation) bool { return strings.Contains(list.Formula1, source) }) {
			t.Errorf("%s has no drop-down of %s", sheet, source)
		}
	}
}
