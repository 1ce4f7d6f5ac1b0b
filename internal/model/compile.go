package model

import (
	"slices"

	"horario/school"
)

// Compile turns a valid school into a problem.
func Compile(s *school.School) *Problem {
	c := compiler{
		Problem:   &Problem{School: s, Days: len(s.Days), Periods: s.Periods, BlockWeight: s.BlockValue(), Budget: Unlimited},
		dayIndex:  make(map[string]int, len(s.Days)),
		named:     map[resourceName]int{},
		bySubject: map[string][]int{},
		parts:     s.Parts(),
		ofParts:   map[int][]int{},
	}
	for day, name := range s.Days {
		c.dayIndex[name] = day
	}
	c.shutToAll, c.joined = c.schedule("")
	c.addResources()
	c.addLessons()
	c.addPupils()
	c.addPools()
	c.addIncompatible()
	c.addWindows()
	c.addLinks()
	c.addRules()
	c.addSessions()
	c.markImplied()
	return c.Problem
}

type resourceName struct {
	kind Kind
	name string
}

type compiler struct {
	*Problem
	dayIndex   map[string]int
	named      map[resourceName]int
	bySubject  map[string][]int
	byID       map[string]int // made on first use
	windowSets map[string][]Stretch
	// parts has the whole group of each part, and ofParts the lessons of each group's parts.
	parts   map[string]string
	ofParts map[int][]int
	// shutToAll and joined are what the schedules say of those who have none of their own.
	shutToAll, joined []Mask
}

func (c *compiler) masks(times school.Times) []Mask {
	masks := make([]Mask, c.Days)
	for day, periods := range times {
		masks[c.dayIndex[day]] = maskOf(periods)
	}
	return masks
}

func maskOf(periods []int) (mask Mask) {
	for _, period := range periods {
		mask |= Bit(period - 1)
	}
	return mask
}

// schedule returns, by day, the periods that a group does not have, and those that no break follows.
func (c *compiler) schedule(group string) (shut, joined []Mask) {
	if c.joined != nil && len(c.School.Schedules) == 0 {
		return c.shutToAll, c.joined
	}
	for _, day := range c.School.Days {
		schedule, periods := c.School.ScheduleOf(group, day), c.WholeDay()
		if schedule.Periods != nil {
			periods = maskOf(schedule.Periods)
		}
		shut, joined = append(shut, c.WholeDay()&^periods), append(joined, Span(0, c.Periods-1)&^maskOf(schedule.BreaksAfter))
	}
	return shut, joined
}

func (c *compiler) addResource(kind Kind, name string, capacity int, unavailable school.Times) {
	resource := Resource{Kind: kind, Name: name, Capacity: capacity, Closed: c.masks(unavailable), Joined: c.joined}
	switch kind {
	case Group:
		var shut []Mask
		shut, resource.Joined = c.schedule(name)
		addTo(resource.Closed, shut)
	case Teacher:
		addTo(resource.Closed, c.shutToAll)
	}
	c.named[resourceName{kind, name}] = len(c.Resources)
	c.Resources = append(c.Resources, resource)
}

func (c *compiler) addResources() {
	s := c.School
	for _, group := range s.Groups {
		c.addResource(Group, group.Name, 1, group.Unavailable)
	}
	for _, teacher := range s.Teachers {
		c.addResource(Teacher, teacher.Name, 1, teacher.Unavailable)
	}
	if s.SubjectsAreTeachers() {
		for _, subject := range s.Subjects {
			c.addResource(Subject, subject.Name, 1, subject.Unavailable)
		}
		for _, lesson := range s.Lessons {
			if _, listed := c.named[resourceName{Subject, lesson.Subject}]; !listed {
				c.addResource(Subject, lesson.Subject, 1, nil)
			}
		}
	}
	for _, room := range s.Rooms {
		c.addResource(Room, room.Name, max(room.Count, 1), room.Unavailable)
	}
	buildings := map[string]int{"": NoRoom}
	for _, given := range s.Rooms {
		if _, known := buildings[given.Building]; !known {
			buildings[given.Building] = len(buildings)
		}
		room := &c.Resources[c.named[resourceName{Room, given.Name}]]
		room.Building = buildings[given.Building]
		for _, names := range given.Takes {
			room.Takes = append(room.Takes, c.roomsNamed(names))
		}
	}
}

func (c *compiler) roomsNamed(names []string) (rooms []int) {
	for _, name := range names {
		rooms = append(rooms, c.named[resourceName{Room, name}])
	}
	return rooms
}

// addRooming works out a lesson's rooms, and makes room for its picks.
func (c *compiler) addRooming(index int) {
	given, r := &c.School.Lessons[index], &c.Lessons[index].Rooming
	*r = Rooming{
		Room: NoRoom, Always: c.roomsNamed(given.AlsoRooms), Rooms: c.roomsNamed(given.Rooms),
		Optional: given.RoomOptional, PerSession: given.RoomPerSession, lesson: index, firstPick: c.picks,
	}
	for _, room := range r.Rooms {
		r.Roles = max(r.Roles, 1+len(c.Resources[room].Takes))
	}
	if given.Room != "" {
		r.Room = c.named[resourceName{Room, given.Room}]
		if r.Always = append(r.Always, r.Room); c.Resources[r.Room].Takes != nil {
			r.Roles = 1 + len(c.Resources[r.Room].Takes)
		}
	}
	if c.picks += r.Roles * c.Slots(); r.Roles > 0 {
		for _, room := range c.Pickable(r) {
			c.Resources[room].Choosers = append(c.Resources[room].Choosers, index)
		}
	}
}

func (c *compiler) addLessons() {
	s := c.School
	subjectClosed := make(map[string][]Mask, len(s.Subjects))
	for _, subject := range s.Subjects {
		subjectClosed[subject.Name] = c.masks(subject.Unavailable)
	}
	c.Lessons = make([]Lesson, len(s.Lessons))
	for index, given := range s.Lessons {
		c.bySubject[given.Subject] = append(c.bySubject[given.Subject], index)
		lesson := &c.Lessons[index]
		*lesson = Lesson{
			Hours: given.Hours, Cap: min(s.DailyCap(given), s.Periods), Length: given.SessionLength(),
			MaxLength: given.MaxLength, BlockWeight: c.BlockWeight, Fixed: c.masks(given.Fixed), Uses: c.usedBy(given),
		}
		wholes, _ := slices.BinarySearch(lesson.Uses, len(s.Groups))
		lesson.Groups = slices.Clip(lesson.Uses[:wholes])
		closed := c.masks(given.Unavailable)
		addTo(closed, subjectClosed[given.Subject])
		for _, used := range lesson.Uses {
			resource := &c.Resources[used]
			resource.Lessons = append(resource.Lessons, index)
			addTo(closed, resource.Closed)
		}
		c.followGroups(index, closed)
		lesson.Open = c.complement(closed)
		if len(given.Sessions) > 0 {
			lesson.Sessions = slices.Sorted(slices.Values(given.Sessions))
			slices.Reverse(lesson.Sessions)
		}
		c.fitSessions(lesson, given.Starts)
		c.addRooming(index)
	}
}

func (c *compiler) usedBy(lesson school.Lesson) []int {
	uses := make([]int, 0, len(lesson.Groups)+len(lesson.Teachers)+1)
	for _, name := range lesson.Groups {
		if group, whole := c.named[resourceName{Group, name}]; whole {
			uses = append(uses, group)
		}
	}
	for _, name := range lesson.Teachers {
		uses = append(uses, c.named[resourceName{Teacher, name}])
	}
	if c.School.SubjectsAreTeachers() {
		uses = append(uses, c.named[resourceName{Subject, lesson.Subject}])
	}
	if lesson.Room != "" {
		uses = append(uses, c.named[resourceName{Room, lesson.Room}])
	}
	for _, name := range lesson.AlsoRooms {
		uses = append(uses, c.named[resourceName{Room, name}])
	}
	slices.Sort(uses)
	return uses
}

// followGroups gives a lesson the breaks of the groups that attend it, in whole or in part, and adds to closed the
// periods that they do not have.
func (c *compiler) followGroups(index int, closed []Mask) {
	lesson, names := &c.Lessons[index], c.School.Lessons[index].Groups
	if lesson.Joined = c.joined; len(names) == 0 {
		addTo(closed, c.shutToAll)
	}
	for i, name := range names {
		whole, isPart := c.parts[name]
		if isPart {
			name = whole
		}
		group := c.named[resourceName{Group, name}]
		if isPart {
			c.ofParts[group] = append(c.ofParts[group], index)
			addTo(closed, c.Resources[group].Closed)
		}
		if joined := c.Resources[group].Joined; i == 0 {
			lesson.Joined = joined
		} else if !slices.Equal(joined, lesson.Joined) {
			lesson.Joined = slices.Clone(lesson.Joined)
			for day, mask := range joined {
				lesson.Joined[day] &= mask
			}
		}
	}
}

// fitSessions works out Starts and Usable.
func (c *compiler) fitSessions(lesson *Lesson, allowed school.Times) {
	if lesson.Length == 1 && lesson.Sessions == nil && allowed == nil {
		lesson.Starts, lesson.Usable = lesson.Open, lesson.Open
		return
	}
	lengths, listed := lesson.Sessions, c.masks(allowed)
	if lengths == nil {
		lengths = []int{lesson.Length}
	}
	lesson.Starts, lesson.Usable = make([]Mask, c.Days), make([]Mask, c.Days)
	for day, open := range lesson.Open {
		for _, length := range lengths {
			starts := open.Fits(length, lesson.Joined[day])
			if allowed != nil {
				starts &= listed[day]
			}
			lesson.Starts[day] |= starts
			lesson.Usable[day] |= starts.Cover(length)
		}
	}
}

func (p *Problem) complement(masks []Mask) []Mask {
	rest := make([]Mask, len(masks))
	for day, mask := range masks {
		rest[day] = p.WholeDay() &^ mask
	}
	return rest
}

func addTo(masks, more []Mask) {
	for day, mask := range more {
		masks[day] |= mask
	}
}

func costOf(weight *int, growth school.Cost) Cost {
	if weight == nil {
		return Cost{Hard: true}
	}
	return Cost{Weight: *weight, Growth: growths[growth]}
}
