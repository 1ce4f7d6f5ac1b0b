package xhstt

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"horario/school"
)

// Write writes the archive as it was read, in UTF-8, with a timetable of its school added as the last solution.
func (a *Archive) Write(w io.Writer, t *school.Timetable, date time.Time) error {
	group, err := a.solutionGroup(t, date)
	if err != nil {
		return err
	}
	document := a.instance.document
	text, lists := document.Text, document.Root.All("SolutionGroups")
	from, to := document.Root.End, document.Root.End
	switch last := len(lists) - 1; {
	case last >= 0 && len(lists[last].Children) > 0:
		from, to = lists[last].End, lists[last].End
		group += "\n  "
	case last >= 0 && bytes.HasSuffix(text[:lists[last].End], []byte("/>")):
		from, to = lists[last].Start, lists[last].End
		group = "<SolutionGroups>" + group + "\n  </SolutionGroups>"
	case last >= 0:
		from, to = lists[last].End, lists[last].End
	default:
		group = "  <SolutionGroups>" + group + "\n  </SolutionGroups>\n"
	}
	if bytes.Contains(text, []byte("\r\n")) {
		group = strings.ReplaceAll(group, "\n", "\r\n")
	}
	_, err = w.Write(slices.Concat(text[:from], []byte(group), text[to:]))
	return err
}

func (a *Archive) solutionGroup(t *school.Timetable, date time.Time) (string, error) {
	in := a.instance
	taught, err := a.weeksOf(t)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	line := func(depth int, format string, args ...any) {
		text.WriteString("\n" + strings.Repeat("  ", depth))
		fmt.Fprintf(&text, format, args...)
	}
	line(2, `<SolutionGroup Id="%s">`, a.freeGroupID())
	line(3, "<MetaData>")
	line(4, "<Contributor>horario</Contributor>")
	line(4, "<Date>%s</Date>", date.Format(time.DateOnly))
	line(4, "<Description>%s</Description>", a.describe(t))
	line(3, "</MetaData>")
	line(3, `<Solution Reference="%s">`, escape(in.id))
	line(4, "<Events>")
	for _, e := range in.events.list {
		for _, p := range in.cut(e, taught[e.name]) {
			line(5, `<Event Reference="%s">`, escape(e.id))
			line(6, "<Duration>%d</Duration>", p.length)
			line(6, `<Time Reference="%s"/>`, escape(p.start.id))
			line(5, "</Event>")
		}
	}
	line(4, "</Events>")
	line(3, "</Solution>")
	line(2, "</SolutionGroup>")
	return text.String(), nil
}

// Judge evaluates a timetable of the archive's school as the solution that Write makes of it. It reports whether it
// could: the timetable must give every event just its hours.
func (a *Archive) Judge(t *school.Timetable) (Verdict, bool) {
	taught, err := a.weeksOf(t)
	if err != nil {
		return Verdict{}, false
	}
	pieces := map[*event][]piece{}
	for _, e := range a.instance.events.list {
		if pieces[e] = a.instance.cut(e, taught[e.name]); totalLength(pieces[e]) != e.hours {
			return Verdict{}, false
		}
	}
	return a.instance.judge(pieces, a.instance.constraints), true
}

// cut returns the pieces that an event's hours stand for.
func (in *instance) cut(e *event, taught week) (pieces []piece) {
	for day, periods := range taught {
		for _, p := range e.pieces(periods) {
			pieces = append(pieces, piece{start: in.days[day].slots[p[0]], length: p[1]})
		}
	}
	return pieces
}

// weeksOf returns each event's hours by its name, which is its lesson's subject.
func (a *Archive) weeksOf(t *school.Timetable) (map[string]week, error) {
	in := a.instance
	taught := map[string]week{}
	for _, e := range in.events.list {
		taught[e.name] = make(week, len(in.days))
	}
	for _, p := range t.Placements {
		day := slices.Index(a.School.Days, p.Day)
		if day < 0 || p.Period < 1 || p.Period > len(in.days[day].slots) || taught[p.Subject] == nil {
			return nil, school.Errors{{Cause: school.Textf("the archive has no event and time for %s on %s, period %d",
				"el archivo no tiene evento ni hora para %s el día %s, hora %d", p.Describe(), p.Day, p.Period)}}
		}
		taught[p.Subject][day] |= 1 << (p.Period - 1)
	}
	return taught, nil
}

func (a *Archive) freeGroupID() string {
	taken := map[string]bool{}
	for _, group := range a.instance.document.Root.All("SolutionGroups", "SolutionGroup") {
		taken[group.Attribute("Id")] = true
	}
	id := "horario"
	for number := 2; taken[id]; number++ {
		id = fmt.Sprint("horario-", number)
	}
	return id
}

// describe gives the cost only where it is the file's own.
func (a *Archive) describe(t *school.Timetable) string {
	switch {
	case a.LeftOut.Laxer():
		return "Found by horario, with some constraints left out."
	case t.Penalty == nil:
		return "Written by horario."
	}
	return fmt.Sprintf("Found by horario, at a cost of %d.", *t.Penalty)
}

func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder never fails
	return escaped.String()
}
