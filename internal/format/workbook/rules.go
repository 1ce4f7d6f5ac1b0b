package workbook

// This file reads and writes the sheet of rules. A row picks one from the catalogue, or gives a measure and its limits.

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/internal/plainrule"
	"horario/school"
)

// plainTerms are the choices of the column Rule: those of plainrule.Kinds, in order, and then markedRule.
var plainTerms = func() []*term {
	shortNames := map[*plainrule.Kind][2]string{
		plainrule.Avoid: {"avoid", "evitar"}, plainrule.Early: {"early", "temprano"}, plainrule.Late: {"late", "alfinal"},
		plainrule.DaysOff: {"dayoff adayoff ndayoffaweek ndayoff ndaysoff", "dialibre undialibre ndialibrealasemana ndialibre ndiaslibres"},
		plainrule.Lunch:   {"lunch", "almuerzo comida"},
	}
	var terms []*term
	for _, kind := range plainrule.Kinds {
		en, es, short := kind.Name.EN, kind.Name.ES, shortNames[kind]
		terms = append(terms, &term{"", en, es, table.Keyword(en) + " " + short[0], table.Keyword(es) + " " + short[1]})
	}
	return append(terms, &markedRule)
}()

// readRules comes once the week is settled, as "early" and "a day off" depend on it.
func (r *reader) readRules() {
	sheet, needed := r.sheets[&rulesSheet], []*term{&ruleColumn}
	if sheet != nil && bestHeadings(sheet, ruleColumns).has(&measureColumn) {
		needed[0] = &measureColumn
	}
	for rec := range r.records(r.findListing(sheet, ruleColumns, needed)) {
		p := plainrule.Plain{
			Teachers: r.namesIn(rec.at(&teachersColumn), r.teachers, r.referOrAll),
			Groups:   r.namesIn(rec.at(&groupsColumn), r.groups, r.referOrAll),
			Subjects: r.namesIn(rec.at(&subjectsColumn), r.subjects, r.referOrAll),
			Times:    r.within(rec.at(&withinColumn)),
			Weight:   r.number(rec.at(&weightColumn)),
			Cost:     r.cost(rec.at(&costColumn)),
		}
		// Beside a measure, a school's own column "Rule" may hold any remark.
		kind, _ := plainKind(rec.at(&ruleColumn).cell.Text)
		if kind == nil && (!rec.at(&measureColumn).cell.Blank() || !rec.has(&ruleColumn)) {
			r.readGeneralRule(rec, p)
		} else {
			r.readPlainRule(rec, p)
		}
	}
	r.addOtherWishes()
}

func (r *reader) cost(at place) school.Cost {
	if at.cell.Blank() {
		return ""
	}
	return school.Cost(cmp.Or(r.choice(at, costTerms), &term{}).key)
}

func (s *scribe) costCell(cost school.Cost) any {
	return textCell(withKey(string(cost), costTerms).in(s.language))
}

func (r *reader) addRule(rule school.Rule, from origin) {
	r.origins[item{"rules", len(r.school.Rules)}] = from
	r.school.Rules = append(r.school.Rules, rule)
}

func (r *reader) readGeneralRule(rec record, p plainrule.Plain) {
	rule := school.Rule{
		Teachers: p.Teachers, Groups: p.Groups, Subjects: p.Subjects, Within: p.Times, Weight: p.Weight, Cost: p.Cost,
		Min: r.number(rec.at(&minColumn)), Max: r.number(rec.at(&maxColumn)),
		Windows: r.windowsIn(rec.at(&windowsColumn)), CloserThan: r.positive(rec.at(&closerColumn)),
		EvenEmpty: r.isYes(rec.at(&evenEmptyColumn)), Allowance: *cmp.Or(r.number(rec.at(&allowanceColumn)), new(0)),
	}
	of := school.Selection{
		Subjects: r.namesIn(rec.at(&ofColumn), r.subjects, r.referOrAll), Lessons: r.namesIn(rec.at(&ofLessonsColumn), r.ids, r.refer),
		Tags: r.namesIn(rec.at(&ofTagsColumn), r.tags, r.refer), Rooms: r.namesIn(rec.at(&ofRoomsColumn), r.rooms, r.refer),
	}
	if len(of.Subjects)+len(of.Lessons)+len(of.Tags)+len(of.Rooms) > 0 {
		rule.Of = &of
	}
	if measure := r.choice(rec.at(&measureColumn), measureTerms); measure != nil {
		rule.Measure = school.Measure(measure.key)
		rule.Per = r.readSpan(rec.at(&perColumn), measure, rule.Windows != "")
	}
	if at := rec.at(&ruleColumn); !at.cell.Blank() {
		r.notes.addCell(at, school.Text{EN: "skipped as remarks, beside a measure", ES: "se omiten como notas, junto a una medida"})
	}
	r.requireBlank(rec, school.Textf("a rule with a measure has its limits under %q and %q; clear this cell",
		"una regla con medida lleva sus límites en %q y %q; borre esta celda", minColumn.text(), maxColumn.text()), &numberColumn)
	r.addRule(rule, rec.origin())
}

func (r *reader) requireBlank(rec record, cause school.Text, columns ...*term) {
	for _, column := range columns {
		if at := rec.at(column); !at.cell.Blank() {
			r.fail(at, cause)
		}
	}
}

var digits = regexp.MustCompile(`\d+`)

// plainKind returns the choice that a cell holds, and the number that was typed over its N, if any.
func plainKind(text string) (kind *term, number *int) {
	if n, ok := table.Whole(digits.FindString(text)); ok {
		number = &n
	}
	return lookUp(digits.ReplaceAllString(text, "N"), plainTerms), number
}

func (r *reader) readPlainRule(rec record, p plainrule.Plain) {
	at, faults := rec.at(&ruleColumn), len(r.errs)
	kind, typed := plainKind(at.cell.Text)
	if kind == nil {
		r.choice(at, plainTerms)
		return
	}
	r.requireBlank(rec, school.Textf("the rule is picked from the list, so this cell must be blank; or clear the cell under %q",
		"la regla se eligió de la lista, así que esta celda debe quedar vacía; o borre la de la columna %q", ruleColumn.text()),
		&measureColumn, &perColumn, &minColumn, &maxColumn, &ofColumn,
		&ofLessonsColumn, &ofTagsColumn, &ofRoomsColumn, &windowsColumn, &closerColumn, &evenEmptyColumn, &allowanceColumn)
	if p.Number = r.number(rec.at(&numberColumn)); typed != nil && p.Number != nil && *typed != *p.Number {
		r.fail(rec.at(&numberColumn), school.Textf("N is %d here, and %d in the rule", "N es %d aquí y %d en la regla", *p.Number, *typed))
	}
	if len(p.Teachers)+len(p.Groups)+len(p.Subjects) == 0 {
		r.fail(rec.origin().place, school.Textf("say whom the rule is for: write names, or %q, under %q, %q or %q",
			"indique para quién es la regla: escriba nombres, o %q, en %q, %q o %q",
			everyone.text(), teachersColumn.text(), groupsColumn.text(), subjectsColumn.text()))
	}
	if len(r.errs) > faults {
		return
	}
	if kind == &markedRule {
		r.requireBlank(rec, school.Textf("this rule takes its periods from the ? marks; clear this cell",
			"esta regla toma sus horas de las marcas ?; borre esta celda"), &numberColumn, &withinColumn)
		r.weighWishes(rec, p)
		return
	}
	p.Kind, p.Number = plainrule.Kinds[slices.Index(plainTerms, kind)], cmp.Or(p.Number, typed)
	rule, fault := p.Rule(&r.school)
	if fault != nil {
		r.fail(rec.at(map[plainrule.Blank]*term{plainrule.NumberBlank: &numberColumn, plainrule.TimesBlank: &withinColumn}[fault.Blank]),
			fault.Cause)
	}
	if !p.Kind.TakesTimes() {
		r.countPeriods(at, len(rule.Within)*r.school.Periods)
	}
	from := rec.origin()
	from.standsFor = plainColumns
	r.addRule(rule, from)
}

// plainColumns are those in which a plain rule has some keys of a general one.
var plainColumns = map[string]*term{"min": &numberColumn, "max": &numberColumn, "closer_than": &numberColumn, "of": &subjectsColumn}

func (r *reader) referOrAll(names *roll, name table.Name, at place) string {
	if !name.Exact && everyone.matches(name.Text) {
		if slices.ContainsFunc(names.matches(name), func(e *entry) bool { return !e.quoted }) {
			r.fail(at, school.Textf(`%q may be a name or mean every one; write * for every one, or "%[1]s" for the name`,
				`%q puede ser un nombre o significar todos; escriba * para todos, o "%[1]s" para el nombre`, clip(name.Text)))
		}
		return school.Everyone
	}
	return r.refer(names, name, at)
}

// readSpan lets the cell be blank where the measure allows only one span. With windows, validation judges it.
func (r *reader) readSpan(at place, measure *term, hasWindows bool) school.Span {
	only := school.Measure(measure.key).OnlySpan()
	if hasWindows {
		only = ""
	}
	if only != "" && at.cell.Blank() {
		return only
	}
	span := r.choice(at, spanTerms)
	if span == nil {
		return ""
	}
	if only != "" && school.Span(span.key) != only {
		r.fail(at, school.Textf("%q can be limited only per %s", "la medida %q solo se puede limitar por %s",
			measure.text(), withKey(string(only), spanTerms).text()))
	}
	return school.Span(span.key)
}

// within reads a rule's periods. Numbers alone, such as "4, 5", are those periods of every day.
func (r *reader) within(at place) school.Times {
	if r.isNever(at) {
		return school.Times{}
	}
	list := strings.NewReplacer(" o ", ",", " u ", ",", " or ", ",", " a ", "-", " to ", "-").Replace(table.Tidy(at.cell.Text))
	if periods, ok := parsePeriods(list); ok && len(periods) > 0 && !hasNumberedDays(r.school.Days) && r.sound(at) {
		r.countPeriods(at, len(periods)*len(r.school.Days))
		return plainrule.EveryDay(&r.school, periods)
	}
	return r.complete(r.times(at), at)
}

// hasNumberedDays reports whether a number alone could be a day.
func hasNumberedDays(days []string) bool {
	return slices.ContainsFunc(days, func(day string) bool {
		key := table.Keyword(day)
		return key != "" && isDigit(key[0])
	})
}

// ruleRows follows ruleColumns. A rule is written in plain words wherever they give it back exactly.
func (s *scribe) ruleRows() [][]any {
	names := func(spelled spelling, names []string) any {
		if slices.Contains(names, school.Everyone) {
			return everyone.in(s.language)
		}
		return textCell(spelled.list(names))
	}
	var rows [][]any
	for i, rule := range s.Rules[:s.ruleCount] {
		cells := map[*term]any{
			&teachersColumn: names(s.teachers, rule.Teachers), &groupsColumn: names(s.groups, rule.Groups),
			&subjectsColumn: names(s.subjects, rule.Subjects), &weightColumn: optionalCell(rule.Weight),
			&costColumn: s.costCell(rule.Cost),
		}
		p, isPlain := plainrule.Recognise(s.School, rule)
		switch _, isWish := s.wishRules[i]; {
		case isWish:
			cells[&ruleColumn] = markedRule.in(s.language)
		case isPlain:
			cells[&ruleColumn], cells[&subjectsColumn] = p.Kind.Name.In(s.language), names(s.subjects, p.Subjects)
			cells[&numberColumn], cells[&withinColumn] = optionalCell(p.Number), s.withinCell(p.Times)
		default:
			cells[&measureColumn] = withKey(string(rule.Measure), measureTerms).in(s.language)
			cells[&perColumn], cells[&withinColumn] = withKey(string(rule.Per), spanTerms).in(s.language), s.withinCell(rule.Within)
			cells[&minColumn], cells[&maxColumn] = optionalCell(rule.Min), optionalCell(rule.Max)
			cells[&windowsColumn], cells[&closerColumn] = textCell(s.windows[rule.Windows]), positiveCell(rule.CloserThan)
			cells[&evenEmptyColumn], cells[&allowanceColumn] = s.yesCell(rule.EvenEmpty), positiveCell(rule.Allowance)
			if of := rule.Of; of != nil {
				cells[&ofColumn], cells[&ofLessonsColumn] = names(s.subjects, of.Subjects), textCell(s.ids.list(of.Lessons))
				cells[&ofTagsColumn], cells[&ofRoomsColumn] = textCell(s.tags.list(of.Tags)), textCell(s.rooms.list(of.Rooms))
			}
		}
		rows = append(rows, inOrder(ruleColumns, cells))
	}
	return rows
}

func (s *scribe) withinCell(times school.Times) any {
	if times == nil {
		return nil
	}
	if periods := plainrule.SameEveryDay(s.School, times); len(periods) > 0 && !hasNumberedDays(s.Days) {
		return spellPeriods(periods)
	}
	return cmp.Or(s.times(times, true), s.never())
}
