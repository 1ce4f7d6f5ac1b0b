package layout

import (
	"slices"

	"horario/school"
)

// A part is one of those into which a split divides a group.
type part struct {
	group        string
	split        int // among the group's
	index, count int // among the split's parts
}

func partsOf(s *school.School) map[string]part {
	parts := map[string]part{}
	for _, group := range s.Groups {
		for split, names := range group.Splits {
			for index, name := range names {
				parts[name] = part{group.Name, split, index, len(names)}
			}
		}
	}
	return parts
}

// Whole returns the group that has a part of some name. Any other name it returns as it is.
func (c *Catalogue) Whole(name string) string {
	if p, ok := c.parts[name]; ok {
		return p.group
	}
	return name
}

// PartsOf returns those of a whole group's parts that the lesson names.
func (l *Lesson) PartsOf(group string) []string {
	if len(l.catalogue.parts) == 0 {
		return nil
	}
	var parts []string
	for _, name := range l.Groups {
		if p, ok := l.catalogue.parts[name]; ok && p.group == group {
			parts = append(parts, name)
		}
	}
	return parts
}

// apart reports whether two names are different parts of one split, and so have no pupil in common.
func (c *Catalogue) apart(a, b string) bool {
	first, isPart := c.parts[a]
	second, alsoPart := c.parts[b]
	return isPart && alsoPart && a != b && first.group == second.group && first.split == second.split
}

// sharesPupils reports whether a lesson of a group has any of the pupils of that group, or of one of its parts.
func (l *Lesson) sharesPupils(name string) bool {
	c := l.catalogue
	return slices.ContainsFunc(l.Groups, func(own string) bool { return c.Whole(own) == c.Whole(name) && !c.apart(own, name) })
}

// markPupilsClashes marks those of one period's hours that want the same pupils of a group.
func markPupilsClashes(group string, hours []*Hour) {
	for _, taught := range hours {
		names := taught.Lesson.PartsOf(group)
		if names == nil {
			names = []string{group}
		}
		if slices.ContainsFunc(hours, func(other *Hour) bool {
			return other != taught && slices.ContainsFunc(names, other.Lesson.sharesPupils)
		}) {
			taught.fault = ClashFault
		}
	}
}

// PartGrids returns a grid for each part of a split group, and adds those to Owners. It has every hour in which any of
// the part's pupils are taught: its own, its whole group's, and those of the group's other splits.
func (w *Week) PartGrids() []*Grid {
	var grids []*Grid
	for _, group := range w.School.Groups {
		whole := w.Owners[Owner{GroupKind, group.Name}]
		for _, name := range slices.Concat(group.Splits...) {
			g := *whole
			g.Name, g.Hours = name, make([][]*Hour, len(whole.Hours))
			for slot, hours := range whole.Hours {
				for _, taught := range hours {
					if taught.Lesson.sharesPupils(name) {
						g.Hours[slot] = append(g.Hours[slot], taught)
					}
				}
			}
			grids, w.Owners[g.Owner] = append(grids, &g), &g
		}
	}
	return grids
}

// mostLanes is how many lessons are still legible side by side in a day's column. More go one below another.
const mostLanes = 4

// lanes shares a period's hours among the lanes that stand side by side in a split group's grid. Where it can, it keeps
// each part to its own lane, so that the part's blocks show, and so does a part that is free.
func (w *Week) lanes(g *Grid, hours []*Hour) [][]*Hour {
	if !g.split || len(hours) == 0 || len(hours) > mostLanes {
		return [][]*Hour{hours}
	}
	c := w.Lessons
	var byPart [][]*Hour
	for _, taught := range hours {
		names := taught.Lesson.PartsOf(c.Whole(g.Name))
		if len(names) != 1 || names[0] == g.Name || c.parts[names[0]].count > mostLanes || taught.fault == ClashFault {
			return slices.Collect(slices.Chunk(hours, 1))
		}
		p := c.parts[names[0]]
		if byPart == nil {
			byPart = make([][]*Hour, p.count)
		}
		byPart[p.index] = append(byPart[p.index], taught)
	}
	return byPart
}
