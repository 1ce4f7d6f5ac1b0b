package formats

// The first release made another school of the same FET file. It weighed few wishes, so it merged more activities into
// one lesson, picked no rooms, and gave some lessons made-up teachers. The timetables that it saved are migrated here.

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"horario/school"
	"horario/solve"
	"horario/verify"
)

// dealingTime is ample: each lesson can choose only among the periods of its namesakes.
const dealingTime = 10 * time.Second

var migratedNote = school.Textf(
	"this timetable is from when horario read less of a FET file: "+
		"its hours keep their times, get the lessons and rooms that they lack, and are scored afresh",
	"este horario es de cuando horario leía menos de un archivo de FET: "+
		"sus horas se quedan donde están, reciben las clases y aulas que les faltan y se puntúan de nuevo")

// migrate returns the first release's timetable of a FET file as a valid one of today's school. For any other, and for
// one that needs no change, it returns nil.
func migrate(s *school.School, t *school.Timetable) *school.Timetable {
	if t == nil || t.Version > school.Version || len(t.Placements) == 0 || t.Status == school.Partial {
		return nil
	}
	bare := &school.Timetable{Version: s.FileVersion(), Placements: t.Placements}
	if verify.Check(s, bare).OK() {
		if t.Score != nil && bare.Version > school.Version && !verify.Check(s, t).OK() {
			return bare
		}
		return nil
	}
	if fitsLessons(s, t.Placements) {
		return nil
	}
	if bare.Placements = deal(s, t.Placements); bare.Placements == nil || !verify.Check(s, bare).OK() {
		return nil
	}
	return bare
}

// fitsLessons reports whether placements name each lesson once for each of its hours, and rooms as they are named today.
func fitsLessons(s *school.School, placements []school.Placement) bool {
	hours, housed := map[string]int{}, false
	for _, p := range placements {
		if hours[p.Key()]++; pooled(s, p.Room) {
			return false
		}
		housed = housed || p.Room != ""
	}
	return !slices.ContainsFunc(s.Lessons, func(l school.Lesson) bool {
		return hours[l.Key()] != l.Hours || !housed && len(l.Rooms) > 0 && !l.RoomOptional
	})
}

// pooled reports whether a name is that of several alike rooms, such as "Lab 1 / Lab 2".
func pooled(s *school.School, name string) bool {
	return strings.Contains(name, " / ") && !slices.ContainsFunc(s.Rooms, func(room school.Room) bool { return room.Name == name })
}

// An hour is a placement, less what tells namesakes apart.
type hour struct {
	class, day string
	period     int
}

func hourOf(p school.Placement) hour {
	teachers := slices.DeleteFunc(slices.Clone(p.Teachers), func(name string) bool { return strings.HasPrefix(name, "[FET ") })
	return hour{school.Lesson{Groups: p.Groups, Subject: p.Subject, Teachers: teachers}.Key(), p.Day, p.Period}
}

// deal returns the given hours as those of a timetable of the school, or nil if it finds none. Those that had a room keep it.
func deal(s *school.School, placements []school.Placement) []school.Placement {
	given, rooms := map[hour]int{}, map[hour]string{}
	for _, p := range placements {
		if given[hourOf(p)]++; !pooled(s, p.Room) {
			rooms[hourOf(p)] = p.Room
		}
	}
	narrow := *s
	narrow.BlockWeight, narrow.Lessons = new(0), slices.Clone(s.Lessons)
	narrow.Rules = slices.DeleteFunc(slices.Clone(s.Rules), func(rule school.Rule) bool { return rule.Weight != nil })
	narrow.Links = slices.DeleteFunc(slices.Clone(s.Links), func(link school.Link) bool { return link.Weight != nil })
	for index, lesson := range s.Lessons {
		closed, class := school.Times{}, hourOf(lesson.At("", 0)).class
		for _, day := range s.Days {
			for period := 1; period <= s.Periods; period++ {
				if given[hour{class, day, period}] == 0 || slices.Contains(lesson.Unavailable[day], period) {
					closed[day] = append(closed[day], period)
				}
			}
		}
		narrow.Lessons[index].Unavailable = closed
	}
	ctx, stop := context.WithTimeout(context.Background(), dealingTime)
	defer stop()
	dealt, err := solve.Solve(ctx, &narrow, solve.Options{Workers: 1})
	if err != nil || len(dealt.Placements) != len(placements) {
		return nil
	}
	for index, p := range dealt.Placements {
		if given[hourOf(p)]--; given[hourOf(p)] < 0 {
			return nil
		}
		dealt.Placements[index].Room = cmp.Or(rooms[hourOf(p)], p.Room)
	}
	return dealt.Placements
}
