package table

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"horario/internal/fileio/textfile"
	"horario/school"
)

const (
	// separators are those that are tried. Of two that fit alike, the earlier wins, being rarer inside a name.
	separators = "\t;,|"
	// sampleRows and sampleBytes bound the opening of a file from which its separator is told.
	sampleRows  = 200
	sampleBytes = 1 << 20
	// tellingSeparators is how many separators of one row count as evidence: those of the narrowest usual table.
	// With no such cap, a long list of names in one cell would outvote the table around it.
	tellingSeparators = 3
)

// readText reads RFC 4180, with any separator and line ending. It does not use encoding/csv, which either refuses
// the quote in `Aula "B"` or, told to be lenient, lets an unclosed quote swallow the rest of the file in silence.
func readText(data []byte) (Sheet, *school.Error) {
	decoded, encoding, err := textfile.Decode(data)
	if err != nil {
		fault := refusal("this is not a table, or its text is damaged; save it as .xlsx or as CSV UTF-8",
			"no es una tabla, o su texto está dañado; guárdelo como .xlsx o como CSV UTF-8")
		if at, ok := errors.AsType[*textfile.Error](err); ok {
			fault.Place = school.Textf("line %d", "línea %d", at.Line)
		}
		return Sheet{}, fault
	}
	separator, text := findSeparator(string(decoded))
	sheet := Sheet{Separator: rune(separator), Encoding: encoding}
	var count tally
	fields := fieldScanner{rest: text, separator: separator}
	for number := 1; fields.rest != ""; number++ {
		row := Row{Number: number}
		for more := true; more; {
			row.Fields++
			cell := Cell{Row: number, Column: row.Fields}
			var closed bool
			if cell.Text, more, closed = fields.next(); !closed {
				return Sheet{}, sheet.Fault(cell, school.Textf(
					"a quotation mark opens here and is not closed; the file may be cut off",
					"aquí se abren unas comillas que no se cierran; puede que el archivo esté incompleto"))
			}
			if cell.Blank() {
				continue
			}
			if isErrorValue(cell.Text) {
				cell.flaw = failed
			}
			cell.Text = unguard(cell.Text)
			if fault := sheet.admit(cell, &count); fault != nil {
				return Sheet{}, fault
			}
			row.Cells = append(row.Cells, cell)
		}
		if len(row.Cells) > 0 {
			count.rows++
			sheet.Rows = append(sheet.Rows, row)
		}
	}
	return sheet, count.check()
}

// admit counts a cell, and refuses one that no spreadsheet could hold.
func (s *Sheet) admit(cell Cell, count *tally) *school.Error {
	switch {
	case cell.Column > lastColumn:
		return pastLimit(lastColumn, "columns", "columnas")
	case len(cell.Text) > maxCellChars && utf8.RuneCountInString(cell.Text) > maxCellChars:
		return s.Fault(cell, school.Textf("the cell is past the limit of %d characters",
			"la celda supera el límite de %d caracteres", maxCellChars))
	}
	return count.addCell(cell.Text)
}

// isErrorValue reports whether a spreadsheet wrote text in place of a formula that failed.
func isErrorValue(text string) bool {
	switch text {
	case "#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!",
		"#N/D", "#¡REF!", "#¿NOMBRE?", "#¡VALOR!", "#¡DIV/0!", "#¡NUM!", "#¡NULO!":
		return true
	}
	return false
}

// findSeparator returns the separator that Excel's "sep=" line declares, or else the one that divides most rows.
func findSeparator(text string) (separator byte, table string) {
	end := strings.IndexAny(text, "\r\n")
	if line := strings.Trim(text[:max(end, 0)], `" `); len(line) > 4 && strings.EqualFold(line[:4], "sep=") &&
		line[4] < utf8.RuneSelf && line[4] != '"' && strings.Trim(line[5:], line[4:5]+`"`) == "" {
		// Excel does not count that line as a row.
		return line[4], strings.TrimPrefix(text[end+1:], "\n")
	}
	separator, best := ',', 0
	for _, candidate := range []byte(separators) {
		fields := fieldScanner{rest: text[:min(len(text), sampleBytes)], separator: candidate}
		evidence := 0
		for rows, inRow := 0, 0; rows < sampleRows && fields.rest != ""; {
			if _, more, _ := fields.next(); more {
				inRow++
				continue
			}
			evidence += min(inRow, tellingSeparators)
			rows, inRow = rows+min(inRow, 1), 0
		}
		if evidence > best {
			separator, best = candidate, evidence
		}
	}
	return separator, text
}

type fieldScanner struct {
	rest      string
	separator byte
}

// next returns a field, whether its row has more, and whether any quotation mark that opened it was closed.
func (s *fieldScanner) next() (field string, more, closed bool) {
	if opened, ok := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`); ok && !s.isDitto(opened) {
		end := closingQuote(opened)
		if end < 0 {
			s.rest = ""
			return "", false, false
		}
		if after := strings.TrimLeft(opened[end+1:], " "); after == "" || s.ends(after[0]) {
			s.rest = after
			return strings.ReplaceAll(opened[:end], `""`, `"`), s.skipEnd(), true
		}
		// Text follows the closing mark, as in `"La Salle" annex`, so the marks belong to the field.
		if strings.ContainsAny(opened[:end], "\r\n") {
			s.rest = opened[end+1:]
			return "", false, false
		}
	}
	end := 0
	for end < len(s.rest) && !s.ends(s.rest[end]) {
		end++
	}
	field, s.rest = s.rest[:end], s.rest[end:]
	return field, s.skipEnd(), true
}

// isDitto reports whether a quotation mark, given what follows it, is a field by itself. Two ditto marks in a column
// would otherwise quote the rows between them.
func (s *fieldScanner) isDitto(after string) bool {
	if after == "" || !s.ends(after[0]) {
		return false
	}
	end := closingQuote(after)
	if end < 0 {
		return true
	}
	between := after[:end]
	return s.ends(after[end-1]) && strings.ContainsAny(between, "\r\n") && strings.IndexByte(between, s.separator) >= 0
}

func (s *fieldScanner) ends(b byte) bool { return b == s.separator || b == '\n' || b == '\r' }

// skipEnd passes what ends a field, and reports whether it was a separator.
func (s *fieldScanner) skipEnd() bool {
	if s.rest == "" {
		return false
	}
	ending := s.rest[0]
	s.rest = s.rest[1:]
	if ending == '\r' {
		s.rest = strings.TrimPrefix(s.rest, "\n")
	}
	return ending == s.separator
}

// closingQuote returns the index of the first quotation mark that is not doubled, or -1.
func closingQuote(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if i+1 == len(text) || text[i+1] != '"' {
			return i
		}
		i++
	}
	return -1
}

// WriteCSV writes rows as RFC 4180 text that Excel opens with its accents intact. A cell that a spreadsheet would
// take for a formula, such as =1+2, gets an apostrophe before it, which Read takes off again.
func WriteCSV(w io.Writer, separator rune, rows [][]string) error {
	out := bufio.NewWriter(w)
	fmt.Fprint(out, "\ufeff")
	for _, row := range rows {
		fields := make([]string, len(row))
		for i, text := range row {
			fields[i] = guard(text)
			// Every separator is quoted, since Excel splits on that of its own locale.
			if strings.ContainsAny(text, separators+"\"\r\n") || strings.TrimSpace(text) != text {
				fields[i] = `"` + strings.ReplaceAll(fields[i], `"`, `""`) + `"`
			}
		}
		fmt.Fprint(out, strings.Join(fields, string(separator)), "\r\n")
	}
	return out.Flush()
}

func guard(text string) string {
	if needsGuard(text) {
		return "'" + text
	}
	return text
}

func unguard(text string) string {
	if rest, ok := strings.CutPrefix(text, "'"); ok && needsGuard(rest) {
		return rest
	}
	return text
}

// needsGuard looks past apostrophes, so that a text which looks guarded is guarded once more and comes back whole.
func needsGuard(text string) bool {
	text = strings.TrimLeftFunc(text, func(r rune) bool { return r == '\'' || isBlank(r) })
	first, _ := utf8.DecodeRuneInString(text)
	return strings.ContainsRune("=+-@＝＋－＠", first) || isErrorValue(text)
}
