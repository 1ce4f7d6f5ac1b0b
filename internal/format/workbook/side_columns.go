package workbook

// This file gathers the evidence on a column that is not read: how its values fall among the groups, the subjects and
// the teachers.

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"horario/internal/format/table"
)

const (
	// mostSections is how many values a column may have within one group, and still look like its sections.
	mostSections = 26
	// mostSectionRunes is the longest value that looks like a section or a level, and not like a remark.
	mostSectionRunes = 24
	// mostJudgedColumns bounds the columns that are compared with the groups, and so the time.
	mostJudgedColumns = 60
)

// identifier matches an e-mail address, or the number of a document or a telephone.
var identifier = regexp.MustCompile(`@|\d[\d .\-]{3,}\d`)

// A lessonRow is what the judging of a column needs of a row. Its keys are folded.
type lessonRow struct {
	record
	group                             place
	groupKey, subject, teacher, hours string
}

// A sideColumn is one that is not read, with its value in each lessonRow.
type sideColumn struct {
	head  table.Cell
	kind  *term // that its heading names, if any
	cells []table.Cell
	keys  []string
	texts []string // the different ones

	// twin is the first row whose group has another value in an earlier row, and twinOf that row. twin is 0 if none.
	twin, twinOf int
	// divided counts the rows of the groups that have several values, and repeated those of them whose subject comes
	// again in that group under another value.
	divided, repeated, mostValues, blanks int
}

// sideColumns returns the columns that are not read, those first that are likeliest to be part of a name.
func (r *reader) sideColumns(l *listing, rows []lessonRow) []*sideColumn {
	filled := map[int]bool{}
	for _, row := range rows {
		for _, cell := range row.row.Cells {
			filled[cell.Column] = filled[cell.Column] || !cell.FromLeft
		}
	}
	kinds := []*term{&groupColumn, &gradeColumn, &sectionColumn, &levelColumn, &siteColumn, &shiftColumn, &areaColumn}
	var columns []*sideColumn
	for _, number := range slices.Sorted(maps.Keys(filled)) {
		c := &sideColumn{head: l.heads.At(number)}
		if !c.head.FromLeft {
			c.kind = lookUp(c.head.Text, kinds)
		}
		isRemarks := c.kind == &areaColumn || c.kind == nil && isRemarksHeading(c.head.Text)
		// A school may call its sections rooms. One that lists its groups has said which they are.
		if number == l.columns[&roomColumn] && !r.ownTable && r.groups.listedIn == nil && !slices.ContainsFunc(rows, r.hasSeveralRooms) {
			c.kind = &roomColumn
		}
		if filled[number] && (!l.reads(number) || c.kind == &roomColumn) && !isRemarks && len(columns) < mostJudgedColumns {
			c.gather(rows)
			columns = append(columns, c)
		}
	}
	rank := func(c *sideColumn) int {
		switch {
		case c.kind == &siteColumn || c.kind == &shiftColumn || c.kind == &roomColumn:
			return len(kinds) + 1
		case c.kind != nil:
			return slices.Index(kinds, c.kind)
		case c.isLettered():
			return len(kinds)
		}
		return len(kinds) + 2
	}
	ranks := map[*sideColumn]int{}
	for _, c := range columns {
		ranks[c] = rank(c)
	}
	slices.SortStableFunc(columns, func(a, b *sideColumn) int { return ranks[a] - ranks[b] })
	return columns
}

// hasSeveralRooms reports whether a row offers a choice of rooms or joins them with a plus, as no list of sections does.
func (r *reader) hasSeveralRooms(row lessonRow) bool {
	text := row.at(&roomColumn).cell.Text
	cell, several := r.parseRooms(text)
	return several && (cell.isChoice || strings.Contains(text, "+") && !areSections(text))
}

func isRemarksHeading(text string) bool {
	isTotal, _ := totalLabel(text)
	return isTotal || hasWord(text, remarkWords) || among(serialWords, keyword(text)) || table.Tidy(text) == "#"
}

// gather reads the column. Its blanks continue the cell above where merged cells would leave them so: under a grade,
// a site or a shift, and under a value that is never written twice running, to the left of the subjects.
func (c *sideColumn) gather(rows []lessonRow) {
	repeats := false
	for i, row := range rows {
		cell := row.row.At(c.head.Column)
		if cell.FromLeft {
			cell = table.Cell{Row: cell.Row, Column: cell.Column}
		}
		c.cells = append(c.cells, cell)
		repeats = repeats || i > 0 && !cell.Blank() && cell.Text == c.cells[i-1].Text && row.groupKey == rows[i-1].groupKey
	}
	heads := c.kind == &gradeColumn || c.kind == &siteColumn || c.kind == &shiftColumn
	var above table.Cell
	keys, seen := map[string]string{}, map[string]bool{}
	for i, row := range rows {
		mayContinue := !repeats && c.kind != &roomColumn && (c.kind != nil || !c.cells[0].Blank() && areSections(c.cells[0].Text)) &&
			c.head.Column < row.columns[&subjectColumn] &&
			(c.head.Column < row.columns[&groupColumn] || i > 0 && row.groupKey == rows[i-1].groupKey)
		if c.cells[i].Blank() && (heads || mayContinue) {
			c.cells[i] = above
		}
		above = c.cells[i]
		key, known := keys[above.Text]
		if !known && !isNone(above.Text) {
			key = looseKey(clip(above.Text))
			keys[above.Text] = key
		}
		if c.keys = append(c.keys, key); key == "" {
			c.blanks++
		} else if !seen[key] {
			seen[key], c.texts = true, append(c.texts, clip(above.Text))
		}
	}
}

// compare counts how the column's values fall among the groups, as they are named so far.
func (c *sideColumn) compare(rows []lessonRow) {
	firsts, values := map[string]int{}, map[string]map[string]bool{}
	type lesson struct{ group, subject string }
	firstValue, again := map[lesson]string{}, map[lesson]bool{}
	for i, row := range rows {
		key, of := c.keys[i], lesson{row.groupKey, row.subject}
		if key == "" {
			continue
		}
		if values[row.groupKey] == nil {
			firsts[row.groupKey], values[row.groupKey] = i, map[string]bool{}
		}
		values[row.groupKey][key] = true
		c.mostValues = max(c.mostValues, len(values[row.groupKey]))
		if first := firsts[row.groupKey]; c.twin == 0 && c.keys[first] != key {
			c.twin, c.twinOf = i, first
		}
		if firstValue[of] == "" {
			firstValue[of] = key
		} else if firstValue[of] != key {
			if !again[of] && c.repeated == 0 {
				c.twin, c.repeated = i, 1 // the plainest case to show
				c.twinOf = slices.IndexFunc(rows, func(r lessonRow) bool { return r.groupKey == of.group && r.subject == of.subject })
			}
			again[of] = true
		}
	}
	c.repeated = 0
	for _, row := range rows {
		if len(values[row.groupKey]) > 1 {
			c.divided++
		}
		if again[lesson{row.groupKey, row.subject}] {
			c.repeated++
		}
	}
}

// isLettered reports whether the values are letters from A on, as those of sections are, and not such as M and F.
func (c *sideColumn) isLettered() bool {
	return most(c.texts, areLetters) && slices.Contains(c.keys, "a")
}

// follows reports whether the column has one value for each teacher, say, and how many rows bear that out.
func (c *sideColumn) follows(rows []lessonRow, of func(lessonRow) string) (always bool, witnesses int) {
	values := map[string]string{}
	for i, row := range rows {
		switch value, seen := values[of(row)]; {
		case c.keys[i] == "":
		case !seen:
			values[of(row)] = c.keys[i]
		case value != c.keys[i]:
			return false, 0
		default:
			witnesses++
		}
	}
	return true, witnesses
}

// describesOthers reports whether the column is shown to be about the teacher, the subject or the hours.
func (c *sideColumn) describesOthers(rows []lessonRow) bool {
	others := []func(lessonRow) string{
		func(row lessonRow) string { return row.teacher }, func(row lessonRow) string { return row.subject },
	}
	if most(c.texts, func(text string) bool { return isDigit(text[0]) }) {
		others = append(others, func(row lessonRow) string { return row.hours })
	}
	return slices.ContainsFunc(others, func(of func(lessonRow) string) bool {
		always, witnesses := c.follows(rows, of)
		return always && witnesses >= len(c.texts)
	})
}

func groupsAre(rows []lessonRow, test func(string) bool) bool {
	known := map[string]bool{}
	return most(rows, func(row lessonRow) bool {
		if _, tested := known[row.groupKey]; !tested {
			known[row.groupKey] = test(row.group.cell.Text)
		}
		return known[row.groupKey]
	})
}

// holdsWholeNames reports whether a second column of groups has 6A or 601 where the first has only the grade.
func (c *sideColumn) holdsWholeNames(rows []lessonRow) bool {
	groups := map[string]string{}
	for i, row := range rows {
		if group, seen := groups[c.keys[i]]; seen && group != row.groupKey {
			return false
		}
		groups[c.keys[i]] = row.groupKey
	}
	return c.blanks == 0 && most(c.texts, func(text string) bool { return namesGrade(text) && !areSections(text) }) &&
		!groupsAre(rows, areLetters) && (c.twin > 0 || !groupsAre(rows, isComplete))
}

// completesNames reports whether a column that divides no group still has the half of the names that the group's lacks.
func (c *sideColumn) completesNames(rows []lessonRow) bool {
	switch c.kind {
	case &gradeColumn, &levelColumn, &groupColumn:
		if groupsAre(rows, areLetters) {
			return most(c.texts, namesGrade)
		}
	}
	return (c.kind == &sectionColumn || c.kind == &groupColumn) && most(c.texts, areLetters) &&
		!groupsAre(rows, isComplete)
}

// holdsRemarks reports whether the values are remarks, codes, addresses or the rows' own numbers.
func (c *sideColumn) holdsRemarks(rows []lessonRow) bool {
	if most(c.texts, areLetters) {
		return false
	}
	unique := len(c.texts) == len(rows)-c.blanks
	ofTeacher, _ := c.follows(rows, func(row lessonRow) string { return row.teacher })
	teachers := map[string]bool{}
	for _, row := range rows {
		teachers[row.teacher] = true
	}
	isCode := (unique || ofTeacher && len(c.texts) == len(teachers)) && most(c.texts, hasDigit) &&
		!groupsAre(rows, areLetters) && (c.head.Column == 1 || len(c.texts) > 3 || !most(c.texts, areSections))
	isSparse := 2*c.blanks > len(rows) || c.blanks > 0 && unique
	return isCode || c.mostValues > mostSections || isSparse && !most(c.texts, areSections) ||
		most(c.texts, func(text string) bool {
			return utf8.RuneCountInString(text) > mostSectionRunes || identifier.MatchString(text)
		})
}
