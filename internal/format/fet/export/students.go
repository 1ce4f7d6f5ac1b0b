package export

import (
	"slices"
	"strings"

	"horario/internal/format/fet/markup"
	"horario/school"
)

// students has each group as a year of FET's, and each part as one of FET's groups. The parts of different splits
// clash through the subgroups that they share.
type students struct {
	sets     names
	groupOf  map[string]string // by part
	divided  map[string]bool   // by group: some lesson is for a part of it
	overlaps map[string]bool   // by group: it has several splits
	witness  map[string]string // by part
}

func newStudents(s *school.School) students {
	all := students{groupOf: s.Parts(), divided: map[string]bool{}, overlaps: map[string]bool{}, witness: map[string]string{}}
	for _, group := range s.Groups {
		for _, name := range append(slices.Concat(group.Splits...), group.Name) {
			all.sets.add(name)
		}
		all.overlaps[group.Name] = len(group.Splits) > 1
	}
	for _, l := range s.Lessons {
		for _, name := range l.Groups {
			if group, isPart := all.groupOf[name]; isPart {
				all.divided[group] = true
			}
		}
	}
	return all
}

// wholeOf returns a part's group, or the group itself.
func (s *students) wholeOf(name string) string {
	if group, isPart := s.groupOf[name]; isPart {
		return group
	}
	return name
}

// hasPupil reports whether FET can have a pupil who is busy just when a rule takes a group or part to be. A divided
// group is busy when any part is, and no pupil can attend all of those.
func (s *students) hasPupil(name string) bool { return !s.divided[name] }

// pupilOf returns the set to which FET is to apply a rule on a group or part. FET applies it to each subgroup, so a
// part whose subgroups are in other splits too gets one more, which is in none.
func (s *students) pupilOf(name string) string {
	group := s.wholeOf(name)
	switch {
	case !s.divided[group]:
		return group
	case !s.overlaps[group]:
		return name
	case s.witness[name] == "":
		s.witness[name] = s.sets.unique(name + " alone")
	}
	return s.witness[name]
}

func (s *students) writeYear(m *markup.Buffer, group school.Resource) {
	unsized := func() { m.Number("Number_of_Students", 0) }
	subgroups := map[string][]string{}
	for _, parts := range meetings(group.Splits) {
		name := s.sets.unique(strings.Join(parts, " + "))
		for _, part := range parts {
			subgroups[part] = append(subgroups[part], name)
		}
	}
	m.Named("Year", []string{group.Name}, func() {
		unsized()
		for _, part := range slices.Concat(group.Splits...) {
			m.Named("Group", []string{part}, func() {
				unsized()
				m.Named("Subgroup", subgroups[part], unsized)
				if witness := s.witness[part]; witness != "" {
					m.Named("Subgroup", []string{witness}, unsized)
				}
			})
		}
	})
}

// meetings returns each combination of the splits' parts or, if those are more, each two parts of different splits.
// Either makes just the right parts clash.
func meetings(splits [][]string) [][]string {
	if len(splits) < 2 {
		return nil
	}
	var pairs [][]string
	for i, one := range splits {
		for _, other := range splits[:i] {
			pairs = append(pairs, combinations([][]string{other, one}, len(other)*len(one))...)
		}
	}
	if all := combinations(splits, len(pairs)); all != nil {
		return all
	}
	return pairs
}

// combinations returns each way to take one name of each list, or nil if there are more than most.
func combinations(lists [][]string, most int) [][]string {
	all := [][]string{nil}
	for _, list := range lists {
		if len(all)*len(list) > most {
			return nil
		}
		var longer [][]string
		for _, begun := range all {
			for _, name := range list {
				longer = append(longer, append(slices.Clip(begun), name))
			}
		}
		all = longer
	}
	return all
}
