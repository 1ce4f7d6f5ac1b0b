package workbook

// This file reads and writes the cell of a lesson's rooms: "Lab", "Lab or Annex", "Lab + Hall", "Lab or Annex + Hall". The
// rooms that a room takes up are written alike.

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/school"
)

var (
	// roomJoint matches what stands between two rooms. Its groups are a choice, a plus, and a word for "and".
	roomJoint = regexp.MustCompile(`(,?\s+(?:(?i:or?)|u)\s+)|(\s*\+\s*)|(,?\s+(?:(?i:y|and)|e)\s+)|\s*,\s+`)
	// choiceOfOne begins a choice that has a single room, which no "or" could show.
	choiceOfOne = regexp.MustCompile(`^(?i:one of|una de):\s*`)
)

type joint int

const (
	orJoint joint = iota
	plusJoint
	andJoint
	commaJoint
)

// splitRooms returns the names in a cell and the joints between them, or nil if quotation marks are out of place.
func splitRooms(text string) (names []table.Name, joints []joint) {
	for {
		name, rest, quoted := table.CutQuoted(text)
		if quoted {
			text = " " + rest
		}
		match := roomJoint.FindStringSubmatchIndex(text)
		end := len(text)
		if match != nil {
			end = match[0]
		}
		before := table.Tidy(text[:end])
		if quoted == (before != "") {
			return nil, nil
		}
		if !quoted {
			name.Text = before
		}
		if names = append(names, name); match == nil {
			return names, joints
		}
		kind := orJoint
		for kind < commaJoint && match[2+2*kind] < 0 {
			kind++
		}
		joints, text = append(joints, kind), text[match[1]:]
	}
}

// withRoomStems spells out "Lab 1 or 2".
func withRoomStems(names []table.Name) {
	isLabel := func(text string) bool { return letterSection.MatchString(text) || numberSection.MatchString(text) }
	for i := 1; i < len(names); i++ {
		space := strings.LastIndexByte(names[i-1].Text, ' ')
		if !names[i].Exact && isLabel(names[i].Text) && space > 0 && isLabel(names[i-1].Text[space+1:]) {
			names[i].Text = names[i-1].Text[:space+1] + names[i].Text
		}
	}
}

// A roomsCell is what a lesson's cell asks for. first is its room, or its choice of them.
type roomsCell struct {
	first, also []table.Name
	isChoice    bool
}

// parseRooms returns false for a cell that is one name, or whose meaning is in doubt: checkRoom then judges it.
func (r *reader) parseRooms(text string) (cell roomsCell, several bool) {
	whole := table.ParseName(text)
	isListed := slices.ContainsFunc(r.rooms.matches(whole), func(e *entry) bool { return e.listed })
	// A table that horario wrote has quotation marks around each of several rooms.
	if whole.Exact || isListed && !strings.Contains(text, `"`) || r.ownTable && !strings.Contains(text, `"`) {
		return cell, false
	}
	text = withPlainSpaces(text)
	prefix := choiceOfOne.FindString(text)
	names, joints := splitRooms(text[len(prefix):])
	if len(names) == 0 || len(names) == 1 && prefix == "" || isListed && !slices.ContainsFunc(names, isExact) ||
		slices.ContainsFunc(names, func(n table.Name) bool { return !n.Exact && strings.ContainsAny(n.Text, ";/") }) {
		return cell, false
	}
	withRoomStems(names)
	count := 1 // of the choice
	for i, kind := range joints {
		if kind == orJoint {
			count = i + 2
		}
	}
	choices, others := joints[:count-1], joints[count-1:]
	// Science and Technology may be one room, and "A or B and C" can be read in two ways.
	hasAnd := slices.Contains(others, andJoint)
	switch {
	case slices.Contains(choices, plusJoint), slices.Contains(choices, andJoint):
	case hasAnd && (count > 1 || !slices.ContainsFunc(names, r.isRoom)):
	case !hasAnd && slices.Contains(others, commaJoint):
	default:
		return roomsCell{first: names[:count], also: names[count:], isChoice: count > 1 || prefix != ""}, true
	}
	return cell, false
}

func isExact(name table.Name) bool { return name.Exact }

// isRoom reports whether a name is listed as a room, or stands alone in some lesson.
func (r *reader) isRoom(name table.Name) bool {
	return name.Exact || len(r.rooms.matches(name)) > 0 || r.rooms.favourite[table.Fold(name.Text)] != ""
}

func (r *reader) readLessonRooms(lesson *school.Lesson, at place) {
	name, ok := r.nameIn(at)
	if !ok {
		return
	}
	cell, several := r.parseRooms(strings.TrimSpace(at.cell.Text))
	if !several {
		lesson.Room = r.use(r.rooms, name, at)
		return
	}
	use := func(names []table.Name) (rooms []string) {
		for _, name := range names {
			if (name.Exact || !isNone(name.Text)) && !r.halted {
				rooms = append(rooms, r.use(r.rooms, name, at))
			}
		}
		return rooms
	}
	lead := school.Text{EN: "read as rooms that are all needed at once", ES: "se lee como varias aulas, todas a la vez"}
	if first := use(cell.first); cell.isChoice {
		lesson.Rooms, lead = first, school.Text{EN: "read as a choice of rooms", ES: "se lee como aulas entre las que elegir"}
	} else if len(first) > 0 {
		lesson.Room = first[0]
	}
	if lesson.AlsoRooms = use(cell.also); r.rooms.listedIn == nil {
		r.notes.addCell(at, lead)
	}
}

// takes reads the rooms that a room is made of: choices, with a plus between them.
func (r *reader) takes(at place) [][]string {
	whole, ok := r.nameIn(at)
	if !ok {
		return nil
	}
	names, joints := splitRooms(withPlainSpaces(strings.TrimSpace(at.cell.Text)))
	if !slices.ContainsFunc(names, isExact) && len(r.rooms.matches(whole)) > 0 {
		names, joints = []table.Name{whole}, nil
	}
	withRoomStems(names)
	lists, inDoubt := [][]string{nil}, len(names) == 0
	for i, name := range names {
		if i > 0 && joints[i-1] == plusJoint {
			lists = append(lists, nil)
		}
		// A comma must lead on to an "or".
		inDoubt = inDoubt || i > 0 && (joints[i-1] == andJoint || joints[i-1] == commaJoint && (i == len(joints) || joints[i] == plusJoint)) ||
			!name.Exact && strings.Contains(name.Text, ";")
		if known := r.find(r.rooms, name, at); known != nil {
			name.Text, known.used = known.name, true
		}
		lists[len(lists)-1] = append(lists[len(lists)-1], name.Text)
	}
	if inDoubt {
		r.fail(at, school.Textf(`cannot read %q; put + between the rooms that are all taken up, and "or" within a choice: Lab 1 or Lab 2 + Store`,
			`no se entiende %q; ponga + entre las aulas que se ocupan a la vez, y "o" entre las que se elige: Lab 1 o Lab 2 + Almacén`,
			clip(at.cell.Text)))
	}
	return lists
}

// roomsOf returns every room that a lesson names.
func roomsOf(lesson school.Lesson) []string {
	rooms := slices.Concat(lesson.Rooms, lesson.AlsoRooms)
	if lesson.Room != "" {
		rooms = append(rooms, lesson.Room)
	}
	return rooms
}

// roomsText spells a lesson's rooms.
func (s *scribe) roomsText(lesson school.Lesson) string {
	if len(lesson.Rooms)+len(lesson.AlsoRooms) == 0 {
		seemsSeveral := roomJoint.MatchString(lesson.Room) || choiceOfOne.MatchString(lesson.Room)
		if seemsSeveral && (s.isTable || strings.Contains(lesson.Room, `"`)) {
			return table.Quote(lesson.Room)
		}
		return s.rooms[lesson.Room]
	}
	lists := [][]string{lesson.Rooms}
	if lesson.Room != "" {
		lists[0] = []string{lesson.Room}
	}
	for _, room := range lesson.AlsoRooms {
		lists = append(lists, []string{room})
	}
	if len(lesson.Rooms) == 1 {
		return s.choicesText(school.Text{EN: "one of: ", ES: "una de: "}.In(s.language), lists)
	}
	return s.choicesText("", lists)
}

// choicesText spells some choices of rooms, after a prefix.
func (s *scribe) choicesText(prefix string, lists [][]string) string {
	join := func(spell func(string) string) string {
		var choices []string
		for _, names := range lists {
			var spelled []string
			for _, name := range names {
				spelled = append(spelled, spell(name))
			}
			choices = append(choices, cmp.Or(strings.Join(spelled, school.Text{EN: " or ", ES: " o "}.In(s.language)), nobody.in(s.language)))
		}
		return prefix + strings.Join(choices, " + ")
	}
	needsQuotes := func(name string) bool {
		return s.rooms[name] != name || roomJoint.MatchString(" "+name+" ") || strings.ContainsAny(name, `/:"`) ||
			letterSection.MatchString(name) || numberSection.MatchString(name)
	}
	names, plain := slices.Concat(lists...), join(func(name string) string { return name })
	isAnother := s.roomFolds[table.Fold(plain)] && (prefix != "" || len(names) != 1 || len(lists) != 1)
	if s.isTable || slices.ContainsFunc(names, needsQuotes) || isAnother || isNone(plain) {
		return join(table.Quote)
	}
	return plain
}

// roomRows follows roomColumns.
func (s *scribe) roomRows() [][]any {
	rows := make([][]any, len(s.Rooms))
	for i, room := range s.Rooms {
		if rows[i] = []any{positiveCell(room.Count), textCell(s.buildings[room.Building]), nil}; len(room.Takes) > 0 {
			rows[i][2] = s.choicesText("", room.Takes)
		}
	}
	return rows
}
