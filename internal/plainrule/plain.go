package plainrule

import (
	"cmp"
	"reflect"
	"slices"

	"horario/school"
)

// A Plain is a rule of the catalogue with its blanks filled in.
type Plain struct {
	Kind *Kind
	// Subjects narrow it to their lessons. Alone, they mean those of every group.
	Teachers, Groups, Subjects []string
	// Number is the kind's N. Some kinds have one to fall back on.
	Number *int
	// Times are the kind's "these periods".
	Times  school.Times
	Weight *int
	Cost   school.Cost
}

// A Blank is a part of a Plain that can be wrong for its kind.
type Blank int

// The blanks.
const (
	NumberBlank Blank = iota
	TimesBlank
)

// A Fault says which blank is wrong, and why.
type Fault struct {
	Blank Blank
	Cause school.Text
}

// Rule returns what p means in a school whose week and schedules are settled. Its names are left to validation.
func (p Plain) Rule(s *school.School) (school.Rule, *Fault) {
	k := p.Kind
	rule := school.Rule{Teachers: p.Teachers, Groups: p.Groups, Measure: k.measure, Per: k.per, Weight: p.Weight, Cost: p.Cost}
	switch {
	case len(p.Subjects) == 0:
	case k.byLesson && len(p.Teachers) == 0:
		rule.Subjects = p.Subjects
	default:
		if len(p.Teachers)+len(p.Groups) == 0 {
			rule.Groups = []string{school.Everyone}
		}
		if !slices.Contains(p.Subjects, school.Everyone) {
			rule.Of = &school.Selection{Subjects: p.Subjects}
		}
	}
	n, fault := p.number(s)
	if fault != nil {
		return rule, fault
	}
	if rule.Within, fault = p.within(s, n); fault != nil {
		return rule, fault
	}
	switch k.limit {
	case zero:
		rule.Max = new(0)
	case margin:
		rule.Max, rule.CloserThan = new(0), n
	case atMost:
		rule.Max = &n
	case atLeast:
		rule.Min = &n
	case daysOff:
		rule.Max = new(weekLength(s) - n)
	case allButOne:
		count, even := periodsADay(p.Times)
		if rule.Max = new(count - 1); !even {
			fault = &Fault{TimesBlank, text("the days have different numbers of periods here; write a rule for each",
				"aquí los días tienen distinto número de horas; escriba una regla para cada uno")}
		}
	}
	return rule, fault
}

func weekLength(s *school.School) int { return len(s.Days) / max(s.Weeks, 1) }

func (p Plain) number(s *school.School) (int, *Fault) {
	k := p.Kind
	inRange := func(n, most int) (int, *Fault) {
		if n < 1 || n > most {
			return 0, &Fault{NumberBlank, school.Textf("N must be from 1 to %d here, not %d", "aquí N va de 1 a %d, no %d", most, n)}
		}
		return n, nil
	}
	switch {
	case !k.TakesNumber() && p.Number != nil:
		return 0, &Fault{NumberBlank, school.Textf("the rule %q takes no number", "la regla %q no lleva número", k.Name)}
	case !k.TakesNumber():
		return 0, nil
	case k.limit == daysOff:
		return inRange(*cmp.Or(p.Number, new(1)), weekLength(s))
	case k.window == afterFirst, k.window == beforeLast:
		if p.Number == nil {
			return inRange((longestShift(s)+1)/2, s.Periods-1)
		}
		return inRange(*p.Number, s.Periods-1)
	case p.Number == nil:
		return 0, &Fault{NumberBlank, school.Textf("the rule %q needs its number N", "a la regla %q le falta el número N", k.Name)}
	case k.limit == margin:
		return inRange(*p.Number, s.Periods)
	}
	return *p.Number, nil
}

// longestShift returns the most periods that a group's day has, as far as schedules for every day tell.
func longestShift(s *school.School) int {
	longest, inShifts := 0, map[string]bool{}
	for _, schedule := range s.Schedules {
		if schedule.Periods != nil && len(schedule.Days) == 0 {
			longest = max(longest, len(schedule.Periods))
			for _, group := range schedule.Groups {
				inShifts[group] = true
			}
		}
	}
	if len(inShifts) < max(len(s.Groups), 1) {
		return s.Periods
	}
	return longest
}

func (p Plain) within(s *school.School, n int) (school.Times, *Fault) {
	k := p.Kind
	switch {
	case !k.TakesTimes() && len(p.Times) > 0:
		return nil, &Fault{TimesBlank, school.Textf("the rule %q takes no periods", "la regla %q no lleva horas", k.Name)}
	case k.TakesTimes() && len(p.Times) == 0:
		return nil, &Fault{TimesBlank, school.Textf(`the rule %q needs its periods, as in "4, 5" or a day's name`,
			`a la regla %q le faltan las horas, como "4, 5" o el nombre de un día`, k.Name)}
	case k.window == wholeWeek:
		return nil, nil
	case k.window == given:
		return p.Times, nil
	}
	allowed, blank := p.Times, TimesBlank
	if k.window != others {
		allowed, blank = EveryDay(s, endsOfDay(s, n, k.window == beforeLast)), NumberBlank
	}
	for _, day := range s.Days {
		if i := slices.IndexFunc(allowed[day], func(period int) bool { return period < 1 || period > s.Periods }); i >= 0 {
			return nil, &Fault{blank, school.Textf("there is no period %d: a day has %d", "no existe la hora %d: el día tiene %d",
				allowed[day][i], s.Periods)}
		}
	}
	rest := complement(s, allowed)
	if len(rest) == 0 {
		return nil, &Fault{blank, text("this allows every period of the week, so the rule says nothing",
			"esto admite todas las horas de la semana, así que la regla no dice nada")}
	}
	return rest, nil
}

// endsOfDay returns the first n periods of the day, or the last n. A shift that has none of them adds its own.
func endsOfDay(s *school.School, n int, last bool) []int {
	end := func(periods []int) []int {
		if last {
			return periods[max(len(periods)-n, 0):]
		}
		return periods[:min(n, len(periods))]
	}
	var day []int
	for period := 1; period <= s.Periods; period++ {
		day = append(day, period)
	}
	common := end(day)
	periods := slices.Clone(common)
	for _, schedule := range s.Schedules {
		shares := slices.ContainsFunc(schedule.Periods, func(period int) bool { return slices.Contains(common, period) })
		if !shares && len(schedule.Groups) > 0 && len(schedule.Days) == 0 {
			periods = append(periods, end(slices.Sorted(slices.Values(schedule.Periods)))...)
		}
	}
	return periods
}

// EveryDay returns the same periods on each of the school's days.
func EveryDay(s *school.School, periods []int) school.Times {
	times := school.Times{}
	for _, day := range s.Days {
		times[day] = slices.Clone(periods)
	}
	return times
}

// SameEveryDay returns the periods that some times have on each of the school's days, or nil if the days differ.
func SameEveryDay(s *school.School, times school.Times) []int {
	if len(s.Days) == 0 || slices.ContainsFunc(s.Days, func(day string) bool { return !slices.Equal(times[day], times[s.Days[0]]) }) {
		return nil
	}
	return times[s.Days[0]]
}

func complement(s *school.School, times school.Times) school.Times {
	rest := school.Times{}
	for _, day := range s.Days {
		for period := 1; period <= s.Periods; period++ {
			if !slices.Contains(times[day], period) {
				rest[day] = append(rest[day], period)
			}
		}
	}
	return rest
}

// periodsADay returns the most different periods that a day has, and whether all the days that are named have as many.
func periodsADay(times school.Times) (count int, even bool) {
	even = true
	for _, periods := range times {
		own := len(slices.Compact(slices.Sorted(slices.Values(periods))))
		even = even && (count == 0 || own == count)
		count = max(count, own)
	}
	return count, even
}

func size(times school.Times) int {
	total := 0
	for _, periods := range times {
		total += len(periods)
	}
	return total
}

// Recognise returns the plain rule that means exactly a rule of a valid school, if there is one.
func Recognise(s *school.School, rule school.Rule) (Plain, bool) {
	for _, p := range readings(s, rule) {
		if meant, fault := p.Rule(s); fault == nil && reflect.DeepEqual(meant, rule) {
			return p, true
		}
	}
	return Plain{}, false
}

// readings returns the plain rules that a rule might be, the most natural first.
func readings(s *school.School, rule school.Rule) []Plain {
	if of := rule.Of; of != nil && len(of.Lessons)+len(of.Tags)+len(of.Rooms) > 0 {
		return nil
	}
	base := Plain{Teachers: rule.Teachers, Groups: rule.Groups, Subjects: rule.Subjects, Weight: rule.Weight, Cost: rule.Cost}
	if rule.Of != nil {
		base.Subjects = rule.Of.Subjects
	}
	var all []Plain
	add := func(k *Kind, number *int, times school.Times) {
		if p := base; k.measure == rule.Measure && k.per == rule.Per {
			p.Kind, p.Number, p.Times = k, number, times
			all = append(all, p)
		}
	}
	if rule.Within == nil {
		add(NoGaps, nil, nil)
		add(FirstPeriod, nil, nil)
		add(TravelTime, &rule.CloserThan, nil)
		if rule.Max != nil {
			add(DaysOff, new(weekLength(s)-*rule.Max), nil)
		}
	} else {
		if len(rule.Subjects) > 0 && SameEveryDay(s, rule.Within) != nil {
			// Past about half the day, it is plainer to name the periods to avoid.
			for n := range longestShift(s)/2 + 1 {
				add(Early, new(n+1), nil)
				add(Late, new(n+1), nil)
			}
		}
		if 2*size(rule.Within) > len(s.Days)*s.Periods {
			add(Only, nil, complement(s, rule.Within))
		}
		add(Avoid, nil, rule.Within)
		add(Lunch, nil, rule.Within)
	}
	for _, k := range Kinds {
		switch k.limit {
		case atMost:
			add(k, rule.Max, rule.Within)
		case atLeast:
			add(k, rule.Min, rule.Within)
		}
	}
	return all
}
