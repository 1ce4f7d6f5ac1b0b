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
	localTime  = "20060102T150405"
	utcTime    = localTime + "Z"
	mostOctets = 75 // in octets, without the line break (3.1)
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

// Calendar writes the week of the one that o.For names as an iCalendar file, with an event for each run of a
// lesson that repeats with the cycle. Times are local ones, so an event keeps its hour when the clocks change.
func Calendar(w io.Writer, s *school.School, t *school.Timetable, o Options) error {
	c, err := newCalendar(s, t, o)
	if err != nil {
		return err
	}
	name := c.heading(c.grid.Owner) + " · " + c.schoolName()
	if c.partial != nil {
		name = c.say(layout.WordIncomplete) + " · " + name
	}
	c.property("BEGIN", "VCALENDAR")
	c.property("VERSION", "2.0")
	c.property("PRODID", "-//horario//horario//EN")
	c.property("NAME", escapeText(name)) // RFC 7986; most programs still read only the next one
	c.property("X-WR-CALNAME", escapeText(name))
	if c.zone != nil {
		c.writeZone()
	}
	written, err := c.writeEvents()
	if err != nil {
		return err
	}
	if c.partial != nil {
		written[c.writeNotice()] = true
	}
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
		errs = append(errs, v.checkBells())
	}
	if err := joinErrors(errs...); err != nil {
		return nil, err
	}
	now, earlier := time.Now().UTC(), earlierEvents(o.Earlier)
	return &calendar{
		view: v, term: dates, grid: v.Grids[0], stamp: now.Format(utcTime), revision: nextRevision(now, earlier), earlier: earlier,
	}, nil
}

// checkBells makes sure that the school's own bells give the times of all the hours that the calendar may come to have.
func (v *view) checkBells() error {
	s := v.School
	if len(s.Bells) == 0 && !slices.ContainsFunc(s.Schedules, func(given school.Schedule) bool { return len(given.Bells) > 0 }) {
		return flagError("bells", "a calendar needs each period's times, as in 07:00-07:50,07:50-08:40",
			"un calendario necesita el inicio y el fin de cada hora de clase, como en 07:00-07:50,07:50-08:40")
	}
	if len(v.Grids) != 1 {
		return nil
	}
	g := v.Grids[0]
	for _, l := range v.Lessons.All {
		for slot := range g.Hours {
			if l.Concerns(g.Owner) && !g.Closed[slot] && v.InSchedule(l, slot) && !v.BellOf(l, g.Owner, slot).Known() {
				return v.noBell(l, slot)
			}
		}
	}
	return nil
}

func (v *view) noBell(l *layout.Lesson, slot int) error {
	return flagError("bells", "a calendar needs each period's times, and the school has none for %s on %s, period %d",
		"un calendario necesita el inicio y el fin de cada hora de clase, y el colegio no los da para %s el día %s, hora %d",
		l.Describe(), v.School.Days[slot/v.School.Periods], slot%v.School.Periods+1)
}

// A run is an unbroken stretch of one lesson in one room, by its slots. Unlike a cell, it is not cut where another
// lesson shares its periods.
type run struct {
	lesson      *layout.Lesson
	first, last int
}

func (v *view) runs(g *layout.Grid) []*run {
	var runs []*run
	latest := map[*layout.Lesson]*run{}
	for slot, hours := range g.Hours {
		for _, taught := range hours {
			r := latest[taught.Lesson]
			if r == nil || slot%v.School.Periods == 0 || r.last != slot-1 || v.BreaksAfter(r.lesson, r.last) {
				r = &run{lesson: taught.Lesson, first: slot}
				runs, latest[taught.Lesson] = append(runs, r), r
			}
			r.last = slot
		}
	}
	return runs
}

// writeEvents returns the UIDs that it wrote.
func (c *calendar) writeEvents() (map[string]bool, error) {
	written := map[string]bool{}
	ordinals := map[*layout.Lesson]int{}
	for _, r := range c.runs(c.grid) {
		ordinals[r.lesson.Base()]++
		repeats, held := c.recurrenceOf(r.first / c.School.Periods)
		if !held {
			continue
		}
		times := c.BellOf(r.lesson, c.grid.Owner, r.first).Through(c.BellOf(r.lesson, c.grid.Owner, r.last))
		if !times.Known() {
			return nil, c.noBell(r.lesson, r.first)
		}
		uid := c.uid(r.lesson.Key(), ordinals[r.lesson.Base()])
		written[uid] = true
		c.beginEvent(uid)
		c.timeProperty("DTSTART", repeats.first, times.Start)
		c.timeProperty("DTEND", repeats.first, times.End)
		rule := "FREQ=WEEKLY"
		if repeats.interval > 1 {
			rule += fmt.Sprint(";INTERVAL=", repeats.interval)
		}
		c.property("RRULE", rule+";UNTIL="+c.until(repeats.last))
		for _, date := range repeats.skipped {
			c.timeProperty("EXDATE", date, times.Start)
		}
		c.describe(r)
		c.property("END", "VEVENT")
	}
	return written, nil
}

// writeNotice writes an event that takes the term's first day and says what a partial timetable lacks. It returns the UID.
func (c *calendar) writeNotice() string {
	uid := c.uid("", 0)
	c.beginEvent(uid)
	c.property("DTSTART;VALUE=DATE", c.first.Format("20060102"))
	c.property("TRANSP", "TRANSPARENT")
	c.property("SUMMARY", escapeText(c.say(c.partial.headline())))
	c.property("DESCRIPTION", escapeText(c.partialText()))
	c.property("END", "VEVENT")
	return uid
}

// uid identifies a lesson's nth run of the week, wherever it lies. After a change of timetable, importing the new
// calendar then moves an event, instead of adding a second one.
func (c *calendar) uid(lessonKey string, nth int) string {
	identity := fmt.Sprintf("%q %d %q %s %q %d",
		c.School.Name, c.grid.Kind, c.grid.Name, c.first.Format(time.DateOnly), lessonKey, nth)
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

func (c *calendar) describe(r *run) {
	l := r.lesson
	summary := l.Title()
	if c.grid.Kind != layout.GroupKind && len(l.Groups) > 0 {
		summary += " · " + l.List(l.Groups)
	} else if parts := l.PartsOf(c.Lessons.Whole(c.grid.Name)); len(parts) > 0 && !slices.Contains(parts, c.grid.Name) {
		summary += " · " + l.List(parts)
	}
	c.property("SUMMARY", escapeText(summary))
	if rooms := l.RoomsUsed(); len(rooms) > 0 {
		c.property("LOCATION", escapeText(layout.Printable(strings.Join(rooms, layout.NameSeparator))))
	}
	lines := []string{c.labelled(layout.WordGroup, l.Groups), c.labelled(layout.WordTeacher, l.Teachers)}
	for slot := r.first; slot <= r.last; slot++ {
		lines = append(lines, c.changeNote(l, slot))
	}
	lines = append(slices.Compact(lines), c.notice(c.grid))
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

func (c *calendar) timeProperty(name string, date time.Time, at layout.Clock) {
	if c.zone != nil {
		name += ";TZID=" + c.zone.String()
	}
	c.property(name, date.Add(time.Duration(at)*time.Minute).Format(localTime))
}

// property writes one content line, folded between characters (3.1).
func (c *calendar) property(name, value string) {
	line := name + ":" + value
	for room := mostOctets; len(line) > room; room = mostOctets - len(" ") {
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
