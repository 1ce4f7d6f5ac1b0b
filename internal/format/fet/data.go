package fet

import (
	"slices"
	"strconv"
	"strings"

	"horario/school"
)

// data is what a FET file says, in FET's terms. Days and hours count from 0, and a day is one of FET's: in the mode
// Mornings-Afternoons, half of a real one.
type data struct {
	*document
	institution string
	mode

	days, realDays, hours  roll
	subjects, tags         roll
	teacherNames, setNames roll
	roomNames              roll
	// periods has, for each hour, its number within the day from 1, or 0 for a break that is no period.
	periods []int
	// halves and wholes are the half-days and the real days, once they were asked for.
	halves, wholes *division

	teachers   []*attendee
	subgroups  []*attendee
	sets       []*studentsSet
	rooms      []*room
	activities []*activity       // the active ones
	byID       map[int]*activity // nil for an inactive one

	// onlyStarts has the activities that can begin at just one time, once it was asked for.
	onlyStarts map[slot][]*activity

	breaks       slots
	limits       []limit // those that attendees and single activities are charged with
	limitKeys    roll
	joints       []joint
	ties         []tie
	together     [][]*activity  // sets that must start at the same time
	consecutive  [][2]*activity // pairs that must follow one another
	sequences    []sequence
	edges        []edge
	roomRuns     []roomRun
	incompatible [][2]int // subjects
	memberships  int      // how many sets activities have joined

	unsupported, unweighed, underweighed, weightless, skipped tally
	// doubtful counts what may make the school stricter than the file, since it changes what kept constraints mean.
	doubtful tally
	// firmDays counts the wishes for days apart of which some part is hard.
	firmDays int
	steps    int
	errs     school.Errors
}

// An attendee is a teacher, or a subgroup: a set of students that FET does not divide further.
type attendee struct {
	name       int // into data.teacherNames, or data.setNames
	closed     slots
	charges    []charge
	activities []int // into data.activities
	homes      []roomWish
	group      int // for a subgroup: the school's group that it is part of, or -1
}

// A studentsSet is a year, a group or a subgroup.
type studentsSet struct {
	size      int
	attended  bool  // some activity names it
	parts     []int // the sets listed within it
	subgroups []int // rising
	homes     []roomWish
}

type room struct {
	capacity int
	building string
	// takes is set for a virtual room. An activity in it takes one real room of each list.
	takes  [][]int
	closed slots
}

// An activity is one session: Duration hours in a row, once in the week.
type activity struct {
	source    *element
	index, id int
	component int // its place in the activity that it was split from, from 1
	duration  int
	size      int // students
	subject   int
	tags      []int // rising
	teachers  []int // rising
	sets      []int
	subgroups []int // rising

	// memberOf numbers the sets, of ties and joints, that it is in. Only activities with the same can be swapped.
	memberOf []int
	// parted is set if a hard constraint keeps it from overlapping the others of one of those sets.
	parted bool
	// charges are limits on it alone, whose penalties add up over the activities that have them.
	charges []charge

	closed, noStart slots
	pin             *slot // where a hard constraint names its day and hour
	pinnedTwice     bool
	mark            string // the comment that names its lesson, in a file that we wrote

	wishes   []roomWish
	rooms    []int // those that it may use, rising
	roomless bool  // it may also go without
	// lockedRooms are named by hard constraints of its own, and realRooms are those that stand for a virtual one.
	lockedRooms, realRooms []int
	lesson                 int
}

func (d *data) sound() bool { return len(d.errs) == 0 }

func (d *data) fail(at *element, cause school.Text) {
	if len(d.errs) < maxErrors {
		d.errs = append(d.errs, d.Fault(at.start, cause))
	}
}

// afford counts steps that are about to be taken, and reports whether they are within the limit.
func (d *data) afford(steps int) bool {
	if d.steps > maxSteps {
		return false
	}
	if d.steps += steps; d.steps > maxSteps {
		d.errs = append(d.errs, &school.Error{File: d.File, Cause: school.Textf(
			"the activities, students, rooms and constraints relate in more ways than the limit of %d",
			"las actividades, los alumnos, las aulas y las restricciones se relacionan de más formas que el límite de %d", maxSteps)})
	}
	return d.steps <= maxSteps
}

// find returns the index of the name that an element holds. It reports a name that is not listed.
func (d *data) find(names *roll, e *element) (int, bool) {
	index, known := names.index[e.text]
	switch {
	case known:
	case e.blank():
		d.fail(e, missing(e))
	default:
		d.fail(e, school.Textf("<%s> names %q, which the file does not list", "<%s> nombra %q, que no está en las listas del archivo",
			e.name, clip(e.text)))
	}
	return index, known
}

// findAll returns the indexes of the names that some elements hold, rising and each once.
func (d *data) findAll(names *roll, elements []*element) []int {
	var indexes []int
	for _, e := range elements {
		if index, known := d.find(names, e); known {
			indexes = append(indexes, index)
		}
	}
	return distinct(indexes)
}

func missing(e *element) school.Text {
	return school.Textf("<%s> is missing or empty", "<%s> falta o está vacío", e.name)
}

// number reads a whole number that is not negative.
func (d *data) number(e *element) int {
	number, err := strconv.Atoi(strings.TrimSpace(e.text))
	switch {
	case e.blank():
		d.fail(e, missing(e))
	case err != nil || number < 0 || number > school.MaxCount:
		d.fail(e, school.Textf("<%s> must be a whole number from 0 to %d, not %q", "<%s> debe ser un número entero de 0 a %d, no %q",
			e.name, school.MaxCount, clip(e.text)))
	default:
		return number
	}
	return 0
}

func (d *data) numberOr(e *element, otherwise int) int {
	if e.blank() {
		return otherwise
	}
	return d.number(e)
}

func isFalse(e *element) bool {
	return slices.Contains([]string{"false", "no", "0"}, strings.TrimSpace(e.text))
}

func (d *data) flag(e *element, otherwise bool) bool {
	switch text := strings.TrimSpace(e.text); {
	case text == "":
	case text == "true" || text == "yes" || text == "1":
		return true
	case isFalse(e):
		return false
	default:
		d.fail(e, school.Textf("<%s> must be true or false, not %q", "<%s> debe ser true o false, no %q", e.name, clip(e.text)))
	}
	return otherwise
}

// indexes returns the numbers from 0 up to a count.
func indexes(count int) []int {
	all := make([]int, count)
	for index := range all {
		all[index] = index
	}
	return all
}

// distinct sorts indexes in place, and drops repeats.
func distinct(indexes []int) []int {
	slices.Sort(indexes)
	return slices.Compact(indexes)
}

// common returns what two rising lists share.
func common(one, other []int) []int {
	var shared []int
	for _, index := range one {
		if _, found := slices.BinarySearch(other, index); found {
			shared = append(shared, index)
		}
	}
	return shared
}

// meet reports whether two rising lists share anything.
func meet(one, other []int) bool {
	if len(one) > len(other) {
		one, other = other, one
	}
	return slices.ContainsFunc(one, func(index int) bool {
		_, found := slices.BinarySearch(other, index)
		return found
	})
}
