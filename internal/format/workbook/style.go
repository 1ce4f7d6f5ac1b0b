package workbook

import "github.com/xuri/excelize/v2"

// The colours. What must be filled in is dark blue, and what is optional grey.
const (
	ink       = "1F2933"
	mainBlue  = "1F4E79"
	paleBlue  = "DDEBF7"
	slate     = "6B7785"
	paleGrey  = "E4E7EB"
	ruleGrey  = "CBD2D9"
	paleGold  = "FFF8E1"
	markRed   = "9C1C1C"
	markPink  = "F8D0CC"
	wishAmber = "FFE39F"
	white     = "FFFFFF"
	fontName  = "Calibri"
	fontSize  = 11
	titleSize = 20

	// textFormat is Excel's "@". It keeps a group such as 6-1 from turning into a date, and =1+2 from being worked out.
	textFormat = 49
	thinLine   = 1
)

// styles holds the ids of a workbook's cell styles.
type styles struct {
	title, section, label, link, paragraph, advice int
	heading, optionalHeading, period, firstPeriod  int
	name, count, mark, firstMark, value            int
}

func font(colour string, size float64, bold bool) *excelize.Font {
	return &excelize.Font{Family: fontName, Size: size, Color: colour, Bold: bold}
}

func fill(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

func align(horizontal string, wrap bool) *excelize.Alignment {
	return &excelize.Alignment{Horizontal: horizontal, Vertical: "center", WrapText: wrap}
}

// box returns thin borders, the left one in a colour of its own.
func box(left string) []excelize.Border {
	return []excelize.Border{
		{Type: "left", Color: left, Style: thinLine}, {Type: "bottom", Color: ruleGrey, Style: thinLine},
	}
}

func (w *writer) addStyles() {
	add := func(style excelize.Style) int {
		id, err := w.file.NewStyle(&style)
		w.keep(err)
		return id
	}
	plain, bold, onDark := font(ink, fontSize, false), font(ink, fontSize, true), font(white, fontSize, true)
	linked := font(mainBlue, fontSize, true)
	linked.Underline = "single"
	left, centre, wrapped := align("left", false), align("center", false), align("left", true)
	w.styles = styles{
		title:     add(excelize.Style{Font: font(mainBlue, titleSize, true), Alignment: left}),
		section:   add(excelize.Style{Font: onDark, Fill: fill(mainBlue), Alignment: left}),
		label:     add(excelize.Style{Font: bold, Alignment: wrapped}),
		link:      add(excelize.Style{Font: linked, Alignment: left}),
		paragraph: add(excelize.Style{Font: plain, Alignment: wrapped}),
		advice:    add(excelize.Style{Font: plain, Fill: fill(paleGold), Alignment: wrapped}),

		heading:         add(excelize.Style{Font: onDark, Fill: fill(mainBlue), Alignment: centre, Border: box(white)}),
		optionalHeading: add(excelize.Style{Font: onDark, Fill: fill(slate), Alignment: centre, Border: box(white)}),
		period:          add(excelize.Style{Font: plain, Fill: fill(paleBlue), Alignment: centre, Border: box(ruleGrey)}),
		firstPeriod:     add(excelize.Style{Font: plain, Fill: fill(paleBlue), Alignment: centre, Border: box(mainBlue)}),

		name:      add(excelize.Style{Font: plain, Alignment: left, NumFmt: textFormat}),
		count:     add(excelize.Style{Font: plain, Alignment: centre}),
		mark:      add(excelize.Style{Font: plain, Alignment: centre, Border: box(ruleGrey)}),
		firstMark: add(excelize.Style{Font: plain, Alignment: centre, Border: box(mainBlue)}),
		value:     add(excelize.Style{Font: plain, Fill: fill(paleBlue), Alignment: wrapped, Border: box(white), NumFmt: textFormat}),
	}
}
