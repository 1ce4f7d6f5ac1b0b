package report

import (
	"horario/internal/plainrule"
	"horario/school"
	"horario/verify"
)

// Penalties puts a timetable's penalties into words, with what each costs. A rule whose figures would mean
// little without it is first said in full.
func Penalties(s *school.School, penalties []school.Penalty) []school.Text {
	var lines []school.Text
	var last school.Penalty
	for _, p := range penalties {
		if p.Rule != last.Rule && p.Rule > 0 && p.Rule <= len(s.Rules) && !speaksForItself(s.Rules[p.Rule-1]) {
			lines = append(lines, school.Textf("Rule %d. %s", "Regla %d. %s", p.Rule, plainrule.Sentence(s, s.Rules[p.Rule-1])))
		}
		lines, last = append(lines, school.Textf("%s (costs %d)", "%s (resta %d)", verify.Describe(s, p), p.Amount)), p
	}
	return lines
}

// speaksForItself reports whether a rule looks at all its owner's days and lessons, and charges in proportion.
func speaksForItself(rule school.Rule) bool {
	return rule.Within == nil && rule.Of == nil && rule.Windows == "" && rule.CloserThan == 0 && rule.Allowance == 0 &&
		rule.Cost != school.Square && rule.Cost != school.Step
}
