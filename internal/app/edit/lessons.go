package edit

import (
	"slices"

	"horario/internal/app/project"
	"horario/internal/format/table"
	"horario/internal/model"
	"horario/internal/report/layout"
	"horario/school"
)

func lessonsSheet() *sheet {
	return &sheet{
		key:    "lessons",
		count:  func(s *school.School) int { return len(s.Lessons) },
		add:    func(e *editor) { e.School.Lessons = append(e.School.Lessons, school.Lesson{Groups: []string{}}) },
		remove: (*editor).removeLesson,
		columns: []*Column{
			{
				Key: groups, Type: groups, Title: layout.WordGroup,
				Help: text("If several groups have the lesson together: 6A; 6B", "Si varios grupos reciben la clase juntos: 6A; 6B"),
				get:  func(s *school.School, row int) string { return table.JoinNames(s.Lessons[row].Groups) },
				set: func(e *editor, row int, text string) error {
					e.School.Lessons[row].Groups = append([]string{}, e.imply(groups, text)...)
					return nil
				},
			},
			{
				Key: "subject", Type: subjects, Title: layout.SubjectKind.Word(),
				get: func(s *school.School, row int) string { return spellName(s.Lessons[row].Subject) },
				set: func(e *editor, row int, text string) error {
					e.School.Lessons[row].Subject = "" // so that its only lesson can change a subject's letter case
					e.School.Lessons[row].Subject, _ = known(namesOf(e.School, subjects), table.ParseName(text))
					return nil
				},
			},
			{
				Key: teachers, Type: teachers, Title: layout.WordTeacher,
				Help: text("If several teach it together: Ana; Luis", "Si la dan varios a la vez: Ana; Luis"),
				get:  func(s *school.School, row int) string { return table.JoinNames(s.Lessons[row].Teachers) },
				set:  (*editor).setTeachers,
			},
			numberColumn("hours", text("Hours", "Horas"), text("How many periods a week.", "Cuántas horas a la semana."),
				func(s *school.School, row int) *int { return &s.Lessons[row].Hours }),
			{
				Key: "sessions", Title: text("Spread as", "Reparto"),
				Help: text("Optional. 2+2+1 is two double periods and a single one, each on a day of its own.",
					"Opcional. 2+2+1 son dos horas dobles y una suelta, cada una en un día distinto."),
				get: func(s *school.School, row int) string { return spellNumbers(s.Lessons[row].Sessions, "+") },
				set: (*editor).setSessions,
			},
			{
				Key: rooms, Type: rooms, Title: layout.RoomKind.Word(),
				Help: text("Optional. If any of several will do: Lab 1; Lab 2", "Opcional. Si sirve cualquiera de varias: Lab 1; Lab 2"),
				get: func(s *school.School, row int) string {
					return table.JoinNames(s.Lessons[row].Rooms) + spellName(s.Lessons[row].Room)
				},
				set: (*editor).setRooms,
			},
			{
				Key: "also_rooms", Type: rooms, Rare: true, Title: text("Also uses", "También usa"),
				Help: text("Other rooms that it needs at the same time.", "Otras aulas que necesita a la vez."),
				get:  func(s *school.School, row int) string { return table.JoinNames(s.Lessons[row].AlsoRooms) },
				set: func(e *editor, row int, text string) error {
					e.School.Lessons[row].AlsoRooms = e.imply(rooms, text)
					return nil
				},
			},
			rare(numberColumn("max_per_day", text("Most a day", "Máx. al día"),
				text("Its most hours on one day, if not the school's.", "Su máximo de horas en un día, si no es el del colegio."),
				func(s *school.School, row int) *int { return &s.Lessons[row].MaxPerDay })),
			rare(numberColumn("length", text("In a row", "Seguidas"),
				text("With 2, it comes only in double periods.", "Con 2, solo se da en horas dobles."),
				func(s *school.School, row int) *int { return &s.Lessons[row].Length })),
			{
				Key: "id", Rare: true, Title: text("Code", "Código"),
				Help: text("Tells apart two lessons that are alike. A meeting, with no group, needs one.",
					"Distingue dos clases iguales. Una reunión, sin grupo, necesita uno."),
				get: func(s *school.School, row int) string { return spellName(s.Lessons[row].ID) },
				set: (*editor).setID,
			},
			{
				Key: tags, Type: tags, Rare: true, Title: text("Tags", "Etiquetas"),
				Help: text("Any words, by which rules pick lessons: hard; practical",
					"Palabras con las que las reglas eligen clases: difícil; práctica"),
				get: func(s *school.School, row int) string { return table.JoinNames(s.Lessons[row].Tags) },
				set: (*editor).setTags,
			},
			rare(roomOptionalColumn()),
			rare(checkColumn("room_per_session", text("Room per session", "Aula por sesión"),
				text("It may change room between two sessions in a row.", "Puede cambiar de aula entre dos sesiones seguidas."),
				func(s *school.School, row int) *bool { return &s.Lessons[row].RoomPerSession })),
			rare(numberColumn("max_length", text("Sessions of", "Sesiones de"),
				text("With 2, three hours in a row count as a session of 2 and one of 1. It forbids nothing.",
					"Con 2, tres horas seguidas cuentan como una sesión de 2 y otra de 1. No prohíbe nada."),
				func(s *school.School, row int) *int { return &s.Lessons[row].MaxLength })),
		},
	}
}

// lessonFault gives a fault the column that shows its key, and says what is missing from a row that is half filled in.
func lessonFault(lesson school.Lesson, key string, cause school.Text) (column string, _ school.Text) {
	switch {
	case key == "room":
		return rooms, cause
	case key == groups && len(lesson.Groups) == 0:
		cause = text("the group is missing (a meeting needs a code instead)", "falta el grupo (una reunión necesita, en su lugar, un código)")
	case key == "subject" && lesson.Subject == "":
		cause = text("the subject is missing", "falta la asignatura")
	case key == "hours" && lesson.Hours == 0:
		cause = text("the hours are missing", "faltan las horas")
	}
	return key, cause
}

func (e *editor) setTeachers(row int, text string) error {
	if len(parseNames(text)) > 0 {
		e.nameTeachers()
	}
	e.School.Lessons[row].Teachers = e.imply(teachers, text)
	return nil
}

// nameTeachers gives a school whose subjects stand for their teachers a list of teachers, and keeps its meaning.
func (e *editor) nameTeachers() {
	s := e.School
	if !s.SubjectsAreTeachers() {
		return
	}
	s.Teachers = []school.Resource{}
	for i, lesson := range s.Lessons {
		s.Lessons[i].Teachers = e.imply(teachers, spellName(lesson.Subject))
	}
	e.say("Until now each subject stood for its teacher. Each has been given a teacher of its own name, whom you can rename.",
		"Hasta ahora cada asignatura contaba como un docente. Ahora cada una tiene un docente con su nombre, que puede cambiar.")
}

func (e *editor) setSessions(row int, text string) error {
	lesson := &e.School.Lessons[row]
	lesson.Sessions = nil
	total := 0
	for _, item := range items(text, "+,; ") {
		length, ok := table.Whole(item)
		if !ok || length < 1 || length > school.MaxPeriods {
			return refusal("%.40q is not a way to spread hours, such as 2+2+1", "%.40q no es un reparto de horas, como 2+2+1", text)
		}
		lesson.Sessions, total = append(lesson.Sessions, length), total+length
	}
	if lesson.Hours == 0 {
		lesson.Hours = total
	}
	return nil
}

// setTags takes a new tag in the place of one that no other lesson has as a new name for it.
func (e *editor) setTags(row int, text string) error {
	lesson := &e.School.Lessons[row]
	was := lesson.Tags
	lesson.Tags = nil
	others := namesOf(e.School, tags)
	for _, typed := range table.SplitNames(text) {
		if tag, _ := known(others, typed); !slices.Contains(lesson.Tags, tag) {
			lesson.Tags = append(lesson.Tags, tag)
		}
	}
	renamed := map[string]string{}
	for i, tag := range was[:min(len(was), len(lesson.Tags))] {
		now := lesson.Tags[i]
		if !slices.Contains(lesson.Tags, tag) && !slices.Contains(others, tag) && !slices.Contains(was, now) && !slices.Contains(others, now) {
			renamed[tag] = now
		}
	}
	e.rename(tags, renamed)
	return nil
}

func (e *editor) setID(row int, text string) error {
	s := e.School
	was, id := s.Lessons[row].ID, table.ParseName(text).Text
	if id != was && id != "" && slices.ContainsFunc(s.Lessons, func(l school.Lesson) bool { return l.ID == id }) {
		return refusal("another lesson has the code %.40q", "otra clase tiene el código %.40q", id)
	}
	mentioned := false
	if e.mentions(ids, func(list *[]string) { mentioned = mentioned || slices.Contains(*list, was) }); mentioned && id == "" {
		return refusal("a rule knows this lesson by its code", "una regla identifica esta clase por su código")
	}
	e.rename(ids, map[string]string{was: id})
	s.Lessons[row].ID = id
	return nil
}

func (e *editor) removeLesson(row int) {
	s := e.School
	id := s.Lessons[row].ID
	s.Lessons = slices.Delete(s.Lessons, row, row+1)
	e.Hours = slices.DeleteFunc(e.Hours, func(hour project.Hour) bool { return hour.Lesson == row })
	for i := range e.Hours {
		if e.Hours[i].Lesson > row {
			e.Hours[i].Lesson--
		}
	}
	if id == "" {
		return
	}
	var links []school.Link
	for _, link := range s.Links {
		if kept, binds := model.LinkWithout(link, func(other string) bool { return other == id }); binds {
			links = append(links, kept)
		} else if len(kept.Lessons)+len(kept.Others) == len(link.Lessons)+len(link.Others) { // it had a fault already
			links = append(links, link)
		}
	}
	s.Links = links
	e.forget(ids, id)
}
