package xhstt

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"horario/school"
)

// A week has a bit for each period of each day.
type week []uint64

func (w week) add(other week) {
	for day, periods := range other {
		w[day] |= periods
	}
}

func (w week) has(s *slot) bool { return w[s.day]>>s.period&1 != 0 }

func (w week) put(s *slot) { w[s.day] |= 1 << s.period }

func (w week) empty() bool {
	return !slices.ContainsFunc(w, func(periods uint64) bool { return periods != 0 })
}

func (w week) without(other week) week {
	rest := slices.Clone(w)
	for day, periods := range other {
		rest[day] &^= periods
	}
	return rest
}

func (w week) size() (periods int) {
	for _, day := range w {
		periods += bits.OnesCount64(day)
	}
	return periods
}

// days has a bit for each day with a period.
func (w week) days() (days uint64) {
	for day, periods := range w {
		if periods != 0 {
			days |= 1 << day
		}
	}
	return days
}

// A weekKey is a week that can be compared, and be part of a map's key.
type weekKey string

func (w week) key() weekKey {
	var key []byte
	for _, periods := range w {
		key = binary.LittleEndian.AppendUint64(key, periods)
	}
	return weekKey(key)
}

func (k weekKey) week() (w week) {
	for key := []byte(k); len(key) > 0; key = key[8:] {
		w = append(w, binary.LittleEndian.Uint64(key))
	}
	return w
}

func (in *instance) weekOf(slots []*slot) week {
	w := make(week, len(in.days))
	for _, s := range slots {
		w.put(s)
	}
	return w
}

// fitting returns the periods of a day from which a length still fits in it.
func (d *day) fitting(length int) uint64 { return 1<<max(len(d.slots)-length+1, 0) - 1 }

// allBut returns the instance's times that are not in w.
func (in *instance) allBut(w week) week {
	rest := make(week, len(in.days))
	for i, day := range in.days {
		rest[i] = day.fitting(1) &^ w[i]
	}
	return rest
}

// fits returns the times from which a length lies within a day, and within open.
func fits(open week, length int) week {
	starts := slices.Clone(open)
	for day, periods := range open {
		for hour := 1; hour < length && starts[day] != 0; hour++ {
			starts[day] &= periods >> hour
		}
	}
	return starts
}

// timesOf returns nil for an empty week.
func (in *instance) timesOf(w week) school.Times {
	if w.empty() {
		return nil
	}
	times := school.Times{}
	for i, periods := range w {
		for name := in.days[i].name; periods != 0; periods &= periods - 1 {
			times[name] = append(times[name], bits.TrailingZeros64(periods)+1)
		}
	}
	return times
}

// hasHole reports whether a period of w lies between two of its day's that are not in w.
func (in *instance) hasHole(w week) bool {
	return slices.ContainsFunc(in.allBut(w), func(open uint64) bool {
		return open&(open+open&-open) != 0 // adding its lowest bit clears the first run
	})
}
