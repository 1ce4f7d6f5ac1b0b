package layout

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
	BaselineTab   = "horario"
	BaselineTitle = "horario baseline 1"
	// digestLength, in characters of six bits, makes it unlikely that an edit matches any of a million other cells.
	digestLength   = 8
	digestsPerCell = 1000 // well within the characters that Excel allows
)

// A Spot is a place in a workbook's grids, by names, so that it outlasts inserted rows and renamed sheets.
type Spot struct {
	Owner
	Day      string
	Period   int // from 1
	Overview bool
}

// A Digest stands for the text of one spot.
type Digest string

// Digest hashes the spot with its lines. Saved workbooks hold these, so what is hashed must never change.
func (s Spot) Digest(lines []string) Digest {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %t %q %q %d %s", s.Kind, s.Overview,
		Printable(s.Name), Printable(s.Day), s.Period, table.Fold(strings.Join(lines, " "))))
	return Digest(base64.RawStdEncoding.EncodeToString(sum[:])[:digestLength])
}

// BaselineCells returns the first column of the hidden sheet, from its title down.
func BaselineCells(written []Digest) []string {
	cells := []string{BaselineTitle}
	for some := range slices.Chunk(written, digestsPerCell) {
		var text strings.Builder
		text.WriteString("#") // a digest may begin with "+", and must not look like a formula
		for _, d := range some {
			text.WriteString(string(d))
		}
		cells = append(cells, text.String())
	}
	return cells
}

// A Baseline is the set of a workbook's digests.
type Baseline map[Digest]bool

func (b Baseline) Read(sheet *table.Sheet) {
	for _, row := range sheet.Rows[1:] {
		for text := strings.TrimPrefix(row.Cells[0].Text, "#"); len(text) >= digestLength; text = text[digestLength:] {
			b[Digest(text[:digestLength])] = true
		}
	}
}
