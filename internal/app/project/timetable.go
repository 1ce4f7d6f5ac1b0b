package project

import (
	"cmp"
	"slices"

	"horario/internal/phrase"
	"horario/school"
	"horario/verify"
)

// Placement returns an hour as a timetable's file has it.
func (h Hour) Placement(s *school.School) school.Placement {
	lesson := s.Lessons[h.Lesson]
	placement := lesson.At(s.Days[h.Day], h.Period)
	if placement.Takes = h.Takes; len(lesson.Rooms) > 0 {
		placement.Room = h.Room
	}
	return placement
}

// A Spot tells an hour from all the others of a timetable.
type Spot struct {
	Lesson int
	Slot
}

// Spot returns the hour's lesson and slot.
func (h Hour) Spot() Spot { return Spot{h.Lesson, h.Slot} }

// Fixed reports whether the school itself demands the hour.
func (h Hour) Fixed(s *school.School) bool {
	return slices.Contains(s.Lessons[h.Lesson].Fixed[s.Days[h.Day]], h.Period)
}

// Placements returns hours as a timetable's file has them, in the order of the week.
func Placements(s *school.School, hours []Hour) []school.Placement {
	hours = slices.Clone(hours)
	slices.SortFunc(hours, func(a, b Hour) int { return cmp.Or(a.Compare(b.Slot), a.Lesson-b.Lesson) })
	placements := make([]school.Placement, len(hours))
	for i, hour := range hours {
		placements[i] = hour.Placement(s)
	}
	return placements
}

// HoursOf returns the hours that placements give a school, and how many placements have no lesson or no period in it.
// The placements may be of an earlier school: a lesson that has none of its own takes those of one that differed only
// in its teachers or its ID.
func HoursOf(s *school.School, placements []school.Placement) (hours []Hour, strays int) {
	hours, found := match(s, placements)
	return hours, len(placements) - len(found)
}

// match also returns, for each hour, the position of its placement.
func match(s *school.School, placements []school.Placement) (hours []Hour, from []int) {
	blurred := func(p school.Placement) string { return school.Lesson{Groups: p.Groups, Subject: p.Subject}.Key() }
	exact, alike, placed := map[string]int{}, map[string]int{}, map[string]bool{}
	for _, p := range placements {
		placed[p.Key()] = true
	}
	for i, lesson := range slices.Backward(s.Lessons) {
		if exact[lesson.Key()] = i; !placed[lesson.Key()] {
			alike[blurred(lesson.At("", 0))] = i
		}
	}
	taken := map[Spot]bool{}
	for i, p := range placements {
		lesson, known := exact[p.Key()]
		if !known {
			lesson, known = alike[blurred(p)]
		}
		hour := Hour{Lesson: lesson, Slot: SlotOf(s, p)}
		if known && hour.In(s) && !taken[hour.Spot()] {
			taken[hour.Spot()], hour.Room, hour.Takes = true, p.Room, p.Takes
			hours, from = append(hours, hour), append(from, i)
		}
	}
	return hours, from
}

// SlotOf returns a placement's slot, which need not be in the week.
func SlotOf(s *school.School, p school.Placement) Slot {
	return Slot{Day: slices.Index(s.Days, p.Day), Period: p.Period}
}

// Inherit gives s the timetable and the pins of an earlier state, as far as its own school has their lessons.
func (s *State) Inherit(earlier *State) (lost int) {
	placements := make([]school.Placement, len(earlier.Hours))
	for i, hour := range earlier.Hours {
		placements[i] = hour.Placement(earlier.School)
	}
	var from []int
	s.Hours, from = match(s.School, placements)
	MendTakes(s.School, s.Hours)
	for i := range s.Hours {
		s.Hours[i].Pinned = earlier.Hours[from[i]].Pinned
	}
	if Digest(s.School) == Digest(earlier.School) {
		s.Hours, s.Result = earlier.Hours, earlier.Result
	}
	return len(earlier.Hours) - len(s.Hours)
}

// Missing returns, by lesson, how many of its hours have no period.
func Missing(s *school.School, hours []Hour) []int {
	missing := make([]int, len(s.Lessons))
	for i, lesson := range s.Lessons {
		missing[i] = lesson.Hours
	}
	for _, hour := range hours {
		missing[hour.Lesson] = max(missing[hour.Lesson]-1, 0)
	}
	return missing
}

// Timetable returns the timetable of a valid school, with only those claims that still hold of that school.
func (s *State) Timetable() *school.Timetable {
	var claims school.Timetable
	if s.Result != nil && !s.Result.Pinned {
		claims = s.Result.Claims
	}
	t := &school.Timetable{Version: s.School.FileVersion(), Placements: Placements(s.School, s.Hours), Replan: claims.Replan}
	if t.Replan == nil {
		t.Replan = s.replan()
	}
	if t.LeftOut = s.leftOut(claims.LeftOut); t.LeftOut != nil {
		t.Version, t.Status, t.Reasons = school.LatestVersion, school.Partial, claims.Reasons
		return t
	}
	verdict := verify.Check(s.School, t)
	if !verdict.OK() {
		return t
	}
	t.Status, t.Blocks, t.Penalty, t.Score, t.Penalties = school.Feasible, &verdict.Blocks, &verdict.Penalty, &verdict.Score, verdict.Penalties
	t.FoundBy, t.Shortfalls = claims.FoundBy, claims.Shortfalls
	if claims.Bound != nil {
		t.Bound, t.ProvedBy, t.Certificate, t.Proof = claims.Bound, claims.ProvedBy, claims.Certificate, claims.Proof
		if *t.Bound == verdict.Score {
			t.Status = school.Optimal
		}
	}
	return t
}

// leftOut lists the hours that have no period, or is nil. A search may have proven how many must have none.
func (s *State) leftOut(proven *school.Unplaced) *school.Unplaced {
	var out school.Unplaced
	for i, hours := range Missing(s.School, s.Hours) {
		if l := s.School.Lessons[i]; hours > 0 {
			out.Hours += hours
			out.Lessons = append(out.Lessons,
				school.Missing{Lesson: i + 1, ID: l.ID, Groups: l.Groups, Subject: l.Subject, Teachers: l.Teachers, Hours: hours})
		}
	}
	if out.Hours == 0 {
		return nil
	}
	if proven != nil && proven.Needed <= out.Hours { // with fewer, the hours that are placed break something
		out.Needed, out.Least = proven.Needed, proven.Needed == out.Hours
	}
	return &out
}

// replan lists the marked hours, once the search's own list is out of date. It claims nothing.
func (s *State) replan() *school.Replan {
	var r school.Replan
	for _, hour := range s.Hours {
		to := hour.Placement(s.School)
		switch {
		case hour.Was != nil && hour.Was.In(s.School):
			from := to
			from.Day, from.Period = s.School.Days[hour.Was.Day], hour.Was.Period
			r.Moves = append(r.Moves, school.Move{From: &from, To: &to, Message: school.Textf(
				"%s: %s %d moves to %s %d.", "%s: %s %d pasa a %s %d.", to.Describe(), from.Day, from.Period, to.Day, to.Period)})
		case hour.New:
			r.Added = append(r.Added, school.Move{To: &to, Message: school.Textf(
				"%s: %s %d is added.", "%s: se añade %s %d.", to.Describe(), to.Day, to.Period)})
		}
	}
	if r.Moved = len(r.Moves); r.Moved+len(r.Added) == 0 {
		return nil
	}
	r.Message = school.Textf("Moved from the earlier timetable: %s.", "Cambios respecto al horario anterior: %s.", phrase.Hour.Count(r.Moved))
	return &r
}

// WithPins returns a copy of a school in which the pinned hours are fixed.
func WithPins(s *school.School, hours []Hour) (_ *school.School, pinned bool) {
	clone := *s
	clone.Lessons = slices.Clone(s.Lessons)
	for _, hour := range hours {
		if !hour.Pinned || hour.Fixed(s) {
			continue
		}
		lesson, fixed := &clone.Lessons[hour.Lesson], school.Times{}
		for day, periods := range lesson.Fixed {
			fixed[day] = slices.Clone(periods)
		}
		day := s.Days[hour.Day]
		fixed[day] = append(fixed[day], hour.Period)
		lesson.Fixed, pinned = fixed, true
	}
	return &clone, pinned
}

// Adopt takes a search's result. Its placements, if it has any, replace the timetable: pins stay, and moves are marked.
func (s *State) Adopt(t *school.Timetable, pinned bool) {
	s.Result = &Result{Claims: *t, Pinned: pinned}
	s.Result.Claims.Placements = nil
	if len(t.Placements) == 0 {
		s.Result.Claims.Replan = nil
		return
	}
	pins := map[Spot]bool{}
	for _, hour := range s.Hours {
		pins[hour.Spot()] = hour.Pinned
	}
	type arrival struct {
		lesson string
		Slot
	}
	origins := map[arrival]*school.Placement{}
	if t.Replan != nil {
		for _, move := range slices.Concat(t.Replan.Moves, t.Replan.Added) {
			origins[arrival{move.To.Key(), SlotOf(s.School, *move.To)}] = move.From
		}
	}
	s.Hours, _ = HoursOf(s.School, t.Placements)
	for i := range s.Hours {
		hour := &s.Hours[i]
		hour.Pinned = pins[hour.Spot()]
		from, changed := origins[arrival{s.School.Lessons[hour.Lesson].Key(), hour.Slot}]
		if hour.New = changed && from == nil; from != nil {
			hour.Was = new(SlotOf(s.School, *from))
		}
	}
}
