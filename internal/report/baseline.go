package report

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"slices"
	"strings"

	"horario/internal/format/table"
)

// A workbook shows each hour several times: to its groups, its teachers, its room and in the overview. When those
// disagree, it matters which was edited. So a hidden sheet keeps a digest of each cell as it was written. It holds
// no hour of its own: the timetable that is read always comes from the cells that people see.
const (
	baselineTab   = "horario"
	baselineTitle = "horario baseline 1"
	// digestLength, in characters of six bits, makes it unlikely that an edit matches any of a million other cells.
	digestLength   = 8
	digestsPerCell = 1000 // well within the characters that Excel allows
)

// A spot is a place in a workbook's grids, by names, so that it outlasts inserted rows and renamed sheets.
type spot struct {
	owner
	day      string
	period   int // from 1
	overview bool
}

type digest string

func (s spot) digest(lines []string) digest {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %t %q %q %d %s", s.kind, s.overview,
		Printable(s.name), Printable(s.day), s.period, table.Fold(strings.Join(lines, " "))))
	return digest(base64.RawStdEncoding.EncodeToString(sum[:])[:digestLength])
}

func baselineSheet(tab string, written []digest) *worksheet {
	sheet := &worksheet{name: tab}
	sheet.set(1, 1, baselineTitle, style{})
	for some := range slices.Chunk(written, digestsPerCell) {
		var text strings.Builder
		text.WriteString("#") // a digest may begin with "+", and must not look like a formula
		for _, d := range some {
			text.WriteString(string(d))
		}
		sheet.set(len(sheet.rows)+1, 1, text.String(), style{})
	}
	return sheet
}

// A baseline is the set of a workbook's digests.
type baseline map[digest]bool

func (b baseline) read(sheet *table.Sheet) {
	for _, row := range sheet.Rows[1:] {
		for text := strings.TrimPrefix(row.Cells[0].Text, "#"); len(text) >= digestLength; text = text[digestLength:] {
			b[digest(text[:digestLength])] = true
		}
	}
}
