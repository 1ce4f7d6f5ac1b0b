package cnf

import (
	"horario/internal/model"
)

// encodeChoices charges for the hours that the lessons in play have in the periods of choices, unless hardOnly is set,
// and keeps them within what the other lessons leave of the budget.
func (e *Encoding) encodeChoices(hardOnly bool) {
	p := e.problem
	var spent []lit
	for index := range p.Choices {
		choice := &p.Choices[index]
		if e.week(choice.Lesson) == nil {
			for range choice.Hours(e.known) {
				spent = append(spent, True)
			}
			continue
		}
		hours := e.dearHours(choice)
		for i := 0; i < len(hours) && !hardOnly && choice.Weight > 0; i++ {
			e.charge(choice.Weight, hours[i])
		}
		spent = append(spent, hours...)
	}
	if p.Budget != model.Unlimited {
		e.card.Between(spent, 0, p.Budget)
	}
}

// dearHours returns literals of which as many are true as a lesson has hours in the periods of a choice. Where it has
// no more free periods than hours, as in a replanning, those are the free periods that it fails to take.
func (e *Encoding) dearHours(choice *model.Choice) []lit {
	var dear, missed []lit
	for day, periods := range choice.Periods {
		on := e.day(choice.Lesson, day)
		for period := range (on.possible() &^ periods).All() {
			missed = append(missed, -on.cell(period))
		}
		if on.possible()&^periods == 0 {
			dear = append(dear, outputs(e.hoursOn(choice.Lesson, day))...)
			continue
		}
		for period := range (on.possible() & periods).All() {
			dear = append(dear, on.cell(period))
		}
	}
	hours := e.problem.Lessons[choice.Lesson].Hours
	if len(missed) > hours {
		return dear
	}
	for len(missed) < hours {
		missed = append(missed, True)
	}
	return missed
}
