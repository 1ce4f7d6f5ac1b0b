package edit

import (
	"slices"

	"horario/internal/app/project"
	"horario/internal/plainrule"
	"horario/school"
)

// A RuleForm is a sentence of the catalogue, with its blanks.
type RuleForm struct {
	// Kind is a position in RuleKinds. With -1, the rule is none of those, and only whom it is for and its weight can change.
	Kind     int            `json:"kind"`
	Teachers []string       `json:"teachers"`
	Groups   []string       `json:"groups"`
	Subjects []string       `json:"subjects"`
	Number   *int           `json:"number"`
	Slots    []project.Slot `json:"slots"`
	Weight   *int           `json:"weight"`
	Cost     school.Cost    `json:"cost"`
}

// A RuleView is a rule as a sentence, and as the form that would make it.
type RuleView struct {
	Sentence school.Text `json:"sentence"`
	Form     RuleForm    `json:"form"`
}

// A Kind is one of the sentences on offer, and the blanks that it has.
type Kind struct {
	Key    string      `json:"key,omitempty"`
	Name   school.Text `json:"name"`
	Help   school.Text `json:"help"`
	Number bool        `json:"number"`
	Times  bool        `json:"times"`
	// Others is "needed" or "optional" for a link that may have lessons on another side.
	Others string `json:"others,omitempty"`
}

// RuleKinds returns the catalogue of rules.
func RuleKinds() []Kind {
	var kinds []Kind
	for _, k := range plainrule.Kinds {
		kinds = append(kinds, Kind{Name: k.Name, Help: k.Help, Number: k.TakesNumber(), Times: k.TakesTimes()})
	}
	return kinds
}

func showRules(s *school.School) []RuleView {
	views := []RuleView{}
	for _, rule := range s.Rules {
		form := RuleForm{Kind: -1, Teachers: rule.Teachers, Groups: rule.Groups, Subjects: rule.Subjects, Weight: rule.Weight, Cost: rule.Cost}
		if p, ok := plainrule.Recognise(s, rule); ok {
			form.Kind, form.Subjects, form.Number = slices.Index(plainrule.Kinds, p.Kind), p.Subjects, p.Number
			for day, name := range s.Days {
				for _, period := range p.Times[name] {
					form.Slots = append(form.Slots, project.Slot{Day: day, Period: period})
				}
			}
		}
		views = append(views, RuleView{plainrule.Sentence(s, rule), form})
	}
	return views
}

// setRule replaces a rule or, with the row -1, adds one.
func (e *editor) setRule(row int, form RuleForm) error {
	s := e.School
	if row < -1 || row >= len(s.Rules) || form.Kind < -1 || form.Kind >= len(plainrule.Kinds) || row == -1 && form.Kind == -1 {
		return errNoSuchCell
	}
	if mayHoldOnce := form.Kind == -1 && s.Rules[row].Of != nil; !mayHoldOnce && len(form.Teachers)+len(form.Groups)+len(form.Subjects) == 0 {
		return refusal("say whom the rule is for", "indique para quién es la regla")
	}
	if form.Weight == nil {
		form.Cost = ""
	}
	if form.Kind == -1 {
		rule := &s.Rules[row]
		rule.Teachers, rule.Groups, rule.Subjects, rule.Weight, rule.Cost = form.Teachers, form.Groups, form.Subjects, form.Weight, form.Cost
		return nil
	}
	p := plainrule.Plain{
		Kind: plainrule.Kinds[form.Kind], Teachers: form.Teachers, Groups: form.Groups, Subjects: form.Subjects,
		Number: form.Number, Weight: form.Weight, Cost: form.Cost, Times: school.Times{},
	}
	for _, slot := range form.Slots {
		if !slot.In(s) {
			return errNoSuchCell
		}
		p.Times[s.Days[slot.Day]] = with(p.Times[s.Days[slot.Day]], slot.Period, true)
	}
	if p.Kind.TakesTimes() && len(p.Times) == 0 {
		return refusal("mark the rule's periods on the grid", "marque las horas de la regla en la cuadrícula")
	}
	rule, fault := p.Rule(s)
	switch {
	case fault != nil:
		return &school.Error{Cause: fault.Cause}
	case row == -1:
		s.Rules = append(s.Rules, rule)
	default:
		s.Rules[row] = rule
	}
	return nil
}
