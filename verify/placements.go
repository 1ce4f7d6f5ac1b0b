package verify

import "horario/school"

// maxSuggestions is how many findings may look for the nearest name, which is slow in a large school.
const maxSuggestions = 100

// place enters each placement in its lesson's week.
func (j *judge) place(placements []school.Placement) {
	meant := j.lessonsByKey()
	reported := map[string]bool{}
	for _, p := range placements {
		key := p.Key()
		day, isDay := j.days[p.Day]
		switch lessons := meant[key]; {
		case len(lessons) != 1:
			if !reported[key] && !j.full() {
				reported[key] = true
				j.find("%s is placed on %s, but %s", "%s figura el día %s, pero %s",
					p.Describe(), when(p.Day, p.Period), j.whyNoLesson(p, len(lessons)))
			}
		case isDay && p.Period >= 1 && p.Period <= j.school.Periods && !lessons[0].taught[day].has(p.Period):
			lessons[0].taught[day] |= 1 << p.Period
			j.placeInRoom(lessons[0], p, day)
		case j.full():
		case !isDay:
			j.find("%s is placed on %q, which is not one of the school's days%s",
				"%s figura en %q, que no es un día del colegio%s", p.Describe(), p.Day, j.suggest(p.Day, j.school.Days))
		case p.Period < 1 || p.Period > j.school.Periods:
			j.find("%s is placed on %s, but the periods run from 1 to %d", "%s figura el día %s, pero las horas van de la 1 a la %d",
				p.Describe(), when(p.Day, p.Period), j.school.Periods)
		default:
			j.find("%s is placed twice on %s", "%s figura dos veces el día %s", p.Describe(), when(p.Day, p.Period))
		}
	}
}

// lessonsByKey returns the lessons that a placement with each key could mean.
func (j *judge) lessonsByKey() map[string][]*lesson {
	meant := make(map[string][]*lesson, len(j.lessons))
	for i, l := range j.lessons {
		meant[l.Key()] = j.lessons[i : i+1 : i+1]
	}
	for _, l := range j.lessons {
		if l.ID == "" {
			continue
		}
		key := school.Lesson{Groups: l.Groups, Subject: l.Subject, Teachers: l.Teachers}.Key()
		if others := meant[key]; len(others) == 0 || others[0].ID != "" {
			meant[key] = append(others, l)
		}
	}
	return meant
}

func (j *judge) whyNoLesson(p school.Placement, candidates int) school.Text {
	if candidates > 1 {
		return school.Textf("%d lessons fit that description: give its id",
			"hay %d clases con esa descripción: indique su id", candidates)
	}
	for k, names := range [][]string{group: p.Groups, teacher: p.Teachers, subject: {p.Subject}} {
		for _, name := range names {
			if j.named[k][name] == nil {
				return school.Textf("the school has no %s %q%s", "el colegio no tiene %s %q%s",
					kind(k).noun(), name, j.suggest(name, j.namesOf(kind(k))))
			}
		}
	}
	for _, name := range p.Groups[:min(len(p.Groups), 1)] {
		for _, l := range j.named[group][name].busyWith() {
			if l.Subject == p.Subject {
				return school.Textf("the school has no such lesson; did you mean %s?",
					"el colegio no tiene esa clase; ¿quiso decir %s?", l.Describe())
			}
		}
	}
	return school.Textf("the school has no such lesson", "el colegio no tiene esa clase")
}

func (j *judge) namesOf(k kind) []string {
	if len(j.Findings) >= maxSuggestions {
		return nil
	}
	var names []string
	for _, r := range j.ofKind[k] {
		names = append(names, r.name)
		for _, part := range r.parts {
			names = append(names, part.name)
		}
	}
	return names
}

func (j *judge) suggest(name string, known []string) school.Text {
	if len(j.Findings) < maxSuggestions {
		if nearest := school.Nearest(name, known); nearest != "" {
			return school.Textf("; did you mean %q?", "; ¿quiso decir %q?", nearest)
		}
	}
	return school.Text{}
}
