package edit

import (
	"slices"
	"strconv"

	"horario/internal/format/table"
	"horario/internal/report/layout"
	"horario/school"
)

// nameColumn holds the names of a kind. Changing one changes it everywhere.
func nameColumn(kind string, title school.Text, field func(s *school.School, row int) *string) *Column {
	return &Column{
		Key: "name", Title: title,
		get: func(s *school.School, row int) string { return spellName(*field(s, row)) },
		set: func(e *editor, row int, text string) error {
			name := field(e.School, row)
			was, now := *name, table.ParseName(text)
			others := slices.Delete(namesOf(e.School, kind), row, row+1)
			if other, taken := known(others, now); taken && other != "" {
				return refusal("%.40q is on the list already", "%.40q ya está en la lista", other)
			} else if now.Text == "" || now.Text == school.Everyone {
				return refusal("this needs a name", "hace falta un nombre")
			}
			*name = now.Text
			e.rename(kind, map[string]string{was: now.Text})
			return nil
		},
	}
}

func resourceSheet(kind string, title school.Text) *sheet {
	return &sheet{
		key:   kind,
		count: func(s *school.School) int { return len(*resources(s, kind)) },
		add: func(e *editor) {
			*resources(e.School, kind) = append(*resources(e.School, kind), school.Resource{})
		},
		remove: func(e *editor, row int) {
			list := resources(e.School, kind)
			gone := (*list)[row]
			*list = slices.Delete(*list, row, row+1)
			e.forget(kind, append(slices.Concat(gone.Splits...), gone.Name)...)
		},
		columns: []*Column{nameColumn(kind, title, func(s *school.School, row int) *string { return &(*resources(s, kind))[row].Name })},
	}
}

func teachersSheet() *sheet {
	t := resourceSheet(teachers, layout.WordTeacher)
	t.add = func(e *editor) {
		e.nameTeachers()
		e.School.Teachers = append(e.School.Teachers, school.Resource{})
	}
	return t
}

// groupsSheet has a column for each split, and one for a new one.
func groupsSheet(s *school.School) *sheet {
	t, most := resourceSheet(groups, layout.WordGroup), 0
	for _, group := range s.Groups {
		most = max(most, len(group.Splits))
	}
	for split := range most + 1 {
		title := text("Splits into", "Se divide en")
		if split > 0 {
			title = text("And also into", "Y también en")
		}
		t.columns = append(t.columns, &Column{
			Key: splitKey(split), Title: title,
			Help: text("Parts that can be taught at the same time: 9A French; 9A German. Then give each part its lessons.",
				"Partes que pueden tener clase a la vez: 9A Francés; 9A Alemán. Luego dé a cada parte sus clases."),
			get: func(s *school.School, row int) string {
				if splits := s.Groups[row].Splits; split < len(splits) {
					return table.JoinNames(splits[split])
				}
				return ""
			},
			set: func(e *editor, row int, text string) error { return e.setSplit(row, split, parseNames(text)) },
		})
	}
	return t
}

func splitKey(split int) string { return "split-" + strconv.Itoa(split) }

// setSplit takes new names in the places of old ones as new names for those parts. Parts that are dropped must be unused.
func (e *editor) setSplit(row, split int, parts []string) error {
	s := e.School
	group := &s.Groups[row]
	if split = min(split, len(group.Splits)); split == len(group.Splits) {
		group.Splits = append(group.Splits, nil)
	}
	renamed, was := map[string]string{}, group.Splits[split]
	for i, part := range was {
		switch {
		case slices.Contains(parts, part):
		case i < len(parts) && !slices.Contains(was, parts[i]):
			renamed[part] = parts[i]
		case slices.ContainsFunc(s.Lessons, func(l school.Lesson) bool { return slices.Contains(l.Groups, part) }):
			return refusal("%.40q still has lessons; first remove them, or give them to another group",
				"%.40q aún tiene clases; quítelas antes, o déselas a otro grupo", part)
		default:
			e.forget(groups, part)
		}
	}
	e.rename(groups, renamed)
	if group.Splits[split] = parts; len(parts) == 0 {
		group.Splits = slices.Delete(group.Splits, split, split+1)
	}
	// A part that was given lessons before it was declared has been listed as a group.
	s.Groups = slices.DeleteFunc(s.Groups, func(other school.Resource) bool { return slices.Contains(parts, other.Name) && isBare(other) })
	return nil
}

// subjectsSheet has every subject, though the school lists only those that are sometimes unavailable.
func subjectsSheet(s *school.School) *sheet {
	names := namesOf(s, subjects)
	name := nameColumn(subjects, layout.SubjectKind.Word(), func(s *school.School, row int) *string {
		if at := slices.IndexFunc(s.Subjects, func(r school.Resource) bool { return r.Name == names[row] }); at >= 0 {
			return &s.Subjects[at].Name
		}
		return new(names[row])
	})
	return &sheet{
		key: subjects, columns: []*Column{name},
		count: func(*school.School) int { return len(names) },
		remove: func(e *editor, row int) {
			e.School.Subjects = slices.DeleteFunc(e.School.Subjects, func(r school.Resource) bool { return r.Name == names[row] })
			e.forget(subjects, names[row])
		},
	}
}

var pairKeys = [2]string{"one", "other"}

func incompatibleSheet() *sheet {
	t := &sheet{
		key:   "incompatible",
		count: func(s *school.School) int { return len(s.Incompatible) },
		add:   func(e *editor) { e.School.Incompatible = append(e.School.Incompatible, [2]string{}) },
		remove: func(e *editor, row int) {
			e.School.Incompatible = slices.Delete(e.School.Incompatible, row, row+1)
		},
	}
	for side, title := range []school.Text{layout.SubjectKind.Word(), text("Never at the same time as", "Nunca a la vez que")} {
		t.columns = append(t.columns, &Column{
			Key: pairKeys[side], Type: subjects, Title: title,
			get: func(s *school.School, row int) string { return spellName(s.Incompatible[row][side]) },
			set: func(e *editor, row int, text string) error {
				e.School.Incompatible[row][side], _ = known(namesOf(e.School, subjects), table.ParseName(text))
				return nil
			},
		})
	}
	return t
}
