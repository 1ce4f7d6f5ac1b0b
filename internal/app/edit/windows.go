package edit

// Windows come with a school's file. They are shown, follow the week's changes, and can be removed.

import (
	"slices"

	"horario/internal/phrase"
	"horario/school"
)

func showWindows(s *school.School) []school.Text {
	const most = 12
	views := []school.Text{}
	for _, windows := range s.Windows {
		var each []school.Text
		for _, times := range windows.Times[:min(len(windows.Times), most)] {
			each = append(each, phrase.Times(s, times))
		}
		if more := len(windows.Times) - most; more > 0 {
			each = append(each, phrase.AndMore(more))
		}
		views = append(views, school.Textf("%s: %s", "%s: %s", windows.Name, phrase.Join(each, " | ")))
	}
	return views
}

// removeWindows removes the rules and links that name them too.
func (e *editor) removeWindows(row int) {
	s := e.School
	name := s.Windows[row].Name
	s.Windows = slices.Delete(s.Windows, row, row+1)
	s.Rules = slices.DeleteFunc(s.Rules, func(rule school.Rule) bool { return rule.Windows == name })
	s.Links = slices.DeleteFunc(s.Links, func(link school.Link) bool { return link.Windows == name })
}

// dropEmptyWindows drops those of which the week has no period left.
func (e *editor) dropEmptyWindows() {
	for row := len(e.School.Windows) - 1; row >= 0; row-- {
		windows := &e.School.Windows[row]
		if windows.Times = slices.DeleteFunc(windows.Times, func(times school.Times) bool { return len(times) == 0 }); len(windows.Times) == 0 {
			e.removeWindows(row)
		}
	}
}
