package encode

import (
	"cmp"
	"context"
	"io"

	"horario/encode/card"
	"horario/internal/cnf"
	"horario/internal/cnf/fingerprint"
	"horario/internal/model"
	"horario/maxsat"
	"horario/school"
)

// Options choose a formula. The zero value gives the whole school in the MaxSAT Evaluation's current format.
type Options struct {
	// Format is empty for maxsat.WCNF. In maxsat.CNF, the formula has no soft clauses.
	Format maxsat.Format
	// Cardinality is empty for card.Network.
	Cardinality card.Encoding
	// AtLeast, if not nil, allows only timetables with that score or more.
	AtLeast *int
}

// A Formula is a school in clauses.
type Formula struct {
	Clauses *maxsat.Formula
	// Offset less the cost of a model is at most its timetable's score, and is that score if the model is optimal.
	// It means nothing in maxsat.CNF.
	Offset int
	// Stats has the formula's size, constraint by constraint.
	Stats []Stat

	options Options
	problem *model.Problem
	cells   *cnf.Cells
}

// A Stat is the number of variables, and of hard and soft clauses, that one kind of constraint takes.
type Stat struct {
	Constraint            string
	Variables, Hard, Soft int
}

// School encodes a school. The same school and options give the same formula. The error is a school.Errors, as
// errors.As finds, if the school is not valid or its formula would be too large; or the context's, if that ends.
func School(ctx context.Context, s *school.School, options Options) (*Formula, error) {
	var err error
	if options.Format, err = maxsat.ParseFormat(string(cmp.Or(options.Format, maxsat.WCNF))); err != nil {
		return nil, err
	}
	if options.Cardinality, err = card.ParseEncoding(string(cmp.Or(options.Cardinality, card.Network))); err != nil {
		return nil, err
	}
	if err := s.Validate(); err != nil {
		return nil, err
	}
	p, plain := model.Compile(s), options.Format == maxsat.CNF
	encoding, err := cnf.Encode(ctx, p, cnf.Options{
		Cardinality: options.Cardinality, HardOnly: plain && options.AtLeast == nil, NoSoft: plain,
	})
	if err == nil && options.AtLeast != nil {
		err = encoding.RequireScore(ctx, *options.AtLeast)
	}
	if err != nil {
		return nil, err
	}
	f := &Formula{Clauses: encoding.Formula, Offset: encoding.Offset, options: options, problem: p, cells: encoding.Cells}
	for _, stat := range encoding.Stats {
		f.Stats = append(f.Stats, Stat(stat))
	}
	fingerprint.Of(s).Add(f.Clauses, !plain)
	f.Stats = append(f.Stats, Stat{Constraint: "stamp", Variables: fingerprint.Size, Hard: fingerprint.Size})
	return f, nil
}

// Write writes the formula in its format, after comments that give the offset and say what the variables mean.
func (f *Formula) Write(w io.Writer) error {
	return f.Clauses.Write(w, f.options.Format, f.comments()...)
}
