package bound

import "horario/internal/model"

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
		before, reached = after, after.extend(before, reached, options, rest)
	}
	return before, idle
}

// extend tries each option, at its earning less rest, beside each subset of the periods that before has reached. It
// returns the periods that are reached now. Most of the method's time is spent here.
func (p *packing) extend(before *packing, reached uint16, options []option, rest int64) uint16 {
	all := reached
	for i := range options {
		periods, earning := uint(options[i].dense), options[i].earning-rest
		all |= options[i].dense
		// Four subsets at a time spare most of the branches. With too few periods some are tried twice, to no harm.
		others := uint(reached) &^ periods
		first := others & -others
		second := (others ^ first) & -(others ^ first)
		others ^= first | second
		for busy := others; ; busy = (busy - 1) & others {
			p.raise(busy|periods, before[busy&denseMask]+earning)
			p.raise(busy|first|periods, before[(busy|first)&denseMask]+earning)
			p.raise(busy|second|periods, before[(busy|second)&denseMask]+earning)
			p.raise(busy|first|second|periods, before[(busy|first|second)&denseMask]+earning)
			if busy == 0 {
				break
			}
		}
	}
	return all
}

func (p *packing) raise(busy uint, earning int64) {
	p[busy&denseMask] = max(p[busy&denseMask], earning)
}

// splitOptions sets the empty option apart from the others, and returns its earning.
func splitOptions(options []option) (taught []option, rest int64, mayRest bool) {
	if last := len(options) - 1; last >= 0 && options[last].mask == 0 {
		return options[:last], options[last].earning, true
	}
	return options, 0, false
}

// unpack calls chosen with the option of each lesson in the latest best packing of some busy periods.
func (k *packer) unpack(resource *subproblem, day int, dense model.Mask, chosen func(*subproblem, *option)) {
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
