// Package explain says why a school has no timetable, why a timetable lacks blocks, and what looks like a slip.
//
// Counting and matching come first: they take no time, and settle the pigeonhole cases on which clause learning is
// slowest. What they find, or else the whole school, is then shrunk by deletion, in the school's own facts, until
// no fact can go. docs/why-not.md describes the result.
package explain

import (
	"context"
	"fmt"
	"slices"
	"time"

	"horario/internal/model"
	"horario/school"
)

const (
	// countingWork is how many facts counting may put to the test in all: about a tenth of a second's worth, and enough
	// for dozens of findings.
	countingWork = 100_000
	// These bound the search that proves counted reasons smallest, and again that for remedies. The reasons are good
	// answers without either.
	polishEach, polishAll = 1500 * time.Millisecond, 5 * time.Second
	// mostSearched is the most reasons that a search looks for. One rule for every teacher may give dozens alike.
	mostSearched = 10
	// graceTime is how long counting and remedies may go on once the caller's time is up.
	graceTime = 250 * time.Millisecond
	// firstConflicts is gophersat's budget for each test in the first pass over a set of facts. Each later pass has
	// conflictGrowth times more, so a hard test never holds up the easy ones.
	firstConflicts = 1000
	conflictGrowth = 4
	// From repairFrom lessons on, local search is tried first: it shows that a large part is possible much sooner.
	// It gets a step for every conflictsPerRepair of gophersat's.
	repairFrom         = 30
	conflictsPerRepair = 250
)

// Shrink explains a school that is known to have no timetable. It returns all the reasons that counting finds, or else
// those that a search does, each made as small as time allows. There is always one, even if ctx has ended.
//
// leftOut has the lessons that a partial timetable lacks hours of, if there is one. Every reason lies around these, so the
// search begins there, and has a moment even if ctx has ended. They already say what does not fit, so a reason that
// could not be cut down to a readable size is then not returned.
func Shrink(ctx context.Context, p *model.Problem, leftOut ...school.Missing) []school.Reason {
	var suspects []int
	for _, missing := range leftOut {
		suspects = append(suspects, missing.Lesson-1)
	}
	if len(suspects) > 0 {
		longer, cancel := outlasting(ctx)
		defer cancel()
		ctx = longer
	}
	grace, cancel := outlasting(ctx)
	defer cancel()

	e := explainer{catalogue: newCatalogue(p), ctx: grace}
	cores := e.counted(findAll(p))
	e.ctx, e.searching = ctx, true
	if len(cores) == 0 {
		cores = e.searched(suspects)
	} else {
		e.polish(ctx, cores, e.minimise)
	}
	var reasons []school.Reason
	seen := map[string]bool{}
	e.polish(grace, cores, func(c *core) {
		if key := fmt.Sprint(c.facts); !seen[key] {
			seen[key] = true
			reasons = append(reasons, e.describe(c))
		}
	})
	return reasons
}

// outlasting returns a context that ends graceTime after another.
func outlasting(ctx context.Context) (context.Context, context.CancelFunc) {
	grace, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(graceTime, cancel) })
	return grace, func() { stop(); cancel() }
}

// polish does some work on each core in turn, so that a hard one cannot take the time of all the others.
func (e *explainer) polish(ctx context.Context, cores []*core, work func(*core)) {
	ctx, cancel := context.WithTimeout(ctx, polishAll)
	defer cancel()
	for _, c := range cores {
		own, cancel := context.WithTimeout(ctx, polishEach)
		e.ctx = own
		work(c)
		cancel()
	}
}

// A core is a set of facts that cannot hold together.
type core struct {
	facts  []fact
	needed map[fact]bool // those without which the rest can hold
	// excess and resource tell of the finding that the core came from.
	excess, resource int
}

func newCore(facts []fact) *core {
	return &core{facts: facts, needed: map[fact]bool{}, resource: nobody}
}

func (c *core) smallest() bool {
	return !slices.ContainsFunc(c.facts, func(f fact) bool { return !c.needed[f] })
}

// An explainer shrinks cores of one school.
type explainer struct {
	*catalogue
	ctx context.Context
	// Unless searching is set, only counting is used, up to countingWork.
	searching bool
	work      int
	conflicts int
}

// counted turns findings into cores, and shrinks them by counting.
func (e *explainer) counted(findings []finding) []*core {
	var cores []*core
	for _, found := range findings {
		c := newCore(e.behind(found))
		c.excess, c.resource = found.excess, found.resource
		e.deleteFacts(c)
		cores = append(cores, c)
	}
	return cores
}

// behind returns the facts that a finding may rest on.
func (e *explainer) behind(found finding) []fact {
	if found.overload {
		resource := &e.Resources[found.resource]
		own := append([]int{found.resource}, resource.Rooms...)
		closures := e.closing(nil, own...)
		return slices.DeleteFunc(e.around(found.lessons), func(f fact) bool {
			bears := f.kind == lessonHours || has(closures, f.kind, f.index) || f.kind == roomCount && slices.Contains(own, f.index) ||
				f.kind == subjectClosed && resource.Kind == model.Subject ||
				(f.kind == incompatible || f.kind == link) && resource.Kind == model.Exclusion
			return !bears
		})
	}
	lessons, resources := slices.Clone(found.lessons), []int(nil)
	for _, lesson := range found.lessons {
		resources = append(resources, e.Lessons[lesson].Uses...)
	}
	for _, resource := range sortedSet(resources) { // other lessons' fixed hours may be in the way
		lessons = append(lessons, e.fixedOn[resource]...)
	}
	return e.around(sortedSet(lessons), found.resource)
}

// searched finds cores by search. Most lie within one spot, which is quick to test, and where several can be found at
// once. Failing that, it looks ever further around the suspects, and at last shrinks the whole school.
func (e *explainer) searched(suspects []int) []*core {
	cores := e.inSpots(suspects)
	for near := suspects; len(cores) == 0 && len(near) > 0 && !e.spent(); {
		wider := reached(reached(near, e.touches), e.touchedBy)
		if len(wider) <= len(near) || len(wider) == len(e.Lessons) {
			break
		}
		if c := e.coreAmong(e.around(wider)); c != nil {
			cores = append(cores, c)
		}
		near = wider
	}
	if len(cores) > 0 {
		return cores
	}
	whole := newCore(e.around(upTo(len(e.Lessons)), upTo(len(e.Resources))...))
	if e.minimise(whole); len(suspects) > 0 && !whole.smallest() && len(lessonsIn(whole.facts)) > mostListed {
		return nil
	}
	return []*core{whole}
}

// inSpots returns the cores of the spots that have a suspect, or of all if there is none. Once it has one, it looks
// for others no longer than polishAll.
func (e *explainer) inSpots(suspects []int) (cores []*core) {
	var enough time.Time
	blamed := map[int]bool{}
	for _, at := range e.spots() {
		if e.spent() || len(cores) == mostSearched || len(cores) > 0 && time.Now().After(enough) {
			break
		}
		if len(suspects) > 0 && !slices.ContainsFunc(at.lessons, func(lesson int) bool { return slices.Contains(suspects, lesson) }) {
			continue
		}
		lessons := slices.DeleteFunc(slices.Clone(at.lessons), func(lesson int) bool { return blamed[lesson] })
		if c := e.coreAmong(e.around(lessons, at.resource)); c != nil {
			for _, lesson := range lessonsIn(c.facts) {
				blamed[lesson] = true
			}
			if cores = append(cores, c); len(cores) == 1 {
				enough = time.Now().Add(polishAll)
			}
		}
	}
	return cores
}

// coreAmong returns the core of some facts, or nil unless they are soon shown impossible.
func (e *explainer) coreAmong(facts []fact) *core {
	if e.conflicts = firstConflicts; e.test(e.stateAll(facts)) != impossible {
		return nil
	}
	c := newCore(facts)
	e.minimise(c)
	return c
}

// reached returns, in rising order, all that is listed for any of some indexes.
func reached(from []int, lists [][]int) []int {
	var all []int
	for _, index := range from {
		all = append(all, lists[index]...)
	}
	return sortedSet(all)
}

func upTo(count int) []int {
	indexes := make([]int, count)
	for i := range indexes {
		indexes[i] = i
	}
	return indexes
}
