package report

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	ics "github.com/arran4/golang-ical"

	"horario/internal/report/reporttest"
	"horario/school"
)

func TestARevisedCalendarReplacesTheEarlierOne(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	o := springTerm("6A")
	o.Earlier = string(render(t, Calendar, s, timetable, o))
	revisions := map[string]int{}
	revision := func(event *ics.VEvent) int {
		number, err := strconv.Atoi(event.GetProperty(ics.ComponentPropertySequence).Value)
		must(t, err)
		return number
	}
	for _, event := range parseCalendar(t, []byte(o.Earlier)).Events() {
		revisions[event.Id()] = revision(event)
	}
	timetable.Placements = slices.DeleteFunc(timetable.Placements, func(p school.Placement) bool { return p.Subject == "Deporte" })
	var cancelled []string
	events := parseCalendar(t, render(t, Calendar, s, timetable, o)).Events()
	for _, event := range events {
		if earlier, known := revisions[event.Id()]; !known || revision(event) <= earlier {
			t.Errorf("revision %d follows %d", revision(event), earlier)
		}
		if status := event.GetProperty(ics.ComponentPropertyStatus); status != nil && status.Value == "CANCELLED" {
			cancelled = append(cancelled, event.GetProperty(ics.ComponentPropertySummary).Value)
		}
	}
	if len(events) != len(revisions) || !slices.Equal(cancelled, []string{"Deporte"}) {
		t.Errorf("%d events follow %d, and %q are cancelled", len(events), len(revisions), cancelled)
	}
	o.For = []string{"6B"}
	if strings.Contains(string(render(t, Calendar, s, timetable, o)), "CANCELLED") {
		t.Error("another group's events are cancelled")
	}
}

func TestRevisionsRiseWithNoEarlierFile(t *testing.T) {
	now := time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)
	if first, second := nextRevision(now, nil), nextRevision(now.Add(time.Second), nil); second <= first {
		t.Errorf("%d follows %d", second, first)
	}
}
