package adjust

import (
	"slices"

	"horario/internal/app/project"
	"horario/internal/model"
	"horario/school"
	"horario/verify"
)

// asPlaced returns the school that asks for no more than the given hours: a lesson with none is left out, and one that
// lacks some has fewer. Against it, an unfinished timetable or a part of one is judged and mended as a whole one is.
// Rules keep their positions, since findings name them so.
func asPlaced(s *school.School, hours []project.Hour) *school.School {
	byLesson := map[int][]project.Hour{}
	for _, hour := range hours {
		byLesson[hour.Lesson] = append(byLesson[hour.Lesson], hour)
	}
	part := *s
	part.Lessons, part.Links, part.Subjects = make([]school.Lesson, 0, len(byLesson)), nil, slices.Clone(s.Subjects)
	ids, tags, listed := map[string]bool{}, map[string]bool{}, map[string]bool{school.Everyone: true}
	for _, subject := range s.Subjects {
		listed[subject.Name] = true
	}
	for _, name := range mentionedSubjects(s) { // their lessons may be left out
		if !listed[name] {
			listed[name], part.Subjects = true, append(part.Subjects, school.Resource{Name: name})
		}
	}
	for i, lesson := range s.Lessons {
		if own := byLesson[i]; len(own) > 0 {
			part.Lessons, ids[lesson.ID] = append(part.Lessons, shortened(s, lesson, own)), true
			for _, tag := range lesson.Tags {
				tags[tag] = true
			}
		}
	}
	for _, link := range s.Links {
		if link, binds := model.LinkWithout(link, func(id string) bool { return !ids[id] }); binds {
			part.Links = append(part.Links, link)
		}
	}
	if len(part.Lessons) < len(s.Lessons) {
		keepSelections(&part, ids, tags)
	}
	return &part
}

// keepSelections leaves the rules only the lessons and tags that a school has. One that is left with none still holds,
// over no hours: it is given a subject that no lesson has.
func keepSelections(s *school.School, ids, tags map[string]bool) {
	s.Rules = slices.Clone(s.Rules)
	var nothing *school.Selection
	for i := range s.Rules {
		rule := &s.Rules[i]
		if narrowOf(rule, func(of *school.Selection) bool { return keep(&of.Lessons, ids) && keep(&of.Tags, tags) }) {
			continue
		}
		if nothing == nil {
			name := "–"
			for slices.ContainsFunc(s.Subjects, func(r school.Resource) bool { return r.Name == name }) ||
				slices.ContainsFunc(s.Lessons, func(l school.Lesson) bool { return l.Subject == name }) {
				name += "–"
			}
			nothing, s.Subjects = &school.Selection{Subjects: []string{name}}, append(s.Subjects, school.Resource{Name: name})
		}
		if rule.Of = nothing; rule.Measure == school.Tags {
			rule.Measure = school.Rooms // which takes the same spans, and needs no tags
		}
	}
}

func mentionedSubjects(s *school.School) []string {
	var names []string
	for _, rule := range s.Rules {
		if names = append(names, rule.Subjects...); rule.Of != nil {
			names = append(names, rule.Of.Subjects...)
		}
	}
	for _, pair := range s.Incompatible {
		names = append(names, pair[:]...)
	}
	return names
}

// shortened returns a lesson with only the hours that are placed, if those make whole sessions.
func shortened(s *school.School, lesson school.Lesson, own []project.Hour) school.Lesson {
	if len(own) >= lesson.Hours || len(own)%lesson.SessionLength() != 0 {
		return lesson
	}
	if len(lesson.Sessions) > 0 {
		placed, _ := splitSessions(lesson, own)
		if sum(placed) != len(own) {
			return lesson
		}
		lesson.MaxPerDay, lesson.Sessions = s.DailyCap(lesson), placed
	}
	lesson.Hours, lesson.Fixed = len(own), nil
	for _, hour := range own {
		if day := s.Days[hour.Day]; hour.Fixed(s) {
			if lesson.Fixed == nil {
				lesson.Fixed = school.Times{}
			}
			lesson.Fixed[day] = append(lesson.Fixed[day], hour.Period)
		}
	}
	return lesson
}

// splitSessions tells which of a lesson's listed sessions its hours make, each on a day of its own, and which are missing.
func splitSessions(lesson school.Lesson, own []project.Hour) (placed, missing []int) {
	byDay := map[int]int{}
	for _, hour := range own {
		byDay[hour.Day]++
	}
	onHand := map[int]int{} // how many days have each length
	for _, length := range byDay {
		onHand[length]++
	}
	for _, length := range lesson.Sessions {
		if onHand[length]--; onHand[length] >= 0 {
			placed = append(placed, length)
		} else {
			missing = append(missing, length)
		}
	}
	return placed, missing
}

func sum(numbers []int) int {
	total := 0
	for _, n := range numbers {
		total += n
	}
	return total
}

// Judge returns verify's report on the hours that are placed. That others have no period is no finding.
func Judge(s *school.School, hours []project.Hour) verify.Report {
	if len(hours) == 0 {
		return verify.Report{}
	}
	part := asPlaced(s, hours)
	placements := make([]school.Placement, len(hours))
	for i, hour := range hours {
		placements[i] = hour.Placement(s)
	}
	report := verify.Check(part, &school.Timetable{Placements: placements})
	if len(part.Lessons) < len(s.Lessons) {
		report.Penalties = nil // they name lessons and links by their positions in the part
	}
	return report
}
