// Package export writes any school as a file of FET, the timetabling program.
//
// Each of the school's constraints is written exactly, or else a warning names it. The file never asks for more than
// the school does, so FET accepts each of the school's timetables.
package export

import (
	"encoding/xml"
	"io"
	"math"
	"slices"
	"strconv"

	"horario/internal/format/fet/markup"
	"horario/school"
)

// version is the FET whose format Write follows.
const version = "6.8.5"

// heaviestPercent is what the school's greatest weight becomes. FET's users give it to most of their wishes.
const heaviestPercent = 95

const hard = markup.Hard

// Write writes a valid school as a FET file, and returns what FET cannot express. With a timetable, which must be
// valid for the school, every activity is locked to its time and rooms; t may be nil.
func Write(w io.Writer, s *school.School, t *school.Timetable) (lost []school.Text, err error) {
	f := translate(s, true)
	// FET sees a break only as an hour, which it then counts in spans and distances.
	if f.breakHoursHurt {
		if other := translate(s, false); len(other.lost)+other.alsoLost < len(f.lost)+f.alsoLost {
			f = other
		}
	}
	if t != nil {
		if err := f.lock(t); err != nil {
			return nil, err
		}
	} else if s.BlockValue() > 0 {
		lost = append(lost, school.Textf("FET cannot ask for as many blocks as possible, so the file leaves that aim out",
			"FET no puede pedir el mayor número posible de bloques, así que el archivo omite ese objetivo"))
	}
	if f.weighs {
		lost = append(lost, school.Textf(
			"FET has no penalties, so weights become percentages, the greatest %d%%, which FET counts in its own way",
			"FET no tiene penalizaciones, así que los pesos pasan a ser porcentajes, el mayor del %d %%, que FET cuenta a su manera",
			heaviestPercent))
	}
	if f.bellsLost {
		lost = append(lost, school.Textf("the file leaves out the bells, which differ by day or group: its hours go by their numbers",
			"el archivo omite los timbres, que cambian según el día o el grupo: sus horas van por número"))
	}
	var m markup.Buffer
	m.WriteString(xml.Header + "\n<fet version=\"" + version + "\">\n")
	f.writeLists(&m)
	m.Within("Time_Constraints_List", func() { m.Write(f.times.Bytes()) })
	m.Within("Space_Constraints_List", func() { m.Write(f.spaces.Bytes()) })
	m.WriteString("</fet>\n")
	_, err = m.WriteTo(w)
	return append(lost, f.lost...), err
}

// A file is a school on its way to FET. The constraints come first, since they add tags and subgroups to the lists.
type file struct {
	*school.School
	week
	students
	rooms   *Rooms
	lessons []*lesson
	byID    map[string]*lesson
	tags    tags

	times, spaces  markup.Buffer
	pairs          int // constraints written for two activities each
	heaviest       int
	weighs         bool // some weight is written
	breakHoursHurt bool // something is lost because a break is an hour
	lost           []school.Text
	alsoLost       int // the rules and links that share a warning with an earlier one
}

func translate(s *school.School, breakHours bool) *file {
	f := &file{School: s, week: newWeek(s, breakHours), students: newStudents(s), rooms: RoomsOf(s), byID: map[string]*lesson{}}
	f.times.Depth, f.spaces.Depth = 1, 1
	for _, rule := range s.Rules {
		f.heaviest = max(f.heaviest, valueOf(rule.Weight))
	}
	for _, link := range s.Links {
		f.heaviest = max(f.heaviest, valueOf(link.Weight))
	}
	f.addLessons()
	f.times.Constraint("BasicCompulsoryTime", hard, "", func() {})
	f.spaces.Constraint("BasicCompulsorySpace", hard, "", func() {})
	f.writeUnavailable()
	f.writeLessonTimes()
	f.writeIncompatible()
	f.writeRoomChoices()
	f.writeRules()
	f.writeLinks()
	return f
}

func valueOf(number *int) int {
	if number == nil {
		return 0
	}
	return *number
}

// percent keeps weights in proportion, as FET's total of soft conflicts does.
func (f *file) percent(weight *int) float64 {
	const steps = 1e4 // in one percent
	if weight == nil {
		return hard
	}
	return max(math.Round(heaviestPercent*steps*float64(*weight)/float64(f.heaviest)), 1) / steps
}

// noBreakHours reports whether FET's hours are just the periods, for a constraint that needs that.
func (f *file) noBreakHours() bool {
	f.breakHoursHurt = f.breakHoursHurt || f.breakHours != 0
	return f.breakHours == 0
}

// names hands out names that differ.
type names struct {
	list []string
	next map[string]int // by a name that is taken: the last number tried after it
}

// add takes a name, unless it is taken.
func (n *names) add(name string) (added bool) {
	if n.next == nil {
		n.next = map[string]int{}
	}
	if added = n.next[name] == 0; added {
		n.list, n.next[name] = append(n.list, name), 1
	}
	return added
}

// unique takes a name, with a number after it if need be.
func (n *names) unique(wanted string) string {
	name := wanted
	for !n.add(name) {
		n.next[wanted]++
		name = wanted + " (" + strconv.Itoa(n.next[wanted]) + ")"
	}
	return name
}

func everyone(list []string) bool { return slices.Contains(list, school.Everyone) }
