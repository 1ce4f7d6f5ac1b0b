package report

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	ics "github.com/arran4/golang-ical"
	"github.com/teambition/rrule-go"

	"horario/internal/report/layout"
	"horario/internal/report/reporttest"
	"horario/school"
)

// Madrid's clocks go forward on Sunday 28 March 2027.
func springTerm(name string) Options {
	return Options{For: []string{name}, Bells: sampleBells, Term: "2027-03-16..2027-04-05", Zone: "Europe/Madrid"}
}

// parseCalendar checks the form of the lines (RFC 5545, 3.1), and reads them with a parser that is not ours.
func parseCalendar(t *testing.T, data []byte) *ics.Calendar {
	t.Helper()
	for line := range strings.Lines(string(data)) {
		if content, ended := strings.CutSuffix(line, "\r\n"); !ended || len(content) > 75 || !utf8.ValidString(content) {
			t.Errorf("an illegal line: %q", line)
		}
	}
	parsed, err := ics.ParseCalendar(bytes.NewReader(data))
	must(t, err)
	return parsed
}

// occurrences expands each event's rule, and gives the starts in UTC.
func occurrences(t *testing.T, data []byte) []string {
	t.Helper()
	var all []string
	for _, event := range parseCalendar(t, data).Events() {
		var rules []string
		for _, p := range event.Properties {
			if slices.Contains([]string{"DTSTART", "RRULE", "EXDATE"}, p.IANAToken) {
				name := strings.Join(append([]string{p.IANAToken}, p.ICalParameters["TZID"]...), ";TZID=")
				rules = append(rules, name+":"+p.Value)
			}
		}
		set, err := rrule.StrSliceToRRuleSet(rules)
		must(t, err)
		start, err := event.GetStartAt()
		must(t, err)
		end, err := event.GetEndAt()
		must(t, err)
		for _, at := range set.All() {
			all = append(all, at.UTC().Format("01-02 15:04 ")+end.Sub(start).String()+" "+event.GetProperty(ics.ComponentPropertySummary).Value)
		}
	}
	slices.Sort(all)
	return all
}

func TestCalendarKeepsItsHourWhenTheClocksChange(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	o := springTerm("6A")
	o.Holidays = "2027-03-23..2027-03-24,2027-03-31"
	data := render(t, Calendar, s, timetable, o)
	want := []string{
		"03-16 06:00 50m0s Matemáticas", "03-16 06:50 50m0s Física", "03-16 08:00 50m0s Física", "03-17 06:00 1h40m0s Deporte",
		"03-22 06:00 1h40m0s Matemáticas", "03-29 05:00 1h40m0s Matemáticas",
		"03-30 05:00 50m0s Matemáticas", "03-30 05:50 50m0s Física", "03-30 07:00 50m0s Física", "04-05 05:00 1h40m0s Matemáticas",
	}
	if got := occurrences(t, data); !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
	if events := len(parseCalendar(t, data).Events()); events != 5 {
		t.Errorf("%d events for 5 runs", events)
	}
	reporttest.Contains(t, string(data), "VERSION:2.0\r\nPRODID:", "BEGIN:VTIMEZONE\r\nTZID:Europe/Madrid\r\n",
		"BEGIN:DAYLIGHT\r\nDTSTART:20260329T020000\r\nRRULE:FREQ=YEARLY;BYMONTH=3;BYDAY=-1SU\r\nTZOFFSETFROM:+0100\r\nTZOFFSETTO:+0200\r\n",
		"RRULE:FREQ=WEEKLY;UNTIL=20270405T215959Z\r\n", "LOCATION:Laboratorio\r\n", `Teacher: Núñez\, Ana`)
}

func TestCalendarWithNoZoneFloats(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	o := springTerm("Núñez, Ana")
	o.Zone = ""
	data := render(t, Calendar, s, timetable, o)
	reporttest.Contains(t, string(data), "DTSTART:20270322T070000\r\n", "UNTIL=20270405T235959\r\n", "SUMMARY:Matemáticas · 6B\r\n")
	if bytes.Contains(data, []byte("TZID")) {
		t.Error("a zone was made up")
	}
}

func TestCalendarUIDsOutlastAMove(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	uids := func(name string) []string {
		var all []string
		for _, event := range parseCalendar(t, render(t, Calendar, s, timetable, springTerm(name))).Events() {
			stamp, err := event.GetDtStampTime()
			if err != nil || stamp.Location() != time.UTC {
				t.Errorf("DTSTAMP is %v, %v", stamp, err)
			}
			all = append(all, event.Id())
		}
		return slices.Sorted(slices.Values(all))
	}
	before := uids("6A")
	timetable.Placements[2].Period = 4
	if after := uids("6A"); !slices.Equal(before, after) {
		t.Errorf("%q became %q", before, after)
	}
	both := slices.Sorted(slices.Values(append(before, uids("Peña")...)))
	if count := len(both); len(slices.Compact(both)) != count {
		t.Error("two events share a UID")
	}
}

func TestCalendarKeepsNamesAsText(t *testing.T) {
	for name, want := range map[string]string{
		`a;b,c\n`: `a;b,c\n`, "<b>R&D</b>": "<b>R&D</b>", "x\r\nEND:VEVENT": "x␍␊END:VEVENT",
		strings.Repeat("ñ😀", 50): strings.Repeat("ñ😀", 50),
	} {
		s, timetable := schoolNamed(name, "b")
		o := springTerm("group:" + name)
		o.Weekdays = "mon,tue"
		event := parseCalendar(t, render(t, Calendar, s, timetable, o)).Events()[0]
		if got := event.GetProperty(ics.ComponentPropertySummary).Value; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWeekdaysByName(t *testing.T) {
	for names, want := range map[string][]time.Weekday{
		"Mon,Tue,Thu": {1, 2, 4}, "Lun.,MIÉ,sábado": {1, 3, 6}, "L,M,X,J,V": {1, 2, 3, 4, 5}, "Mo,Di,Do": {1, 2, 4},
		"Segunda-feira,Terça": {1, 2}, "Sunday,Monday": {0, 1}, "Day 1,Day 2": nil, "Mon,Monday": nil, "1,2": nil,
	} {
		if got := layout.RecogniseWeekdays(strings.Split(names, ",")); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", names, got, want)
		}
	}
}

func TestBadCalendarOptions(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	for want, spoil := range map[string]func(*Options){
		"--for: a calendar is for one":       func(o *Options) { o.For = nil },
		"--bells: a calendar needs":          func(o *Options) { o.Bells = "" },
		"4 in all, not 1":                    func(o *Options) { o.Bells = "7:00-8:00" },
		"write 1 p.m. as 13:00":              func(o *Options) { o.Bells = "12:10-1:00" },
		`"7:30-9:00" starts before`:          func(o *Options) { o.Bells = "7:00-8:00,7:30-9:00" },
		`"7:00-7:60" is not a period's`:      func(o *Options) { o.Bells = "7:00-7:60" },
		"--term: a calendar needs":           func(o *Options) { o.Term = "2027-01-01" },
		`"01/02/2027" is not a date`:         func(o *Options) { o.Term = "01/02/2027..2027-06-01" },
		`"2027-02-30" is not a date`:         func(o *Options) { o.Term = "2027-02-30..2027-06-01" },
		"ends before it starts":              func(o *Options) { o.Term = "2027-06-01..2027-01-01" },
		"past the limit of 731 days":         func(o *Options) { o.Term = "2027-01-01..2072-06-01" },
		`"2026-03-23" lies outside the term`: func(o *Options) { o.Holidays = "2026-03-23" },
		`--zone: "Bogotá" is not`:            func(o *Options) { o.Zone = "Bogotá" },
		`--zone: "Local" is not`:             func(o *Options) { o.Zone = "Local" },
		"3 in all, not 2":                    func(o *Options) { o.Weekdays = "mon,tue" },
		"cannot tell which days":             func(o *Options) { o.Weekdays = "a,b,c" },
	} {
		o := springTerm("6A")
		spoil(&o)
		reporttest.Refused(t, o.CheckCalendar(s), want)
	}
	o := springTerm("6A")
	o.Term = "2027-03-18..2027-03-21"
	reporttest.Refused(t, Calendar(io.Discard, s, timetable, o), "6A has no lesson within the term")
}

func FuzzCalendarOptions(f *testing.F) {
	s, timetable := reporttest.Sample(f)
	f.Add(sampleBells, "2027-03-16..2027-04-05", "2027-3-23", "lun,mar,mié")
	f.Add("7h00–7h50;8.00-8.50;9:00-9:50;23:00-23:59", "9999-12-01..9999-12-31", "", "")
	f.Fuzz(func(t *testing.T, bells, term, holidays, weekdays string) {
		o := Options{For: []string{"6A"}, Language: school.Spanish, Bells: bells, Term: term, Holidays: holidays, Weekdays: weekdays}
		var out bytes.Buffer
		if Calendar(&out, s, timetable, o) == nil && len(parseCalendar(t, out.Bytes()).Events()) == 0 {
			t.Error("a calendar with no event")
		}
	})
}
