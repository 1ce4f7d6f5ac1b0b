package fet

import (
	"bytes"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"horario/internal/format/fet/fetcl"
	"horario/school"
)

var (
	seeds     = flag.Int("fet-seeds", len(kinds), "how many random files to hold against fet-cl; they take the kinds in turn")
	firstSeed = flag.Int("fet-first-seed", 0, "the first of their seeds")
	onlyMode  = flag.String("fet-mode", "", "try every kind in this mode: O, M, T, B, or D for FET 5's dialects of M")
	locks     = flag.Int("fet-locks", 1, "how many valid timetables of each file fet-cl judges, and how many invalid ones")
	onlyKind  = flag.String("fet-kind", "", "take only the seeds whose kind has this text")
)

// A drawing is a small random file, with one of the kinds and at times a few more.
type drawing struct {
	*sample
	*rand.Rand
	said []string // its activities and constraints
}

func (d *drawing) String() string {
	return fmt.Sprintf("%s %s %s, %d days\n%s", d.version, d.mode, d.behaviour, d.days, strings.Join(d.said, "\n"))
}

var (
	alternatives = regexp.MustCompile(`\{[^{}]*\}`)
	someHours    = regexp.MustCompile(`@\d+`)
)

func (d *drawing) spell(pattern string) string {
	pattern = alternatives.ReplaceAllStringFunc(pattern, func(all string) string {
		list := strings.Split(all[1:len(all)-1], "|")
		return list[d.IntN(len(list))]
	})
	return someHours.ReplaceAllStringFunc(pattern, func(mark string) string {
		count, _ := strconv.Atoi(mark[1:])
		var list []string
		for _, at := range d.Perm(d.days * d.hours)[:count*d.days/4] {
			list = append(list, fmt.Sprintf("d%d/h%d", at/d.hours+1, at%d.hours+1))
		}
		return strings.Join(list, ",")
	})
}

func (d *drawing) add(pattern string) {
	ids := pick(numbered("", d.activities), d.Perm(d.activities))
	if d.IntN(2) == 0 { // neighbours are often alike, and so may merge
		slices.Sort(ids)
	}
	pattern = strings.NewReplacer("#1", ids[0], "#2", ids[1], "#3", ids[2], "#A", strings.Join(ids[:2+d.IntN(2)], ","),
		"#B", strings.Join(ids[3:5], ",")).Replace(pattern)
	for constraint := range strings.SplitSeq(d.spell(pattern), "; ") {
		if sort, rest, found := strings.Cut(constraint, "*"); found {
			whom := d.spell(map[string]string{
				"": "{Teacher|StudentsSet|Teacher|StudentsSet|Teachers|Students}", "T": "{Teacher|Teacher|Teachers}",
				"S": "{StudentsSet|StudentsSet|Students}",
			}[sort])
			constraint = whom + rest + d.spell(map[string]string{"Teacher": " Teacher=T Teacher_Name=T", "StudentsSet": " Students={Y|A|A1}"}[whom])
		}
		constraint = strings.Replace(constraint, "~ ", d.spell("{|||95% |62.5% }"), 1)
		d.with(constraint)
		d.said = append(d.said, constraint)
	}
}

func randomSample(seed int) *drawing {
	d := &drawing{Rand: rand.New(rand.NewPCG(uint64(seed), 0))}
	kind := kinds[seed%len(kinds)]
	mode := cmp.Or(*onlyMode, string(kind[0][d.IntN(len(kind[0]))]))
	dialect := mode == "D" || mode == "M" && *onlyMode == "" && d.IntN(4) == 0
	mode = strings.Replace(mode, "D", "M", 1)
	d.sample = newSample(map[string]int{"O": 3, "M": 6, "T": 6, "B": 2}[mode], map[string]int{"O": 5, "M": 4, "T": 4, "B": 8}[mode])
	d.mode = map[string]string{"M": halves, "T": "Terms", "B": "Block_Planning"}[mode]
	if d.behaviour = d.spell("{||||Exclusive|One day exception}"); dialect {
		d.version = d.spell("5.27.3-{morocco40|algeria40|ma10}")
	}
	tags := pick([]string{"Activity_Tag=X,N2", "Activity_Tag=N1", "{Activity_Tag=N3|Activity_Tag=X,N1|Activity_Tag=X|}"}, d.Perm(3))
	for d.activities < 6 || len(d.said) < len(tags) {
		durations := [][]int{{1}, {1}, {2}, {1, 1}, {1, 1}, {1, 1, 1}, {2, 1}, {2, 2}}[d.IntN(8)]
		fields := d.spell("{Teacher=T|Teacher=T|Teacher=T|Teacher=U|Teacher=V|Teacher=T,U|} Subject={S|S|Z} " +
			tags[len(d.said)%len(tags)] + " " +
			"{Students=A|Students=A|Students=A|Students=B|Students=C|Students=A1|Students=Y|Students=A2,C|}")
		d.said = append(d.said, fmt.Sprint(d.activities+1, ": ", fields, durations))
		d.split(fields, durations...)
	}
	d.add(kind[1])
	if d.IntN(3) == 0 { // closed hours bear on most kinds
		d.add(d.spell("{" + strings.Repeat("BreakTimes Break_Time=@2|", 2) + "BreakTimes Break_Time=" +
			strings.Join(numbered("d", d.days), "/h3,") + "/h3|TeacherNotAvailableTimes Teacher=T Not_Available_Time=@3|" +
			"StudentsSetNotAvailableTimes Students=A Not_Available_Time=@3}"))
	}
	if other := kinds[d.IntN(len(kinds))]; d.IntN(2) == 0 && strings.Contains(other[0], mode) {
		d.add(other[1])
	}
	return d
}

// lockedAtRandom returns the file with each activity locked to an open time and a room of its choice, with no regard to the
// other constraints. It is nil if an activity found no place.
func (d *drawing) lockedAtRandom(f *File) (content []byte, places string) {
	locked := *d.sample
	locked.times, locked.spaces = sheet{}, sheet{}
	locked.times.Write(d.times.Bytes())
	locked.spaces.Write(d.spaces.Bytes())
	taken := make([]slots, len(f.activities))
	days := 1 + d.IntN(d.days+d.days/2) // few days bring the activities close
	for _, a := range f.activities {
		free := slices.DeleteFunc(f.allBut(nil).list(), func(at slot) bool {
			if at.hour+a.duration > d.hours || at.day >= max(days, 2) || a.pin != nil && at != *a.pin {
				return true
			}
			hours := f.span(at, a.duration)
			return hours.and(f.breaks).count() > 0 || slices.ContainsFunc(f.activities[:a.index], func(other *activity) bool {
				return clash(a, other) && hours.and(taken[other.index]).count() > 0
			})
		})
		if len(free) == 0 {
			return nil, ""
		}
		at := free[d.IntN(len(free))]
		if taken[a.index] = f.span(at, a.duration); a.pin == nil {
			locked.times.LockTime(a.id, f.days.names[at.day], f.hours.names[at.hour], false, "")
		}
		places += fmt.Sprintf(" %d:d%d/h%d", a.id, at.day+1, at.hour+1)
		if len(a.rooms) > 0 {
			room := a.rooms[d.IntN(len(a.rooms))]
			var realRooms []string
			if f.rooms[room].takes != nil {
				realRooms = strings.Split(d.spell("{P,Q|P,R|Q,R}"), ",")
			}
			locked.spaces.LockRoom(a.id, f.roomNames.names[room], realRooms...)
			places += fmt.Sprint("/", f.roomNames.names[room], realRooms)
		}
	}
	return locked.bytes(), places
}

// agree holds a timetable that fet-cl has made or accepted against our verdict and our count of soft conflicts.
func agree(t *testing.T, f *File, theirs fetcl.Result, what string) {
	t.Helper()
	report := judged(t, theirs.Locked, f.School, f)
	ours := f.SoftConflicts(report.Penalty)
	switch {
	case !report.OK() && f.LeftOut.Stricter(): // we claim no more
	case !report.OK():
		t.Errorf("we reject %s: %v", what, report.Findings[0])
	case ours > theirs.Soft+fetcl.Precision, math.Abs(ours-theirs.Soft) > fetcl.Precision && f.LeftOut.Whole():
		t.Errorf("%s has soft conflicts of %g, but by FET: %.1500s", what, ours, theirs.Conflicts)
	}
}

// What we accept, FET must accept with the same soft conflicts, or we are laxer. What FET makes or accepts, we must accept,
// or we are stricter.
func TestRandomFilesAgreeWithFET(t *testing.T) {
	tried, accepted, rejected := 0, 0, 0
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		if !strings.Contains(kinds[seed%len(kinds)][1], *onlyKind) {
			continue
		}
		tried++
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			d := randomSample(seed)
			t.Cleanup(func() {
				if t.Failed() {
					t.Log(d)
				}
			})
			good, bad := d.holdAgainstFET(t, seed)
			accepted, rejected = accepted+bit(good), rejected+bit(bad)
		})
	}
	t.Logf("of %d files, both accept a timetable of %d, and reject one of %d", tried, accepted, rejected)
	if min(accepted, rejected) < tried/3 {
		t.Error("too few of the files test anything")
	}
}

func (d *drawing) holdAgainstFET(t *testing.T, seed int) (accepted, rejected bool) {
	content := d.bytes()
	theirs := runFET(t, content, seed+1, glance)
	f, err := Read("random.fet", content, Options{})
	switch {
	case !theirs.Successful() && !theirs.TimedOut: // FET refuses some files for their form, such as two home rooms for one teacher
		t.Logf("FET refuses %.50s: %s", kinds[seed%len(kinds)][1], complaints(theirs))
		return false, false
	case errors.As(err, new(*UnsupportedError)), err != nil && !theirs.Successful():
		t.Log("we refuse:", err)
		return false, false
	case err != nil:
		t.Fatalf("FET solves what we take for a fault: %v", err)
	case theirs.Successful():
		agree(t, f, theirs, "FET's timetable")
	}
	accept := func(timetable *school.Timetable, what string) {
		var locked bytes.Buffer
		if err := f.WriteLocked(&locked, timetable); err != nil {
			t.Fatal(err)
		}
		verdict := runFET(t, locked.Bytes(), seed+1, patience/60)
		if accepted = true; !verdict.Successful() {
			t.Fatalf("FET rejects %s: %s", what, complaints(verdict))
		}
		agree(t, f, verdict, what)
	}
	type candidate struct {
		locked []byte
		what   string
		faults int
	}
	var valid, invalid []candidate
	for draws := 0; draws < 25**locks && (len(valid) < *locks || len(invalid) < 4**locks); draws++ {
		if locked, places := d.lockedAtRandom(f); locked != nil {
			if c := (candidate{locked, "the timetable" + places, len(judged(t, locked, f.School, f).Findings)}); c.faults == 0 {
				valid = append(valid, c)
			} else {
				invalid = append(invalid, c)
			}
		}
	}
	for _, c := range valid[:min(len(valid), *locks)] {
		given, _ := ReadTimetable("locked.fet", c.locked, f.School, f) // it was read before
		accept(given.Timetable, c.what)
	}
	// Those with the fewest faults are the likeliest to show a difference.
	slices.SortStableFunc(invalid, func(one, other candidate) int { return one.faults - other.faults })
	for _, c := range invalid[:min(len(invalid), *locks)] {
		if verdict := runFET(t, c.locked, seed+1, glance); verdict.Successful() {
			agree(t, f, verdict, c.what)
		}
		rejected = true
	}
	if !accepted {
		if ours := solved(t, f.School, seed); ours.Status != school.Infeasible {
			accept(ours, fmt.Sprint("our timetable ", ours.Placements))
		} else if theirs.Successful() && !f.LeftOut.Stricter() {
			t.Error("called infeasible")
		}
	}
	return accepted, rejected
}

// complaints returns fet-cl's messages, less its tips.
func complaints(result fetcl.Result) string {
	tip := regexp.MustCompile(`Optimization tip|unrecognized XML|unspecified tag|Your data contains|older file|detected as an old`)
	return strings.Join(strings.Fields(strings.Join(slices.DeleteFunc(strings.Split(result.Output, "Title: "), tip.MatchString), " ")), " ")
}
