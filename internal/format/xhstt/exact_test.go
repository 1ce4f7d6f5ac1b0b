package xhstt

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

// A toy is a random instance with its cost function, written straight from the format's definitions.
type toy struct {
	*rand.Rand
	periods int // on each of two days
	hours   []int
	uses    [][]int // by event: its resources
	fixed   []int   // by event: its time, or -1
	xml     strings.Builder
	costs   []func(solution) (hard, soft int)
}

type (
	meet     struct{ start, length int }
	solution [][]meet // by event
)

const toyDays = 2

var toyTypes = []string{"Class", "Class", "Teacher", "Teacher", "Room"}

func newToy(seed int) *toy {
	y := &toy{Rand: rand.New(rand.NewPCG(uint64(seed), 7))}
	y.periods = 2 + y.IntN(2)
	y.write(`<HighSchoolTimetableArchive><Instances><Instance Id="toy"><Times><TimeGroups><Day Id="d0"/><Day Id="d1"/></TimeGroups>`)
	for time := range y.times() {
		y.write(`<Time Id="t%d"><Day Reference="d%d"/></Time>`, time, time/y.periods)
	}
	y.write(`</Times><Resources><ResourceTypes><ResourceType Id="Class"/><ResourceType Id="Teacher"/><ResourceType Id="Room"/>`)
	y.write(`</ResourceTypes>`)
	for r, kind := range toyTypes {
		y.write(`<Resource Id="r%d"><ResourceType Reference="%s"/></Resource>`, r, kind)
	}
	y.write(`</Resources><Events><EventGroups><EventGroup Id="g0"/><EventGroup Id="g1"/><EventGroup Id="g2"/></EventGroups>`)
	for e := range 2 {
		y.hours, y.fixed = append(y.hours, 1+y.IntN(4-e)), append(y.fixed, -1)
		y.uses = append(y.uses, []int{y.IntN(2), 2 + y.IntN(3)}[y.IntN(5)/4:])
		y.write(`<Event Id="e%d"><Duration>%d</Duration>`, e, y.hours[e])
		if start := y.IntN(y.times()); y.IntN(10) == 0 && start%y.periods+y.hours[e] <= y.periods {
			y.fixed[e] = start
			y.write(`<Time Reference="t%d"/>`, start)
		}
		y.write(`%s<EventGroups><EventGroup Reference="g%d"/><EventGroup Reference="g2"/></EventGroups></Event>`,
			references("Resource", "r", y.uses[e]...), e)
	}
	y.write(`</Events><Constraints>`)
	y.add("AssignTime", true, references("EventGroup", "g", 2), "", func(solution) int { return 0 })
	y.add("AvoidClashes", true, references("Resource", "r", 0, 1, 2, 3, 4), "", y.clashes)
	if y.IntN(3) > 0 {
		y.addSpread(true, y.IntN(2), span{0, 1})
	}
	for range 1 + y.IntN(4) {
		if y.IntN(3) == 0 {
			y.addForResource(y.IntN(2) == 0, y.uses[y.IntN(2)][0])
		} else {
			y.addForEvent(y.IntN(3) > 0, y.IntN(2))
		}
	}
	y.write(`</Constraints></Instance></Instances></HighSchoolTimetableArchive>`)
	return y
}

func (y *toy) times() int { return toyDays * y.periods }

func (y *toy) write(format string, args ...any) { fmt.Fprintf(&y.xml, format+"\n", args...) }

func references(kind, letter string, numbers ...int) string {
	text := ""
	for _, number := range numbers {
		text += fmt.Sprintf(`<%s Reference="%s%d"/>`, kind, letter, number)
	}
	return "<" + kind + "s>" + text + "</" + kind + "s>"
}

func (s span) tags(suffix string) string {
	return fmt.Sprintf("<Minimum%[1]s>%[2]d</Minimum%[1]s><Maximum%[1]s>%[3]d</Maximum%[1]s>", suffix, s.least, s.most)
}

func (y *toy) span(least int) span {
	least += y.IntN(5) / 2
	return span{least, least + y.IntN(3)}
}

func (y *toy) someTimes(inFour int) (times []int) {
	for time := range y.times() {
		if y.IntN(4) < inFour {
			times = append(times, time)
		}
	}
	return times
}

func (y *toy) add(kind string, hard bool, points, parts string, deviation func(solution) int) {
	weight := 1 + y.IntN(3)
	y.write(`<%[1]sConstraint Id="c"><Required>%[2]v</Required><Weight>%[3]d</Weight><CostFunction>Linear</CostFunction>`+
		`<AppliesTo>%[4]s</AppliesTo>%[5]s</%[1]sConstraint>`, kind, hard, weight, points, parts)
	y.costs = append(y.costs, func(s solution) (int, int) {
		if hard {
			return deviation(s), 0
		}
		return 0, weight * deviation(s)
	})
}

func countMeets(meets []meet, wanted func(meet) bool) (count int) {
	for _, m := range meets {
		if wanted(m) {
			count++
		}
	}
	return count
}

func running(meets []meet, time int) int {
	return countMeets(meets, func(m meet) bool { return m.start <= time && time < m.start+m.length })
}

func (y *toy) attends(s solution, resource, time int) (count int) {
	for e, uses := range y.uses {
		if slices.Contains(uses, resource) {
			count += running(s[e], time)
		}
	}
	return count
}

func (y *toy) clashes(s solution) (count int) {
	for r := range toyTypes {
		for time := range y.times() {
			count += max(y.attends(s, r, time)-1, 0)
		}
	}
	return count
}

// addSpread is for the group of one event (0 or 1) or of both (2).
func (y *toy) addSpread(hard bool, group int, limits span) {
	days := fmt.Sprintf(`<TimeGroups><TimeGroup Reference="d0">%[1]s</TimeGroup><TimeGroup Reference="d1">%[1]s</TimeGroup></TimeGroups>`,
		limits.tags(""))
	y.add("SpreadEvents", hard, references("EventGroup", "g", group), days, func(s solution) (sum int) {
		meets := [][]meet{s[0], s[1], slices.Concat(s...)}[group]
		for day := range toyDays {
			sum += limits.deviation(countMeets(meets, func(m meet) bool { return m.start/y.periods == day }))
		}
		return sum
	})
}

func (y *toy) addForEvent(hard bool, e int) {
	point, length := references("Event", "e", e), 1+y.IntN(3)
	duration := fmt.Sprintf("<Duration>%d</Duration>", length)
	switch y.IntN(9) {
	case 0, 1, 2:
		lengths, amount := span{1 + y.IntN(4)/3, 1 + y.IntN(3)}, y.span(1)
		y.add("SplitEvents", hard, point, lengths.tags("Duration")+amount.tags("Amount"), func(s solution) int {
			return amount.deviation(len(s[e])) + countMeets(s[e], func(m meet) bool { return lengths.deviation(m.length) > 0 })
		})
	case 3, 4:
		limits := y.span(0)
		y.add("DistributeSplitEvents", hard, point, duration+limits.tags(""), func(s solution) int {
			return limits.deviation(countMeets(s[e], func(m meet) bool { return m.length == length }))
		})
	case 5, 6:
		preferred := y.someTimes(3)
		if y.IntN(2) == 0 {
			duration = ""
		}
		y.add("PreferTimes", hard, point, references("Time", "t", preferred...)+duration, func(s solution) (sum int) {
			for _, m := range s[e] {
				if y.fixed[e] < 0 && (duration == "" || m.length == length) && !slices.Contains(preferred, m.start) {
					sum += m.length
				}
			}
			return sum
		})
	case 7:
		y.addSpread(hard, y.IntN(3), span{y.IntN(2), 1 + y.IntN(2)})
	default:
		y.add("LinkEvents", hard, references("EventGroup", "g", 2), "", func(s solution) (sum int) {
			for time := range y.times() {
				sum += min(running(s[0], time), 1) ^ min(running(s[1], time), 1)
			}
			return sum
		})
	}
}

func (y *toy) addForResource(hard bool, r int) {
	point, limits := references("Resource", "r", r), y.span(0)
	days := references("TimeGroup", "d", 0, 1) + limits.tags("")
	overDays := func(s solution, value func(busy []int) int) (sum int) {
		for day := range toyDays {
			var busy []int
			for time := day * y.periods; time < (day+1)*y.periods; time++ {
				if y.attends(s, r, time) > 0 {
					busy = append(busy, time)
				}
			}
			if len(busy) > 0 {
				sum += value(busy)
			}
		}
		return sum
	}
	switch y.IntN(4) {
	case 0:
		away := y.someTimes(1)
		y.add("AvoidUnavailableTimes", hard, point, references("Time", "t", away...), func(s solution) (sum int) {
			for _, time := range away {
				sum += min(y.attends(s, r, time), 1)
			}
			return sum
		})
		fallthrough // the two together are a trap
	case 1:
		y.add("LimitIdleTimes", y.IntN(2) == 0, point, days, func(s solution) int {
			return limits.deviation(overDays(s, func(busy []int) int { return busy[len(busy)-1] - busy[0] + 1 - len(busy) }))
		})
	case 2:
		y.add("ClusterBusyTimes", hard, point, days, func(s solution) int {
			return limits.deviation(overDays(s, func([]int) int { return 1 }))
		})
	default:
		y.add("LimitBusyTimes", hard, point, days, func(s solution) int {
			return overDays(s, func(busy []int) int { return limits.deviation(len(busy)) })
		})
	}
}

func (y *toy) cost(s solution) (hard, soft int) {
	for _, cost := range y.costs {
		moreHard, moreSoft := cost(s)
		if hard, soft = hard+moreHard, soft+moreSoft; hard > 0 {
			break
		}
	}
	return hard, soft
}

// cuts returns every way to cut and place an event's hours, from a time on.
func (y *toy) cuts(e, hours, from int, overnight bool) (all [][]meet) {
	if y.fixed[e] >= 0 {
		return [][]meet{{{y.fixed[e], hours}}}
	}
	if hours == 0 {
		return [][]meet{nil}
	}
	for start := from; start < y.times(); start++ {
		for length := 1; length <= hours && start+length <= y.times() && (overnight || start%y.periods+length <= y.periods); length++ {
			for _, rest := range y.cuts(e, hours-length, start+length, overnight) {
				all = append(all, append([]meet{{start, length}}, rest...))
			}
		}
	}
	return all
}

func (y *toy) leastCost(overnight bool) (least int, feasible bool) {
	seconds := y.cuts(1, y.hours[1], 0, overnight)
	for _, first := range y.cuts(0, y.hours[0], 0, overnight) {
		for _, second := range seconds {
			if hard, soft := y.cost(solution{first, second}); hard == 0 && (!feasible || soft < least) {
				least, feasible = soft, true
			}
		}
	}
	return least, feasible
}

func TestTranslationIsExact(t *testing.T) {
	const toys = 3000
	translated, solved := 0, 0
	for seed := range toys {
		y := newToy(seed)
		archive, notes, err := Read("toy.xml", []byte(y.xml.String()), Options{IgnoreUnsupported: true})
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, &y.xml)
		}
		y.checkJudge(t, archive)
		if archive.LeftOut.Laxer() {
			continue
		}
		translated++
		want, wantFeasible := y.leastCost(!strings.Contains(fmt.Sprint(notes), "next day"))
		best, feasible := tiny.Best(archive.School)
		if feasible != wantFeasible || best.Penalty != want {
			t.Fatalf("seed %d: the school gives %d, %v, and the instance %d, %v\n%s", seed, best.Penalty, feasible, want, wantFeasible, &y.xml)
		}
		for timetable := range tiny.All(archive.School) {
			if hard, soft := y.cost(y.cut(archive, timetable)); hard > 0 || soft != timetable.Penalty {
				t.Fatalf("seed %d: a penalty of %d costs %d and %d\n%s", seed, timetable.Penalty, hard, soft, &y.xml)
			}
		}
		if feasible {
			solved++
			checkRoundTrip(t, archive, best)
		}
	}
	if t.Logf("%d translated, %d solved", translated, solved); solved < toys/5 {
		t.Error("too few toys test anything")
	}
}

// checkJudge holds the judge against the toy's own costs, on solutions that are cut at random.
func (y *toy) checkJudge(t *testing.T, archive *Archive) {
	t.Helper()
	in := archive.instance
	s, pieces := make(solution, len(y.hours)), map[*event][]piece{}
	for i, e := range in.events.list {
		cuts := y.cuts(i, y.hours[i], 0, true)
		s[i] = cuts[y.IntN(len(cuts))]
		for _, m := range s[i] {
			pieces[e] = append(pieces[e], piece{start: in.times.list[m.start], length: m.length})
		}
	}
	hard, soft := y.cost(s)
	if v := in.judge(pieces, in.constraints); (len(v.Faults)+len(v.Waived) > 0) != (hard > 0) || hard == 0 && v.Cost != soft {
		t.Fatalf("%v costs %d and %d, but is judged %+v\n%s", s, hard, soft, v, &y.xml)
	}
}

func (y *toy) cut(archive *Archive, timetable tiny.Timetable) solution {
	s := make(solution, len(y.hours))
	pieces, _ := archive.piecesOf(&school.Timetable{Placements: timetable.Placements()})
	for i, e := range archive.instance.events.list {
		for _, p := range pieces[e] {
			s[i] = append(s[i], meet{p.start.index, p.length})
		}
	}
	return s
}

func checkRoundTrip(t *testing.T, archive *Archive, best tiny.Timetable) {
	t.Helper()
	var written bytes.Buffer
	if err := archive.Write(&written, &school.Timetable{Placements: best.Placements()}, time.Time{}); err != nil {
		t.Fatal(err)
	}
	read, _, err := ReadSolution("out.xml", written.Bytes(), archive.School, archive, "")
	if err != nil {
		t.Fatal(err)
	}
	if report := verify.Check(archive.School, read.Timetable); !report.OK() || read.Verdict.Faults != nil ||
		read.Verdict.Cost != best.Penalty || report.Penalty != best.Penalty {
		t.Fatalf("read back as %+v, %v\n%s", report, read.Verdict, &written)
	}
}
