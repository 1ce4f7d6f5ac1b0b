package explain

// Splits and breaks go without saying, and are no facts. A reason still tells of those that it rests on.

import (
	"slices"
	"strconv"

	"horario/internal/measure"
	"horario/internal/model"
	"horario/internal/phrase"
	"horario/school"
)

// mostAsides is how many groups' splits, and how many sets of breaks, a reason tells of.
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
	if unbroken.BreaksAfter, unbroken.Schedules = nil, nil; t.decide(unbroken.compile()) == impossible {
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
		if limit := &t.Limits[f.index]; measure.Of(t.School.Rules[limit.Rule].Measure).FeelsBreaks {
			joined = append(joined, limit.Joined)
		}
	case f.kind == link && t.School.Links[f.index].Kind == school.AdjacentIfSameDay:
		for _, lesson := range t.linkedIn(t.core.facts, f.index) {
			joined = append(joined, t.Lessons[lesson].Joined)
		}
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
