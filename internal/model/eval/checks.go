package eval

import (
	"math"
	"slices"

	"horario/internal/model"
	"horario/school"
)

// A Check is a pair or a limit that no table can hold. It is judged on the draft itself, in parts: a move has only
// those of its days read again.
type Check struct {
	Lessons []int
	pair    *model.Pair
	limit   *model.Limit
	model.Cost
	*parts
	// first is the place of its parts' readings in a draft.
	first int
}

// parts are a limit's stretches, or a pair's days, or all its days as one.
type parts struct {
	stretches []model.Stretch
	onDay     [][]int32
}

func (t *Tables) newParts(stretches []model.Stretch) *parts {
	p := &parts{stretches: stretches, onDay: make([][]int32, t.Days)}
	for index, stretch := range stretches {
		for _, piece := range stretch {
			p.onDay[piece.Day] = append(p.onDay[piece.Day], int32(index))
		}
	}
	return p
}

// FeelsPicks reports whether the check depends on which rooms are picked.
func (c *Check) FeelsPicks() bool { return c.limit != nil && c.limit.FeelsPicks }

// ownDaily reports whether a pair only keeps one lesson's sessions apart or side by side, so that its days' tables can hold it.
func (t *Tables) ownDaily(pair *model.Pair) bool {
	kind := pair.Kind == school.DaysApart && pair.Daily() || pair.Kind == school.AdjacentIfSameDay
	return kind && len(pair.Lessons) == 1 && t.Lessons[pair.Lessons[0]].MaxLength == 0 && (pair.Hard || pair.Growth == model.Linear)
}

// addChecks makes one of each pair that no table holds, and of each of some limits.
func (t *Tables) addChecks(limits []*model.Limit) {
	var week model.Stretch
	var days []model.Stretch
	for day := range t.SchoolDays() {
		week = append(week, model.Piece{Day: day, Periods: t.WholeDay()})
		days = append(days, week[day:day+1])
	}
	daily, weekly := t.newParts(days), t.newParts([]model.Stretch{week})
	for index := range t.Pairs {
		if pair := &t.Pairs[index]; t.ownDaily(pair) {
			t.Tracks[pair.Lessons[0]].pairs = append(t.Tracks[pair.Lessons[0]].pairs, pair)
			continue
		}
		check := Check{Lessons: t.Pairs[index].Lessons, pair: &t.Pairs[index], Cost: t.Pairs[index].Cost, parts: weekly}
		if check.pair.Daily() {
			check.parts = daily
		}
		t.Checks = append(t.Checks, check)
	}
	type scopes struct {
		first *model.Scope
		count int
	}
	shared := map[scopes]*parts{}
	for _, limit := range limits {
		key := scopes{&limit.Scopes[0], len(limit.Scopes)}
		if shared[key] == nil {
			shared[key] = t.newParts(slices.Concat(limit.Scopes...))
		}
		t.Checks = append(t.Checks, Check{Lessons: limit.Lessons, limit: limit, Cost: limit.Cost, parts: shared[key]})
	}
	t.ChecksOf = make([][]int32, len(t.Lessons))
	for index := range t.Checks {
		check := &t.Checks[index]
		check.first, t.readings = t.readings, t.readings+len(check.stretches)
		for _, lesson := range check.Lessons {
			if of := t.ChecksOf[lesson]; len(of) == 0 || of[len(of)-1] != int32(index) {
				t.ChecksOf[lesson] = append(of, int32(index))
			}
		}
	}
}

// A formerReading is one that a move has replaced.
type formerReading struct {
	at      int
	reading model.Reading
}

// reread reads again the parts of a check that may have changed with some periods of a day. It reports whether any has.
func (d *Draft) reread(c *Check, day int, periods model.Mask) (changed bool) {
	if periods == 0 {
		return false
	}
	if c.limit == nil || c.limit.Measure == model.Starts || c.limit.Measure == model.Sessions || c.limit.FeelsPicks {
		periods = d.WholeDay()
	}
	for _, part := range c.onDay[day] {
		stretch, at := c.stretches[part], c.first+int(part)
		var reading model.Reading
		switch {
		case len(stretch) == 1 && stretch[0].Periods&periods == 0, len(stretch) > 1 && d.readBy[at] == d.reading:
			continue
		case c.limit != nil:
			reading = d.Read(d.week, c.limit, stretch)
		default:
			reading.Value = int32(min(d.Violation(d.week, c.pair, stretch[0].Day, stretch[0].Day+len(stretch)), math.MaxInt32))
		}
		if d.readBy[at] = d.reading; reading != d.readings[at] {
			d.former, d.readings[at], changed = append(d.former, formerReading{at, d.readings[at]}), reading, true
		}
	}
	return changed
}

// rereadMove does that for the days of the move.
func (d *Draft) rereadMove(c *Check) bool {
	m := &d.Move
	here := d.reread(c, m.Here, m.changedHere)
	return d.reread(c, m.There, m.changedThere) || here
}

// beginReading starts a pass over some checks, which restoreReadings can take back.
func (d *Draft) beginReading() { d.former, d.reading = d.former[:0], d.reading+1 }

func (d *Draft) restoreReadings() {
	for _, former := range slices.Backward(d.former) {
		d.readings[former.at] = former.reading
	}
}

// checkValue returns what a check comes to, by its readings.
func (d *Draft) checkValue(index int32) (int64, Counts) {
	c, unit, units := &d.Checks[index], &d.scale.checks[index], 0
	readings := d.readings[c.first:][:len(c.stretches)]
	if c.limit == nil {
		for _, reading := range readings {
			units += int(reading.Value)
		}
	} else {
		for _, scope := range c.limit.Scopes {
			units, readings = units+c.limit.Outside(readings[:len(scope)]), readings[len(scope):]
		}
		units = max(units-c.limit.Allowance, 0)
	}
	paid := int64(c.Growth.Of(units))
	strain := min(min(paid, mostStrain)*int64(unit.strain), mostStrain)
	return paid * unit.cost, Counts{Strain: int32(strain), Broken: int16(min(paid*int64(unit.broken), math.MaxInt16))}
}

// WeighChecks returns what the move's checks would add, if its lessons were to have their usual rooms.
func (d *Draft) WeighChecks() (added int64) {
	if len(d.Move.Checks) == 0 {
		return 0
	}
	d.toggleLessons()
	d.beginReading()
	for _, check := range d.Move.Checks {
		if d.rereadMove(&d.Checks[check]) {
			_, after := d.checkValue(check)
			added += d.terms[d.FirstCheck+int(check)].weigh(after)
		}
	}
	d.restoreReadings()
	d.toggleLessons()
	return added
}

// ChecksWeight returns the most that the move could gain on its checks.
func (d *Draft) ChecksWeight() (weight int64) {
	for _, check := range d.Move.Checks {
		weight += d.TermWeight(d.FirstCheck + int(check))
	}
	return weight
}

// bookCheck enters a check's value, and returns what that adds by its weights.
func (d *Draft) bookCheck(check int32) int64 {
	term := &d.terms[d.FirstCheck+int(check)]
	cost, counts := d.checkValue(check)
	added := term.weigh(counts)
	d.Cost, d.Broken = d.Cost+cost-d.checkCosts[check], d.Broken+int(counts.Broken-term.Broken)
	d.checkCosts[check], term.Counts = cost, counts
	return added
}

// readAll reads every check afresh.
func (d *Draft) readAll() {
	d.beginReading()
	for index := range d.Checks {
		for day := range d.Days {
			d.reread(&d.Checks[index], day, d.WholeDay())
		}
		d.bookCheck(int32(index))
	}
}
