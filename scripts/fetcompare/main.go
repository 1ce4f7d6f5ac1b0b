// Fetcompare runs horario beside fet-cl on FET's example files, and prints the comparison in docs/fet.md. Each run has
// one core, and each program judges the other's timetable. It exits with 1 if they disagree.
//
//	go run ./scripts/fetcompare
package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"regexp"
	"strings"
	"time"

	"github.com/spf13/pflag"
	"golang.org/x/sync/errgroup"

	"horario/internal/format/fet/fetcl"
)

type settings struct {
	examples, match          string
	limit, fetLimit, improve time.Duration
	seed, jobs               int
	ignoreUnsupported        bool
}

func main() {
	var s settings
	pflag.StringVar(&s.examples, "examples", fetcl.Examples, "the folder of FET files")
	pflag.StringVar(&s.match, "match", "", "only the files whose path matches this regular expression")
	pflag.DurationVar(&s.limit, "time", 10*time.Second, "horario's time to find a timetable; 0 skips horario")
	pflag.DurationVar(&s.fetLimit, "fet-time", 10*time.Second, "fet-cl's time to find a timetable; 0 skips its search")
	pflag.DurationVar(&s.improve, "improve", 2*time.Second, "horario's time to improve its first timetable")
	pflag.IntVar(&s.seed, "seed", 1, "the seed of both programs, from 1")
	pflag.IntVar(&s.jobs, "jobs", 2, "how many files are run at once")
	pflag.BoolVar(&s.ignoreUnsupported, "ignore-unsupported", false, "also run the files that horario would refuse")
	pflag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, s)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "fetcompare:", err)
		os.Exit(1)
	}
}

// run prints each file's row on standard error as it ends, and then the comparison on standard output.
func run(ctx context.Context, s settings) error {
	rows, err := listFiles(s)
	if err != nil {
		return err
	}
	fmt.Fprint(os.Stderr, heading)
	var group errgroup.Group
	group.SetLimit(max(s.jobs, 1))
	for _, r := range rows {
		group.Go(func() error {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			if err := r.compare(ctx, s); err != nil {
				r.faults = append(r.faults, err.Error())
			}
			if !r.refused {
				fmt.Fprintln(os.Stderr, r)
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	fmt.Print(totals(rows, s), "\n", featuredRows(rows))
	for _, r := range rows {
		for _, fault := range r.faults {
			err = errors.Join(err, fmt.Errorf("%s: %s", r.name, fault))
		}
	}
	return err
}

func listFiles(s settings) (rows []*row, err error) {
	wanted, err := regexp.Compile(s.match)
	if err != nil {
		return nil, err
	}
	err = fs.WalkDir(os.DirFS(s.examples), ".", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".fet") && wanted.MatchString(path) {
			rows = append(rows, &row{name: path})
		}
		return err
	})
	if len(rows) == 0 {
		return nil, errors.Join(fmt.Errorf("no FET file in %s matches", s.examples), err)
	}
	return rows, err
}
