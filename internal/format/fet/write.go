package fet

import (
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"

	"horario/internal/model"
	"horario/school"
)

// writtenVersion is the FET whose format Write follows.
const writtenVersion = "6.8.5"

// Write writes a valid school as a FET file, and returns what FET cannot express. With a timetable, which must be
// valid for the school, every activity is locked; t may be nil. It refuses a school with a key of version 2
// other than bells.
func Write(w io.Writer, s *school.School, t *school.Timetable) (lost []school.Text, err error) {
	if err := refuseNewKeys(s); err != nil {
		return nil, err
	}
	e := newExport(s)
	if len(s.Bells) > 0 {
		e.lost = append(e.lost, school.Textf("the file leaves out the bells: its hours go by their numbers",
			"el archivo omite los timbres: sus horas van por número"))
	}
	if t != nil {
		if e.sessions, err = sessionsOf(s, t); err != nil {
			return nil, err
		}
	} else if s.BlockValue() > 0 {
		e.lost = append(e.lost, school.Textf("FET cannot ask for as many blocks as possible, so the file leaves that aim out",
			"FET no puede pedir el mayor número posible de bloques, así que el archivo omite ese objetivo"))
	}
	e.WriteString(xml.Header + "\n<fet version=\"" + writtenVersion + "\">\n")
	e.leaf("Mode", "Official")
	e.leaf("Institution_Name", s.Name)
	e.leaf("Comments", "Written by horario")
	e.writeLists()
	e.within("Time_Constraints_List", func() {
		e.constraint("BasicCompulsoryTime", 100, "", func() {})
		e.writeUnavailable()
		e.writeLessonTimes()
		e.writeIncompatible()
		e.writeRules()
		e.writeLinks()
	})
	e.within("Space_Constraints_List", func() {
		e.constraint("BasicCompulsorySpace", 100, "", func() {})
		e.writeRoomConstraints()
	})
	e.WriteString("</fet>\n")
	_, err = e.WriteTo(w)
	return e.lost, err
}

// An export is a school on its way to FET. Each session becomes an activity, and each break an hour of its own.
type export struct {
	markup
	*school.School
	problem  *model.Problem
	sessions [][]slot // by lesson, in periods from 0; nil with no timetable
	lost     []school.Text

	hours, breaks []string // FET's names for the periods, and for the breaks
	firstID       []int    // by lesson: the Id of its first activity
	tags          roll
	subjectTag    map[string]string   // for the subjects that are incompatible with some other
	roomTag       map[string]string   // for the kinds of room in use
	realRooms     map[string][]string // by kind of room
}

func newExport(s *school.School) *export {
	e := &export{
		School: s, problem: model.Compile(s),
		subjectTag: map[string]string{}, roomTag: map[string]string{}, realRooms: map[string][]string{},
	}
	id, users := 1, map[string]int{}
	for _, lesson := range s.Lessons {
		e.firstID = append(e.firstID, id)
		id += lesson.Hours / lesson.SessionLength()
		users[lesson.Room]++
	}
	e.firstID = append(e.firstID, id)
	for _, pair := range s.Incompatible {
		for _, subject := range pair {
			e.tags.add(subject)
			e.subjectTag[subject] = subject
		}
	}
	var rooms roll
	for _, room := range s.Rooms {
		e.roomTag[room.Name] = e.tags.addUnique(room.Name)
		// More rooms than lessons would never be used.
		count := max(min(room.Count, users[room.Name]), 1)
		for number := range count {
			name := room.Name
			if count > 1 {
				name += " " + strconv.Itoa(number+1)
			}
			e.realRooms[room.Name] = append(e.realRooms[room.Name], rooms.addUnique(name))
		}
	}
	return e
}

// ids returns the Ids of some lessons' activities.
func (e *export) ids(lessons ...int) []int {
	var ids []int
	for _, lesson := range lessons {
		for id := e.firstID[lesson]; id < e.firstID[lesson+1]; id++ {
			ids = append(ids, id)
		}
	}
	return ids
}

func (e *export) writeLists() {
	var hours []string
	for period := 1; period <= e.Periods; period++ {
		e.hours, hours = append(e.hours, strconv.Itoa(period)), append(hours, strconv.Itoa(period))
		if period < e.Periods && slices.Contains(e.BreaksAfter, period) {
			name := fmt.Sprintf("%d–%d", period, period+1)
			e.breaks, hours = append(e.breaks, name), append(hours, name)
		}
	}
	e.within("Days_List", func() {
		e.number("Number_of_Days", len(e.Days))
		e.named("Day", e.Days, func() {})
	})
	e.within("Hours_List", func() {
		e.number("Number_of_Hours", len(hours))
		e.named("Hour", hours, func() {})
	})
	var subjects roll
	for _, lesson := range e.Lessons {
		subjects.add(lesson.Subject)
	}
	for _, subject := range e.Subjects {
		subjects.add(subject.Name)
	}
	teachers := subjects.names
	if !e.SubjectsAreTeachers() {
		teachers = namesOf(e.Teachers)
	}
	e.within("Subjects_List", func() { e.named("Subject", subjects.names, func() {}) })
	e.within("Activity_Tags_List", func() { e.named("Activity_Tag", e.tags.names, func() { e.leaf("Printable", "false") }) })
	e.within("Teachers_List", func() { e.named("Teacher", teachers, func() {}) })
	e.within("Students_List", func() { e.named("Year", namesOf(e.Groups), func() { e.number("Number_of_Students", 0) }) })
	e.within("Activities_List", func() {
		for index := range e.Lessons {
			e.writeActivities(index)
		}
	})
	e.within("Buildings_List", func() {})
	e.within("Rooms_List", func() {
		for _, room := range e.Rooms {
			e.named("Room", e.realRooms[room.Name], func() {
				e.leaf("Building", "")
				e.number("Capacity", defaultCapacity)
			})
		}
	})
}

func namesOf(resources []school.Resource) []string {
	names := make([]string, len(resources))
	for i, resource := range resources {
		names[i] = resource.Name
	}
	return names
}

func (e *export) writeActivities(index int) {
	lesson, ids := e.Lessons[index], e.ids(index)
	teachers, split := lesson.Teachers, ids[0]
	if e.SubjectsAreTeachers() {
		teachers = []string{lesson.Subject}
	}
	if len(ids) == 1 {
		split = 0
	}
	tags := slices.DeleteFunc([]string{e.subjectTag[lesson.Subject], e.roomTag[lesson.Room]}, func(tag string) bool { return tag == "" })
	for _, id := range ids {
		e.within("Activity", func() {
			e.leaves("Teacher", teachers)
			e.leaf("Subject", lesson.Subject)
			e.leaves("Activity_Tag", tags)
			e.leaves("Students", lesson.Groups)
			e.number("Duration", lesson.SessionLength())
			e.number("Total_Duration", lesson.Hours)
			e.number("Id", id)
			e.number("Activity_Group_Id", split)
			e.leaf("Active", "true")
			e.leaf("Comments", markOf(lesson.ID))
		})
	}
}

// A slotList holds the names of the elements in one of FET's lists of hours.
type slotList struct{ item, day, hour string }

var (
	notAvailable    = slotList{"Not_Available_Time", "Day", "Hour"}
	preferredSlots  = slotList{"Preferred_Time_Slot", "Preferred_Day", "Preferred_Hour"}
	preferredStarts = slotList{"Preferred_Starting_Time", "Preferred_Starting_Day", "Preferred_Starting_Hour"}
	selectedSlots   = slotList{"Selected_Time_Slot", "Selected_Day", "Selected_Hour"}
)

func (e *export) writeSlots(list slotList, hours slots) {
	e.number("Number_of_"+list.item+"s", hours.count())
	for day, dayName := range e.Days {
		for period, hourName := range e.hours {
			if hours.has(slot{day, period}) {
				e.writeSlot(list, dayName, hourName)
			}
		}
	}
}

func (e *export) writeSlot(list slotList, day, hour string) {
	e.within(list.item, func() {
		e.leaf(list.day, day)
		e.leaf(list.hour, hour)
	})
}

// slotsOf returns the periods in times, or all the others.
func (e *export) slotsOf(times school.Times, others bool) slots {
	set := make(slots, len(e.Days))
	for day, name := range e.Days {
		for _, period := range times[name] {
			set[day] |= model.Bit(period - 1)
		}
		if others {
			set[day] ^= e.problem.WholeDay()
		}
	}
	return set
}

func (e *export) writeClosed(kind, field, name string, times school.Times) {
	if closed := e.slotsOf(times, false); closed.count() > 0 {
		e.constraint(kind+"NotAvailableTimes", 100, "", func() {
			e.leaf(field, name)
			e.writeSlots(notAvailable, closed)
		})
	}
}

func (e *export) writeUnavailable() {
	if len(e.breaks) > 0 {
		e.constraint("BreakTimes", 100, "", func() {
			e.number("Number_of_Break_Times", len(e.Days)*len(e.breaks))
			for _, day := range e.Days {
				for _, hour := range e.breaks {
					e.writeSlot(slotList{"Break_Time", "Day", "Hour"}, day, hour)
				}
			}
		})
	}
	for _, group := range e.Groups {
		e.writeClosed("StudentsSet", "Students", group.Name, group.Unavailable)
	}
	for _, teacher := range e.Teachers {
		e.writeClosed("Teacher", "Teacher", teacher.Name, teacher.Unavailable)
	}
	for _, subject := range e.Subjects {
		if len(subject.Unavailable) > 0 {
			e.constraint("ActivitiesPreferredTimeSlots", 100, "", func() {
				e.leaf("Subject_Name", subject.Name)
				e.writeSlots(preferredSlots, e.slotsOf(subject.Unavailable, true))
			})
		}
	}
}

func (e *export) writeRoomConstraints() {
	for _, room := range e.Rooms {
		rooms := e.realRooms[room.Name]
		for _, name := range rooms {
			e.writeClosed("Room", "Room", name, room.Unavailable)
		}
		if len(rooms) == 1 {
			e.constraint("ActivityTagPreferredRoom", 100, "", func() {
				e.leaf("Activity_Tag", e.roomTag[room.Name])
				e.leaf("Room", rooms[0])
			})
			continue
		}
		e.constraint("ActivityTagPreferredRooms", 100, "", func() {
			e.leaf("Activity_Tag", e.roomTag[room.Name])
			e.number("Number_of_Preferred_Rooms", len(rooms))
			e.leaves("Preferred_Room", rooms)
		})
	}
	if e.sessions == nil {
		return
	}
	var bookings []booking
	var rooms roll
	choices := map[string][]int{}
	for _, room := range e.Rooms {
		for _, name := range e.realRooms[room.Name] {
			index, _ := rooms.add(name)
			choices[room.Name] = append(choices[room.Name], index)
		}
	}
	for index, lesson := range e.Lessons {
		for session, id := range e.ids(index) {
			if lesson.Room != "" {
				bookings = append(bookings, booking{id, e.sessions[index][session], lesson.SessionLength(), choices[lesson.Room]})
			}
		}
	}
	dealt := deal(bookings)
	for id := range e.firstID[len(e.Lessons)] {
		if room, has := dealt[id]; has {
			e.lockRoom(id, rooms.names[room])
		}
	}
}
