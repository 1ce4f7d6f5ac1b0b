package formats

import (
	"slices"

	"horario/internal/format/leftout"
	"horario/internal/format/xhstt"
	"horario/internal/phrase"
	"horario/internal/search/replan"
	"horario/school"
	"horario/verify"
)

// A search and verify know only the school. This file makes what they say true of the file that it was imported from.

// LeftOut returns what the school lacks of its file.
func (s *Source) LeftOut() leftout.Parts {
	switch {
	case s.fet != nil:
		return s.fet.LeftOut
	case s.archive != nil:
		return s.archive.LeftOut
	}
	return leftout.Parts{}
}

// Weighing says what a penalty comes to in the terms of the school's file, and which aim came first. It is nil for a file
// whose terms are the school's.
func (s *Source) Weighing(penalty int) []school.Text {
	if s.fet == nil {
		return nil
	}
	return s.fet.Weighing(penalty)
}

// Bound turns a bound on the school's score into one that holds of the file. Where the file has timetables that the
// school lacks, all that is known is that none has more blocks than half of each lesson's hours, or a penalty below 0.
func (s *Source) Bound(bound int) int {
	if !s.LeftOut().Stricter() {
		return bound
	}
	blocks := 0
	for _, lesson := range s.School.Lessons {
		blocks += lesson.Hours / 2
	}
	return max(bound, s.School.BlockValue()*blocks)
}

// Qualify returns a result with only those claims that hold of the whole file, and with a warning of the kind
// school.LeftOut for each thing that its figures lack. It does not change t.
func (s *Source) Qualify(t *school.Timetable) *school.Timetable {
	return s.QualifyGiven(Given{Timetable: t})
}

// QualifyGiven is Qualify for a timetable that was read from a file.
func (s *Source) QualifyGiven(given Given) *school.Timetable {
	parts := s.LeftOut()
	if parts.Whole() && given.own == nil && (s.archive == nil || given.Timetable.Status != school.Partial) {
		return given.Timetable
	}
	t := *given.Timetable
	var caveats []school.Text
	if t.Status == school.Infeasible || t.Status == school.Unknown {
		caveats = withdrawRefusal(&t, parts)
	} else {
		caveats = s.caveats(given, verify.Check(s.School, given.Timetable))
	}
	if len(caveats) == 0 {
		return &t
	}
	if t.Status == school.Optimal {
		t.Status = school.Feasible
	}
	if parts.Stricter() && t.LeftOut != nil {
		left := *t.LeftOut
		left.Needed, left.Least = 0, false
		t.LeftOut, t.Reasons = &left, nil
	}
	if parts.Stricter() {
		if t.Certificate, t.Proof = nil, nil; t.Bound != nil {
			t.Bound, t.ProvedBy = new(s.Bound(*t.Bound)), school.ByCounting
		}
	}
	t.Replan = qualifyReplan(&t, parts)
	t.Warnings = slices.DeleteFunc(slices.Clone(t.Warnings), func(w school.Warning) bool { return w.Kind == school.LeftOut })
	for _, caveat := range caveats {
		t.Warnings = append(t.Warnings, school.Warning{Kind: school.LeftOut, Message: caveat})
	}
	return &t
}

// withdrawRefusal takes back a proof that there is no timetable, unless it holds of the file. Its reasons may still help.
func withdrawRefusal(t *school.Timetable, parts leftout.Parts) []school.Text {
	if !parts.Stricter() {
		return nil
	}
	caveats := doubts(parts)
	if t.Status == school.Infeasible {
		caveats = append(caveats, school.Textf("As horario reads the file, its lessons do not fit.",
			"Tal como horario lee el archivo, sus clases no caben."))
		for _, reason := range t.Reasons {
			caveats = append(caveats, reason.Message)
		}
	}
	t.Status, t.ProvedBy, t.Reasons, t.Proof = school.Unknown, "", nil, nil
	return caveats
}

func qualifyReplan(t *school.Timetable, parts leftout.Parts) *school.Replan {
	if t.Replan == nil || t.Status == school.Unknown && parts.Stricter() { // its message would rule out near timetables
		return nil
	}
	r := *t.Replan
	if r.Best = false; parts.Stricter() {
		r.Needed = 0
	}
	r.Least = r.Moved == 0 || r.Least && !parts.Stricter() && parts.Hard == school.Text{}
	r.Message = replan.Summary(&r)
	return &r
}

// doubts says why the file may have timetables that the school lacks.
func doubts(parts leftout.Parts) []school.Text {
	return slices.Concat(
		unlessEmpty(parts.Unknown, "These unknown parts of the file may change what is valid, and what is best: %s.",
			"Estas partes desconocidas del archivo pueden cambiar qué es válido y qué es lo mejor: %s."),
		unlessEmpty(parts.Freedoms, "The file may have timetables that horario does not look at: %s.",
			"El archivo puede tener horarios que horario no considera: %s."))
}

func unlessEmpty(list school.Text, en, es string) []school.Text {
	if list == (school.Text{}) {
		return nil
	}
	return []school.Text{school.Textf(en, es, list)}
}

// caveats says what the school's report on a timetable lacks. With none, its claims hold of the file.
func (s *Source) caveats(given Given, report verify.Report) []school.Text {
	parts := s.LeftOut()
	caveats := slices.Concat(
		unlessEmpty(parts.Hard, "The timetable may break these hard constraints, which were left out: %s.",
			"El horario puede incumplir estas restricciones obligatorias, que se omitieron: %s."),
		unlessEmpty(parts.Soft, "The penalty and the score lack these soft constraints: %s.",
			"La penalización y la puntuación no incluyen estas preferencias: %s."))
	// No freedom can improve on a score that has all the blocks and no penalty.
	if parts.Unknown != (school.Text{}) || report.Score < s.Bound(report.Score) {
		caveats = append(caveats, doubts(parts)...)
	}
	own := given.own
	if own == nil && s.archive != nil && (report.BrokenRules == 0 || report.OnlyLeftOut) {
		if verdict, judged := s.archive.Judge(given.Timetable); judged {
			own = &verdict
		}
	}
	if own == nil {
		return caveats
	}
	if report.OnlyLeftOut {
		return slices.Concat(caveats, []school.Text{bothCosts(own)}, unjudged(own))
	}
	broken := len(own.Faults) + len(own.Waived)
	if own.Cost != report.Penalty || (broken > 0) != (report.BrokenRules > 0) || parts.Laxer() {
		caveats = append(caveats, school.Textf("By the file's own constraints, as an XHSTT solution, it costs %d and has %s.",
			"Según las restricciones del propio archivo, como solución XHSTT, cuesta %d y tiene %s.", own.Cost, phrase.Fault.Count(broken)))
		caveats = append(caveats, unjudged(own)...)
	}
	return caveats
}

func bothCosts(own *xhstt.Verdict) school.Text {
	return school.Textf("As an XHSTT solution, its hard cost is %d and its soft cost %d.",
		"Como solución XHSTT, su coste obligatorio es %d y su coste opcional, %d.", own.HardCost, own.Cost)
}

func unjudged(own *xhstt.Verdict) []school.Text {
	return unlessEmpty(own.Unjudged, "These constraints could not be judged: %s.", "No se han podido juzgar estas restricciones: %s.")
}

// A Verdict is verify's report on a timetable, made to speak of the school's whole file.
type Verdict struct {
	verify.Report
	// Remarks follow the figures of a valid timetable: they say what those lack, and what was not judged.
	Remarks []school.Text
	// Costs follow the findings on an XHSTT solution that is not valid.
	Costs []school.Text
	// Qualified is set if a score that meets Bound still does not make the timetable the best of the file's.
	Qualified bool
	// Unproven is set if the timetable claims a bound, or to be optimal, and that is not confirmed for the file.
	Unproven bool
}

// Judge checks a timetable against the school, and against what its file holds beyond the school.
func (s *Source) Judge(given Given) Verdict {
	v := Verdict{Report: verify.Check(s.School, given.Timetable)}
	if given.own != nil {
		v.yieldTo(given.own)
		v.Costs = append([]school.Text{bothCosts(given.own)}, unjudged(given.own)...)
		v.Remarks = append(v.Remarks, doubts(leftout.Parts{Unknown: s.LeftOut().Unknown})...)
	} else if !s.LeftOut().Whole() {
		v.Remarks = s.caveats(given, v.Report)
		if v.Qualified = len(v.Remarks) > 0; v.Qualified && given.Timetable.Status == school.Optimal {
			v.Remarks = append(v.Remarks, school.Textf(`So its status, "optimal", is not confirmed for the whole file.`,
				`Por tanto, su estado, "optimal", no queda confirmado para el archivo entero.`))
		}
	}
	if v.Bound != nil && s.Bound(*v.Bound) != *v.Bound {
		v.Bound = nil
	}
	claimed, optimal := given.Timetable.Bound, given.Timetable.Status == school.Optimal
	evident := claimed != nil && s.LeftOut().Stricter() && s.Bound(*claimed) == *claimed // it needs no proof
	v.Unproven = optimal && v.Qualified || (optimal || claimed != nil) && v.Bound == nil && !evident
	v.Findings, v.BrokenRules = slices.Concat(given.Faults, v.Findings), len(given.Faults)+v.BrokenRules
	return v
}

// yieldTo lets an instance's judgement on a solution stand in place of the school's. The school's findings stay only
// where a constraint that it keeps in part is broken, as nothing else tells which part.
func (v *Verdict) yieldTo(own *xhstt.Verdict) {
	if len(own.Waived) == 0 || len(own.Faults) > 0 {
		v.Findings, v.BrokenRules = nil, 0
	}
	if v.Penalty != own.Cost {
		v.Penalty, v.Score, v.Penalties = own.Cost, -own.Cost, nil
		v.Remarks = indented(own.Costs)
	}
	if len(own.Waived) > 0 {
		v.Remarks = append(v.Remarks, school.Textf("But it is no valid solution of the file: it breaks hard constraints that were left out.",
			"Pero no es una solución válida del archivo: incumple restricciones obligatorias que se omitieron."))
	}
	v.Remarks = slices.Concat(v.Remarks, indented(own.Waived), unjudged(own))
}

func indented(lines []school.Text) []school.Text {
	shifted := make([]school.Text, len(lines))
	for i, line := range lines {
		shifted[i] = school.Textf("  %s", "  %s", line)
	}
	return shifted
}
