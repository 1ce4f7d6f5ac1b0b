package export

import (
	"fmt"
	"slices"

	"horario/internal/format/fet/markup"
	"horario/school"
)

// tags has the school's own tags, and then those that constraints need to pick activities by.
type tags struct {
	names
	own       int
	byLessons map[string]string
}

// tagFor returns a tag that just some lessons have.
func (f *file) tagFor(lessons []*lesson, wanted string) string {
	firsts := make([]int, len(lessons))
	for i, l := range lessons {
		firsts[i] = l.ids[0]
	}
	slices.Sort(firsts)
	key := fmt.Sprint(firsts)
	if f.tags.byLessons[key] == "" {
		f.tags.byLessons[key] = f.tags.unique(wanted)
		for _, l := range lessons {
			l.tags = append(l.tags, f.tags.byLessons[key])
		}
	}
	return f.tags.byLessons[key]
}

func namesOf(resources []school.Resource) []string {
	names := make([]string, len(resources))
	for i, resource := range resources {
		names[i] = resource.Name
	}
	return names
}

func (f *file) writeLists(m *markup.Buffer) {
	nothing := func() {}
	m.Leaf("Mode", "Official")
	m.Leaf("Institution_Name", f.Name)
	m.Leaf("Comments", "Written by horario")
	m.Within("Days_List", func() {
		m.Number("Number_of_Days", len(f.Days))
		m.Named("Day", f.Days, nothing)
	})
	m.Within("Hours_List", func() {
		m.Number("Number_of_Hours", len(f.hours))
		m.Named("Hour", f.hours, nothing)
	})
	var subjects names
	for _, l := range f.Lessons {
		subjects.add(l.Subject)
	}
	for _, subject := range f.Subjects {
		subjects.add(subject.Name)
	}
	teachers := subjects.list
	if !f.SubjectsAreTeachers() {
		teachers = namesOf(f.Teachers)
	}
	m.Within("Subjects_List", func() { m.Named("Subject", subjects.list, nothing) })
	m.Within("Activity_Tags_List", func() {
		m.Named("Activity_Tag", f.tags.list[:f.tags.own], func() { m.Flag("Printable", true) })
		m.Named("Activity_Tag", f.tags.list[f.tags.own:], func() { m.Flag("Printable", false) })
	})
	m.Within("Teachers_List", func() { m.Named("Teacher", teachers, nothing) })
	m.Within("Students_List", func() {
		for _, group := range f.Groups {
			f.writeYear(m, group)
		}
	})
	m.Within("Activities_List", func() {
		for _, l := range f.lessons {
			l.writeActivities(m)
		}
	})
	f.rooms.writeLists(m)
}

func (l *lesson) writeActivities(m *markup.Buffer) {
	split := l.ids[0]
	if len(l.ids) == 1 {
		split = 0
	}
	for i, id := range l.ids {
		m.Within("Activity", func() {
			m.Leaves("Teacher", l.teachers)
			m.Leaf("Subject", l.Subject)
			m.Leaves("Activity_Tag", l.tags)
			m.Leaves("Students", l.Groups)
			m.Number("Duration", l.lengths[i])
			m.Number("Total_Duration", l.Hours)
			m.Number("Id", id)
			m.Number("Activity_Group_Id", split)
			m.Flag("Active", true)
			m.Leaf("Comments", markup.MarkOf(l.ID))
		})
	}
}
