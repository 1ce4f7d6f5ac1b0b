package xhstt

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"horario/school"
)

// A filling is what the constraints say of an open role, and how the school fills it. It fills only those for rooms.
type filling struct {
	required bool // by a hard constraint
	wanted   bool // by a soft one
	// offers are the resources that the hard constraints allow. They are nil until one narrows them.
	offers []*resource
	// only is the one room that a required role can have.
	only *resource
	// chosen is set if the timetable picks among the offers.
	chosen bool
}

// sure returns the resource that meets a need in every timetable, or nil.
func (n *need) sure() *resource { return cmp.Or(n.preassigned, n.only) }

// readRoles notes what a constraint says of its events' open roles.
func (t *translator) readRoles(c *constraint) {
	preferred := setOf(c.preferred)
	for _, e := range c.events {
		n := t.openNeed(e, c.role)
		switch {
		case n == nil:
		case c.Name == "AssignResourceConstraint":
			n.required, n.wanted = n.required || c.hard, n.wanted || !c.hard
		case c.Name == "PreferResourcesConstraint" && c.hard && t.afford(len(t.offersTo(n))):
			n.offers = slices.DeleteFunc(append([]*resource{}, t.offersTo(n)...), func(r *resource) bool { return !preferred[r] })
		}
	}
}

// openNeed returns nil unless the event has such a role, with no resource preassigned.
func (t *translator) openNeed(e *event, role string) *need {
	if role != "" && t.afford(len(e.needs)) {
		if n := e.needFor(role); n.open() {
			return n
		}
	}
	return nil
}

func (t *translator) offersTo(n *need) []*resource {
	if n.offers == nil && n.kind != nil {
		return n.kind.members
	}
	return n.offers
}

func (n *need) forRoom() bool { return n.kind != nil && n.kind.role == room }

// decideRooms settles which of an event's open roles the timetable fills. One that nothing asks to fill stays empty.
func (t *translator) decideRooms(e *event) {
	var required, optional []*need
	for _, n := range e.needs {
		switch {
		case !n.open() || !t.afford(len(t.offersTo(n))*len(e.needs)):
		case n.required && n.forRoom():
			required = append(required, n)
		case n.role == "" || !n.wanted && !slices.ContainsFunc(t.offersTo(n), func(r *resource) bool { return r.gainsByWork }):
		case n.forRoom():
			optional = append(optional, n)
		default:
			e.losesRoles = true
		}
	}
	for i := 0; i < len(required); i++ {
		n := required[i]
		if t.excludeOwn(e, n); len(n.offers) > 1 {
			continue
		}
		if len(n.offers) == 0 {
			e.impossible = true
		} else {
			n.only, e.resources = n.offers[0], append(e.resources, n.offers[0])
		}
		required, i = slices.Delete(required, i, i+1), -1 // that may leave an earlier role one room
	}
	e.choices = required
	for _, n := range optional {
		if t.excludeOwn(e, n); len(n.offers) > 0 && len(e.choices) == 0 {
			e.choices = []*need{n}
		} else if len(n.offers) > 0 {
			e.losesRoles = true
		}
	}
	for _, n := range e.choices {
		n.chosen = true
		for _, r := range n.offers {
			r.offered = true
			e.losesRoles = e.losesRoles || len(e.choices) > 1 && !r.exclusive // it could fill two of the roles
		}
	}
}

// excludeOwn takes the rooms that an event has anyway out of a role's offers.
func (t *translator) excludeOwn(e *event, n *need) {
	t.afford(len(t.offersTo(n)) * len(e.resources))
	n.offers = slices.DeleteFunc(append([]*resource{}, t.offersTo(n)...), func(r *resource) bool {
		own := t.afford(0) && slices.Contains(e.resources, r)
		e.losesRoles = e.losesRoles || own && !r.exclusive
		return own
	})
}

// mainRoom returns the room that is the lesson's own, if it has no choice of rooms, or else nil.
func (e *event) mainRoom() *resource {
	at := slices.IndexFunc(e.resources, func(r *resource) bool { return r.role == room && r.listed() })
	if at < 0 || len(e.choices) > 0 {
		return nil
	}
	return e.resources[at]
}

// suites are the rooms that are made of others, one for each set of lists that an event's roles choose from.
type suites struct {
	rooms []school.Room
	index map[string]int
	taken map[string]bool // the names of all rooms
}

// giveRooms gives a lesson its choice of rooms.
func (s *suites) giveRooms(l *lesson) {
	e := l.events[0]
	if len(e.choices) == 0 {
		return
	}
	l.RoomPerSession = e.perDay > 1 && (e.most > 1 || len(l.events) > 1)
	if l.RoomPerSession && e.length == 0 {
		l.sessionStarts()
	}
	if len(e.choices) == 1 {
		l.Rooms, l.RoomOptional = namesOf(e.choices[0].offers), !e.choices[0].required
		return
	}
	var takes [][]string
	var roles []string
	for _, n := range e.choices {
		takes, roles = append(takes, namesOf(n.offers)), append(roles, n.role)
	}
	key := fmt.Sprintf("%q", takes)
	at, known := s.index[key]
	if !known {
		base := fmt.Sprintf("%.200s", strings.Join(roles, " + "))
		name := base
		for number := len(s.rooms) + 1; s.taken[name]; number++ {
			name = fmt.Sprintf("%s (%d)", base, number)
		}
		at = len(s.rooms)
		s.index[key], s.taken[name], s.rooms = at, true, append(s.rooms, school.Room{Name: name, Takes: takes})
	}
	s.rooms[at].Count++ // so that it limits nothing
	l.Room = s.rooms[at].Name
}

// perHour returns the measure and the price with which a rule on a lesson's rooms counts each event's hours apart.
func (l *lesson) perHour(c *constraint) (measure school.Measure, all int, p price) {
	if e := l.events[0]; e.most == 1 {
		return school.Sessions, len(l.events), c.price().times(e.hours).upTo(1)
	}
	return school.Load, l.Hours, c.price()
}

func (t *translator) assignResource(c *constraint, l *lesson) bool {
	e := l.events[0]
	switch n := t.openNeed(e, c.role); {
	case n == nil || n.required && n.forRoom():
	case n.required:
		t.choosesPeople = true
		return false
	case n.chosen:
		measure, all, p := l.perHour(c)
		t.add(t.selecting([]*lesson{l}, n.offers), weekly(measure, span{all, unlimited}), p)
	default:
		return t.constant(c.price(), l, e.hours)
	}
	return true
}

func (t *translator) preferResources(c *constraint, l *lesson) bool {
	e := l.events[0]
	n := t.openNeed(e, c.role)
	switch {
	case c.hard || n == nil || !t.afford(len(c.preferred)+len(n.offers)*len(e.choices)):
		return true
	case n.only != nil && !slices.Contains(c.preferred, n.only):
		return t.constant(c.price(), l, e.hours)
	case !n.chosen:
		return true
	}
	preferred := setOf(c.preferred)
	bad := slices.DeleteFunc(slices.Clone(n.offers), func(r *resource) bool { return preferred[r] })
	isBad := setOf(bad)
	for _, other := range e.choices { // a rule cannot tell which role a room fills
		if other != n && slices.ContainsFunc(other.offers, func(r *resource) bool { return isBad[r] }) {
			return false
		}
	}
	if len(bad) > 0 {
		measure, _, p := l.perHour(c)
		t.add(t.selecting([]*lesson{l}, bad), weekly(measure, span{}), p)
	}
	return true
}

func (t *translator) avoidSplitAssignments(c *constraint, events []*event) bool {
	var lessons []*lesson
	holders, choices, main := map[*resource]bool{}, 0, true
	for _, l := range firstLessons(events) {
		e := l.events[0]
		t.afford(len(e.needs))
		switch n := e.needFor(c.role); {
		case n == nil || !t.afford(0):
		case n.chosen:
			lessons, choices, main = append(lessons, l), choices+e.most*len(l.events), main && len(e.choices) == 1
		case n.sure() != nil:
			lessons, holders[n.sure()], main = append(lessons, l), true, main && n.sure() == e.mainRoom() && e.way != byParts
		}
	}
	switch {
	case choices+len(holders) <= 1:
	case choices == 0:
		return t.constantOnce(c.price(), len(holders)-1)
	case !main:
		return false
	default:
		t.add(t.together(lessons), weekly(school.Rooms, span{0, 1}), c.price())
	}
	return true
}
