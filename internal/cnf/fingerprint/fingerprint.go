// Package fingerprint ties a model to the school whose formula it satisfies.
//
// A solver's answer names neither the school nor the formula. Two schools that differ in one weight, or in one pair
// of incompatible subjects, number their variables alike, and the best timetable of one may be a valid but poor one
// of the other. So a formula ends with variables that unit clauses fix to a hash of the school. They cost a solver
// nothing, and come back in each model. Since they come last, a model that has them is not cut off either.
package fingerprint

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"slices"

	"horario/maxsat"
	"horario/school"
)

// In a formula come the hash, one bit that says if the formula has the score's soft clauses, and a mark to find it by. The
// mark ends in 1, since a value that is missing reads as 0.
const (
	hashBits = 64
	markBits = 32
	mark     = 0xb5c0_fbcf
	// Size is the number of variables in a fingerprint.
	Size = hashBits + 1 + markBits
)

// A Fingerprint is a school's hash.
type Fingerprint uint64

// Of returns the hash of a valid school. It never changes from one release to the next, since a solver's answer may
// have taken days. A school that uses only the first release's keys is hashed by its outline, in which names have no
// part. Any other is hashed by its file, so a key that is added later counts with no edit here.
func Of(s *school.School) Fingerprint {
	text, _ := json.Marshal(s) // a school has nothing that JSON cannot hold
	var keys map[string]json.RawMessage
	_ = json.Unmarshal(text, &keys)
	for _, key := range onlyShown {
		delete(keys, key)
	}
	text, _ = json.Marshal(keys)
	perPeriod := func(rule school.Rule) bool { return rule.Per == school.PerPeriod } // to an outline, that is per day
	if hasOnlyFirstKeys(text) && !slices.ContainsFunc(s.Rules, perPeriod) {
		text = outline(s)
	}
	sum := sha256.Sum256(text)
	return Fingerprint(binary.BigEndian.Uint64(sum[:]))
}

// onlyShown has the keys of a school's file on which no formula depends.
var onlyShown = []string{"version", "name", "bells"}

// Add ends a formula with the fingerprint.
func (f Fingerprint) Add(formula *maxsat.Formula, scored bool) {
	addBits(formula, uint64(f), hashBits)
	formula.Add(signed(formula.NewVar(), scored))
	addBits(formula, mark, markBits)
}

func addBits(f *maxsat.Formula, number uint64, bits int) {
	for place := bits - 1; place >= 0; place-- {
		f.Add(signed(f.NewVar(), number>>place&1 == 1))
	}
}

func signed(variable maxsat.Lit, value bool) maxsat.Lit {
	if value {
		return variable
	}
	return -variable
}

// A Reading is what the fingerprints in a solver's values say.
type Reading struct {
	// Whole is set if the school's fingerprint is there. Model is then the last whole model, and Scored is as given to Add.
	Whole  bool
	Model  maxsat.Model
	Scored bool
	// Foreign is set if another school's fingerprint is there.
	Foreign bool
}

// Read looks for fingerprints in a number of values. Strings of bits that follow each other read as one, so there may be
// several.
func (f Fingerprint) Read(values maxsat.Model, count int) Reading {
	var reading Reading
	var window uint32
	start, end := 0, 0
	// Solvers that print literals may leave out a few variables.
	for variable := 1; variable <= min(2*count, int(maxsat.True)-1); variable++ {
		if window <<= 1; values.Value(maxsat.Lit(variable)) {
			window |= 1
		}
		if window != mark || variable < Size {
			continue
		}
		if hashAfter(values, variable-Size) != f {
			reading.Foreign = true
			continue
		}
		start, end = end, variable
		reading.Whole, reading.Scored = true, values.Value(maxsat.Lit(variable-markBits))
	}
	if start == 0 {
		reading.Model = values
		return reading
	}
	for variable := 1; start+variable <= end; variable++ {
		reading.Model.Set(signed(maxsat.Lit(variable), values.Value(maxsat.Lit(start+variable))))
	}
	return reading
}

func hashAfter(values maxsat.Model, before int) (hash Fingerprint) {
	for place := range hashBits {
		if hash <<= 1; values.Value(maxsat.Lit(before + 1 + place)) {
			hash |= 1
		}
	}
	return hash
}
