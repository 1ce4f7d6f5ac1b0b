package explain

import (
	"slices"

	"horario/internal/model"
	"horario/internal/phrase"
	"horario/school"
)

// Shortfalls lists the lessons of a valid timetable that lost a block, with the cause where counting shows one.
// It passes over a group that has as many blocks as its days hold: there, some lessons must go short.
func Shortfalls(p *model.Problem, week *model.Week) []school.Shortfall {
	if p.School.BlockValue() == 0 {
		return nil
	}
	var shortfalls []school.Shortfall
	var causes *blockCounter
	for _, share := range p.Shares() {
		blocks, fit := 0, 0
		for _, lesson := range share.Lessons {
			blocks += p.Blocks(week, lesson)
		}
		for _, onDay := range share.Fit {
			fit += onDay
		}
		if share.Fit != nil && blocks >= fit && fit > 0 {
			continue
		}
		for _, lesson := range share.Lessons {
			short := school.Shortfall{Lesson: lesson + 1, Blocks: p.Blocks(week, lesson), Wanted: wantedBlocks(&p.Lessons[lesson])}
			if short.Blocks == short.Wanted {
				continue
			}
			if causes == nil {
				causes = newBlockCounter(p)
			}
			short.Message = school.Textf("%s has %d of its %s", "%s tiene %d de %s",
				p.School.Lessons[lesson].Describe(), short.Blocks, phrase.Block.Count(short.Wanted))
			var why school.Text
			if short.Cause, why = causes.cause(lesson, week); short.Cause != "" {
				short.Message = school.Textf("%s: %s", "%s: %s", short.Message, why)
			}
			short.Message = school.Textf("%s.", "%s.", short.Message)
			shortfalls = append(shortfalls, short)
		}
	}
	slices.SortFunc(shortfalls, func(a, b school.Shortfall) int { return a.Lesson - b.Lesson })
	return shortfalls
}

// wantedBlocks returns half a lesson's hours, or else the blocks of the sessions that it lists.
func wantedBlocks(lesson *model.Lesson) int {
	if lesson.Sessions == nil {
		return lesson.Hours / 2
	}
	blocks := 0
	for _, length := range lesson.Sessions {
		blocks += length / 2
	}
	return blocks
}

// A blockCounter finds why blocks cannot be had.
type blockCounter struct {
	*model.Problem
	ruleOn  map[[2]int]int // by lesson or by resource, with nobody for the other: a hard limit that costs blocks
	crowded map[int][2]int // by resource: the blocks that fit, and those wanted
	had     map[int]int    // by resource: the blocks in the timetable
}

func newBlockCounter(p *model.Problem) *blockCounter {
	b := &blockCounter{Problem: p, ruleOn: map[[2]int]int{}, crowded: map[int][2]int{}, had: map[int]int{}}
	for index, limit := range ruleLimits(p) {
		if !limit.Hard || !seesAll(p, limit) || !costsBlocks(p, limit) {
			continue
		}
		if limit.Resource == nobody {
			b.ruleOn[[2]int{limit.Lessons[0], nobody}] = index
		} else {
			b.ruleOn[[2]int{nobody, limit.Resource}] = index
		}
	}
	return b
}

// costsBlocks reports whether a limit that sees all the hours of its lessons keeps some of them from their blocks.
func costsBlocks(p *model.Problem, limit *model.Limit) bool {
	wanted, breaksAlike := 0, true
	for _, lesson := range limit.Lessons {
		wanted, breaksAlike = wanted+wantedBlocks(&p.Lessons[lesson]), breaksAlike && hasBreaks(&p.Lessons[lesson], limit.Joined)
	}
	spans := p.Days
	if limit.Weekly {
		spans = weeksOf(p)
	}
	switch limit.Measure {
	case model.Hours:
		return limit.Max < 2
	case model.LongestRun:
		return limit.Max < 2 && breaksAlike
	case model.Blocks:
		return breaksAlike && !limit.Overlaps && limit.Max < wanted && limit.Max*spans < wanted
	default:
		return false
	}
}

// cause returns why a lesson, or else one of those that it competes with, cannot have all its blocks.
func (b *blockCounter) cause(index int, week *model.Week) (school.Cause, school.Text) {
	if cause, why := b.causeAlone(index); cause != "" {
		return cause, why
	}
	lesson := &b.Lessons[index]
	if forced := b.forcedHours(index); b.mostBlocks(lesson, forced) < lesson.Hours/2 {
		return school.CauseForced, school.Textf("no other lesson can fill %s, which splits its hours",
			"ninguna otra clase puede cubrir %s, y eso separa sus horas", phrase.Times(b.School, timesOf(b.School, forced)))
	}
	for _, used := range withWholes(b.Problem, lesson.Uses) {
		name, _ := nameOf(b.Problem, &b.Resources[used])
		if limit, ruled := b.ruleOn[[2]int{nobody, used}]; ruled {
			return school.CauseRule, school.Textf("rule %d limits the blocks of %s", "la regla %d limita los bloques de %s",
				b.Limits[limit].Rule+1, name)
		}
		if fit, wanted := b.crowding(used); fit < wanted && b.Resources[used].Kind != model.Exclusion && slices.Contains(lesson.Uses, used) {
			why := school.Textf("the lessons of %s want %s, and the periods open to them hold %d",
				"las clases de %s piden %s, y sus horas disponibles dan para %d",
				name, phrase.Block.Count(wanted), fit)
			if had := b.blocksOf(used, week); had < fit {
				why = school.Textf("%s, which explains only %d of the %d that they lost", "%s, lo que solo explica %d de los %d perdidos",
					why, wanted-fit, wanted-had)
			}
			return school.CauseCrowded, why
		}
	}
	return "", school.Text{}
}

// blocksOf returns the blocks of a resource's lessons in the one week that the counter is asked about.
func (b *blockCounter) blocksOf(resource int, week *model.Week) int {
	blocks, counted := b.had[resource]
	if !counted {
		for _, lesson := range b.Resources[resource].Lessons {
			blocks += b.Blocks(week, lesson)
		}
		b.had[resource] = blocks
	}
	return blocks
}

// causeAlone returns why a lesson could not have all its blocks even in an empty school.
func (b *blockCounter) causeAlone(index int) (school.Cause, school.Text) {
	lesson := &b.Lessons[index]
	wanted := lesson.Hours / 2
	if limit, ruled := b.ruleOn[[2]int{index, nobody}]; ruled {
		return school.CauseRule, school.Textf("rule %d limits its blocks", "la regla %d limita sus bloques", b.Limits[limit].Rule+1)
	}
	switch none := make([]model.Mask, b.Days); {
	case lesson.Cap == 1 && b.Periods > 1:
		return school.CauseMaxPerDay, school.Textf("it may have only 1 hour a day", "solo puede tener 1 hora al día")
	case b.mostBlocks(lesson, none) < wanted:
		return school.CausePeriods, school.Textf("at %s a day at most, the periods open to it hold no more than %s (%s)",
			"con un máximo de %s al día, sus horas disponibles no dan para más de %s (%s)",
			phrase.Hour.Count(lesson.Cap), phrase.Block.Count(b.mostBlocks(lesson, none)),
			phrase.Times(b.School, timesOf(b.School, lesson.Open)))
	case b.mostBlocks(lesson, lesson.Fixed) < wanted:
		return school.CauseForced, school.Textf("it is fixed at %s, which splits its hours",
			"tiene horario fijo en %s, y eso separa sus horas", phrase.Times(b.School, timesOf(b.School, lesson.Fixed)))
	}
	return "", school.Text{}
}

// mostBlocks returns at least the most blocks of a lesson that must be taught in some periods. A day is cheapest
// with the blocks that those periods make, then with those that take one more hour, and then two.
func (b *blockCounter) mostBlocks(lesson *model.Lesson, forced []model.Mask) int {
	spare, blocks, halves, wholes := lesson.Hours-total(forced), 0, 0, 0
	for day, open := range lesson.Open {
		taught := forced[day]
		pairs := open & (open >> 1) & lesson.Joined[day]
		joinable := taught & (pairs | pairs<<1)
		made := taught.Blocks(lesson.Joined[day])
		room, more := lesson.Cap-taught.Count(), open.Blocks(lesson.Joined[day])-made
		half := max(min(joinable.Count()-2*made, room, more), 0)
		blocks, halves, wholes = blocks+made, halves+half, wholes+max(min((room-half)/2, more-half), 0)
	}
	halves = max(min(halves, spare), 0)
	return blocks + halves + max(min(wholes, (spare-halves)/2), 0)
}

// forcedHours returns a lesson's fixed periods, and those of a full week that no other lesson can fill.
func (b *blockCounter) forcedHours(index int) []model.Mask {
	lesson := &b.Lessons[index]
	forced := slices.Clone(lesson.Fixed)
	for _, used := range lesson.Uses {
		resource := &b.Resources[used]
		if resource.Capacity > 1 {
			continue
		}
		others, periods := make([]model.Mask, b.Days), 0
		for day := range others {
			for _, other := range resource.Lessons {
				if other != index {
					others[day] |= b.Lessons[other].Open[day]
				}
			}
			periods += (others[day] | lesson.Open[day]).Count()
		}
		if b.HoursOf(resource.Lessons) == periods {
			for day := range forced {
				forced[day] |= lesson.Open[day] &^ others[day]
			}
		}
	}
	return forced
}

// crowding returns the blocks that fit in a resource's week, each in two periods open to one of its lessons, and the
// blocks that its lessons could have each by itself.
func (b *blockCounter) crowding(index int) (fit, wanted int) {
	if known, done := b.crowded[index]; done {
		return known[0], known[1]
	}
	resource, pairs := &b.Resources[index], make([]model.Mask, b.Days)
	for _, lesson := range resource.Lessons {
		if most := b.MostBlocks(lesson); most > 0 {
			wanted += most
			for day, open := range b.Lessons[lesson].Open {
				pairs[day] |= open & (open >> 1) & b.Lessons[lesson].Joined[day]
			}
		}
	}
	for _, starts := range pairs {
		fit += disjoint(starts, 2) * resource.Capacity
	}
	b.crowded[index] = [2]int{fit, wanted}
	return fit, wanted
}
