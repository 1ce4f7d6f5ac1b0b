// Xhsttcompare solves the XHSTT archive's schools, and prints the comparison in docs/xhstt.md. Each result is judged
// twice: as a timetable of the school, and as a solution by the file's own constraints. It exits with 1 if the two
// disagree, or if one run has a lower cost than another has proven possible.
//
//	make compare-xhstt
//	make compare-xhstt COMPARE='--time 10s --seeds 1 ^FI- ^GR-'
//
// Its arguments are regular expressions, of which a school's name must match one.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/pflag"
)

type settings struct {
	horario, folder, scratch string
	patterns                 []string
	limit                    time.Duration
	seeds, workers           int
}

func main() {
	var s settings
	pflag.StringVar(&s.horario, "horario", "./horario", "the program to measure")
	pflag.StringVar(&s.folder, "schools", "../shared/xhstt", "the folder of archives")
	pflag.DurationVar(&s.limit, "time", 0, "the time of each run (default 1m, and 5m for the Dutch, Danish and English schools)")
	pflag.IntVar(&s.seeds, "seeds", 3, "runs on each school, with the seeds from 1")
	pflag.IntVar(&s.workers, "workers", 2, "the cores of each run")
	pflag.Parse()
	s.patterns = pflag.Args()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := s.compare(ctx, os.Stdout, os.Stderr)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "xhsttcompare:", err)
		os.Exit(1)
	}
}

// compare prints each school's row as its last run ends, and each run in the log.
func (s settings) compare(ctx context.Context, table, log io.Writer) (err error) {
	chosen, err := s.choose()
	if err != nil {
		return err
	}
	if s.scratch, err = os.MkdirTemp("", "xhsttcompare"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(s.scratch)) }()
	if _, err := io.WriteString(table, heading()); err != nil {
		return err
	}
	for _, school := range chosen {
		var runs []run
		for seed := 1; seed <= s.seeds; seed++ {
			r, err := s.run(ctx, school, seed)
			if err != nil {
				return fmt.Errorf("%s, seed %d: %w", school.file, seed, err)
			}
			_, _ = fmt.Fprintf(log, "%s, seed %d: %s in %.1f s\n", school.file, seed, r.cost, r.elapsed.Seconds()) // only progress
			runs = append(runs, r)
		}
		if err := contradiction(runs); err != nil {
			return fmt.Errorf("%s: %w", school.file, err)
		}
		if _, err := io.WriteString(table, line(school, runs)); err != nil {
			return err
		}
	}
	return nil
}

func (s settings) choose() (chosen []school, err error) {
	if s.seeds < 1 {
		return nil, errors.New("--seeds must be 1 or more")
	}
	wanted, err := regexp.Compile(strings.Join(s.patterns, "|"))
	if err != nil {
		return nil, err
	}
	for _, school := range schools {
		if s.limit > 0 {
			school.limit = s.limit
		}
		if wanted.MatchString(school.file) {
			chosen = append(chosen, school)
		}
	}
	if chosen == nil {
		return nil, fmt.Errorf("no school's name matches %s", wanted)
	}
	return chosen, nil
}
