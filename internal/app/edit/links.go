package edit

import (
	"slices"
	"strconv"
	"strings"

	"horario/internal/phrase"
	"horario/school"
)

// A LinkForm is a link that knows its lessons by their rows.
type LinkForm struct {
	Kind    school.LinkKind `json:"kind"`
	Lessons []int           `json:"lessons"`
	Days    int             `json:"days"`
	Weight  *int            `json:"weight"`
}

// A LinkView is a link as a sentence, and as the form that would make it.
type LinkView struct {
	Sentence school.Text `json:"sentence"`
	Form     LinkForm    `json:"form"`
}

// LinkKinds returns the ways in which lessons can be tied.
func LinkKinds() []Kind {
	return []Kind{
		{Key: string(school.SameStart), Name: text("at the same time", "a la misma hora"),
			Help: text("For electives, such as French and German.", "Para optativas, como Francés y Alemán.")},
		{Key: string(school.NoOverlap), Name: text("never at the same time", "nunca a la misma hora")},
		{Key: string(school.DaysApart), Number: true, Name: text("at least N days apart", "separadas al menos N días"),
			Help: text("With 1, on different days. It holds within one lesson too.", "Con 1, en días distintos. Vale también para una sola clase.")},
		{Key: string(school.AdjacentIfSameDay), Name: text("side by side if on one day", "contiguas si caen el mismo día")},
		{Key: string(school.Consecutive), Name: text("the second straight after the first", "la segunda justo después de la primera")},
	}
}

func showLinks(s *school.School) []LinkView {
	rows, kinds, views := map[string]int{}, LinkKinds(), []LinkView{}
	for row, lesson := range s.Lessons {
		rows[lesson.ID] = row
	}
	for _, link := range s.Links {
		form := LinkForm{Kind: link.Kind, Days: link.Days, Weight: link.Weight}
		var lessons []school.Text
		for _, id := range link.Lessons {
			if row, listed := rows[id]; listed {
				form.Lessons, lessons = append(form.Lessons, row), append(lessons, s.Lessons[row].Describe())
			}
		}
		says := kinds[max(slices.IndexFunc(kinds, func(k Kind) bool { return k.Key == string(link.Kind) }), 0)].Name
		if days := strconv.Itoa(link.Days); link.Days == 1 {
			says = text("on different days", "en días distintos")
		} else {
			says = text(strings.Replace(says.EN, "N", days, 1), strings.Replace(says.ES, "N", days, 1))
		}
		if link.Weight != nil {
			says = school.Textf("%s (a wish, of weight %d)", "%s (preferencia de peso %d)", says, *link.Weight)
		}
		views = append(views, LinkView{school.Textf("%s: %s", "%s: %s", phrase.And(lessons), says), form})
	}
	return views
}

// setLink replaces a link or, with the row -1, adds one. Its lessons get IDs if they have none.
func (e *editor) setLink(row int, form LinkForm) error {
	s := e.School
	if row < -1 || row >= len(s.Links) || slices.ContainsFunc(form.Lessons, func(l int) bool { return l < 0 || l >= len(s.Lessons) }) {
		return errNoSuchCell
	}
	link := school.Link{Kind: form.Kind, Weight: form.Weight, Lessons: []string{}}
	if link.Kind == school.DaysApart {
		link.Days = form.Days
	}
	for _, lesson := range form.Lessons {
		for number := lesson + 1; s.Lessons[lesson].ID == ""; number++ {
			if id := strconv.Itoa(number); !slices.ContainsFunc(s.Lessons, func(l school.Lesson) bool { return l.ID == id }) {
				s.Lessons[lesson].ID = id
			}
		}
		link.Lessons = append(link.Lessons, s.Lessons[lesson].ID)
	}
	if row == -1 {
		s.Links = append(s.Links, link)
	} else {
		s.Links[row] = link
	}
	return nil
}
