package cnf

import (
	"context"

	"horario/encode/card"
	"horario/maxsat"
)

type lit = maxsat.Lit

// The constant literals, which stand for known cells.
const (
	True  = maxsat.True
	False = maxsat.False
)

// checkEvery is the number of literals between two looks at the context: well under a millisecond's work.
const checkEvery = 1 << 14

// A writer is the formula as the encoder sees it: one that gives up when it grows too large or is no longer wanted.
// It does so by a panic, which guard recovers, since that may happen deep inside one counter.
type writer struct {
	formula *maxsat.Formula
	ctx     context.Context
	size    int // literals offered so far
	maxSize int
	// keepSize is the size past which clauses are counted but not kept.
	keepSize int
	checkAt  int
	clause   []lit
}

type giveUp struct{ err error }

func (w *writer) NewVar() lit { return w.formula.NewVar() }

func (w *writer) Add(clause ...lit) {
	if w.spend(len(clause)); w.size <= w.keepSize {
		w.formula.Add(clause...)
	}
}

func (w *writer) spend(literals int) {
	if w.size += literals; w.size >= w.checkAt {
		w.check()
	}
}

func (w *writer) check() {
	w.checkAt = min(w.size+checkEvery, w.maxSize+1)
	if w.size > w.maxSize {
		panic(giveUp{&TooLargeError{Limit: w.maxSize}})
	}
	if err := w.ctx.Err(); err != nil {
		panic(giveUp{err})
	}
}

// guard calls write, and returns the reason if the writer gave up.
func (w *writer) guard(ctx context.Context, write func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case giveUp:
			err = cause.err
		default:
			panic(cause)
		}
	}()
	w.ctx, w.checkAt = ctx, w.size
	write()
	return nil
}

func (e *Encoding) add(clause ...lit) { e.writer.Add(clause...) }

// or returns a literal that is true just when one of lits is.
func (e *Encoding) or(lits ...lit) lit { return e.gate(1, lits) }

// and returns a literal that is true just when all of lits are.
func (e *Encoding) and(lits ...lit) lit { return -e.gate(-1, lits) }

// gate returns the disjunction of lits, each times sign.
func (e *Encoding) gate(sign lit, lits []lit) lit {
	e.writer.spend(1)
	open := e.writer.clause[:0]
	for _, input := range lits {
		if input *= sign; input == True {
			return True
		} else if input != False {
			open = append(open, input)
		}
	}
	switch len(open) {
	case 0:
		return False
	case 1:
		return open[0]
	}
	output := e.writer.NewVar()
	for _, input := range open {
		e.add(-input, output)
	}
	open = append(open, -output)
	e.writer.clause = open
	e.add(open...)
	return output
}

// at returns lits[i], which is False off either end.
func at(lits []lit, i int) lit {
	if i < 0 || i >= len(lits) {
		return False
	}
	return lits[i]
}

// outputs lists a counter's literals for at least 1, at least 2, and so on up to its Max.
func outputs(counter card.Counter) []lit {
	lits := make([]lit, counter.Max())
	for i := range lits {
		lits[i] = counter.AtLeast(i + 1)
	}
	return lits
}
