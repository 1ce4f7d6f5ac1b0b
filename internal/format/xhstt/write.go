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
	pieces, err := a.piecesOf(t)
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
	line(4, "<Description>%s</Description>", a.describe(t, pieces))
	line(3, "</MetaData>")
	line(3, `<Solution Reference="%s">`, escape(in.id))
	line(4, "<Events>")
	for _, e := range in.events.list {
		for _, p := range pieces[e] {
			line(5, `<Event Reference="%s">`, escape(e.id))
			line(6, "<Duration>%d</Duration>", p.length)
			if p.start != nil {
				line(6, `<Time Reference="%s"/>`, escape(p.start.id))
			}
			if len(p.assigned) > 0 {
				line(6, "<Resources>")
				for _, n := range e.needs {
					if r := p.assigned[n]; r != nil {
						line(7, `<Resource Reference="%s"><Role>%s</Role></Resource>`, escape(r.id), escape(n.role))
					}
				}
				line(6, "</Resources>")
			}
			line(5, "</Event>")
		}
	}
	line(4, "</Events>")
	line(3, "</Solution>")
	line(2, "</SolutionGroup>")
	return text.String(), nil
}

// Judge evaluates a timetable of the archive's school as the solution that Write makes of it. It reports whether it
// could: the timetable may lack hours, but must have none that the archive lacks.
func (a *Archive) Judge(t *school.Timetable) (Verdict, bool) {
	pieces, err := a.piecesOf(t)
	if err != nil || a.instance.misfits(pieces) != nil {
		return Verdict{}, false
	}
	return a.instance.judge(pieces, a.instance.constraints), true
}

// An hour is a lesson at a time.
type hour struct {
	lesson *lesson
	time   *slot
}

// piecesOf returns the pieces that a timetable stands for. The hours that it lacks are pieces with no time.
func (a *Archive) piecesOf(t *school.Timetable) (map[*event][]piece, error) {
	in := a.instance
	lessons, taught, rooms := map[string]*lesson{}, map[*lesson]week{}, map[string]*resource{}
	for _, l := range in.lessons {
		lessons[l.Subject], taught[l] = l, in.weekOf(nil)
	}
	for _, r := range in.resources.list {
		rooms[r.name] = r
	}
	picks := map[hour][]string{}
	for _, p := range t.Placements {
		day, l := slices.Index(a.School.Days, p.Day), lessons[p.Subject]
		if day < 0 || p.Period < 1 || p.Period > len(in.days[day].slots) || l == nil {
			return nil, school.Errors{{Cause: school.Textf("the archive has no event and time for %s on %s, period %d",
				"el archivo no tiene evento ni hora para %s el día %s, hora %d", p.Describe(), p.Day, p.Period)}}
		}
		at := hour{l, in.days[day].slots[p.Period-1]}
		taught[l].put(at.time)
		if picks[at] = p.Takes; len(l.Rooms) > 0 {
			picks[at] = []string{p.Room}
		}
	}
	pieces := map[*event][]piece{}
	for _, l := range in.lessons {
		for i, p := range in.cut(l.events[0], taught[l]) {
			e := l.events[min(i, len(l.events)-1)]
			p.assigned = e.onlyRooms()
			for j, name := range picks[hour{l, p.start}] {
				if j < len(e.choices) && rooms[name] != nil {
					p.assigned[e.choices[j]] = rooms[name]
				}
			}
			pieces[e] = append(pieces[e], p)
		}
	}
	for _, e := range in.events.list {
		pieces[e] = append(pieces[e], e.unplaced(e.hours-totalLength(pieces[e]))...)
	}
	return pieces, nil
}

// onlyRooms returns the rooms of the event's open roles that can have just one.
func (e *event) onlyRooms() map[*need]*resource {
	assigned := map[*need]*resource{}
	for _, n := range e.needs {
		if n.only != nil {
			assigned[n] = n.only
		}
	}
	return assigned
}

// unplaced returns pieces for hours that have no time. They get rooms all the same, since there they clash with nothing.
// A solution cannot take its time from a preassigned event.
func (e *event) unplaced(hours int) (pieces []piece) {
	for hours > 0 {
		p := piece{start: e.fixed, length: min(hours, e.longest()), assigned: e.onlyRooms()}
		for _, n := range e.choices {
			if n.required && e.fixed == nil {
				p.assigned[n] = n.offers[0]
			}
		}
		pieces, hours = append(pieces, p), hours-p.length
	}
	return pieces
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
func (a *Archive) describe(t *school.Timetable, pieces map[*event][]piece) string {
	switch {
	case t.Status == school.Partial:
		v := a.instance.judge(pieces, a.instance.constraints)
		return fmt.Sprintf("Found by horario, with some times unassigned, at a hard cost of %d and a soft cost of %d.", v.HardCost, v.Cost)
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
