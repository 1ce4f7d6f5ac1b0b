package project

import (
	"cmp"
	"slices"

	"horario/internal/report/layout"
	"horario/school"
)

// MainRoom returns the lesson's own room, or the one that was picked of its choice.
func (h Hour) MainRoom(s *school.School) string {
	if lesson := &s.Lessons[h.Lesson]; len(lesson.Rooms) == 0 {
		return lesson.Room
	}
	return h.Room
}

// Rooms returns all the rooms that the hour takes up.
func (h Hour) Rooms(s *school.School) []string {
	rooms := slices.Concat(h.Takes, s.Lessons[h.Lesson].AlsoRooms)
	if main := h.MainRoom(s); main != "" {
		rooms = append(rooms, main)
	}
	return rooms
}

// MadeOf returns the lists of each room that is made of others.
func MadeOf(s *school.School) map[string][][]string {
	lists := map[string][][]string{}
	for _, room := range s.Rooms {
		if len(room.Takes) > 0 {
			lists[room.Name] = room.Takes
		}
	}
	return lists
}

// MendTakes picks anew for the hours whose Takes are not those of their room. A lesson's hours of one day get the same.
func MendTakes(s *school.School, hours []Hour) {
	type day struct {
		lesson, day int
		room        string
	}
	lists, wrong := MadeOf(s), map[day][]int{}
	var order []day
	for i, hour := range hours {
		if key := (day{hour.Lesson, hour.Day, hour.MainRoom(s)}); !slices.EqualFunc(lists[key.room], hour.Takes, slices.Contains) {
			if wrong[key] == nil {
				order = append(order, key)
			}
			wrong[key], hours[i].Takes = append(wrong[key], i), nil
		}
	}
	for _, key := range order {
		if lists[key.room] == nil {
			continue
		}
		takes := pickTakes(s, hours, wrong[key], lists[key.room])
		for _, i := range wrong[key] {
			hours[i].Takes = takes
		}
	}
}

// pickTakes picks for some hours of one lesson and day: what the lesson takes beside them, if that is free; or else any
// rooms that are free; or else any that are available; or else any.
func pickTakes(s *school.School, hours []Hour, which []int, lists [][]string) []string {
	first := hours[which[0]]
	var beside []string
	users := map[int]map[string]int{} // by period and room
	for _, i := range which {
		users[hours[i].Period] = map[string]int{}
	}
	for _, hour := range hours {
		switch {
		case hour.Day != first.Day:
		case hour.Lesson != first.Lesson && users[hour.Period] != nil:
			for _, room := range hour.Rooms(s) {
				users[hour.Period][room]++
			}
		case hour.Lesson == first.Lesson && len(hour.Takes) > 0 && (users[hour.Period-1] != nil || users[hour.Period+1] != nil):
			beside = hour.Takes
		}
	}
	available, free := map[string]bool{}, map[string]bool{}
	for _, room := range s.Rooms {
		open, unused := true, true
		for period, count := range users {
			open = open && !slices.Contains(room.Unavailable[s.Days[first.Day]], period)
			unused = unused && count[room.Name] < cmp.Or(room.Count, 1)
		}
		available[room.Name], free[room.Name] = open, open && unused
	}
	if slices.EqualFunc(lists, beside, func(list []string, room string) bool { return free[room] && slices.Contains(list, room) }) {
		return beside
	}
	for _, allowed := range []map[string]bool{free, available} {
		if picks := layout.PickRooms(lists, func(room string) bool { return allowed[room] }); picks != nil {
			return picks
		}
	}
	return layout.PickRooms(lists, func(string) bool { return true })
}
