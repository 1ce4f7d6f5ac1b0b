package report

import (
	"strings"

	"horario/internal/report/layout"
	"horario/school"
)

// An overview shows many owners at once, with a row for each and a column for each period: the groups or, as the
// master sheet, the teachers.
type overview struct {
	anchor string
	title  school.Text
	grids  []*layout.Grid
	// lines returns what a cell shows, and height the most lines that one usually has.
	lines  func(*layout.Grid, *layout.Cell) []string
	height int
	legend []legendEntry
}

// A legendEntry spells out a short name. That of a group has no swatch.
type legendEntry struct {
	Short, Name string
	Swatch      *layout.Swatch
}

// overviews returns the groups' overview and, if there are teachers, the master sheet.
func (v *view) overviews(inOrder []*layout.Swatch, swatches map[string]*layout.Swatch) []overview {
	var subjects, groups []legendEntry
	for _, look := range layout.Legend(inOrder) {
		subjects = append(subjects, legendEntry{look.Short, layout.Printable(look.Subject), look})
	}
	all := []overview{{
		anchor: "overview", title: layout.WordOverview, grids: v.gridsOf(layout.GroupKind, layout.NoGroupKind), height: 1, legend: subjects,
		lines: func(_ *layout.Grid, c *layout.Cell) []string {
			if len(c.Lessons) == 0 {
				return nil
			}
			return marked(c, []string{layout.ShortText(c, swatches)})
		},
	}}
	teachers := v.gridsOf(layout.TeacherKind, layout.SubjectKind)
	if len(teachers) == 0 {
		return all
	}
	shorts := v.ShortGroups()
	for _, group := range v.School.Groups {
		if name := layout.Printable(group.Name); shorts[group.Name] != name {
			groups = append(groups, legendEntry{Short: shorts[group.Name], Name: name})
		}
	}
	return append(all, overview{
		anchor: "master", title: layout.WordMaster, grids: teachers, height: 2, legend: append(groups, subjects...),
		lines: func(g *layout.Grid, c *layout.Cell) []string {
			return marked(c, layout.MasterLines(g.Owner, c, swatches, shorts))
		},
	})
}

// overviewSpans shares each week's days evenly among as few tables as fit the paper's width.
func (v *view) overviewSpans() []layout.Span {
	var spans []layout.Span
	for week := range v.Cycle {
		days := v.DaysOf(week)
		each := ceilDiv(days.Count, ceilDiv(days.Count, max(mostOverviewColumns/v.School.Periods, 1)))
		for first := days.First; first < days.End(); first += each {
			spans = append(spans, layout.Span{First: first, Count: min(each, days.End()-first)})
		}
	}
	return spans
}

// marked adds the mark of a changed cell to its last line.
func marked(c *layout.Cell, lines []string) []string {
	if c.Changed() {
		lines[len(lines)-1] += layout.ShortChangeMark
	}
	return lines
}

// changesKey explains that mark, if any cell has it.
func (v *view) changesKey() string {
	if !v.HasChanges() {
		return ""
	}
	return v.say(school.Textf("%s changed from the earlier timetable", "%s cambió respecto al horario anterior", layout.ShortChangeMark))
}

// An edge is what comes before a column of an overview.
type edge int

const (
	noEdge edge = iota
	dayEdge
	breakEdge
)

// edgeBefore returns what precedes a slot in all of some grids.
func (v *view) edgeBefore(slot int, grids ...*layout.Grid) edge {
	if slot%v.School.Periods == 0 {
		return dayEdge
	}
	for _, g := range grids {
		if !g.Breaks[slot-1] {
			return noEdge
		}
	}
	return breakEdge
}

// joinCaption joins those parts of a caption that are not empty.
func joinCaption(parts ...string) string {
	var kept []string
	for _, part := range parts {
		if part != "" {
			kept = append(kept, part)
		}
	}
	return strings.Join(kept, " · ")
}
