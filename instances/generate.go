package instances

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"horario/school"
)

// A Kind says what a school has, and how its teachers' time off is laid out, which decides how hard it is.
type Kind string

// The kinds of school.
const (
	// Contract has whole days and the ends of days off, as contracts give them. Its optimum is the simple bound: for
	// each group, the lesser of the blocks that its lessons want and those that its days hold.
	Contract Kind = "contract"
	// Planted is tight. Single hours are off, around a hidden timetable that meets the simple bound.
	Planted Kind = "planted"
	// Scattered is tight. Single hours are off, with no care for blocks, so the optimum may lie below the simple bound.
	Scattered Kind = "scattered"
	// Realistic is a Contract school of version 2: it has a break, electives in split groups, laboratories to choose
	// from, lessons that list their sessions, and teachers' wishes. Its optimum is not known.
	Realistic Kind = "realistic"
)

// Options describes a school to generate. Groups and Periods are required.
type Options struct {
	Groups  int
	Periods int // in a day
	Seed    uint64
	Kind    Kind // "" means Contract
	// Teachers is the size of the staff; fewer make a tighter school. With 0, it follows from Groups.
	Teachers int
	// Away is how many periods of the week a teacher is unavailable, on average, as far as the hidden timetable
	// allows; more make a tighter school. With 0, it follows from Groups.
	Away int
}

// The paper's figures, from its Tables 2 and 3. A school between small and large takes values between theirs.
const (
	days                     = 5
	subjectsPerSixGroups     = 23
	smallSchool, largeSchool = 20, 40   // in groups
	pairsSmall, pairsLarge   = 500, 164 // teachers with two subjects, per 1,000 subjects
	awaySmall, awayLarge     = 14, 6
)

const (
	// endsOff is the periods that a part-time contract takes off the ends of days, besides its day off.
	endsOff = 3
	// spareHours is how many more periods than lessons a teacher keeps.
	spareHours = 3
	// subjectsPerPeriod leaves even one group, with a long day, enough subjects to choose from.
	subjectsPerPeriod = 2
	// meanHours lies a little above the mean hours of a lesson. It serves to refuse a size early.
	meanHours = 4
)

// Generate returns a school that has a timetable. The same options always give the same school. The error is a
// school.Errors.
func Generate(options Options) (*school.School, error) {
	s, _, err := generate(options)
	return s, err
}

// generate also returns its generator, whose lessons are the school's, with their places in the hidden timetable.
func generate(options Options) (*school.School, *generator, error) {
	options.Kind = cmp.Or(options.Kind, Contract)
	if cause := options.check(); cause != (school.Text{}) {
		return nil, nil, school.Errors{{Cause: cause}}
	}
	g := &generator{Options: options, random: rand.New(rand.NewPCG(options.Seed, 0))}
	g.hire()
	for group := range g.Groups {
		if !g.plan(group) {
			return nil, nil, school.Errors{{Cause: school.Textf(
				"a staff of %d is too small to fill the week of every group; ask for more teachers",
				"una plantilla de %d es muy pequeña para llenar la semana de cada grupo; pida más docentes", len(g.staff))}}
		}
	}
	if g.Kind == Realistic {
		g.addElectives()
	}
	s := g.school()
	if g.Kind == Realistic {
		g.furnish(s)
	}
	if err := s.Validate(); err != nil {
		return nil, nil, err
	}
	return s, g, nil
}

func (o Options) check() school.Text {
	outside := func(en, es string, least, most int) school.Text {
		return school.Textf("the number of %s must be from %d to %d", "el número de %s debe estar entre %d y %d",
			school.Text{EN: en, ES: es}, least, most)
	}
	if o.Periods < 1 || o.Periods > school.MaxPeriods {
		return outside("periods", "horas", 1, school.MaxPeriods)
	}
	slots := days * o.Periods
	mostGroups := min(school.MaxLessons, school.MaxLessonPeriods/slots) * meanHours / slots
	mostTeachers := min(school.MaxResources, school.MaxResourcePeriods/slots) - o.Groups
	switch {
	case o.Groups < 1 || o.Groups > mostGroups:
		return outside("groups", "grupos", 1, mostGroups)
	case o.Teachers != 0 && (o.Teachers < o.Groups || o.Teachers > mostTeachers):
		return outside("teachers", "docentes", o.Groups, mostTeachers)
	case o.Away < 0 || o.Away > slots:
		return outside("periods away", "horas no disponibles", 0, slots)
	case !slices.Contains([]Kind{Contract, Planted, Scattered, Realistic}, o.Kind):
		return school.Textf("unknown kind of school %q; the choices are: %s, %s, %s, %s",
			"tipo de colegio desconocido: %q; las opciones son: %s, %s, %s, %s", o.Kind, Contract, Planted, Scattered, Realistic)
	}
	return school.Text{}
}

// A week has a bit for each period of each day.
type week [days]uint64

type teacher struct {
	subjects   []int
	busy, away week
	hours      int
}

type lesson struct {
	group, subject, teacher, hours int
	taught                         week
	// An elective is for one part, 0 or 1, of one of its group's splits. Those count from 1.
	split, part int
	rooms       []string // by run, if it has a choice
}

type generator struct {
	Options
	random   *rand.Rand
	subjects int
	staff    []teacher
	lessons  []lesson
}

// bySize returns a figure for this school, from those of a small and of a large one.
func (g *generator) bySize(small, large int) int {
	groups := min(max(g.Groups, smallSchool), largeSchool)
	return small + (large-small)*(groups-smallSchool)/(largeSchool-smallSchool)
}

func (g *generator) singleHoursOff() bool { return g.Kind == Planted || g.Kind == Scattered }

func (g *generator) hire() {
	g.subjects = max((g.Groups*subjectsPerSixGroups+3)/6, subjectsPerPeriod*g.Periods, g.Teachers)
	pairs := g.subjects * g.bySize(pairsSmall, pairsLarge) / 1000
	g.staff = make([]teacher, cmp.Or(g.Teachers, g.subjects-pairs))
	for subject, next := 0, 0; next < len(g.staff); next++ {
		for ; subject*len(g.staff) < (next+1)*g.subjects; subject++ {
			g.staff[next].subjects = append(g.staff[next].subjects, subject)
		}
	}
	if g.singleHoursOff() {
		g.Away = cmp.Or(g.Away, g.bySize(awaySmall, awayLarge))
		return
	}
	if g.Away = cmp.Or(g.Away, g.bySize(g.Periods+endsOff, awayLarge)); g.Away > g.Periods {
		// Days off go round in turn, or one day could be left with fewer teachers than groups.
		for turn, i := range g.random.Perm(len(g.staff)) {
			g.staff[i].away[turn%days] = 1<<g.Periods - 1
		}
	}
}

// giveTimeOff takes periods that the hidden timetable leaves free.
func (g *generator) giveTimeOff(t *teacher) {
	spread := g.Away / 4
	away := min(g.Away-spread+g.random.IntN(2*spread+1), days*g.Periods-t.hours-spareHours)
	for day := range days {
		away -= count(t.away[day])
	}
	for ; away > 0; away-- {
		var choices [][2]int
		for day := range days {
			open := (1<<g.Periods - 1) &^ t.away[day]
			for _, period := range periodsOf(open &^ t.busy[day]) {
				if atEnd := open>>period == 1 || open&(1<<period-1) == 0; atEnd || g.singleHoursOff() {
					choices = append(choices, [2]int{day, period})
				}
			}
		}
		if len(choices) == 0 {
			return
		}
		choice := choices[g.random.IntN(len(choices))]
		t.away[choice[0]] |= 1 << choice[1]
	}
}

// numbered returns a name such as T007, which sorts by its number.
func numbered(prefix string, index, total int) string {
	return fmt.Sprintf("%s%0*d", prefix, max(len(strconv.Itoa(total)), 2), index+1)
}

func (g *generator) school() *school.School {
	s := &school.School{
		Name: fmt.Sprintf("%s-g%d-h%d-seed%d (made up)", g.Kind, g.Groups, g.Periods, g.Seed),
		Days: []string{"Mon", "Tue", "Wed", "Thu", "Fri"}, Periods: g.Periods,
	}
	for group := range g.Groups {
		s.Groups = append(s.Groups, school.Resource{Name: numbered("G", group, g.Groups)})
	}
	for i := range g.staff {
		t := &g.staff[i]
		if t.hours == 0 {
			continue
		}
		g.giveTimeOff(t)
		unavailable := school.Times{}
		for day, away := range t.away {
			for _, period := range periodsOf(away) {
				unavailable[s.Days[day]] = append(unavailable[s.Days[day]], period+1)
			}
		}
		s.Teachers = append(s.Teachers, school.Resource{Name: numbered("T", i, len(g.staff)), Unavailable: unavailable})
	}
	// The order in which lessons were placed would give the hidden timetable away.
	slices.SortFunc(g.lessons, func(a, b lesson) int { return cmp.Or(a.group-b.group, a.subject-b.subject) })
	for _, l := range g.lessons {
		s.Lessons = append(s.Lessons, school.Lesson{
			Groups: []string{s.Groups[l.group].Name}, Subject: numbered("S", l.subject, g.subjects),
			Teachers: []string{numbered("T", l.teacher, len(g.staff))}, Hours: l.hours,
		})
	}
	return s
}
