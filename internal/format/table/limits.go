package table

import "horario/school"

// The limits. The workbook of a school of 200 groups takes about 150 kB, and unpacks to 2 MB and 60,000 cells.
const (
	// MaxFileBytes leaves room for the photographs and crests that people paste into a workbook.
	MaxFileBytes = 32 << 20
	// maxUnpackedBytes bounds the XML that is parsed, and so the time: a zip file can unpack to a thousand times
	// its size. Pictures are never unpacked, and do not count.
	maxUnpackedBytes = 48 << 20
	// maxTokenBytes bounds one tag or text of the XML, which the decoder holds whole at many times its size. The
	// longest cell, with every character escaped, takes a third of it.
	maxTokenBytes = 1 << 20
	// maxSheets allows a timetable with a sheet for each group, teacher and room of the largest school.
	maxSheets = 10_000
	// maxRows, over all sheets and not counting blank ones, allows a row for each taught hour of 4,000 groups.
	maxRows = 150_000
	// MaxCells, over all sheets, counts the cells that are not blank, and bounds the memory.
	MaxCells = 1_000_000
	// maxTextBytes bounds the text of all cells, where one shared or merged text counts each time that it shows.
	maxTextBytes = 64 << 20
	// maxMergedRanges allows a timetable of 1,000 groups with every block merged, in each of its views.
	maxMergedRanges = 200_000
	// maxNesting is five times the depth of what Excel writes. The XML decoder keeps a record for each level.
	maxNesting = 64

	// Excel's own limits.
	lastRow      = 1 << 20
	lastColumn   = 1 << 14
	maxCellChars = 32_767
)

func pastLimit(limit int, en, es string) *school.Error {
	return refusal("the file is past the limit of %d %s", "el archivo supera el límite de %d %s",
		limit, school.Text{EN: en, ES: es})
}

// A tally counts what a file has yielded so far.
type tally struct{ rows, cells, textBytes, mergedRanges int }

func (t *tally) addCell(text string) *school.Error {
	t.cells++
	t.textBytes += len(text)
	return t.check()
}

func (t *tally) check() *school.Error {
	switch {
	case t.rows > maxRows:
		return pastLimit(maxRows, "rows", "filas")
	case t.cells > MaxCells:
		return pastLimit(MaxCells, "cells", "celdas")
	case t.textBytes > maxTextBytes:
		return pastLimit(maxTextBytes>>20, "MB of text", "MB de texto")
	case t.mergedRanges > maxMergedRanges:
		return pastLimit(maxMergedRanges, "merged ranges", "rangos combinados")
	}
	return nil
}
