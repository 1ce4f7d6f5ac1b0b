package fet

import (
	"bytes"
	"cmp"
	"io"
	"slices"

	"horario/internal/format/fet/markup"
	"horario/internal/model"
	"horario/school"
)

// WriteLocked writes the file as it was read, with constraints added that lock each activity to its time and,
// if it has one, its room. The timetable must be valid for f.School. With nil, nothing is added.
func (f *File) WriteLocked(w io.Writer, t *school.Timetable) error {
	if t == nil {
		return f.writeWith(w)
	}
	starts, err := f.startsIn(t)
	if err != nil {
		return err
	}
	type hour struct {
		lesson, day string
		period      int
	}
	placed := make(map[hour]school.Placement, len(t.Placements))
	for _, p := range t.Placements {
		placed[hour{p.Key(), p.Day, p.Period}] = p
	}
	var times, spaces markup.Buffer
	roomNames := f.roomNames.byLabel()
	for _, a := range f.activities {
		at, lesson := starts[a.index], f.School.Lessons[a.lesson]
		if a.pin == nil {
			times.LockTime(a.id, f.days.names[at.day], f.hours.names[at.hour], false, markup.MarkOf(lesson.ID))
		}
		day, period := f.place(at)
		p := placed[hour{lesson.Key(), f.School.Days[day], period}]
		// One that is locked to a virtual room but not to real ones gets a second lock.
		if room := cmp.Or(p.Room, lesson.Room); room != "" && (len(a.lockedRooms) == 0 || len(p.Takes) > 0 && len(a.realRooms) == 0) {
			var realRooms []string
			for _, taken := range p.Takes {
				realRooms = append(realRooms, roomNames[taken])
			}
			spaces.LockRoom(a.id, roomNames[room], realRooms...)
		}
	}
	return f.writeWith(w, f.addition("Time_Constraints_List", &times), f.addition("Space_Constraints_List", &spaces))
}

// startsIn deals each lesson's sessions out to its activities: to the pinned ones their own, to the rest in order.
func (f *File) startsIn(t *school.Timetable) ([]slot, error) {
	sessions, err := sessionsOf(f.School, t)
	if err != nil {
		return nil, err
	}
	starts := make([]slot, len(f.activities))
	for lesson, activities := range f.lessons {
		free := sessions[lesson]
		for i := range free {
			free[i] = f.slotAt(free[i].day, free[i].hour+1)
		}
		for _, a := range activities {
			if a.pin != nil {
				starts[a.index], free = *a.pin, slices.DeleteFunc(free, func(at slot) bool { return at == *a.pin })
			}
		}
		for _, a := range activities {
			if a.pin == nil {
				starts[a.index], free = free[0], free[1:]
			}
		}
	}
	return starts, nil
}

// An addition is text to go in at an offset of the file.
type addition struct {
	offset int
	text   []byte
}

// addition puts constraints at the end of a list, or in a new list where there is none with an end tag.
func (doc *document) addition(list string, constraints *markup.Buffer) addition {
	if existing := doc.root.child(list); len(existing.children) > 0 || constraints.Len() == 0 {
		return addition{existing.end, constraints.Bytes()}
	}
	var whole markup.Buffer
	whole.Within(list, func() { whole.Write(constraints.Bytes()) })
	return addition{doc.root.end, whole.Bytes()}
}

func (doc *document) writeWith(w io.Writer, additions ...addition) error {
	slices.SortStableFunc(additions, func(one, other addition) int { return cmp.Compare(one.offset, other.offset) })
	var parts [][]byte
	done := 0
	for _, added := range additions {
		parts, done = append(parts, doc.Text[done:added.offset], added.text), added.offset
	}
	_, err := w.Write(bytes.Join(append(parts, doc.Text[done:]), nil))
	return err
}

// sessionsOf returns, for each lesson, where its sessions begin, in the order of the week.
func sessionsOf(s *school.School, t *school.Timetable) ([][]slot, error) {
	taught := make(map[string]slots, len(s.Lessons))
	for _, lesson := range s.Lessons {
		taught[lesson.Key()] = make(slots, len(s.Days))
	}
	for _, placement := range t.Placements {
		hours, day := taught[placement.Key()], slices.Index(s.Days, placement.Day)
		if hours == nil || day < 0 || placement.Period < 1 || placement.Period > s.Periods {
			return nil, misfit(placement.Subject)
		}
		hours[day] |= model.Bit(placement.Period - 1)
	}
	sessions := make([][]slot, len(s.Lessons))
	for index, lesson := range s.Lessons {
		length := lesson.SessionLength()
		for day, hours := range taught[lesson.Key()] {
			for hour := range s.Periods {
				if session := model.Span(hour, length); hour+length <= s.Periods && hours&session == session {
					sessions[index], hours = append(sessions[index], slot{day, hour}), hours&^session
				}
			}
		}
		if len(sessions[index])*length != lesson.Hours {
			return nil, misfit(lesson.Subject)
		}
	}
	return sessions, nil
}

func misfit(subject string) error {
	return school.Errors{{Cause: school.Textf("the timetable does not give %q the hours that the school does, so it cannot be locked",
		"el horario no da a %q las horas que le da el colegio, así que no se puede fijar", clip(subject))}}
}
