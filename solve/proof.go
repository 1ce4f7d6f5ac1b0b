package solve

import (
	"context"

	"horario/internal/explain"
	"horario/internal/model"
	"horario/internal/search/board"
	"horario/school"
	"horario/verify"
)

// certifyingSteps is how long each kind of prices may go on, after a SAT solver's proof, to reach one that anyone can check.
const certifyingSteps = 100

// refuteByCounting returns a state that is Infeasible if counting or matching shows that.
func refuteByCounting(p *model.Problem) board.State {
	refutation := explain.Refute(p)
	if refutation == nil {
		return board.State{}
	}
	proof := func(t *school.Timetable) { t.Proof = &school.Proof{Refutation: refutation} }
	return board.State{Infeasible: true, ProvedBy: school.ByCounting, Proof: proof}
}

// certify lets the prices catch up with a claim that only a SAT solver has proven.
func (c *crew) certify(ctx context.Context, b *board.Board) {
	methods := []board.Method{c.prices}
	if b.State().Best != nil && c.weeks != nil {
		methods = append(methods, c.weeks)
	}
	for _, method := range methods {
		for steps := 0; steps < certifyingSteps && b.State().Proof == nil && ctx.Err() == nil && method.Step(ctx); {
			steps++
		}
	}
}

// inheritProof posts the bound that an earlier timetable's prices give in this school, if they suit it.
func inheritProof(s *school.School, b *board.Board, earlier *school.Timetable) {
	post := func(provedBy string, certificate *school.Certificate, proof *school.Proof) {
		if bound := verify.Check(s, &school.Timetable{Certificate: certificate, Proof: proof}).Bound; bound != nil {
			b.Prove(*bound, provedBy, func(t *school.Timetable) { t.Certificate, t.Proof = certificate, proof })
		}
	}
	if certificate := earlier.Certificate; certificate != nil {
		post(school.ByPrices, certificate, nil)
		if s.BlockValue() > 1 {
			post(school.ByPrices, nil, &school.Proof{Blocks: certificate})
		}
	}
	switch proof := earlier.Proof; {
	case proof == nil:
	case proof.Blocks != nil:
		post(school.ByPrices, nil, proof)
	case proof.Weeks != nil:
		post(school.ByTeacherWeeks, nil, proof)
	}
}

// checkWithProof writes a proof, which may be nil, into a result, and judges that. It leaves out a proof that is too
// large for the verifier, which would only make a sound result fail.
func checkWithProof(
	s *school.School, t *school.Timetable, proof board.Proof, judge func(*school.School, *school.Timetable) verify.Report,
) verify.Report {
	if proof != nil {
		proof(t)
	}
	report := judge(s, t)
	if report.ProofTooLarge {
		t.Certificate, t.Proof = nil, nil
		return judge(s, t)
	}
	if report.Bound != nil && t.Bound != nil && *report.Bound < *t.Bound { // the verifier heeds what the search relaxed
		t.Bound = report.Bound
		return judge(s, t)
	}
	return report
}
