package beliefs

import "math"

// The sum over a lesson's weeks is kept between one over widest and widest.
const widest = 1e200

// A weigher is the scratch space in which a lesson's weeks are weighed.
type weigher struct {
	weights []float64 // by cell
	rivals  []float64 // by use and cell: the demand of the others
	// days has the weight of each day by its hours, and others that of the rest of the week, given those hours.
	days, others []float64
	// before and after have the weight of the days on one side, by day and hours.
	before, after     []float64
	forward, backward []float64
	earlier           []float64 // by cell: the weight of those before it on its day
}

func grown(numbers []float64, size int) []float64 {
	if size > len(numbers) {
		return make([]float64, size)
	}
	return numbers
}

func (w *weigher) makeRoom(l *lesson, days, periods int) {
	w.weights, w.rivals = grown(w.weights, len(l.cells)), grown(w.rivals, len(l.cells)*len(l.uses))
	w.earlier = grown(w.earlier, len(l.cells))
	w.days, w.others = grown(w.days, days*len(l.runs)), grown(w.others, days*len(l.runs))
	w.before, w.after = grown(w.before, (days+1)*(l.hours+1)), grown(w.after, 2*(l.hours+1))
	w.forward, w.backward = grown(w.forward, (periods+1)*len(l.runs)), grown(w.backward, (periods+1)*len(l.runs))
}

// believe turns the cells' weights into beliefs. It fails, and rescales the lesson, if the numbers leave their range.
func (w *weigher) believe(l *lesson) bool {
	width, first := len(l.runs), int32(0)
	for day, end := range l.dayEnds {
		if l.short {
			w.weighShortDay(l, first, end, w.days[day*width:][:width])
		} else {
			w.weighLongDay(l, first, end, w.days[day*width:][:width])
		}
		first = end
	}
	total := w.weighWeek(l)
	if !(total > 1/widest && total < widest) {
		step := math.Pow(widest, 0.5/float64(l.hours))
		if total <= 1/widest {
			l.scale = min(l.scale*step, widest)
		} else {
			l.scale = max(l.scale/step, 1/widest)
		}
		return false
	}
	first = 0
	for day, end := range l.dayEnds {
		if l.short {
			w.believeShortDay(l, first, end, w.others[day*width+1]/total, w.others[day*width+2]/total)
		} else {
			w.believeLongDay(l, first, end, w.others[day*width:][:width], total)
		}
		first = end
	}
	return true
}

func (w *weigher) weighShortDay(l *lesson, first, end int32, day []float64) {
	var singles, pairs, blocks, joined float64
	cells := l.cells[first:end]
	weights, earlier := w.weights[first:end][:len(cells)], w.earlier[first:end][:len(cells)]
	for i := range cells {
		weight := weights[i]
		earlier[i] = singles
		pairs += singles * weight
		blocks += joined * weight
		singles += weight
		joined = weight * cells[i].joined
	}
	day[0], day[1], day[2] = 1, singles, l.apart*pairs+(l.runs[2]-l.apart)*blocks
}

// believeShortDay takes the weight of the rest of the week, over the total, if the day has one hour and if two.
func (w *weigher) believeShortDay(l *lesson, first, end int32, one, two float64) {
	cells := l.cells[first:end]
	weights, earlier := w.weights[first:end][:len(cells)], w.earlier[first:end][:len(cells)]
	apart, block := two*l.apart, two*(l.runs[2]-l.apart)
	var later, next float64
	for i := len(cells) - 1; i >= 0; i-- {
		beside := next * cells[i].joined
		if i > 0 {
			beside += weights[i-1] * cells[i-1].joined
		}
		cells[i].belief = weights[i] * (one + apart*(earlier[i]+later) + block*beside)
		later += weights[i]
		next = weights[i]
	}
}

// eachRun calls visit for each run that begins in a cell, with its length, its weight, and the first cell in which
// another run may begin after it.
func (w *weigher) eachRun(l *lesson, start, end int, visit func(length, next int, weight float64)) {
	weight := 1.0
	for last := start; last < end && last-start+1 < len(l.runs); last++ {
		if (last == start || !l.wholeRuns && (last-start)%l.length == 0) && !l.cells[last].starts {
			return
		}
		weight *= w.weights[last]
		length, joined := last-start+1, int(l.cells[last].joined)
		visit(length, last+1+joined, weight*l.runs[length])
		if joined == 0 {
			return
		}
	}
}

// weighLongDay fills forward with the weight, by cell and hours, of the ways to reach a cell where a run may begin.
func (w *weigher) weighLongDay(l *lesson, first, end int32, day []float64) {
	width, count := len(day), int(end-first)
	forward := w.forward[:(count+1)*width]
	clear(forward)
	forward[0] = 1
	for at := range count {
		here := forward[at*width:][:width]
		for hours, weight := range here {
			forward[(at+1)*width+hours] += weight
		}
		w.eachRun(l, int(first)+at, int(end), func(length, next int, weight float64) {
			there := forward[(next-int(first))*width+length:][:width-length]
			there[0] += here[0] * weight
			for hours := 1; hours < len(there); hours++ {
				there[hours] += here[hours] * weight * l.apart
			}
		})
	}
	copy(day, forward[count*width:])
}

// believeLongDay fills backward with the weight of the ways on from a cell to the end of the week.
func (w *weigher) believeLongDay(l *lesson, first, end int32, others []float64, total float64) {
	width, count := len(others), int(end-first)
	w.weighLongDay(l, first, end, w.days[:width])
	backward := w.backward[:(count+1)*width]
	copy(backward[count*width:], others)
	for at := count - 1; at >= 0; at-- {
		here, reached := backward[at*width:][:width], w.forward[at*width:][:width]
		copy(here, backward[(at+1)*width:])
		l.cells[int(first)+at].belief = 0
		w.eachRun(l, int(first)+at, int(end), func(length, next int, weight float64) {
			belief := 0.0
			for hours, rest := range backward[(next-int(first))*width+length:][:width-length] {
				if rest *= weight; hours > 0 {
					rest *= l.apart
				}
				here[hours] += rest
				belief += reached[hours] * rest
			}
			for i := range length {
				l.cells[int(first)+at+i].belief += belief / total
			}
		})
	}
}

// weighWeek returns the weight of all the weeks with the lesson's hours, and fills others.
func (w *weigher) weighWeek(l *lesson) float64 {
	days, width, size := len(l.dayEnds), len(l.runs), l.hours+1
	before, after := w.before[:(days+1)*size], w.after[:2*size]
	clear(before[:size])
	before[0] = 1
	for day := range days - 1 {
		convolve(before[(day+1)*size:][:size], before[day*size:][:size], w.days[day*width:][:width])
	}
	later, spare := after[:size], after[size:]
	clear(later)
	later[0] = 1
	for day := days - 1; day >= 0; day-- {
		earlier := before[day*size:][:size]
		for today := 1; today < width; today++ {
			sum := 0.0
			for hours := 0; hours+today < size; hours++ {
				sum += earlier[hours] * later[size-1-today-hours]
			}
			w.others[day*width+today] = sum
		}
		w.others[day*width] = 0
		convolve(spare, later, w.days[day*width:][:width])
		later, spare = spare, later
	}
	return later[l.hours]
}

// convolve adds a day, whose weight with no hours is 1, to the weights by hours of some others.
func convolve(sum, sofar, day []float64) {
	if len(day) == 3 {
		one, two := day[1], day[2]
		var last, beforeLast float64
		for hours, weight := range sofar[:len(sum)] {
			sum[hours] = weight + last*one + beforeLast*two
			last, beforeLast = weight, last
		}
		return
	}
	for hours := range sum {
		weight := 0.0
		for today := range min(hours+1, len(day)) {
			weight += sofar[hours-today] * day[today]
		}
		sum[hours] = weight
	}
}
