package adjust

import (
	"slices"

	"horario/internal/app/project"
	"horario/school"
)

// A neighbourhood tells which lessons bear on one another. Only those need be judged after a move, and only those
// can be named as being in its way.
type neighbourhood struct {
	*school.School
	wholes map[string]string // by part
	splits map[string]int    // by part: which of its group's splits has it
	madeOf map[string][][]string
}

func newNeighbourhood(s *school.School) neighbourhood {
	n := neighbourhood{School: s, wholes: s.Parts(), splits: map[string]int{}, madeOf: project.MadeOf(s)}
	for _, group := range s.Groups {
		for index, split := range group.Splits {
			for _, part := range split {
				n.splits[part] = index
			}
		}
	}
	return n
}

func (n neighbourhood) whole(name string) string {
	if whole, isPart := n.wholes[name]; isPart {
		return whole
	}
	return name
}

func (n neighbourhood) sharePupils(one, other string) bool {
	if n.whole(one) != n.whole(other) {
		return false
	}
	return one == other || n.wholes[one] == "" || n.wholes[other] == "" || n.splits[one] != n.splits[other]
}

func meet(one, other []string, alike func(a, b string) bool) bool {
	for _, a := range one {
		for _, b := range other {
			if alike(a, b) {
				return true
			}
		}
	}
	return false
}

func same(a, b string) bool { return a == b }

// exclusive reports whether two lessons cannot share a period, whatever their rooms.
func (n neighbourhood) exclusive(one, other *school.Lesson) bool {
	return meet(one.Groups, other.Groups, n.sharePupils) || meet(one.Teachers, other.Teachers, same) ||
		n.SubjectsAreTeachers() && one.Subject == other.Subject ||
		slices.Contains(n.Incompatible, [2]string{one.Subject, other.Subject}) ||
		slices.Contains(n.Incompatible, [2]string{other.Subject, one.Subject}) ||
		one.ID != "" && other.ID != "" && slices.ContainsFunc(n.Links, func(link school.Link) bool {
			return link.Kind == school.NoOverlap && link.Weight == nil &&
				slices.Contains(link.Lessons, one.ID) && slices.Contains(link.Lessons, other.ID)
		})
}

// roomsOf returns the rooms that a lesson may take up, in any way.
func (n neighbourhood) roomsOf(lesson *school.Lesson) []string {
	rooms := slices.Concat(lesson.Rooms, lesson.AlsoRooms)
	if lesson.Room != "" {
		rooms = append(rooms, lesson.Room)
	}
	for _, room := range rooms {
		rooms = append(rooms, slices.Concat(n.madeOf[room]...)...)
	}
	return rooms
}

// mayPick reports whether a selection may pick some hour of a lesson.
func (n neighbourhood) mayPick(of *school.Selection, lesson *school.Lesson) bool {
	return (len(of.Subjects) == 0 || slices.Contains(of.Subjects, lesson.Subject) || of.Subjects[0] == school.Everyone) &&
		(len(of.Lessons) == 0 || slices.Contains(of.Lessons, lesson.ID)) && (len(of.Tags) == 0 || meet(of.Tags, lesson.Tags, same)) &&
		(len(of.Rooms) == 0 || meet(of.Rooms, n.roomsOf(lesson), same))
}

// tiesLessons reports whether a rule holds once, and what one of its lessons costs depends on where the others are.
func tiesLessons(rule *school.Rule) bool {
	isPrice := rule.Weight != nil && rule.Cost != school.Square && rule.Cost != school.Step && rule.Min == nil && *rule.Max == 0 &&
		rule.Allowance == 0 && (rule.Measure == school.Load || rule.Measure == school.Starts || rule.Measure == school.Sessions)
	return len(rule.Teachers)+len(rule.Groups)+len(rule.Subjects) == 0 && !isPrice
}

// mark sets, by position, the lessons that share with one a group, a teacher, a room, a link, an incompatibility or a
// rule that holds once.
func (n neighbourhood) mark(near []bool, lesson int) {
	one := &n.Lessons[lesson]
	rooms, linked := map[string]bool{}, map[string]bool{}
	for _, room := range n.roomsOf(one) {
		rooms[room] = true
	}
	for _, link := range n.Links {
		if slices.Contains(link.Lessons, one.ID) || slices.Contains(link.Others, one.ID) {
			for _, id := range slices.Concat(link.Lessons, link.Others) {
				linked[id] = true
			}
		}
	}
	var shared []*school.Selection
	for i := range n.Rules {
		if rule := &n.Rules[i]; tiesLessons(rule) && n.mayPick(rule.Of, one) {
			shared = append(shared, rule.Of)
		}
	}
	sameWhole := func(a, b string) bool { return n.whole(a) == n.whole(b) }
	for i := range n.Lessons {
		other := &n.Lessons[i]
		near[i] = near[i] || i == lesson || linked[other.ID] || meet(one.Groups, other.Groups, sameWhole) ||
			len(rooms) > 0 && slices.ContainsFunc(n.roomsOf(other), func(room string) bool { return rooms[room] }) || n.exclusive(one, other) ||
			slices.ContainsFunc(shared, func(of *school.Selection) bool { return n.mayPick(of, other) })
	}
}

// inTheWay returns the hours of other lessons with which an hour would clash.
func (n neighbourhood) inTheWay(hours []project.Hour, arriving project.Hour) []project.Hour {
	lesson := &n.Lessons[arriving.Lesson]
	var blocking, beside []project.Hour
	for _, hour := range hours {
		switch {
		case hour.Slot != arriving.Slot || hour.Lesson == arriving.Lesson:
		case n.exclusive(lesson, &n.Lessons[hour.Lesson]):
			blocking = append(blocking, hour)
		default:
			beside = append(beside, hour)
		}
	}
	return append(blocking, n.inRoomsOf(arriving, beside)...)
}

// inRoomsOf returns the hours of other lessons that fill a room which an hour needs.
func (n neighbourhood) inRoomsOf(arriving project.Hour, hours []project.Hour) (blocking []project.Hour) {
	needed := arriving.Rooms(n.School)
	for _, room := range n.Rooms {
		if !slices.Contains(needed, room.Name) {
			continue
		}
		var users, others []project.Hour
		for _, hour := range hours {
			if hour.Slot == arriving.Slot && hour.Lesson != arriving.Lesson && slices.Contains(hour.Rooms(n.School), room.Name) {
				users = append(users, hour)
			} else {
				others = append(others, hour)
			}
		}
		if len(users) >= max(room.Count, 1) {
			blocking, hours = append(blocking, users...), others
		}
	}
	return blocking
}
