package export

import (
	"strconv"
	"strings"

	"horario/school"
)

// An omission is a kind of rule or link that the file leaves out. One warning names all of a kind, since an imported
// school may have hundreds.
type omission struct {
	link, wish bool
	kind       school.Text
}

type omissions struct {
	order   []omission
	numbers map[omission][]string
}

// add notes the rule or link at an index.
func (o *omissions) add(what omission, index int) {
	if o.numbers == nil {
		o.numbers = map[omission][]string{}
	}
	if o.numbers[what] == nil {
		o.order = append(o.order, what)
	}
	o.numbers[what] = append(o.numbers[what], strconv.Itoa(index+1))
}

func (f *file) omit(o omissions) {
	for _, what := range o.order {
		numbers := o.numbers[what]
		f.alsoLost += len(numbers) - 1
		noun := school.Textf("rule", "la regla")
		switch several := len(numbers) > 1; {
		case what.link && several:
			noun = school.Textf("links", "los vínculos")
		case what.link:
			noun = school.Textf("link", "el vínculo")
		case several:
			noun = school.Textf("rules", "las reglas")
		}
		named := school.Textf("%s %s (%s)", "%s %s (%s)", noun, strings.Join(numbers, ", "), what.kind)
		if what.wish {
			f.lost = append(f.lost, school.Textf("FET has no such wish, so the file leaves out %s",
				"FET no tiene esa preferencia, así que el archivo omite %s", named))
		} else {
			f.lost = append(f.lost, school.Textf("FET cannot express all of %s, so the file leaves that out",
				"FET no puede expresar del todo %s, así que el archivo lo omite", named))
		}
	}
}
