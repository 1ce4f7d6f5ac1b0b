package xhstt

import (
	"bytes"
	"flag"
	"fmt"
	"slices"
	"testing"
	"time"

	"horario/internal/testing/tiny"
	"horario/school"
	"horario/verify"
)

var toys = flag.Int("toys", 2500, "how many random instances TestTranslationIsExact draws")

func TestTranslationIsExact(t *testing.T) {
	seen := map[string]int{}
	for seed := range *toys {
		y := newToy(seed)
		archive, _, err := Read("toy.xml", []byte(y.xml.String()), Options{IgnoreUnsupported: true})
		if err == nil {
			err = y.check(archive, seen)
		}
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, &y.xml)
		}
	}
	t.Log(seen)
	for _, feature := range []string{
		"merged", "twins", "dropped", "in parts", "longest", "trimmed", "optional", "takes", "per session", "windows", "square", "links",
	} {
		if seen[feature] == 0 || seen["solved"] < *toys/5 {
			t.Errorf("too few toys test %q", feature)
		}
	}
}

// check holds what the archive claims of its school against the toy's own costs. It counts what exact schools had.
func (y *toy) check(archive *Archive, seen map[string]int) error {
	in := archive.instance
	if err := y.checkJudge(in); err != nil {
		return err
	}
	anyEvent := func(has func(*event) bool) bool { return slices.ContainsFunc(in.events.list, has) }
	want, least, known := y.best(!anyEvent(func(e *event) bool { return e.overnight }))
	if !known {
		return nil
	}
	best, feasible := tiny.Best(archive.School)
	stricter, laxer := anyEvent(func(e *event) bool { return e.losesCuts() || e.losesRoles }), archive.LeftOut.Laxer()
	if !stricter && want != nil {
		report := verify.Check(archive.School, in.timetableOf(y.pieces(in, want), archive.School))
		if !feasible || best.Penalty > least || !report.OK() || report.Penalty > least {
			return fmt.Errorf("%v costs %d, but the school has %d, %v, and says %v", want, least, best.Penalty, feasible, report)
		}
	}
	if laxer || !feasible {
		return nil
	}
	for placed := range tiny.All(archive.School) {
		for timetable := range placed.RoomChoices() {
			s, err := y.solutionOf(archive, timetable)
			if hard, soft := y.cost(s); err != nil || hard > 0 || soft != timetable.Penalty {
				return fmt.Errorf("%v has a penalty of %d, but costs %d and %d (%w)", s, timetable.Penalty, hard, soft, err)
			}
		}
	}
	for feature, has := range map[string]bool{
		"solved":      true,
		"merged":      anyEvent(func(e *event) bool { return len(e.lesson.events) > 1 }),
		"in parts":    anyEvent(func(e *event) bool { return e.way == byParts }),
		"longest":     anyEvent(func(e *event) bool { return e.way == byLongest }),
		"trimmed":     anyEvent(func(e *event) bool { return e.doubles != nil }),
		"optional":    anyEvent(func(e *event) bool { return e.lesson.RoomOptional }),
		"takes":       anyEvent(func(e *event) bool { return len(e.choices) > 1 }),
		"per session": anyEvent(func(e *event) bool { return e.lesson.RoomPerSession }),
		"twins":       slices.ContainsFunc(in.resources.list, func(r *resource) bool { return r.twin != nil }),
		"dropped":     slices.ContainsFunc(in.resources.list, func(r *resource) bool { return r.needless }),
		"square":      slices.ContainsFunc(archive.School.Rules, func(r school.Rule) bool { return r.Cost == school.Square }),
		"windows":     len(archive.School.Windows) > 0,
		"links":       len(archive.School.Links) > 0,
	} {
		if has && !stricter {
			seen[feature]++
		}
	}
	return checkRoundTrip(archive, best)
}

// checkJudge holds the judge against the toy's own costs, on a solution that is drawn at random.
func (y *toy) checkJudge(in *instance) error {
	var s solution
	for _, e := range y.events {
		cuts := y.cuts(e, e.hours, 0, true)
		if len(cuts) == 0 {
			return nil
		}
		meets := cuts[y.IntN(len(cuts))]
		for place := range len(meets) * e.roles {
			meets[place/e.roles].rooms[place%e.roles] = []int{0, firstRoom, firstRoom + 1, firstRoom + 2}[y.IntN(4)]
		}
		s = append(s, meets)
	}
	hard, soft := 0, 0
	for _, cost := range y.costs {
		moreHard, moreSoft := cost(s)
		hard, soft = hard+moreHard, soft+moreSoft
	}
	v := in.judge(y.pieces(in, s), in.constraints)
	if (len(v.Faults)+len(v.Waived) > 0) != (hard > 0) || v.HardCost != hard || v.Cost != soft {
		return fmt.Errorf("%v costs %d and %d, but is judged %+v", s, hard, soft, v)
	}
	return nil
}

func (y *toy) pieces(in *instance, s solution) map[*event][]piece {
	pieces := map[*event][]piece{}
	for i, e := range in.events.list {
		for _, m := range s[i] {
			p := piece{start: in.times.list[m.start], length: m.length, assigned: map[*need]*resource{}}
			for role, room := range m.rooms {
				if room > 0 {
					p.assigned[e.needFor(fmt.Sprint(role))] = in.resources.list[room]
				}
			}
			pieces[e] = append(pieces[e], p)
		}
	}
	return pieces
}

func (y *toy) solutionOf(archive *Archive, timetable tiny.Timetable) (solution, error) {
	in := archive.instance
	pieces, err := archive.piecesOf(&school.Timetable{Placements: timetable.Placements()})
	s := make(solution, len(y.events))
	for i, e := range in.events.list {
		for _, p := range pieces[e] {
			m := meet{start: p.start.index, length: p.length}
			for role := range y.events[i].roles {
				m.rooms[role] = max(slices.Index(in.resources.list, p.assigned[e.needFor(fmt.Sprint(role))]), 0)
			}
			s[i] = append(s[i], m)
		}
		slices.SortFunc(s[i], func(a, b meet) int { return a.start - b.start })
	}
	return s, err
}

func checkRoundTrip(archive *Archive, best tiny.Timetable) error {
	var written bytes.Buffer
	if err := archive.Write(&written, &school.Timetable{Placements: best.Placements()}, time.Time{}); err != nil {
		return err
	}
	read, _, err := ReadSolution("out.xml", written.Bytes(), archive.School, archive, "")
	if err != nil {
		return err
	}
	if report := verify.Check(archive.School, read.Timetable); !report.OK() || read.Verdict.Faults != nil ||
		read.Verdict.Cost != best.Penalty || report.Penalty != best.Penalty {
		return fmt.Errorf("read back as %+v, %v\n%s", report, read.Verdict, &written)
	}
	return nil
}
