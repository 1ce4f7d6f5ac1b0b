package workbook

// This file reads and writes the shape of the day: breaks and bells, the school's and those of each schedule.

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"horario/internal/format/table"
	"horario/school"
)

// periodList reads periods that belong to no day. It returns nil for a blank cell, and an empty list for a dash.
func (r *reader) periodList(at place, advice school.Text) []int {
	if at.cell.Blank() || !r.sound(at) {
		return nil
	}
	periods, ok := parsePeriods(strings.NewReplacer(" a ", "-", " to ", "-").Replace(table.Tidy(at.cell.Text)))
	if !ok && !isNone(at.cell.Text) {
		r.fail(at, school.Textf("cannot read %q; %s", "no se entiende %q; %s", clip(at.cell.Text), advice))
	}
	r.countPeriods(at, len(periods))
	r.lastPeriod = slices.Max(append([]int{r.lastPeriod}, periods...))
	return append([]int{}, periods...)
}

func (r *reader) breaks(at place) []int {
	return r.periodList(at, school.Text{
		EN: `write the periods that a break follows, as in "2; 4"`, ES: `escriba las horas tras las que hay descanso, como "2; 4"`,
	})
}

func spellBreaks(periods []int) string { return strings.ReplaceAll(spellPeriods(periods), ",", ";") }

// typedBell matches a period's times as people type them: 7:00-7:50, 7.00 a 7.50, 7h00 – 7h50.
var typedBell = regexp.MustCompile(`^(\d{1,2})[:.h](\d\d) ?(?:[-–—]|a|to) ?(\d{1,2})[:.h](\d\d)$`)

// tidyBell returns a bell as a school holds it. What it cannot read is left for validation to refuse.
func tidyBell(text string) string {
	if isNone(text) {
		return ""
	}
	if times := typedBell.FindStringSubmatch(text); times != nil {
		return fmt.Sprintf("%02s:%s-%02s:%s", times[1], times[2], times[3], times[4])
	}
	return text
}

// bells reads a list of them. It returns nil for a blank cell, and an empty list for a dash.
func (r *reader) bells(at place) []string {
	if at.cell.Blank() || !r.sound(at) {
		return nil
	}
	bells := []string{}
	if isNone(at.cell.Text) {
		return bells
	}
	for _, bell := range table.SplitNames(strings.NewReplacer(",", ";", "\n", ";").Replace(at.cell.Text)) {
		if !bell.Exact {
			bell.Text = tidyBell(bell.Text)
		}
		bells = append(bells, bell.Text)
	}
	r.countPeriods(at, len(bells))
	return bells
}

func spellBells(bells []string) string {
	spelled := slices.Clone(bells)
	for i, bell := range bells {
		if bell == "" && len(bells) > 1 {
			spelled[i] = "-"
		} else if tidyBell(bell) != bell || !typedBell.MatchString(bell) {
			spelled[i] = table.Quote(bell)
		}
	}
	return strings.Join(spelled, "; ")
}

func (r *reader) readSchedules() {
	for rec := range r.records(r.findListing(r.sheets[&shiftsSheet], scheduleColumns, nil)) {
		schedule := school.Schedule{
			Groups: r.namesIn(rec.at(&shiftGroupsColumn), r.groups, r.referOrAll), Days: r.dayList(rec.at(&daysColumn)),
			Periods: r.periodList(rec.at(&periodsColumn), school.Text{
				EN: `write the first period and the last, as in "7-12"`, ES: `escriba la primera hora y la última, como "7-12"`,
			}),
			BreaksAfter: r.breaks(rec.at(&breaksColumn)), Bells: r.bells(rec.at(&bellsColumn)),
		}
		if name, ok := r.nameIn(rec.at(&nameColumn)); ok {
			schedule.Name = name.Text
		}
		if slices.Equal(schedule.Groups, []string{school.Everyone}) {
			schedule.Groups = nil
		}
		r.origins[item{"schedules", len(r.school.Schedules)}] = rec.origin()
		r.school.Schedules = append(r.school.Schedules, schedule)
	}
}

// dayList reads whole days, such as "Mon; Wed" or "lunes a jueves".
func (r *reader) dayList(at place) []string {
	if at.cell.Blank() || !r.sound(at) || isNone(at.cell.Text) || everyone.matches(at.cell.Text) {
		return nil
	}
	var days []string
	for _, name := range table.SplitNames(at.cell.Text) {
		text := name.Text
		if name.Exact {
			text = table.Quote(text)
		}
		named := oneDay(r.findDay(text), "")
		if named == nil {
			named = r.severalDays(text)
		}
		if named == nil || slices.ContainsFunc(named, func(d dayPeriods) bool { return d.periods != nil }) {
			r.fail(at, school.Textf("%q is not one of the school's days: %s", "%q no es uno de los días del colegio: %s",
				clip(name.Text), listNames(r.school.Days)))
			return nil
		}
		for _, d := range named {
			if inCycle := r.inEveryWeek[d.day]; inCycle != nil {
				days = append(days, inCycle...)
			} else {
				days = append(days, d.day)
			}
		}
	}
	r.countPeriods(at, len(days))
	return days
}

// settleBells gives a schedule that lists only the bells of its own periods one for each period of the day.
func (r *reader) settleBells() {
	s := &r.school
	dropped := false
	fit := func(bells []string) []string {
		if r.options.Periods != 0 && len(bells) == r.statedPeriods && len(bells) != s.Periods && bells != nil {
			dropped = true
			return nil
		}
		return bells
	}
	s.Bells = fit(s.Bells)
	for i := range s.Schedules {
		schedule := &s.Schedules[i]
		own := slices.Compact(slices.Sorted(slices.Values(schedule.Periods)))
		if len(own) > 0 && len(schedule.Bells) == len(own) && own[0] > 0 && own[len(own)-1] <= s.Periods {
			bells := make([]string, s.Periods)
			for j, period := range own {
				bells[period-1] = schedule.Bells[j]
			}
			schedule.Bells = bells
		}
		schedule.Bells = fit(schedule.Bells)
	}
	if dropped {
		r.notes.say(school.Textf("the bells are left out: they are those of a day of %d periods, and --periods makes it %d",
			"se omiten los timbres: son los de un día de %d horas, y con --periods tiene %d", r.statedPeriods, s.Periods))
	}
}

// scheduleRows follows scheduleColumns.
func (s *scribe) scheduleRows() [][]any {
	var rows [][]any
	for _, schedule := range s.Schedules {
		given := func(isGiven bool, text string) any {
			if !isGiven {
				return nil
			}
			return cmp.Or(text, nobody.in(s.language))
		}
		var own []string
		fitsOwn := true
		for i, bell := range schedule.Bells {
			if fitsOwn = fitsOwn && (bell != "") == slices.Contains(schedule.Periods, i+1); bell != "" {
				own = append(own, bell)
			}
		}
		if !fitsOwn || len(own) == 0 {
			own = schedule.Bells
		}
		rows = append(rows, []any{
			given(schedule.Name != "", newSpelling([]string{schedule.Name})[schedule.Name]),
			cmp.Or(s.groups.list(schedule.Groups), everyone.in(s.language)), textCell(s.days.list(schedule.Days)),
			given(schedule.Periods != nil, spellPeriods(schedule.Periods)),
			given(schedule.BreaksAfter != nil, spellBreaks(schedule.BreaksAfter)), given(schedule.Bells != nil, spellBells(own)),
		})
	}
	return rows
}
