// Fetcompare runs horario beside fet-cl on FET's example files, and prints the comparison in docs/fet.md. Each run has
// one core, and each program judges the other's timetable. It exits with 1 if they disagree.
//
//	make compare-fet
//	make compare-fet COMPARE='--keep ../fet-results --every 3 Brazil Spain'
//
// Its arguments are regular expressions, of which a file's path must match one.
package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/pflag"
	"golang.org/x/sync/errgroup"

	"horario/internal/format/fet/fetcl"
)

type settings struct {
	horario, examples, keep  string
	patterns                 []string
	limit, fetLimit, improve time.Duration
	seed, jobs, every, skip  int
}

func main() {
	var s settings
	pflag.StringVar(&s.horario, "horario", "./horario", "the program to measure")
	pflag.StringVar(&s.examples, "examples", fetcl.Examples, "the folder of FET files")
	pflag.StringVar(&s.keep, "keep", "", "a folder in which fet-cl's results are kept, and from which they are reused")
	pflag.DurationVar(&s.limit, "time", 10*time.Second, "horario's time, by the clock; 0 runs fet-cl alone")
	pflag.DurationVar(&s.fetLimit, "fet-time", 10*time.Second, "fet-cl's processor time")
	pflag.DurationVar(&s.improve, "improve", 10*time.Second,
		"how long horario may improve its first timetable, within --time, where fet-cl has one to compare it with")
	pflag.IntVar(&s.seed, "seed", 1, "the seed of both programs, from 1")
	pflag.IntVar(&s.jobs, "jobs", 2, "how many files are run at once")
	pflag.IntVar(&s.every, "every", 1, "a sample: take one in so many of the files")
	pflag.IntVar(&s.skip, "skip", 0, "pass over so many files first, for another sample")
	pflag.Parse()
	s.patterns = pflag.Args()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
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
	if _, err := exec.LookPath("fet-cl"); err != nil {
		return err
	}
	if _, err := exec.LookPath(s.horario); err != nil && s.limit > 0 {
		return err
	}
	kept, err := openStore(s.keep)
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
			if err := r.compare(ctx, s, kept); err != nil {
				r.faults = append(r.faults, err.Error())
			}
			fmt.Fprintln(os.Stderr, r)
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	fmt.Print(totals(rows))
	for _, r := range rows {
		for _, fault := range r.faults {
			err = errors.Join(err, fmt.Errorf("%s: %s", r.name, fault))
		}
	}
	return err
}

func listFiles(s settings) (rows []*row, err error) {
	wanted, err := regexp.Compile(strings.Join(s.patterns, "|"))
	if err != nil {
		return nil, err
	}
	place := -s.skip
	err = fs.WalkDir(os.DirFS(s.examples), ".", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".fet") && wanted.MatchString(path) {
			if place >= 0 && place%max(s.every, 1) == 0 {
				rows = append(rows, &row{name: path})
			}
			place++
		}
		return err
	})
	if len(rows) == 0 {
		return nil, errors.Join(fmt.Errorf("no FET file in %s matches", s.examples), err)
	}
	return rows, err
}
