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
}

func newNeighbourhood(s *school.School) neighbourhood {
	n := neighbourhood{School: s, wholes: s.Parts(), splits: map[string]int{}}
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

// roomsOf returns the rooms that a lesson takes, given those of its choice.
func roomsOf(lesson *school.Lesson, chosen ...string) []string {
	if len(lesson.Rooms) == 0 {
		chosen = []string{lesson.Room}
	}
	return slices.DeleteFunc(slices.Concat(chosen, lesson.AlsoRooms), func(room string) bool { return room == "" })
}

// mark sets, by position, the lessons that share a group, a teacher, a room, a link or an incompatibility with one.
func (n neighbourhood) mark(near []bool, lesson int) {
	one := &n.Lessons[lesson]
	rooms, linked := roomsOf(one, one.Rooms...), map[string]bool{}
	for _, link := range n.Links {
		if slices.Contains(link.Lessons, one.ID) {
			for _, id := range link.Lessons {
				linked[id] = true
			}
		}
	}
	sameWhole := func(a, b string) bool { return n.whole(a) == n.whole(b) }
	for i := range n.Lessons {
		other := &n.Lessons[i]
		near[i] = near[i] || i == lesson || linked[other.ID] || meet(one.Groups, other.Groups, sameWhole) ||
			len(rooms) > 0 && meet(rooms, roomsOf(other, other.Rooms...), same) || n.exclusive(one, other)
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
	for _, room := range n.Rooms {
		if !slices.Contains(roomsOf(lesson, arriving.Room), room.Name) {
			continue
		}
		var users, others []project.Hour
		for _, hour := range beside {
			if slices.Contains(roomsOf(&n.Lessons[hour.Lesson], hour.Room), room.Name) {
				users = append(users, hour)
			} else {
				others = append(others, hour)
			}
		}
		if len(users) >= max(room.Count, 1) {
			blocking, beside = append(blocking, users...), others
		}
	}
	return blocking
}
