// Package edit shows a school as tables of text, and changes it as its user types, pastes and paints. A change keeps
// whatever names the changed thing in step, the timetable included. It may leave the school with faults, which are then
// shown at their cells; only a text that the school has no way to hold is refused.
package edit

import (
	"fmt"
	"slices"

	"horario/internal/app/project"
	"horario/school"
)

// A Change is one thing that a user does to a school. Do says which, and so which other fields count.
type Change struct {
	Do    string `json:"do"`
	Table string `json:"table"`
	// Row counts from 0. One past the last, or -1, is a new row.
	Row    int    `json:"row"`
	Column string `json:"column"`
	Text   string `json:"text"`
	// Rows and Columns are those that a paste may cover, as they are on the screen from its first cell on.
	Rows    []int    `json:"rows"`
	Columns []string `json:"columns"`

	Slots []project.Slot `json:"slots"`
	Mark  Mark           `json:"mark"`
	Rule  RuleForm       `json:"rule"`
	Link  LinkForm       `json:"link"`
	Bells BellsForm      `json:"bells"`
}

// An editor changes its own copy of a state.
type editor struct {
	*project.State
	notes []school.Text
}

// Apply returns the state after a change, the change's name for undo, and what else it did that its user should hear.
func Apply(state *project.State, c Change) (_ *project.State, label school.Text, notes []school.Text, err error) {
	e := &editor{State: state.Clone()}
	switch c.Do {
	case "type":
		label, err = e.typeIn(c)
	case "paste":
		label, err = text("Paste", "Pegar"), e.paste(c)
	case "remove":
		label, err = text("Remove", "Quitar"), e.remove(c.Table, c.Row)
	case "paint":
		label, err = text("Mark periods", "Marcar horas"), e.paint(c)
	case "rule":
		label, err = text("Rule", "Regla"), e.setRule(c.Row, c.Rule)
	case "link":
		label, err = text("Rule", "Regla"), e.setLink(c.Row, c.Link)
	case "bells":
		label, err = text("Bell times", "Timbres"), e.fillBells(c.Bells)
	default:
		err = fmt.Errorf("unknown change %q", c.Do)
	}
	if err != nil {
		return nil, label, nil, err
	}
	e.forgetUnusedTags(state.School)
	if c.Do == "remove" {
		e.keepMentionedSubjects(state.School)
	}
	e.sayLosses(state.School, c)
	e.dropImplied()
	project.MendTakes(e.School, e.Hours)
	if !project.SameProblem(state.School, e.School) {
		e.Result = nil
	}
	return e.State, label, e.notes, nil
}

func text(en, es string) school.Text { return school.Text{EN: en, ES: es} }

func refusal(en, es string, args ...any) error {
	return &school.Error{Cause: school.Textf(en, es, args...)}
}

var errNoSuchCell = refusal("that row is no longer there", "esa fila ya no está ahí")

func (e *editor) say(en, es string, args ...any) {
	e.notes = append(e.notes, school.Textf(en, es, args...))
}

func (e *editor) typeIn(c Change) (school.Text, error) {
	t := tableNamed(e.School, c.Table)
	if t == nil {
		return school.Text{}, errNoSuchCell
	}
	col := t.column(c.Column)
	row, err := e.reach(t, c.Row)
	if err != nil || col == nil {
		return school.Text{}, errNoSuchCell
	}
	return col.Title, col.set(e, row, c.Text)
}

// reach returns a row that exists, adding one if that is asked for.
func (e *editor) reach(t *sheet, row int) (int, error) {
	count := t.count(e.School)
	switch {
	case row >= 0 && row < count:
		return row, nil
	case t.add != nil && (row == count || row == -1):
		t.add(e)
		return t.count(e.School) - 1, nil
	}
	return 0, errNoSuchCell
}

func (e *editor) remove(name string, row int) error {
	s := e.School
	switch t := tableNamed(s, name); {
	case row < 0:
		return errNoSuchCell
	case name == "rules" && row < len(s.Rules):
		s.Rules = slices.Delete(s.Rules, row, row+1)
	case name == "links" && row < len(s.Links):
		s.Links = slices.Delete(s.Links, row, row+1)
	case name == "windows" && row < len(s.Windows):
		e.removeWindows(row)
	case t != nil && t.remove != nil && row < t.count(s):
		t.remove(e, row)
	default:
		return errNoSuchCell
	}
	return nil
}

// Empty returns a school with a usual week and nothing in it.
func Empty(language school.Language) *school.School {
	const usualPeriods = 6
	days := []string{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday"}
	if language == school.Spanish {
		days = []string{"Lunes", "Martes", "Miércoles", "Jueves", "Viernes"}
	}
	return &school.School{
		Days: days, Periods: usualPeriods, Groups: []school.Resource{}, Teachers: []school.Resource{}, Lessons: []school.Lesson{},
	}
}
