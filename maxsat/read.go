package maxsat

import (
	"io"
	"math"
)

const (
	// maxVariable is the greatest number of a variable. The next is True.
	maxVariable = math.MaxInt32 - 1
	// maxReadSize is the most literals and clauses, together, in a file. They take 4 bytes each to read, and some 50
	// to solve.
	maxReadSize = 120_000_000
	// maxWeightSum is the MaxSAT Evaluation's limit on the sum of the soft clauses' weights.
	maxWeightSum = math.MaxUint64 - 1
)

// Read reads a formula in any Format, and tells which by its p line. All the clauses of a CNF are hard. An empty
// input is an empty formula, and a line with % ends one. A fault in the text is a *SyntaxError.
func Read(in io.Reader) (*Formula, error) {
	r := &reader{scanner: newScanner(in), formula: new(Formula), format: WCNF}
	for more := true; more; more = r.nextLine() {
		if err := r.readLine(); err != nil {
			return nil, err
		}
	}
	switch {
	case r.open:
		return nil, r.errorf("the last clause has no closing 0: the file may be cut off")
	case r.format != WCNF && r.clauses < r.promised:
		return nil, r.errorf("the file ends after %d of the %d clauses that its p line gives: it may be cut off", r.clauses, r.promised)
	case r.failure() != nil:
		return nil, r.failure()
	}
	return r.formula, nil
}

type reader struct {
	*scanner
	formula *Formula
	format  Format
	// The p line gives these. With no top, every clause is soft.
	promised, top uint64
	hasTop        bool

	clauses, size, weightSum uint64
	open                     bool // a clause has begun
	ended                    bool // by a %
	list                     *clauseList
}

func (r *reader) readLine() error {
	word := r.next()
	if len(word) > 0 && word[0] == 'c' {
		return nil
	}
	if r.ended || string(word) == "%" {
		return r.readEnd(word)
	}
	if string(word) == "p" {
		return r.readHeader()
	}
	for ; len(word) > 0; word = r.next() {
		if r.size++; r.size > maxReadSize {
			return r.errorf("the formula is past the limit of %d numbers", maxReadSize)
		}
		var err error
		if r.open {
			err = r.readLiteral(word)
		} else {
			err = r.beginClause(word)
		}
		if err != nil {
			return err
		}
	}
	// Otherwise the next line's weight would pass for a literal.
	if r.open && r.format != CNF {
		return r.errorf("the clause has no closing 0 on its line")
	}
	return nil
}

// readEnd reads a line of the trailer that SATLIB's files have: a %, and then a 0 that is no empty clause.
func (r *reader) readEnd(word []byte) error {
	for r.ended = true; len(word) > 0; word = r.next() {
		if string(word) != "%" && string(word) != "0" {
			return r.errorf("the formula ends at %%, but %+q follows", word)
		}
	}
	return nil
}

func (r *reader) readHeader() error {
	if r.format != WCNF || r.size > 0 {
		return r.errorf("a p line may only come once, before the clauses")
	}
	kind := string(r.next())
	var numbers []uint64
	for word := r.next(); len(word) > 0; word = r.next() {
		number, ok := parseNumber(word)
		if !ok || len(numbers) == 3 {
			kind = ""
			break
		}
		numbers = append(numbers, number)
	}
	switch {
	case kind == "cnf" && len(numbers) == 2:
		r.format = CNF
	case kind == "wcnf" && len(numbers) >= 2:
		r.format, r.hasTop, r.top = OldWCNF, len(numbers) == 3, numbers[len(numbers)-1]
	default:
		return r.errorf(`expected "p wcnf VARIABLES CLAUSES TOP" or "p cnf VARIABLES CLAUSES"`)
	}
	if numbers[0] > maxVariable {
		return r.errorf("the number of variables is past the limit of %d", maxVariable)
	}
	r.formula.vars, r.promised = int(numbers[0]), numbers[1]
	return nil
}

func (r *reader) beginClause(word []byte) error {
	if r.clauses++; r.format != WCNF && r.clauses > r.promised {
		return r.errorf("there are more clauses than the %d that the p line gives", r.promised)
	}
	r.open, r.list = true, &r.formula.hard
	if r.format == CNF {
		return r.readLiteral(word)
	}
	weight, ok := parseNumber(word)
	switch {
	case string(word) == "h" || ok && r.hasTop && weight >= r.top:
		return nil
	case !ok:
		return r.errorf("expected h or a weight of 0 or more, found %+q", word)
	case weight > math.MaxInt64:
		return r.errorf("the weight %s is past the limit of 2^63 - 1", word)
	case weight > maxWeightSum-r.weightSum:
		return r.errorf("the weights add up to more than the limit of 2^64 - 2")
	}
	r.weightSum += weight
	r.list, r.formula.weights = &r.formula.soft, append(r.formula.weights, int64(weight))
	return nil
}

func (r *reader) readLiteral(word []byte) error {
	lit, err := r.literal(word)
	switch {
	case err != nil:
		return err
	case lit == 0:
		r.list.end()
		r.open = false
	case r.format != WCNF && lit.Var() > r.formula.vars:
		return r.errorf("variable %d is above the %d that the p line gives", lit.Var(), r.formula.vars)
	default:
		r.list.lits = append(r.list.lits, lit)
		r.formula.vars = max(r.formula.vars, lit.Var())
	}
	return nil
}
