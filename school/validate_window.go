package school

import (
	"slices"
)

// A windowsShape is what rules and links need to know of the windows of one name.
type windowsShape struct {
	count     int
	periods   int  // summed over the windows
	depth     int  // the most windows that have one period
	spansDays bool // some window has periods of several days
}

func (v *validator) checkWindows() {
	v.windows = newRoll(len(v.Windows), "unknown windows %q%s", "franjas desconocidas: %q%s")
	v.shapes = make(map[string]windowsShape, len(v.Windows))
	for i, windows := range v.Windows {
		v.define(spot{"windows", i, "name"}, &v.windows, windows.Name)
		at, before := spot{"windows", i, "times"}, len(v.errs)
		if len(windows.Times) == 0 {
			v.fail(at, Textf("list at least one window", "indique al menos una franja"))
		}
		for position, times := range windows.Times {
			v.checkTimes(at, times, position)
		}
		if len(v.errs) == before && windows.Name != "" {
			v.shapes[windows.Name] = v.checkShape(at, windows.Times)
		}
	}
}

func (v *validator) checkShape(at spot, windows []Times) windowsShape {
	shape, depth := windowsShape{count: len(windows)}, map[[2]int]int{}
	for position, times := range windows {
		var days []int
		for name := range times {
			periods := slices.Compact(slices.Sorted(slices.Values(times[name])))
			day := v.days.index[name]
			for _, period := range periods {
				depth[[2]int{day, period}]++
				shape.depth = max(shape.depth, depth[[2]int{day, period}])
			}
			if shape.periods += len(periods); len(periods) > 0 {
				days = append(days, day)
			}
		}
		shape.spansDays = shape.spansDays || len(days) > 1
		if len(days) == 0 {
			v.fail(at, Textf("the window has no period", "la franja no tiene ninguna hora"), position)
		} else if v.Weeks > 1 && len(v.Days)%v.Weeks == 0 {
			if length := max(len(v.Days)/v.Weeks, 1); slices.Min(days)/length != slices.Max(days)/length {
				v.fail(at, Textf("the window has days of several weeks; give each week its own",
					"la franja tiene días de varias semanas; dé a cada semana la suya"), position)
			}
		}
	}
	return shape
}

// shapeOf checks the name of windows, which may be left out.
func (v *validator) shapeOf(at spot, name string) windowsShape {
	if _, known := v.windows.index[name]; !known && name != "" {
		v.failUnknown(at, &v.windows, name)
	}
	return v.shapes[name]
}
