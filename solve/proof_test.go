package solve_test

import (
	"bytes"
	"testing"

	"horario/internal/testing/tiny"
	"horario/school"
	"horario/solve"
	"horario/verify"
)

func TestOnlyASATSolversClaimsLackAProof(t *testing.T) {
	seen := map[string]bool{}
	for seed := range 300 {
		s := tiny.School(seed, tiny.Features(seed%6))
		options := solve.Options{Workers: 1, Seed: uint64(seed), Engine: []solve.Engine{solve.Auto, solve.SAT}[seed%2]}
		result, err := solve.Solve(t.Context(), s, options)
		if err == nil && result.Placements != nil && seed%5 == 0 {
			options.From = result
			result, err = solve.Solve(t.Context(), s, options)
		}
		if err != nil {
			t.Fatalf("school %d: %v", seed, err)
		}
		var file bytes.Buffer
		if err := result.WriteJSON(&file); err != nil {
			t.Fatal(err)
		}
		if result, err = school.ParseTimetable("", file.Bytes()); err != nil {
			t.Fatal(err)
		}
		if report := verify.Strict(s, result); report.OK() == (result.ProvedBy == school.ByGophersat) {
			t.Fatalf("school %d is %s by %s, and verify finds %v", seed, result.Status, result.ProvedBy, report.Findings)
		}
		if proof := result.Proof; proof != nil {
			seen["blocks"], seen["weeks"] = seen["blocks"] || proof.Blocks != nil, seen["weeks"] || proof.Weeks != nil
			seen["refutation"] = seen["refutation"] || proof.Refutation != nil
		}
	}
	if !seen["weeks"] || !seen["refutation"] {
		t.Errorf("only these proofs came up: %v", seen)
	}
}
