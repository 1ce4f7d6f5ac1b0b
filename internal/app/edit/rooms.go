package edit

// This file has the table of rooms, and the rooms of a lesson.

import (
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/report/layout"
	"horario/school"
)

func roomsSheet() *sheet {
	return &sheet{
		key:   rooms,
		count: func(s *school.School) int { return len(s.Rooms) },
		add:   func(e *editor) { e.School.Rooms = append(e.School.Rooms, school.Room{}) },
		remove: func(e *editor, row int) {
			name := e.School.Rooms[row].Name
			e.School.Rooms = slices.Delete(e.School.Rooms, row, row+1)
			e.forget(rooms, name)
		},
		columns: []*Column{
			nameColumn(rooms, layout.RoomKind.Word(), func(s *school.School, row int) *string { return &s.Rooms[row].Name }),
			numberColumn("count", text("How many", "Cuántas"),
				text("How many lessons it takes at once, if more than one.", "Cuántas clases admite a la vez, si es más de una."),
				func(s *school.School, row int) *int { return &s.Rooms[row].Count }),
			{
				Key: "building", Type: buildings, Rare: true, Title: text("Building", "Edificio"),
				Help: text("For the rules on changes of building.", "Para las reglas sobre cambios de edificio."),
				get:  func(s *school.School, row int) string { return spellName(s.Rooms[row].Building) },
				set: func(e *editor, row int, text string) error {
					room := &e.School.Rooms[row]
					room.Building = "" // so that its only room can change a building's letter case
					room.Building, _ = known(namesOf(e.School, buildings), table.ParseName(text))
					return nil
				},
			},
			{
				Key: "takes", Rare: true, Title: text("Also takes up", "Ocupa además"),
				Help: text("For a room made of others: Hall A + Hall B. If either of two will do: Lab 1; Lab 2 + Store",
					"Para un aula formada por otras: Sala A + Sala B. Si sirve cualquiera de dos: Lab 1; Lab 2 + Almacén"),
				get: func(s *school.School, row int) string { return spellTakes(s.Rooms[row].Takes) },
				set: (*editor).setTakes,
			},
		},
	}
}

func spellTakes(lists [][]string) string {
	var choices []string
	for _, list := range lists {
		var spelled []string
		for _, name := range list {
			if strings.Contains(name, "+") {
				spelled = append(spelled, table.Quote(name))
			} else {
				spelled = append(spelled, table.Spell(name))
			}
		}
		choices = append(choices, strings.Join(spelled, "; "))
	}
	return strings.Join(choices, " + ")
}

func (e *editor) setTakes(row int, text string) error {
	var lists [][]string
	start := 0
	for at := 0; at <= len(text); {
		if _, rest, quoted := table.CutQuoted(text[at:]); quoted {
			at = len(text) - len(rest)
		}
		next := strings.IndexAny(text[at:]+"+", ";+")
		if at += next; at == len(text) || text[at] == '+' {
			if list := e.imply(rooms, choiceOf(e.School, text[start:at])); len(list) > 0 {
				lists = append(lists, list)
			}
			start = at + 1
		}
		at++
	}
	e.School.Rooms[row].Takes = lists
	return nil
}

// choiceOf takes "Lab or Annex" for "Lab; Annex", as the workbook has a choice.
func choiceOf(s *school.School, text string) string {
	if _, listed := known(namesOf(s, rooms), table.ParseName(text)); listed || strings.ContainsAny(text, `;"`) {
		return text
	}
	return strings.NewReplacer(" or ", ";", " o ", ";").Replace(text)
}

func roomOptionalColumn() *Column {
	c := checkColumn("room_optional", text("Room optional", "Aula opcional"),
		text("It may go without its room.", "Puede quedarse sin su aula."),
		func(s *school.School, row int) *bool { return &s.Lessons[row].RoomOptional })
	check := c.set
	c.set = func(e *editor, row int, text string) error {
		lesson := &e.School.Lessons[row]
		was := lesson.RoomOptional
		err := check(e, row, text)
		if lesson.RoomOptional && lesson.Room == "" && len(lesson.Rooms) == 0 {
			return refusal("first give the lesson a room", "asigne antes un aula a la clase")
		} else if lesson.RoomOptional != was {
			e.giveRooms(row, roomsOf(*lesson))
		}
		return err
	}
	return c
}

func roomsOf(lesson school.Lesson) []string {
	if lesson.Room != "" {
		return []string{lesson.Room}
	}
	return lesson.Rooms
}

func (e *editor) setRooms(row int, text string) error {
	if names := e.imply(rooms, choiceOf(e.School, text)); !slices.Equal(names, roomsOf(e.School.Lessons[row])) {
		e.giveRooms(row, names)
	}
	return nil
}

// giveRooms gives a lesson its room or its choice of them, and its hours one that they may have.
func (e *editor) giveRooms(row int, names []string) {
	lesson := &e.School.Lessons[row]
	was := lesson.Room
	lesson.Room, lesson.Rooms = "", nil
	switch {
	case len(names) == 0:
		lesson.RoomOptional, lesson.RoomPerSession = false, false
	case len(names) == 1 && !lesson.RoomOptional:
		lesson.Room = names[0]
	default:
		lesson.Rooms = names
	}
	for i := range e.Hours {
		switch hour := &e.Hours[i]; {
		case hour.Lesson != row || slices.Contains(lesson.Rooms, hour.Room):
		case len(lesson.Rooms) == 0, lesson.RoomOptional && was == "":
			hour.Room = ""
		default:
			hour.Room = lesson.Rooms[max(slices.Index(lesson.Rooms, was), 0)]
		}
	}
}
