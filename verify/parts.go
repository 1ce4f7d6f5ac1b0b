package verify

import "slices"

// groups returns the groups and parts that the lesson names.
func (l *lesson) groups() []*resource { return l.uses[:len(l.Groups)] }

// wholeGroup returns the group of a part, or else the resource itself.
func (r *resource) wholeGroup() *resource {
	if r.whole != nil {
		return r.whole
	}
	return r
}

// joinParts enters the school's latest lesson with the split groups that attend it, and with the parts of those that
// attend it whole.
func (l *lesson) joinParts() {
	lacks := func(lessons []*lesson) bool { return len(lessons) == 0 || lessons[len(lessons)-1] != l }
	l.pays = slices.Clip(l.uses)
	for _, r := range l.groups() {
		if whole := r.wholeGroup(); whole.parts != nil && lacks(whole.attended) {
			whole.attended = append(whole.attended, l)
		}
		for _, part := range r.parts {
			if lacks(part.lessons) {
				part.lessons, l.pays = append(part.lessons, l), append(l.pays, part)
			}
		}
	}
}

// overlap reports whether two groups or parts have pupils in common.
func overlap(a, b *resource) bool {
	return a == b || a.wholeGroup() == b.wholeGroup() && (a.whole == nil || b.whole == nil || a.split != b.split)
}

func sharePupils(one, other *lesson) bool {
	return slices.ContainsFunc(one.groups(), func(a *resource) bool {
		return slices.ContainsFunc(other.groups(), func(b *resource) bool { return overlap(a, b) })
	})
}

// checkPupils checks that a split group has several lessons at once only in different parts of one split.
func (j *judge) checkPupils(whole *resource) {
	for day, period := range j.crowded(whole.attended, 1) {
		lessons := taughtAt(whole.attended, day, period)
		var seen []*resource
		clash := false
		for i := 0; i < len(lessons) && !clash; i++ {
			for _, r := range lessons[i].groups() {
				if r.wholeGroup() == whole && !clash {
					// Two that overlap in one lesson are as bad: any part in another lesson overlaps one of them.
					clash = slices.ContainsFunc(seen, func(earlier *resource) bool { return overlap(r, earlier) })
					seen = append(seen, r)
				}
			}
		}
		if clash {
			j.find("pupils of %s have %s at once on %s", "hay alumnos de %s que tienen %s a la vez el día %s",
				whole.name, list(lessons, (*lesson).Describe), when(j.school.Days[day], period))
		}
	}
}
