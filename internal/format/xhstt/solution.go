package xhstt

import (
	"slices"

	"horario/internal/format/xmltree"
	"horario/school"
)

// A Solution is one of an archive's.
type Solution struct {
	// Timetable has only placements. A Report in the file is not taken as a claim.
	Timetable *school.Timetable
	// Faults lists the hard constraints that are broken by how events are cut into pieces, which placements
	// cannot show. The solution is valid only if there are none, and the timetable passes verify.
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

	var solution *Solution
	if source != nil {
		if solution, err = source.instance.readSolution(document, solutions[chosen], s); err == nil {
			return solution, notes, nil
		}
	}
	// The solution may be of an earlier version of the school, which its own archive then describes.
	own, _, ownErr := read(document, Options{IgnoreUnsupported: true, Instance: solutions[chosen].Attribute("Reference")})
	switch {
	case ownErr == nil:
		solution, err = own.instance.readSolution(document, solutions[chosen], s)
	case source == nil:
		err = ownErr
	}
	return solution, notes, err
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
	start  *slot // nil if it has no time
	length int
}

func (in *instance) readSolution(document *xmltree.Document, element *xmltree.Element, s *school.School) (*Solution, error) {
	r := &reader{document: document}
	pieces := map[*event][]piece{}
	for _, given := range element.All("Events", "Event") {
		e := in.events.find(r, given)
		if e == nil {
			continue
		}
		p := piece{start: e.fixed, length: e.hours}
		if given.Child("Duration") != nil {
			p.length = r.number(given, "Duration", 1)
		}
		if time := given.Child("Time"); time != nil {
			p.start = in.times.find(r, time)
		}
		if p.start != nil && p.start.index+p.length > len(in.times.list) {
			r.fail(given, "the event runs past the last time", "el evento se prolonga más allá de la última hora")
		}
		if r.expanded += p.length; r.expanded > school.MaxListLength {
			r.fail(given, "the solution has more hours than the limit of %d", "la solución supera el límite de %d horas", school.MaxListLength)
			break
		}
		pieces[e] = append(pieces[e], p)
	}
	if len(r.errs) > 0 {
		return nil, r.errs
	}
	days := in.dayNames(s)
	solution := &Solution{Timetable: &school.Timetable{Placements: []school.Placement{}}}
	for _, e := range in.events.list {
		if e.fixed != nil && pieces[e] == nil {
			pieces[e] = []piece{{e.fixed, e.hours}}
		}
		solution.Faults = append(solution.Faults, in.cuttingFaults(e, pieces[e])...)
		for _, p := range pieces[e] {
			for hour := 0; p.start != nil && hour < p.length; hour++ {
				at := in.times.list[p.start.index+hour]
				solution.Timetable.Placements = append(solution.Timetable.Placements, e.lesson.At(days[at.day], at.period+1))
			}
		}
	}
	return solution, nil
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

func (in *instance) cuttingFaults(e *event, pieces []piece) (faults []school.Text) {
	fault := func(en, es string, args ...any) {
		faults = append(faults, school.Textf("%s %s", "%s %s", e.lesson.Describe(), school.Textf(en, es, args...)))
	}
	if i := slices.IndexFunc(pieces, func(p piece) bool { return e.lengths.deviation(p.length) > 0 }); i >= 0 {
		fault("has a piece of duration %d, where the file allows %d to %d", "tiene una parte de duración %d, y el archivo permite de %d a %d",
			pieces[i].length, e.lengths.least, e.lengths.most)
	} else if len(pieces) > 0 && e.deviation(len(pieces)) > 0 {
		fault("has a number of pieces, %d, where the file allows %d to %d", "tiene un número de partes, %d, y el archivo permite de %d a %d",
			len(pieces), e.least, e.most)
	}
	begun := make([]int, len(in.days))
	for _, p := range pieces {
		if p.start == nil {
			continue
		}
		if begun[p.start.day]++; e.onceADay && begun[p.start.day] == 2 {
			fault("has more than one piece on %s", "tiene más de una parte el día %s", in.days[p.start.day].name)
		}
	}
	return faults
}
