package report

import (
	"slices"

	"horario/internal/phrase"
	"horario/internal/report/layout"
	"horario/school"
)

// A view is a laid-out timetable as one report shows it. Its grids are only those that options.For wants.
type view struct {
	*layout.Week
	options Options
	partial *partial // nil unless the timetable is
}

func newView(s *school.School, t *school.Timetable, o Options) (*view, error) {
	v := &view{Week: layout.Of(s, t), options: o, partial: partialOf(s, t, o)}
	var bellsErr, forErr error
	v.Bells, bellsErr = parseBells(o.Bells, s.Periods)
	if len(o.For) > 0 {
		v.Grids, forErr = v.choose(o.For)
	}
	return v, joinErrors(bellsErr, forErr)
}

// gridsOf returns the wanted grids of some kinds.
func (v *view) gridsOf(kinds ...layout.Kind) []*layout.Grid {
	var grids []*layout.Grid
	for _, g := range v.Grids {
		if slices.Contains(kinds, g.Kind) {
			grids = append(grids, g)
		}
	}
	return grids
}

// say puts a message in the report's language, fit to print.
func (v *view) say(text school.Text) string { return layout.Printable(text.In(v.options.Language)) }

// heading returns the name over an owner's grid.
func (v *view) heading(who layout.Owner) string {
	if who.Kind == layout.NoGroupKind {
		return v.say(layout.WordNoGroup)
	}
	return layout.Printable(who.Name)
}

// schoolName returns the name over the whole report.
func (v *view) schoolName() string {
	if v.School.Name == "" {
		return v.say(layout.WordTimetable)
	}
	return layout.Printable(v.School.Name)
}

// weekCaption returns the caption of one week of a grid.
func (v *view) weekCaption(t *layout.Table) string {
	return joinCaption(v.say(v.WeekName(t.Week)), v.caption(t.Grid, v.LoadOver(t.Grid, t.Days)))
}

// caption returns the figures that go beside a grid's heading.
func (v *view) caption(g *layout.Grid, total layout.Load) string {
	hours := phrase.Hour.Count(total.Hours)
	switch g.Kind {
	case layout.TeacherKind, layout.SubjectKind:
		return v.say(school.Textf("%s on %s · %s", "%s en %s · %s", hours, phrase.Day.Count(total.Days), phrase.Gap.Count(total.Gaps)))
	case layout.RoomKind:
		if g.Capacity > 1 {
			return v.say(school.Textf("%s · %d at a time", "%s · %d a la vez", hours, g.Capacity))
		}
		return v.say(hours)
	default:
		return v.say(hours) + " · " + v.say(phrase.Block.Count(total.Blocks))
	}
}

// note returns what a cell says besides its lessons: its fault, or that it is closed.
func (v *view) note(c *layout.Cell) string {
	switch {
	case c.Fault != layout.NoFault:
		return v.say(c.Fault.Word())
	case c.Closed:
		return v.say(layout.WordUnavailable)
	}
	return ""
}

// changeMark returns the line that marks a changed hour, in words, since colour alone is lost on paper.
func (v *view) changeMark(change layout.Change) string {
	if change == layout.Unchanged {
		return ""
	}
	return layout.ChangeMark + v.say(change.Word())
}

// changeNote is changeMark for the formats that have room to say where an hour came from.
func (v *view) changeNote(l *layout.Lesson, slot int) string {
	change, from := v.ChangeOf(l, slot)
	if change == layout.Moved && from != nil {
		return v.say(school.Textf("Moved from %s, period %d", "Movida desde %s, hora %d", from.Day, from.Period))
	}
	return v.say(change.Word())
}
