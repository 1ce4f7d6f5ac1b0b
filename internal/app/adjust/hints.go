package adjust

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"horario/internal/app/project"
	"horario/school"
	"horario/verify"
)

// A Pick is what is picked up: consecutive hours of a lesson.
type Pick struct {
	Lesson int `json:"lesson"`
	// At is the hour that was grabbed, or nil for a session that has no period yet.
	At *project.Slot `json:"at"`
	// Single takes that hour alone, and not all its run. A session is never cut.
	Single bool `json:"single"`
}

// A Verdict says whether a lesson can go somewhere.
type Verdict string

// The verdicts, from the best down.
const (
	Here   Verdict = "here"   // it is there now
	Free   Verdict = "free"   // it can go there, and nothing else need move
	Swap   Verdict = "swap"   // it can, if those in the way take its place
	Clash  Verdict = "clash"  // other hours would have to move
	Closed Verdict = "closed" // no moves of other hours would help
)

var ranking = []Verdict{Here, Free, Swap, Clash, Closed}

// A Hint says what would come of dropping the grabbed hour on a period.
type Hint struct {
	project.Slot
	Verdict Verdict `json:"verdict"`
	// Moves are those of the hours that were picked up, and Swaps those of the hours that take their place.
	Moves []Move `json:"moves"`
	Swaps []Move `json:"swaps"`
	// Gain is what the score would rise by, for Free and Swap.
	Gain     int            `json:"gain"`
	InTheWay []project.Hour `json:"inTheWay"`
	// Broken has the rules that Moves alone would break.
	Broken []school.Text `json:"broken"`
}

// A Hand is what was picked up, and a hint for each period of the week.
type Hand struct {
	Held   []project.Slot `json:"held"`
	Length int            `json:"length"`
	// Divisible reports whether less could have been picked up.
	Divisible bool   `json:"divisible"`
	Hints     []Hint `json:"hints"`
}

// A trial tries a pick in one period after another.
type trial struct {
	neighbourhood
	hours  []project.Hour
	lesson int
	held   []project.Hour // none, if they have no period yet
	length int
	grip   int    // how many of the held hours come before the grabbed one
	near   []bool // the lesson's neighbours
	// part is the neighbours' school and scene their hours, with before as the report on them. bare is the lesson's alone.
	part, bare *school.School
	scene      []project.Hour
	before     verify.Report
}

// Hints judges each period as a place for a pick. The school must be valid.
func Hints(ctx context.Context, s *school.School, hours []project.Hour, pick Pick) (Hand, error) {
	t, err := newTrial(s, hours, pick)
	if err != nil {
		return Hand{}, err
	}
	lesson := s.Lessons[pick.Lesson]
	hand := Hand{Length: t.length, Divisible: len(lesson.Sessions) == 0 && len(t.held) > lesson.SessionLength()}
	for _, hour := range t.held {
		hand.Held = append(hand.Held, hour.Slot)
	}
	hand.Hints = make([]Hint, len(s.Days)*s.Periods)
	var days sync.WaitGroup
	for day := range s.Days {
		days.Go(func() {
			for period := 1; period <= s.Periods && ctx.Err() == nil; period++ {
				hand.Hints[day*s.Periods+period-1] = t.hint(project.Slot{Day: day, Period: period})
			}
		})
	}
	days.Wait()
	return hand, ctx.Err()
}

func newTrial(s *school.School, hours []project.Hour, pick Pick) (*trial, error) {
	if pick.Lesson < 0 || pick.Lesson >= len(s.Lessons) {
		return nil, errNoSuchHour
	}
	t := &trial{neighbourhood: newNeighbourhood(s), hours: hours, lesson: pick.Lesson, near: make([]bool, len(s.Lessons))}
	lesson, own := s.Lessons[pick.Lesson], only(hours, func(lesson int) bool { return lesson == pick.Lesson })
	if pick.At == nil {
		t.length = lesson.SessionLength()
		if _, missing := splitSessions(lesson, own); len(missing) > 0 {
			t.length = missing[0]
		}
		if t.length = min(t.length, lesson.Hours-len(own), s.Periods); t.length < 1 {
			return nil, errNoSuchHour
		}
	} else {
		if t.held = runAt(s, own, *pick.At); len(t.held) == 0 {
			return nil, errNoSuchHour
		}
		if session := lesson.SessionLength(); pick.Single && len(lesson.Sessions) == 0 {
			first := (pick.At.Period - t.held[0].Period) / session * session
			t.held = t.held[first:min(first+session, len(t.held))]
		}
		t.length, t.grip = len(t.held), pick.At.Period-t.held[0].Period
	}
	t.mark(t.near, t.lesson)
	t.scene = only(hours, func(lesson int) bool { return t.near[lesson] })
	t.part = t.narrowed(t.near)
	t.before = Judge(t.part, t.scene)
	itself := make([]bool, len(s.Lessons))
	itself[t.lesson] = true
	t.bare = t.narrowed(itself)
	t.bare.Rules, t.bare.Links, t.bare.Lessons = nil, nil, slices.Clone(s.Lessons)
	alone := &t.bare.Lessons[t.lesson]
	if alone.Fixed = nil; len(alone.Sessions) == 0 && alone.SessionLength() == 1 {
		alone.MaxPerDay = s.Periods
	}
	return t, nil
}

func only(hours []project.Hour, wanted func(lesson int) bool) []project.Hour {
	var some []project.Hour
	for _, hour := range hours {
		if wanted(hour.Lesson) {
			some = append(some, hour)
		}
	}
	return some
}

// runAt returns, in order, the unbroken stretch of one lesson's hours that has a slot.
func runAt(s *school.School, own []project.Hour, slot project.Slot) []project.Hour {
	var run []project.Hour
	for period := 1; period <= s.Periods; period++ {
		at := slices.IndexFunc(own, func(h project.Hour) bool { return h.Slot == project.Slot{Day: slot.Day, Period: period} })
		if at >= 0 {
			run = append(run, own[at])
		}
		switch ends := at < 0 || breakAfter(s, own[at]); {
		case period == slot.Period && at < 0:
			return nil
		case ends && period >= slot.Period:
			return run
		case ends:
			run = nil
		}
	}
	if !slot.In(s) {
		return nil
	}
	return run
}

func breakAfter(s *school.School, hour project.Hour) bool {
	groups, wholes := s.Lessons[hour.Lesson].Groups, s.Parts()
	if len(groups) == 0 {
		groups = []string{""}
	}
	return slices.ContainsFunc(groups, func(group string) bool {
		return slices.Contains(s.ScheduleOf(cmp.Or(wholes[group], group), s.Days[hour.Day]).BreaksAfter, hour.Period)
	})
}

// hint tries the lesson's likeliest rooms, and returns the best outcome.
func (t *trial) hint(slot project.Slot) Hint {
	first := t.align(slot)
	if len(t.held) > 0 && first == t.held[0].Slot {
		return Hint{Slot: slot, Verdict: Here}
	}
	var best Hint
	for i, room := range t.roomsToTry(first) {
		hint := t.try(first, room)
		if i == 0 || cmp.Or(slices.Index(ranking, hint.Verdict)-slices.Index(ranking, best.Verdict), len(hint.Broken)-len(best.Broken)) < 0 {
			best = hint
		}
		if best.Verdict == Free {
			break
		}
	}
	best.Slot = slot
	return best
}

// align returns where the pick begins if it is dropped on a period. It slides so as not to span a break, or pass the day's end.
func (t *trial) align(slot project.Slot) project.Slot {
	breaks := func(period int) bool {
		return breakAfter(t.School, project.Hour{Lesson: t.lesson, Slot: project.Slot{Day: slot.Day, Period: period}})
	}
	first, last := slot.Period, slot.Period
	for first > 1 && !breaks(first-1) {
		first--
	}
	for last < t.Periods && !breaks(last) {
		last++
	}
	if last-first+1 < t.length {
		first, last = 1, t.Periods
	}
	return project.Slot{Day: slot.Day, Period: max(min(slot.Period-t.grip, last-t.length+1), first)}
}

// moves returns those that put the pick in a room, from a period on.
func (t *trial) moves(first project.Slot, room string) []Move {
	moves := make([]Move, t.length)
	for i := range moves {
		moves[i] = Move{Lesson: t.lesson, To: &project.Slot{Day: first.Day, Period: first.Period + i}, Room: room}
		if len(t.held) > 0 {
			moves[i].From = &t.held[i].Slot
		}
	}
	return moves
}

func (t *trial) try(first project.Slot, room string) Hint {
	hint := Hint{Verdict: Closed, Moves: t.moves(first, room)}
	after, err := Apply(t.School, t.scene, hint.Moves)
	if err != nil {
		return Hint{Verdict: Closed, Broken: project.Causes(err)}
	}
	arriving := arrivals(after, hint.Moves)
	for _, hour := range arriving {
		hint.InTheWay = append(hint.InTheWay, t.inTheWay(t.scene, hour)...)
	}
	report := Judge(t.part, after)
	if hint.Broken = fresh(t.before, report); len(hint.Broken) == 0 && len(hint.InTheWay) == 0 {
		hint.Verdict, hint.Gain = Free, report.Score-t.before.Score
		return hint
	}
	if causes := t.closed(arriving, hint.InTheWay); len(causes) > 0 {
		hint.Broken = causes
		return hint
	}
	hint.Verdict = Clash
	t.trySwap(&hint)
	return hint
}

// arrivals returns the hours that some moves have put in a timetable, and notes in each move what its hour takes up.
func arrivals(hours []project.Hour, moves []Move) []project.Hour {
	arriving := make([]project.Hour, len(moves))
	for i, move := range moves {
		arriving[i] = hours[find(hours, move.Lesson, *move.To)]
		moves[i].Takes = arriving[i].Takes
	}
	return arriving
}

// fresh returns the findings that a move brought about.
func fresh(before, after verify.Report) []school.Text {
	known := map[school.Text]bool{}
	for _, finding := range before.Findings {
		known[finding] = true
	}
	return slices.DeleteFunc(slices.Clone(after.Findings), func(finding school.Text) bool { return known[finding] })
}

// closed says why hours cannot be where they arrive, wherever the movable hours go.
func (t *trial) closed(arriving, inTheWay []project.Hour) (causes []school.Text) {
	for _, hour := range t.held {
		if hour.Fixed(t.School) && find(arriving, t.lesson, hour.Slot) < 0 {
			return []school.Text{school.Textf("the school fixes this lesson on %s %d", "el colegio fija esta clase en %s %d",
				t.Days[hour.Day], hour.Period)}
		}
	}
	// Alone in a school with no rules, they can break only what is theirs: availability, breaks and starts.
	if alone := t.bare.Lessons[t.lesson]; shortened(t.bare, alone, arriving).Hours == t.length {
		causes = Judge(t.bare, arriving).Findings
	}
	for _, hour := range inTheWay {
		if hour.Pinned || hour.Fixed(t.School) {
			causes = append(causes, school.Textf("%s is pinned on %s %d", "%s está fijada en %s %d",
				t.Lessons[hour.Lesson].Describe(), t.Days[hour.Day], hour.Period))
		}
	}
	return causes
}

// trySwap sends those in the way to the periods that the pick leaves, and keeps that if it breaks nothing.
func (t *trial) trySwap(hint *Hint) {
	if len(t.held) == 0 || len(hint.InTheWay) == 0 {
		return
	}
	var left, taken []project.Slot
	for _, move := range hint.Moves {
		if !slices.ContainsFunc(hint.Moves, func(m Move) bool { return *m.To == *move.From }) {
			left = append(left, *move.From)
		}
		if find(t.held, t.lesson, *move.To) < 0 {
			taken = append(taken, *move.To)
		}
	}
	var swaps []Move
	for _, hour := range hint.InTheWay {
		at := slices.Index(taken, hour.Slot)
		if at < 0 {
			return
		}
		swaps = append(swaps, Move{Lesson: hour.Lesson, From: &hour.Slot, To: &left[at], Room: hour.Room})
	}
	all, err := Apply(t.School, t.hours, slices.Concat(hint.Moves, swaps))
	if err != nil {
		return
	}
	for _, hour := range arrivals(all, swaps) { // a plain clash needs no judge
		if len(t.inTheWay(all, hour)) > 0 {
			return
		}
	}
	near := slices.Clone(t.near)
	for _, swap := range swaps {
		t.mark(near, swap.Lesson)
	}
	isNear := func(lesson int) bool { return near[lesson] }
	scene, after := only(t.hours, isNear), only(all, isNear)
	part := t.narrowed(near)
	before, report := Judge(part, scene), Judge(part, after)
	if len(fresh(before, report)) == 0 {
		hint.Verdict, hint.Swaps, hint.Gain = Swap, swaps, report.Score-before.Score
	}
}
