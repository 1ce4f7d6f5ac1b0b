package verify_test

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"horario/instances"
	_ "horario/internal/heap" // or collecting tiny schools takes much of the time
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

// good returns a school that uses every key of a version, and a valid timetable with true claims.
func good(t *testing.T, version string) (*school.School, *school.Timetable) {
	t.Helper()
	schoolData, err1 := os.ReadFile("../school/testdata/" + version + "/school.json")
	timetableData, err2 := os.ReadFile("../school/testdata/" + version + "/timetable.json")
	s, err3 := school.Parse("", schoolData)
	timetable, err4 := school.ParseTimetable("", timetableData)
	if err := errors.Join(err1, err2, err3, err4); err != nil {
		t.Fatal(err)
	}
	return s, timetable
}

func TestDamageIsNamed(t *testing.T) {
	type (
		S = *school.School
		T = *school.Timetable
	)
	move := func(hour int, day string, period int) func(S, T) {
		return func(_ S, t T) { t.Placements[hour].Day, t.Placements[hour].Period = day, period }
	}
	link := func(kind school.LinkKind) func(S, T) {
		return func(s S, _ T) {
			s.Lessons[0].ID, s.Links[1] = "f", school.Link{Kind: kind, Lessons: []string{"f", "art"}}
		}
	}
	price := func(name, day string, prices ...int) func(S, T) {
		return func(_ S, t T) { t.Certificate.Teachers = school.Prices{name: {day: prices}} }
	}
	for want, damage := range map[string]func(S, T){
		"Física in 6A (T01) has 2 hours in the week, and needs 3": func(_ S, t T) { t.Placements = t.Placements[1:] },
		"Física in 6A (T01) is placed twice on Mon, period 1":     func(_ S, t T) { t.Placements = append(t.Placements, t.Placements[0]) },
		`no teacher "T1"; did you mean "T01"?`:                    func(_ S, t T) { t.Placements[0].Teachers = []string{"T1"} },
		"no such lesson; did you mean Física in 6A (T01)?":        func(_ S, t T) { t.Placements[0].Teachers = nil },
		`"mon", which is not one of the school's days; did you`:   move(0, "mon", 1),
		"period 64, but the periods run from 1 to 5":              move(0, "Mon", 64),
		"6A has Física (T01) and Sport (T01+T02) at once on Tue":  move(5, "Tue", 1),
		"T01 teaches 6A and Meeting on Tue, period 2":             move(6, "Tue", 2),
		"has 3 hours on Mon, above its limit of 2 a day":          move(5, "Mon", 3),
		"on Tue, period 5, when T01 is unavailable":               move(5, "Tue", 5),
		"on Fri, period 5, when Lab is unavailable":               move(5, "Fri", 5),
		"on Mon, period 3, which is closed to it":                 move(6, "Mon", 3),
		"is fixed on Tue, period 1, but is not taught then":       move(4, "Tue", 3),
		"sessions of 2 hours, but has a run of 1 from Fri":        move(8, "Fri", 3),
		"on Fri, period 2, which is not among its starts":         move(7, "Fri", 3),
		"Art and Meeting are incompatible, but share Fri":         move(6, "Fri", 1),
		"must not overlap, but share Fri, period 2":               move(6, "Fri", 2),
		"has 2 runs on Mon, and rule 2 allows at most 1":          move(2, "Mon", 3),
		"must be at least 3 days apart":                           func(s S, _ T) { s.Links[0].Days = 3 },
		"must all be adjacent, but Mon has 3":                     link(school.AdjacentIfSameDay),
		"must begin together":                                     link(school.SameStart),
		"must follow one another in that order":                   link(school.Consecutive),
		"Lab is used by 2 lessons on Mon, period 1":               func(s S, _ T) { s.Lessons[2].Room, s.Rooms[0].Count = "Lab", 1 },
		`gives "blocks" as 4, but its placements come to 3`:       func(_ S, t T) { t.Blocks = new(4) },
		`gives "penalty" as 0`:                                    func(_ S, t T) { t.Penalty = new(0) },
		`gives "score" as 6`:                                      func(_ S, t T) { t.Score = new(6) },
		`list of "penalties"`:                                     func(_ S, t T) { t.Penalties[0].Teacher = "T02" },
		"the score of 3 is below the bound of 6":                  func(_ S, t T) { t.Status = school.Optimal },
		"but the timetable is valid":                              func(_ S, t T) { t.Status = school.Infeasible },
		"there is no timetable to check":                          func(_ S, t T) { *t = school.Timetable{Status: school.Unknown} },
		"the bound of 2 is false":                                 func(_ S, t T) { t.Bound, t.Certificate = new(2), nil },
		"its bound as 5, but its certificate comes to 6":          func(_ S, t T) { t.Bound = new(5) },
		"its bound as 7, but its certificate comes to 6":          func(_ S, t T) { t.Bound = new(7) },
		"scale of 0":                       func(_ S, t T) { t.Certificate.Scale = 0 },
		"too large to check":               func(_ S, t T) { t.Certificate.Scale = math.MaxInt },
		"numbers are too large":            price("T01", "Mon", math.MaxInt, math.MaxInt, 2),
		"a negative price for T01 on Mon":  price("T01", "Mon", -1),
		"more prices than periods":         price("T01", "Mon", 0, 0, 0, 0, 0, 0),
		`prices T01 on "Sun"`:              price("T01", "Sun", 0),
		`prices the teacher "6A"`:          price("6A", "Mon", 0),
		"only in a school with no teacher": func(_ S, t T) { t.Certificate.Subjects = school.Prices{"Art": {"Mon": {1}}} },
		"has no possible week":             func(s S, _ T) { s.Lessons[0].Hours = 7 },
		"2 lessons fit that description": func(s S, t T) {
			s.Lessons = append(s.Lessons, s.Lessons[2])
			s.Lessons[4].ID, t.Placements[1].ID = "art 2", ""
		},
	} {
		s, timetable := good(t, "v1")
		damage(s, timetable)
		report := verify.Check(s, timetable)
		if !strings.Contains(fmt.Sprint(report.Findings), want) || report.OK() {
			t.Errorf("got %q, want %q", report.Findings, want)
		}
		checkWording(t, report)
	}
}

func checkWording(t *testing.T, report verify.Report) {
	t.Helper()
	for _, finding := range report.Findings {
		if finding.EN == finding.ES || strings.Contains(finding.EN+finding.ES, "%!") {
			t.Fatalf("badly worded: %#v", finding)
		}
	}
}

func TestPlacementsNeedNoIDNorOrder(t *testing.T) {
	s, timetable := good(t, "v1")
	for i := range timetable.Placements {
		timetable.Placements[i].ID = ""
		slices.Reverse(timetable.Placements[i].Teachers)
	}
	slices.Reverse(timetable.Placements)
	report := verify.Check(s, timetable)
	if !report.OK() || *report.Bound != 6 {
		t.Fatal(report)
	}
	if got := verify.Describe(s, report.Penalties[0]).ES; got != "T01 tiene 1 hueco a la semana, y la regla 1 permite como máximo 0" {
		t.Error(got)
	}
}

// manySchools is how many tiny schools a test tries.
const manySchools = 1500

// anyLevel returns a tiny school, of version 2 more often than not.
func anyLevel(seed int) *school.School {
	levels := []tiny.Features{
		tiny.Paper, tiny.Contract, tiny.Extended, tiny.Version2, tiny.Version2, tiny.Version2, tiny.LongDays,
		tiny.General, tiny.General, tiny.General,
	}
	return tiny.School(seed, levels[seed%len(levels)])
}

// pricesPaid returns the lists of prices that a lesson pays in each of its hours, by a certificate's definition.
func pricesPaid(s *school.School, c *school.Certificate, position int) []map[string][]int {
	lesson := s.Lessons[position-1]
	rooms, paid := append([]string{lesson.Room}, lesson.AlsoRooms...), []map[string][]int{c.Subjects[lesson.Subject]}
	for name, prices := range c.Groups {
		if slices.Contains(lesson.Groups, name) || slices.Contains(lesson.Groups, s.Parts()[name]) {
			paid = append(paid, prices)
		}
	}
	for _, name := range lesson.Teachers {
		paid = append(paid, c.Teachers[name])
	}
	for _, name := range rooms {
		paid = append(paid, c.Rooms[name])
	}
	for _, set := range c.Apart {
		if slices.Contains(set.Lessons, position) {
			paid = append(paid, set.Prices)
		}
	}
	for _, pool := range c.Pools {
		outside := func(name string) bool { return !slices.Contains(pool.Rooms, name) }
		for range slices.DeleteFunc(slices.Clone(rooms), outside) {
			paid = append(paid, pool.Prices)
		}
		if len(lesson.Rooms) > 0 && !lesson.RoomOptional && !slices.ContainsFunc(lesson.Rooms, outside) {
			paid = append(paid, pool.Prices)
		}
		for _, room := range s.Rooms {
			sure := lesson.Room == room.Name || !lesson.RoomOptional && slices.Equal(lesson.Rooms, []string{room.Name})
			for _, list := range room.Takes {
				if sure && !slices.ContainsFunc(list, outside) {
					paid = append(paid, pool.Prices)
				}
			}
		}
	}
	return paid
}

// supply returns every price of a certificate times its count.
func supply(s *school.School, c *school.Certificate) (sum int) {
	add := func(days map[string][]int, count int, closed school.Times) {
		for day, list := range days {
			for i, price := range list {
				if !slices.Contains(closed[day], i+1) {
					sum += price * max(count, 1)
				}
			}
		}
	}
	for _, prices := range []school.Prices{c.Groups, c.Teachers, c.Subjects} {
		for _, days := range prices {
			add(days, 1, nil)
		}
	}
	for _, set := range c.Apart {
		add(set.Prices, 1, nil)
	}
	for _, room := range s.Rooms {
		add(c.Rooms[room.Name], room.Count, nil)
		for _, pool := range c.Pools {
			if slices.Contains(pool.Rooms, room.Name) {
				add(pool.Prices, room.Count, room.Unavailable)
			}
		}
	}
	return sum
}

// pricedBound works a certificate out from its definition, by trying each week of each lesson.
func pricedBound(s *school.School, c *school.Certificate) (bound int, exists bool) {
	sum := supply(s, c)
	for i, lesson := range s.Lessons {
		alone, paid := *s, pricesPaid(s, c, i+1)
		lesson.Length, lesson.Starts, lesson.Rooms, lesson.MaxPerDay = 0, nil, nil, s.DailyCap(lesson)
		alone.Rooms = slices.Clone(s.Rooms)
		for room := range alone.Rooms {
			alone.Rooms[room].Takes = nil
		}
		alone.Lessons, alone.Rules, alone.Links = []school.Lesson{lesson}, nil, nil
		best := math.MinInt
		for week := range tiny.All(&alone) {
			earned := c.Scale * week.Score
			for _, p := range week.Placements() {
				for _, prices := range paid {
					if list := prices[p.Day]; p.Period <= len(list) {
						earned -= list[p.Period-1]
					}
				}
			}
			best = max(best, earned)
		}
		if best == math.MinInt {
			return 0, false
		}
		sum += best
	}
	return int(math.Floor(float64(sum) / float64(c.Scale))), true
}

func randomCertificate(random *rand.Rand, s *school.School) *school.Certificate {
	c := &school.Certificate{
		Scale: 1 + random.IntN(12), Groups: school.Prices{}, Teachers: school.Prices{}, Rooms: school.Prices{}, Subjects: school.Prices{},
	}
	price := func(prices school.Prices, name string) {
		prices[name] = map[string][]int{}
		for _, day := range s.Days {
			for range s.Periods - random.IntN(2) {
				prices[name][day] = append(prices[name][day], max(random.IntN(12)-6, 0))
			}
		}
	}
	if s.FileVersion() > 1 {
		sets := school.Prices{}
		price(sets, "pool")
		price(sets, "apart")
		c.Pools, c.Apart = []school.PoolPrices{{Prices: sets["pool"]}}, []school.ApartPrices{{Prices: sets["apart"]}}
		for _, room := range s.Rooms {
			if price(c.Rooms, room.Name); random.IntN(4) > 0 {
				c.Pools[0].Rooms = append(c.Pools[0].Rooms, room.Name)
			}
		}
		pupil := []string{s.Groups[0].Name}
		for _, parts := range s.Groups[0].Splits {
			pupil = append(pupil, parts[random.IntN(len(parts))])
		}
		for i, lesson := range s.Lessons {
			if slices.ContainsFunc(lesson.Groups, func(name string) bool { return slices.Contains(pupil, name) }) {
				c.Apart[0].Lessons = append(c.Apart[0].Lessons, i+1)
			}
		}
	}
	for _, lesson := range s.Lessons {
		for _, name := range lesson.Groups {
			price(c.Groups, name)
		}
		for _, name := range lesson.Teachers {
			price(c.Teachers, name)
		}
		if lesson.Room != "" {
			price(c.Rooms, lesson.Room)
		}
		if s.SubjectsAreTeachers() {
			price(c.Subjects, lesson.Subject)
		}
	}
	return c
}

func TestCertificatesGiveTheirDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for seed := range 900 {
		s := anyLevel(seed)
		if s.Periods > 12 && slices.ContainsFunc(s.Lessons, func(l school.Lesson) bool { return l.Length > 1 }) {
			continue // without its length, the lesson may have too many weeks to try
		}
		best, feasible := tiny.Best(s)
		for _, c := range []*school.Certificate{{Scale: 1}, randomCertificate(random, s), randomCertificate(random, s)} {
			got := verify.Check(s, &school.Timetable{Certificate: c}).Bound
			if want, exists := pricedBound(s, c); exists != (got != nil) || exists && *got != want {
				t.Fatalf("seed %d: got %d (%v), want %d (%v)", seed, *cmp.Or(got, new(0)), got != nil, want, exists)
			}
			if feasible && *got < best.Score {
				t.Fatalf("seed %d: a bound of %d, below the optimum of %d", seed, *got, best.Score)
			}
		}
	}
}

// piledUp returns a school of the paper's kind, with every hour at the start of a day.
func piledUp(t testing.TB, groups int) (*school.School, *school.Timetable) {
	t.Helper()
	s, err := instances.Generate(instances.Options{Groups: groups, Periods: 7})
	if err != nil {
		t.Fatal(err)
	}
	timetable := &school.Timetable{}
	for _, lesson := range s.Lessons {
		for hour := range lesson.Hours {
			timetable.Placements = append(timetable.Placements, lesson.At(s.Days[hour/2], 1+hour%2))
		}
	}
	return s, timetable
}

func TestFindingsAreBounded(t *testing.T) {
	report := verify.Check(piledUp(t, 1000))
	if last := report.Findings[len(report.Findings)-1].EN; last != "there are more faults than the 10000 listed" {
		t.Errorf("%d findings, ending in %q", len(report.Findings), last)
	}
}
