package school

import (
	"maps"
	"slices"

	"golang.org/x/text/unicode/norm"
)

// joinAccents composes the accents of all names if some name is written both ways: é as one character, and as e and
// a mark. Nobody can see that difference. A file that keeps to one spelling of each name is left as it is, so that
// its timetables spell the names as it does.
func (s *School) joinAccents() {
	spellings := map[string]string{} // by their composed form
	s.respell(func(name string) string {
		if !norm.NFC.IsNormalString(name) {
			spellings[norm.NFC.String(name)] = name
		}
		return name
	})
	if len(spellings) == 0 {
		return
	}
	mixed := false
	s.respell(func(name string) string {
		spelling, found := spellings[norm.NFC.String(name)]
		mixed = mixed || found && spelling != name
		return name
	})
	if mixed {
		s.respell(norm.NFC.String)
	}
}

// respell passes every name in the school through a function.
func (s *School) respell(spell func(string) string) {
	all := func(lists ...[]string) {
		for _, names := range lists {
			for i := range names {
				names[i] = spell(names[i])
			}
		}
	}
	s.Name = spell(s.Name)
	all(s.Days)
	for i, schedule := range s.Schedules {
		s.Schedules[i].Name = spell(schedule.Name)
		all(schedule.Groups, schedule.Days)
	}
	for i, windows := range s.Windows {
		s.Windows[i].Name = spell(windows.Name)
		for _, times := range windows.Times {
			times.respell(spell)
		}
	}
	for _, resources := range [][]Resource{s.Groups, s.Teachers, s.Subjects} {
		for i, resource := range resources {
			resources[i].Name = spell(resource.Name)
			resource.Unavailable.respell(spell)
			all(resource.Splits...)
		}
	}
	for i, room := range s.Rooms {
		s.Rooms[i].Name, s.Rooms[i].Building = spell(room.Name), spell(room.Building)
		all(room.Takes...)
		room.Unavailable.respell(spell)
	}
	for i := range s.Lessons {
		l := &s.Lessons[i]
		l.ID, l.Subject, l.Room = spell(l.ID), spell(l.Subject), spell(l.Room)
		all(l.Groups, l.Teachers, l.Rooms, l.AlsoRooms, l.Tags)
		l.Fixed.respell(spell)
		l.Unavailable.respell(spell)
		l.Starts.respell(spell)
	}
	for i := range s.Incompatible {
		all(s.Incompatible[i][:])
	}
	for i, rule := range s.Rules {
		s.Rules[i].Windows = spell(rule.Windows)
		all(rule.Teachers, rule.Groups, rule.Subjects)
		rule.Within.respell(spell)
		if rule.Of != nil {
			all(rule.Of.Subjects, rule.Of.Lessons, rule.Of.Tags, rule.Of.Rooms)
		}
	}
	for i, link := range s.Links {
		s.Links[i].Windows = spell(link.Windows)
		all(link.Lessons, link.Others)
	}
}

func (t Times) respell(spell func(string) string) {
	if len(t) == 0 {
		return
	}
	for _, day := range slices.Sorted(maps.Keys(t)) {
		if spelled := spell(day); spelled != day {
			t[spelled] = append(t[spelled], t[day]...)
			delete(t, day)
		}
	}
}
