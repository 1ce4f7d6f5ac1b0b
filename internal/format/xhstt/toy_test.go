package xhstt

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A toy is a random instance with its cost function, written straight from the format's definitions.
type toy struct {
	*rand.Rand
	periods    int // on each of two days
	timeGroups [][]int
	events     []toyEvent
	groups     [][]int // of events: each alone, then all, the even ones, the odd ones, the first two and the rest
	xml        strings.Builder
	costs      []func(solution) (hard, soft int)
}

type toyEvent struct {
	hours, fixed int // fixed is a time, or -1
	uses         []int
	roles        int // how many rooms it leaves open
	// must has the deviations, of hard constraints, that depend on it alone.
	must []func([]meet) int
}

type (
	meet struct {
		start, length int
		rooms         [2]int // by role: a resource, or 0 for none
	}
	solution [][]meet // by event
)

const (
	toyDays   = 2
	firstRoom = 5
)

var toyTypes = []string{"Student", "Student", "Student", "Teacher", "Teacher", "Room", "Room", "Room"}

func newToy(seed int) *toy {
	y := &toy{Rand: rand.New(rand.NewPCG(uint64(seed), 7))}
	y.write(`<HighSchoolTimetableArchive><Instances><Instance Id="toy">`)
	y.writeTimes()
	y.write(`<Resources><ResourceTypes><ResourceType Id="Student"/><ResourceType Id="Teacher"/><ResourceType Id="Room"/></ResourceTypes>`)
	for r, kind := range toyTypes {
		y.write(`<Resource Id="r%d"><ResourceType Reference="%s"/></Resource>`, r, kind)
	}
	y.write(`</Resources>`)
	y.drawEvents()
	y.writeEvents()
	y.write(`<Constraints>`)
	y.addUsual()
	for range 1 + y.IntN(4) {
		switch hard := y.IntN(2) == 0; y.IntN(7) {
		case 0, 1:
			y.addForResource(hard)
		case 2:
			y.addForRoles(hard)
		case 3, 4:
			y.addForGroup(hard)
		default:
			y.addForEvents(hard)
		}
	}
	y.write(`</Constraints></Instance></Instances></HighSchoolTimetableArchive>`)
	return y
}

func (y *toy) times() int { return toyDays * y.periods }

func (y *toy) write(format string, args ...any) { fmt.Fprintf(&y.xml, format+"\n", args...) }

func references(kind, letter string, numbers ...int) string {
	text := ""
	for _, number := range numbers {
		text += fmt.Sprintf(`<%s Reference="%s%d"/>`, kind, letter, number)
	}
	return "<" + kind + "s>" + text + "</" + kind + "s>"
}

// where returns the numbers from 0 up to a count that are wanted.
func where(count int, wanted func(int) bool) (numbers []int) {
	for number := range count {
		if wanted(number) {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

func (y *toy) some(count, inFour int) []int {
	return where(count, func(int) bool { return y.IntN(4) < inFour })
}

func holding(groups [][]int, member int) []int {
	return where(len(groups), func(g int) bool { return slices.Contains(groups[g], member) })
}

func (y *toy) writeTimes() {
	y.periods = 2 + y.IntN(3)
	for day := range toyDays {
		y.timeGroups = append(y.timeGroups, where(y.times(), func(time int) bool { return time/y.periods == day }))
	}
	y.timeGroups = append(y.timeGroups, y.some(y.times(), 2), y.some(y.periods, 3), []int{y.IntN(y.periods)}, []int{y.IntN(y.times())})
	y.write(`<Times><TimeGroups><Day Id="d0"/><Day Id="d1"/>`)
	for g := toyDays; g < len(y.timeGroups); g++ {
		y.write(`<TimeGroup Id="d%d"/>`, g)
	}
	y.write(`</TimeGroups>`)
	for time := range y.times() {
		others := references("TimeGroup", "d", holding(y.timeGroups, time)[1:]...)
		y.write(`<Time Id="t%d"><Day Reference="d%d"/>%s</Time>`, time, time/y.periods, others)
	}
	y.write(`</Times>`)
}

func (y *toy) drawEvents() {
	count, rooms := []int{1, 2, 2, 3, 4}[y.IntN(5)], y.IntN(3) == 0
	for e := range count {
		event := toyEvent{hours: 1 + y.IntN([]int{5, 4 - e, 2, 1}[count-1]), fixed: -1, uses: y.some(3, 2)}
		if count == 1 && !rooms {
			event.hours = max(event.hours, 3)
		}
		if event.uses = append(event.uses, 3+y.IntN(4)); y.IntN(6) == 0 {
			event.uses = append(event.uses, 7)
		}
		if rooms {
			event.hours = min(event.hours, 2+1/count)
			event.roles = y.IntN(3)
		}
		if e >= 2 && y.IntN(4) > 0 {
			event = y.events[e-2]
		}
		if start := y.IntN(y.times()); y.IntN(12) == 0 && start%y.periods+event.hours <= y.periods {
			event.fixed = start
		}
		y.events, y.groups = append(y.events, event), append(y.groups, []int{e})
	}
	y.groups = append(y.groups, y.some(count, 4),
		where(count, func(e int) bool { return e%2 == 0 }), where(count, func(e int) bool { return e%2 == 1 }),
		where(count, func(e int) bool { return e < 2 }), where(count, func(e int) bool { return e >= 2 }))
}

func (y *toy) all() int { return len(y.events) }

// anyGroup favours those that keep like events alike.
func (y *toy) anyGroup() int {
	if y.IntN(3) == 0 {
		return y.IntN(len(y.groups))
	}
	return y.all() + y.IntN(3)
}

func (y *toy) writeEvents() {
	y.write(`<Events><EventGroups>`)
	for g := range y.groups {
		y.write(`<EventGroup Id="g%d"/>`, g)
	}
	y.write(`</EventGroups>`)
	for i, e := range y.events {
		y.write(`<Event Id="e%d"><Duration>%d</Duration>`, i, e.hours)
		if e.fixed >= 0 {
			y.write(`<Time Reference="t%d"/>`, e.fixed)
		}
		open := ""
		for role := range e.roles {
			open += fmt.Sprintf(`<Resource><Role>%d</Role><ResourceType Reference="Room"/></Resource>`, role)
		}
		resources := strings.Replace(references("Resource", "r", e.uses...), "</Resources>", open+"</Resources>", 1)
		y.write(`%s%s</Event>`, resources, references("EventGroup", "g", holding(y.groups, i)...))
	}
	y.write(`</Events>`)
}

func (s span) tags(suffix string) string {
	return fmt.Sprintf("<Minimum%[1]s>%[2]d</Minimum%[1]s><Maximum%[1]s>%[3]d</Maximum%[1]s>", suffix, s.least, s.most)
}

func (y *toy) span(least int) span {
	least += y.IntN(5) / 2
	return span{least, least + y.IntN(3)}
}

// add writes a constraint, which has a deviation at each of its points.
func (y *toy) add(kind string, hard bool, applies, parts string, points []int, deviation func(s solution, point int) int) {
	weight, function := 1+y.IntN(3), []string{"Linear", "Linear", "Quadratic", "Step"}[y.IntN(4)]
	y.write(`<%[1]sConstraint Id="c"><Required>%[2]v</Required><Weight>%[3]d</Weight><CostFunction>%[4]s</CostFunction>`+
		`<AppliesTo>%[5]s</AppliesTo>%[6]s</%[1]sConstraint>`, kind, hard, weight, function, applies, parts)
	y.costs = append(y.costs, func(s solution) (int, int) {
		cost := 0
		for _, point := range points {
			amount := deviation(s, point)
			switch function {
			case "Quadratic":
				amount *= amount
			case "Step":
				amount = min(amount, 1)
			}
			cost += weight * amount
		}
		if hard {
			return cost, 0
		}
		return 0, cost
	})
}

func (y *toy) addOnEvents(kind string, hard bool, group int, parts string, deviation func(e int, meets []meet) int) {
	y.add(kind, hard, references("EventGroup", "g", group), parts, y.groups[group], func(s solution, e int) int { return deviation(e, s[e]) })
	for _, e := range y.groups[group] {
		if hard {
			y.events[e].must = append(y.events[e].must, func(meets []meet) int { return deviation(e, meets) })
		}
	}
}

// addUsual adds what most real schools have.
func (y *toy) addUsual() {
	y.addOnEvents("AssignTime", true, y.all(), "", func(int, []meet) int { return 0 })
	y.addClashes(true, where(len(toyTypes), func(int) bool { return y.IntN(12) > 0 }))
	if y.IntN(2) == 0 {
		y.addSpread(y.IntN(3) > 0, []int{y.anyGroup()}, []int{0, 1}, func() span { return span{0, 1} })
	}
	switch y.IntN(4) {
	case 0:
		y.addSplit(true, y.all(), span{1, 3}, span{1, 1})
	case 1, 2:
		y.addSplit(true, y.all(), span{1, 2}, span{1, 9})
		y.addPreferTimes(true, y.all(), 2, where(y.times(), func(time int) bool { return (time+1)%y.periods > 0 }))
	}
	if y.all() == 1 && y.IntN(2) == 0 {
		limits := span{0, 2 + y.IntN(4)/3}
		y.addSpread(y.IntN(2) == 0, []int{0}, []int{0, 1}, func() span { return limits })
	}
	for role := range 2 {
		if slices.ContainsFunc(y.events, func(e toyEvent) bool { return e.roles > role }) {
			y.addAssign(y.IntN(4) > 0, y.all(), role)
			y.addPreferRooms(true, y.all(), role)
		}
	}
}

func countMeets(meets []meet, wanted func(meet) bool) (count, hours int) {
	for _, m := range meets {
		if wanted(m) {
			count, hours = count+1, hours+m.length
		}
	}
	return count, hours
}

func (m meet) runsAt(time int) bool { return m.start <= time && time < m.start+m.length }

func (y *toy) attends(s solution, resource, time int) (count int) {
	for e, meets := range s {
		for _, m := range meets {
			if !m.runsAt(time) {
				continue
			}
			if slices.Contains(y.events[e].uses, resource) {
				count++
			}
			for _, room := range m.rooms {
				if room > 0 && room == resource {
					count++
				}
			}
		}
	}
	return count
}

func (y *toy) cost(s solution) (hard, soft int) {
	for _, cost := range y.costs {
		moreHard, moreSoft := cost(s)
		if hard, soft = hard+moreHard, soft+moreSoft; hard > 0 {
			break
		}
	}
	return hard, soft
}

// cuts returns every way to cut and place an event's hours, from a time on.
func (y *toy) cuts(e toyEvent, hours, from int, overnight bool) (all [][]meet) {
	if e.fixed >= 0 {
		return [][]meet{{{start: e.fixed, length: hours}}}
	}
	if hours == 0 {
		return [][]meet{nil}
	}
	for start := from; start < y.times(); start++ {
		for length := 1; length <= hours && start+length <= y.times() && (overnight || start%y.periods+length <= y.periods); length++ {
			for _, rest := range y.cuts(e, hours-length, start+length, overnight) {
				all = append(all, append([]meet{{start: start, length: length}}, rest...))
			}
		}
	}
	return all
}

// options returns the cuts of an event with each way to fill its roles, as far as its own hard constraints allow.
func (y *toy) options(e toyEvent, overnight bool) (all [][]meet) {
	var fill func(meets []meet, place int)
	fill = func(meets []meet, place int) {
		if place == len(meets)*e.roles {
			if !slices.ContainsFunc(e.must, func(deviation func([]meet) int) bool { return deviation(meets) > 0 }) {
				all = append(all, slices.Clone(meets))
			}
			return
		}
		for _, room := range []int{0, firstRoom, firstRoom + 1, firstRoom + 2} {
			meets[place/e.roles].rooms[place%e.roles] = room
			fill(meets, place+1)
		}
	}
	for _, meets := range y.cuts(e, e.hours, 0, overnight) {
		fill(meets, 0)
	}
	return all
}

// best returns a cheapest solution, or nil if there is none. It gives up if it would have to look at too many.
func (y *toy) best(overnight bool) (best solution, least int, known bool) {
	const most = 4000
	var options [][][]meet
	count := 1
	for _, e := range y.events {
		if e.hours*e.roles > 4 {
			return nil, 0, false
		}
		options = append(options, y.options(e, overnight))
		count *= len(options[len(options)-1])
	}
	if count > most {
		return nil, 0, false
	}
	s := make(solution, len(options))
	for number := range count {
		for e, choices := range options {
			s[e], number = choices[number%len(choices)], number/len(choices)
		}
		if hard, soft := y.cost(s); hard == 0 && (best == nil || soft < least) {
			best, least = slices.Clone(s), soft
		}
	}
	return best, least, true
}
