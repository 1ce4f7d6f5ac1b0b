package xhstt

import (
	"slices"
	"strconv"

	"horario/internal/format/xmltree"
	"horario/school"
)

// maxErrors is how many faults of a file are listed. To give each its line takes a pass over the text.
const maxErrors = 50

// A reader gathers the faults of a document.
type reader struct {
	document *xmltree.Document
	errs     school.Errors
	expanded int // how many members of groups have been looked up
}

func (r *reader) fail(at *xmltree.Element, en, es string, args ...any) {
	if len(r.errs) < maxErrors {
		r.errs = append(r.errs, r.document.Fault(at.Start, school.Textf(en, es, args...)))
	}
}

// number reads a child that holds a whole number. One that is larger than a school can take means "no limit".
func (r *reader) number(parent *xmltree.Element, name string, least int) int {
	child := parent.Child(name)
	number, err := strconv.ParseInt(child.Text(), 10, 64)
	switch {
	case child == nil:
		r.fail(parent, "<%.60s> lacks its <%s>", "a <%.60s> le falta <%s>", parent.Name, name)
	case err != nil || number < int64(least):
		r.fail(child, "<%s> must be a whole number from %d up, not %.40q", "<%s> debe ser un número entero desde %d, no %.40q",
			name, least, child.Text())
	default:
		return int(min(number, school.MaxCount))
	}
	return least
}

// numberOr reads a child that may be left out, and holds a whole number that is not negative.
func (r *reader) numberOr(parent *xmltree.Element, name string, otherwise int) int {
	if parent.Child(name) == nil {
		return otherwise
	}
	return r.number(parent, name, 0)
}

// A label is what every named thing of an instance has.
type label struct {
	id, name string
}

func (l *label) labelled() *label { return l }

type labelled interface {
	comparable
	labelled() *label
}

// A table holds the things of one kind, in the file's order.
type table[T labelled] struct {
	list []T
	byID map[string]T
}

func (t *table[T]) add(r *reader, element *xmltree.Element, item T) {
	id := element.Attribute("Id")
	*item.labelled() = label{id: id, name: element.Child("Name").Text()}
	if t.byID == nil {
		t.byID = map[string]T{}
	}
	if _, taken := t.byID[id]; id == "" {
		r.fail(element, "<%.60s> lacks its Id", "a <%.60s> le falta el Id", element.Name)
	} else if taken {
		r.fail(element, "the Id %.80q is used twice", "el Id %.80q se usa dos veces", id)
	}
	t.byID[id], t.list = item, append(t.list, item)
}

// find returns what an element refers to, or else nil, and says so.
func (t *table[T]) find(r *reader, reference *xmltree.Element) T {
	id := reference.Attribute("Reference")
	item, known := t.byID[id]
	if known || len(r.errs) >= maxErrors {
		return item
	}
	var ids []string
	for _, other := range t.list {
		ids = append(ids, other.labelled().id)
	}
	var hint school.Text
	if nearest := school.Nearest(id, ids); nearest != "" {
		hint = school.Textf("; did you mean %.80q?", "; ¿quiso decir %.80q?", nearest)
	}
	r.fail(reference, "the instance has no %.60s with the Id %.80q%s", "la instancia no tiene ningún %.60s con el Id %.80q%s",
		reference.Name, id, hint)
	return item
}

// nameAll makes things go by their Ids, unless their names tell them all apart.
func nameAll[T labelled](items []T) {
	names := map[string]bool{}
	for _, item := range items {
		names[item.labelled().name] = true
	}
	if len(names) < len(items) || names[""] || names[school.Everyone] {
		for _, item := range items {
			item.labelled().name = item.labelled().id
		}
	}
}

// A group is a time group, a resource group or an event group.
type group[T labelled] struct {
	label
	members []T
}

// A family is the times, the resources or the events of an instance, with their groups.
type family[T labelled] struct {
	table[T]
	groups table[*group[T]]
}

func (f *family[T]) addGroups(r *reader, elements []*xmltree.Element) {
	for _, element := range elements {
		f.groups.add(r, element, &group[T]{})
	}
}

func (f *family[T]) join(r *reader, item T, references []*xmltree.Element) {
	for _, reference := range references {
		if g := f.groups.find(r, reference); g != nil && (len(g.members) == 0 || g.members[len(g.members)-1] != item) {
			g.members = append(g.members, item)
		}
	}
}

// members returns those of the group that an element refers to. A few lines can name a large group many times over,
// so all that is looked up counts towards a limit.
func (f *family[T]) members(r *reader, reference *xmltree.Element) []T {
	g := f.groups.find(r, reference)
	if g == nil || r.expanded > school.MaxTies {
		return nil
	}
	if r.expanded += len(g.members); r.expanded > school.MaxTies {
		r.fail(reference, "the groups that are referred to have more members, in all, than the limit of %d",
			"los grupos citados suman más miembros que el límite de %d", school.MaxTies)
	}
	return g.members
}

// reached returns what is referred to, by itself or through a group, as often as it is.
func (f *family[T]) reached(r *reader, singles, groups []*xmltree.Element) []T {
	var items []T
	var none T
	for _, reference := range singles {
		if item := f.find(r, reference); item != none {
			items = append(items, item)
		}
	}
	for _, reference := range groups {
		items = append(items, f.members(r, reference)...)
	}
	return items
}

// union returns what is reached, once each.
func (f *family[T]) union(r *reader, singles, groups []*xmltree.Element) []T {
	return unique(f.reached(r, singles, groups))
}

// unique drops repeats in place, and keeps the order.
func unique[T comparable](items []T) []T {
	seen := make(map[T]bool, len(items))
	return slices.DeleteFunc(items, func(item T) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
}
