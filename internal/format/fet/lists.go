package fet

import (
	"slices"
	"strconv"
	"strings"

	"horario/internal/format/fet/markup"
	"horario/school"
)

// defaultCapacity is what FET gives a room whose capacity is not stated.
const defaultCapacity = 30000

// readLists reads all of a file but its constraints.
func readLists(file string, content []byte) (*data, error) {
	doc, err := parse(file, content)
	if err != nil {
		return nil, err
	}
	d := &data{
		document: doc, byID: map[int]*activity{},
		unsupported: tally{}, unweighed: tally{}, weightless: tally{}, underweighed: tally{}, skipped: tally{}, doubtful: tally{},
	}
	d.institution = strings.TrimSpace(d.root.child("Institution_Name").text)
	for _, read := range []func(){d.readMode, d.readWeek, d.readNames, d.readStudents, d.readRooms, d.readActivities} {
		if read(); !d.sound() {
			return nil, d.errs
		}
	}
	for _, r := range d.shownRolls() {
		r.settleLongNames()
	}
	return d, nil
}

func (doc *document) majorVersion() int {
	major, _, _ := strings.Cut(doc.version, ".")
	number, _ := strconv.Atoi(major) // 0 stands for a version that is not stated
	return number
}

// readWeek also reads the lists of FET 5's early years, whose names stand directly in the list.
func (d *data) readWeek() {
	read := func(names *roll, list *element, item string, most int) {
		for _, e := range list.all(item, "Name") {
			if e.name != item {
				e = &element{children: []*element{e}}
			}
			d.define(names, e)
		}
		switch count := len(names.names); {
		case count == 0:
			d.fail(list, missing(list))
		case count > most:
			d.fail(list, school.Textf("<%s> has %d entries, above the limit of %d", "<%s> tiene %d entradas, más que el límite de %d",
				list.name, count, most))
		}
	}
	read(&d.days, d.root.child("Days_List"), "Day", school.MaxDays)
	hours := d.root.child("Hours_List")
	// Those early files may name one hour more than they have: the end of the last.
	if count := d.numberOr(hours.child("Number"), 0); count > 0 && len(hours.all("Name")) == count+1 {
		hours.all("Name")[count].name = "End"
	}
	read(&d.hours, hours, "Hour", school.MaxPeriods/d.daysPerRealDay())
	if d.sound() {
		d.checkWeek()
	}
}

func (d *data) define(names *roll, e *element) {
	if _, isNew := names.addNamed(e); !isNew {
		d.fail(e.child("Name"), school.Textf("%q is listed twice", "%q aparece dos veces", clip(e.child("Name").text)))
	}
}

func (d *data) readNames() {
	for _, e := range d.root.items("Subjects_List", "Subject") {
		d.subjects.addNamed(e)
	}
	for _, e := range d.root.items("Activity_Tags_List", "Activity_Tag") {
		d.tags.addNamed(e)
	}
	for _, e := range d.root.items("Teachers_List", "Teacher") {
		d.define(&d.teacherNames, e)
		d.teachers = append(d.teachers, &attendee{name: len(d.teachers)})
	}
}

// readStudents reads years, groups and subgroups. A name that appears twice is one set, which is how sets overlap.
// FET keeps the subgroups that a group has where it first appears.
func (d *data) readStudents() {
	var levels []int // by set
	var read func(e *element, level int) int
	parts := []string{"Group", "Subgroup"}
	read = func(e *element, level int) int {
		name := e.child("Name")
		index, isNew := d.setNames.addNamed(e)
		if isNew {
			d.sets = append(d.sets, &studentsSet{size: d.numberOr(e.child("Number_of_Students"), 0)})
			levels = append(levels, level)
		}
		switch {
		case levels[index] != level:
			d.fail(name, school.Textf("%q names two different kinds of set of students", "%q nombra dos tipos distintos de conjunto de alumnos",
				clip(name.text)))
		case level == 1 && !isNew:
			d.compareSubgroups(d.sets[index], e)
		case level < len(parts):
			for _, part := range e.all(parts[level]) {
				d.sets[index].parts = append(d.sets[index].parts, read(part, level+1))
			}
		}
		return index
	}
	for _, year := range d.root.items("Students_List", "Year") {
		read(year, 0)
	}
	for index, set := range d.sets {
		if len(set.parts) == 0 {
			set.subgroups = []int{len(d.subgroups)}
			d.subgroups = append(d.subgroups, &attendee{name: index})
		}
	}
	for _, level := range []int{1, 0} {
		for index, set := range d.sets {
			if levels[index] == level && len(set.parts) > 0 {
				set.subgroups = d.subgroupsOf(distinct(set.parts))
			}
		}
	}
}

// compareSubgroups notes a group that appears again with other subgroups.
func (d *data) compareSubgroups(first *studentsSet, again *element) {
	subgroups := again.all("Subgroup")
	if len(subgroups) == 0 || !d.afford(len(first.parts)) {
		return
	}
	var names []string
	for _, e := range subgroups {
		names = append(names, e.child("Name").text)
	}
	if slices.Sort(names); !slices.Equal(names, slices.Sorted(slices.Values(pick(d.setNames.names, first.parts)))) {
		d.skipped.add(school.Textf("a group's list of subgroups, where it differs from its first",
			"la lista de subgrupos de un grupo, cuando difiere de la primera"))
	}
}

func (d *data) subgroupsOf(sets []int) []int {
	var subgroups []int
	for _, set := range sets {
		// Every later step handles these again, so they cost more than one.
		const stepsPerSubgroup = 10
		if d.afford(stepsPerSubgroup * len(d.sets[set].subgroups)) {
			subgroups = append(subgroups, d.sets[set].subgroups...)
		}
	}
	return distinct(subgroups)
}

func (d *data) readRooms() {
	listed := d.root.items("Rooms_List", "Room")
	for _, e := range listed {
		d.define(&d.roomNames, e)
		d.rooms = append(d.rooms, &room{capacity: d.numberOr(e.child("Capacity"), defaultCapacity), building: e.child("Building").text})
	}
	if !d.sound() {
		return
	}
	for index, e := range listed {
		if !d.flag(e.child("Virtual"), false) {
			continue
		}
		for _, set := range e.all("Set_of_Real_Rooms") {
			d.rooms[index].takes = append(d.rooms[index].takes, d.findAll(&d.roomNames, set.all("Real_Room")))
		}
	}
	for index, r := range d.rooms {
		for _, list := range r.takes {
			if len(list) == 0 || slices.ContainsFunc(list, func(other int) bool { return d.rooms[other].takes != nil }) {
				d.fail(listed[index], school.Textf("each set of the virtual room %q must list real rooms, and no others",
					"cada conjunto del aula virtual %q debe enumerar aulas reales, y solo reales", clip(d.roomNames.names[index])))
			}
		}
	}
}

func (d *data) readActivities() {
	for _, e := range d.root.items("Activities_List", "Activity") {
		id := d.number(e.child("Id"))
		if _, taken := d.byID[id]; taken {
			d.fail(e, school.Textf("two activities have the Id %d", "dos actividades tienen el Id %d", id))
		}
		if d.byID[id] = nil; d.flag(e.child("Active"), true) {
			d.byID[id] = d.readActivity(e, id)
		}
	}
	if len(d.activities) == 0 && d.sound() {
		d.fail(d.root.child("Activities_List"), school.Textf("the file has no active activity", "el archivo no tiene ninguna actividad activa"))
	}
}

func (d *data) readActivity(e *element, id int) *activity {
	a := &activity{
		source: e, index: len(d.activities), id: id, component: 1,
		duration: d.numberOr(e.child("Duration"), 1),
		teachers: d.findAll(&d.teacherNames, e.all("Teacher")),
		sets:     d.findAll(&d.setNames, e.all("Students")),
		tags:     d.findAll(&d.tags, slices.DeleteFunc(e.all("Activity_Tag"), (*element).blank)),
	}
	a.remember(e)
	a.subject, _ = d.find(&d.subjects, e.child("Subject"))
	a.subgroups = d.subgroupsOf(a.sets)
	if a.duration < 1 || a.duration > len(d.hours.names) {
		d.fail(e, school.Textf("activity %d lasts %d h, but must last from 1 to %d", "la actividad %d dura %d h, pero debe durar de 1 a %d",
			id, a.duration, len(d.hours.names)))
	}
	if first := d.numberOr(e.child("Activity_Group_Id"), 0); first > 0 {
		a.component = id - first + 1
	}
	for _, set := range a.sets {
		a.size += d.sets[set].size
		d.sets[set].attended = true
	}
	a.size = d.numberOr(e.child("Number_Of_Students", "Number_of_Students"), a.size)
	for _, attendee := range d.attendees(a) {
		attendee.activities = append(attendee.activities, a.index)
	}
	d.activities = append(d.activities, a)
	return a
}

// remember keeps an element's comment if it names the activity's lesson.
func (a *activity) remember(e *element) {
	if comment := e.child("Comments").text; strings.HasPrefix(comment, markup.LessonMark) {
		a.mark = comment
	}
}

func (d *data) attendees(a *activity) []*attendee {
	return append(pick(d.teachers, a.teachers), pick(d.subgroups, a.subgroups)...)
}

func pick[T any](all []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for i, index := range indexes {
		picked[i] = all[index]
	}
	return picked
}
