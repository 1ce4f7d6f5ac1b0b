package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"horario/internal/report/layout"
	"horario/internal/report/reporttest"
	"horario/internal/testing/testenv"
	"horario/school"
)

const desktop, phone = 1280, 360 // in pixels

var a4, letter = [2]float64{8.27, 11.69}, [2]float64{8.5, 11}

func TestPageInChromium(t *testing.T) {
	b := startBrowser(t)
	t.Run("views", func(t *testing.T) { testViews(t, b) })
	t.Run("odd names", func(t *testing.T) { testOddNames(t, b) })
	// The rest measures text, and so needs the widths of the fonts that phones and offices have.
	if !evaluate[bool](t, b, `new FontFace("x", 'local("Arial"), local("Liberation Sans")').load().then(() => true, () => false)`) {
		testenv.Missing(t, "the font Arial or Liberation Sans")
	}
	t.Run("40 groups", func(t *testing.T) { testLargeSchool(t, b) })
	t.Run("paper", func(t *testing.T) { testPaper(t, b) })
}

// expect checks a JavaScript expression's value, as JavaScript's String gives it.
func expect(t *testing.T, b *browser, expression, want string) {
	t.Helper()
	if got := evaluate[string](t, b, "String("+expression+")"); got != want {
		t.Errorf("%s\n got %.500q\nwant %q", expression, got, want)
	}
}

func testViews(t *testing.T, b *browser) {
	s, timetable := reporttest.Sample(t)
	b.open(t, render(t, HTML, s, timetable, Options{Bells: sampleBells}), desktop)
	expect(t, b, `all(".sheet").map(e => e.id)`, "overview,master,group-1,group-2,group-3,teacher-1,teacher-2,teacher-3,room-1,room-2,summary")
	expect(t, b, `all("a").filter(a => !document.getElementById(a.hash.slice(1))).length`, "0")
	expect(t, b, `all("#group-1 .lesson").map(e => e.querySelector("b").innerText + e.rowSpan)`,
		"Matemáticas2,Matemáticas1,Deporte2,Física1,Física1")
	expect(t, b, `all("#group-2 :is(.break, .closed)").map(e => e.innerText.trim())`, "BREAK,Unavailable")
	// Five subjects make five pairs of a subject and a colour, and five colours.
	const colours = `all(".week .lesson")
		.map(e => [e.innerText.match(/Matem|Física|Deporte|Arte|Reunión/)[0], getComputedStyle(e).backgroundColor])`
	expect(t, b, `[new Set(`+colours+`.map(String)).size, new Set(`+colours+`.map(pair => pair[1])).size]`, "5,5")
	b.click(t, `.bar a[href="#teachers"]`)
	b.click(t, `#teachers a:nth-of-type(2)`)
	expect(t, b, `all(":target bdi")[0].innerText`, "Peña")
	if b.requests != 1 {
		t.Errorf("%d requests; the page must load nothing but itself", b.requests)
	}
}

func testOddNames(t *testing.T, b *browser) {
	names := []string{`<b>R&D</b>`, `"><img src=x onerror="document.title='run'"></style>=1+2`}
	s, timetable := schoolNamed(names[0], names[1])
	b.open(t, render(t, HTML, s, timetable, Options{}), desktop)
	madeOfBoth := names[0] + " + " + names[1]
	expect(t, b, `all("bdi").map(e => e.innerText)`, strings.Join(append(slices.Repeat(names, 3), madeOfBoth), ","))
	expect(t, b, `[document.title, all("img, script, b b").length]`, names[0]+",0")
}

func testLargeSchool(t *testing.T, b *browser) {
	s, timetable := fullSchool(t, 40)
	page := render(t, HTML, s, timetable, Options{Language: school.Spanish})
	for _, width := range []int{desktop, phone} {
		b.open(t, page, width)
		expect(t, b, `document.documentElement.scrollWidth <= innerWidth`, "true")
		expect(t, b, `all("td, .bar, .scroll:has(.week)").filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.innerText)`, "")
		// A name of one word takes one line.
		expect(t, b, `all("#group-1 b").filter(e => !e.innerText.includes(" ") && e.getClientRects().length > 1).map(e => e.innerText)`, "")
		b.click(t, `#overview tbody tr:last-child a`)
		expect(t, b, `all(":target bdi")[0].innerText`, "13-E")
		expect(t, b, `all(":target")[0].getBoundingClientRect().top - all(".bar")[0].getBoundingClientRect().bottom >= 0`, "true")
	}
}

func testPaper(t *testing.T, b *browser) {
	check := func(what string, paper [2]float64, want int) {
		t.Helper()
		if got := b.printed(t, paper); got != want {
			t.Errorf("%s: %d pages of %v inches, want %d", what, got, paper, want)
		}
	}
	s, timetable := reporttest.Sample(t)
	b.open(t, render(t, HTML, s, timetable, Options{Bells: sampleBells}), desktop)
	check("the whole school", a4, 11)
	check("the whole school", letter, 11)

	plain := len(b.pdf(t, a4))
	for index := range s.Teachers {
		s.Teachers[index].Unavailable = school.Times{s.Days[0]: {1, 2, 3, 4}, s.Days[1]: {1, 2, 3, 4}}
	}
	b.open(t, render(t, HTML, s, &school.Timetable{}, Options{}), desktop)
	if size := len(b.pdf(t, a4)); size > plain*3/2 {
		t.Errorf("unavailable periods take the PDF from %d bytes to %d", plain, size)
	}

	s, timetable = fullSchool(t, 40)
	b.open(t, render(t, HTML, s, timetable, Options{}), desktop)
	for _, sheet := range []string{"#overview", "#group-40", "#teacher-7"} {
		b.click(t, sheet+" input")
	}
	check("three ticked", a4, 3)

	// The notice, the overview, the master sheet, nine grids and the summary.
	s, timetable = partialLevels(t)
	b.open(t, render(t, HTML, s, timetable, Options{}), desktop)
	check("a partial timetable with parts", a4, 13)
	expect(t, b, `all(".sheet").filter(e => !e.innerText.includes("INCOMPLETE")).map(e => e.id)`, "")
	expect(t, b, `all("#group-1 .lesson.lane").map(e => e.querySelector("b").innerText + e.rowSpan + e.colSpan)`,
		"Francés23,Física22,Física22")

	for _, periods := range []int{4, 10, 13, 24} {
		s, timetable, bells := crowdedSchool(periods)
		b.open(t, render(t, HTML, s, timetable, Options{Bells: bells, For: []string{s.Groups[0].Name, "Sala"}}), desktop)
		check(fmt.Sprint(periods, " crowded periods"), a4, 2)
	}
}

// crowdedSchool returns six days with long names in every period, several breaks, and the bells' times.
func crowdedSchool(periods int) (*school.School, *school.Timetable, string) {
	groups := []string{"Primero de Bachillerato de Ciencias y Tecnología", "Segundo de Bachillerato"}
	if periods > mostRoomyPeriods {
		groups = []string{"1º Bachillerato", "2º Bachillerato"}
	}
	teachers := []string{"Fernández de Córdoba, María Guadalupe", "Wojciechowski, Maximiliano"}
	s := &school.School{
		Name: "Institución Educativa Técnica Inventada de Nuestra Señora de las Mercedes", Periods: periods,
		Days: []string{"Lunes", "Martes", "Miércoles", "Jueves", "Viernes", "Sábado"}, BreaksAfter: []int{1, 3},
		Groups:   []school.Resource{{Name: groups[0]}, {Name: groups[1]}},
		Teachers: []school.Resource{{Name: teachers[0]}, {Name: teachers[1]}}, Rooms: []school.Room{{Name: "Sala"}},
	}
	timetable := &school.Timetable{}
	var bells []string
	for period := range periods {
		l := school.Lesson{Groups: groups, Subject: fmt.Sprint("MATEMÁTICAS APLICADAS ", period), Teachers: teachers, Hours: 6, Room: "Sala"}
		if periods > mostRoomyPeriods {
			l.Groups, l.Teachers = groups[:1], teachers[1:]
		}
		for _, day := range s.Days {
			timetable.Placements = append(timetable.Placements, l.At(day, period+1))
		}
		s.Lessons, bells = append(s.Lessons, l), append(bells, fmt.Sprintf("%d:00-%[1]d:50", period))
	}
	return s, timetable, strings.Join(bells, ",")
}

// Contrast depends on luminance alone, so what passes here reads in grey too. WCAG's highest level asks for 7.
func TestTextStandsOutOnEveryColour(t *testing.T) {
	luminance := func(colour string) (sum float64) {
		for index, weight := range []float64{0.2126, 0.7152, 0.0722} {
			channel, err := strconv.ParseUint(colour[2*index:][:2], 16, 8)
			must(t, err)
			sum += weight * math.Pow((float64(channel)/255+0.055)/1.055, 2.4)
		}
		return sum
	}
	seen := map[string]bool{}
	for index := range layout.PaletteSize {
		fill := tintAt(index).fill
		if contrast := (luminance(fill) + 0.05) / (luminance(inkColour) + 0.05); contrast < 7 || seen[fill] {
			t.Errorf("colour %d, %s, is repeated or has a contrast of only %.1f", index, fill, contrast)
		}
		seen[fill] = true
	}
}
