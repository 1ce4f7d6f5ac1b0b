package app

// This file shows what the readers said of a file. They speak to someone with a command line and the file at hand.

import (
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"horario/internal/app/project"
	"horario/internal/format/table"
	"horario/school"
)

// A readingView is the file that the school came from.
type readingView struct {
	Name   string   `json:"name"`
	Notes  []remark `json:"notes"`
	Faults []remark `json:"faults"`
	// CanIgnore says that the file would open without some of its constraints. Instances are the schools to choose among.
	CanIgnore bool     `json:"canIgnore"`
	Instances []string `json:"instances"`
}

// A remark is a note or a fault, with the part of the sheet that it is about.
type remark struct {
	Text    school.Text `json:"text"`
	Excerpt *excerpt    `json:"excerpt"`
}

// An excerpt is a few rows of a sheet, around a cell. Column is -1 for the whole row.
type excerpt struct {
	Letters []string   `json:"letters"`
	Numbers []int      `json:"numbers"`
	Rows    [][]string `json:"rows"`
	Row     int        `json:"row"`
	Column  int        `json:"column"`
}

const (
	mostExcerpts   = 30
	excerptColumns = 8
	longestCell    = 60
)

var (
	sheetMention = regexp.MustCompile(`^sheet ("(?:[^"\\]|\\.)*")`)
	cellMention  = regexp.MustCompile(`(?:cell |[(:] ?)([A-Z]{1,3})(\d+)(?:[):,]|$)|\brow ()(\d+):`)
	quoted       = regexp.MustCompile(`"(?:[^"\\]|\\.)*"`)
)

// withoutFlags replaces what messages say of the command's flags with what the app has in their place.
var withoutFlags = strings.NewReplacer(
	"--days changes that", "you can change that under School, Week", "--periods changes that", "you can change that under School, Week",
	"se cambia con --days", "puede cambiarlo en Colegio, Semana", "se cambia con --periods", "puede cambiarlo en Colegio, Semana",
	" Use --ignore-unsupported to go on without them.", "", " Use --ignore-unsupported para continuar sin ellas.", "",
	"; --ignore-unsupported goes on without them", "", "; --ignore-unsupported continúa sin ellas", "",
	" with --instance", "", " con --instance", "",
	"--term: ", "", "--holidays: ", "", "--zone: ", "", "--weekdays: ", "", "--bells: ", "", "--for: ", "",
)

func plainly(texts []school.Text) []school.Text {
	plain := make([]school.Text, len(texts))
	for i, text := range texts {
		plain[i] = school.Text{EN: withoutFlags.Replace(text.EN), ES: withoutFlags.Replace(text.ES)}
	}
	return plain
}

// showReading keeps the last reading that it showed, as excerpts need the file to be read again.
func (s *Server) showReading(session *project.Session) *readingView {
	reading := session.State.Reading
	if reading == nil {
		return nil
	}
	key := readingKey{reading.Name, session.Path(reading.Copy), reading.Options}
	if last := s.lastReading.Load(); last != nil && last.readingKey == key {
		return last.view
	}
	var sheets []table.Sheet
	if data, err := os.ReadFile(key.copy); err == nil && len(reading.Notes)+len(reading.Faults) > 0 {
		sheets, _ = table.Read(reading.Name, data) // what is no table has no cells to show
	}
	remarks := func(texts []school.Text) []remark {
		all := make([]remark, len(texts))
		for i, text := range plainly(texts) {
			if all[i].Text = text; i < mostExcerpts {
				all[i].Excerpt = excerptFor(sheets, text.EN)
			}
		}
		return all
	}
	v := &readingView{Name: reading.Name, Notes: remarks(reading.Notes), Faults: remarks(reading.Faults)}
	for _, fault := range reading.Faults {
		v.CanIgnore = v.CanIgnore || strings.Contains(fault.EN, "--ignore-unsupported")
		if _, list, found := strings.Cut(fault.EN, "--instance: "); found {
			for _, id := range quoted.FindAllString(list, -1) {
				id, _ = strconv.Unquote(id)
				v.Instances = append(v.Instances, id)
			}
		}
	}
	s.lastReading.Store(&shownReading{key, v})
	return v
}

type readingKey struct {
	name, copy string
	options    any
}

type shownReading struct {
	readingKey
	view *readingView
}

// excerptFor returns the first cell that a message names, under the sheet's headings, or nil.
func excerptFor(sheets []table.Sheet, message string) *excerpt {
	name := ""
	if mention := sheetMention.FindStringSubmatch(message); mention != nil {
		name, _ = strconv.Unquote(mention[1])
	}
	mention := cellMention.FindStringSubmatch(quoted.ReplaceAllString(message, `""`))
	at := slices.IndexFunc(sheets, func(sheet table.Sheet) bool { return sheet.Name == name })
	if mention == nil || at < 0 {
		return nil
	}
	number, _ := strconv.Atoi(mention[2] + mention[4])
	column := 0
	for _, letter := range mention[1] {
		column = column*26 + int(letter-'A') + 1
	}
	rows := sheets[at].Rows
	row := slices.IndexFunc(rows, func(r table.Row) bool { return r.Number == number })
	if row < 0 {
		return nil
	}
	// The headings are the first row that fills as many cells, of which a title or a piece of advice does not.
	shown := []table.Row{rows[row]}
	if head := slices.IndexFunc(rows[:row], func(r table.Row) bool {
		return len(r.Cells) > 1 && len(r.Cells) >= len(rows[row].Cells)-1 && !r.Cells[1].FromLeft
	}); head >= 0 {
		shown = []table.Row{rows[head], rows[row]}
	}
	first, last := max(column-excerptColumns+2, 1), column
	for _, r := range shown {
		last = max(last, r.Cells[len(r.Cells)-1].Column)
	}
	e := &excerpt{Row: len(shown) - 1, Column: max(column-first, -1), Rows: make([][]string, len(shown))}
	for c := first; c <= min(last, first+excerptColumns-1); c++ {
		e.Letters = append(e.Letters, table.ColumnName(c))
		for i, r := range shown {
			text := []rune(r.At(c).Text)
			e.Rows[i] = append(e.Rows[i], string(text[:min(len(text), longestCell)]))
		}
	}
	for _, r := range shown {
		e.Numbers = append(e.Numbers, r.Number)
	}
	return e
}
