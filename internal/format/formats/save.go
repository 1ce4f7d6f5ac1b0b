package formats

import (
	"bytes"
	"io"
	"os"
	"slices"

	"horario/internal/fileio/atomicfile"
	"horario/internal/format/readback"
	"horario/internal/format/table"
	"horario/internal/format/workbook"
	"horario/school"
)

// earlierMark goes before the extension, in the name under which a replaced school is kept.
var earlierMark = school.Text{EN: "earlier", ES: "anterior"}

// Save fills a file, whole or not at all. A school is someone's work, and no command can make it again, so one that
// the file held is kept beside it. The note then gives its name.
func Save(file string, language school.Language, write func(io.Writer) error) (notes []school.Text, err error) {
	var kept string
	if mayHoldSchool(file) {
		kept, err = atomicfile.WriteKeeping(file, earlierMark.In(language), write)
	} else {
		err = atomicfile.Write(file, write)
	}
	if err != nil {
		return nil, WriteError(file, err)
	}
	if kept != "" {
		notes = append(notes, school.Textf("what this file held before is kept as %s", "lo que este archivo tenía antes se conserva en %s", kept))
	}
	return notes, nil
}

// largestOddlyNamed is the size up to which a file with no school's extension is looked into. A larger one is a formula.
const largestOddlyNamed = 1 << 20

// mayHoldSchool does not ask for a valid school: one that is half filled in, or has a mistake, is worth as much.
func mayHoldSchool(file string) bool {
	named := kindNamed(file) != plainText || slices.Contains([]string{".xls", ".ods"}, extension(file))
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() || info.Size() == 0 || !named && info.Size() > largestOddlyNamed {
		return false
	}
	data, held, err := load(file)
	if err != nil {
		return named
	}
	switch held {
	case fetFile, xhsttFile:
		return true
	case jsonFile:
		text := bytes.ToLower(bytes.ReplaceAll(data, []byte{0}, nil)) // it may be UTF-16
		if !bytes.Contains(text, []byte(`"days"`)) && !bytes.Contains(text, []byte(`"lessons"`)) {
			return false
		}
		_, err := school.ParseTimetable(file, data)
		return err != nil
	}
	if !named && held == textTable {
		_, _, err := workbook.Read(file, data, workbook.Options{})
		return err == nil
	}
	sheets, err := table.Read(file, data)
	if err != nil {
		return true
	}
	return !readback.OnlyTimetable(sheets) && slices.ContainsFunc(sheets, func(sheet table.Sheet) bool {
		return slices.ContainsFunc(sheet.Rows, func(row table.Row) bool { return len(row.Cells) > 1 })
	})
}

// earlierCalendar returns the calendar that an output is about to replace, if there is one.
func earlierCalendar(file string) string {
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() || info.Size() > maxFileSize {
		return ""
	}
	data, _ := os.ReadFile(file) // one that cannot be read is as good as none
	return string(data)
}
