package fet

import (
	"cmp"
	"slices"
	"strconv"

	"horario/school"
)

// Activities merge into a lesson when swapping them changes nothing, so that the lesson's sessions can be dealt out
// to them in any order. Its single hours may then join into blocks, and the search need not try each order.
//
// Activities that start together or follow one another can only be swapped along with their partners. So the
// things that merge are bundles: activities with all that they are tied to in those two ways. Equal bundles merge
// member by member, and the k-th session of each resulting lesson belongs to the k-th bundle.

// addLessons merges the activities into lessons.
func (f *File) addLessons() {
	traits := f.traits()
	startsWith, bundleOf := newPartition(len(f.activities)), newPartition(len(f.activities))
	for _, set := range f.together {
		for _, a := range set[1:] {
			startsWith.join(a.index, set[0].index)
			bundleOf.join(a.index, set[0].index)
		}
	}
	followers := map[*activity][]*activity{}
	for _, pair := range f.consecutive {
		bundleOf.join(pair[0].index, pair[1].index)
		followers[pair[0]] = append(followers[pair[0]], pair[1])
	}
	f.together = nil
	for _, set := range startsWith.parts() {
		if len(set) > 1 {
			f.together = append(f.together, pick(f.activities, set))
		}
	}

	firstLesson := map[string]int{}
	pinned := map[[3]int]bool{}
	for _, members := range bundleOf.parts() {
		slices.SortStableFunc(members, func(one, other int) int { return cmp.Compare(traits[one], traits[other]) })
		bundle := pick(f.activities, members)
		shape := string(shapeOf(bundle, traits, startsWith, followers))
		first, merges := firstLesson[shape]
		if !merges {
			first = len(f.lessons)
			firstLesson[shape] = first
		}
		if pin := bundle[0].pin; pin != nil {
			// Two activities pinned to one hour must stay apart for the clash to show.
			at := [3]int{first, pin.day, pin.hour}
			if pinned[at] && merges {
				first, merges = len(f.lessons), false
			}
			pinned[at] = true
		}
		if !merges {
			f.lessons = append(f.lessons, make([][]*activity, len(bundle))...)
		}
		for place, a := range bundle {
			a.lesson = first + place
			f.lessons[a.lesson] = append(f.lessons[a.lesson], a)
		}
	}
	for _, activities := range f.lessons {
		f.School.Lessons = append(f.School.Lessons, f.lessonOf(activities))
	}
}

// traits numbers the activities so that two get the same number if they differ in no more than their bundles
// and a pin.
func (f *File) traits() []int {
	counted := make([]bool, len(f.tags.names)) // the tags that some limit looks at
	count := func(l limit) {
		for _, tag := range l.tags {
			counted[tag] = true
		}
	}
	for _, l := range f.limits {
		count(l)
	}
	for _, j := range f.joints {
		count(j.limit)
	}
	var known roll
	traits := make([]int, len(f.activities))
	for index, a := range f.activities {
		if a.duration == 1 {
			a.closed, a.noStart = a.closed.with(a.noStart), nil
		}
		k := key{}.numbers(a.subject, a.duration, bit(a.roomless)).numbers(a.teachers...).numbers(f.groupsOf(a)...).numbers(a.rooms...).
			numbers(a.memberOf...).charges(a.charges).slots(a.closed).slots(a.noStart).
			numbers(slices.DeleteFunc(slices.Clone(a.tags), func(tag int) bool { return !counted[tag] })...)
		// The hours of a lesson never coincide, but those of activities that occupy nobody may.
		if room, fixed := a.onlyRoom(); !clash(a, a) && !a.parted && (!fixed || f.rooms[room].takes != nil) {
			k = k.numbers(index)
		}
		traits[index], _ = known.add(string(k))
	}
	return traits
}

// shapeOf returns a key that two bundles share only if they can be swapped member by member.
func shapeOf(bundle []*activity, traits []int, startsWith partition, followers map[*activity][]*activity) key {
	if a := bundle[0]; len(bundle) == 1 && a.duration == 1 {
		// Its pin becomes one of the lesson's fixed hours. Fixed hours could not say where a longer session begins.
		return key{}.numbers(traits[a.index])
	}
	places, firstPlace := map[*activity]int{}, map[int]int{}
	for place, a := range slices.Backward(bundle) {
		places[a], firstPlace[startsWith.root(a.index)] = place, place
	}
	var shape key
	for _, a := range bundle {
		var next []int
		for _, follower := range followers[a] {
			next = append(next, places[follower])
		}
		pinned := -1
		if a.pin != nil {
			pinned = a.index
		}
		shape = shape.numbers(traits[a.index], pinned, firstPlace[startsWith.root(a.index)]).numbers(distinct(next)...)
	}
	return shape
}

func (f *File) lessonOf(activities []*activity) school.Lesson {
	first := activities[0]
	lesson := school.Lesson{
		Groups: f.groupNames(first), Subject: f.subjects.label(first.subject), Hours: len(activities) * first.duration,
	}
	if _, fixed := first.onlyRoom(); fixed {
		lesson.Room = f.roomLabels(first.rooms)[0]
	} else if len(first.rooms) > 0 {
		lesson.Rooms, lesson.RoomOptional = f.roomLabels(first.rooms), first.roomless
	}
	lesson.RoomPerSession = len(activities) > 1 && (lesson.Rooms != nil || len(f.takenBy(first.rooms)) > 0)
	closed := first.closed
	if len(first.teachers) > 0 {
		lesson.Teachers = f.teacherNames.labels(first.teachers)
	} else if len(first.subgroups) == 0 {
		closed = closed.with(f.breaks)
	}
	lesson.MaxPerDay = max(min(lesson.Hours, f.School.Periods), first.duration)
	if first.duration > 1 {
		lesson.Length = first.duration
	}
	if first.noStart.count() > 0 {
		if lesson.Starts = f.times(f.allBut(first.noStart)); lesson.Starts == nil {
			closed = f.allBut(nil)
		}
	}
	var fixed slots
	for _, a := range activities {
		switch {
		case a.pin == nil:
		case a.pin.hour+a.duration > len(f.periods) || slices.Contains(f.periods[a.pin.hour:][:a.duration], 0):
			closed = f.allBut(nil)
		default:
			fixed = fixed.with(f.span(*a.pin, a.duration))
		}
	}
	f.fixed = append(f.fixed, fixed)
	lesson.Fixed, lesson.Unavailable = f.times(fixed), f.times(closed)
	return lesson
}

// idOf returns the id of the lesson that begins with an activity. The user can find it in FET by that.
func idOf(a *activity) string { return "a" + strconv.Itoa(a.id) }

// nameLessons gives an id to each lesson that needs one, and leaves out the caps that the school's default gives.
func (f *File) nameLessons() {
	namesakes := map[string]int{}
	for _, lesson := range f.School.Lessons {
		namesakes[bare(lesson).Key()]++
	}
	for index := range f.School.Lessons {
		lesson := &f.School.Lessons[index]
		if len(lesson.Groups) == 0 || namesakes[bare(*lesson).Key()] > 1 {
			lesson.ID = idOf(f.lessons[index][0])
		}
		if usual := f.School.DailyCap(school.Lesson{Length: lesson.Length}); lesson.MaxPerDay == min(usual, lesson.Hours) {
			lesson.MaxPerDay = 0
		}
	}
}

// A partition is a union-find structure over indexes.
type partition []int

func newPartition(size int) partition { return indexes(size) }

// root returns the least index in the same part.
func (p partition) root(index int) int {
	for p[index] != index {
		p[index] = p[p[index]]
		index = p[index]
	}
	return index
}

func (p partition) join(one, other int) {
	one, other = p.root(one), p.root(other)
	p[max(one, other)] = min(one, other)
}

func (p partition) parts() [][]int {
	parts := make([][]int, len(p))
	for index := range p {
		parts[p.root(index)] = append(parts[p.root(index)], index)
	}
	return slices.DeleteFunc(parts, func(part []int) bool { return part == nil })
}
