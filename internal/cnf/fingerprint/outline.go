package fingerprint

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"horario/school"
)

// This file is a format, and is frozen: the first release hashed just this text, and its formulas' answers must
// decode for ever. That is why it shares no code with package problem, which is free to change.

// hasOnlyFirstKeys reports whether the outline covers all of a school, given as JSON.
func hasOnlyFirstKeys(text []byte) bool {
	type value = json.RawMessage
	var first struct {
		Days, Periods, Incompatible value
		BreaksAfter                 value `json:"breaks_after"`
		MaxPerDay                   value `json:"max_per_day"`
		BlockWeight                 value `json:"block_weight"`
		Groups, Teachers, Subjects  []struct{ Name, Unavailable value }
		Rooms                       []struct{ Name, Count, Unavailable value }
		Lessons                     []struct {
			ID, Groups, Subject, Teachers, Hours, Room, Fixed, Unavailable, Length, Starts value
			MaxPerDay                                                                      value `json:"max_per_day"`
		}
		Rules []struct{ Teachers, Groups, Subjects, Measure, Per, Min, Max, Weight value }
		Links []struct{ Kind, Lessons, Days value }
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	return decoder.Decode(&first) == nil
}

// The numbers that the outline gives to kinds of resource.
const (
	group = iota
	teacher
	subject
	room
	exclusion // lessons that may not meet
)

// measures go by their places here.
var measures = []school.Measure{"hours", "days", "gaps", "late_start", "runs", "longest_run", "blocks"}

// mostRivals is how many resources are tried as implying another.
const mostRivals = 64

// A week has a bit for each period, by day.
type week []uint64

type resource struct {
	kind, capacity int
	closed         week
	lessons        []int
}

type lesson struct {
	open week
	uses []int // resources, in rising order
}

type resourceName struct {
	kind int
	name string
}

type outliner struct {
	school    *school.School
	joined    uint64 // the periods whose run may go on
	resources []resource
	named     map[resourceName]int
	lessons   []lesson
	bySubject map[string][]int
}

// outline writes a school with numbers for its names: a line of its week, lessons, rules and links, and then one for
// each resource.
func outline(s *school.School) []byte {
	o := &outliner{school: s, joined: 1<<(s.Periods-1) - 1, named: map[resourceName]int{}, bySubject: map[string][]int{}}
	for _, period := range s.BreaksAfter {
		o.joined &^= 1 << (period - 1)
	}
	o.addResources()
	o.addLessons()
	o.addIncompatible()
	links := o.addLinks()
	text := fmt.Appendln(nil, len(s.Days), s.Periods, o.joined, o.lessonEntries(), o.ruleEntries(), links)
	for index, r := range o.resources {
		text = fmt.Appendf(text, "{%d  %d %v %v %t}\n", r.kind, r.capacity, r.closed, r.lessons, o.implied(index))
	}
	return text
}

func (o *outliner) week(times ...school.Times) week {
	w := make(week, len(o.school.Days))
	for day, name := range o.school.Days {
		for _, some := range times {
			for _, period := range some[name] {
				w[day] |= 1 << (period - 1)
			}
		}
	}
	return w
}

func (o *outliner) rest(w week) week {
	rest := make(week, len(w))
	for day := range w {
		rest[day] = (1<<o.school.Periods - 1) &^ w[day]
	}
	return rest
}

func (o *outliner) addResources() {
	s := o.school
	add := func(kind int, name string, capacity int, closed school.Times) {
		if _, known := o.named[resourceName{kind, name}]; !known {
			o.named[resourceName{kind, name}] = len(o.resources)
			o.resources = append(o.resources, resource{kind: kind, capacity: capacity, closed: o.week(closed)})
		}
	}
	for kind, list := range [][]school.Resource{group: s.Groups, teacher: s.Teachers, subject: s.Subjects} {
		for _, r := range list {
			if kind != subject || s.SubjectsAreTeachers() {
				add(kind, r.Name, 1, r.Unavailable)
			}
		}
	}
	if s.SubjectsAreTeachers() {
		for _, l := range s.Lessons {
			add(subject, l.Subject, 1, nil)
		}
	}
	for _, r := range s.Rooms {
		add(room, r.Name, max(r.Count, 1), r.Unavailable)
	}
}

// find returns the resources that have some names.
func (o *outliner) find(kind int, names ...string) (found []int) {
	for _, name := range names {
		if index, known := o.named[resourceName{kind, name}]; known {
			found = append(found, index)
		}
	}
	return found
}

func (o *outliner) addLessons() {
	subjectClosed := map[string]school.Times{}
	for _, r := range o.school.Subjects {
		subjectClosed[r.Name] = r.Unavailable
	}
	for index, l := range o.school.Lessons {
		uses := slices.Concat(o.find(group, l.Groups...), o.find(teacher, l.Teachers...), o.find(subject, l.Subject), o.find(room, l.Room))
		slices.Sort(uses)
		closed := o.week(l.Unavailable, subjectClosed[l.Subject])
		for _, used := range uses {
			o.resources[used].lessons = append(o.resources[used].lessons, index)
			for day := range closed {
				closed[day] |= o.resources[used].closed[day]
			}
		}
		o.lessons = append(o.lessons, lesson{o.rest(closed), uses})
		o.bySubject[l.Subject] = append(o.bySubject[l.Subject], index)
	}
}

func (o *outliner) addIncompatible() {
	for _, pair := range o.school.Incompatible {
		others := o.byLastPerson(pair[1])
		for _, one := range o.byLastPerson(pair[0]) {
			for _, other := range others {
				o.exclude(slices.Concat(one, other))
			}
		}
	}
}

// byLastPerson sorts a subject's lessons into sets by the last group, teacher or subject that they use.
func (o *outliner) byLastPerson(name string) (sets [][]int) {
	place := map[int]int{}
	for _, index := range o.bySubject[name] {
		last := -1 - index
		for _, used := range o.lessons[index].uses {
			if o.resources[used].kind < room {
				last = used
			}
		}
		if _, known := place[last]; !known {
			place[last], sets = len(sets), append(sets, nil)
		}
		sets[place[last]] = append(sets[place[last]], index)
	}
	return sets
}

func (o *outliner) exclude(lessons []int) {
	slices.Sort(lessons)
	for _, index := range lessons {
		o.lessons[index].uses = append(o.lessons[index].uses, len(o.resources))
	}
	o.resources = append(o.resources, resource{exclusion, 1, o.week(), lessons})
}

// addLinks returns the entries of the links that are no exclusions.
func (o *outliner) addLinks() (entries []string) {
	byID := map[string]int{}
	for index, l := range o.school.Lessons {
		byID[l.ID] = index
	}
	for _, link := range o.school.Links {
		var lessons []int
		for _, id := range link.Lessons {
			lessons = append(lessons, byID[id])
		}
		if link.Kind == school.NoOverlap {
			o.exclude(lessons)
		} else {
			entries = append(entries, entry(string(link.Kind), lessons, link.Days))
		}
	}
	return entries
}

func (o *outliner) lessonEntries() (entries []string) {
	s := o.school
	for index, given := range s.Lessons {
		l, length, allowed := o.lessons[index], max(given.Length, 1), o.week(given.Starts)
		starts := slices.Clone(l.open)
		for day := range starts {
			for range length - 1 {
				starts[day] &= starts[day] >> 1 & o.joined
			}
			if given.Starts != nil {
				starts[day] &= allowed[day]
			}
		}
		entries = append(entries, entry(given.Hours, min(s.DailyCap(given), s.Periods), length, s.BlockValue(),
			l.open, o.week(given.Fixed), starts, l.uses, l.uses[:len(given.Groups)]))
	}
	return entries
}

// ruleEntries has an entry for each rule that can matter, with each one whom it applies to.
func (o *outliner) ruleEntries() (entries []string) {
	for index, rule := range o.school.Rules {
		var measure any = string(rule.Measure)
		if number := slices.Index(measures, rule.Measure); number >= 0 {
			measure = number
		}
		hard, weight := rule.Weight == nil, *cmp.Or(rule.Weight, new(0))
		add := func(owner int, lessons []int, closed week) {
			entries = append(entries, entry(index, owner, lessons, closed, measure, rule.Per == school.PerWeek,
				*cmp.Or(rule.Min, new(0)), *cmp.Or(rule.Max, new(math.MaxInt32)), hard, weight))
		}
		switch {
		case !hard && weight == 0:
		case len(rule.Subjects) > 0:
			for _, l := range o.ruledLessons(rule) {
				add(-1, []int{l}, o.rest(o.lessons[l].open))
			}
		default:
			for _, r := range slices.Concat(o.ruled(teacher, rule.Teachers), o.ruled(group, rule.Groups)) {
				add(r, o.resources[r].lessons, o.resources[r].closed)
			}
		}
	}
	return entries
}

func (o *outliner) ruled(kind int, names []string) (found []int) {
	if !slices.Contains(names, school.Everyone) {
		return o.find(kind, names...)
	}
	for index, r := range o.resources {
		if r.kind == kind {
			found = append(found, index)
		}
	}
	return found
}

func (o *outliner) ruledLessons(rule school.Rule) (found []int) {
	if slices.Contains(rule.Subjects, school.Everyone) {
		for index := range o.lessons {
			found = append(found, index)
		}
	} else {
		for _, name := range rule.Subjects {
			found = append(found, o.bySubject[name]...)
		}
	}
	attended := map[int]bool{}
	for _, r := range o.ruled(group, rule.Groups) {
		for _, l := range o.resources[r].lessons {
			attended[l] = true
		}
	}
	return slices.DeleteFunc(found, func(l int) bool { return len(rule.Groups) > 0 && !attended[l] })
}

// implied reports whether a resource has room for all its lessons, or they all use a larger or earlier one of capacity 1.
func (o *outliner) implied(index int) bool {
	r := o.resources[index]
	if len(r.lessons) <= r.capacity {
		return true
	}
	rivals := o.lessons[r.lessons[0]].uses
	return slices.ContainsFunc(rivals[:min(len(rivals), mostRivals)], func(other int) bool {
		rival := o.resources[other]
		ahead := cmp.Or(len(rival.lessons)-len(r.lessons), index-other) > 0
		return rival.capacity == 1 && ahead && !slices.ContainsFunc(r.lessons, func(l int) bool {
			_, uses := slices.BinarySearch(o.lessons[l].uses, other)
			return !uses
		})
	})
}

// entry puts numbers, and lists of them, between braces.
func entry(values ...any) string {
	line := fmt.Sprintln(values...)
	return "{" + line[:len(line)-len("\n")] + "}"
}
