package report

import (
	"strings"
	"testing"
	"time"

	ics "github.com/arran4/golang-ical"
	"github.com/teambition/rrule-go"

	"horario/internal/report/reporttest"
)

// TestZonesGiveTheTrueOffsets expands each definition as RFC 5545 (3.6.5) says, with a library that is not ours.
func TestZonesGiveTheTrueOffsets(t *testing.T) {
	s, timetable := reporttest.Sample(t)
	for name, want := range map[string]string{
		"Europe/Madrid": "BYMONTH=10;BYDAY=-1SU", "America/New_York": "BYMONTH=3;BYDAY=2SU", "Europe/Dublin": "BYMONTH=3;BYDAY=-1SU",
		"Australia/Lord_Howe": "BYMONTH=4;BYDAY=1SU", "America/Santiago": "BYMONTH=9;BYDAY=SU;BYMONTHDAY=2,3,4,5,6,7,8",
		"Asia/Jerusalem": "BYMONTH=3;BYDAY=FR;BYMONTHDAY=23,24,25,26,27,28,29",
		"America/Bogota": "", "Asia/Kathmandu": "", "Africa/Casablanca": "", "Africa/Cairo": "", "UTC": "",
	} {
		o := springTerm("6A")
		o.Zone, o.Term = name, "2027-01-01..2028-12-31"
		data := render(t, Calendar, s, timetable, o)
		if text := string(data); strings.Contains(text, "FREQ=YEARLY;"+want) != (want != "") {
			t.Errorf("%s: want the rule %q in\n%.600s", name, want, text)
		}
		offsets := onsets(t, parseCalendar(t, data).Timezones()[0])
		zone, err := time.LoadLocation(name)
		must(t, err)
		for moment := time.Date(2027, 1, 1, 0, 0, 0, 0, zone); moment.Year() < 2029; moment = moment.Add(time.Hour) {
			var latest time.Time
			for onset := range offsets {
				if !onset.After(moment) && onset.After(latest) {
					latest = onset
				}
			}
			if offsets[latest] != moment.Format("-0700") {
				t.Fatalf("%s has the offset %q at %v", name, offsets[latest], moment)
			}
		}
	}
}

// onsets returns each offset by the moment at which it begins.
func onsets(t *testing.T, zone *ics.VTimezone) map[time.Time]string {
	offsets := map[time.Time]string{}
	for _, observance := range zone.SubComponents() {
		values := map[string]string{}
		for _, p := range observance.UnknownPropertiesIANAProperties() {
			values[p.IANAToken] = p.Value
		}
		start, err := time.Parse(localTime+"-0700", values["DTSTART"]+values["TZOFFSETFROM"])
		must(t, err)
		all := []time.Time{start}
		if values["RRULE"] != "" {
			rule, err := rrule.StrToRRule(values["RRULE"] + ";COUNT=4")
			must(t, err)
			rule.DTStart(start.In(time.FixedZone("", offsetAt(start))))
			if all = rule.All(); !all[0].Equal(start) {
				t.Errorf("%v does not follow its own rule", start)
			}
		}
		for _, onset := range all {
			offsets[onset] = values["TZOFFSETTO"]
		}
	}
	return offsets
}
