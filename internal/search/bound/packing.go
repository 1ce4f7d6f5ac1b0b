package bound

import "horario/internal/problem"

// maxPackedPeriods is the most usable periods in a day that is packed, since the work doubles with each.
const maxPackedPeriods = 10

// A packing has, for each dense set of busy periods, the most that some lessons earn by filling just that set.
type packing [1 << maxPackedPeriods]int64

// denseMask lets the compiler see that an index lies within a packing.
const denseMask = 1<<maxPackedPeriods - 1

// A packer places a resource's lessons on one day, exactly, by a dynamic program over the sets of its periods.
type packer struct {
	// tables has the packings by day and by lessons so far. Each takes only as much room as its day has sets.
	tables []int64
	// dayRoom is the room for one day's.
	dayRoom int
}

func (k *packer) makeRoom(resource *subproblem) {
	for _, d := range resource.days {
		k.dayRoom = max(k.dayRoom, (len(resource.lessons)+1)<<d.packedIn.Count())
	}
	k.tables = atLeast(k.tables, k.dayRoom*len(resource.days)+len(packing{}))
}

func (k *packer) table(day, lessons, sets int) *packing {
	return (*packing)(k.tables[day*k.dayRoom+lessons*sets:])
}

// pack returns the packing of all a resource's lessons, whose options have their earnings. To save a pass over each
// table, its values leave out idle: what the lessons earn by not being taught.
func (k *packer) pack(resource *subproblem, day int) (all *packing, idle int64) {
	sets := 1 << resource.days[day].packedIn.Count()
	none := k.table(day, 0, sets)
	for busy := range sets {
		none[busy] = impossible
	}
	none[0] = 0
	before, reached := none, uint16(0)
	for i, lesson := range resource.lessons {
		after := k.table(day, i+1, sets)
		options, rest, mayRest := splitOptions(lesson.days[day].options)
		if idle += rest; mayRest {
			copy(after[:sets], before[:sets])
		} else {
			copy(after[:sets], none[:sets])
			after[0] = impossible
		}
		own := uint16(0)
		for j := range options {
			dense := options[j].dense
			after.extend(before, uint(dense), uint(reached&^dense), options[j].earning-rest)
			own |= dense
		}
		before, reached = after, reached|own
	}
	return before, idle
}

// extend tries an option, with its periods and its earning, beside each subset of others. Most of the method's time
// is spent here, and inlined, the loop would not keep its values in registers.
//
//go:noinline
func (p *packing) extend(before *packing, periods, others uint, earning int64) {
	periods, others = periods&denseMask, others&denseMask
	for busy := others; busy != 0; busy = (busy - 1) & others {
		to := &p[(busy|periods)&denseMask]
		*to = max(*to, before[busy&denseMask]+earning)
	}
	p[periods] = max(p[periods], before[0]+earning)
}

// splitOptions sets the empty option apart from the others, and returns its earning.
func splitOptions(options []option) (taught []option, rest int64, mayRest bool) {
	if last := len(options) - 1; last >= 0 && options[last].mask == 0 {
		return options[:last], options[last].earning, true
	}
	return options, 0, false
}

// unpack calls chosen with the option of each lesson in the latest best packing of some busy periods.
func (k *packer) unpack(resource *subproblem, day int, dense problem.Mask, chosen func(*subproblem, *option)) {
	sets, busy := 1<<resource.days[day].packedIn.Count(), uint16(dense)
	for i := len(resource.lessons) - 1; i >= 0; i-- {
		options := resource.lessons[i].days[day].options
		_, rest, _ := splitOptions(options)
		before, value := k.table(day, i, sets), k.table(day, i+1, sets)[busy]+rest
		for j := len(options) - 1; j >= 0; j-- { // most lessons are not taught on a given day
			if o := &options[j]; o.dense&^busy == 0 && before[busy&^o.dense]+o.earning == value {
				busy &^= o.dense
				chosen(resource.lessons[i], o)
				break
			}
		}
	}
}
