package tiny

import (
	"cmp"
	"fmt"
	"slices"

	"horario/school"
)

var pairwiseKinds = []school.LinkKind{
	school.DaysApart, school.DaysWithin, school.SamePeriod, school.PeriodsApart, school.PeriodsWithin, school.Before,
	school.BeforeIfSameDay, school.PeriodsAfter,
}

// A focus is what a school of the level General is to have, so that the ones that pass are not just the plainest.
type focus struct {
	rules []ruleFocus
	links []linkFocus

	rooms, takes, optional, perSession, maxLength, largeWeights bool
}

type ruleFocus struct {
	measure       school.Measure
	hard, byRooms bool
}

type linkFocus struct {
	kind school.LinkKind
	hard bool
}

func oneOf[T any](d *draft, choices ...T) T { return choices[d.IntN(len(choices))] }

func (d *draft) drawFocus() focus {
	f := focus{rooms: d.chance(15), maxLength: d.chance(35), largeWeights: d.chance(15)}
	for range oneOf(d, 0, 1, 1, 1, 2, 2, 3) {
		measure := oneOf(d, slices.Concat(measures[:], otherMeasures, otherMeasures, roomMeasures)...)
		rule := ruleFocus{measure: measure, hard: d.chance(35), byRooms: d.chance(15)}
		f.rules, f.rooms = append(f.rules, rule), f.rooms || rule.byRooms || slices.Contains(roomMeasures, measure)
	}
	for len(f.links) < 2 && (len(f.rules)+len(f.links) == 0 || d.chance(35)) {
		f.links = append(f.links, linkFocus{oneOf(d, pairwiseKinds...), d.chance(40)})
	}
	f.takes, f.optional, f.perSession = f.rooms && d.chance(40), f.rooms && d.chance(40), f.rooms && d.chance(35)
	return f
}

// addGeneral gives a school, all of whose lessons have IDs, what the focus asks for.
func (d *draft) addGeneral() {
	if d.focus.rooms {
		d.addGeneralRooms()
	}
	for i := range d.Lessons {
		lesson := &d.Lessons[i]
		if d.focus.maxLength && lesson.Hours > 1 && len(lesson.Sessions) == 0 && d.chance(60) {
			lesson.Length, lesson.Starts, lesson.MaxLength = 0, nil, oneOf(d, 2, 2, 3)
			lesson.MaxPerDay = oneOf(d, lesson.MaxPerDay, 3, 4)
		}
	}
	d.limitRoomWays()
	for _, rule := range d.focus.rules {
		d.addGeneralRule(rule)
	}
	for _, link := range d.focus.links {
		d.addPairwiseLink(link)
	}
	if d.focus.largeWeights {
		d.enlargeWeights()
	}
}

func (d *draft) addGeneralRooms() {
	rooms := d.roomNames()
	offered := rooms
	if d.focus.takes {
		made := school.Room{Name: "Suite", Count: d.IntN(3), Unavailable: d.times(10)}
		for range oneOf(d, 1, 2, 2) {
			made.Takes = append(made.Takes, d.some(rooms, oneOf(d, 1, 2, 2)))
		}
		d.Rooms, offered = append(d.Rooms, made), append(slices.Clip(rooms), made.Name)
	}
	for i := range d.Rooms {
		d.Rooms[i].Building = oneOf(d, "", "North", "North", "South", "South")
	}
	for _, i := range d.sometimes(len(d.Lessons), 70) {
		lesson := &d.Lessons[i]
		lesson.Room, lesson.Rooms, lesson.AlsoRooms = "", d.some(offered, oneOf(d, 1, 2, 2)), nil
		if d.focus.takes && d.chance(30) && !slices.Contains(lesson.Rooms, "Suite") {
			lesson.Rooms[0] = "Suite"
		}
		if also := oneOf(d, rooms...); d.chance(15) && !meets(lesson.Rooms, also, "Suite") {
			lesson.AlsoRooms = []string{also}
		}
		lesson.RoomOptional, lesson.RoomPerSession = d.focus.optional && d.chance(60), d.focus.perSession && d.chance(60)
		if len(lesson.Rooms) == 1 && !lesson.RoomOptional && d.chance(80) {
			lesson.Room, lesson.Rooms = lesson.Rooms[0], nil
		}
	}
}

// limitRoomWays takes the choice of rooms from lessons, until the ways to pick those of one timetable are few.
func (d *draft) limitRoomWays() {
	const most = 150
	ways := 1
	for _, i := range d.Perm(len(d.Lessons)) {
		lesson := &d.Lessons[i]
		options := oneIf(lesson.RoomOptional)
		for _, room := range d.Rooms {
			picks := oneIf(lesson.Room == room.Name || slices.Contains(lesson.Rooms, room.Name))
			for _, list := range room.Takes {
				picks *= len(list)
			}
			options += picks
		}
		more := ways
		for range cmp.Or(len(lesson.Sessions), lesson.Hours/lesson.SessionLength()) {
			more *= max(options, 1)
		}
		if more <= most {
			ways = more
		} else {
			lesson.Room, lesson.Rooms, lesson.RoomOptional, lesson.AlsoRooms = oneOf(d, d.Rooms[:2]...).Name, nil, false, nil
		}
	}
}

// addWindows adds some windows, and returns their name. They come in no particular order, and may leave periods out.
func (d *draft) addWindows(mayOverlap, maySpanDays bool) string {
	named, length := school.Windows{Name: fmt.Sprint("W", len(d.Windows)+1)}, 1
	if maySpanDays && d.chance(55) {
		length = len(d.Days) / max(d.Weeks, 1)
	}
	mayOverlap, scattered := mayOverlap && d.chance(40), d.chance(40)
	for days := range slices.Chunk(d.Days, length) {
		windows := []school.Times{{}, {}}
		for _, day := range days {
			cut := d.between(1, d.Periods)
			for period := 1; period <= d.Periods; period++ {
				own := oneIf(period > cut)
				if scattered {
					own = d.IntN(3) // 2 is neither
				}
				for i, window := range windows {
					if i == own || mayOverlap && d.chance(35) {
						window[day] = append(window[day], period)
					}
				}
			}
		}
		named.Times = append(named.Times, slices.DeleteFunc(windows, func(w school.Times) bool { return len(w) == 0 })...)
	}
	if len(named.Times) == 0 {
		named.Times = []school.Times{{d.Days[0]: {1}}}
	}
	if d.chance(25) {
		d.Shuffle(len(named.Times), func(a, b int) { named.Times[a], named.Times[b] = named.Times[b], named.Times[a] })
	}
	d.Windows = append(d.Windows, named)
	return named.Name
}

// ofLessons returns the different names that the lessons have.
func (d *draft) ofLessons(names func(school.Lesson) []string) (all []string) {
	for _, lesson := range d.Lessons {
		all = append(all, names(lesson)...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func (d *draft) ids() []string {
	return d.ofLessons(func(l school.Lesson) []string { return []string{l.ID} })
}

func (d *draft) subjects() []string {
	return d.ofLessons(func(l school.Lesson) []string { return []string{l.Subject} })
}

// tags returns those of the lessons, after it has given them some.
func (d *draft) tags() []string {
	tagsOf := func(l school.Lesson) []string { return l.Tags }
	if len(d.ofLessons(tagsOf)) == 0 {
		for _, i := range d.sometimes(len(d.Lessons), 75) {
			d.Lessons[i].Tags = d.some([]string{"hard", "loud", "wet"}, oneOf(d, 1, 1, 2))
		}
	}
	return d.ofLessons(tagsOf)
}

func (d *draft) drawSelection(f ruleFocus) *school.Selection {
	of := &school.Selection{}
	if f.measure == school.Tags || d.chance(20) {
		of.Tags = d.some(d.tags(), d.between(1, 2)+oneIf(f.measure == school.Tags))
	}
	for i := 0; f.byRooms && i < len(d.Rooms); i++ {
		if d.chance(40) || i == len(d.Rooms)-1 && of.Rooms == nil {
			of.Rooms = append(of.Rooms, d.Rooms[i].Name)
		}
	}
	if d.chance(15) {
		of.Subjects = oneOf(d, d.some(d.subjects(), 2), []string{school.Everyone})
	}
	if len(of.Tags)+len(of.Rooms)+len(of.Subjects) == 0 || d.chance(30) {
		of.Lessons = d.some(d.ids(), d.between(1, 3))
	}
	return of
}

func (d *draft) addGeneralRule(f ruleFocus) {
	rule, needsOf := school.Rule{Measure: f.measure}, f.byRooms || f.measure == school.Tags
	someOrAll := func(names []string) []string {
		if len(names) == 0 || d.chance(60) {
			return []string{school.Everyone}
		}
		return d.some(names, d.between(1, 2))
	}
	switch kind := d.IntN(10); {
	case kind < 2 && len(d.Teachers) > 0:
		rule.Teachers = someOrAll(d.ofLessons(func(l school.Lesson) []string { return l.Teachers }))
	case kind < 5:
		rule.Groups = someOrAll(d.ofLessons(func(l school.Lesson) []string { return l.Groups }))
	case kind < 7 && !needsOf:
		rule.Subjects = someOrAll(d.subjects())
	default:
		needsOf = true
	}
	if needsOf || rule.Subjects == nil && d.chance(25) {
		rule.Of = d.drawSelection(f)
	}
	d.drawSpan(&rule)
	if d.chance(35) {
		rule.Within = d.times(60)
	}
	if (f.measure == school.RoomChanges || f.measure == school.BuildingChanges) && d.chance(50) {
		rule.CloserThan = d.between(1, 2)
	}
	d.drawLimits(&rule)
	if !f.hard {
		rule.Weight, rule.Cost = new(oneOf(d, 1, 1, 2, 3, 5)), oneOf(d, "", "", school.Linear, school.Square, school.Step)
	}
	d.Rules = append(d.Rules, rule)
}

func (d *draft) drawSpan(rule *school.Rule) {
	switch measure := rule.Measure; {
	case d.chance(40):
		rule.Per = oneOf(d, school.PerWindow, school.PerWindow, school.PerDay, school.PerWeek)
		if measure == school.LongestRun || measure == school.Tags || measure == school.Rooms {
			rule.Per = school.PerWindow
		}
		rule.Windows = d.addWindows(true, rule.Per != school.PerDay)
	case measure.OnlySpan() != "":
		rule.Per = measure.OnlySpan()
	case slices.Contains([]school.Measure{school.Hours, school.Load, school.Starts, school.Sessions, school.Tags, school.Rooms}, measure):
		rule.Per = oneOf(d, school.PerDay, school.PerWeek, school.PerWeek, school.PerPeriod)
	default:
		rule.Per = oneOf(d, school.PerDay, school.PerWeek)
	}
}

func (d *draft) drawLimits(rule *school.Rule) {
	limit := oneOf(d, 0, 0, 1, 1, 1, 2, 2, 3)
	if rule.Per == school.PerPeriod || slices.Contains(slices.Concat(roomMeasures, []school.Measure{
		school.Days, school.Gaps, school.LateStart, school.Tags,
	}), rule.Measure) {
		limit /= 2
	}
	switch d.IntN(6) {
	case 0, 1:
		rule.Min = new(limit + 1)
	case 2:
		rule.Min, rule.Max = new(limit), new(limit+d.IntN(2))
	default:
		rule.Max = new(limit)
	}
	rule.EvenEmpty = rule.Min != nil && rule.Per != school.PerWeek && d.chance(50)
	if d.chance(25) {
		rule.Allowance = d.between(1, 2)
	}
}

func (d *draft) addPairwiseLink(f linkFocus) {
	link := school.Link{Kind: f.kind, Lessons: d.some(d.ids(), d.between(2, 3))}
	ordered := f.kind == school.Before || f.kind == school.BeforeIfSameDay || f.kind == school.PeriodsAfter
	switch cut := d.between(1, len(link.Lessons)-1); {
	case ordered || d.chance(40):
		link.Lessons, link.Others = link.Lessons[:cut:cut], link.Lessons[cut:]
	case d.chance(40):
		link.Lessons = link.Lessons[:cut]
	}
	switch f.kind {
	case school.DaysApart:
		link.Days = oneOf(d, 1, 1, 2, 3)
	case school.DaysWithin:
		link.Days = d.IntN(2)
	case school.PeriodsApart, school.PeriodsWithin:
		link.Periods = d.IntN(3)
	case school.PeriodsAfter:
		link.Periods = d.between(1, 2)
	default: // no distance
	}
	if f.kind != school.Before && d.chance(35) {
		link.Windows = d.addWindows(false, true)
	}
	if !f.hard {
		link.Weight, link.Cost = new(oneOf(d, 1, 1, 2, 3)), oneOf(d, "", school.Linear, school.Linear, school.Step)
	}
	d.Links = append(d.Links, link)
}

func (d *draft) enlargeWeights() {
	weights := []**int{&d.BlockWeight}
	for i := range d.Rules {
		weights = append(weights, &d.Rules[i].Weight)
	}
	for i := range d.Links {
		weights = append(weights, &d.Links[i].Weight)
	}
	weights = slices.DeleteFunc(weights, func(weight **int) bool { return *weight == nil && weight != &d.BlockWeight })
	for _, i := range d.sometimes(len(weights), 40) {
		*weights[i] = new(school.MaxLargeWeight - d.IntN(3))
	}
}
