package report

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// regularYears is how far past the term a zone must keep to its rules. In that time every date falls on every weekday,
// so a rule that only happens to fit is caught out.
const regularYears = 12

// A shift is a change of a zone's clocks.
type shift struct{ before, onset time.Time }

// wall returns the moment of the change, as the clock stood before it.
func (s shift) wall() time.Time { return s.onset.In(time.FixedZone("", offsetAt(s.before))) }

// writeZone defines the zone (3.6.5). One whose clocks change twice a year by rule gets those two rules, which is the
// only form that Outlook is reported to follow. Any other gets the offset in force as the term begins, and each change.
func (c *calendar) writeZone() {
	c.property("BEGIN", "VTIMEZONE")
	c.property("TZID", c.zone.String())
	newYear := func(year int) time.Time { return time.Date(year, time.January, 1, 0, 0, 0, 0, c.zone) }
	// The rules start a year early, so that one of them is in force on the term's first day.
	first, end := c.first.Year()-1, c.last.Year()+regularYears
	shifts := shiftsBetween(newYear(first), newYear(end))
	if rules, regular := yearlyRules(shifts, end-first); regular {
		for index, rule := range rules {
			c.writeObservance(shifts[index], offsetAt(shifts[index].onset) > offsetAt(shifts[index].before), rule)
		}
	} else {
		start := c.first.AddDate(0, 0, -1).In(c.zone) // a day's margin on each side covers any offset
		for _, s := range append([]shift{{start, start}}, shiftsBetween(start, c.last.AddDate(0, 0, 2))...) {
			c.writeObservance(s, s.onset.IsDST(), "")
		}
	}
	c.property("END", "VTIMEZONE")
}

// shiftsBetween looks at each day and then at its quarter hours, since Time.ZoneBounds also reports the ends of years.
func shiftsBetween(start, end time.Time) (shifts []shift) {
	const day, quarter = 24 * time.Hour, 15 * time.Minute
	for moment := start; moment.Before(end); {
		if next := moment.Add(day); offsetAt(next) == offsetAt(moment) {
			moment = next
			continue
		}
		next := moment.Add(quarter)
		if offsetAt(next) != offsetAt(moment) {
			shifts = append(shifts, shift{moment, next})
		}
		moment = next
	}
	return shifts
}

// yearlyRules returns the rules of the year's first and second shift, if all the shifts of some years follow them.
func yearlyRules(shifts []shift, years int) (rules [2]string, regular bool) {
	if len(shifts) != len(rules)*years {
		return rules, false
	}
	for index := range rules {
		first := shifts[index]
		fitting := rulesFitting(first.wall())
		for year := range years {
			s := shifts[year*len(rules)+index]
			const clockAndOffset = "15:04 -0700"
			if s.wall().Year() != first.wall().Year()+year || s.wall().Format(clockAndOffset) != first.wall().Format(clockAndOffset) ||
				offsetAt(s.onset) != offsetAt(first.onset) {
				return rules, false
			}
			own := rulesFitting(s.wall())
			fitting = slices.DeleteFunc(fitting, func(rule string) bool { return !slices.Contains(own, rule) })
		}
		if len(fitting) == 0 {
			return rules, false
		}
		rules[index] = fitting[0]
	}
	return rules, true
}

// rulesFitting returns the yearly rules that give a date, the most widely understood first: the last or the nth such
// weekday of the month, and then the one that falls within seven given days, as in Chile.
func rulesFitting(date time.Time) (rules []string) {
	const week = 7
	weekday := strings.ToUpper(date.Weekday().String()[:2])
	add := func(format string, args ...any) {
		rules = append(rules, fmt.Sprintf("FREQ=YEARLY;BYMONTH=%d;", date.Month())+fmt.Sprintf(format, args...))
	}
	if date.AddDate(0, 0, week).Month() != date.Month() {
		add("BYDAY=-1%s", weekday)
	}
	add("BYDAY=%d%s", ceilDiv(date.Day(), week), weekday)
	for from := max(date.Day()-week+1, 1); from <= date.Day(); from++ {
		days := make([]string, week)
		for offset := range days {
			days[offset] = fmt.Sprint(from + offset)
		}
		add("BYDAY=%s;BYMONTHDAY=%s", weekday, strings.Join(days, ","))
	}
	return rules
}

// writeObservance writes the offset that a shift brings, once or by a rule.
func (c *calendar) writeObservance(s shift, summer bool, rule string) {
	observance := "STANDARD"
	if summer {
		observance = "DAYLIGHT"
	}
	name, _ := s.onset.Zone()
	c.property("BEGIN", observance)
	c.property("DTSTART", s.wall().Format(localTime))
	if rule != "" {
		c.property("RRULE", rule)
	}
	c.property("TZOFFSETFROM", s.before.Format("-0700"))
	c.property("TZOFFSETTO", s.onset.Format("-0700"))
	c.property("TZNAME", name)
	c.property("END", observance)
}

func offsetAt(moment time.Time) int {
	_, offset := moment.Zone()
	return offset
}
