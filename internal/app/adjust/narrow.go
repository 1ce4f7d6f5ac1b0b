package adjust

import (
	"slices"

	"horario/school"
)

// narrowed returns the school with only the groups, teachers, subjects and rooms of some lessons, and the rules on those.
// It judges those lessons' hours as the whole school does, and much sooner. Its list of lessons is still whole, so it is
// valid only once it has been through asPlaced with hours of those lessons alone.
func (n neighbourhood) narrowed(lessons []bool) *school.School {
	groups, teachers, subjects, rooms := map[string]bool{}, map[string]bool{}, map[string]bool{}, map[string]bool{}
	ids := map[string]bool{}
	for i := range n.Lessons {
		if l := &n.Lessons[i]; lessons[i] {
			subjects[l.Subject], ids[l.ID] = true, true
			for _, name := range l.Groups {
				groups[n.whole(name)] = true
			}
			for _, name := range l.Teachers {
				teachers[name] = true
			}
			for _, name := range n.roomsOf(l) {
				rooms[name] = true
			}
		}
	}
	for part, whole := range n.wholes {
		groups[part] = groups[whole]
	}
	part := *n.School
	part.Groups, part.Teachers, part.Subjects = among(part.Groups, groups), among(part.Teachers, teachers), among(part.Subjects, subjects)
	part.Rooms = slices.DeleteFunc(slices.Clone(part.Rooms), func(room school.Room) bool { return !rooms[room.Name] })
	part.Incompatible = slices.DeleteFunc(slices.Clone(part.Incompatible), func(pair [2]string) bool {
		return !subjects[pair[0]] || !subjects[pair[1]]
	})
	part.Bells, part.Schedules, part.Rules = nil, nil, nil
	for _, given := range n.Schedules {
		if given.Bells = nil; narrow(&given.Groups, groups) && (given.Periods != nil || given.BreaksAfter != nil) {
			part.Schedules = append(part.Schedules, given)
		}
	}
	// Findings name a rule that must hold by its position, which it keeps behind rules that ask nothing.
	idle := school.Rule{Groups: []string{school.Everyone}, Measure: school.Hours, Per: school.PerWeek, Min: new(0)}
	if len(part.Groups) > 0 {
		idle.Groups = []string{part.Groups[0].Name}
	}
	var wishes []school.Rule
	for position, rule := range n.Rules {
		switch {
		case !narrow(&rule.Groups, groups) || !narrow(&rule.Teachers, teachers) || !narrow(&rule.Subjects, subjects):
		case !narrowOf(&rule, func(of *school.Selection) bool { return keep(&of.Lessons, ids) && keep(&of.Rooms, rooms) }):
		case rule.Weight != nil:
			wishes = append(wishes, rule)
		default:
			part.Rules = append(append(part.Rules, slices.Repeat([]school.Rule{idle}, position-len(part.Rules))...), rule)
		}
	}
	part.Rules = append(part.Rules, wishes...)
	return &part
}

// among returns the resources that are kept. It is nil only if the list is.
func among(resources []school.Resource, kept map[string]bool) []school.Resource {
	return slices.DeleteFunc(slices.Clone(resources), func(r school.Resource) bool { return !kept[r.Name] })
}

// narrow replaces a list with those of its names that are kept, and reports whether it is still about anyone.
func narrow(names *[]string, kept map[string]bool) bool {
	return slices.Contains(*names, school.Everyone) || keep(names, kept)
}

// keep is narrow for a list in which "*" is a name like any other.
func keep(names *[]string, kept map[string]bool) bool {
	if len(*names) == 0 {
		return true
	}
	*names = slices.DeleteFunc(slices.Clone(*names), func(name string) bool { return !kept[name] })
	return len(*names) > 0
}

// narrowOf gives a rule a narrowed copy of its selection, and reports whether that may still pick anything.
func narrowOf(rule *school.Rule, narrowing func(*school.Selection) bool) bool {
	if rule.Of == nil {
		return true
	}
	rule.Of = new(*rule.Of)
	return narrowing(rule.Of)
}
