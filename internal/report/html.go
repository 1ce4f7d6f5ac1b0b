package report

import (
	"bufio"
	_ "embed" // the page's template and style
	"fmt"
	"html/template"
	"io"
	"strings"
	"sync"

	"horario/internal/report/layout"
	"horario/school"
)

// longWord is the least number of letters that may not fit a day's column on a phone.
const longWord = 8

//go:embed page.html
var pageSource string

//go:embed page.css
var pageStyle string

var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Parse(pageSource))
})

// HTML writes one page that has no script and loads nothing: an overview, a grid for each group, teacher and room,
// and a summary. It prints one grid to a sheet.
func HTML(w io.Writer, s *school.School, t *school.Timetable, o Options) error {
	v, err := newView(s, t, o)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	if err := pageTemplate().Execute(out, newPage(v)); err != nil {
		return err
	}
	return out.Flush()
}

// A page is what page.html shows. Its texts are plain, and the template escapes them.
type page struct {
	*view
	Language   school.Language
	SchoolName string
	Days       []string
	Dense      bool
	Style      template.CSS
	Overview   []overviewTable
	Legend     []legendEntry
	Sections   []pageSection
	Summary    summary

	swatches map[string]*layout.Swatch
	anchors  map[*layout.Grid]string
}

// A pageSection has the grids of one kind.
type pageSection struct {
	Anchor, Heading string
	Grids           []pageGrid
}

type pageGrid struct {
	Anchor, Kind, Name, Caption string
	grid                        *layout.Grid
}

// A pageTable is a grid's periods. Its sizes, in points, are for paper.
type pageTable struct {
	FontSize, RowHeight float64
	Rows                []pageRow
}

type pageRow struct {
	Period     int
	Start, End string
	Cells      []pageCell
	BreakAfter bool
}

type pageCell struct {
	Class   string
	Span    int
	Note    string // a fault, or that the period is unavailable
	Entries []pageEntry
}

// A pageEntry is one lesson in a cell.
type pageEntry struct {
	Class   string
	Title   string
	Details []string
	Letters int // in the title's longest word, if that may be too wide for a phone's column
}

type legendEntry struct{ Class, Short, Subject string }

func newPage(v *view) *page {
	p := &page{
		view: v, Language: school.Language(v.say(school.Text{EN: "en", ES: "es"})), SchoolName: v.schoolName(),
		Dense: v.dense(), Summary: v.summarise(), anchors: map[*layout.Grid]string{},
	}
	for _, day := range v.School.Days {
		p.Days = append(p.Days, layout.Printable(day))
	}
	var swatches []*layout.Swatch
	swatches, p.swatches = v.Lessons.Swatches()
	style := pageStyle
	for index := range min(len(swatches), layout.PaletteSize) {
		colours := tintAt(index)
		style += fmt.Sprintf(".s%d { --fill: #%s; --edge: #%s }\n", index, colours.fill, colours.edge)
	}
	p.Style = template.CSS(style)
	p.addSection("groups", layout.WordGroups, layout.GroupKind, layout.NoGroupKind)
	p.addSection("teachers", layout.WordTeachers, layout.TeacherKind)
	p.addSection("subjects", layout.WordSubjects, layout.SubjectKind)
	p.addSection("rooms", layout.WordRooms, layout.RoomKind)
	if len(v.options.For) == 0 {
		for _, look := range layout.Legend(swatches) {
			p.Legend = append(p.Legend, legendEntry{tintClass(look), look.Short, layout.Printable(look.Subject)})
		}
		p.addOverview()
	}
	return p
}

func tintClass(s *layout.Swatch) string { return fmt.Sprintf("s%d", s.Tint) }

func (p *page) addSection(anchor string, heading school.Text, kinds ...layout.Kind) {
	section := pageSection{Anchor: anchor, Heading: p.say(heading)}
	for index, g := range p.gridsOf(kinds...) {
		p.anchors[g] = fmt.Sprintf("%s-%d", strings.TrimSuffix(anchor, "s"), index+1)
		shown := pageGrid{Anchor: p.anchors[g], Name: p.heading(g.Owner), Caption: p.caption(g), grid: g}
		if g.Kind != layout.NoGroupKind {
			shown.Kind = p.say(g.Kind.Word())
		}
		section.Grids = append(section.Grids, shown)
	}
	if len(section.Grids) > 0 {
		p.Sections = append(p.Sections, section)
	}
}

// Say gives the template its own words in the page's language.
func (p *page) Say(en, es string) string { return school.Text{EN: en, ES: es}.In(p.Language) }

// Table lays out a grid when the template comes to it, so that only one is in memory at a time.
func (p *page) Table(shown pageGrid) pageTable {
	cells := p.Cells(shown.grid)
	var laid pageTable
	laid.FontSize, laid.RowHeight = p.fitToPaper(shown.grid, cells)
	for period := range p.School.Periods {
		row := pageRow{Period: period + 1, BreakAfter: p.BreakAfter[period]}
		if p.bells != nil {
			row.Start, row.End = p.bells[period].start.String(), p.bells[period].end.String()
		}
		for day := range p.School.Days {
			if c := cells[day*p.School.Periods+period]; c.Period == period {
				row.Cells = append(row.Cells, p.gridCell(shown.grid, c))
			}
		}
		laid.Rows = append(laid.Rows, row)
	}
	return laid
}

func (p *page) gridCell(g *layout.Grid, c *layout.Cell) pageCell {
	shown := pageCell{Class: p.cellClass(c), Span: c.Length, Note: p.note(c)}
	for _, l := range c.Lessons {
		lines := l.Label(g.Owner)
		entry := pageEntry{Title: lines[0], Details: lines[1:]}
		for word := range strings.FieldsSeq(entry.Title) {
			if letters := layout.Width(word); letters >= longWord {
				entry.Letters = max(entry.Letters, letters)
			}
		}
		if len(c.Lessons) > 1 {
			entry.Class = tintClass(p.swatches[l.Subject])
		}
		shown.Entries = append(shown.Entries, entry)
	}
	return shown
}

func (p *page) cellClass(c *layout.Cell) string {
	class := "free"
	switch {
	case len(c.Lessons) == 1:
		class = "lesson " + tintClass(p.swatches[c.Lessons[0].Subject])
	case len(c.Lessons) > 1:
		class = "several"
	case c.Closed:
		class = "closed"
	}
	if c.Fault != layout.NoFault {
		class += " fault"
	}
	return class
}

// Anchor returns the id of a teacher's grid.
func (p *page) Anchor(row loadRow) string { return p.anchors[row.grid] }
