package edit

// This file keeps every mention of a name in step with the name.

import (
	"slices"

	"horario/internal/app/project"
	"horario/internal/format/table"
	"horario/internal/phrase"
	"horario/school"
)

// The kinds of name.
const (
	groups   = "groups"
	teachers = "teachers"
	subjects = "subjects"
	rooms    = "rooms"
	// These have no table of their own.
	ids       = "ids"
	tags      = "tags"
	buildings = "buildings"
)

// namesOf returns the names of a kind, in the order of their table's rows. The groups' parts come after all the groups.
func namesOf(s *school.School, kind string) []string {
	names := []string{}
	if kind == rooms {
		for _, room := range s.Rooms {
			names = append(names, room.Name)
		}
		return names
	}
	if kind == tags || kind == buildings {
		return labels(s, kind)
	}
	if kind == subjects { // a subject keeps its row when it gets an entry of its own
		seen := map[string]bool{"": true}
		add := func(name string) {
			if !seen[name] {
				seen[name], names = true, append(names, name)
			}
		}
		for _, lesson := range s.Lessons {
			add(lesson.Subject)
		}
		for _, subject := range s.Subjects {
			add(subject.Name)
		}
		return names
	}
	for _, resource := range *resources(s, kind) {
		names = append(names, resource.Name)
	}
	for _, resource := range *resources(s, kind) {
		names = append(names, slices.Concat(resource.Splits...)...)
	}
	return names
}

// labels returns the tags or the buildings, in alphabetical order.
func labels(s *school.School, kind string) []string {
	names := []string{}
	for i := 0; kind == tags && i < len(s.Lessons); i++ {
		names = append(names, s.Lessons[i].Tags...)
	}
	for _, room := range s.Rooms {
		if kind == buildings && room.Building != "" {
			names = append(names, room.Building)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func resources(s *school.School, kind string) *[]school.Resource {
	return map[string]*[]school.Resource{groups: &s.Groups, teachers: &s.Teachers, subjects: &s.Subjects}[kind]
}

// known returns the school's own spelling of a name, if it has that name but for letter case and spacing.
func known(names []string, name table.Name) (string, bool) {
	if slices.Contains(names, name.Text) {
		return name.Text, true
	}
	key := table.Fold(name.Text)
	if at := slices.IndexFunc(names, func(other string) bool { return !name.Exact && table.Fold(other) == key }); at >= 0 {
		return names[at], true
	}
	return name.Text, false
}

// imply returns the school's spelling of the names in a cell, and lists those that are new.
func (e *editor) imply(kind, text string) []string {
	s := e.School
	var names []string
	for _, typed := range table.SplitNames(text) {
		name, listed := known(namesOf(s, kind), typed)
		if !listed {
			if e.Implied = append(e.Implied, project.Name{Kind: kind, Name: name}); kind == rooms {
				s.Rooms = append(s.Rooms, school.Room{Name: name})
			} else {
				*resources(s, kind) = append(*resources(s, kind), school.Resource{Name: name})
			}
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// mentions calls visit with each list of names of a kind, outside their own table. A single name is a list of one.
func (e *editor) mentions(kind string, visit func(*[]string)) {
	single := func(name *string) {
		if list := []string{*name}; *name != "" {
			if visit(&list); len(list) == 0 {
				list = []string{""}
			}
			*name = list[0]
		}
	}
	s := e.School
	for i := range s.Lessons {
		switch l := &s.Lessons[i]; kind {
		case groups:
			visit(&l.Groups)
		case teachers:
			visit(&l.Teachers)
		case subjects:
			single(&l.Subject)
		case rooms:
			single(&l.Room)
			visit(&l.Rooms)
			visit(&l.AlsoRooms)
		}
	}
	for i := range s.Rules {
		for _, list := range ruleLists(&s.Rules[i], kind) {
			visit(list)
		}
	}
	for i := 0; kind == groups && i < len(s.Schedules); i++ {
		visit(&s.Schedules[i].Groups)
	}
	for i := 0; kind == subjects && i < len(s.Incompatible); i++ {
		single(&s.Incompatible[i][0])
		single(&s.Incompatible[i][1])
	}
	for i := 0; kind == rooms && i < len(e.Hours); i++ {
		single(&e.Hours[i].Room)
		e.Hours[i].Takes = slices.Clone(e.Hours[i].Takes) // earlier states share it
		visit(&e.Hours[i].Takes)
	}
	for i := 0; kind == rooms && i < len(s.Rooms); i++ {
		for list := range s.Rooms[i].Takes {
			visit(&s.Rooms[i].Takes[list])
		}
	}
	for i := 0; kind == ids && i < len(s.Links); i++ {
		visit(&s.Links[i].Lessons)
		visit(&s.Links[i].Others)
	}
}

func ruleLists(rule *school.Rule, kind string) []*[]string {
	switch {
	case kind == groups:
		return []*[]string{&rule.Groups}
	case kind == teachers:
		return []*[]string{&rule.Teachers}
	case kind == subjects && rule.Of != nil:
		return []*[]string{&rule.Subjects, &rule.Of.Subjects}
	case kind == subjects:
		return []*[]string{&rule.Subjects}
	case rule.Of == nil:
	case kind == ids:
		return []*[]string{&rule.Of.Lessons}
	case kind == tags:
		return []*[]string{&rule.Of.Tags}
	case kind == rooms:
		return []*[]string{&rule.Of.Rooms}
	}
	return nil
}

// rename replaces names, all at once, wherever they are mentioned.
func (e *editor) rename(kind string, to map[string]string) {
	e.mentions(kind, func(list *[]string) {
		for i, name := range *list {
			if renamed, ok := to[name]; ok {
				(*list)[i] = renamed
			}
		}
	})
}

// forget removes every mention of some names. A rule or a schedule that was for them alone goes too: with an empty list
// it would be for everyone. So does a lesson that no group is left to attend.
func (e *editor) forget(kind string, names ...string) {
	s := e.School
	isGone := func(name string) bool { return slices.Contains(names, name) }
	allGone := func(list []string) bool {
		return len(list) > 0 && !slices.ContainsFunc(list, func(name string) bool { return !isGone(name) })
	}
	for row := len(s.Lessons) - 1; row >= 0; row-- {
		if l := s.Lessons[row]; kind == groups && allGone(l.Groups) || kind == subjects && isGone(l.Subject) {
			e.removeLesson(row)
		}
	}
	s.Rules = slices.DeleteFunc(s.Rules, func(rule school.Rule) bool {
		return slices.ContainsFunc(ruleLists(&rule, kind), func(list *[]string) bool { return allGone(*list) })
	})
	s.Schedules = slices.DeleteFunc(s.Schedules, func(given school.Schedule) bool { return kind == groups && allGone(given.Groups) })
	s.Incompatible = slices.DeleteFunc(s.Incompatible, func(pair [2]string) bool {
		return kind == subjects && slices.ContainsFunc(pair[:], isGone)
	})
	for row := 0; kind == rooms && row < len(s.Lessons); row++ {
		if own := roomsOf(s.Lessons[row]); slices.ContainsFunc(own, isGone) {
			e.giveRooms(row, slices.DeleteFunc(slices.Clone(own), isGone))
		}
	}
	e.mentions(kind, func(list *[]string) { *list = slices.DeleteFunc(*list, isGone) })
	for i := 0; kind == rooms && i < len(s.Rooms); i++ {
		s.Rooms[i].Takes = slices.DeleteFunc(s.Rooms[i].Takes, func(list []string) bool { return len(list) == 0 })
	}
}

// forgetUnusedTags forgets the tags that a change took from their last lesson.
func (e *editor) forgetUnusedTags(before *school.School) {
	now := labels(e.School, tags)
	gone := slices.DeleteFunc(labels(before, tags), func(tag string) bool {
		_, kept := slices.BinarySearch(now, tag)
		return kept
	})
	if len(gone) > 0 {
		e.forget(tags, gone...)
	}
}

// keepMentionedSubjects lists a subject that has lost its last lesson, if a rule still speaks of it.
func (e *editor) keepMentionedSubjects(before *school.School) {
	now := namesOf(e.School, subjects)
	gone := slices.DeleteFunc(namesOf(before, subjects), func(name string) bool { return slices.Contains(now, name) })
	e.mentions(subjects, func(list *[]string) {
		for _, name := range *list {
			if at := slices.Index(gone, name); at >= 0 {
				gone, e.School.Subjects = slices.Delete(gone, at, at+1), append(e.School.Subjects, school.Resource{Name: name})
			}
		}
	})
}

// sayLosses says how many lessons and rules a change took with it, besides any that it was asked to remove.
func (e *editor) sayLosses(before *school.School, c Change) {
	s := e.School
	lessons, rules := len(before.Lessons)-len(s.Lessons), len(before.Rules)+len(before.Links)-len(s.Rules)-len(s.Links)
	switch {
	case c.Do == "paint", c.Do == "remove" && (c.Table == "rules" || c.Table == "links"):
		return
	case c.Do == "remove" && c.Table == "lessons":
		lessons--
	}
	switch {
	case lessons > 0:
		e.say("Removed with it: %s and %s.", "Se quitó también: %s y %s.", phrase.Lesson.Count(lessons), ruleNoun.Count(rules))
	case rules > 0:
		e.say("Removed with it: %s.", "Se quitó también: %s.", ruleNoun.Count(rules))
	}
}

var ruleNoun = phrase.Noun{EN: "rule", ENs: "rules", ES: "regla", ESs: "reglas"}

// dropImplied unlists each implied name that nothing mentions any more, and of which nothing has been said. Otherwise
// every slip of a finger would leave a teacher behind.
func (e *editor) dropImplied() {
	s, mentioned := e.School, map[project.Name]bool{}
	for _, kind := range []string{groups, teachers, rooms} {
		e.mentions(kind, func(list *[]string) {
			for _, name := range *list {
				mentioned[project.Name{Kind: kind, Name: name}] = true
			}
		})
	}
	e.Implied = slices.DeleteFunc(e.Implied, func(implied project.Name) bool {
		switch {
		case mentioned[implied]:
			return false
		case implied.Kind == rooms:
			s.Rooms = slices.DeleteFunc(s.Rooms, func(r school.Room) bool {
				return r.Name == implied.Name && r.Count+len(r.Unavailable)+len(r.Building)+len(r.Takes) == 0
			})
		default:
			list := resources(s, implied.Kind)
			*list = slices.DeleteFunc(*list, func(r school.Resource) bool { return r.Name == implied.Name && isBare(r) })
		}
		return true
	})
}

func isBare(r school.Resource) bool { return len(r.Unavailable)+len(r.Splits) == 0 }
