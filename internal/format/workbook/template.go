package workbook

import (
	"slices"

	"horario/internal/plainrule"
	"horario/school"
)

// Template returns the made-up school that a new workbook holds. It shows each thing that most schools need, once.
// Every rule names someone, so that one left over from it is refused, and not applied to the user's school.
func Template(language school.Language) *school.School {
	say := func(en, es string) string { return school.Text{EN: en, ES: es}.In(language) }
	s := &school.School{
		Name: say("Los Almendros School (made up)", "Colegio Los Almendros (inventado)"), Periods: 6, BreaksAfter: []int{4},
		Bells: []string{"07:00-07:50", "07:50-08:40", "08:40-09:30", "09:30-10:20", "10:50-11:40", "11:40-12:30"},
	}
	for _, day := range defaultDayNames(defaultDays, language) {
		s.Days = append(s.Days, day.Text)
	}
	lab, gym := say("Laboratory", "Laboratorio"), say("Sports court", "Cancha")
	maths, french, german := say("Maths", "Matemáticas"), say("French", "Francés"), say("German", "Alemán")
	s.Rooms = []school.Room{{Name: lab}, {Name: gym}}

	groups := []string{"Sexto", "Séptimo", "Octavo", "Noveno"}
	for _, group := range groups {
		s.Groups = append(s.Groups, school.Resource{Name: group})
		for _, course := range []struct {
			subject, teacher, room string
			hours                  int
			sessions               []int
		}{
			{maths, "Acosta", "", 5, []int{2, 2, 1}},
			{say("Spanish", "Lengua"), "Beltrán", "", 5, nil},
			{say("Science", "Ciencias"), "Cárdenas", lab, 4, nil},
			{say("History", "Sociales"), "Duarte", "", 4, nil},
			{say("English", "Inglés"), "Escobar", "", 4, nil},
			{say("Technology", "Tecnología"), "Fonseca", "", 3, nil},
			{say("Sport", "Educación física"), "Gil", gym, 2, nil},
			{say("Ethics", "Ética"), "Duarte", "", 1, nil},
			{say("Art", "Artes"), "Herrera", "", 2, nil},
		} {
			s.Lessons = append(s.Lessons, school.Lesson{
				Groups: []string{group}, Subject: course.subject, Teachers: []string{course.teacher},
				Hours: course.hours, Room: course.room, Sessions: course.sessions,
			})
		}
	}
	// The oldest choose a language in the place of art.
	oldest, label := &s.Groups[len(groups)-1], say("Languages", "Idiomas")
	s.Lessons, oldest.Splits = s.Lessons[:len(s.Lessons)-1], [][]string{nil}
	s.Links = []school.Link{{Kind: school.SameStart}}
	for i, elective := range [][2]string{{french, "Escobar"}, {german, "Ibarra"}} {
		part, id := oldest.Name+" "+elective[0], bandID(label, i)
		oldest.Splits[0], s.Links[0].Lessons = append(oldest.Splits[0], part), append(s.Links[0].Lessons, id)
		s.Lessons = append(s.Lessons, school.Lesson{
			ID: id, Groups: []string{part}, Subject: elective[0], Teachers: []string{elective[1]}, Hours: 2,
		})
	}

	day := func() []int { return wholeDay(s.Periods) }
	away := map[string]school.Times{"Herrera": {s.Days[0]: day()}, "Ibarra": {s.Days[0]: day(), s.Days[2]: {1, 2}}}
	for _, lesson := range s.Lessons {
		if name := lesson.Teachers[0]; !slices.Contains(resourceNames(s.Teachers), name) {
			s.Teachers = append(s.Teachers, school.Resource{Name: name, Unavailable: away[name]})
		}
	}
	for _, p := range []plainrule.Plain{
		{Kind: plainrule.Early, Groups: groups[:1], Subjects: []string{maths}, Number: new(4), Weight: new(1)},
		{Kind: plainrule.DaysOff, Teachers: []string{"Gil"}},
		{Kind: plainrule.Avoid, Teachers: []string{"Fonseca"}, Times: school.Times{s.Days[4]: day()}, Weight: new(WishWeight)},
	} {
		rule, _ := p.Rule(s) // a test reads them back
		s.Rules = append(s.Rules, rule)
	}
	return s
}
