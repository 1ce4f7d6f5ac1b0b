package report

import (
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"horario/internal/report/layout"
	"horario/school"
)

// The forms of RFC 5545. Its sections are cited by number.
const (
	localTime   = "20060102T150405"
	utcTime     = localTime + "Z"
	longestLine = 75 // in octets, without the line break (3.1)
)

// uidSuffix ends the UID of every event of ours.
const uidSuffix = "@horario"

// A calendar is one owner's week, repeated through a term.
type calendar struct {
	*view
	*term
	grid  *layout.Grid
	stamp string
	out   strings.Builder

	revision int64
	earlier  []earlierEvent
}

// CheckCalendar returns, as school.Errors, what is wrong with the options or lacking in them for a calendar.
func (o Options) CheckCalendar(s *school.School) error {
	_, err := newCalendar(s, &school.Timetable{}, o)
	return err
}

// Calendar writes the week of the one that o.For names as an iCalendar file, with a weekly event for each run of a
// lesson. Times are local ones, so an event keeps its hour when the clocks change.
func Calendar(w io.Writer, s *school.School, t *school.Timetable, o Options) error {
	c, err := newCalendar(s, t, o)
	if err != nil {
		return err
	}
	name := c.heading(c.grid.Owner) + " · " + c.schoolName()
	c.property("BEGIN", "VCALENDAR")
	c.property("VERSION", "2.0")
	c.property("PRODID", "-//horario//horario//EN")
	c.property("NAME", escapeText(name)) // RFC 7986; most programs still read only the next one
	c.property("X-WR-CALNAME", escapeText(name))
	if c.zone != nil {
		c.writeZone()
	}
	written := c.writeEvents()
	if len(written) == 0 {
		// A calendar with nothing in it is not legal (3.6).
		return flagError("for", "%s has no lesson within the term", "%s no tiene ninguna clase en esas fechas",
			c.heading(c.grid.Owner))
	}
	c.cancelOthers(written)
	c.property("END", "VCALENDAR")
	_, err = io.WriteString(w, c.out.String())
	return err
}

func newCalendar(s *school.School, t *school.Timetable, o Options) (*calendar, error) {
	v, viewErr := newView(s, t, o)
	dates, termErr := parseTerm(s, o)
	errs := []error{viewErr, termErr}
	switch {
	case len(o.For) != 1:
		errs = append(errs, flagError("for", "a calendar is for one group, teacher or room: name one",
			"un calendario es de un solo grupo, docente o aula: indique uno"))
	case len(v.Grids) > 1:
		choice := func(g *layout.Grid) school.Text { return school.Textf("%s:%s", "%s:%s", g.Kind.Word(), g.Name) }
		errs = append(errs, flagError("for", "%q is ambiguous; write %q or %q", "%q es ambiguo; escriba %q o %q",
			o.For[0], choice(v.Grids[0]), choice(v.Grids[1])))
	}
	if len(splitItems(o.Bells)) == 0 {
		errs = append(errs, flagError("bells", "a calendar needs each period's times, as in 07:00-07:50,07:50-08:40",
			"un calendario necesita el inicio y el fin de cada hora de clase, como en 07:00-07:50,07:50-08:40"))
	}
	if err := joinErrors(errs...); err != nil {
		return nil, err
	}
	now, earlier := time.Now().UTC(), earlierEvents(o.Earlier)
	return &calendar{
		view: v, term: dates, grid: v.Grids[0], stamp: now.Format(utcTime), revision: nextRevision(now, earlier), earlier: earlier,
	}, nil
}

// A run is an unbroken stretch of one lesson. Unlike a cell, it is not cut where another lesson shares its periods.
type run struct {
	lesson           *layout.Lesson
	day, first, last int
}

func (v *view) runs(g *layout.Grid) []*run {
	var runs []*run
	latest := map[*layout.Lesson]*run{}
	for slot, hours := range g.Hours {
		day, period := slot/v.School.Periods, slot%v.School.Periods
		for _, taught := range hours {
			r := latest[taught.Lesson]
			if r == nil || r.day != day || r.last != period-1 || v.BreakAfter[r.last] {
				r = &run{lesson: taught.Lesson, day: day, first: period}
				runs, latest[taught.Lesson] = append(runs, r), r
			}
			r.last = period
		}
	}
	return runs
}

// writeEvents returns the UIDs that it wrote.
func (c *calendar) writeEvents() map[string]bool {
	written := map[string]bool{}
	ordinals := map[*layout.Lesson]int{}
	for _, r := range c.runs(c.grid) {
		ordinals[r.lesson]++
		held, skipped := c.datesOf(c.weekdays[r.day])
		if len(held) == 0 {
			continue
		}
		uid := c.uid(r.lesson, ordinals[r.lesson])
		written[uid] = true
		start, end := c.bells[r.first].start, c.bells[r.last].end
		c.beginEvent(uid)
		c.timeProperty("DTSTART", held[0], start)
		c.timeProperty("DTEND", held[0], end)
		c.property("RRULE", "FREQ=WEEKLY;UNTIL="+c.until(held[len(held)-1]))
		for _, date := range skipped {
			c.timeProperty("EXDATE", date, start)
		}
		c.describe(r.lesson)
		c.property("END", "VEVENT")
	}
	return written
}

// datesOf returns the dates on which a weekday has lessons, and the holidays that fall between those.
func (t *term) datesOf(weekday time.Weekday) (held, skipped []time.Time) {
	var pending []time.Time
	for date := t.first.AddDate(0, 0, int(weekday-t.first.Weekday()+7)%7); t.has(date); date = date.AddDate(0, 0, 7) {
		switch {
		case !t.isHoliday(date):
			held, skipped, pending = append(held, date), append(skipped, pending...), nil
		case len(held) > 0:
			pending = append(pending, date)
		}
	}
	return held, skipped
}

// uid identifies a lesson's nth run of the week, wherever it lies. After a change of timetable, importing the new
// calendar then moves an event, instead of adding a second one.
func (c *calendar) uid(l *layout.Lesson, nth int) string {
	identity := fmt.Sprintf("%q %d %q %s %q %d",
		c.School.Name, c.grid.Kind, c.grid.Name, c.first.Format(time.DateOnly), l.Key(), nth)
	sum := sha256.Sum256([]byte(identity))
	return fmt.Sprintf("%x%s", sum[:16], uidSuffix)
}

// until returns the end of a date. It is in UTC if the event has a zone, and local if not (3.3.10).
func (t *term) until(date time.Time) string {
	if t.zone == nil {
		return date.Add(24*time.Hour - time.Second).Format(localTime)
	}
	return time.Date(date.Year(), date.Month(), date.Day(), 23, 59, 59, 0, t.zone).UTC().Format(utcTime)
}

func (c *calendar) describe(l *layout.Lesson) {
	summary := l.Title()
	if c.grid.Kind != layout.GroupKind && len(l.Groups) > 0 {
		summary += " · " + l.List(l.Groups)
	}
	c.property("SUMMARY", escapeText(summary))
	if l.Room != "" {
		c.property("LOCATION", escapeText(layout.Printable(l.Room)))
	}
	lines := []string{c.labelled(layout.WordGroup, l.Groups), c.labelled(layout.WordTeacher, l.People)}
	if lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" }); len(lines) > 0 {
		c.property("DESCRIPTION", escapeText(strings.Join(lines, "\n")))
	}
}

func (c *calendar) labelled(word school.Text, names []string) string {
	if len(names) == 0 {
		return ""
	}
	return c.say(word) + ": " + layout.Printable(strings.Join(names, layout.NameSeparator))
}

func (c *calendar) timeProperty(name string, date time.Time, at clock) {
	if c.zone != nil {
		name += ";TZID=" + c.zone.String()
	}
	c.property(name, date.Add(time.Duration(at)*time.Minute).Format(localTime))
}

// property writes one content line, folded between characters (3.1).
func (c *calendar) property(name, value string) {
	line := name + ":" + value
	for room := longestLine; len(line) > room; room = longestLine - len(" ") {
		for !utf8.RuneStart(line[room]) {
			room--
		}
		c.out.WriteString(line[:room] + "\r\n ")
		line = line[room:]
	}
	c.out.WriteString(line + "\r\n")
}

// escapeText makes text a TEXT value (3.3.11).
func escapeText(text string) string {
	return strings.NewReplacer(`\`, `\\`, ";", `\;`, ",", `\,`, "\n", `\n`).Replace(text)
}
