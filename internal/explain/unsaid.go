package explain

// Splits, breaks, windows and what rooms are made of go without saying, and are no facts. A reason still tells of those
// that it rests on.

import (
	"slices"
	"strconv"

	"horario/internal/measure"
	"horario/internal/model"
	"horario/internal/phrase"
	"horario/school"
)

// mostAsides is how many things of each sort a reason tells of.
const mostAsides = 4

// sharedPupils tells of the groups whose parts, of different splits, attend the reason's lessons.
func (t *telling) sharedPupils() (lines []school.Text) {
	attends := map[string]bool{}
	for _, lesson := range t.part.School.Lessons {
		for _, name := range lesson.Groups {
			attends[name] = true
		}
	}
	for _, group := range t.part.School.Groups {
		var splits []school.Text
		for _, split := range group.Splits {
			if parts := slices.DeleteFunc(slices.Clone(split), func(name string) bool { return !attends[name] }); len(parts) > 0 {
				splits = append(splits, phrase.Same(phrase.First(parts, mostAsides, "/")))
			}
		}
		if len(splits) > 1 && len(lines) < mostAsides {
			lines = append(lines, school.Textf("%s come from different splits of %s, so they have pupils in common.",
				"%s son de divisiones distintas de %s, así que tienen estudiantes en común.", phrase.And(splits), group.Name))
		}
	}
	return lines
}

// breaks tells of the breaks that the reason's facts feel, unless those could not hold even in a week with none.
func (t *telling) breaks() (lines []school.Text) {
	var sets [][]model.Mask
	var owners []school.Text
	for position, f := range t.core.facts {
		for _, joined := range t.joinedFor(f) {
			after := complement(t.Problem, joined)
			for day := range after {
				after[day] &^= model.Bit(t.Periods - 1)
			}
			if total(after) > 0 && !slices.ContainsFunc(sets, func(set []model.Mask) bool { return slices.Equal(set, after) }) {
				sets, owners = append(sets, after), append(owners, t.owner(t.reason.Facts[position]))
			}
		}
	}
	if len(sets) == 0 {
		return nil
	}
	unbroken := t.catalogue.part(t.reason.Facts)
	unbroken.BreaksAfter = nil
	unbroken.Schedules = slices.DeleteFunc(unbroken.Schedules, func(s school.Schedule) bool { return s.BreaksAfter != nil })
	if t.decide(unbroken.compile()) == impossible {
		return nil
	}
	for i, after := range sets[:min(len(sets), mostAsides)] {
		line := school.Textf("a break follows %s, and ends a run of lessons", "hay un descanso tras %s, que corta las horas seguidas",
			t.periodsOfDays(after))
		if len(sets) > 1 && owners[i].EN != "" {
			line = school.Textf("for %s, %s", "para %s, %s", owners[i], line)
		}
		lines = append(lines, phrase.Sentence(line))
	}
	return lines
}

// joinedFor returns, for each one whose breaks bear on a fact, the periods that none follows.
func (t *telling) joinedFor(f fact) (joined [][]model.Mask) {
	switch {
	case f.kind == lessonSessions:
		joined = append(joined, t.Lessons[f.index].Joined)
	case f.kind == ruleMin || f.kind == ruleMax:
		if limit := &t.ruled[f.index]; measure.Of(t.School.Rules[limit.Rule].Measure).FeelsBreaks {
			joined = append(joined, limit.Joined)
		}
	case f.kind == link && t.School.Links[f.index].Kind == school.AdjacentIfSameDay:
		narrowed, _ := t.linkIn(t.core.facts, f.index)
		for _, id := range narrowed.Lessons {
			joined = append(joined, t.Lessons[t.byID[id]].Joined)
		}
	case f.kind == lessonHours && t.cutMatters(f.index):
		joined = append(joined, t.Lessons[f.index].Joined)
	}
	return joined
}

// periodsOfDays writes some periods, with no days if they are the same on all.
func (t *telling) periodsOfDays(masks []model.Mask) school.Text {
	if slices.Min(masks) != slices.Max(masks) {
		return phrase.Times(t.School, timesOf(t.School, masks))
	}
	var periods []string
	for period := range masks[0].All() {
		periods = append(periods, strconv.Itoa(period+1))
	}
	noun := phrase.Noun{EN: "period", ENs: "periods", ES: "la hora", ESs: "las horas"}
	return school.Textf("%s %s", "%s %s", noun.For(len(periods)), phrase.And(phrase.Names(periods)))
}

// anyRule reports whether any of the reason's rules is so.
func (t *telling) anyRule(is func(*school.Rule) bool) bool {
	return slices.ContainsFunc(t.reason.Facts, func(f school.Fact) bool { return f.Rule > 0 && is(&t.School.Rules[f.Rule-1]) })
}

func countsRooms(rule *school.Rule) bool {
	return rule.Measure == school.Rooms || rule.Measure == school.RoomChanges || rule.Measure == school.BuildingChanges ||
		rule.Of != nil && len(rule.Of.Rooms) > 0
}

// cutMatters reports whether a lesson has a max_length, and the reason something that may feel its sessions.
func (t *telling) cutMatters(lesson int) bool {
	return t.Lessons[lesson].MaxLength > 0 && t.Lessons[lesson].Hours > 1 && (t.anyRule(countsSessions) ||
		slices.ContainsFunc(t.part.School.Links, func(link school.Link) bool {
			id := t.School.Lessons[lesson].ID
			return link.Kind != school.NoOverlap && (slices.Contains(link.Lessons, id) || slices.Contains(link.Others, id))
		}))
}

// windows tells of those that the reason's rules and links go by.
func (t *telling) windows() (lines []school.Text) {
	for _, set := range t.School.Windows {
		if !t.anyRule(func(rule *school.Rule) bool { return rule.Windows == set.Name }) &&
			!slices.ContainsFunc(t.part.School.Links, func(link school.Link) bool { return link.Windows == set.Name }) {
			continue
		}
		var each []school.Text
		for _, window := range set.Times[:min(len(set.Times), mostAsides)] {
			each = append(each, school.Textf("[%s]", "[%s]", phrase.Times(t.School, window)))
		}
		if more := len(set.Times) - len(each); more > 0 {
			each = append(each, school.Textf("%d more", "%d más", more))
		}
		lines = append(lines, school.Textf("The windows %q are %s.", "Las franjas %q son %s.", set.Name, phrase.And(each)))
	}
	return lines[:min(len(lines), mostAsides)]
}

// rooms tells what the rooms of the reason's lessons are made of and, if a rule counts that, in which buildings they are.
func (t *telling) rooms() (lines []school.Text) {
	var buildings []string
	inBuilding := map[string][]string{}
	for _, room := range t.part.School.Rooms {
		if inBuilding[room.Building] = append(inBuilding[room.Building], room.Name); len(inBuilding[room.Building]) == 1 && room.Building != "" {
			buildings = append(buildings, room.Building)
		}
		if len(room.Takes) == 0 || len(lines) == mostAsides || !t.blames(room.Name) {
			continue
		}
		var lists []school.Text
		for _, list := range room.Takes {
			lists = append(lists, phrase.Or(phrase.Names(list)))
		}
		taken := phrase.Join(lists, "; ")
		if len(lists) > 1 {
			taken = school.Textf("a different room of each of these: %s", "un aula distinta de cada una de estas listas: %s", taken)
		}
		lines = append(lines, school.Textf("A lesson in %s also takes %s.", "Una clase en %s ocupa también %s.", room.Name, taken))
	}
	if !t.anyRule(func(rule *school.Rule) bool { return rule.Measure == school.BuildingChanges }) {
		return lines
	}
	for _, name := range buildings[:min(len(buildings), mostAsides)] {
		lines = append(lines, school.Textf("The building %s has %s.", "En el edificio %s: %s.", name, phrase.And(phrase.Names(inBuilding[name]))))
	}
	return lines
}

// blames reports whether a room may bear on the reason: by a fact of its own, a rule, or the rooms that it takes.
func (t *telling) blames(name string) bool {
	if name == "" {
		return false
	}
	taken := slices.Concat(t.roomNamed[name].Takes...)
	return slices.ContainsFunc(t.reason.Facts, func(f school.Fact) bool { return f.Room == name || slices.Contains(taken, f.Room) }) ||
		t.anyRule(countsRooms) || len(taken) > 0 && len(t.reason.Facts) == 1
}

// idleMins tells of the rules whose min has no lesson to count.
func (t *telling) idleMins() (lines []school.Text) {
	for _, f := range t.core.facts {
		if f.kind == ruleMin && len(t.ruled[f.index].Lessons) == 0 && t.reason.Kind == school.Conflict {
			lines = append(lines, school.Textf("No lesson counts towards that min of rule %d.",
				"Ninguna clase cuenta para ese mínimo de la regla %d.", t.ruled[f.index].Rule+1))
		}
	}
	return lines
}
