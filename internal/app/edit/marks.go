package edit

import (
	"slices"

	"horario/internal/app/project"
	"horario/internal/format/workbook"
	"horario/internal/plainrule"
	"horario/school"
)

// A Mark is what a period of an availability grid says. Each is one character, so that a grid is a string.
type Mark string

// The marks.
const (
	Open      Mark = "."
	No        Mark = "x"
	RatherNot Mark = "?" // for a teacher, a group or a subject
	Fixed     Mark = "!" // for a lesson
	outside   Mark = "-" // not among the periods of its schedule
)

// wishOf returns whose "rather not" a rule is, if it is that.
func wishOf(rule school.Rule) (owner project.Name, ok bool) {
	names := slices.Concat(rule.Teachers, rule.Groups, rule.Subjects)
	if rule.Measure != school.Hours || rule.Per != school.PerWeek || rule.Within == nil || rule.Of != nil || rule.Min != nil ||
		rule.Windows != "" || rule.Allowance != 0 ||
		rule.Max == nil || *rule.Max != 0 || rule.Weight == nil || *rule.Weight == 0 || len(names) != 1 || names[0] == school.Everyone {
		return owner, false
	}
	owner = project.Name{Kind: subjects, Name: names[0]}
	if len(rule.Teachers) > 0 {
		owner.Kind = teachers
	} else if len(rule.Groups) > 0 {
		owner.Kind = groups
	}
	return owner, true
}

// A grid is a week of marks, by day and then by period.
type grid struct {
	school *school.School
	cells  []byte
}

// newGrid returns the week of a whole group or, for "", of anyone else.
func newGrid(s *school.School, group string) grid {
	g := grid{s, make([]byte, 0, len(s.Days)*s.Periods)}
	for _, day := range s.Days {
		usable := s.ScheduleOf(group, day).Periods
		for period := 1; period <= s.Periods; period++ {
			if usable == nil || slices.Contains(usable, period) {
				g.cells = append(g.cells, Open[0])
			} else {
				g.cells = append(g.cells, outside[0])
			}
		}
	}
	return g
}

func (g grid) put(mark Mark, times school.Times) grid {
	for day, name := range g.school.Days {
		for _, period := range times[name] {
			if at := day*g.school.Periods + period - 1; period >= 1 && period <= g.school.Periods && g.cells[at] != outside[0] {
				g.cells[at] = mark[0]
			}
		}
	}
	return g
}

// marks returns the grid of each row of the tables that have one.
func marks(s *school.School) map[string][]string {
	wishes, closed := map[project.Name][]school.Times{}, map[project.Name]school.Times{}
	for _, rule := range s.Rules {
		if owner, ok := wishOf(rule); ok {
			wishes[owner] = append(wishes[owner], rule.Within)
		}
	}
	for _, room := range s.Rooms {
		closed[project.Name{Kind: rooms, Name: room.Name}] = room.Unavailable
	}
	for _, kind := range []string{groups, teachers, subjects} {
		for _, resource := range *resources(s, kind) {
			closed[project.Name{Kind: kind, Name: resource.Name}] = resource.Unavailable
		}
	}
	all := map[string][]string{}
	for _, kind := range []string{groups, teachers, subjects, rooms} {
		for _, name := range rowNames(s, kind) {
			owner, g := project.Name{Kind: kind, Name: name}, newGrid(s, "")
			if kind == groups {
				g = newGrid(s, name)
			}
			for _, times := range wishes[owner] {
				g.put(RatherNot, times)
			}
			all[kind] = append(all[kind], string(g.put(No, closed[owner]).cells))
		}
	}
	for _, lesson := range s.Lessons {
		all["lessons"] = append(all["lessons"], string(newGrid(s, "").put(No, lesson.Unavailable).put(Fixed, lesson.Fixed).cells))
	}
	return all
}

// rowNames is namesOf, without the parts of groups.
func rowNames(s *school.School, kind string) []string {
	if kind == groups {
		return namesOf(s, kind)[:len(s.Groups)]
	}
	return namesOf(s, kind)
}

func (e *editor) paint(c Change) error {
	s := e.School
	if c.Row < 0 || c.Row >= len(marks(s)[c.Table]) || slices.ContainsFunc(c.Slots, func(slot project.Slot) bool { return !slot.In(s) }) {
		return errNoSuchCell
	}
	set := func(times *school.Times, has bool) {
		if *times == nil {
			*times = school.Times{}
		}
		for _, slot := range c.Slots {
			day := s.Days[slot.Day]
			if (*times)[day] = with((*times)[day], slot.Period, has); len((*times)[day]) == 0 {
				delete(*times, day)
			}
		}
	}
	if c.Table == "lessons" {
		set(&s.Lessons[c.Row].Unavailable, c.Mark == No)
		set(&s.Lessons[c.Row].Fixed, c.Mark == Fixed)
		return nil
	}
	if c.Table == rooms {
		set(&s.Rooms[c.Row].Unavailable, c.Mark == No)
		return nil
	}
	owner, list := project.Name{Kind: c.Table, Name: namesOf(s, c.Table)[c.Row]}, resources(s, c.Table)
	at := slices.IndexFunc(*list, func(r school.Resource) bool { return r.Name == owner.Name })
	if at < 0 { // a subject
		at, *list = len(*list), append(*list, school.Resource{Name: owner.Name})
	}
	set(&(*list)[at].Unavailable, c.Mark == No)
	wanted := c.Mark == RatherNot
	var rules []school.Rule
	for _, rule := range s.Rules {
		if whose, ok := wishOf(rule); ok && whose == owner {
			set(&rule.Within, wanted)
			if wanted = false; len(rule.Within) == 0 {
				continue
			}
		}
		rules = append(rules, rule)
	}
	if s.Rules = rules; wanted && len(c.Slots) > 0 {
		wish := plainrule.Plain{Kind: plainrule.Avoid, Weight: new(workbook.WishWeight)}
		set(&wish.Times, true)
		*map[string]*[]string{groups: &wish.Groups, teachers: &wish.Teachers, subjects: &wish.Subjects}[c.Table] = []string{owner.Name}
		rule, _ := wish.Rule(s) // it has its times, and takes no number
		s.Rules = append(s.Rules, rule)
	}
	return nil
}
