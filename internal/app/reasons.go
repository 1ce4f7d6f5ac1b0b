package app

import (
	"slices"

	"horario/internal/plainrule"
	"horario/school"
)

// A reasonView is why nothing fits, with a link to each fact.
type reasonView struct {
	Message school.Text `json:"message"`
	Links   []factLink  `json:"links"`
}

// A factLink leads to the row of the editor in which a fact can be changed.
type factLink struct {
	Text  school.Text `json:"text"`
	Table string      `json:"table"`
	Row   int         `json:"row"`
	Name  string      `json:"name"` // in place of Row, for a table of names
}

func showReasons(s *school.School, reasons []school.Reason) []reasonView {
	views := []reasonView{}
	for _, reason := range reasons {
		v := reasonView{Message: reason.Message, Links: []factLink{}}
		for _, fact := range reason.Facts {
			if link := linkTo(s, fact); link.Table != "" && !slices.Contains(v.Links, link) {
				v.Links = append(v.Links, link)
			}
		}
		views = append(views, v)
	}
	return views
}

func linkTo(s *school.School, fact school.Fact) factLink {
	availability := func(table, name string) factLink {
		if whole, isPart := s.Parts()[name]; isPart && table == "groups" {
			name = whole
		}
		return factLink{Text: school.Textf("Availability of %s", "Disponibilidad de %s", name), Table: table, Name: name}
	}
	switch {
	case fact.Rule > 0:
		return factLink{Text: plainrule.Sentence(s, s.Rules[fact.Rule-1]), Table: "rules", Row: fact.Rule - 1}
	case fact.Link > 0:
		return factLink{Text: plainrule.LinkSentence(s, s.Links[fact.Link-1]), Table: "links", Row: fact.Link - 1}
	case fact.Lesson > 0:
		return factLink{Text: s.Lessons[fact.Lesson-1].Describe(), Table: "lessons", Row: fact.Lesson - 1}
	case fact.Kind == school.FactIncompatible:
		row := slices.IndexFunc(s.Incompatible, func(pair [2]string) bool {
			return slices.Contains(fact.Subjects, pair[0]) && slices.Contains(fact.Subjects, pair[1])
		})
		return factLink{Text: school.Textf("%s and %s", "%s y %s", fact.Subjects[0], fact.Subjects[1]), Table: "incompatible", Row: row}
	case fact.Room != "":
		return factLink{Text: school.Textf("Room %s", "Aula %s", fact.Room), Table: "rooms", Name: fact.Room}
	case len(fact.Teachers) > 0:
		return availability("teachers", fact.Teachers[0])
	case len(fact.Groups) > 0:
		return availability("groups", fact.Groups[0])
	case len(fact.Subjects) > 0:
		return availability("subjects", fact.Subjects[0])
	}
	return factLink{Text: school.Textf("The week", "La semana"), Table: "settings"}
}
