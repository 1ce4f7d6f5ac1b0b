package verify

import (
	"slices"

	"horario/school"
)

// maxFindings keeps the report on a hopeless timetable from growing with every name in every period.
const maxFindings = 10_000

// A Report is the verdict on a timetable.
type Report struct {
	// Findings lists the broken rules, and then the false claims.
	Findings []school.Text
	// BrokenRules is how many of the findings are about the placements.
	BrokenRules int
	// LeftOut is how many hours a timetable with the status Partial lacks. Each lesson that lacks some is a broken
	// rule, and those findings come first.
	LeftOut int
	// OnlyLeftOut reports whether those are the only findings: the hours that are placed keep every other hard
	// constraint, and the timetable's own LeftOut and figures are true. It is still not OK.
	OnlyLeftOut bool

	// Blocks, Penalty and Score are counted from the placements, valid or not.
	Blocks, Penalty, Score int
	// Penalties itemises Penalty, in the order of the school's rules, and then of its links.
	Penalties []school.Penalty
	// Bound is what the timetable's certificate or proof shows: no timetable of the school scores more. It is nil if
	// there is neither, or an unsound one. The timetable's own Bound is only a claim.
	Bound *int
	// Refuted reports whether the proof shows that the school has no timetable.
	Refuted bool
	// ProofTooLarge reports whether a certificate or proof was refused for its size, and so may be sound.
	ProofTooLarge bool
}

// OK reports whether the timetable keeps every rule and makes no false claim.
func (r Report) OK() bool { return len(r.Findings) == 0 }

// Check judges a timetable. A placement with no ID may stand for a lesson that has one, if no other lesson has the
// same groups, subject and teachers. A school that is not valid has no valid timetable: its faults are the findings.
func Check(s *school.School, t *school.Timetable) Report {
	if findings := unfit(s, t); len(findings) > 0 {
		return Report{BrokenRules: len(findings), Findings: findings}
	}
	if len(t.Placements) == 0 && (t.Status == school.Infeasible || t.Status == school.Unknown) {
		return Report{BrokenRules: 1, Findings: []school.Text{school.Textf(
			"there is no timetable to check: its status is %q", "no hay horario que comprobar: su estado es %q", t.Status)}}
	}
	j := newJudge(s)
	j.partial = t.Status == school.Partial
	j.place(t.Placements)
	for _, l := range j.lessons {
		j.checkHours(l)
		j.checkTimes(l)
		j.checkSessions(l)
		j.checkRooms(l)
		if j.partial {
			j.checkFreeHours(l)
		}
	}
	for _, r := range slices.Concat(j.ofKind[:]...) {
		j.checkResource(r)
	}
	j.checkIncompatible()
	j.checkLinks()
	ofLinks := j.Penalties
	j.Penalties = nil
	j.checkRules()
	j.Penalties = append(j.Penalties, ofLinks...)
	j.Score = s.BlockValue()*j.Blocks - j.Penalty
	j.BrokenRules = len(j.Findings)
	j.checkCounts(t)
	if j.partial {
		j.checkPartial(t)
		return j.Report
	}
	if t.LeftOut != nil {
		j.find(`the timetable has "left_out", but its status is not "partial"`, `el horario tiene "left_out", pero su estado no es "partial"`)
	}
	j.checkBound(t)
	return j.Report
}

// Strict is like Check, but also finds fault with a bound, or a status of Optimal or Infeasible, that comes with no
// proof. It takes the result of an impossible school too, which is OK if its proof holds.
func Strict(s *school.School, t *school.Timetable) Report {
	if findings := unfit(s, t); len(findings) > 0 {
		return Report{BrokenRules: len(findings), Findings: findings}
	}
	if len(t.Placements) == 0 && t.Status == school.Infeasible {
		j := newJudge(s)
		if t.Proof != nil {
			j.checkProof(t.Proof)
		}
		if !j.Refuted && j.OK() {
			j.find("the result claims that there is no timetable, but carries no proof of that",
				"el resultado afirma que no existe ningún horario, pero no trae la demostración")
		}
		return j.Report
	}
	j := judge{Report: Check(s, t), mostFindings: maxFindings}
	switch unproven := t.Certificate == nil && t.Proof == nil; {
	case t.Status == school.Partial: // Check has refused any bound
	case unproven && t.Bound != nil:
		j.find("the timetable claims a bound of %d, but carries no proof of it",
			"el horario afirma una cota de %d, pero no trae la demostración", *t.Bound)
	case unproven && t.Status == school.Optimal:
		j.find("the timetable claims to be optimal, but carries no proof of that",
			"el horario afirma ser óptimo, pero no trae la demostración")
	}
	return j.Report
}

func (j *judge) full() bool { return len(j.Findings) > j.mostFindings }

func (j *judge) find(en, es string, args ...any) {
	switch {
	case j.full():
	case len(j.Findings) == j.mostFindings:
		j.Findings = append(j.Findings, school.Textf("there are more faults than the %d listed",
			"hay más fallos que los %d de esta lista", maxFindings))
	default:
		j.Findings = append(j.Findings, school.Textf(en, es, args...))
	}
}

func (j *judge) checkCounts(t *school.Timetable) {
	check := func(key string, claimed *int, counted int) {
		if claimed != nil && *claimed != counted {
			j.find("the timetable gives %q as %d, but its placements come to %d",
				"el horario indica %[2]d en %[1]q, pero el recuento da %[3]d", key, *claimed, counted)
		}
	}
	check("blocks", t.Blocks, j.Blocks)
	check("penalty", t.Penalty, j.Penalty)
	check("score", t.Score, j.Score)
	if t.Penalty != nil && *t.Penalty == j.Penalty && t.Penalties != nil && !samePenalties(t.Penalties, j.Penalties) {
		j.find(`the timetable's list of "penalties" is not what its placements come to`,
			`la lista "penalties" del horario no coincide con el recuento`)
	}
}

func samePenalties(claimed, counted []school.Penalty) bool {
	listed := make(map[school.Penalty]bool, len(claimed))
	for _, penalty := range claimed {
		listed[penalty] = true
	}
	return len(claimed) == len(counted) && !slices.ContainsFunc(counted, func(p school.Penalty) bool { return !listed[p] })
}

func (j *judge) checkBound(t *school.Timetable) {
	switch c := t.Certificate; {
	case c == nil:
	case len(c.Apart)+len(c.Pools) > 0 && j.school.FileVersion() == school.Version:
		j.find(`the certificate of a version-1 school cannot have "apart" or "pools": they go under "proof"`,
			`el certificado de un colegio de la versión 1 no puede tener "apart" ni "pools": van en "proof"`)
	default:
		j.Bound = j.certified(c)
	}
	if j.Bound != nil && t.Bound != nil && *j.Bound != *t.Bound {
		j.find("the timetable gives its bound as %d, but its certificate comes to %d",
			"el horario indica una cota de %d, pero su certificado da %d", *t.Bound, *j.Bound)
	}
	if t.Proof != nil {
		proven := j.checkProof(t.Proof)
		if proven != nil && t.Bound != nil && *proven != *t.Bound {
			j.find("the timetable gives its bound as %d, but its proof comes to %d",
				"el horario indica una cota de %d, pero su demostración da %d", *t.Bound, *proven)
		}
		if proven != nil && (j.Bound == nil || *proven < *j.Bound) {
			j.Bound = proven
		}
	}
	bound := t.Bound
	if bound == nil {
		bound = j.Bound
	}
	switch {
	case j.BrokenRules > 0: // the score of an invalid timetable says nothing of the school
	case t.Status == school.Infeasible:
		j.find(`the status is "infeasible", but the timetable is valid`, `el estado es "infeasible", pero el horario es válido`)
	case bound != nil && *bound < j.Score:
		j.find("the bound of %d is false: this very timetable scores %d",
			"la cota de %d es falsa: este mismo horario puntúa %d", *bound, j.Score)
	case bound != nil && *bound > j.Score && t.Status == school.Optimal:
		j.find(`the status is "optimal", but the score of %d is below the bound of %d`,
			`el estado es "optimal", pero la puntuación, %d, es menor que la cota, %d`, j.Score, *bound)
	}
}
