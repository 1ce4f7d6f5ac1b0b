package workbook

// This file deals with the columns that say which group a row means, beside the group's own: a 6 A is not a 7 A, nor
// the morning's 6A the afternoon's.

import (
	"strings"
	"unicode/utf8"

	"horario/internal/format/table"
	"horario/school"
)

// mostSectionRunes is the longest name that is taken for a part of a grade, such as A or 01.
const mostSectionRunes = 2

// A twin is a row whose group has the name of an earlier row's, but another grade, site or shift.
type twin struct {
	group          place
	first, another table.Cell
}

// findTwins returns the rows in which a column tells apart two groups of one name. Its blanks continue the text above.
func (l *lessonsReader) findTwins(records []record, column int) (twins []twin) {
	type keyed struct {
		table.Cell
		key string
	}
	var value keyed
	firsts := map[string]keyed{}
	for _, rec := range records {
		group := rec.at(&groupColumn)
		if cell := rec.row.At(column); !cell.Blank() {
			value = keyed{cell, looseKey(clip(cell.Text))}
		}
		if group.cell.Blank() || value.key == "" || rec.at(&subjectColumn).cell.Blank() {
			continue
		}
		key := table.Fold(group.cell.Text)
		if first, seen := firsts[key]; !seen {
			firsts[key] = value
		} else if first.key != value.key {
			twins = append(twins, twin{group, first.Cell, value.Cell})
		}
	}
	return twins
}

// checkSites refuses a group's name that stands for a group in each of several sites or shifts.
func (l *lessonsReader) checkSites(records []record) {
	for _, site := range siteColumns {
		if head, found := l.lessons.headingOf(site); found {
			if twins := l.findTwins(records, head.Column); len(twins) > 0 {
				l.failTwin(head, twins[0])
			}
		}
	}
}

// checkGrades makes the grade a part of each group's name, if the groups are such as A and B and recur in the grades.
func (l *lessonsReader) checkGrades(records []record) {
	if !l.lessons.has(&gradeColumn) {
		return
	}
	head := l.lessons.headings().At(l.lessons.columns[&gradeColumn])
	twins := l.findTwins(records, head.Column)
	if len(twins) == 0 {
		delete(l.lessons.columns, &gradeColumn)
		l.notes.addCell(place{l.lessons.sheet, head}, skippedColumns)
		return
	}
	for _, t := range twins {
		if utf8.RuneCountInString(table.Tidy(t.group.cell.Text)) > mostSectionRunes {
			l.failTwin(head, t)
			return
		}
	}
	l.above[&gradeColumn] = &place{}
	l.notes.add(l.lessons.sheet, school.Textf("each group is named with its %q", "cada grupo se nombra con su %q", clip(head.Text)),
		func() school.Text {
			return both(table.Quote(clip(joinGrade(twins[0].first.Text, twins[0].group.cell.Text))))
		})
}

func (l *lessonsReader) failTwin(head table.Cell, t twin) {
	l.fail(t.group, school.Textf(
		"%q has %q (%s) and %q (%s) under %q; if these are two groups, give each its own name, and if not, remove that column",
		"%q tiene %q (%s) y %q (%s) en %q; si son dos grupos, dé a cada uno su propio nombre; si no, quite esa columna",
		clip(t.group.cell.Text), clip(t.first.Text), t.first.Address(), clip(t.another.Text), t.another.Address(), clip(head.Text)))
}

// groupsOf returns the cell of a row's groups, with its grade before each name where grades are a part of the names.
func (l *lessonsReader) groupsOf(rec record) place {
	if !rec.has(&gradeColumn) {
		return l.inherited(rec, &groupColumn)
	}
	earlier := l.above[&gradeColumn].cell.Text
	grade := l.inherited(rec, &gradeColumn)
	if above := l.above[&groupColumn]; above != nil && grade.cell.Text != earlier {
		*above = place{}
	}
	groups := l.inherited(rec, &groupColumn)
	if !l.sound(grade) {
		return groups
	}
	var names []string
	for _, name := range table.SplitNames(groups.cell.Text) {
		names = append(names, joinGrade(clip(grade.cell.Text), name.Text))
	}
	if names == nil { // the grade has a single group
		names = []string{clip(grade.cell.Text)}
	}
	groups.cell.Text = strings.Join(names, "; ")
	return groups
}

// joinGrade gives 6A, 6-1 and Sexto A.
func joinGrade(grade, section string) string {
	grade, section = table.Tidy(grade), table.Tidy(section)
	switch {
	case grade == "" || section == "":
		return grade + section
	case !isDigit(grade[len(grade)-1]):
		return grade + " " + section
	case isDigit(section[0]):
		return grade + "-" + section
	}
	return grade + section
}
