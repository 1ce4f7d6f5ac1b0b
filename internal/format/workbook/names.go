package workbook

import (
	"strings"

	"horario/internal/format/table"
	"horario/school"
)

// A roll holds the names of one kind, in the order in which they were met.
type roll struct {
	list    string // its key in a JSON file
	entries []*entry
	exact   map[string]*entry
	folded  map[string][]*entry
	// listedIn is the sheet that lists these names, if there is one.
	listedIn *table.Sheet
	// votes counts the lessons' spellings, and favourite holds the commonest by its fold. One slip of the shift key
	// then does not rename a teacher, even in the first row.
	votes     map[string]int
	favourite map[string]string
	respelled map[string]bool // the spellings that a note has mentioned
}

type entry struct {
	name         string
	first        place
	listed, used bool // by its own sheet, and by a lesson
	quoted       bool
	compound     bool // seems to be made of other names

	// These are a group's.
	splits      []split
	partOf      *entry
	seemsPartOf *entry // in a table that horario wrote, where it is only noted
	band        *band  // of one of its lessons
	isEveryone  bool   // it stands for all the others, together
}

func newRoll(list string) *roll {
	return &roll{
		list: list, exact: map[string]*entry{}, folded: map[string][]*entry{},
		votes: map[string]int{}, favourite: map[string]string{}, respelled: map[string]bool{},
	}
}

func (names *roll) vote(name table.Name) {
	if !name.Exact {
		key := table.Fold(name.Text)
		if names.votes[name.Text]++; names.votes[name.Text] > names.votes[names.favourite[key]] {
			names.favourite[key] = name.Text
		}
	}
}

// matches returns the entries that a name may mean. There are several only where quoted names differ by little.
func (names *roll) matches(name table.Name) []*entry {
	if known := names.exact[name.Text]; known != nil {
		return []*entry{known}
	}
	if name.Exact {
		return nil
	}
	return names.folded[table.Fold(name.Text)]
}

func (names *roll) add(name table.Name, at place) *entry {
	key := table.Fold(name.Text)
	added := &entry{name: name.Text, first: at, quoted: name.Exact}
	if favourite := names.favourite[key]; favourite != "" && !name.Exact {
		added.name = favourite
	}
	names.entries, names.folded[key] = append(names.entries, added), append(names.folded[key], added)
	names.exact[added.name] = added
	return added
}

func (names *roll) all() []string {
	all := make([]string, len(names.entries))
	for i, e := range names.entries {
		all[i] = e.name
	}
	return all
}

// unlisted returns the names that only the lessons gave.
func (names *roll) unlisted() []string {
	var unlisted []string
	for _, e := range names.entries {
		if !e.listed {
			unlisted = append(unlisted, e.name)
		}
	}
	return unlisted
}

// find returns the entry that a name means, or nil.
func (r *reader) find(names *roll, name table.Name, at place) *entry {
	r.countNames(&r.namesRead, 1, name.Text, at)
	matches := names.matches(name)
	switch {
	case len(matches) == 0:
		return nil
	case len(matches) > 1:
		r.fail(at, school.Textf("%q may be %q or %q; write one of them, with its quotation marks",
			"%q puede ser %q o %q; escriba uno de los dos, con sus comillas", clip(name.Text), matches[0].name, matches[1].name))
	default:
		r.noteSpelling(names, name.Text, matches[0].name, at)
	}
	return matches[0]
}

type nameTally struct{ names, bytes int }

// countNames halts the reading where the names in a text go past a limit.
func (r *reader) countNames(tally *nameTally, names int, text string, at place) {
	tally.names, tally.bytes = tally.names+names, tally.bytes+len(text)
	switch {
	case tally.names > maxNames:
		r.halt(at, school.Textf("the file is past the limit of %d names", "el archivo supera el límite de %d nombres", maxNames))
	case tally.bytes > maxNameBytes:
		r.halt(at, school.Textf("the file is past the limit of %d MB of names", "el archivo supera el límite de %d MB de nombres",
			maxNameBytes>>20))
	}
}

func (r *reader) noteSpelling(names *roll, written, meant string, at place) {
	if written == meant || names.respelled[written] {
		return
	}
	names.respelled[written] = true
	lead := school.Text{
		EN: "taken as one name, differing only in capitals or spaces",
		ES: "se toman como un solo nombre, pues solo cambian mayúsculas o espacios",
	}
	r.notes.add(at.sheet, lead, func() school.Text {
		return school.Textf("%q (%s) = %q", "%q (%s) = %q", clip(written), at.cell.Address(), clip(meant))
	})
}

// enrol returns the entry that a name means, adding it if it is new.
func (r *reader) enrol(names *roll, name table.Name, at place) *entry {
	if known := r.find(names, name, at); known != nil {
		return known
	}
	if len(names.entries) >= school.MaxResources {
		r.halt(at, school.Textf("the file is past the limit of %d different names",
			"el archivo supera el límite de %d nombres distintos", school.MaxResources))
	}
	added := names.add(name, at)
	r.noteSpelling(names, name.Text, added.name, at)
	if names != r.subjects {
		r.origins[item{names.list, len(names.entries) - 1}] = origin{place: at}
	}
	return added
}

// use returns the spelling of a name that a lesson gives.
func (r *reader) use(names *roll, name table.Name, at place) string {
	used := r.enrol(names, name, at)
	used.used = true
	return used.name
}

// mention returns the spelling of a name that no lesson has given yet.
func (r *reader) mention(names *roll, name table.Name, at place) string {
	return r.enrol(names, name, at).name
}

// refer returns the spelling of a name that must be known already. Validation reports one that is not.
func (r *reader) refer(names *roll, name table.Name, at place) string {
	if known := r.find(names, name, at); known != nil {
		return known.name
	}
	return name.Text
}

// nameIn returns the name in a cell, and whether it has one.
func (r *reader) nameIn(at place) (table.Name, bool) {
	if at.cell.Blank() || !r.sound(at) || isNone(at.cell.Text) {
		return table.Name{}, false
	}
	return table.ParseName(at.cell.Text), true
}

// namesIn returns the names that a cell lists, each as spell gives it.
func (r *reader) namesIn(at place, names *roll, spell func(*roll, table.Name, place) string) []string {
	if at.cell.Blank() || !r.sound(at) || isNone(at.cell.Text) {
		return nil
	}
	if strings.Contains(strings.TrimSpace(at.cell.Text), "\n") && !strings.Contains(at.cell.Text, ";") {
		r.notes.addCell(at, school.Text{
			EN: "read as one name though on several lines (to list several, put ; between them)",
			ES: "se lee como un solo nombre aunque ocupa varias líneas (para indicar varios, sepárelos con ;)",
		})
	}
	var spelled []string
	for _, name := range table.SplitNames(at.cell.Text) {
		if !r.halted {
			spelled = append(spelled, spell(names, name, at))
		}
	}
	return spelled
}
