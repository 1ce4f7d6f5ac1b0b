package school

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

// Validate returns all the school's faults as an Errors, or nil. Everything else in this module takes a school to be
// valid. A valid school may still be impossible: too many hours for the week are no fault of form.
func (s *School) Validate() error {
	if errs := s.faults(false); len(errs) > 0 {
		return errs
	}
	return nil
}

func (s *School) faults(fromFile bool) Errors {
	v := validator{School: s, fromFile: fromFile}
	if v.checkSize(); len(v.errs) > 0 {
		return v.errs
	}
	v.checkWeek()
	v.checkCycle()
	v.checkWindows()
	v.checkResources()
	v.checkSchedules()
	v.checkLessons()
	v.checkIncompatible()
	for i := range s.Rules {
		v.checkRule(i)
	}
	for i := range s.Links {
		v.checkLink(i)
	}
	if len(v.errs) == 0 {
		v.checkTies()
	}
	if len(v.errs) == 0 {
		v.checkTakenTwice()
		v.checkPairs()
		v.checkScoreRange()
		v.checkClocks()
	}
	return v.errs
}

type validator struct {
	*School
	days, groups, teachers, subjects, rooms, ids roll
	tags, windows                                roll
	shapes                                       map[string]windowsShape // by the name of the windows
	takes                                        map[string][][]string   // by the name of a room that is made of others
	parts                                        map[string]string       // the group of each part
	fromFile                                     bool

	errs                         Errors
	lists                        int // how many lists of names have been checked
	saidNoGroups, saidNoTeachers bool
}

// A roll holds the names of one kind.
type roll struct {
	unknownEN, unknownES string // formats, of a name and a suggestion
	names                []string
	index                map[string]int
	lastList             []int // by name: the last list that had it, to find repeats
}

func newRoll(size int, unknownEN, unknownES string) roll {
	return roll{unknownEN: unknownEN, unknownES: unknownES, index: make(map[string]int, size)}
}

// add reports whether the name is new.
func (r *roll) add(name string) bool {
	_, known := r.index[name]
	if !known {
		r.index[name] = len(r.names)
		r.names, r.lastList = append(r.names, name), append(r.lastList, 0)
	}
	return !known
}

// A spot is a path to a key, such as lessons[3].hours. Unlike a Path it costs nothing until there is a fault.
type spot struct {
	list  string
	index int // -1 where list is a key with no list
	key   string
}

func top(key string) spot { return spot{list: key, index: -1} }

func (v *validator) full() bool { return len(v.errs) > MaxErrors }

func (v *validator) fail(at spot, cause Text, further ...any) {
	if len(v.errs) == MaxErrors {
		v.errs = append(v.errs, &Error{Cause: tooManyErrors()})
	}
	if v.full() {
		return
	}
	var path Path
	if at.list != "" {
		path = append(path, at.list)
	}
	if at.index >= 0 {
		path = append(path, at.index)
	}
	if at.key != "" {
		path = append(path, at.key)
	}
	path = append(path, further...)
	v.errs = append(v.errs, &Error{Path: path, Place: placeOf(path, v.subjectAt(path)), Cause: cause})
}

func (v *validator) failUnknown(at spot, names *roll, name string, further ...any) {
	// Suggestions are the dear part of a message, and nobody reads this far.
	const suggestions = 100
	if v.full() {
		return
	}
	var hint Text
	if len(v.errs) < suggestions {
		hint = didYouMean(name, names.names)
	}
	v.fail(at, Textf(names.unknownEN, names.unknownES, clip(name), hint), further...)
}

func (v *validator) checkRange(at spot, value, least, most int, further ...any) {
	switch {
	case v.full():
	case value < least:
		v.fail(at, tooSmall(value, least), further...)
	case value > most:
		v.fail(at, Textf("%d is above the limit of %d", "%d supera el límite de %d", value, most), further...)
	}
}

// checkOptional checks a number whose 0 means that it is left out.
func (v *validator) checkOptional(at spot, value, most int) {
	if value != 0 {
		v.checkRange(at, value, 1, most)
	}
}

func tooSmall(value, least int) Text {
	return Textf("must be at least %[2]d, not %[1]d", "debe ser al menos %[2]d, no %[1]d", value, least)
}

// checkName reports whether a name is fit to be given to something.
func (v *validator) checkName(at spot, name string, further ...any) bool {
	switch {
	case v.full():
	case strings.TrimSpace(name) == "":
		v.fail(at, Textf("the name is empty", "el nombre está vacío"), further...)
	case name == Everyone && at.key != "id" && !slices.Contains([]string{"days", "rooms", "schedules", "windows"}, at.list):
		v.fail(at, Textf(`"*" cannot be a name: in a rule it means every one`,
			`"*" no puede ser un nombre: en una regla significa todos`), further...)
	case !utf8.ValidString(name):
		v.fail(at, Textf("the name %q is not valid UTF-8", "el nombre %q no es UTF-8 válido", clip(name)), further...)
	case len(name) > MaxNameLength && utf8.RuneCountInString(name) > MaxNameLength:
		v.fail(at, Textf("the name is longer than the limit of %d characters",
			"el nombre supera el límite de %d caracteres", MaxNameLength), further...)
	default:
		return true
	}
	return false
}

func (v *validator) define(at spot, names *roll, name string) {
	if v.checkName(at, name) && !names.add(name) {
		v.fail(at, listedTwice(name))
	}
}

func listedTwice(name string) Text {
	return Textf("%q is listed twice", "%q aparece dos veces", clip(name))
}

// checkNames checks that a list has known names, each once.
func (v *validator) checkNames(at spot, names *roll, list []string, further ...any) {
	v.lists++
	for i, name := range list {
		switch index, known := names.index[name]; {
		case v.full():
			return
		case !known:
			v.failUnknown(at, names, name, Path(further).to(i)...)
		case names.lastList[index] == v.lists:
			v.fail(at, listedTwice(name), Path(further).to(i)...)
		default:
			names.lastList[index] = v.lists
		}
	}
}

func (v *validator) checkWeek() {
	v.days = newRoll(len(v.Days), "unknown day %q%s", "día desconocido: %q%s")
	if len(v.Days) == 0 {
		v.fail(top("days"), Textf("the week has no days", "la semana no tiene días"))
	}
	for i, day := range v.Days {
		v.define(spot{list: "days", index: i}, &v.days, day)
	}
	if strings.TrimSpace(v.Name) != "" && v.Name != Everyone {
		v.checkName(top("name"), v.Name)
	}
	v.checkRange(top("periods"), v.Periods, 1, MaxPeriods)
	v.checkPeriods(top("breaks_after"), v.BreaksAfter)
	v.checkOptional(top("max_per_day"), v.MaxPerDay, MaxCount)
	v.checkRange(top("block_weight"), v.BlockValue(), 0, MaxLargeWeight)
}

func (v *validator) checkPeriods(at spot, periods []int) {
	for i, period := range periods {
		if v.outsideDay(period) {
			v.fail(at, v.noSuchPeriod(period), i)
		}
	}
}

// given reports whether a list is to be checked. A file that has an empty one says something, while a program may
// well mean nothing by it.
func (v *validator) given(length int, present bool) bool { return length > 0 || present && v.fromFile }

// outsideDay keeps quiet where the number of periods is itself at fault.
func (v *validator) outsideDay(period int) bool {
	return v.Periods > 0 && (period < 1 || period > v.Periods) && !v.full()
}

func (v *validator) noSuchPeriod(period int) Text {
	return Textf("there is no period %d: they run from 1 to %d", "no existe la hora %d: van de la 1 a la %d", period, v.Periods)
}

func (v *validator) checkTimes(at spot, times Times, further ...any) {
	sound := true
	for day, periods := range times {
		_, known := v.days.index[day]
		sound = sound && known && !slices.ContainsFunc(periods, v.outsideDay)
	}
	if sound || v.full() {
		return
	}
	for _, day := range slices.Sorted(maps.Keys(times)) {
		if _, known := v.days.index[day]; !known && len(v.days.names) > 0 {
			v.failUnknown(at, &v.days, day, Path(further).to(day)...)
		}
		for i, period := range times[day] {
			if v.outsideDay(period) {
				v.fail(at, v.noSuchPeriod(period), Path(further).to(day, i)...)
			}
		}
	}
}

func (v *validator) checkResources() {
	v.groups = newRoll(len(v.Groups), "unknown group %q%s", "grupo desconocido: %q%s")
	v.teachers = newRoll(len(v.Teachers), "unknown teacher %q%s", "docente desconocido: %q%s")
	v.subjects = newRoll(len(v.Subjects), "no lesson has the subject %q%s", "ninguna clase es de la asignatura %q%s")
	v.rooms = newRoll(len(v.Rooms), "unknown room %q%s", "aula desconocida: %q%s")
	check := func(list string, names *roll, resources []Resource) {
		for i, resource := range resources {
			v.define(spot{list, i, "name"}, names, resource.Name)
			v.checkTimes(spot{list, i, "unavailable"}, resource.Unavailable)
			if list != "groups" && v.given(len(resource.Splits), resource.Splits != nil) {
				v.fail(spot{list, i, "splits"}, Textf("only a group can be split", "solo un grupo se puede dividir"))
			}
		}
	}
	check("groups", &v.groups, v.Groups)
	v.checkSplits()
	check("teachers", &v.teachers, v.Teachers)
	check("subjects", &v.subjects, v.Subjects)
	for i, room := range v.Rooms {
		v.define(spot{"rooms", i, "name"}, &v.rooms, room.Name)
		v.checkOptional(spot{"rooms", i, "count"}, room.Count, MaxCount)
		v.checkTimes(spot{"rooms", i, "unavailable"}, room.Unavailable)
		if room.Building != "" {
			v.checkName(spot{"rooms", i, "building"}, room.Building)
		}
	}
	v.checkTakes()
}

func (v *validator) checkTakes() {
	v.takes = map[string][][]string{}
	for _, room := range v.Rooms {
		if len(room.Takes) > 0 {
			v.takes[room.Name] = room.Takes
		}
	}
	for i, room := range v.Rooms {
		at := spot{"rooms", i, "takes"}
		if len(room.Takes) == 0 || !v.checkLength(at, Textf("lists", "listas"), len(room.Takes), MaxLessonRooms) {
			continue
		}
		for list, names := range room.Takes {
			if len(names) == 0 {
				v.fail(at, noRoomToChoose(), list)
			} else if v.checkLength(at, Textf("rooms", "aulas"), len(names), MaxLessonRooms, list) {
				v.checkNames(at, &v.rooms, names, list)
				v.checkRealRooms(at, names, list)
			}
		}
	}
}

func noRoomToChoose() Text {
	return Textf("there is no room to choose from", "no hay ningún aula entre las que elegir")
}

// checkRealRooms checks that no room of a list is made of others.
func (v *validator) checkRealRooms(at spot, names []string, further ...any) {
	for position, name := range names {
		if v.takes[name] != nil {
			v.fail(at, Textf(`%q is made of other rooms, so it can only be a lesson's "room" or among its "rooms"`,
				`%q se compone de otras aulas, así que solo puede ser el aula de una clase ("room") o una de las que elige ("rooms")`,
				clip(name)), Path(further).to(position)...)
		}
	}
}

// checkSplits adds the parts to the groups' names.
func (v *validator) checkSplits() {
	v.parts = map[string]string{}
	for i, group := range v.Groups {
		at := spot{"groups", i, "splits"}
		for split, parts := range group.Splits {
			if len(parts) < 2 {
				v.fail(at, Textf("a split needs at least two parts, which may be taught at once",
					"una división necesita al menos dos partes, que pueden tener clase a la vez"), split)
			}
			for position, part := range parts {
				switch {
				case !v.checkName(at, part, split, position):
				case v.groups.add(part):
					v.parts[part] = group.Name
				default:
					v.fail(at, Textf("%q is already the name of a group or of a part; each part needs a name of its own",
						"%q ya es el nombre de un grupo o de una parte; cada parte necesita un nombre propio", clip(part)), split, position)
				}
			}
		}
	}
}
