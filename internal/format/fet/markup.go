package fet

import (
	"bytes"
	"encoding/xml"
	"strconv"
)

// lessonMark begins the comment by which an activity or its lock remembers the id of its lesson.
const lessonMark = "horario lesson: "

func markOf(lessonID string) string {
	if lessonID == "" {
		return ""
	}
	return lessonMark + lessonID
}

// markup is XML, indented by tabs.
type markup struct {
	bytes.Buffer
	depth int
}

func (m *markup) indent() {
	for range m.depth {
		m.WriteByte('\t')
	}
}

func (m *markup) leaf(name, text string) {
	m.indent()
	m.WriteString("<" + name + ">")
	_ = xml.EscapeText(m, []byte(text)) // a buffer takes every write
	m.WriteString("</" + name + ">\n")
}

func (m *markup) leaves(name string, texts []string) {
	for _, text := range texts {
		m.leaf(name, text)
	}
}

func (m *markup) number(name string, number int) { m.leaf(name, strconv.Itoa(number)) }

func (m *markup) within(name string, content func()) {
	m.indent()
	m.WriteString("<" + name + ">\n")
	m.depth++
	content()
	m.depth--
	m.indent()
	m.WriteString("</" + name + ">\n")
}

// named writes an item for each name, with the same rest after the name.
func (m *markup) named(item string, names []string, rest func()) {
	for _, name := range names {
		m.within(item, func() {
			m.leaf("Name", name)
			rest()
		})
	}
}

func (m *markup) constraint(kind string, weight int, comment string, content func()) {
	m.within("Constraint"+kind, func() {
		m.number("Weight_Percentage", weight)
		content()
		m.leaf("Active", "true")
		m.leaf("Comments", comment)
	})
}

// lockTime locks an activity. FET's commands to unlock a timetable leave the permanent locks.
func (m *markup) lockTime(activity int, day, hour string, permanent bool, comment string) {
	m.constraint("ActivityPreferredStartingTime", 100, comment, func() {
		m.number("Activity_Id", activity)
		m.leaf("Preferred_Day", day)
		m.leaf("Preferred_Hour", hour)
		m.leaf("Permanently_Locked", strconv.FormatBool(permanent))
	})
}

func (m *markup) lockRoom(activity int, room string, realRooms ...string) {
	m.constraint("ActivityPreferredRoom", 100, "", func() {
		m.number("Activity_Id", activity)
		m.leaf("Room", room)
		if len(realRooms) > 0 {
			m.number("Number_of_Real_Rooms", len(realRooms))
			m.leaves("Real_Room", realRooms)
		}
		m.leaf("Permanently_Locked", "false")
	})
}
