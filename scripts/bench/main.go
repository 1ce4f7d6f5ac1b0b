// Bench times horario on schools, whole process against whole process beside clasp, and prints a Markdown table.
// Every timetable, clasp's too, is checked by "horario verify". Run it from the module's root, as "make bench" does.
package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

// A bench is the settings of one benchmark.
type bench struct {
	program   string
	engine    string
	limit     time.Duration
	seeds     int
	firstSeed int
	workers   int
	claspRuns int
	// tight, unless it is empty, is the kind of the generated schools to run. gaps has the block weights for a wish.
	tight   string
	gaps    []int
	scratch string // a folder for formulas and timetables
}

// A row is all the runs on one school.
type row struct {
	school      string
	ours, clasp []run
}

func main() {
	var b bench
	pflag.CommandLine.SortFlags = false
	folder := pflag.String("schools", "../shared/schools", "the `folder` of schools; if it is missing, nine are generated")
	pflag.StringVar(&b.program, "horario", "./horario", "the `program` to time")
	pflag.StringVar(&b.engine, "engine", "auto", "horario's engine")
	pflag.DurationVar(&b.limit, "time", 30*time.Second, "the limit on each run")
	pflag.IntVar(&b.seeds, "seeds", 5, "runs of horario on each school")
	pflag.IntVar(&b.firstSeed, "first-seed", 1, "the seed of the first run")
	pflag.IntVar(&b.workers, "workers", 2, "horario's workers, and clasp's threads")
	pflag.IntVar(&b.claspRuns, "clasp-runs", 1, "runs of clasp on each school")
	pflag.StringVar(&b.tight, "generate", "", "run 16 generated schools of this `kind`, in place of the folder's")
	pflag.IntSliceVar(&b.gaps, "gaps", nil, "add a wish for no teachers' gaps to each school, under each of these block `weights`")
	noClasp := pflag.Bool("no-clasp", false, "leave out clasp")
	chart := pflag.String("svg", "dist/bench.svg", "the `file` for the chart of score against time; empty for none")
	plotted := pflag.StringSlice("plot", nil, "`patterns` for the schools in the chart (default: all)")
	pflag.Usage = func() {
		fmt.Fprint(os.Stderr, "Usage: go run ./scripts/bench [flags] [SCHOOL...]\n\n"+
			"A SCHOOL is a file, or a pattern such as 'brazil-?' for names in the folder of schools.\n\n")
		pflag.PrintDefaults()
	}
	pflag.Parse()
	if *noClasp {
		b.claspRuns = 0
	}
	rows, err := b.runAll(*folder, pflag.Args())
	if err == nil && *chart != "" {
		err = saveChart(*chart, slices.DeleteFunc(rows, func(r row) bool { return !matches(*plotted, r.school) }))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// runAll prints each row as soon as it is measured, since the whole table may take an hour.
func (b bench) runAll(folder string, patterns []string) (rows []row, err error) {
	if b.seeds < 1 {
		return nil, errors.New("--seeds must be at least 1")
	}
	if b.scratch, err = os.MkdirTemp("", "horario-bench-"); err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()
	files, err := b.chooseSchools(folder, patterns)
	if err != nil {
		return nil, err
	}
	fmt.Print(b.heading())
	for _, file := range files {
		r, err := b.measure(file)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		fmt.Print(b.line(r))
		rows = append(rows, r)
	}
	fmt.Print(b.footing(rows))
	return rows, nil
}

func (b bench) measure(file string) (row, error) {
	r := row{school: schoolName(file)}
	for seed := b.firstSeed; seed < b.firstSeed+b.seeds; seed++ {
		result, err := b.runHorario(file, seed)
		if err != nil {
			return r, fmt.Errorf("seed %d: %w", seed, err)
		}
		r.ours = append(r.ours, result)
	}
	for range b.claspRuns {
		result, err := b.runClasp(file)
		if err != nil {
			return r, fmt.Errorf("clasp: %w", err)
		}
		r.clasp = append(r.clasp, result)
	}
	return r, contradiction(slices.Concat(r.ours, r.clasp))
}

func (b bench) chooseSchools(folder string, patterns []string) (files []string, err error) {
	if b.tight != "" {
		files, err = b.generateTight(b.tight)
	} else {
		files, err = b.findSchools(folder, patterns)
	}
	if err != nil || len(b.gaps) == 0 {
		return files, err
	}
	var wishful []string
	for _, file := range files {
		made, err := b.withGapsWish(file, b.gaps)
		if err != nil {
			return nil, err
		}
		wishful = append(wishful, made...)
	}
	return wishful, nil
}

func (b bench) findSchools(folder string, patterns []string) ([]string, error) {
	if len(patterns) == 0 {
		patterns = []string{"*"}
	}
	var files, all []string
	for _, pattern := range patterns {
		if info, err := os.Stat(pattern); err == nil && !info.IsDir() {
			files = append(files, pattern)
			continue
		}
		if all == nil {
			var err error
			if all, err = b.listSchools(folder); err != nil {
				return nil, err
			}
		}
		before := len(files)
		for _, file := range all {
			if matches([]string{pattern}, schoolName(file)) {
				files = append(files, file)
			}
		}
		if len(files) == before {
			return nil, fmt.Errorf("no school matches %q", pattern)
		}
	}
	return files, nil
}

// listSchools returns the folder's schools or, if it has none, generated ones of the paper's sizes.
func (b bench) listSchools(folder string) ([]string, error) {
	files, err := filepath.Glob(filepath.Join(folder, "*.json"))
	if err != nil || len(files) > 0 {
		return files, err
	}
	fmt.Fprintf(os.Stderr, "bench: no schools in %s, so these are generated\n", folder)
	for _, groups := range []int{6, 20, 40} {
		for _, periods := range []int{7, 9, 10} {
			file, err := b.generate("contract", groups, periods, 1)
			if err != nil {
				return nil, err
			}
			files = append(files, file)
		}
	}
	return files, nil
}

func schoolName(file string) string {
	return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
}

// matches reports whether name fits one of the patterns, or there are none.
func matches(patterns []string, name string) bool {
	return len(patterns) == 0 || slices.ContainsFunc(patterns, func(pattern string) bool {
		fits, _ := filepath.Match(pattern, name) // a malformed pattern fits nothing
		return fits
	})
}
