package adjust

import (
	"context"
	"flag"
	"slices"
	"strconv"
	"testing"
	"time"

	"horario/instances"
	"horario/internal/app/project"
	"horario/internal/format/workbook"
	"horario/internal/report/reporttest"
	"horario/internal/testing/tiny"
	"horario/school"
	"horario/solve"
	"horario/verify"
)

var seeds = flag.Int("seeds", 100, "how many tiny schools have their hints checked")

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// thinning is by how much a short run cuts its cases. The race detector, which makes such runs, sees the same in each.
func thinning() int {
	if testing.Short() {
		return 4
	}
	return 1
}

func generated(t testing.TB, kind instances.Kind, groups int) *school.School {
	s, err := instances.Generate(instances.Options{Groups: groups, Periods: 7, Seed: 1, Kind: kind})
	must(t, err)
	return s
}

func timetable(t testing.TB, s *school.School) []project.Hour {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	found, err := solve.Check(ctx, s, solve.Options{Workers: 1})
	must(t, err)
	hours, _ := project.HoursOf(s, found.Placements)
	return hours
}

// whole judges all the school after some moves, with none of this package's short cuts.
func whole(t testing.TB, s *school.School, hours []project.Hour, moves ...Move) verify.Report {
	after, err := Apply(s, hours, moves)
	must(t, err)
	return verify.Check(s, &school.Timetable{Placements: project.Placements(s, after)})
}

func TestHintsAndOffersAgreeWithTheWholeSchool(t *testing.T) {
	seen := map[Verdict]int{}
	roomy := workbook.Template(school.English)
	roomy.Periods, roomy.Bells = roomy.Periods+1, nil
	for _, s := range []*school.School{roomy, generated(t, instances.Realistic, 6)} {
		hours, offers := timetable(t, s), 0
		before := whole(t, s, hours)
		for i := 0; i < len(hours); i += 7 * thinning() {
			hand, err := Hints(t.Context(), s, hours, Pick{Lesson: hours[i].Lesson, At: &hours[i].Slot, Single: i%2 == 0})
			must(t, err)
			for _, hint := range hand.Hints {
				if seen[hint.Verdict]++; hint.Moves == nil {
					continue
				}
				after := whole(t, s, hours, slices.Concat(hint.Moves, hint.Swaps)...)
				if fits := hint.Verdict == Free || hint.Verdict == Swap; fits != after.OK() || fits && hint.Gain != after.Score-before.Score {
					t.Fatalf("%+v: %+v, but verify finds %v and a gain of %d", hours[i], hint, after.Findings, after.Score-before.Score)
				}
			}
			if at := slices.IndexFunc(hand.Hints, func(h Hint) bool { return h.Verdict == Swap }); at >= 0 && offers < 2 {
				offers++
				offer, err := MakeRoom(t.Context(), s, hours, hand.Hints[at].Moves)
				must(t, err)
				if after := whole(t, s, hours, offer.Moves...); !offer.Found || !after.OK() || offer.Gain != after.Score-before.Score {
					t.Fatalf("%+v: %+v, but verify finds %v", hours[i], offer, after.Findings)
				}
			}
		}
	}
	if len(seen) != len(ranking) {
		t.Errorf("some verdict was never tried: %v", seen)
	}
}

// These schools have rules that hold once, links with two sides, and rooms that are optional, made of others, or priced.
func TestHintsAgreeWithTheWholeOfATinySchool(t *testing.T) {
	takes := 0
	for seed := range *seeds / thinning() {
		s := tiny.School(seed, tiny.General)
		best, feasible := tiny.Best(s)
		if !feasible {
			continue
		}
		hours, _ := project.HoursOf(s, best.Placements())
		for i, hour := range hours {
			hand, err := Hints(t.Context(), s, hours, Pick{Lesson: hour.Lesson, At: &hour.Slot, Single: i%2 == 0})
			must(t, err)
			for _, hint := range hand.Hints {
				if hint.Moves == nil {
					continue
				}
				after := whole(t, s, hours, slices.Concat(hint.Moves, hint.Swaps)...)
				fits := hint.Verdict == Free || hint.Verdict == Swap
				if fits != after.OK() || fits && hint.Gain != after.Score-best.Score {
					t.Fatalf("seed %d, %+v: %+v, but verify finds %v and a gain of %d", seed, hour, hint, after.Findings, after.Score-best.Score)
				}
				if fits {
					takes += len(hint.Moves[0].Takes)
				}
			}
		}
		for lesson := range s.Lessons {
			rest := only(hours, func(other int) bool { return other != lesson })
			if err := asPlaced(s, rest).Validate(); err != nil {
				t.Fatalf("seed %d, without lesson %d: %v", seed, lesson, err)
			}
		}
	}
	if takes == 0 {
		t.Error("no move went into a room made of others")
	}
}

func TestAHintFindsTheOneRoomOfManyThatWillDo(t *testing.T) {
	s := &school.School{Days: []string{"Mon"}, Periods: 5, Teachers: []school.Resource{}}
	var rooms []string
	var hours []project.Hour
	for i := range 3 * mostRoomsJudged {
		name := strconv.Itoa(i)
		rooms, s.Rooms, s.Groups = append(rooms, name), append(s.Rooms, school.Room{Name: name}), append(s.Groups, school.Resource{Name: name})
		s.Lessons = append(s.Lessons, school.Lesson{Groups: []string{name}, Subject: "Art", Hours: 1, Room: name})
		switch {
		case i != 10:
			s.Rooms[i].Unavailable = school.Times{"Mon": {3}}
			hours = append(hours, project.Hour{Lesson: i, Slot: project.Slot{Period: 2}})
		default:
			s.Lessons[i].Room, s.Lessons[i].Hours = "", 2
		}
	}
	s.Lessons[10].Rooms = rooms
	hours = append(hours, project.Hour{Lesson: 10, Slot: project.Slot{Period: 1}, Room: "0"},
		project.Hour{Lesson: 10, Slot: project.Slot{Period: 5}, Room: "7"})
	hand, err := Hints(t.Context(), s, hours, Pick{Lesson: 10, At: &project.Slot{Period: 1}})
	must(t, err)
	// The others are taken in period 2 and unavailable in period 3. In period 4 it joins a run, which keeps its room.
	for period, want := range map[int]string{2: "10", 3: "10", 4: "7"} {
		if hint := hand.Hints[period-1]; hint.Verdict != Free || hint.Moves[0].Room != want {
			t.Errorf("period %d: %+v, want room %s", period, hint, want)
		}
	}
}

func TestAMoveTakesUpTheRoomsThatAreFree(t *testing.T) {
	s, slot := reporttest.Campus(t), project.Slot{Day: 1, Period: 1}
	for _, test := range []struct {
		there project.Hour
		to    project.Slot
		want  string
	}{
		{project.Hour{Lesson: 4, Slot: slot, Room: "Lab 1"}, slot, "Lab 2"},
		{project.Hour{Lesson: 1, Slot: slot, Takes: []string{"Lab 2", "Store"}}, project.Slot{Day: 1, Period: 2}, "Lab 2"},
		{project.Hour{Lesson: 4, Slot: project.Slot{Day: 2, Period: 1}, Room: "Lab 1"}, project.Slot{Day: 2, Period: 1}, "Lab 1"},
	} {
		after, err := Apply(s, []project.Hour{test.there}, []Move{{Lesson: 1, To: &test.to}})
		if must(t, err); !slices.Equal(after[1].Takes, []string{test.want, "Store"}) {
			t.Errorf("beside %+v: %+v", test.there, after[1])
		}
	}
}

func TestWhatIsTakenOutCanGoBack(t *testing.T) {
	s := workbook.Template(school.English)
	hours := timetable(t, s)
	for _, hour := range hours[:len(hours)/4] {
		run := runAt(s, only(hours, func(lesson int) bool { return lesson == hour.Lesson }), hour.Slot)
		rest := slices.DeleteFunc(slices.Clone(hours), func(h project.Hour) bool { return find(run, h.Lesson, h.Slot) >= 0 })
		if !Judge(s, rest).OK() { // its partner in a link is left alone
			continue
		}
		hand, err := Hints(t.Context(), s, rest, Pick{Lesson: hour.Lesson})
		if must(t, err); hand.Hints[run[0].Day*s.Periods+run[0].Period-1].Verdict != Free {
			t.Errorf("%+v cannot go back: %+v", run, hand.Hints[run[0].Day*s.Periods+run[0].Period-1])
		}
	}
}

// eachSchool times something for one picked hour after another, in schools of 40 groups.
func eachSchool(b *testing.B, prepare func(*testing.B, *school.School, []project.Hour, Pick) func()) {
	for _, kind := range []instances.Kind{instances.Contract, instances.Realistic} {
		b.Run(string(kind), func(b *testing.B) {
			s := generated(b, kind, 40)
			hours, slowest := timetable(b, s), time.Duration(0)
			for i := 0; b.Loop(); i++ {
				b.StopTimer()
				hour := hours[i*97%len(hours)]
				work := prepare(b, s, hours, Pick{Lesson: hour.Lesson, At: &hour.Slot})
				b.StartTimer()
				began := time.Now()
				work()
				slowest = max(slowest, time.Since(began))
			}
			b.ReportMetric(slowest.Seconds()*1000, "slowest-ms")
		})
	}
}

func BenchmarkHints(b *testing.B) {
	eachSchool(b, func(b *testing.B, s *school.School, hours []project.Hour, pick Pick) func() {
		return func() {
			_, err := Hints(b.Context(), s, hours, pick)
			must(b, err)
		}
	})
}

func BenchmarkOffer(b *testing.B) {
	eachSchool(b, func(b *testing.B, s *school.School, hours []project.Hour, pick Pick) func() {
		hand, err := Hints(b.Context(), s, hours, pick)
		must(b, err)
		clashes := slices.DeleteFunc(hand.Hints, func(h Hint) bool { return h.Verdict != Clash })
		return func() {
			offer, err := MakeRoom(b.Context(), s, hours, clashes[pick.Lesson%len(clashes)].Moves)
			if must(b, err); !offer.Found && !offer.Impossible {
				b.Errorf("no answer for %+v", pick)
			}
		}
	})
}
