package verify

import (
	"maps"
	"slices"

	"horario/school"
)

// Why a proof by weeks holds. Take any valid timetable, and let each lesson, and each listed resource, have the week
// that it has there. A lesson earns its blocks, loses its rules' penalties and pays for the periods that it uses. A
// listed resource loses its rules' penalties and earns just what its lessons pay it, and any other is paid at most
// every price times its count. On a day that a resource packs, it takes over its lessons' accounts of that day, and
// pays each the price of its day's shape. So the payments cancel or leave something over, and
//
//	scale × score  ≤  Σ the worth of those weeks  +  Σ price × count,
//
// where no week is worth more than the best that its chooser could pick alone. A rule that is left out, like a link,
// could only have lowered the score.

// A packedLesson is a lesson's chooser, with what the resources that pack it need.
type packedLesson struct {
	*chooser
	// dayPrices has, by day and shape, what the lesson is paid. packedDays has the same for just the shapes that it can
	// have, and is nil on a day that is not packed.
	dayPrices, packedDays []map[tally]int64
}

// weeksBound returns the bound that a proof gives, unless it refuses the proof.
func (p *prover) weeksBound(proof *school.WeeksProof) int {
	if proof.Scale < 1 {
		p.refuse("has a scale of %d, below 1", "tiene una escala de %d, menor que 1", proof.Scale)
		return 0
	}
	rules, grain := p.rulesByOwner(), p.school.BlockValue()
	for _, positions := range rules {
		for _, position := range positions {
			grain = gcd(grain, valueOr(p.school.Rules[position-1].Weight, 0))
		}
	}
	for _, rule := range p.school.Rules {
		if holdsOnce(rule) {
			grain = gcd(grain, valueOr(rule.Weight, 0))
		}
	}
	for _, link := range p.school.Links {
		grain = gcd(grain, valueOr(link.Weight, 0))
	}
	lessons, resources := p.readLessonWeeks(proof, rules), map[*resource]*chooser{}
	choosers := make([]*chooser, len(lessons))
	for i, l := range lessons {
		choosers[i] = l.chooser
	}
	listed := make([]*resource, len(proof.Resources))
	for i, given := range proof.Resources {
		r := p.resourceNamed([kinds]string{group: given.Group, teacher: given.Teacher, subject: given.Subject, room: given.Room})
		if r == nil || r.count != 1 || resources[r] != nil {
			p.refuse("gives a week to a resource twice, or to one whose count is not 1",
				"da una semana a un recurso dos veces, o a uno que no atiende una sola clase a la vez")
			return 0
		}
		if r.parts != nil || r.whole != nil {
			p.refuse("gives a week to %s, which is a split group or a part of one",
				"da una semana a %s, que es un grupo dividido o una de sus partes", r.name)
			return 0
		}
		listed[i], resources[r] = r, p.resourceChooser(r, choosers)
		resources[r].scale = int64(proof.Scale)
		resources[r].heed(given.Rules, rules[r])
	}
	sum := p.readPeriodPrices(&proof.PeriodPrices, resources)
	for i, l := range p.lessons {
		lessons[i].priced = p.paidBy(l)
	}
	for i, r := range listed {
		sum = plus(sum, resources[r].bestPackedWeek(r, proof.Resources[i].Packed, lessons))
	}
	for _, l := range lessons {
		sum = plus(sum, l.bestWeek(func(day int) map[tally]int64 {
			if l.packedDays[day] != nil {
				return l.packedDays[day]
			}
			return l.bestDays(day)
		}))
	}
	if sum == impossible {
		p.refuse("gives no bound: a lesson or a resource has no possible week, even alone",
			"no da ninguna cota: una clase o un recurso no tiene ninguna semana posible, ni por separado")
	}
	// Every score is a multiple of the weights' greatest common divisor.
	return roundDown(int(roundDown(sum, int64(proof.Scale))/int64(proof.Scale)), max(grain, 1))
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// readLessonWeeks returns a chooser for each of the school's lessons.
func (p *prover) readLessonWeeks(proof *school.WeeksProof, rules map[any][]int) []packedLesson {
	lessons, days := make([]packedLesson, len(p.lessons)), len(p.school.Days)
	for i, l := range p.lessons {
		lessons[i] = packedLesson{p.lessonChooser(l, l.closed), make([]map[tally]int64, days), make([]map[tally]int64, days)}
		lessons[i].scale, lessons[i].block = int64(proof.Scale), int64(proof.Scale)*int64(p.school.BlockValue())
		p.allow(float64(proof.Scale) * float64(1+p.school.BlockValue()) * float64(l.Hours))
	}
	for i, given := range proof.Lessons {
		l := p.lessonAt(given.Lesson)
		if l == nil || i > 0 && given.Lesson <= proof.Lessons[i-1].Lesson {
			p.refuse("does not list its lessons in rising order", "no enumera sus clases en orden creciente")
			break
		}
		own := lessons[l.number-1]
		own.heed(given.Rules, rules[l])
		for _, name := range slices.Sorted(maps.Keys(given.Days)) {
			prices := map[tally]int64{}
			for _, d := range given.Days[name] {
				p.allow(2 * float64(d.Price))
				prices[tally{
					hoursAt: int16(d.Hours), gapsAt: int16(d.Gaps), lateStartAt: int16(d.LateStart), runsAt: int16(d.Runs),
					blocksAt: int16(d.Blocks),
				}] = int64(d.Price)
			}
			own.dayPrices[p.dayNamed(name)] = prices
		}
	}
	return lessons
}

// heed adds the rules at some positions, which must be among those that apply. Both lists are in rising order.
func (c *chooser) heed(positions, applying []int) {
	for _, position := range positions {
		at, applies := slices.BinarySearch(applying, position)
		if !applies {
			c.refuse("counts rule %d out of order, or where it does not apply",
				"cuenta la regla %d fuera de orden, o donde no se aplica", position)
			return
		}
		if !c.canHeed(c.school.Rules[position-1]) {
			c.refuse("counts rule %d, which is of a kind that it cannot count",
				"cuenta la regla %d, que es de un tipo que no puede contar", position)
			return
		}
		c.addRule(c.school.Rules[position-1])
		applying = applying[at+1:]
	}
}

// bestPackedWeek returns the most that a resource's week is worth, when it packs its lessons on some days.
func (c *chooser) bestPackedWeek(r *resource, packedOn []string, lessons []packedLesson) int64 {
	packed := make([]bool, len(c.most))
	for _, name := range packedOn {
		packed[c.dayNamed(name)] = true
	}
	return c.bestWeek(func(day int) map[tally]int64 {
		if !packed[day] {
			return c.bestDays(day)
		}
		periods := c.usable[day]
		if periods.size() > maxPackedPeriods {
			c.refuseAsTooLarge()
			return nil
		}
		filled := slices.Repeat([]int64{impossible}, 1<<periods.size())
		filled[0] = 0
		for _, l := range r.lessons {
			filled = lessons[l.number-1].addTo(filled, day, periods)
		}
		best := map[tally]int64{}
		c.eachDay(day, periods, func(set int, shape tally, worth int64) { keep(c.prover, best, shape, plus(filled[set], worth)) })
		return best
	})
}

// addTo takes the most that some lessons are worth when they fill just each set of the periods, and returns the same
// with this lesson among them.
func (l packedLesson) addTo(filled []int64, day int, periods periodSet) []int64 {
	if l.packedDays[day] != nil {
		l.refuse("packs a lesson twice on %s", "coloca una clase dos veces el día %s", l.school.Days[day])
	}
	if l.refused {
		return filled
	}
	l.packedDays[day] = map[tally]int64{}
	next := slices.Repeat([]int64{impossible}, len(filled))
	l.eachDay(day, periods, func(own int, shape tally, worth int64) {
		key := shape
		key[daysAt] = 0 // the hours imply it
		price, others := l.dayPrices[day][key], (len(filled)-1)&^own
		l.packedDays[day][shape] = price
		for set, more := others, l.spend(1<<periodSet(others).size()); more; set, more = (set-1)&others, set != 0 {
			next[set|own] = max(next[set|own], plus(filled[set], worth-price))
		}
	})
	return next
}

// eachDay calls visit with every day that the chooser may have within some periods. set has a bit for each of those.
func (c *chooser) eachDay(day int, periods periodSet, visit func(set int, shape tally, worth int64)) {
	periodWorth := c.periodWorths(day)
	for busy, set := periods, 1<<periods.size()-1; set >= 0 && c.spend(2); busy, set = (busy-1)&periods, set-1 {
		if shape, worth := c.worthOf(day, busy, &periodWorth); worth != impossible {
			visit(set, shape, worth)
		}
	}
}
