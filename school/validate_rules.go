package school

import "slices"

func (v *validator) checkRule(i int) {
	if v.full() {
		return
	}
	rule := &v.Rules[i]
	v.checkRuleNames(i)
	checkChoice(v, spot{"rules", i, "measure"}, rule.Measure, measures(), "unknown measure %q%s", "medida desconocida: %q%s")
	if slices.Contains(measures(), rule.Measure) {
		v.checkSpan(i)
		v.checkMeasureKeys(i)
	}
	switch {
	case rule.Min == nil && rule.Max == nil:
		v.fail(spot{list: "rules", index: i}, Textf("a rule needs a min, a max or both",
			"una regla necesita un mínimo, un máximo o ambos"))
	case rule.Min != nil && rule.Max != nil && *rule.Min > *rule.Max && *rule.Max >= 0:
		v.fail(spot{"rules", i, "min"}, Textf("the min, %d, is above the max, %d",
			"el mínimo, %d, es mayor que el máximo, %d", *rule.Min, *rule.Max))
	}
	check := func(key string, value *int, most int) {
		if value != nil {
			v.checkRange(spot{"rules", i, key}, *value, 0, most)
		}
	}
	check("min", rule.Min, MaxHours)
	check("max", rule.Max, MaxCount)
	check("weight", rule.Weight, MaxLargeWeight)
	v.checkTimes(spot{"rules", i, "within"}, rule.Within)
	v.checkRange(spot{"rules", i, "allowance"}, rule.Allowance, 0, MaxCount)
	if rule.EvenEmpty && (rule.Min == nil || rule.Per == PerWeek) {
		v.fail(spot{"rules", i, "even_empty"}, Textf(`"even_empty" needs a min per day, window or period`,
			`"even_empty" necesita un mínimo por día, franja u hora`))
	}
	v.checkCost(spot{"rules", i, "cost"}, rule.Cost, rule.Weight, Linear, Square, Step)
}

func (v *validator) checkCost(at spot, cost Cost, weight *int, choices ...Cost) {
	switch {
	case cost == "":
	case weight == nil:
		v.fail(at, Textf("a cost needs a weight: what has none must hold", "un coste necesita un peso: lo que no tiene peso es obligatorio"))
	default:
		checkChoice(v, at, cost, choices, "unknown cost %q%s", "coste desconocido: %q%s")
	}
}

func (v *validator) checkSpan(i int) {
	rule, at, spans := &v.Rules[i], spot{"rules", i, "per"}, []Span{PerDay, PerWeek, PerWindow, PerPeriod}
	windowed := rule.Windows != ""
	shape := v.shapeOf(spot{"rules", i, "windows"}, rule.Windows)
	switch only := rule.Measure.OnlySpan(); {
	case rule.Per == PerWindow && !windowed:
		v.fail(at, Textf(`a limit per "window" needs "windows"`, `un límite por franja ("window") necesita franjas ("windows")`))
	case !windowed && only != "" && rule.Per != only:
		v.fail(at, Textf("%q can be limited only per %q", "%q solo se puede limitar por %q", rule.Measure, only))
	case windowed && rule.Per != PerWindow && slices.Contains([]Measure{LongestRun, Tags, Rooms}, rule.Measure):
		v.fail(at, Textf(`with "windows", %q can be limited only per "window"`,
			`con franjas ("windows"), %q solo se puede limitar por "window"`, rule.Measure))
	case windowed && (rule.Per == "" || rule.Per == PerPeriod):
		v.fail(at, Textf(`with "windows", say whether the limit is per "window", per "day" or per "week"`,
			`con franjas ("windows"), indique si el límite es por franja ("window"), por día ("day") o por semana ("week")`))
	case rule.Per == "":
		v.fail(at, Textf(`say whether the limit is per "day" or per "week"`,
			`indique si el límite es por día ("day") o por semana ("week")`))
	case rule.Per == PerPeriod && !slices.Contains([]Measure{Hours, Load, Starts, Sessions, Tags, Rooms}, rule.Measure):
		v.fail(at, Textf(`%q cannot be limited per "period"`, `%q no se puede limitar por hora ("period")`, rule.Measure))
	case rule.Per == PerDay && shape.spansDays:
		v.fail(at, Textf(`a limit per "day" needs windows that each lie in one day, and one of %q has several`,
			`un límite por día ("day") necesita franjas de un solo día, y una de %q abarca varios`, clip(rule.Windows)))
	default:
		checkChoice(v, at, rule.Per, spans, "unknown span %q%s", "lapso desconocido: %q%s")
	}
}

// checkMeasureKeys checks the keys that only some measures need or take.
func (v *validator) checkMeasureKeys(i int) {
	rule := &v.Rules[i]
	if rule.Measure == Tags && (rule.Of == nil || len(rule.Of.Tags) == 0) {
		v.fail(spot{"rules", i, "measure"}, Textf(`say which tags to count, as in "of": {"tags": ["a", "b"]}`,
			`indique qué etiquetas se cuentan, como en "of": {"tags": ["a", "b"]}`))
	}
	if at := (spot{"rules", i, "closer_than"}); rule.Measure == RoomChanges || rule.Measure == BuildingChanges {
		v.checkOptional(at, rule.CloserThan, MaxCount)
	} else if rule.CloserThan != 0 {
		v.fail(at, Textf(`only %q and %q take "closer_than"`, `solo %q y %q llevan "closer_than"`, RoomChanges, BuildingChanges))
	}
}

func checkChoice[Word ~string](v *validator, at spot, word Word, choices []Word, unknownEN, unknownES string) {
	if slices.Contains(choices, word) {
		return
	}
	known := roll{unknownEN: unknownEN, unknownES: unknownES}
	for _, choice := range choices {
		known.names = append(known.names, string(choice))
	}
	v.failUnknown(at, &known, string(word))
}

func (v *validator) checkRuleNames(i int) {
	rule := &v.Rules[i]
	switch others := len(rule.Groups) + len(rule.Subjects); {
	case len(rule.Teachers)+others == 0 && rule.Of == nil:
		v.fail(spot{list: "rules", index: i}, Textf(`the rule names no teachers, groups or subjects; "*" means every one`,
			`la regla no nombra docentes, grupos ni asignaturas; "*" significa todos`))
	case len(rule.Teachers) > 0 && others > 0:
		v.fail(spot{"rules", i, "teachers"}, Textf("a rule for teachers cannot also name groups or subjects; write two rules",
			"una regla para docentes no puede nombrar también grupos o asignaturas; escriba dos reglas"))
	}
	check := func(key string, names *roll, list []string, further ...any) {
		switch everyone := slices.Index(list, Everyone); {
		case everyone < 0:
			v.checkNames(spot{"rules", i, key}, names, list, further...)
		case len(list) > 1:
			v.fail(spot{"rules", i, key}, Textf(`"*" means every one, and must stand alone`,
				`"*" significa todos y debe ir solo`), Path(further).to(everyone)...)
		}
	}
	if len(rule.Teachers) > 0 && v.haveTeachers(spot{"rules", i, "teachers"}) {
		check("teachers", &v.teachers, rule.Teachers)
	}
	if !v.saidNoGroups {
		check("groups", &v.groups, rule.Groups)
	}
	check("subjects", &v.subjects, rule.Subjects)
	switch of := (spot{"rules", i, "of"}); {
	case rule.Of == nil:
	case len(rule.Subjects) > 0:
		v.fail(of, Textf(`"of" goes with teachers or groups, or alone; a rule with "subjects" is about each lesson by itself`,
			`"of" va con docentes o grupos, o solo; una regla con "subjects" trata de cada clase por separado`))
	case len(rule.Of.Subjects)+len(rule.Of.Lessons)+len(rule.Of.Tags)+len(rule.Of.Rooms) == 0:
		v.fail(of, Textf(`say which "subjects", "lessons", "tags" or "rooms" count`,
			`indique qué asignaturas ("subjects"), clases ("lessons"), etiquetas ("tags") o aulas ("rooms") cuentan`))
	default:
		check("of", &v.subjects, rule.Of.Subjects, "subjects")
		v.checkNames(of, &v.ids, rule.Of.Lessons, "lessons")
		v.checkNames(of, &v.tags, rule.Of.Tags, "tags")
		v.checkNames(of, &v.rooms, rule.Of.Rooms, "rooms")
	}
}
