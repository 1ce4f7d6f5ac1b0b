package app

import (
	"archive/zip"
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"horario/internal/app/project"
	"horario/internal/fileio/atomicfile"
	"horario/internal/format/formats"
	"horario/internal/report"
	"horario/internal/report/layout"
	"horario/school"
)

// A file is something to download, with what its format could not hold.
type file struct {
	Name    string        `json:"name"`
	Content []byte        `json:"content"`
	Notes   []school.Text `json:"notes"`
}

var (
	schoolFormats    = []string{"xlsx", "json", "csv", "fet"}
	timetableFormats = []string{"xlsx", "csv", "html", "json", "fet", "xml"}
	errNoFormat      = refusal("horario does not write that format", "horario no escribe ese formato")
	errNoTimetable   = refusal("there is no timetable yet", "aún no hay horario")
)

// fileName makes a user's text safe as the name of a file on any system.
func fileName(text, extension string) string {
	const longest = 80
	safe := []rune(strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.L, unicode.N, unicode.M) || strings.ContainsRune(" _()", r) {
			return r
		}
		return '-'
	}, text))
	return strings.Trim(string(safe[:min(len(safe), longest)]), " -") + "." + extension
}

func title(state *project.State, language school.Language) string {
	name := ""
	if state.Reading != nil {
		name = strings.TrimSuffix(state.Reading.Name, filepath.Ext(state.Reading.Name))
	}
	return cmp.Or(name, state.School.Name, school.Textf("school", "colegio").In(language))
}

func download(r request, session *project.Session) (any, error) {
	var asked struct{ What, Format string }
	if err := r.decode(&asked); err != nil {
		return nil, err
	}
	source, err := validSource(session)
	if err != nil {
		return nil, err
	}
	name := title(session.State, r.language())
	var out file
	switch {
	case asked.What == "timetable" && slices.Contains(timetableFormats, asked.Format):
		out.Name = fileName(layout.WordTimetable.In(r.language())+" "+name, asked.Format)
		out.Content, out.Notes, err = render(session, source, "timetable."+asked.Format, report.Options{Language: r.language()})
	case asked.What == "school" && slices.Contains(schoolFormats, asked.Format):
		var content bytes.Buffer
		write, _ := formats.SchoolWriterFor("school." + asked.Format) // each of those has one
		out.Notes, err = write(&content, source, r.language())
		out.Name, out.Content = fileName(name, asked.Format), content.Bytes()
	default:
		err = errNoFormat
	}
	out.Notes = plainly(out.Notes)
	return out, err
}

// render writes the timetable in the format of a file that is named within the project's folder.
func render(session *project.Session, source *formats.Source, name string, options report.Options) ([]byte, []school.Text, error) {
	if len(session.State.Hours) == 0 {
		return nil, nil, errNoTimetable
	}
	options.Solved = true // a state has no claims but those of a search
	writer, err := source.TimetableWriterFor(session.Path(name), options)
	if err != nil {
		return nil, nil, err
	}
	var content bytes.Buffer
	lost, err := writer.Write(&content, source.Qualify(session.State.Timetable()))
	return content.Bytes(), lost, err
}

// owners returns those who have lessons, of a kind of grid or of any, and of a name or of any.
func owners(state *project.State, kind, name string) []layout.Owner {
	var chosen []layout.Owner
	week := layout.Of(state.School, &school.Timetable{Placements: project.Placements(state.School, state.Hours)})
	for _, g := range week.Grids {
		wanted := (kind == "" || kindNames[g.Kind] == kind) && (name == "" || g.Name == name)
		if wanted && g.Kind != layout.NoGroupKind && (name != "" || week.Load(g).Hours > 0) {
			chosen = append(chosen, g.Owner)
		}
	}
	return chosen
}

// exactly names an owner as a report's option does.
func exactly(who layout.Owner) string { return who.Kind.Word().EN + ":" + who.Name }

// printable returns the pages to print: all of them, those of a kind, or one.
func printable(r request, session *project.Session) (any, error) {
	source, err := validSource(session)
	if err != nil {
		return nil, err
	}
	options := report.Options{Language: r.language()}
	if kind := r.param("kind"); kind != "" {
		for _, who := range owners(session.State, kind, r.param("name")) {
			options.For = append(options.For, exactly(who))
		}
	}
	content, _, err := render(session, source, "timetable.html", options)
	return page(content), err
}

// calendars returns one owner's calendar, or an archive of several.
func calendars(r request, session *project.Session) (any, error) {
	var asked struct{ Kind, Name, First, Last, Holidays, Zone, Weekdays string }
	if err := r.decode(&asked); err != nil {
		return nil, err
	}
	source, err := validSource(session)
	if err != nil {
		return nil, err
	}
	var files []file
	for _, who := range owners(session.State, asked.Kind, asked.Name) {
		// The last calendar of each owner is kept, so that the next one can cancel the events that it no longer has.
		kept := fmt.Sprintf("calendar-%x.ics", sha256.Sum256([]byte(exactly(who))))
		content, _, err := render(session, source, kept, report.Options{
			Language: r.language(), For: []string{exactly(who)}, Term: asked.First + ".." + asked.Last,
			Holidays: asked.Holidays, Zone: asked.Zone, Weekdays: asked.Weekdays,
		})
		if err == nil {
			err = atomicfile.Write(session.Path(kept), func(w io.Writer) error { _, err := w.Write(content); return err })
		}
		if err != nil {
			return nil, err
		}
		files = append(files, file{Name: fileName(layout.SheetTitle(who, r.language()), "ics"), Content: content})
	}
	switch len(files) {
	case 0:
		return nil, errNoTimetable
	case 1:
		return files[0], nil
	}
	return zipped(fileName(school.Textf("Calendars %s", "Calendarios %s", title(session.State, r.language())).In(r.language()), "zip"), files)
}

func zipped(name string, files []file) (file, error) {
	var content bytes.Buffer
	archive, taken := zip.NewWriter(&content), map[string]int{}
	for _, f := range files {
		key := strings.ToLower(f.Name) // many systems do not tell letter cases apart
		if taken[key]++; taken[key] > 1 {
			f.Name = fmt.Sprintf("%d_%s", taken[key], f.Name)
		}
		w, err := archive.Create(f.Name)
		if err == nil {
			_, err = w.Write(f.Content)
		}
		if err != nil {
			return file{}, errors.Join(err, archive.Close())
		}
	}
	err := archive.Close()
	return file{Name: name, Content: content.Bytes()}, err
}
