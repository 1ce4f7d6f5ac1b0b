package main

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"time"

	"horario/internal/format/fet"
	"horario/internal/format/fet/fetcl"
	"horario/school"
	"horario/solve"
	"horario/verify"
)

// verdictLimit is fet-cl's time to accept a locked file. It needs seconds for the largest.
const verdictLimit = 30 * time.Second

// An attempt is what one program made of a file.
type attempt struct {
	found    bool
	first    time.Duration // from reading the file to the first timetable
	blocks   int
	judged   bool // whether the other program has judged the timetable
	accepted bool
}

type row struct {
	name         string
	refused      bool
	hours        int
	status       school.Status
	ours, theirs attempt
	faults       []string
}

func (r *row) compare(ctx context.Context, s settings) error {
	began := time.Now()
	content, err := os.ReadFile(filepath.Join(s.examples, r.name))
	if err != nil {
		return err
	}
	file, err := fet.Read(r.name, content, fet.Options{})
	reading := time.Since(began)
	var unsupported *fet.UnsupportedError
	whole := !errors.As(err, &unsupported)
	if !whole {
		if r.refused = !s.ignoreUnsupported; r.refused {
			return nil
		}
		file, err = fet.Read(r.name, content, fet.Options{IgnoreUnsupported: true})
	}
	if err != nil {
		return err
	}
	for _, lesson := range file.School.Lessons {
		r.hours += lesson.Hours
	}
	if s.limit > 0 {
		if err := r.runOurs(ctx, file, reading, whole, s); err != nil {
			return err
		}
	}
	if s.fetLimit > 0 {
		err = r.runTheirs(ctx, file, content, s)
	}
	return err
}

// runOurs solves the school. fet-cl judges the result if the school is the whole file.
func (r *row) runOurs(ctx context.Context, file *fet.File, reading time.Duration, whole bool, s settings) error {
	began := time.Now()
	solving, stop := context.WithCancel(ctx)
	defer stop()
	deadline := time.AfterFunc(s.limit-reading, stop)
	defer deadline.Stop()
	t, err := solve.Solve(solving, file.School, solve.Options{Seed: uint64(s.seed), Workers: 1, Progress: func(p solve.Progress) {
		if p.Found && !r.ours.found {
			r.ours.found, r.ours.first = true, reading+time.Since(began)
			deadline.Reset(s.improve)
		}
	}})
	if err != nil {
		r.ours = attempt{}
		return err
	}
	if r.status = t.Status; !r.ours.found {
		return nil
	}
	if r.ours.blocks = *t.Blocks; !whole {
		return nil
	}
	var locked bytes.Buffer
	if err := file.WriteLocked(&locked, t); err != nil {
		return err
	}
	verdict, err := fetcl.Run(ctx, locked.Bytes(), s.seed, verdictLimit)
	if r.ours.judged, r.ours.accepted = true, verdict.Successful(); !r.ours.accepted {
		r.faults = append(r.faults, "fet-cl does not accept horario's timetable: "+verdict.Output)
	}
	return err
}

func (r *row) runTheirs(ctx context.Context, file *fet.File, content []byte, s settings) error {
	result, err := fetcl.Run(ctx, content, s.seed, s.fetLimit)
	if err != nil || !result.Successful() {
		return err
	}
	locked, err := fet.ReadTimetable(r.name, result.Locked, file.School, file)
	if err != nil {
		return err
	}
	report := verify.Check(file.School, locked.Timetable)
	report.Findings = append(report.Findings, locked.Faults...)
	r.theirs = attempt{found: true, first: result.Elapsed, blocks: report.Blocks, judged: true, accepted: report.OK()}
	if !report.OK() {
		r.faults = append(r.faults, "horario does not accept fet-cl's timetable: "+report.Findings[0].String())
	}
	if r.status == school.Infeasible {
		r.faults = append(r.faults, "horario says that there is no timetable, but fet-cl found one")
	}
	return nil
}
