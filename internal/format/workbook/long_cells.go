package workbook

// This file carries a list that is too long for a cell over into the rows below. The cell ends in " …", and the one
// beneath it begins with "… ".

import (
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"horario/internal/format/table"
)

const (
	carryMark = "…"
	// mostCellBytes leaves room for the marks. No text has more of Excel's characters than bytes.
	mostCellBytes = excelize.TotalCellChars - 100
)

// carryOver returns some rows with further ones below those that have too long a cell. It cuts between two names
// where it can, and else at a space.
func carryOver(rows [][]any) [][]any {
	var carried [][]any
	for _, row := range rows {
		for row != nil {
			var next []any
			for i, cell := range row {
				text, _ := cell.(string)
				if len(text) <= mostCellBytes {
					continue
				}
				cut := strings.LastIndex(text[:mostCellBytes], "; ") + len(";")
				if cut < mostCellBytes/2 {
					cut = strings.LastIndexByte(text[:mostCellBytes], ' ')
				}
				if cut < mostCellBytes/2 { // no name is so long
					continue
				}
				if next == nil {
					next = make([]any, len(row))
				}
				row[i], next[i] = text[:cut]+" "+carryMark, carryMark+text[cut:]
			}
			carried, row = append(carried, row), next
		}
	}
	return carried
}

// joinCarried gives each cell of a sheet the text that it carries over, and drops the rows that held only that.
func joinCarried(sheet *table.Sheet) {
	var rows []table.Row
	for i := 0; i < len(sheet.Rows); {
		first := i
		for i++; i < len(sheet.Rows) && carriesOn(sheet.Rows[i-1], sheet.Rows[i]); {
			i++
		}
		rows = append(rows, joined(sheet.Rows[first], sheet.Rows[first+1:i]))
	}
	sheet.Rows = rows
}

func carriesOn(above, row table.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(c table.Cell) bool {
		return c.FromAbove || !strings.HasPrefix(c.Text, carryMark+" ") || !strings.HasSuffix(above.At(c.Column).Text, " "+carryMark)
	})
}

func joined(row table.Row, below []table.Row) table.Row {
	if len(below) == 0 {
		return row
	}
	pieces := map[int][]string{}
	for _, next := range below {
		for _, cell := range next.Cells {
			pieces[cell.Column] = append(pieces[cell.Column], strings.TrimPrefix(cell.Text, carryMark))
		}
	}
	row.Cells = slices.Clone(row.Cells)
	for i, cell := range row.Cells {
		texts := append([]string{cell.Text}, pieces[cell.Column]...)
		for j := range texts[1:] {
			texts[j] = strings.TrimSuffix(texts[j], " "+carryMark)
		}
		row.Cells[i].Text = strings.Join(texts, "")
	}
	return row
}
