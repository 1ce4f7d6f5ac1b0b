package tiny

import (
	"fmt"
	"slices"

	"horario/school"
)

// The keys of version 2. Those that bear on rules come after those that make parts.
const (
	oneSplit = iota
	severalSplits
	roomChoices
	alsoRooms
	sessions
	schedules
	cycle
	within
	of
	costs
	linkWeights
	bells
	keyCount
)

// drawKeys picks one key, a few or most.
func (d *draft) drawKeys() (keys [keyCount]bool) {
	if d.features >= LongDays && d.chance(50) {
		return keys
	}
	keys[d.IntN(bells)] = true
	percent := []int{0, 25, 25, 60}[d.IntN(4)]
	for key := range keys {
		keys[key] = keys[key] || d.chance(percent)
	}
	return keys
}

// addKeys turns a school of version 1 into one with the draft's keys, or reports that it does not lend itself to that.
func (d *draft) addKeys() bool {
	if d.keys[cycle] && len(d.Days) == 1 || (d.keys[cycle] || d.keys[within] || d.keys[of] || d.keys[costs]) && len(d.Rules) == 0 {
		return false
	}
	for key, add := range [keyCount]func(){
		oneSplit: func() { d.split(1) }, severalSplits: func() { d.split(2 + d.IntN(4)/3) },
		roomChoices: d.addRoomChoices, alsoRooms: d.addAlsoRooms, sessions: d.addSessions, schedules: d.addSchedules,
		cycle: d.addCycle, within: d.addWithin, of: d.addOf, costs: d.addCosts, linkWeights: d.addLinkWeights, bells: d.addBells,
	} {
		if d.keys[key] {
			add()
		}
	}
	return true
}

// sometimes returns the positions of one of count things, and of each other with a chance.
func (d *draft) sometimes(count, percent int) (positions []int) {
	for turn, position := range d.Perm(count) {
		if turn == 0 || d.chance(percent) {
			positions = append(positions, position)
		}
	}
	return positions
}

// split gives a group more splits, and hands most of its lessons and some of its rules to parts.
func (d *draft) split(count int) {
	group := &d.Groups[d.IntN(len(d.Groups))]
	for range count {
		var parts []string
		for part := range 2 + d.IntN(4)/3 {
			parts = append(parts, fmt.Sprintf("%s %c%d", group.Name, 'a'+len(group.Splits), part+1))
		}
		group.Splits = append(group.Splits, parts)
	}
	parts := slices.Concat(group.Splits...)
	toParts := func(names []string, percent int) []string {
		at := slices.Index(names, group.Name)
		if at < 0 || !d.chance(percent) {
			return names
		}
		names = slices.Clone(names)
		if d.chance(95) { // or else it lists both the group and a part
			names = slices.Delete(names, at, at+1)
		}
		for _, part := range d.some(parts, 1+d.IntN(6)/5) {
			if !slices.Contains(names, part) {
				names = append(names, part)
			}
		}
		return names
	}
	seen := map[string]bool{}
	for i := range d.Lessons {
		lesson := &d.Lessons[i]
		if lesson.Groups = toParts(lesson.Groups, 75); seen[lesson.Key()] {
			lesson.ID = fmt.Sprint("P", i+1)
		}
		seen[lesson.Key()] = true
	}
	for i := range d.Rules {
		rule := &d.Rules[i]
		if slices.Contains(rule.Groups, school.Everyone) && d.chance(30) {
			rule.Groups = []string{group.Name}
		}
		rule.Groups = toParts(rule.Groups, 60)
	}
}

// roomNames returns the school's rooms, after it has made them two or three.
func (d *draft) roomNames() (names []string) {
	for _, room := range d.resources([]string{"Lab", "Gym", "Hall"}[len(d.Rooms):max(len(d.Rooms), d.between(2, 3))], 50) {
		d.Rooms = append(d.Rooms, school.Room{Name: room.Name, Count: 2 * (d.IntN(6) / 5), Unavailable: room.Unavailable})
	}
	for _, room := range d.Rooms {
		names = append(names, room.Name)
	}
	return names
}

func (d *draft) addRoomChoices() {
	rooms := d.roomNames()
	for _, i := range d.sometimes(len(d.Lessons), 60) {
		d.Lessons[i].Room, d.Lessons[i].Rooms = "", d.some(rooms, []int{1, 2, 2, 2, 2, 3}[d.IntN(6)])
	}
}

func (d *draft) addAlsoRooms() {
	rooms := d.roomNames()
	for _, i := range d.sometimes(len(d.Lessons), 30) {
		lesson := &d.Lessons[i]
		named := func(name string) bool { return name == lesson.Room || slices.Contains(lesson.Rooms, name) }
		others := slices.DeleteFunc(slices.Clone(rooms), named)
		lesson.AlsoRooms = d.some(others, d.between(1, 2))
	}
}

func (d *draft) addSessions() {
	for _, i := range d.sometimes(len(d.Lessons), 50) {
		lesson := &d.Lessons[i]
		lesson.Length, lesson.Sessions = 0, slices.Repeat([]int{1}, d.between(1, min(lesson.Hours, len(d.Days)+d.IntN(10)/9)))
		for range lesson.Hours - len(lesson.Sessions) {
			lesson.Sessions[d.IntN(len(lesson.Sessions))]++
		}
	}
}

func (d *draft) addSchedules() {
	var groups []string
	for _, group := range d.Groups {
		groups = append(groups, group.Name)
	}
	periods := func(percent int) []int {
		some := []int{}
		for period := 1; period <= d.Periods; period++ {
			if d.chance(percent) {
				some = append(some, period)
			}
		}
		return some
	}
	for range d.between(1, 3) {
		schedule := school.Schedule{Groups: d.some(groups, d.IntN(3)), Days: d.some(d.Days, d.IntN(3))}
		if d.chance(50) {
			schedule.Periods = periods(80)
		}
		if schedule.Periods == nil || d.chance(40) {
			schedule.BreaksAfter = periods(30)
		}
		d.Schedules = append(d.Schedules, schedule)
	}
}

func (d *draft) addCycle() {
	if d.Weeks = len(d.Days); d.Weeks == 4 {
		d.Weeks = 2
	}
}

func (d *draft) addWithin() {
	for _, i := range d.sometimes(len(d.Rules), 50) {
		if d.Rules[i].Within = d.times(60); d.Rules[i].Within == nil {
			d.Rules[i].Within = school.Times{}
		}
	}
}

func (d *draft) addOf() {
	var subjects []string
	for _, lesson := range d.Lessons {
		if !slices.Contains(subjects, lesson.Subject) {
			subjects = append(subjects, lesson.Subject)
		}
	}
	for _, i := range d.sometimes(len(d.Rules), 50) {
		rule := &d.Rules[i]
		if rule.Subjects = nil; len(rule.Teachers)+len(rule.Groups) == 0 {
			rule.Groups = []string{school.Everyone}
		}
		if rule.Of = (&school.Selection{Subjects: d.some(subjects, d.between(1, 2))}); d.chance(5) {
			rule.Of.Subjects = []string{school.Everyone}
		}
	}
}

func (d *draft) addCosts() {
	for _, i := range d.sometimes(len(d.Rules), 50) {
		d.Rules[i].Weight = new(d.between(1, 3))
		d.Rules[i].Cost = []school.Cost{school.Linear, school.Square, school.Square, school.Step, school.Step}[d.IntN(5)]
	}
}

func (d *draft) addLinkWeights() {
	for _, i := range d.sometimes(len(d.Links), 50) {
		d.Links[i].Weight = new([]int{0, 1, 1, 1, 2, 2, 3, 5}[d.IntN(8)])
	}
}

func (d *draft) addBells() {
	for period := range d.Periods {
		d.Bells = append(d.Bells, fmt.Sprintf("%02d:00-%02[1]d:50", period+3))
	}
}

// narrowLongDays closes most periods to most lessons, which keeps brute force quick. They stay open to the groups and
// teachers, and so can be gaps. What is left lies near a few spots, where the lessons get in one another's way.
func (d *draft) narrowLongDays() {
	spots := make([][2]int, len(d.Days)+2)
	for i := range spots {
		spots[i] = [2]int{i % len(d.Days), d.between(0, d.Periods)}
	}
	wide := d.IntN(2 * len(d.Lessons)) // the one that keeps all its periods, if any
	for i := range d.Lessons {
		lesson := &d.Lessons[i]
		if sessions := lesson.Hours / lesson.SessionLength(); i == wide && (sessions <= 2 || sessions == 3 && len(d.Days) == 1) {
			continue
		}
		open := map[[2]int]bool{}
		for day, name := range d.Days {
			for _, period := range lesson.Fixed[name] {
				open[[2]int{day, period}] = true
			}
		}
		for wanted, turn := lesson.Hours+d.between(1, 3), d.IntN(len(spots)); len(open) < wanted && turn < 3*len(spots); turn++ {
			spot := spots[turn%len(spots)]
			first := spot[1] + d.between(-1, 1)
			for period := max(first, 1); period < min(first+max(lesson.Length, 2)+d.IntN(2), d.Periods+1); period++ {
				open[[2]int{spot[0], period}] = true
			}
		}
		lesson.Unavailable = school.Times{}
		for day, name := range d.Days {
			for period := 1; period <= d.Periods; period++ {
				if !open[[2]int{day, period}] {
					lesson.Unavailable[name] = append(lesson.Unavailable[name], period)
				}
			}
		}
	}
}
