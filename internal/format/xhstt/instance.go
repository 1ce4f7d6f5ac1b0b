package xhstt

import (
	"cmp"
	"slices"
	"strings"

	"horario/internal/format/xmltree"
	"horario/school"
)

// A slot is a Time. Its index is among all the instance's, and all three numbers count from 0.
type slot struct {
	label
	index, day, period int
}

type day struct {
	label
	slots []*slot
}

type role int

const (
	other role = iota // a group, unless an event leaves the choice of one open: then it is a room
	class
	pupil
	teacher
	room
)

// A kind is a ResourceType.
type kind struct {
	label
	role    role
	members []*resource
}

type resource struct {
	label
	kind *kind
	role role
	use
}

// A need is an event's for one resource, in a role that may be blank.
type need struct {
	role        string
	kind        *kind     // nil if it is not stated
	preassigned *resource // nil if the solution is to choose
	workload    int
	filling
}

type event struct {
	label
	hours        int
	fixed        *slot
	resources    []*resource // those that it has in every timetable
	needs        []*need
	choices      []*need // those whose rooms the timetable picks
	mustBePlaced bool
	impossible   bool // whether its own hard constraints contradict each other
	losesRoles   bool // whether its open roles can be filled in some way that may be better, and that the school lacks
	cutting
	closed week // to its resources
	lesson *lesson
	more   []*lesson // if it is cut byParts
}

// needFor returns nil if the event has no such role.
func (e *event) needFor(role string) *need {
	if at := slices.IndexFunc(e.needs, func(n *need) bool { return n.role == role }); at >= 0 && role != "" {
		return e.needs[at]
	}
	return nil
}

func (n *need) open() bool { return n != nil && n.preassigned == nil }

type instance struct {
	reader
	id, name    string
	days        []*day
	times       family[*slot]
	types       table[*kind]
	resources   family[*resource]
	events      family[*event]
	constraints []*constraint
	lessons     []*lesson
}

func readInstance(document *xmltree.Document, element *xmltree.Element) *instance {
	in := &instance{reader: reader{document: document}, id: element.Attribute("Id")}
	in.name = cmp.Or(element.Child("MetaData").Child("Name").Text(), in.id)
	for _, part := range element.Children {
		if !slices.Contains([]string{"MetaData", "Times", "Resources", "Events", "Constraints"}, part.Name) {
			in.fail(part, "<%.60s> has no place in an instance", "<%.60s> no cabe en una instancia", part.Name)
		}
	}
	if in.readTimes(element); len(in.errs) > 0 {
		return in
	}
	in.readResources(element)
	in.readEvents(element)
	for _, r := range in.resources.list {
		if r.role = class; r.kind != nil && r.kind.role != other {
			r.role = r.kind.role
		}
	}
	for _, c := range element.All("Constraints", "*") {
		in.constraints = append(in.constraints, in.readConstraint(c))
	}
	return in
}

func (in *instance) readTimes(element *xmltree.Element) {
	r := &in.reader
	in.times.addGroups(r, element.All("Times", "TimeGroups", "*"))
	times := element.All("Times", "Time")
	if len(times) == 0 {
		in.fail(element, "the instance has no times", "la instancia no tiene horas")
	}
	for i, given := range times {
		time := &slot{index: i}
		in.times.add(r, given, time)
		in.times.join(r, time, slices.Concat(given.All("Week"), given.All("Day"), given.All("TimeGroups", "TimeGroup")))
		id := given.Child("Day").Attribute("Reference")
		if len(in.days) == 0 || in.days[len(in.days)-1].id != id {
			if slices.ContainsFunc(in.days, func(d *day) bool { return d.id == id }) || i > 0 && (id == "" || in.days[0].id == "") {
				in.fail(given, "the time %.80q does not fit a week of days and periods: each time must have a Day, "+
					"and a day's times must follow one another",
					"la hora %.80q no cabe en una semana de días y horas: cada hora debe tener su Day, "+
						"y las horas de un día deben ir seguidas", time.id)
				return
			}
			in.days = append(in.days, &day{label: label{name: "Day"}}) // the name of the one day of a file with none
			if named := in.times.groups.byID[id]; named != nil {
				in.days[len(in.days)-1].label = named.label
			}
		}
		today := in.days[len(in.days)-1]
		time.day, time.period, today.slots = len(in.days)-1, len(today.slots), append(today.slots, time)
		if len(in.days) > school.MaxDays || len(today.slots) > school.MaxPeriods {
			in.fail(given, "the times go past the limit of %d days of %d periods", "las horas superan el límite de %d días de %d horas",
				school.MaxDays, school.MaxPeriods)
			return
		}
	}
	nameAll(in.days)
}

func (in *instance) readResources(element *xmltree.Element) {
	r := &in.reader
	for _, given := range element.All("Resources", "ResourceTypes", "ResourceType") {
		k := &kind{}
		in.types.add(r, given, k)
		k.role = roleOf(k)
	}
	in.resources.addGroups(r, element.All("Resources", "ResourceGroups", "ResourceGroup"))
	for _, given := range in.atMost(school.MaxResources, element.All("Resources", "Resource")) {
		res := &resource{use: use{unavailable: make(week, len(in.days))}}
		in.resources.add(r, given, res)
		in.resources.join(r, res, given.All("ResourceGroups", "ResourceGroup"))
		if reference := given.Child("ResourceType"); reference != nil {
			if res.kind = in.types.find(r, reference); res.kind != nil {
				res.kind.members = append(res.kind.members, res)
			}
		}
	}
	nameAll(in.resources.list)
}

// roleOf guesses from a resource type's name. All resources clash alike, but only a room can be chosen.
func roleOf(kind *kind) role {
	const enough = 100
	name := strings.ToLower(kind.id[:min(len(kind.id), enough)] + " " + kind.name[:min(len(kind.name), enough)])
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
	}
	switch {
	case has("teacher", "prof", "docente"):
		return teacher
	case has("room", "aula", "sala"):
		return room
	case has("student", "pupil", "alumn", "estudiante"):
		return pupil
	case has("class", "clase", "group", "grup", "turma", "curso"):
		return class
	}
	return other
}

func (in *instance) atMost(limit int, elements []*xmltree.Element) []*xmltree.Element {
	if len(elements) > limit {
		in.fail(elements[limit], "there are more <%s> than the limit of %d", "hay más <%s> que el límite de %d", elements[0].Name, limit)
		return nil
	}
	return elements
}

func (in *instance) readEvents(element *xmltree.Element) {
	r := &in.reader
	in.events.addGroups(r, element.All("Events", "EventGroups", "*"))
	for _, given := range in.atMost(school.MaxLessons, element.All("Events", "Event")) {
		e := &event{hours: in.number(given, "Duration", 1), closed: make(week, len(in.days))}
		in.events.add(r, given, e)
		in.events.join(r, e, slices.Concat(given.All("Course"), given.All("EventGroups", "EventGroup")))
		if e.hours > school.MaxHours {
			in.fail(given, "the duration is above the limit of %d", "la duración supera el límite de %d", school.MaxHours)
		}
		if time := given.Child("Time"); time != nil {
			if e.fixed = in.times.find(r, time); e.fixed != nil && e.fixed.period+e.hours > len(in.days[e.fixed.day].slots) {
				in.fail(time, "the event runs past the end of its day", "el evento se prolonga más allá del final de su día")
			}
		}
		in.readNeeds(e, given)
	}
	nameAll(in.events.list)
}

func (in *instance) readNeeds(e *event, given *xmltree.Element) {
	r := &in.reader
	workload := in.numberOr(given, "Workload", e.hours)
	seen := map[*resource]bool{}
	add := func(n *need) {
		if n.open() {
			if n.kind != nil && n.kind.role == other {
				n.kind.role = room
			}
			e.needs = append(e.needs, n)
		} else if !seen[n.preassigned] {
			seen[n.preassigned], e.needs, e.resources = true, append(e.needs, n), append(e.resources, n.preassigned)
		}
	}
	for _, element := range given.All("Resources", "Resource") {
		n := &need{role: element.Child("Role").Text(), workload: in.numberOr(element, "Workload", workload)}
		if n.kind = in.types.byID[element.Child("ResourceType").Attribute("Reference")]; element.Attribute("Reference") != "" {
			n.preassigned = in.resources.find(r, element)
		}
		add(n)
	}
	for _, member := range in.resources.reached(r, nil, given.All("ResourceGroups", "ResourceGroup")) {
		add(&need{preassigned: member, workload: workload})
	}
}
