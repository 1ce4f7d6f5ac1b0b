package edit

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"horario/internal/app/project"
	"horario/internal/format/table"
	"horario/internal/format/workbook"
	"horario/internal/report/reporttest"
	"horario/internal/testing/tiny"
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

// examples returns the template, and schools that have every key between them, each with a timetable if it has any.
func examples(t *testing.T) []*project.State {
	states := []*project.State{example(), {School: reporttest.Campus(t)}}
	count := 25
	if testing.Short() { // as under the race detector, to which more schools show nothing new
		count = 3
	}
	for seed := range count {
		state := &project.State{School: tiny.School(seed, tiny.General)}
		if best, feasible := tiny.Best(state.School); feasible {
			state.Hours, _ = project.HoursOf(state.School, best.Placements())
		}
		states = append(states, state)
	}
	return states
}

func TestRetypingACellOrAFormChangesNothing(t *testing.T) {
	for _, state := range examples(t) {
		retype(t, state)
		view := Show(state)
		var changes []Change
		for row, rule := range view.Rules {
			changes = append(changes, Change{Do: "rule", Row: row, Rule: rule.Form})
		}
		for row, link := range view.Links {
			changes = append(changes, Change{Do: "link", Row: row, Link: link.Form})
		}
		for _, c := range changes {
			if project.Digest(apply(t, state, c).School) != project.Digest(state.School) {
				t.Errorf("%+v changed the school", c)
			}
		}
	}
}

func TestNewNamesKeepTheScore(t *testing.T) {
	for _, state := range examples(t)[2:] {
		after, view := apply(t, state, typed("settings", 0, "days", strings.Join(state.School.Days, "+; ")+"+")), Show(state)
		for _, kind := range []string{groups, teachers, subjects, rooms} {
			for row := range view.Tables[kind].Rows {
				after = apply(t, after, typed(kind, row, "name", view.Names[kind][row]+" + x"))
			}
		}
		for row := range state.School.Lessons {
			after = apply(t, after, typed("lessons", row, "id", fmt.Sprint("new ", row)))
		}
		was, now := state.Timetable(), after.Timetable()
		if faults := Show(after).Faults; len(faults) > 0 || now.Status != was.Status || was.Score != nil && *now.Score != *was.Score ||
			len(after.School.Rules) != len(state.School.Rules) || len(after.School.Links) != len(state.School.Links) {
			t.Errorf("%+v became %+v, with the faults %+v", was, now, faults)
		}
		retype(t, after)
	}
}

func TestRemovingAnythingLeavesNoFault(t *testing.T) {
	for i, state := range examples(t) {
		view := Show(state)
		changes := []Change{typed("settings", 0, "days", table.JoinNames(state.School.Days[min(1, len(view.Days)-1):]))}
		if state.School.Weeks > 1 {
			changes = nil
		}
		for kind, rows := range map[string]int{rooms: len(state.School.Rooms), "lessons": len(view.Lessons), "windows": len(view.Windows),
			subjects: len(view.Names[subjects]), teachers: len(state.School.Teachers)} {
			for row := range rows {
				changes = append(changes, Change{Do: "remove", Table: kind, Row: row})
			}
		}
		for _, c := range changes {
			if faults := Show(apply(t, state, c)).Faults; len(faults) > 0 {
				t.Errorf("school %d, %s %d: %+v", i, c.Table, c.Row, faults)
			}
		}
	}
}

func TestTagsBuildingsAndWhatRoomsTakeUpAreEdited(t *testing.T) {
	start := &project.State{School: reporttest.Campus(t), Hours: []project.Hour{{Lesson: 2, Slot: project.Slot{Period: 1}}}}
	state := apply(t, start, typed("lessons", 0, tags, "PRACTICAL"), typed("lessons", 4, tags, "demanding"),
		typed(rooms, 4, "building", "north"),
		typed(rooms, 4, "takes", `Left or Right + "A + B"`), typed("lessons", 2, "room_optional", "x"))
	s := state.School
	got := fmt.Sprintf("%q %q %q %q %q %q", s.Lessons[0].Tags, s.Rules[4].Of.Tags, s.Rooms[4].Building, s.Rooms[4].Takes, s.Lessons[2].Rooms,
		state.Hours[0].Rooms(s))
	if want := `["practical"] ["demanding"] "North" [["Left" "Right"] ["A + B"]] ["Gym"] ["Left" "A + B" "Gym"]`; got != want {
		t.Errorf("got %s, with the faults %+v", got, Show(state).Faults)
	}
	state, _, notes, err := Apply(state, typed("lessons", 4, tags, ""))
	if err != nil || len(state.School.Rules) != 5 || len(notes) != 1 || notes[0].EN != "Removed with it: 1 rule." {
		t.Errorf("got %v, %v", notes, err)
	}
}

func retype(t *testing.T, state *project.State) {
	t.Helper()
	state = apply(t, state, typed("settings", 0, "block_weight", fmt.Sprint(state.School.BlockValue())))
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
