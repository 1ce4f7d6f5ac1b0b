package workbook

// This file reads the two CSV exports of FET that hold a teaching load: its activities, and their statistics. FET
// puts + between names, leaves blank what an activity lacks, and may give one lesson several rows.

import (
	"fmt"
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/school"
)

func (l *listing) isFETExport() bool {
	return keyword(l.heads.At(l.columns[&groupColumn]).Text) == "studentssets"
}

func (l *lessonsReader) readFETExport() {
	if slices.ContainsFunc(l.lessons.heads.Cells, func(c table.Cell) bool { return keyword(c.Text) == "splitduration" }) {
		l.notes.say(school.Textf("of FET's activities only the hours are read; give the .fet file to keep their durations and constraints",
			"de las actividades de FET solo se leen las horas; use el archivo .fet para conservar sus duraciones y restricciones"))
	}
	names := func(at place, names *roll) []string {
		at.cell.Text = strings.ReplaceAll(at.cell.Text, "+", ";")
		return l.namesIn(at, names, l.use)
	}
	index := map[string]int{}
	for rec := range l.records(l.lessons) {
		subject, hoursAt := rec.at(&subjectColumn), rec.at(&hoursColumn)
		if isTotal, _ := totalLabel(rec.row.Cells[0].Text); subject.cell.Blank() && isTotal {
			l.notes.addCell(place{rec.sheet, rec.row.Cells[0]}, skippedTotals)
			continue
		}
		if subject.cell.Blank() {
			l.fail(subject, missingSubject)
			continue
		}
		if hoursAt.cell.Blank() {
			l.fail(hoursAt, missingHours)
		}
		lesson := school.Lesson{
			Groups: append([]string{}, names(rec.at(&groupColumn), l.groups)...), Teachers: names(rec.at(&teacherColumn), l.teachers),
			Subject: l.use(l.subjects, table.ParseName(subject.cell.Text), subject), Hours: l.positive(hoursAt),
		}
		key := fmt.Sprintf("%q %q %q", slices.Sorted(slices.Values(lesson.Groups)), lesson.Subject, slices.Sorted(slices.Values(lesson.Teachers)))
		if earlier, seen := index[key]; seen {
			l.school.Lessons[earlier].Hours += lesson.Hours
			l.notes.addCell(hoursAt, school.Text{EN: "hours added to an earlier row's", ES: "horas sumadas a las de una fila anterior"})
			continue
		}
		if len(lesson.Groups) == 0 { // such as a meeting, which a school knows by its id
			lesson.ID = fmt.Sprintf("%s %d", lesson.Subject, rec.row.Number)
		}
		index[key] = len(l.school.Lessons)
		l.addLesson(lesson, rec.origin())
	}
}
