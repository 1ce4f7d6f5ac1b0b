package explain

import (
	"slices"

	"horario/school"
)

// A binding is a rule, with the teacher, group or lesson that it binds, or with none if it holds once.
type binding struct {
	rule, lesson   int // positions in the whole
	teacher, group string
}

// bounds are the sides of a rule that a part has for one binding. One that it lacks is nobody.
type bounds struct {
	binding
	least, most int
}

func (b *partBuilder) addSide(f school.Fact) {
	key := binding{rule: f.Rule, lesson: f.Lesson}
	for _, key.teacher = range f.Teachers {
		b.teacher(key.teacher)
	}
	for _, key.group = range f.Groups {
		b.group(key.group)
	}
	if _, known := b.boundsAt[key]; !known {
		b.boundsAt[key], b.bounds = len(b.bounds), append(b.bounds, bounds{key, nobody, nobody})
	}
	if own := &b.bounds[b.boundsAt[key]]; f.Kind == school.FactRuleMin {
		own.least = f.Value
	} else {
		own.most = f.Value
	}
}

func (b *partBuilder) addRules() {
	type onSubject struct {
		rule, least, most int
		subject           string
	}
	ruleAt := map[onSubject]int{}
	for _, own := range b.bounds {
		rule := b.whole.School.Rules[own.rule-1]
		rule.Min, rule.Max, rule.Of = given(own.least), given(own.most), b.narrowed(rule.Of)
		rule.Teachers, rule.Groups, rule.Subjects = nil, nil, nil
		switch {
		case own.lesson > 0:
			lesson := b.lessonAt[own.lesson]
			key := onSubject{own.rule, own.least, own.most, b.Lessons[lesson].Subject}
			if _, known := ruleAt[key]; !known {
				rule.Subjects = []string{key.subject}
				ruleAt[key], b.Rules = len(b.Rules), append(b.Rules, rule)
			}
			b.binds[ruleOnLesson{ruleAt[key], lesson}] = true
			continue
		case own.teacher != "":
			rule.Teachers = []string{own.teacher}
		case own.group != "":
			rule.Groups = []string{own.group}
		}
		b.Rules = append(b.Rules, rule)
	}
}

func given(bound int) *int {
	if bound == nobody {
		return nil
	}
	return &bound
}

// narrowed returns a selection that picks the same hours, and names only lessons and rooms that the part has.
func (b *partBuilder) narrowed(of *school.Selection) *school.Selection {
	if of == nil {
		return nil
	}
	own := *of
	own.Lessons = slices.DeleteFunc(slices.Clone(of.Lessons), func(id string) bool { _, there := b.inSessions[id]; return !there })
	own.Rooms = slices.DeleteFunc(slices.Clone(of.Rooms), func(name string) bool { _, there := b.roomAt[name]; return !there })
	if len(own.Lessons) == 0 && len(of.Lessons) > 0 || len(own.Rooms) == 0 && len(of.Rooms) > 0 {
		own.Subjects = []string{""} // which no lesson has
	}
	return &own
}
