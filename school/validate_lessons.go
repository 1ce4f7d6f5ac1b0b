package school

import (
	"maps"
	"slices"
)

func (v *validator) checkLessons() {
	v.ids = newRoll(0, "no lesson has the id %q%s", "ninguna clase tiene el id %q%s")
	v.tags = newRoll(0, "no lesson has the tag %q%s", "ninguna clase tiene la etiqueta %q%s")
	identities := make(map[string]bool, len(v.Lessons))
	for i := range v.Lessons {
		lesson := &v.Lessons[i]
		v.checkAttendance(i)
		v.checkRooms(i)
		v.checkHours(i)
		v.checkSessions(i)
		v.checkMaxLength(i)
		v.checkTags(i)
		if lesson.ID != "" {
			v.define(spot{"lessons", i, "id"}, &v.ids, lesson.ID)
			continue
		}
		key := lesson.Key()
		if identities[key] && lesson.Subject != "" && len(lesson.Groups) > 0 {
			v.fail(spot{list: "lessons", index: i}, Textf(
				"an earlier lesson has the same groups, subject and teachers; join their hours in one, or give each an id",
				"una clase anterior tiene los mismos grupos, asignatura y docentes; sume sus horas en una sola o dé un id a cada una"))
		}
		identities[key] = true
	}
}

func (v *validator) checkAttendance(i int) {
	lesson := &v.Lessons[i]
	if len(lesson.Groups) == 0 && lesson.ID == "" {
		v.fail(spot{"lessons", i, "groups"}, Textf("a lesson needs a group, unless it has an id",
			"una clase necesita un grupo, salvo que tenga un id"))
	}
	if len(v.groups.names) > 0 {
		v.checkNames(spot{"lessons", i, "groups"}, &v.groups, lesson.Groups)
	} else if len(lesson.Groups) > 0 && !v.saidNoGroups {
		v.saidNoGroups = true
		v.fail(top("groups"), Textf("no group is listed, but lessons name some, such as %q",
			"no hay ningún grupo en la lista, pero las clases nombran algunos, como %q", clip(lesson.Groups[0])))
	}
	if v.checkName(spot{"lessons", i, "subject"}, lesson.Subject) {
		v.subjects.add(lesson.Subject)
	}
	if len(lesson.Teachers) > 0 && v.haveTeachers(spot{"lessons", i, "teachers"}) {
		v.checkNames(spot{"lessons", i, "teachers"}, &v.teachers, lesson.Teachers)
	}
}

func (v *validator) checkRooms(i int) {
	lesson := &v.Lessons[i]
	if _, known := v.rooms.index[lesson.Room]; lesson.Room != "" && !known {
		v.failUnknown(spot{"lessons", i, "room"}, &v.rooms, lesson.Room)
	}
	choice, also := spot{"lessons", i, "rooms"}, spot{"lessons", i, "also_rooms"}
	switch {
	case !v.given(len(lesson.Rooms), lesson.Rooms != nil):
	case len(lesson.Rooms) == 0:
		v.fail(choice, noRoomToChoose())
	case lesson.Room != "":
		v.fail(choice, Textf(`a lesson has one "room" or a choice of "rooms", not both; for several at once, use "also_rooms"`,
			`una clase tiene un aula ("room") o varias a elegir ("rooms"), no ambas cosas; para varias a la vez, use "also_rooms"`))
	}
	if lesson.RoomOptional && len(lesson.Rooms) == 0 && !v.given(0, lesson.Rooms != nil) {
		v.fail(spot{"lessons", i, "room_optional"}, Textf(`"room_optional" needs a choice of "rooms"`,
			`"room_optional" necesita aulas a elegir ("rooms")`))
	}
	if len(lesson.Rooms)+len(lesson.AlsoRooms) == 0 ||
		!v.checkLength(choice, Textf("rooms", "aulas"), len(lesson.Rooms), MaxLessonRooms) ||
		!v.checkLength(also, Textf("rooms", "aulas"), len(lesson.AlsoRooms), MaxLessonRooms) {
		return
	}
	v.checkNames(choice, &v.rooms, lesson.Rooms)
	for position, name := range lesson.AlsoRooms {
		if index, known := v.rooms.index[name]; known && (name == lesson.Room || v.rooms.lastList[index] == v.lists) {
			v.fail(also, Textf("the lesson names the room %q twice", "la clase nombra dos veces el aula %q", clip(name)), position)
		}
	}
	v.checkNames(also, &v.rooms, lesson.AlsoRooms)
	v.checkRealRooms(also, lesson.AlsoRooms)
}

// mayTake returns the rooms of which the lesson's made-up rooms are made, with any repeats.
func (v *validator) mayTake(lesson *Lesson) []string {
	names := slices.Concat(v.takes[lesson.Room]...)
	for _, room := range lesson.Rooms {
		for _, list := range v.takes[room] {
			names = append(names, list...)
		}
	}
	return names
}

// checkTakenTwice comes after checkTies, which bounds its time.
func (v *validator) checkTakenTwice() {
	for i := range v.Lessons {
		lesson := &v.Lessons[i]
		if len(lesson.AlsoRooms) == 0 {
			continue
		}
		taken := v.mayTake(lesson)
		slices.Sort(taken)
		for position, name := range lesson.AlsoRooms {
			if _, twice := slices.BinarySearch(taken, name); twice {
				v.fail(spot{"lessons", i, "also_rooms"}, Textf(`the lesson names the room %q twice: one of its rooms "takes" it too`,
					`la clase nombra dos veces el aula %q: una de sus aulas también la ocupa ("takes")`, clip(name)), position)
			}
		}
	}
}

func (v *validator) checkMaxLength(i int) {
	switch lesson, at := &v.Lessons[i], (spot{"lessons", i, "max_length"}); {
	case lesson.MaxLength == 0:
	case lesson.Length != 0 || len(lesson.Sessions) > 0 || lesson.Starts != nil:
		v.fail(at, Textf(`"max_length" does not go with "length", "sessions" or "starts"`,
			`"max_length" no va con "length", "sessions" ni "starts"`))
	default:
		v.checkRange(at, lesson.MaxLength, 2, MaxPeriods)
	}
}

func (v *validator) checkTags(i int) {
	tags, at := v.Lessons[i].Tags, spot{"lessons", i, "tags"}
	if len(tags) == 0 || !v.checkLength(at, Textf("tags", "etiquetas"), len(tags), MaxTags) {
		return
	}
	named := true
	for position, tag := range tags {
		named = v.checkName(at, tag, position) && named
		v.tags.add(tag)
	}
	if named {
		v.checkNames(at, &v.tags, tags)
	}
}

func (v *validator) checkSessions(i int) {
	lesson, at := &v.Lessons[i], spot{"lessons", i, "sessions"}
	if !v.given(len(lesson.Sessions), lesson.Sessions != nil) ||
		!v.checkLength(at, Textf("sessions", "sesiones"), len(lesson.Sessions), MaxSessions) {
		return
	}
	sum, before := 0, len(v.errs)
	for position, length := range lesson.Sessions {
		v.checkRange(at, length, 1, MaxPeriods, position)
		sum += length
	}
	switch {
	case len(v.errs) > before:
	case lesson.Length != 0:
		v.fail(at, Textf(`a lesson has "sessions" or a "length", not both`,
			`una clase tiene sesiones ("sessions") o una duración ("length"), no ambas cosas`))
	case sum != lesson.Hours && lesson.Hours > 0 && lesson.Hours <= MaxHours:
		v.fail(at, Textf("the sessions add up to %d h, but the lesson has %d h",
			"las sesiones suman %d h, pero la clase tiene %d h", sum, lesson.Hours))
	case sessionSets(lesson.Sessions) > MaxSessionSets:
		v.fail(at, Textf("the sessions have too many different lengths: the ways to pick some of them are above the limit of %d",
			"las sesiones tienen demasiadas duraciones distintas: las formas de elegir algunas superan el límite de %d", MaxSessionSets))
	}
}

// haveTeachers reports whether the school lists teachers. If not, it says so for the first that names one.
func (v *validator) haveTeachers(at spot) bool {
	if v.SubjectsAreTeachers() && !v.saidNoTeachers {
		v.saidNoTeachers = true
		v.fail(at, Textf(`teachers are named here, but the school has no "teachers" list`,
			`aquí se nombran docentes, pero el colegio no tiene la lista "teachers"`))
	}
	return !v.SubjectsAreTeachers()
}

func (v *validator) checkHours(i int) {
	lesson := &v.Lessons[i]
	v.checkRange(spot{"lessons", i, "hours"}, lesson.Hours, 1, MaxHours)
	v.checkOptional(spot{"lessons", i, "max_per_day"}, lesson.MaxPerDay, MaxCount)
	v.checkOptional(spot{"lessons", i, "length"}, lesson.Length, MaxPeriods)
	if lesson.Hours > 0 && lesson.Hours%lesson.SessionLength() != 0 {
		v.fail(spot{"lessons", i, "length"}, Textf("%d h cannot be split into sessions of %d h",
			"no se puede repartir %d h en sesiones de %d h", lesson.Hours, lesson.Length))
	}
	v.checkTimes(spot{"lessons", i, "fixed"}, lesson.Fixed)
	v.checkTimes(spot{"lessons", i, "unavailable"}, lesson.Unavailable)
	v.checkTimes(spot{"lessons", i, "starts"}, lesson.Starts)
	if len(lesson.Fixed) == 0 {
		return
	}
	// Elsewhere a repeated period changes nothing, but here it may have been meant as one more hour.
	for _, day := range slices.Sorted(maps.Keys(lesson.Fixed)) {
		seen := map[int]bool{}
		for position, period := range lesson.Fixed[day] {
			if seen[period] && !v.full() {
				v.fail(spot{"lessons", i, "fixed"},
					Textf("period %d is listed twice", "la hora %d aparece dos veces", period), day, position)
			}
			seen[period] = true
		}
	}
}

func (v *validator) checkIncompatible() {
	for i, pair := range v.Incompatible {
		v.checkNames(spot{list: "incompatible", index: i}, &v.subjects, pair[:])
	}
}
