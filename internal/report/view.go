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
	bells   []bell // nil if none were given
}

func newView(s *school.School, t *school.Timetable, o Options) (*view, error) {
	v := &view{Week: layout.Of(s, t), options: o}
	var bellsErr, forErr error
	v.bells, bellsErr = parseBells(o.Bells, s.Periods)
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

// caption returns the figures that go beside a grid's heading.
func (v *view) caption(g *layout.Grid) string {
	total := v.Load(g)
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
