package app

import (
	"slices"

	"horario/internal/app/project"
	"horario/internal/format/formats"
	"horario/internal/report"
	"horario/internal/report/layout"
	"horario/school"
)

// A board is a timetable, laid out as the reports lay it out.
type board struct {
	Lessons []card     `json:"lessons"`
	Hours   []hourView `json:"hours"`
	Grids   []gridView `json:"grids"`
	standing
}

// A card is how a lesson looks.
type card struct {
	Title   string   `json:"title"`
	Short   string   `json:"short"`
	Groups  string   `json:"groups"`
	People  string   `json:"people"`
	Fill    string   `json:"fill"`
	Edge    string   `json:"edge"`
	Rooms   []string `json:"rooms,omitempty"` // its choice, with "" if it may go without
	Missing int      `json:"missing"`         // hours with no period
}

type hourView struct {
	project.Hour
	Fixed bool `json:"fixed,omitempty"`
}

// A gridView is the week of a group, a teacher or a room.
type gridView struct {
	Kind  string     `json:"kind"`
	Name  string     `json:"name"`
	Cells []cellView `json:"cells"` // by day, and then by period
	// Lessons has all that it would show, placed or not.
	Lessons []int `json:"lessons"`
	Hours   int   `json:"hours"`
	Gaps    int   `json:"gaps"`
	// Bells has each period's times, where they are known.
	Bells []string `json:"bells,omitempty"`
}

type cellView struct {
	Closed  bool         `json:"closed,omitempty"`
	Break   bool         `json:"break,omitempty"` // one follows it
	Fault   *school.Text `json:"fault,omitempty"`
	Entries []entry      `json:"entries,omitempty"`
}

// An entry is an hour, by its position, in the words that suit the grid's owner.
type entry struct {
	Hour  int      `json:"hour"`
	Lines []string `json:"lines"`
}

// kindNames has the view in which each kind of grid is shown.
var kindNames = map[layout.Kind]string{
	layout.GroupKind: "groups", layout.NoGroupKind: "groups", layout.TeacherKind: "teachers", layout.SubjectKind: "teachers",
	layout.RoomKind: "rooms",
}

func showBoard(state *project.State, source *formats.Source) *board {
	s := state.School
	t := state.Timetable()
	week := layout.Of(s, t)
	b := &board{Lessons: []card{}, Hours: []hourView{}, Grids: []gridView{}, standing: showStanding(state, source, t)}
	_, swatches := week.Lessons.Swatches()
	rows, missing := map[string]int{}, project.Missing(s, state.Hours)
	owned := map[layout.Owner][]int{}
	for row, given := range s.Lessons {
		l := week.Lessons.All[row]
		look := swatches[l.Subject]
		fill, edge := report.Tint(look.Tint)
		choice := given.Rooms
		if given.RoomOptional {
			choice = append(slices.Clone(choice), "")
		}
		b.Lessons = append(b.Lessons, card{l.Title(), look.Short, l.List(l.Groups), l.List(l.Teachers), fill, edge, choice, missing[row]})
		rows[given.Key()] = row
		for who := range l.Occupies {
			owned[who] = append(owned[who], row)
		}
		for _, room := range l.MayPick() {
			who := layout.Owner{Kind: layout.RoomKind, Name: room}
			owned[who] = append(owned[who], row)
		}
	}
	positions := map[[2]int]int{} // by lesson and slot
	for i, hour := range state.Hours {
		positions[[2]int{hour.Lesson, hour.Day*s.Periods + hour.Period - 1}] = i
		b.Hours = append(b.Hours, hourView{hour, hour.Fixed(s)})
	}
	for _, g := range week.Grids {
		load := week.Load(g)
		v := gridView{Kind: kindNames[g.Kind], Name: g.Name, Lessons: append([]int{}, owned[g.Owner]...), Hours: load.Hours, Gaps: load.Gaps}
		for slot, cell := range week.Cells(g) {
			c := cellView{Closed: g.Closed[slot], Break: g.Breaks[slot]}
			if cell.Fault != layout.NoFault {
				c.Fault = new(cell.Fault.Word())
			}
			for _, l := range cell.Lessons {
				c.Entries = append(c.Entries, entry{positions[[2]int{rows[l.Key()], slot}], l.Label(g.Owner)})
			}
			v.Cells = append(v.Cells, c)
		}
		for _, row := range week.Tables(g, false)[0].Rows {
			if row.Bell.Known() {
				v.Bells = append(v.Bells, make([]string, s.Periods-len(v.Bells))...)
				v.Bells[row.Period] = row.Bell.Start.String()
			}
		}
		b.Grids = append(b.Grids, v)
	}
	return b
}
