package workbook

// This file finds the layout of a matrix of hours, the paper's T: its headings, and which of its columns are groups.

import (
	"cmp"
	"maps"
	"regexp"
	"slices"

	"horario/internal/format/table"
)

const (
	// mostHeadingRows is how many rows a matrix's headings may take, as a level over a grade over a section.
	mostHeadingRows = 4
	// sureSums is how many rows must add up, with no exception, before what is named like a group is taken for a sum.
	sureSums = 4
)

// longWord is seldom in a name such as 6A or "1 ESO B".
var longWord = regexp.MustCompile(`\pL{5}`)

// A loadMatrix has a subject to a row and a group to a column. A sheet may have several, one below another.
type loadMatrix struct {
	sheet        *table.Sheet
	titles, rows []table.Row
	// heads has each column's heading, with a group's name in full.
	heads                            table.Row
	subjects, teachers, hours, rooms int // columns, or 0
	groups                           []groupColumns
	sums                             []table.Cell // the headings of the columns that add up the others
	// foreign is a heading that belongs in a table of lessons, or in a second matrix beside this one.
	foreign table.Cell
}

// groupColumns are a group's column and, if it has a second one for its teachers, that one.
type groupColumns struct {
	head     table.Cell
	teachers int
}

// cornerOf returns the column in which a row heads the subjects, or 0.
func cornerOf(row table.Row) int {
	for _, heading := range []*term{&subjectColumn, &areaColumn} {
		for _, cell := range row.Cells[:min(len(row.Cells), headingColumns)] {
			if !cell.FromLeft && !cell.FromAbove && lookUp(cell.Text, []*term{heading}) != nil && ownCells(row, cell.Column) > 0 {
				return cell.Column
			}
		}
	}
	return 0
}

// findLoadMatrices divides a sheet at each row of headings. If the sheet is known to be T, the first needs no corner.
func findLoadMatrices(sheet *table.Sheet, known bool) []*loadMatrix {
	type corner struct{ index, column int }
	var corners []corner
	for i, row := range sheet.Rows {
		if column := cornerOf(row); column > 0 && (corners != nil || i < headingRows) {
			corners = append(corners, corner{i, column})
		}
	}
	if corners == nil && known {
		if top, names := findCorner(sheet, &subjectColumn); top >= 0 && !isNumber(sheet.Rows[top].At(names)) {
			corners = []corner{{top, names}}
		}
	}
	var matrices []*loadMatrix
	start := 0 // the first row that no matrix has taken
	for _, at := range corners {
		top, bottom := at.index, at.index
		if top < start {
			continue
		}
		for bottom+1 < min(len(sheet.Rows), top+mostHeadingRows) && continuesHeadings(sheet.Rows[bottom], sheet.Rows[bottom+1], at.column) {
			bottom++
		}
		for top > start && bottom-top+1 < mostHeadingRows && headsHeadings(sheet.Rows[top-1], sheet.Rows[top], at.column) {
			top--
		}
		m := &loadMatrix{sheet: sheet, subjects: at.column, rows: sheet.Rows[bottom+1:]}
		if matrices == nil {
			m.titles = sheet.Rows[:top]
		} else {
			matrices[len(matrices)-1].rows = sheet.Rows[start:top]
		}
		m.nameColumns(sheet.Rows[top : bottom+1])
		matrices, start = append(matrices, m), bottom+1
	}
	for _, m := range matrices {
		m.sortColumns()
	}
	return matrices
}

// headsHeadings reports whether a row has the grades of the sections below it, or the groups of columns in pairs.
func headsHeadings(row, below table.Row, names int) bool {
	seen := map[string]bool{}
	incomplete := slices.ContainsFunc(below.Cells, func(c table.Cell) bool {
		again := seen[c.Text] && !c.FromLeft
		seen[c.Text] = true
		return c.Column > names && (again || areLetters(c.Text))
	})
	return incomplete && row.At(names).Blank() && ownCells(row, names) > 0 &&
		!slices.ContainsFunc(row.Cells, func(c table.Cell) bool { isTotal, _ := totalLabel(c.Text); return isTotal && c.Column < names })
}

// labelsOf returns each column's labels, from the lowest up. An upper one spans the blanks to its right, as a merged
// cell does once it is saved as CSV.
func labelsOf(rows []table.Row) map[int][]table.Cell {
	labels := map[int][]table.Cell{}
	for _, row := range slices.Backward(rows) {
		columns := slices.Collect(maps.Keys(labels))
		for _, cell := range row.Cells {
			columns = append(columns, cell.Column)
		}
		slices.Sort(columns)
		var spanning table.Cell
		for _, column := range slices.Compact(columns) {
			switch cell, below := row.At(column), labels[column]; {
			case cell.Blank() && !spanning.Blank():
				labels[column] = append(below, spanning)
			case cell.Blank():
			case below == nil || below[len(below)-1].FromAbove:
				spanning = table.Cell{}
				labels[column] = append(below[:max(len(below)-1, 0)], cell)
			default:
				spanning, labels[column] = cell, append(below, cell)
			}
		}
	}
	return labels
}

// nameColumns makes one row of the headings. An upper label joins a name that is only a section, or that recurs.
func (m *loadMatrix) nameColumns(rows []table.Row) {
	labels := labelsOf(rows)
	columns := slices.Sorted(maps.Keys(labels))
	teachersOf, paired := map[string]int{}, map[int]string{}
	for _, column := range columns {
		// Under a group's name may stand "Teacher" and "Hours".
		own := labels[column]
		if len(own) < 2 || column <= m.subjects || !namesGrade(own[1].Text) && !areLetters(own[1].Text) {
			continue
		}
		switch group := own[1].Text + "\n" + own[len(own)-1].Text; {
		case lookUp(own[0].Text, []*term{&teacherColumn}) != nil:
			teachersOf[group] = column
			delete(labels, column)
		case namesHours(own[0].Text) || keyword(own[0].Text) == "h":
			paired[column], labels[column] = group, own[1:]
			labels[column][0].Column, labels[column][0].FromLeft = column, false
		}
	}
	m.heads = table.Row{Number: rows[len(rows)-1].Number}
	for _, column := range columns {
		if own := labels[column]; own != nil {
			m.heads.Cells = append(m.heads.Cells, own[0])
			m.groups = append(m.groups, groupColumns{teachers: teachersOf[paired[column]]})
		}
	}
	for level := 1; level < len(rows); level++ {
		count, recurs := map[string]int{}, false
		for _, head := range m.heads.Cells {
			if isTotal, _ := totalLabel(head.Text); !isTotal && !head.FromLeft {
				count[head.Text]++
				recurs = recurs || count[head.Text] > 1
			}
		}
		for i := range m.heads.Cells {
			head := &m.heads.Cells[i]
			if len(labels[head.Column]) <= level || head.Column <= m.subjects {
				continue
			}
			upper := labels[head.Column][level].Text
			isTotal, _ := totalLabel(upper)
			switch {
			case isTotal && !namesGrade(head.Text):
				head.Text = upper
			case namesHours(upper), lookUp(upper, []*term{&groupColumn, &gradeColumn, &sectionColumn}) != nil, namesHours(head.Text):
			case count[head.Text] > 1, areLetters(head.Text), areSections(head.Text) && (recurs || namesGrade(upper)),
				recurs && labels[head.Column][level].Column == head.Column:
				head.Text = joinGrade(clip(upper), clip(head.Text))
			}
		}
	}
	for i, head := range m.heads.Cells {
		m.groups[i].head = head
	}
}

// namesHours reports whether a heading speaks of hours, and of no group.
func namesHours(text string) bool {
	return lookUp(text, []*term{&hoursColumn}) != nil || hasWord(text, hourWords) && !namesGrade(text)
}

// sortColumns leaves among the groups only the columns that are neither the matrix's side, nor remarks, nor sums.
func (m *loadMatrix) sortColumns() {
	entries, texts := map[int]bool{}, map[int]bool{}
	for _, row := range m.rows {
		for _, cell := range row.Cells {
			if _, doubtful := cell.Doubt(); doubtful || isEntry(cell) {
				entries[cell.Column] = true
			} else if !cell.FromLeft {
				texts[cell.Column] = true
			}
		}
	}
	var candidates []groupColumns
	for _, c := range m.groups {
		column := c.head.Column
		switch role := lookUp(c.head.Text, slices.Concat(lessonColumns, []*term{&personColumn, &gradeColumn, &dayColumn})); {
		case column == m.subjects || c.head.FromLeft && (column < m.subjects || !entries[column]):
		case (role == &teacherColumn || role == &personColumn || namesTeachers(c.head.Text)) && m.teachers == 0:
			m.teachers = column
		case role == &roomColumn && m.rooms == 0:
			m.rooms = column
		case role != nil && role != &hoursColumn:
			// Far to the right may stand the group that each teacher tutors.
			if role != &groupColumn && role != &gradeColumn || len(candidates) < 2 {
				m.foreign = c.head
			}
		case lookUp(c.head.Text, []*term{&levelColumn, &sectionColumn, &siteColumn, &shiftColumn}) != nil:
		case column < m.subjects:
			if role == &hoursColumn {
				m.hours = column
			}
		case entries[column] || !texts[column] || namesGrade(c.head.Text) && !isRemarksHeading(c.head.Text) || areLetters(c.head.Text):
			candidates = append(candidates, c)
		}
	}
	for _, c := range m.groups {
		delete(entries, c.head.Column)
		delete(entries, c.teachers)
	}
	for column := range entries {
		if column > m.subjects {
			candidates = append(candidates, groupColumns{head: m.heads.At(column)})
		}
	}
	slices.SortFunc(candidates, func(a, b groupColumns) int { return a.head.Column - b.head.Column })
	m.dropSums(candidates)
}

// dropSums finds the totals, by their headings or by adding up, and keeps as groups what does not stand beyond one.
func (m *loadMatrix) dropSums(candidates []groupColumns) {
	graded := slices.ContainsFunc(candidates, func(c groupColumns) bool { return namesGrade(c.head.Text) })
	m.groups = nil
	sums, shapes := newRowSums(m, candidates), map[string]bool{}
	var beyond []groupColumns // what follows a total, and is a group only if another total or a group like it follows
	pastTotal := false
	for i, c := range candidates {
		text := c.head.Text
		likeGroup := namesGrade(text) || !graded && areLetters(text)
		isTotal, _ := totalLabel(text)
		needed := 0 // rows in which several groups add up to this column
		switch {
		case likeGroup && (shapes[shapeOf(text)] || hasWord(text, gradeWords)):
			needed = sureSums
		case likeGroup || !graded:
			needed = 2
		case len(m.groups) == 1 && i+1 < len(candidates), m.groups == nil && !longWord.MatchString(text): // such as K before 1
			needed = 1
		}
		switch {
		case isTotal, namesHours(text), sums.areIn(c.head.Column, needed, likeGroup):
			if namesHours(text) && !isTotal && m.hours == 0 && (m.groups == nil || sums.total == 0) {
				m.hours = c.head.Column
			} else {
				m.sums = append(m.sums, c.head)
			}
			m.groups, beyond = append(m.groups, beyond...), nil
			pastTotal = m.groups != nil
			sums.restart()
		case !likeGroup && isRemarksHeading(text), pastTotal && graded && !likeGroup:
		case pastTotal && (!likeGroup || !shapes[shapeOf(text)] && (beyond == nil || shapeOf(beyond[len(beyond)-1].head.Text) != shapeOf(text))):
			beyond = append(beyond, c)
			sums.add(c.head.Column)
		default:
			m.groups, beyond = append(append(m.groups, beyond...), c), nil
			shapes[shapeOf(text)] = true
			sums.add(c.head.Column)
		}
	}
}

// rowSums adds up each row of a matrix, column by column.
type rowSums struct {
	numbers map[int][]rowNumber // by column
	// teacher is the first row of each row's teacher. A total may be that of all their rows.
	teacher []int
	// These are by row: the sum so far, that since the last total, that of the teacher, and that of every grade.
	sofar, recent, ofTeacher, whole, terms []int
	total                                  int
}

type rowNumber struct{ row, value int }

func newRowSums(m *loadMatrix, columns []groupColumns) *rowSums {
	count := len(m.rows)
	s := &rowSums{
		numbers: map[int][]rowNumber{}, teacher: make([]int, count), sofar: make([]int, count), recent: make([]int, count),
		ofTeacher: make([]int, count), whole: make([]int, count), terms: make([]int, count),
	}
	graded := map[int]bool{}
	for _, c := range columns {
		s.numbers[c.head.Column], graded[c.head.Column] = []rowNumber{}, namesGrade(c.head.Text)
	}
	firsts, name := map[string]int{}, ""
	for i, row := range m.rows {
		name = cmp.Or(table.Fold(row.At(m.teachers).Text), name)
		if _, seen := firsts[name]; !seen {
			firsts[name] = i
		}
		s.teacher[i] = firsts[name]
		if isTotal, _ := totalLabel(cmp.Or(row.At(m.subjects).Text, row.Cells[0].Text)); isTotal {
			continue
		}
		for _, cell := range row.Cells {
			if value, ok := table.Whole(cell.Text); ok && value != 0 && s.numbers[cell.Column] != nil {
				s.numbers[cell.Column] = append(s.numbers[cell.Column], rowNumber{i, value})
				if graded[cell.Column] {
					s.whole[i] += value
				}
			}
		}
	}
	return s
}

func (s *rowSums) add(column int) {
	for _, n := range s.numbers[column] {
		s.sofar[n.row] += n.value
		s.recent[n.row] += n.value
		s.ofTeacher[s.teacher[n.row]] += n.value
		s.terms[n.row]++
		s.total += n.value
	}
}

func (s *rowSums) restart() { clear(s.recent) }

// areIn reports whether a column holds the sums of the groups before it or, if it comes first, of all the others.
// Groups have equal hours so often that it may need some rows in which it adds up several.
func (s *rowSums) areIn(column, needed int, likeGroup bool) bool {
	numbers, agree, several := s.numbers[column], 0, 0
	for _, n := range numbers {
		if n.value == s.sofar[n.row] || n.value == s.recent[n.row] || n.value == s.ofTeacher[s.teacher[n.row]] ||
			s.total == 0 && n.value == s.whole[n.row] {
			agree++
			if s.terms[n.row] > 1 {
				several++
			}
		}
	}
	allowsExceptions := !likeGroup || needed < sureSums && several >= sureSums
	return several >= needed && (agree == len(numbers) || allowsExceptions) && 2*agree > len(numbers)
}

// looksLikeMatrixT reports whether a table has subjects down its side, and groups to their right.
func looksLikeMatrixT(sheet *table.Sheet) bool {
	matrices := findLoadMatrices(sheet, false)
	if matrices == nil || lookUp(matrices[0].foreign.Text, []*term{&groupColumn}) != nil {
		return false
	}
	m := matrices[0]
	filled := map[int]bool{}
	for _, row := range m.rows {
		for _, cell := range row.Cells {
			filled[cell.Column] = true
		}
	}
	groups := slices.DeleteFunc(slices.Clone(m.groups), func(c groupColumns) bool { return !filled[c.head.Column] })
	if slices.ContainsFunc(groups, func(c groupColumns) bool { return namesGrade(c.head.Text) }) {
		return true
	}
	// A lone column of numbers, among other columns, is more likely hours under a heading that we do not know.
	hasHours := m.hours > 0 || slices.ContainsFunc(m.sums, func(head table.Cell) bool { return namesHours(head.Text) })
	return m.foreign.Blank() && (len(groups) > 1 || len(groups) == 1 && len(m.heads.Cells) == 2 && !hasHours)
}
