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

// HTML writes one page that has no script and loads nothing: an overview, a master sheet of the teachers, a grid for
// each group, teacher and room, and a summary. It prints one grid to a sheet.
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
	Style      template.CSS
	// Notice marks each sheet of a partial timetable, and ChangesKey explains the mark of a changed hour.
	Notice, ChangesKey string
	Overviews          []pageOverview
	Sections           []pageSection
	Summary            summary

	days     []string
	swatches map[string]*layout.Swatch
	anchors  map[*layout.Grid]string
}

// A pageSection has the grids of one kind.
type pageSection struct {
	Anchor, Heading string
	Grids           []pageGrid
}

type pageGrid struct {
	Anchor, Kind, Name, Notice string
	grid                       *layout.Grid
}

// A pageTable is one week of a grid. Its sizes, in points, are for paper.
type pageTable struct {
	Anchor, Caption     string
	Days                []string
	Lanes               int
	Dense               bool
	FontSize, RowHeight float64
	Rows                []pageRow
}

type pageRow struct {
	layout.Row
	Number int
	Cells  []pageCell
}

type pageCell struct {
	Class         string
	Rows, Columns int
	Times         string // where they are not those of its rows
	Note          string // a fault, or that the period is unavailable
	Entries       []pageEntry
}

// A pageEntry is one lesson in a cell.
type pageEntry struct {
	Class   string
	Title   string
	Change  string
	Details []string
	Letters int // in the title's longest word, if that may be too wide for a phone's column
}

func newPage(v *view) *page {
	p := &page{
		view: v, Language: school.Language(v.say(school.Text{EN: "en", ES: "es"})), SchoolName: v.schoolName(),
		Notice: v.notice(nil), ChangesKey: v.changesKey(), Summary: v.summarise(), anchors: map[*layout.Grid]string{},
	}
	for _, day := range v.School.Days {
		p.days = append(p.days, layout.Printable(day))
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
		for _, o := range v.overviews(swatches, p.swatches) {
			p.addOverview(o)
		}
	}
	return p
}

func tintClass(s *layout.Swatch) string { return fmt.Sprintf("s%d", s.Tint) }

func (p *page) addSection(anchor string, heading school.Text, kinds ...layout.Kind) {
	section := pageSection{Anchor: anchor, Heading: p.say(heading)}
	for index, g := range p.gridsOf(kinds...) {
		p.anchors[g] = fmt.Sprintf("%s-%d", strings.TrimSuffix(anchor, "s"), index+1)
		shown := pageGrid{Anchor: p.anchors[g], Name: p.heading(g.Owner), Notice: p.notice(g), grid: g}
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

// Weeks lays out a grid when the template comes to it, so that only one is in memory at a time.
func (p *page) Weeks(shown pageGrid) []pageTable {
	var weeks []pageTable
	for _, t := range p.Tables(shown.grid, true) {
		laid := pageTable{
			Anchor: shown.Anchor, Caption: p.weekCaption(t), Days: p.days[t.Days.First:t.Days.End()], Lanes: t.Lanes, Dense: dense(t),
		}
		if t.Week > 0 {
			laid.Anchor += fmt.Sprint("-week-", t.Week+1)
		}
		laid.FontSize, laid.RowHeight = p.fitToPaper(t)
		for _, row := range t.Rows {
			laid.Rows = append(laid.Rows, pageRow{Row: row, Number: row.Period + 1})
		}
		for _, b := range t.Boxes {
			row := &laid.Rows[b.Rows.First]
			row.Cells = append(row.Cells, p.gridCell(t, b))
		}
		weeks = append(weeks, laid)
	}
	return weeks
}

func (p *page) gridCell(t *layout.Table, b *layout.Box) pageCell {
	shown := pageCell{Rows: b.Rows.Count, Columns: b.Columns.Count}
	if b.Cell == nil {
		shown.Class, shown.Note = "pause", p.say(layout.WordBreak)
		return shown
	}
	g, c := t.Grid, b.Cell
	shown.Class, shown.Note = p.cellClass(c), p.note(c)
	if t.Narrow(b) {
		shown.Class += fmt.Sprint(" lane of", t.Lanes/b.Columns.Count)
	}
	if b.Bell.Known() {
		shown.Times = b.Bell.String()
	}
	for index, l := range c.Lessons {
		lines := l.Label(g.Owner)
		entry := pageEntry{Title: lines[0], Details: lines[1:], Change: p.changeMark(c.Changes[index])}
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
	if c.Changed() {
		class += " changed"
	}
	return class
}

// Anchor returns the id of a teacher's grid.
func (p *page) Anchor(row loadRow) string { return p.anchors[row.grid] }
