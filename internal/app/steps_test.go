package app

// These tests drive the app in a browser, from opening a school to its files.

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"horario/files"
	"horario/instances"
	"horario/internal/app/project"
	"horario/internal/report/reporttest"
	"horario/school"
)

const weekText = `$$('.board td').map((cell) => cell.querySelector('.hours').textContent).join('|')`

func (b *tab) solve(status string) {
	b.t.Helper()
	b.click("#step-timetable")
	b.click("#solve")
	b.until(`%q.includes($('#standing').dataset.status)`, status)
}

func TestFiveSteps(t *testing.T) {
	folder := t.TempDir()
	b := startBrowser(t)
	server, stop := serve(t, folder, "")
	b.do(chromedp.Navigate(server.Address()))
	b.sees("h1", "timetable")
	b.look("start")

	// Open.
	b.click("#from-example")
	b.sees("#outlook", "Everything fits")
	b.sees("#loads-teachers", "Acosta")
	b.look("overview")

	// Edit.
	b.click("#step-school")
	b.write("#lessons-1-hours", "many")
	b.sees(".problem", "not a whole number")
	b.write("#lessons-1-hours", "16")
	b.sees("#overloads", "Beltrán")
	b.look("lessons")
	b.click("#undo")
	b.until(`!$('#overloads') && $('#lessons-1-hours').value === '5'`)
	b.click("#tab-teachers")
	b.click("#teachers-6-name")
	b.click(`[data-choice="?"]`)
	b.drag("#mark-0-1", "#mark-1-2")
	b.until(`$$('.painter .rather').length === 4 && $('#kept').dataset.pending === '0'`)
	b.look("teachers")
	b.click("#tab-groups")
	b.look("groups")
	b.click("#tab-week")
	b.look("week")
	b.click("#tab-rules")
	b.sees("#list-rules", "Gil: no lessons")
	b.click("#add-rule")
	b.set("#choose-teachers", "Gil")
	b.click("#within-4-6")
	b.look("rule")
	b.click("#submit")
	b.sees("#list-rules li:last-child", "6")
	b.look("rules")

	// Solve.
	b.solve("best valid")
	b.look("solved")
	solved := b.eval(weekText)

	// Adjust: find a swap with a click, and make it with a drag.
	var from string
	for _, cell := range strings.Split(b.eval(`$$('.board td:has(.hour)').map((cell) => cell.id)`), ",") {
		b.click("#" + cell)
		b.until(`$('.board .hint')`)
		if from = "#" + cell; b.eval(`Boolean($('.board .is-swap') && $('.board .is-clash'))`) == "true" {
			break
		}
		b.keys(kb.Escape)
	}
	swap, clash := "#"+b.eval(`$('.board .is-swap').id`), "#"+b.eval(`$('.board .is-clash').id`)
	b.look("held")
	b.keys(kb.Escape)
	b.drag(from, swap)
	b.sees(".toast", "Swapped")
	if b.eval(weekText) == solved {
		t.Fatal("the drag changed nothing")
	}
	b.keys("z", chromedp.KeyModifiers(chromedp.ModifierCtrl))
	b.until(weekText+` === %q`, solved)

	// A clash, by the keyboard.
	b.eval(`$(%q).focus()`, from)
	b.keys("\r")
	b.until(`$('.board .hint')`)
	b.keys(kb.ArrowRight)
	b.until(`document.activeElement.id !== %q`, from[1:])
	b.eval(`$(%q).focus()`, clash)
	b.keys("\r")
	b.until(`$('#offer')`)
	b.look("offer")
	b.click("#force")
	b.until(`$('#standing').dataset.status === 'broken'`)
	b.look("broken")
	b.click("#replan")
	b.until(`$('#moves') && ['best', 'valid'].includes($('#standing').dataset.status)`)
	b.look("replanned")

	// Pinned hours stay when the rest is solved again.
	b.click("#pin-week")
	pinned := b.eval(`$$('.board .hour b').map((e) => e.textContent)`)
	b.solve("best valid")
	b.until(`$$('.board .hour.pinned b').map((e) => e.textContent).join() === %q`, pinned)
	adjusted := b.eval(weekText)

	// Nothing is lost to a reload, or to a restart.
	b.do(chromedp.Reload())
	b.until(weekText+` === %q`, adjusted)
	stop()
	b.until(`$('#offline')`)
	server, _ = serve(t, folder, "")
	b.do(chromedp.Navigate(server.Address()))
	b.until(`$('.projects a')`)
	b.look("restart")
	b.click(".projects a")
	b.until(weekText+` === %q && !$('#undo').disabled`, adjusted)

	// Finish.
	b.click("#step-finish")
	b.until(`$('iframe').contentDocument.body.textContent.includes('Acosta')`)
	b.look("finish")
	b.click("#download-timetable-xlsx")
	timetable := b.downloaded("Timetable*.xlsx")
	b.click("#download-school-xlsx")
	file, _, err := files.Open(b.downloaded("Los*.xlsx"), files.Options{})
	must(t, err)
	read, _, err := file.OpenTimetable(timetable, "")
	if must(t, err); !read.Verdict.OK() {
		t.Errorf("the downloads do not agree: %v", read.Verdict.Findings)
	}
	b.click("#calendars")
	b.set("[name=first]", "2027-01-25")
	b.set("[name=last]", "2027-06-18")
	b.look("calendars")
	b.click("#download-calendar")
	b.downloaded("Calendars*.zip")
}

func TestFromNothingToAReason(t *testing.T) {
	const name = `<img src=x onerror=alert(1)>`
	b := startBrowser(t)
	server, _ := serve(t, t.TempDir(), "")
	b.do(chromedp.Navigate(server.Address()))
	b.click("#from-nothing")
	b.click("#lessons-0-groups")
	b.look("empty")
	b.keys("6A\tArt\t" + name + "\t4\r")
	b.paste("#lessons-1-groups", "6A\tMaths\tAna\t10\r\n6B\tMaths\tAna\t10\r\n")
	b.paste("#lessons-3-groups", "Horas\tDocente\tGrupo\tAsignatura\n10\tana\t6C\tMaths\n1\tana\t6C\tChess\n")
	b.sees("#overloads", "Ana has 31 hours of lessons, and only 30")
	b.until(`$('#lessons-0-teachers').value === %q`, name)
	b.click("#step-overview")
	b.sees("#outlook", "Not everything fits")
	b.look("impossible-overview")
	b.solve("incomplete")
	b.sees("#tray", "1 hour")
	b.sees("#refusal", "Ana")
	b.until(`!$('main img')`)
	b.look("impossible")
	b.click("#refusal .chips button")
	b.until(`$('tr.chosen input:focus')`)

	// Another tab sees the change.
	other := b.another()
	other.do(chromedp.Navigate(b.eval("location.href")))
	other.write("#lessons-1-hours", "9")
	b.until(`$('#lessons-1-hours').value === '9'`)
}

func TestASchoolOnTwoSitesLosesNothing(t *testing.T) {
	s := reporttest.Campus(t)
	path := filepath.Join(t.TempDir(), "campus.xlsx")
	_, err := (&files.File{School: s}).Save(path, school.Spanish)
	must(t, err)
	b := startBrowser(t)
	server, _ := serve(t, t.TempDir(), path)
	b.do(chromedp.Navigate(server.Address()))
	b.click("#step-school")
	b.write("#lessons-0-id", "first")
	b.look("campus-lessons")
	b.click("#tab-rooms")
	b.write("#rooms-3-name", "Shed")
	b.until(`$('#rooms-0-takes').value === 'Lab 1; Lab 2 + Shed'`)
	b.look("campus-rooms")
	b.click("#tab-rules")
	b.sees("#links-0", "Physics in 6A (Ana, id first): before Robotics")
	b.sees("#windows-0", "half-days")
	b.look("campus-rules")
	b.click("#links-1 button.link")
	b.until(`$('#choose-others')`)
	b.look("campus-link")
	b.click("#submit")
	b.until(`!$('#submit')`)
	b.click("#save")
	b.until(`$("#save").disabled`)
	saved, _, err := files.Open(path, files.Options{})
	must(t, err)
	s.Lessons[0].ID, s.Links[0].Lessons[0], s.Rooms[3].Name, s.Rooms[0].Takes[1][0] = "first", "first", "Shed", "Shed"
	if project.Digest(saved.School) != project.Digest(s) {
		t.Errorf("saved %+v", saved.School)
	}
	b.solve("best")
	b.sees("main", "Workshop + Lab")
	b.click("main .hour[title*=Robotics]")
	b.until(`$('.hint')`)
	b.look("campus-held")
}

func TestFortyGroupsAndADroppedFile(t *testing.T) {
	s, err := instances.Generate(instances.Options{Groups: 40, Periods: 7, Seed: 1})
	must(t, err)
	// With this wish, the search has something to go on with.
	s.Rules = append(s.Rules, school.Rule{Teachers: []string{"*"}, Measure: school.Runs, Per: school.PerDay, Min: new(3), Weight: new(1)})
	folder := t.TempDir()
	path, faulty := filepath.Join(folder, "forty.xlsx"), filepath.Join(folder, "lessons.csv")
	_, err = (&files.File{School: s}).Save(path, school.English)
	must(t, err)
	must(t, os.WriteFile(faulty, []byte("group,subject,teacher,hours\n6A,Art,Ana,2\n6A,Music,Leo,two\n"), 0o666))

	b := startBrowser(t)
	server, _ := serve(t, t.TempDir(), "")
	b.do(chromedp.Navigate(server.Address()))
	b.dropFile(faulty)
	b.sees("#refused .meant", "two")
	b.look("refused")
	b.dropFile(path)
	b.sees(".figures", "40groups")
	b.look("forty-overview")
	b.click("#step-timetable")
	b.click(`[data-choice="all"]`)
	b.set("#standing select", "600")
	b.click("#solve")
	b.until(`$('#figures')?.textContent.includes('Score so far') && $('.master .hour')`)
	b.look("forty-searching")
	b.click("#stop")
	b.until(`$('#standing').dataset.status === 'valid' && $$('.master tbody tr').length === 40`)
	b.click(".master tbody tr:nth-child(3) .hour")
	b.until(`$('.master .hint')`)
	b.look("forty-held")
	b.click(".master .is-clash")
	b.until(`$('#offer')`)
	b.look("forty-offer")
	b.click("#accept")
	b.sees(".toast", "Done")
	b.until(`$('#standing').dataset.status === 'valid'`)

	s.Name = "Changed meanwhile"
	_, err = (&files.File{School: s}).Save(path, school.English)
	must(t, err)
	b.click("#reread")
	b.sees(".top .name", s.Name)
	b.until(`$('#standing').dataset.status === 'valid'`)
}
