package verify

import (
	"slices"

	"horario/school"
)

// A window is the time that a measure is read off: some periods of each of some days, in the order of the days.
type window []dayPart

type dayPart struct {
	day     int
	periods periodSet // never empty
}

func (j *judge) windowOf(times school.Times) (w window) {
	for name, periods := range times {
		if len(periods) > 0 {
			w = append(w, dayPart{j.days[name], setOf(periods)})
		}
	}
	slices.SortFunc(w, func(a, b dayPart) int { return a.day - b.day })
	return w
}

// A limit is one place where a rule holds a value against its min and max: the sum of its measure over some windows.
type limit struct {
	windows []window
	// As in a school.Penalty.
	day                  string
	week, window, period int
}

// limitsOf returns a rule's limits, by the week of the cycle. Only a week is among them if the rule sees nothing of it.
func (j *judge) limitsOf(rule school.Rule) [][]limit {
	days, weeks := j.school.Days, make([][]limit, max(j.school.Weeks, 1))
	weekLength, byDay := len(days)/len(weeks), make([][]window, len(days))
	for position, w := range j.windowsOf(rule) {
		if len(w) == 0 {
			continue
		}
		day := w[0].day
		switch limits := &weeks[day/weekLength]; rule.Per {
		case school.PerWindow:
			*limits = append(*limits, limit{windows: []window{w}, window: position + 1})
		case school.PerPeriod:
			for period := range w[0].periods.all() {
				*limits = append(*limits, limit{windows: []window{{{day, 1 << period}}}, day: days[day], period: period})
			}
		default:
			byDay[day] = append(byDay[day], w)
		}
	}
	for day, windows := range byDay {
		if rule.Per == school.PerDay && len(windows) > 0 {
			weeks[day/weekLength] = append(weeks[day/weekLength], limit{windows: windows, day: days[day]})
		}
	}
	for number := 0; number < len(weeks) && rule.Per == school.PerWeek; number++ {
		whole := limit{windows: slices.Concat(byDay[number*weekLength : (number+1)*weekLength]...)}
		if rule.Measure == school.Tags || rule.Measure == school.Rooms { // the different ones of all the days
			whole.windows = []window{slices.Concat(whole.windows...)}
		}
		if len(weeks) > 1 {
			whole.week = number + 1
		}
		weeks[number] = []limit{whole}
	}
	return weeks
}

// windowsOf returns a rule's windows, or else the days, each cut down to the periods that the rule looks at.
func (j *judge) windowsOf(rule school.Rule) []window {
	windows := slices.Clone(j.windows[rule.Windows])
	for day := 0; day < len(j.school.Days) && rule.Windows == ""; day++ {
		windows = append(windows, window{{day, stretch(1, j.school.Periods)}})
	}
	if rule.Within == nil {
		return windows
	}
	within := j.weekOf(rule.Within)
	for i, whole := range windows {
		windows[i] = nil
		for _, part := range whole {
			if part.periods &= within[part.day]; part.periods != 0 {
				windows[i] = append(windows[i], part)
			}
		}
	}
	return windows
}
