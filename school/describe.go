package school

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Describe names the lesson for a message, as in "Physics in 6A (T01)".
func (l Lesson) Describe() Text {
	const fewNames = 4
	subject, groups, notes := clip(cmp.Or(l.Subject, "?")), Text{}, joinFew(l.Teachers, fewNames)
	if len(l.Groups) > 0 {
		groups = Textf(" in %s", " en %s", joinFew(l.Groups, fewNames))
	}
	if l.ID != "" {
		notes = strings.TrimPrefix(notes+", id "+clip(l.ID), ", ")
	}
	if notes != "" {
		notes = " (" + notes + ")"
	}
	return Textf("%s%s%s", "%s%s%s", subject, groups, notes)
}

// Describe names the lesson that is taught, as Lesson.Describe does.
func (p Placement) Describe() Text {
	return Lesson{ID: p.ID, Groups: p.Groups, Subject: p.Subject, Teachers: p.Teachers}.Describe()
}

// joinFew lists the first few names, and counts the others.
func joinFew(names []string, few int) string {
	var shown []string
	for _, name := range names[:min(len(names), few)] {
		shown = append(shown, clip(name))
	}
	if len(names) > few {
		shown = append(shown, fmt.Sprintf("+%d", len(names)-few))
	}
	return strings.Join(shown, ", ")
}

// clip shortens text from a file to what a message can bear.
func clip(text string) string {
	end := 100
	if len(text) <= end {
		return text
	}
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "…"
}

// subjectAt names the lesson, group, teacher, subject, room, windows or schedule that a path leads into, or is empty.
func (s *School) subjectAt(path Path) Text {
	list, index := path.Item()
	name := ""
	switch {
	case index < 0:
	case list == "lessons" && index < len(s.Lessons) && s.Lessons[index].Subject != "":
		return s.Lessons[index].Describe()
	case list == "groups" && index < len(s.Groups):
		name = s.Groups[index].Name
	case list == "teachers" && index < len(s.Teachers):
		name = s.Teachers[index].Name
	case list == "subjects" && index < len(s.Subjects):
		name = s.Subjects[index].Name
	case list == "rooms" && index < len(s.Rooms):
		name = s.Rooms[index].Name
	case list == "windows" && index < len(s.Windows):
		name = s.Windows[index].Name
	case list == "schedules" && index < len(s.Schedules):
		name = s.Schedules[index].Name
	}
	return Text{EN: clip(name), ES: clip(name)}
}

// placeOf writes a path, and then whom it is about.
func placeOf(path Path, about Text) Text {
	if about.EN == "" {
		return Text{EN: path.String(), ES: path.String()}
	}
	return Textf("%s, %s", "%s, %s", path.String(), about)
}
