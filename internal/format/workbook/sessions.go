package workbook

// This file reads and writes what a lesson's row says of its sessions: their lengths, and the lessons that they meet with.

import (
	"slices"
	"strconv"
	"strings"

	"horario/internal/format/table"
	"horario/school"
)

// parseSessions reads "2+2+1", with a plus, a comma, a semicolon or a dash between the numbers.
func parseSessions(text string) (lengths []int, ok bool) {
	for piece := range strings.SplitSeq(strings.NewReplacer(",", "+", ";", "+", "-", "+").Replace(text), "+") {
		length, ok := table.Whole(piece)
		if !ok || length < 1 || length > school.MaxHours {
			return nil, false
		}
		lengths = append(lengths, length)
	}
	return lengths, true
}

func looksLikeSessions(text string) bool {
	_, ok := parseSessions(text)
	return ok && strings.Contains(text, "+")
}

func (r *reader) sessions(at place) []int {
	if at.cell.Blank() || !r.sound(at) || isNone(at.cell.Text) {
		return nil
	}
	lengths, ok := parseSessions(at.cell.Text)
	if !ok {
		r.fail(at, school.Textf("cannot read %q; write the hours of each day's session, as in 2+2+1",
			"no se entiende %q; escriba las horas de la sesión de cada día, como 2+2+1", clip(at.cell.Text)))
	}
	r.countPeriods(at, len(lengths))
	return lengths
}

func spellSessions(lengths []int) string {
	pieces := make([]string, len(lengths))
	for i, length := range lengths {
		pieces[i] = strconv.Itoa(length)
	}
	return strings.Join(pieces, "+")
}

// A band is a set of lessons that are taught at the same time, such as electives. Their rows share a label.
type band struct {
	label   string
	at      place
	lessons []int
}

// bandID is the id of the lesson at some position of a band, unless its row gives it another.
func bandID(label string, position int) string { return label + " " + strconv.Itoa(position+1) }

// joinBand puts the lesson that is about to be added in the band that a cell names, if any.
func (r *reader) joinBand(lesson *school.Lesson, at place) {
	name, ok := r.nameIn(at)
	if !ok {
		return
	}
	key := table.Fold(name.Text)
	b := r.bandOf[key]
	if b == nil {
		b = &band{label: name.Text, at: at}
		r.bandOf[key], r.bands = b, append(r.bands, b)
	}
	if lesson.ID == "" {
		lesson.ID = r.use(r.ids, table.Name{Text: bandID(b.label, len(b.lessons)), Exact: true}, at)
	}
	for _, group := range lesson.Groups {
		r.groups.exact[group].band = b
	}
	b.lessons = append(b.lessons, len(r.school.Lessons))
}

// linkBands adds a link for each band, after those of the sheet.
func (r *reader) linkBands() {
	s := &r.school
	for _, b := range r.bands {
		link := school.Link{Kind: school.SameStart}
		for _, lesson := range b.lessons {
			link.Lessons = append(link.Lessons, s.Lessons[lesson].ID)
		}
		if len(b.lessons) == 1 {
			r.fail(b.at, school.Textf("no other lesson has %q here; write the same word in each lesson that goes with this one",
				"ninguna otra clase tiene %q aquí; escriba la misma palabra en cada clase que va a la vez que esta", clip(b.label)))
		}
		r.origins[item{"links", len(s.Links)}] = origin{place: b.at}
		s.Links = append(s.Links, link)
	}
}

// findBands takes from the end of the links those that labels in the lessons would give back exactly.
func (s *scribe) findBands() {
	index, uses := map[string]int{}, map[string]int{}
	for i, lesson := range s.Lessons {
		index[lesson.ID] = i
	}
	for _, link := range s.Links {
		for _, id := range slices.Concat(link.Lessons, link.Others) {
			uses[id]++
		}
	}
	for _, rule := range s.Rules {
		if rule.Of != nil {
			for _, id := range rule.Of.Lessons {
				uses[id]++
			}
		}
	}
	s.links, s.bandOf = s.Links, map[string]string{}
	next, taken := len(s.Lessons), map[string]bool{} // next is the first lesson of the band that follows
	for _, link := range slices.Backward(s.Links) {
		label := strings.TrimSuffix(link.Lessons[0], " 1")
		key := table.Fold(label)
		if link.Kind != school.SameStart || link.Weight != nil || index[link.Lessons[0]] > next || taken[key] ||
			table.Spell(label) != label || isReserved(label) {
			return
		}
		for i, id := range link.Lessons {
			if id != bandID(label, i) || s.ids[id] != id || uses[id] > 1 || i > 0 && index[id] < index[link.Lessons[i-1]] {
				return
			}
		}
		for _, id := range link.Lessons {
			s.bandOf[id] = label
		}
		s.links, next, taken[key] = s.links[:len(s.links)-1], index[link.Lessons[0]], true
	}
}
