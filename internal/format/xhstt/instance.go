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
	class role = iota
	teacher
	room
)

type resource struct {
	label
	role        role
	exclusive   bool // whether a hard constraint keeps it from clashes
	unavailable week
	countsIdle  bool
}

type event struct {
	label
	hours        int
	fixed        *slot
	resources    []*resource
	openRoles    []string // those that the file leaves to be given a resource
	mustBePlaced bool
	cutting
	lesson school.Lesson
	starts week // nil if a session may begin anywhere
	closed week
}

type instance struct {
	reader
	id, name    string
	days        []*day
	times       family[*slot]
	resources   family[*resource]
	events      family[*event]
	constraints []*constraint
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
				in.fail(given, "each time must have a Day, and a day's times must follow one another",
					"cada hora debe tener su Day, y las horas de un día deben ir seguidas")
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
	var types table[*label]
	for _, given := range element.All("Resources", "ResourceTypes", "ResourceType") {
		types.add(r, given, &label{})
	}
	in.resources.addGroups(r, element.All("Resources", "ResourceGroups", "ResourceGroup"))
	for _, given := range in.atMost(school.MaxResources, element.All("Resources", "Resource")) {
		res := &resource{unavailable: make(week, len(in.days))}
		in.resources.add(r, given, res)
		in.resources.join(r, res, given.All("ResourceGroups", "ResourceGroup"))
		for _, reference := range given.All("ResourceType") {
			if kind := types.find(r, reference); kind != nil {
				res.role = roleOf(kind)
			}
		}
	}
	nameAll(in.resources.list)
}

// roleOf guesses from a resource type's name. That decides only how a resource is shown: all three clash alike.
func roleOf(kind *label) role {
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
	}
	return class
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
		var preassigned []*xmltree.Element
		for _, need := range given.All("Resources", "Resource") {
			if need.Attribute("Reference") == "" {
				e.openRoles = append(e.openRoles, need.Child("Role").Text())
			} else {
				preassigned = append(preassigned, need)
			}
		}
		slices.Sort(e.openRoles)
		e.resources = in.resources.union(r, preassigned, given.All("ResourceGroups", "ResourceGroup"))
	}
	nameAll(in.events.list)
}
