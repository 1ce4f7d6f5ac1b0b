package report

import (
	"horario/internal/plainrule"
	"horario/school"
	"horario/verify"
)

// Penalties puts a timetable's penalties into words, with what each costs. A rule that looks only at some periods or
// subjects, or whose cost is not in proportion, is first said in full: its figures mean little without it.
func Penalties(s *school.School, penalties []school.Penalty) []school.Text {
	var lines []school.Text
	said := 0
	for _, p := range penalties {
		if p.Rule != said && p.Rule > 0 && p.Rule <= len(s.Rules) {
			said = p.Rule
			if rule := s.Rules[p.Rule-1]; rule.Within != nil || rule.Of != nil || rule.Cost == school.Square || rule.Cost == school.Step {
				lines = append(lines, school.Textf("Rule %d. %s", "Regla %d. %s", p.Rule, plainrule.Sentence(s, rule)))
			}
		}
		lines = append(lines, school.Textf("%s (costs %d)", "%s (resta %d)", verify.Describe(s, p), p.Amount))
	}
	return lines
}
