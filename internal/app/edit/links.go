package edit

import (
	"slices"
	"strconv"

	"horario/internal/plainrule"
	"horario/school"
)

// A LinkForm is a link that knows its lessons by their rows.
type LinkForm struct {
	Kind    school.LinkKind `json:"kind"`
	Lessons []int           `json:"lessons"`
	Others  []int           `json:"others"`
	// Number is the kind's N: its days or its periods.
	Number int  `json:"number"`
	Weight *int `json:"weight"`
}

// A LinkView is a link as a sentence, and as the form that would make it.
type LinkView struct {
	Sentence school.Text `json:"sentence"`
	Form     LinkForm    `json:"form"`
}

// LinkKinds returns the ways in which lessons can be tied.
func LinkKinds() []Kind {
	const optional, needed = "optional", "needed"
	return []Kind{
		{Key: string(school.SameStart), Name: text("at the same time", "a la misma hora"),
			Help: text("For electives, such as French and German.", "Para optativas, como Francés y Alemán.")},
		{Key: string(school.NoOverlap), Name: text("never at the same time", "nunca a la misma hora")},
		{Key: string(school.DaysApart), Number: true, Others: optional, Name: text("at least N days apart", "separadas al menos N días"),
			Help: text("With 1, on different days. It holds within one lesson too.", "Con 1, en días distintos. Vale también para una sola clase.")},
		{Key: string(school.AdjacentIfSameDay), Name: text("side by side if on one day", "contiguas si caen el mismo día")},
		{Key: string(school.Consecutive), Name: text("the second straight after the first", "la segunda justo después de la primera")},
		{Key: string(school.Before), Others: needed, Name: text("before other lessons", "antes que otras clases"),
			Help: text("All their hours come earlier in the week.", "Todas sus horas van antes en la semana.")},
		{Key: string(school.BeforeIfSameDay), Others: needed,
			Name: text("before others, if on one day", "antes que otras, si caen el mismo día")},
		{Key: string(school.PeriodsAfter), Number: true, Others: needed,
			Name: text("then N periods until others", "después, N horas hasta otras"),
			Help: text("Where the others follow on the same day.", "Cuando las otras siguen el mismo día.")},
		{Key: string(school.DaysWithin), Number: true, Others: optional, Name: text("at most N days apart", "separadas como máximo N días"),
			Help: text("With 0, on the same day.", "Con 0, el mismo día.")},
		{Key: string(school.SamePeriod), Others: optional, Name: text("in the same period of their days", "a la misma hora de sus días")},
		{Key: string(school.PeriodsApart), Number: true, Others: optional,
			Name: text("at least N periods between, if on one day", "al menos N horas entre ellas, si caen el mismo día")},
		{Key: string(school.PeriodsWithin), Number: true, Others: optional,
			Name: text("at most N periods between, if on one day", "como máximo N horas entre ellas, si caen el mismo día")},
	}
}

func showLinks(s *school.School) []LinkView {
	rows, views := map[string]int{}, []LinkView{}
	for row, lesson := range s.Lessons {
		rows[lesson.ID] = row
	}
	rowsOf := func(ids []string) (found []int) {
		for _, id := range ids {
			if row, listed := rows[id]; listed {
				found = append(found, row)
			}
		}
		return found
	}
	for _, link := range s.Links {
		views = append(views, LinkView{plainrule.LinkSentence(s, link), LinkForm{
			Kind: link.Kind, Lessons: rowsOf(link.Lessons), Others: rowsOf(link.Others), Number: link.Days + link.Periods, Weight: link.Weight,
		}})
	}
	return views
}

// setLink replaces a link or, with the row -1, adds one. What the form lacks stays, as far as the kind can have it.
func (e *editor) setLink(row int, form LinkForm) error {
	s := e.School
	if row < -1 || row >= len(s.Links) ||
		slices.ContainsFunc(slices.Concat(form.Lessons, form.Others), func(l int) bool { return l < 0 || l >= len(s.Lessons) }) {
		return errNoSuchCell
	}
	link := school.Link{Kind: form.Kind, Weight: form.Weight, Lessons: append([]string{}, e.idsOf(form.Lessons)...)}
	switch link.Kind {
	case school.DaysApart, school.DaysWithin:
		link.Days = form.Number
	case school.PeriodsApart, school.PeriodsWithin, school.PeriodsAfter:
		link.Periods = form.Number
	}
	if row == -1 {
		row, s.Links = len(s.Links), append(s.Links, school.Link{})
	}
	if was := s.Links[row]; link.Kind.Pairwise() {
		if link.Others = e.idsOf(form.Others); link.Kind != school.Before {
			link.Windows = was.Windows
		}
		if link.Weight != nil {
			link.Cost = was.Cost
		}
	}
	s.Links[row] = link
	return nil
}

// idsOf returns the IDs of some lessons, which get one if they have none.
func (e *editor) idsOf(rows []int) []string {
	s := e.School
	var found []string
	for _, row := range rows {
		for number := row + 1; s.Lessons[row].ID == ""; number++ {
			if id := strconv.Itoa(number); !slices.ContainsFunc(s.Lessons, func(l school.Lesson) bool { return l.ID == id }) {
				s.Lessons[row].ID = id
			}
		}
		found = append(found, s.Lessons[row].ID)
	}
	return found
}
