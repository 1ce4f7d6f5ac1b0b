// Package markup writes the XML of FET's files.
package markup

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
)

// LessonMark begins the comment by which an activity or its lock remembers the id of its lesson.
const LessonMark = "horario lesson: "

// Hard is the percentage of a constraint that must hold.
const Hard = 100.0

// MarkOf returns the comment for a lesson's id, which may be empty.
func MarkOf(lessonID string) string {
	if lessonID == "" {
		return ""
	}
	return LessonMark + lessonID
}

// People returns the teachers less those, such as "[FET TwoActivitiesGrouped a12]", that the first release made up to carry
// a constraint. The schools that it converted still have them, and the timetables that it printed do not.
func People(teachers []string) []string {
	return slices.DeleteFunc(slices.Clone(teachers), func(name string) bool { return strings.HasPrefix(name, "[FET ") })
}

// A Buffer is XML, indented by tabs.
type Buffer struct {
	bytes.Buffer
	Depth int
}

func (m *Buffer) indent() {
	for range m.Depth {
		m.WriteByte('\t')
	}
}

// Leaf writes an element that holds text.
func (m *Buffer) Leaf(name, text string) {
	m.indent()
	m.WriteString("<" + name + ">")
	_ = xml.EscapeText(m, []byte(text)) // a buffer takes every write
	m.WriteString("</" + name + ">\n")
}

// Leaves writes an element for each text.
func (m *Buffer) Leaves(name string, texts []string) {
	for _, text := range texts {
		m.Leaf(name, text)
	}
}

// Number writes an element that holds a number.
func (m *Buffer) Number(name string, number int) { m.Leaf(name, strconv.Itoa(number)) }

// Flag writes an element that holds true or false.
func (m *Buffer) Flag(name string, flag bool) { m.Leaf(name, strconv.FormatBool(flag)) }

// Within writes an element around what content writes.
func (m *Buffer) Within(name string, content func()) {
	m.indent()
	m.WriteString("<" + name + ">\n")
	m.Depth++
	content()
	m.Depth--
	m.indent()
	m.WriteString("</" + name + ">\n")
}

// Named writes an item for each name, with the same rest after the name.
func (m *Buffer) Named(item string, names []string, rest func()) {
	for _, name := range names {
		m.Within(item, func() {
			m.Leaf("Name", name)
			rest()
		})
	}
}

// Constraint writes an active constraint, whose kind lacks the word Constraint.
func (m *Buffer) Constraint(kind string, percent float64, comment string, content func()) {
	m.Within("Constraint"+kind, func() {
		m.Leaf("Weight_Percentage", strconv.FormatFloat(percent, 'f', -1, 64))
		content()
		m.Flag("Active", true)
		m.Leaf("Comments", comment)
	})
}

// LockTime locks an activity. FET's commands to unlock a timetable leave the permanent locks.
func (m *Buffer) LockTime(activity int, day, hour string, permanent bool, comment string) {
	m.Constraint("ActivityPreferredStartingTime", Hard, comment, func() {
		m.Number("Activity_Id", activity)
		m.Leaf("Preferred_Day", day)
		m.Leaf("Preferred_Hour", hour)
		m.Flag("Permanently_Locked", permanent)
	})
}

// LockRoom locks an activity to a room and, if that is a virtual one, to its real rooms.
func (m *Buffer) LockRoom(activity int, room string, realRooms ...string) {
	m.Constraint("ActivityPreferredRoom", Hard, "", func() {
		m.Number("Activity_Id", activity)
		m.Leaf("Room", room)
		if len(realRooms) > 0 {
			m.Number("Number_of_Real_Rooms", len(realRooms))
			m.Leaves("Real_Room", realRooms)
		}
		m.Flag("Permanently_Locked", false)
	})
}
