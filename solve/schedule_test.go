package solve

import (
	"context"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"horario/instances"
	"horario/internal/model"
	"horario/internal/search/board"
)

type stepFunc func() bool

func (f stepFunc) Step(context.Context) bool { return f() }

func runTasks(ctx context.Context, workers int, tasks ...*task) error {
	b := board.New(model.Compile(instances.Example()), nil)
	return (&schedule{board: b, tasks: tasks, workers: workers}).run(ctx)
}

func TestTimeIsDealtByShares(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var steps [3]int
	counter := func(index int, share float64) *task {
		return &task{share: shares(share, share), turn: time.Second, method: stepFunc(func() bool {
			if steps[index]++; steps[0]+steps[1]+steps[2] == 500 {
				cancel()
			}
			return true
		})}
	}
	if err := runTasks(ctx, 1, counter(0, 1), counter(1, 4), counter(2, 0)); err != nil || steps != [3]int{100, 400, 0} {
		t.Errorf("steps %v, error %v", steps, err)
	}
}

func TestOnlyOneTaskUsesSATAtOnce(t *testing.T) {
	var inside, overlaps atomic.Int32
	var tasks []*task
	for range 4 {
		left := 10
		tasks = append(tasks, &task{share: shares(1, 1), usesSAT: true, method: stepFunc(func() bool {
			overlaps.Add(inside.Add(1) - 1)
			time.Sleep(200 * time.Microsecond)
			inside.Add(-1)
			left--
			return left > 0
		})})
	}
	if err := runTasks(t.Context(), 4, tasks...); err != nil || overlaps.Load() > 0 {
		t.Errorf("%d overlaps, error %v", overlaps.Load(), err)
	}
}

func TestAPanicBecomesAnError(t *testing.T) {
	endless := &task{share: shares(1, 1), method: stepFunc(func() bool { return true })}
	faulty := &task{share: shares(1, 1), method: stepFunc(func() bool { panic("out of order") })}
	if err := runTasks(t.Context(), 2, endless, faulty); err == nil || !strings.Contains(err.Error(), "out of order") {
		t.Errorf("got error %v", err)
	}
}
