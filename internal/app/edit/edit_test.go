package edit

import (
	"slices"
	"strings"
	"testing"

	"horario/internal/app/project"
	"horario/internal/format/workbook"
	"horario/school"
)

func example() *project.State {
	return &project.State{School: workbook.Template(school.English), Hours: []project.Hour{{Lesson: 9, Slot: project.Slot{Day: 4, Period: 6}}}}
}

func apply(t *testing.T, state *project.State, changes ...Change) *project.State {
	t.Helper()
	for _, c := range changes {
		var err error
		if state, _, _, err = Apply(state, c); err != nil {
			t.Fatalf("%+v: %v", c, err)
		}
	}
	return state
}

func typed(table string, row int, column, text string) Change {
	return Change{Do: "type", Table: table, Row: row, Column: column, Text: text}
}

func TestRetypingACellChangesNothing(t *testing.T) {
	state := example()
	for key, table := range Show(state).Tables {
		for row, cells := range table.Rows {
			for i, column := range table.Columns {
				if after := apply(t, state, typed(key, row, column.Key, cells[i])); project.Digest(after.School) != project.Digest(state.School) {
					t.Errorf("%s, row %d, %s: %q changed the school", key, row, column.Key, cells[i])
				}
			}
		}
	}
}

func TestRenamingAndRemovingLeaveNoFault(t *testing.T) {
	state := example()
	for _, kind := range []string{groups, teachers, subjects, rooms, "lessons"} {
		for row := range Show(state).Tables[kind].Rows {
			changes := []Change{{Do: "remove", Table: kind, Row: row}}
			if kind != "lessons" {
				changes = append(changes, typed(kind, row, "name", "Another"))
			}
			for _, c := range changes {
				after := apply(t, state, c)
				if faults := Show(after).Faults; len(faults) > 0 {
					t.Errorf("%+v: %+v", c, faults)
				}
				if len(after.Hours) > 0 && after.School.Lessons[after.Hours[0].Lesson].Hours != state.School.Lessons[9].Hours {
					t.Errorf("%+v gave the timetable's hour to another lesson", c)
				}
			}
		}
	}
}

func TestTheWeekCarriesItsMarks(t *testing.T) {
	state := apply(t, example(), Change{Do: "paint", Table: teachers, Mark: RatherNot, Slots: []project.Slot{{Day: 4, Period: 1}}},
		typed("settings", 0, "days", "Tue, Wed, Thu, Fri"), typed("settings", 0, "days", "A; B; C; D"))
	if got := Show(state).Marks[teachers][0]; strings.Index(got, "?") != 18 || state.Hours[0].Day != 3 {
		t.Errorf("marks %s, hours %+v", got, state.Hours)
	}
	if state = apply(t, state, typed("settings", 0, "periods", "5")); len(state.Hours) > 0 || len(Show(state).Faults) > 0 {
		t.Errorf("hours %+v, faults %+v", state.Hours, Show(state).Faults)
	}
}

func TestASlipLeavesNoTeacherBehind(t *testing.T) {
	state := apply(t, example(), typed("lessons", 0, teachers, "Acsota"), typed("lessons", 0, teachers, "acosta"))
	if names := Show(state).Names[teachers]; !slices.Equal(names, Show(example()).Names[teachers]) {
		t.Errorf("teachers: %v", names)
	}
}

func TestAHalfFilledRowHasFaultsAtItsCells(t *testing.T) {
	var got []string
	for _, fault := range Show(apply(t, &project.State{School: Empty(school.English)}, typed("lessons", 0, groups, "6A"))).Faults {
		got = append(got, fault.Column+": "+fault.Cause.EN)
	}
	if want := []string{"subject: the subject is missing", "hours: the hours are missing"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
