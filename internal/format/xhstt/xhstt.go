// Package xhstt reads schools and solutions from archives in XHSTT, the XML format of high school timetabling
// research, and adds solutions to them. The format is specified with HSEval, Jeffrey Kingston's evaluator.
//
// A hard constraint is kept exactly, or the file is refused. The school's block weight is 0, so its penalty is the
// objective value of XHSTT.
package xhstt

import (
	"fmt"
	"slices"
	"strings"

	"horario/internal/format/leftout"
	"horario/internal/format/xmltree"
	"horario/internal/phrase"
	"horario/school"
)

const rootName = "HighSchoolTimetableArchive"

// Options settle what an archive leaves open.
type Options struct {
	// IgnoreUnsupported leaves out the hard constraints that cannot be kept, where the file would be refused.
	IgnoreUnsupported bool
	// Instance is the Id of the instance to read. It is needed only where the archive has several.
	Instance string
}

// An Archive is a file, and the school that one of its instances describes.
type Archive struct {
	School *school.School
	// LeftOut is what the school lacks of the instance.
	LeftOut leftout.Parts

	instance *instance
}

// Read reads one instance of an archive. The notes say what was left out or assumed. The error is a school.Errors.
func Read(file string, data []byte, options Options) (*Archive, []school.Text, error) {
	document, err := xmltree.Parse(file, data, rootName)
	if err != nil {
		return nil, nil, err
	}
	return read(document, options)
}

func read(document *xmltree.Document, options Options) (*Archive, []school.Text, error) {
	element, cause := chooseInstance(document.Root, options.Instance)
	if element == nil {
		return nil, nil, school.Errors{document.Fault(-1, cause)}
	}
	in := readInstance(document, element)
	if len(in.errs) > 0 {
		return nil, nil, in.errs
	}
	t := translate(in)
	if !t.afford(0) {
		return nil, nil, school.Errors{document.Fault(-1, school.Textf(
			"the instance is too large: its events, times, resources and constraints make more pairs than the limit of %d",
			"la instancia es demasiado grande: sus eventos, horas, recursos y restricciones forman más pares que el límite de %d", maxSteps))}
	}
	hard, soft := in.leftOut(true), in.leftOut(false)
	var notes []school.Text
	if hard != "" {
		if !options.IgnoreUnsupported {
			return nil, nil, school.Errors{document.Fault(-1, t.refusal(hard))}
		}
		notes = append(notes, school.Textf("these hard constraints are left out, in whole or in part: %s",
			"estas restricciones obligatorias se omiten, del todo o en parte: %s", hard))
	}
	if soft != "" {
		notes = append(notes, school.Textf("these soft constraints are left out of the cost, in whole or in part: %s",
			"estas restricciones opcionales no cuentan en el coste, del todo o en parte: %s", soft))
	}
	s := t.school()
	if errs, invalid := s.Validate().(school.Errors); invalid { //nolint:errorlint // Validate wraps nothing
		for _, err := range errs {
			err.File = document.File
		}
		return nil, nil, errs
	}
	unknowns := slices.Concat(grammar.Unknowns(document.Root, "archive"), grammar.Unknowns(element, "instance"))
	freedoms := in.freedoms()
	notes = slices.Concat(notes, freedoms, document.Notes(unknowns))
	unknowns = slices.DeleteFunc(unknowns, func(u xmltree.Unknown) bool { return u.Parent == "MetaData" }) // it bears on no cost
	return &Archive{School: s, instance: in, LeftOut: leftout.Parts{
		Hard: phrase.Same(hard), Soft: phrase.Same(soft), Freedoms: phrase.Join(freedoms, "; "), Unknown: document.List(unknowns),
	}}, notes, nil
}

func (t *translator) refusal(hard string) school.Text {
	var cause school.Text
	if t.choosesPeople {
		cause = school.Textf(" (the file leaves open who teaches or attends some events, and horario chooses only times and rooms)",
			" (el archivo deja abierto quién imparte o recibe algunos eventos, y horario solo elige horas y aulas)")
	} else if t.runsOvernight {
		cause = school.Textf(" (the file lets a lesson run on into the next day and count as one, and in horario it ends with its day)",
			" (el archivo permite que una clase continúe al día siguiente y cuente como una, y en horario termina con su día)")
	}
	return school.Textf("these hard constraints cannot be kept exactly: %s%s; --ignore-unsupported goes on without them",
		"estas restricciones obligatorias no se pueden cumplir con exactitud: %s%s; --ignore-unsupported continúa sin ellas", hard, cause)
}

func chooseInstance(root *xmltree.Element, id string) (*xmltree.Element, school.Text) {
	instances := root.All("Instances", "Instance")
	index := slices.IndexFunc(instances, func(e *xmltree.Element) bool { return e.Attribute("Id") == id })
	switch {
	case len(instances) == 0:
		return nil, school.Textf("the archive holds no instance", "el archivo no contiene ninguna instancia")
	case id == "" && len(instances) == 1:
		return instances[0], school.Text{}
	case id == "":
		return nil, school.Textf("the archive holds %d instances; choose one with --instance: %s",
			"el archivo contiene %d instancias; elija una con --instance: %s", len(instances), listIDs(instances))
	case index < 0:
		return nil, school.Textf("the archive holds no instance %q; it has: %s",
			"el archivo no contiene la instancia %q; contiene: %s", id, listIDs(instances))
	}
	return instances[index], school.Text{}
}

// mostListed is the most names that a message lists. The published archives have fewer instances.
const mostListed = 50

func listIDs(elements []*xmltree.Element) string {
	var ids []string
	for _, element := range elements[:min(len(elements), mostListed)] {
		ids = append(ids, fmt.Sprintf("%.80q", element.Attribute("Id")))
	}
	if len(elements) > mostListed {
		ids = append(ids, "…")
	}
	return strings.Join(ids, ", ")
}

// leftOut lists the hard or the soft constraints that the school lacks.
func (in *instance) leftOut(hard bool) string {
	return countKinds(slices.DeleteFunc(slices.Clone(in.constraints), func(c *constraint) bool { return !c.leftOut || c.hard != hard }))
}

// countKinds names and counts constraints, as in "2 × LinkEventsConstraint".
func countKinds(constraints []*constraint) string {
	counts := map[string]int{}
	var kinds []string
	for _, c := range constraints {
		if counts[c.Name]++; counts[c.Name] == 1 && len(kinds) < mostListed {
			kinds = append(kinds, c.Name)
		}
	}
	for i, kind := range kinds {
		kinds[i] = fmt.Sprintf("%d × %.60s", counts[kind], kind)
	}
	return strings.Join(kinds, ", ")
}

// freedoms tells of what the file allows and a school does not. A proof then speaks only of the school.
func (in *instance) freedoms() []school.Text {
	var notes []school.Text
	note := func(en, es string, loses func(*event) bool) {
		count := 0
		for _, e := range in.events.list {
			if loses(e) {
				count++
			}
		}
		if count > 0 {
			notes = append(notes, school.Textf(en+" (events: %d)", es+" (eventos: %d)", count))
		}
	}
	note("every event gets its times, though the file lets some go without",
		"todos los eventos reciben sus horas, aunque el archivo permite dejar algunos sin ellas",
		func(e *event) bool { return !e.mustBePlaced && e.fixed == nil })
	note("no lesson runs on into the next day, though the file allows it",
		"ninguna clase continúa al día siguiente, aunque el archivo lo permite",
		func(e *event) bool { return e.overnight })
	note("no event overlaps itself, though the file allows it",
		"ningún evento se solapa consigo mismo, aunque el archivo lo permite",
		func(e *event) bool { return e.most > 1 && e.perDay > 1 && !e.keepsFromItself() })
	note("an event's hours are cut into pieces in one way, though the file allows others",
		"las horas de un evento se dividen en partes de una sola manera, aunque el archivo permite otras", (*event).losesCuts)
	note("no open role gets a resource but a room of its own, though the file allows it",
		"ningún puesto vacante recibe otro recurso que un aula propia, aunque el archivo lo permite",
		func(e *event) bool { return e.losesRoles })
	return notes
}
