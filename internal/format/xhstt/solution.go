package xhstt

import (
	"cmp"
	"slices"

	"horario/internal/format/xmltree"
	"horario/school"
)

// A Solution is one of an archive's.
type Solution struct {
	// Timetable has only placements. A Report in the file is not taken as a claim.
	Timetable *school.Timetable
	// Verdict is the judgement of the school's own instance on the solution. It is nil if the school has no instance, or
	// one that the solution does not fit.
	Verdict *Verdict
	// Faults are the Verdict's. With none, they are the hard constraints on pieces that the solution breaks in its own
	// archive's instance, which placements cannot show.
	Faults []school.Text
}

// ReadSolution reads the solution of the group with that Id or, with "", the archive's last. It is to be a timetable
// of s, which came from the archive source, or from another format if that is nil. The error is a school.Errors.
func ReadSolution(file string, data []byte, s *school.School, source *Archive, groupID string) (*Solution, []school.Text, error) {
	document, err := xmltree.Parse(file, data, rootName)
	if err != nil {
		return nil, nil, err
	}
	instanceID := s.Name
	if source != nil {
		instanceID = source.instance.id
	}
	groups, solutions := solutionsOf(document.Root, instanceID, s.Name)
	chosen := len(groups) - 1
	if groupID != "" {
		chosen = slices.IndexFunc(groups, func(e *xmltree.Element) bool { return e.Attribute("Id") == groupID })
	}
	var notes []school.Text
	switch {
	case len(groups) == 0:
		return nil, nil, school.Errors{document.Fault(-1, school.Textf(
			"the archive holds no solution of this school", "el archivo no contiene ninguna solución de este colegio"))}
	case chosen < 0:
		return nil, nil, school.Errors{document.Fault(-1, school.Textf("the archive holds no solution in a group %q; it has: %s",
			"el archivo no contiene ninguna solución en un grupo %q; contiene: %s", groupID, listIDs(groups)))}
	case groupID == "" && len(groups) > 1:
		notes = append(notes, school.Textf("reading the last solution; --solution chooses among: %s",
			"se lee la última solución; --solution elige entre: %s", listIDs(groups)))
	}

	element := solutions[chosen]
	notes = append(notes, document.Notes(grammar.Unknowns(element, "solution"))...)

	if source != nil {
		in := source.instance
		var pieces map[*event][]piece
		if pieces, err = in.readPieces(document, element); err == nil {
			verdict := in.judge(pieces, in.constraints)
			verdict.Faults = append(in.misfits(pieces), verdict.Faults...)
			return &Solution{Timetable: in.timetableOf(pieces, s), Verdict: &verdict, Faults: verdict.Faults}, notes, nil
		}
	}
	// The solution may be of an earlier version of the school, which its own archive then describes.
	own, _, ownErr := read(document, Options{IgnoreUnsupported: true, Instance: element.Attribute("Reference")})
	if ownErr != nil {
		return nil, notes, cmp.Or(err, ownErr)
	}
	in := own.instance
	pieces, err := in.readPieces(document, element)
	if err != nil {
		return nil, notes, err
	}
	verdict := in.judge(pieces, slices.DeleteFunc(slices.Clone(in.constraints), func(c *constraint) bool { return !c.onPieces() }))
	notes = append(notes, school.Textf(
		"the solution is not of the school's own instance, so its cost is that of its hours, not of its pieces or assigned resources",
		"la solución no es de la instancia del colegio, así que su coste es el de sus horas, no el de sus partes ni sus recursos asignados"))
	return &Solution{Timetable: in.timetableOf(pieces, s), Faults: slices.Concat(in.misfits(pieces), verdict.Faults)}, notes, nil
}

// onPieces reports whether a constraint is hard, and can tell apart two ways to cut the same hours.
func (c *constraint) onPieces() bool {
	return c.hard && (c.duration > 0 || c.Name == "SplitEventsConstraint" || c.Name == "SpreadEventsConstraint")
}

// solutionsOf returns the solutions of an instance, known by its Id or its name, each with its group. If the archive
// has solutions of only one instance, they are returned whatever it is called.
func solutionsOf(root *xmltree.Element, id, name string) (groups, solutions []*xmltree.Element) {
	solved := map[string]bool{}
	for _, solution := range root.All("SolutionGroups", "SolutionGroup", "Solution") {
		solved[solution.Attribute("Reference")] = true
	}
	for _, instance := range root.All("Instances", "Instance") {
		if !solved[id] && instance.Child("MetaData").Child("Name").Text() == name {
			id = instance.Attribute("Id")
		}
	}
	for _, group := range root.All("SolutionGroups", "SolutionGroup") {
		for _, solution := range group.All("Solution") {
			if len(solved) == 1 || solution.Attribute("Reference") == id {
				groups, solutions = append(groups, group), append(solutions, solution)
			}
		}
	}
	return groups, solutions
}

// A piece is part of an event, as a solution has it.
type piece struct {
	start    *slot // nil if it has no time
	length   int
	assigned map[*need]*resource
}

// holder returns the resource that meets a need in the piece, or nil.
func (p piece) holder(n *need) *resource { return cmp.Or(n.preassigned, p.assigned[n]) }

// picks returns the rooms that the piece has of its event's choices, as a placement names them.
func (p piece) picks(e *event) (room string, takes []string) {
	for _, n := range e.choices {
		if r := p.assigned[n]; r != nil {
			takes = append(takes, r.name)
		}
	}
	if len(e.choices) == 1 && len(takes) == 1 {
		return takes[0], nil
	}
	return "", takes
}

func totalLength(pieces []piece) (total int) {
	for _, p := range pieces {
		total += p.length
	}
	return total
}

// readPieces returns each event's pieces. What the solution leaves of an event is one more, with nothing assigned.
func (in *instance) readPieces(document *xmltree.Document, element *xmltree.Element) (map[*event][]piece, error) {
	r := &reader{document: document}
	pieces := map[*event][]piece{}
	for _, given := range element.All("Events", "Event") {
		e := in.events.find(r, given)
		if e == nil {
			continue
		}
		p := in.readPiece(r, e, given)
		if r.expanded += p.length; r.expanded > school.MaxListLength {
			r.fail(given, "the solution has more hours than the limit of %d", "la solución supera el límite de %d horas", school.MaxListLength)
			break
		}
		pieces[e] = append(pieces[e], p)
	}
	if len(r.errs) > 0 {
		return nil, r.errs
	}
	for _, e := range in.events.list {
		if rest := e.hours - totalLength(pieces[e]); rest > 0 {
			pieces[e] = append(pieces[e], piece{start: e.fixed, length: rest})
		}
	}
	return pieces, nil
}

func (in *instance) readPiece(r *reader, e *event, given *xmltree.Element) piece {
	p := piece{start: e.fixed, length: e.hours, assigned: map[*need]*resource{}}
	if given.Child("Duration") != nil {
		p.length = r.number(given, "Duration", 1)
	}
	if time := given.Child("Time"); time != nil {
		p.start = in.times.find(r, time)
	}
	if p.start != nil && p.start.index+p.length > len(in.times.list) {
		r.fail(given, "the event runs past the last time", "el evento se prolonga más allá de la última hora")
	}
	for _, assignment := range given.All("Resources", "Resource") {
		role, holder := assignment.Child("Role").Text(), in.resources.find(r, assignment)
		switch n := e.needFor(role); {
		case holder == nil || n == nil && slices.Contains(e.resources, holder): // it repeats what is preassigned
		case n == nil:
			r.fail(assignment, "the event %.80q has no role %.80q", "el evento %.80q no tiene el puesto %.80q", e.id, role)
		case p.assigned[n] != nil:
			r.fail(assignment, "the role %.80q is assigned twice", "el puesto %.80q se asigna dos veces", role)
		default:
			p.assigned[n] = holder
		}
	}
	return p
}

// misfits lists where a solution contradicts its events, whatever the constraints are.
func (in *instance) misfits(pieces map[*event][]piece) (faults []school.Text) {
	for _, e := range in.events.list {
		fault := func(en, es string, args ...any) {
			if len(faults) < maxListed {
				faults = append(faults, school.Textf("%.200s: %s", "%.200s: %s", e.name, school.Textf(en, es, args...)))
			}
		}
		if total := totalLength(pieces[e]); total != e.hours {
			fault("its pieces last %d in all, but its duration is %d", "sus partes duran %d en total, pero su duración es %d", total, e.hours)
		}
		if e.fixed != nil && slices.ContainsFunc(pieces[e], func(p piece) bool { return p.start != e.fixed || p.length != e.hours }) {
			fault("it is preassigned to %s, period %d, in one piece", "está preasignado a %s, hora %d, en una sola parte",
				in.days[e.fixed.day].name, e.fixed.period+1)
		}
		for _, p := range pieces[e] {
			for i := 0; i < len(e.needs) && len(p.assigned) > 0; i++ {
				n := e.needs[i]
				if holder := p.assigned[n]; holder != nil && (holder != p.holder(n) || n.kind != nil && n.kind != holder.kind) {
					fault("%.200s cannot take the role %.80q", "%.200s no puede ocupar el puesto %.80q", holder.name, n.role)
				}
			}
		}
	}
	return faults
}

func (in *instance) timetableOf(pieces map[*event][]piece, s *school.School) *school.Timetable {
	days := in.dayNames(s)
	t := &school.Timetable{Placements: []school.Placement{}}
	for _, e := range in.events.list {
		lessons := e.lessonsFor(pieces[e])
		for i, p := range pieces[e] {
			room, takes := p.picks(e)
			for hour := 0; p.start != nil && hour < p.length; hour++ {
				at := in.times.list[p.start.index+hour]
				placement := lessons[i].At(days[at.day], at.period+1)
				placement.Room, placement.Takes = room, takes
				t.Placements = append(t.Placements, placement)
			}
		}
	}
	return t
}

// dayNames returns the instance's names of days or, if the school has as many under wholly other names, the school's.
func (in *instance) dayNames(s *school.School) []string {
	var names []string
	for _, day := range in.days {
		names = append(names, day.name)
	}
	if len(names) == len(s.Days) && !slices.ContainsFunc(names, func(name string) bool { return slices.Contains(s.Days, name) }) {
		return s.Days
	}
	return names
}
