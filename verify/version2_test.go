package verify_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

// partial returns some placements as a partial timetable that tells the truth.
func partial(s *school.School, placements []school.Placement) *school.Timetable {
	t := &school.Timetable{Status: school.Partial, Placements: placements, LeftOut: &school.Unplaced{}}
	for i, l := range s.Lessons {
		hours := l.Hours
		for _, p := range placements {
			if p.Key() == l.Key() {
				hours--
			}
		}
		if t.LeftOut.Hours += hours; hours > 0 {
			t.LeftOut.Lessons = append(t.LeftOut.Lessons,
				school.Missing{Lesson: i + 1, ID: l.ID, Groups: l.Groups, Subject: l.Subject, Teachers: l.Teachers, Hours: hours})
		}
	}
	return t
}

func TestPenaltiesOfVersion2InWords(t *testing.T) {
	s, timetable := good(t, "v2")
	report := verify.Check(s, timetable)
	if !report.OK() {
		t.Fatal(report.Findings)
	}
	for i, want := range []string{
		"T1 has 2 hours in week 1 within the rule's periods, and rule 1 allows at most 0",
		"link 1 is not kept: the sessions of French in 9A francés (T1, id fr) and German in 9A German (T2, id de) should begin together",
	} {
		if got := verify.Describe(s, report.Penalties[i]).EN; got != want {
			t.Errorf("got %q", got)
		}
	}
}

func TestDamageOfVersion2IsNamed(t *testing.T) {
	type (
		S = *school.School
		T = *school.Timetable
	)
	move := func(hour int, day string, period int) func(S, T) {
		return func(_ S, t T) { t.Placements[hour].Day, t.Placements[hour].Period = day, period }
	}
	house := func(hour int, room string) func(S, T) { return func(_ S, t T) { t.Placements[hour].Room = room } }
	cut := func(then func(S, T)) func(S, T) {
		return func(s S, t T) { *t = *partial(s, t.Placements[:8]); then(s, t) }
	}
	for want, damage := range map[string]func(S, T){
		"pupils of 9A have French in 9A francés (T1, id fr) and Physics": move(8, "Mon A", 4),
		"has 2 sessions on Mon A":                 move(8, "Mon A", 4),
		"sessions of 2+1 hours, which leave no":   move(2, "Fri B", 1),
		"Fri A, period 4, when 6A is unavailable": move(7, "Fri A", 4),
		"period 1, when Annex is unavailable":     move(4, "Mon A", 1),
		"has no room on Mon A, period 3":          house(4, ""),
		"but needs one of these: Lab, Annex":      house(4, "Store"),
		"changes rooms within its run":            house(4, "Lab"),
		"which is not its room":                   house(0, "Lab"),
		"Annex is used by 2 lessons":              func(s S, t T) { s.Lessons[3].Room = "Annex"; move(7, "Mon A", 3)(s, t) },
		"2 hours of French+German on Mon A":       func(s S, _ T) { s.Rules[1].Max = new(1) },
		`its status is not "partial"`:             func(_ S, t T) { t.LeftOut = &school.Unplaced{} },
		"no hour is left out":                     func(_ S, t T) { t.Status = school.Partial },
		`there is no "left_out"`:                  cut(func(_ S, t T) { t.LeftOut = nil }),
		`"left_out" gives 2 h`:                    cut(func(_ S, t T) { t.LeftOut.Hours = 2 }),
		`"least" must say`:                        cut(func(_ S, t T) { t.LeftOut.Least = true }),
		"lists 1 h of lesson 99":                  cut(func(_ S, t T) { t.LeftOut.Lessons[0].Lesson = 99 }),
		"does not list the 1 h":                   cut(func(_ S, t T) { t.LeftOut.Lessons = nil }),
		"has no bound":                            cut(func(_ S, t T) { t.Bound = new(9) }),
		`gives "blocks" as 9`:                     cut(func(_ S, t T) { t.Blocks = new(9) }),
		"cannot have 2 outside its fixed periods": cut(func(s S, _ T) { s.Lessons[0].Fixed = school.Times{"Fri B": {1, 2}} }),
		`cannot have "apart" or "pools"`: func(s S, timetable T) {
			first, itsTimetable := good(t, "v1")
			*s, *timetable = *first, *itsTimetable
			timetable.Certificate.Pools = []school.PoolPrices{{Rooms: []string{"Lab"}}}
		},
	} {
		s, timetable := good(t, "v2")
		damage(s, timetable)
		report := verify.Check(s, timetable)
		if !strings.Contains(fmt.Sprint(report.Findings), want) || report.OnlyLeftOut {
			t.Errorf("got %q, want %q", report.Findings, want)
		}
		checkWording(t, report)
	}
	s, timetable := good(t, "v2")
	report := verify.Strict(s, partial(s, timetable.Placements[:8]))
	if !report.OnlyLeftOut || report.OK() || report.LeftOut != 1 || report.BrokenRules != 1 {
		t.Errorf("of a sound partial timetable, verify says %+v", report)
	}
}

// signature is equal for the same placements in any order.
func signature(placements []school.Placement) string {
	var lines []string
	for _, p := range placements {
		lines = append(lines, fmt.Sprint(p.Key(), p.Day, p.Period, p.Room, p.Takes))
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

// bruteForceHas returns the timetable with just these placements, if it is valid.
func bruteForceHas(s *school.School, all map[[7]uint64]tiny.Timetable, placements []school.Placement) (tiny.Timetable, bool) {
	if timetable, valid := all[weeksOf(s, placements)]; valid {
		wanted := signature(placements)
		for housed := range timetable.RoomChoices() {
			if signature(housed.Placements()) == wanted {
				return housed, true
			}
		}
	}
	return tiny.Timetable{}, false
}

func weeksOf(s *school.School, placements []school.Placement) (weeks [7]uint64) {
	for i, l := range s.Lessons {
		for _, p := range placements {
			if p.ID == l.ID && p.Subject == l.Subject && slices.Equal(p.Groups, l.Groups) && slices.Equal(p.Teachers, l.Teachers) {
				weeks[i] |= 1 << (slices.Index(s.Days, p.Day)*s.Periods + p.Period - 1)
			}
		}
	}
	return weeks
}

func lessonOf(s *school.School, p school.Placement) school.Lesson {
	return s.Lessons[slices.IndexFunc(s.Lessons, func(l school.Lesson) bool { return l.Key() == p.Key() })]
}

// pickRooms gives a placement random rooms, mostly from those that it may have.
func pickRooms(random *rand.Rand, s *school.School, p *school.Placement) {
	pick := func(names []string) string {
		if random.IntN(8) == 0 {
			return s.Rooms[random.IntN(len(s.Rooms))].Name
		}
		return names[random.IntN(len(names))]
	}
	l := lessonOf(s, *p)
	if p.Room, p.Takes = "", nil; len(l.Rooms) > 0 && random.IntN(6) > 0 {
		p.Room = pick(l.Rooms)
	}
	for _, room := range s.Rooms {
		for i := 0; i < len(room.Takes) && room.Name == cmp.Or(p.Room, l.Room); i++ {
			p.Takes = append(p.Takes, pick(room.Takes[i]))
		}
	}
}

// inSomeRooms returns a timetable's placements with one of its first choices of rooms.
func inSomeRooms(random *rand.Rand, timetable tiny.Timetable) []school.Placement {
	placements, ways := timetable.Placements(), 0
	for housed := range timetable.RoomChoices() {
		if ways++; random.IntN(ways) == 0 {
			placements = housed.Placements()
		} else if ways > 20 {
			break
		}
	}
	return placements
}

// A timetable with hours moved, swapped or put in other rooms must pass just if brute force lists it, with its figures.
func TestAgreesWithBruteForceOnDamage(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	passed, failed := 0, 0
	for seed := range manySchools {
		s := anyLevel(seed)
		all := map[[7]uint64]tiny.Timetable{}
		var picked tiny.Timetable
		for timetable := range tiny.All(s) {
			var weeks [7]uint64
			for lesson := range s.Lessons {
				for day := range s.Days {
					weeks[lesson] |= timetable.Taught(lesson, day) << (day * s.Periods)
				}
			}
			if all[weeks] = timetable; random.IntN(len(all)) == 0 {
				picked = timetable
			}
		}
		if len(all) == 0 {
			continue
		}
		placements := inSomeRooms(random, picked)
		for try := range 40 {
			damaged := slices.Clone(placements)
			one, other := &damaged[random.IntN(len(damaged))], &damaged[random.IntN(len(damaged))]
			switch {
			case try == 0:
			case try%4 == 1 && len(lessonOf(s, *one).Rooms)+len(one.Takes) > 0:
				pickRooms(random, s, one)
			case try%2 == 0:
				one.Day, one.Period = s.Days[random.IntN(len(s.Days))], 1+random.IntN(s.Periods)
			default:
				one.Day, one.Period, other.Day, other.Period = other.Day, other.Period, one.Day, one.Period
			}
			report := verify.Check(s, &school.Timetable{Placements: damaged})
			want, valid := bruteForceHas(s, all, damaged)
			if checkWording(t, report); report.OK() != valid {
				t.Fatalf("seed %d: valid is %v, but the findings are %q for %v", seed, valid, report.Findings, damaged)
			}
			if !valid {
				failed++
				continue
			}
			items := 0
			for _, penalty := range report.Penalties {
				items += penalty.Amount
				checkWording(t, verify.Report{Findings: []school.Text{verify.Describe(s, penalty)}})
			}
			if report.Blocks != want.Blocks || report.Penalty != want.Penalty || report.Score != want.Score || items != want.Penalty {
				t.Fatalf("seed %d: brute force has %+v, and verify %+v", seed, want, report)
			}
			placements, passed = damaged, passed+1
		}
	}
	if min(passed, failed) < 2000 {
		t.Errorf("%d passed and %d failed: too one-sided to test much", passed, failed)
	}
}

// A random walk among the partial timetables that verify accepts never beats brute force, and mostly matches it.
func TestAgreesWithBruteForceOnPartialTimetables(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	tried, matched := 0, 0
	for seed := range manySchools / 3 {
		s := anyLevel(seed)
		fewest, possible := tiny.FewestLeftOut(s)
		if possible && fewest == 0 {
			continue
		}
		placements, reached := []school.Placement{}, false
		for step := 0; step < 400 && (!reached || step < 200); step++ {
			next := slices.Clone(placements)
			if len(next) > 0 && random.IntN(3) == 0 {
				gone := next[random.IntN(len(next))]
				next = slices.DeleteFunc(next, func(p school.Placement) bool { return p.Day == gone.Day && p.Subject == gone.Subject })
			}
			l, day, first := s.Lessons[random.IntN(len(s.Lessons))], s.Days[random.IntN(len(s.Days))], 1+random.IntN(s.Periods)
			for try := 0; try < s.Periods && slices.Contains(l.Unavailable[day], first); try++ {
				first = 1 + random.IntN(s.Periods)
			}
			added := l.At(day, first)
			pickRooms(random, s, &added)
			for range 1 + random.IntN(2)*random.IntN(l.Hours) {
				next = append(next, added)
				added.Period++
			}
			report := verify.Check(s, partial(s, next))
			if report.OK() || report.OnlyLeftOut && (!possible || report.LeftOut < fewest) {
				t.Fatalf("seed %d: brute force leaves out %d (%v), but verify accepts %v", seed, fewest, possible, next)
			}
			if report.OnlyLeftOut {
				placements, reached = next, reached || report.LeftOut == fewest
			}
		}
		if possible {
			tried++
		}
		if reached {
			matched++
		}
	}
	if matched < tried/2 {
		t.Errorf("the walk left out the fewest hours in only %d schools of %d", matched, tried)
	}
}
