// Package eval is the one evaluator under every local search. A Draft holds a timetable that may be broken, tells what
// a move would add, and makes it. The searches differ in which moves they try, how they weigh what is broken, and what
// they accept.
//
// A track is a lesson, or the lessons that some limits look at together, such as a teacher's. Its day is a bit mask,
// so what that day earns, costs and breaks is read from Tables. What needs more than that mask is a Check.
package eval

import (
	"math"
	"slices"
	"sync"

	"horario/internal/model"
)

// Tables are a problem with every day of every track valued. They are read-only, so goroutines may share them.
type Tables struct {
	// Problem is the original, perhaps with the lessons that always meet joined into one.
	*model.Problem
	original *model.Problem
	joinedTo []int // by original lesson
	// likings is nil unless rooms are picked. roomed has, by lesson, the original ones that pick a room or use one that is picked.
	likings *model.Likings
	roomed  [][]int
	// roomsMatter is set if any check feels picks.
	roomsMatter bool

	// Tracks has one for each lesson, and then the others.
	Tracks []Track
	// Checks has the pairs first, and readings counts their parts.
	Checks   []Check
	readings int
	// Watchers and ChecksOf have, by lesson, the other tracks and the checks that it bears on.
	Watchers, ChecksOf [][]int32
	// Capacities are all that can be overused, and Needs has those of each lesson.
	Capacities []Capacity
	Needs      [][]int32
	// Hopeless is set where a hard limit is broken in every timetable.
	Hopeless bool
	// Unit is the lightest weight.
	Unit int64

	// Scale values the days for repair. Eased gives those for annealing.
	*Scale
	settledCost int64
	eased       [Stages]func() *Scale
}

// A Track is some lessons whose busy periods have a value.
type Track struct {
	// Resource is the teacher or group whose every hour the track has, or -1.
	Resource int
	Lessons  []int
	limits   []placedLimit
	pairs    []*model.Pair
	bits     int // of Sums that the limits take
}

// A placedLimit is a limit with its lane, if it needs one.
type placedLimit struct {
	*model.Limit
	lane Lane
}

// A Capacity is a resource that can be overused, or the periods that one lesson alone may not use.
type Capacity struct {
	// Resource is -1 for a lesson's own periods.
	Resource int
	Lessons  []int
	// Most is the greatest supply on the school's days.
	Most int
	// supply has the lessons that fit, by slot.
	supply []int32
}

// New values a problem, with each set of lessons that always meet joined into one, so that one move carries them all.
func New(original *model.Problem) *Tables {
	p, joinedTo := joinLessons(original, original.Pairs)
	t := newTables(original, p, joinedTo)
	t.addRooms()
	return t
}

// NewUnjoined is like New, but each lesson stays as it is, and drafts pick no rooms.
func NewUnjoined(p *model.Problem) *Tables {
	_, joinedTo := joinLessons(p, nil)
	return newTables(p, p, joinedTo)
}

func newTables(original, p *model.Problem, joinedTo []int) *Tables {
	t := &Tables{Problem: p, original: original, joinedTo: joinedTo}
	t.addChecks(t.addTracks())
	t.addCapacities()
	weights := append(p.Weights(), 1)
	t.Unit = int64(weights[0])
	t.Scale = t.newScale(func(weight int) float64 { return min(float64(weight/weights[0]), mostRepairStrain) })
	for stage := range t.eased {
		t.eased[stage] = sync.OnceValue(func() *Scale { return t.ease(stage) })
	}
	return t
}

// addTracks deals the limits out to tracks. Those on the same lessons share one, until its lanes are all taken.
// It returns the limits that no track can hold.
func (t *Tables) addTracks() (rest []*model.Limit) {
	t.Tracks, t.Watchers = make([]Track, len(t.Lessons)), make([][]int32, len(t.Lessons))
	selves := make([]int, len(t.Lessons))
	for lesson := range selves {
		selves[lesson] = lesson
		t.Tracks[lesson] = Track{Resource: -1, Lessons: selves[lesson : lesson+1]}
	}
	latest := map[int]int{} // by selection or, below 0, by lesson
	for i := range t.Limits {
		limit := &t.Limits[i]
		if excess, settled := t.SettledExcess(limit); settled {
			t.settledCost += int64(limit.Penalty(excess))
			t.Hopeless = t.Hopeless || limit.Hard && excess > 0
			continue
		}
		if !tabular(limit) {
			rest = append(rest, limit)
			continue
		}
		key, bits := limit.Selection, t.laneBits(limit)
		if key < 0 {
			key = -1 - limit.Lessons[0]
		}
		index, known := latest[key]
		if !known && key < 0 {
			index, known = limit.Lessons[0], true
		}
		if !known || t.Tracks[index].bits+bits > sumBits {
			index = t.addWatcher(limit)
			latest[key] = index
		}
		track := &t.Tracks[index]
		track.limits = append(track.limits, placedLimit{limit, Lane{shift: uint8(track.bits), mask: 1<<bits - 1}})
		track.bits += bits
	}
	return rest
}

// tabular reports whether a limit adds up from what each day's busy periods come to.
func tabular(limit *model.Limit) bool {
	if len(limit.Scopes) == 0 {
		return true
	}
	ofMask := limit.Measure.OfMask() || limit.Selection < 0 && (limit.Measure == model.Starts || limit.Measure == model.Sessions)
	if limit.Weekly {
		ofMask = ofMask && !slices.ContainsFunc(limit.Scopes[0], func(stretch model.Stretch) bool { return len(stretch) > 1 })
	}
	return ofMask && limit.Rooms == nil && (limit.Weekly || model.AllOnOneDay(limit.Scopes))
}

func (t *Tables) addRooms() {
	if !t.ChoosesRooms() {
		return
	}
	t.likings, t.roomed, t.roomsMatter = t.original.Likings(), make([][]int, len(t.Lessons)), t.RoomsMatter()
	for index, joined := range t.joinedTo {
		lesson := &t.original.Lessons[index]
		if lesson.Roles > 0 || slices.ContainsFunc(lesson.Always, func(room int) bool { return t.Resources[room].Choosers != nil }) {
			t.roomed[joined] = append(t.roomed[joined], index)
		}
	}
}

func (t *Tables) addWatcher(limit *model.Limit) int {
	track := Track{Resource: -1, Lessons: limit.Lessons}
	if limit.Resource >= 0 && !limit.Overlaps && len(limit.Lessons) == len(t.Resources[limit.Resource].Lessons) {
		track.Resource = limit.Resource
	}
	for _, lesson := range limit.Lessons {
		t.Watchers[lesson] = append(t.Watchers[lesson], int32(len(t.Tracks))) // twice, if it stands for two that were joined
	}
	t.Tracks = append(t.Tracks, track)
	return len(t.Tracks) - 1
}

func (t *Tables) addCapacities() {
	t.Needs = make([][]int32, len(t.Lessons))
	// closed has, by lesson and day, the periods that some capacity already keeps it out of.
	closed := make([]model.Mask, len(t.Lessons)*t.Days)
	add := func(index int, resource *model.Resource) {
		capacity := Capacity{Resource: index, Lessons: resource.Lessons, Most: resource.Capacity, supply: make([]int32, 0, t.Slots())}
		for day, periods := range resource.Closed {
			for period := range t.Periods {
				capacity.supply = append(capacity.supply, int32(t.Supply(resource, day, period)))
			}
			for _, lesson := range resource.Lessons {
				closed[lesson*t.Days+day] |= periods
			}
		}
		for _, lesson := range resource.Lessons {
			t.Needs[lesson] = append(t.Needs[lesson], int32(len(t.Capacities)))
		}
		t.Capacities = append(t.Capacities, capacity)
	}
	for index := range t.Resources {
		if resource := &t.Resources[index]; !resource.Implied {
			add(index, resource)
		}
	}
	own := make([]model.Mask, t.Days)
	for lesson := range t.Lessons {
		for day := range own {
			own[day] = t.WholeDay() &^ (t.Lessons[lesson].Usable[day] | closed[lesson*t.Days+day])
		}
		if slices.Max(own) != 0 || !slices.ContainsFunc(t.Needs[lesson], func(c int32) bool { return t.Capacities[c].Most == 1 }) {
			add(-1, &model.Resource{Capacity: 1, Closed: own, Lessons: t.Tracks[lesson].Lessons})
		}
	}
}

// Week returns the timetable of the original problem that masks, by lesson and day, stand for. Its rooms are not picked.
func (t *Tables) Week(masks []model.Mask) *model.Week {
	week := t.original.NewWeek()
	for lesson, joined := range t.joinedTo {
		copy(week.Of(lesson), masks[joined*t.Days:])
	}
	return week
}

// Masks is the reverse of Week.
func (t *Tables) Masks(week *model.Week) []model.Mask {
	masks := make([]model.Mask, len(t.Lessons)*t.Days)
	for lesson, joined := range t.joinedTo {
		copy(masks[joined*t.Days:], week.Of(lesson))
	}
	return masks
}

// Roomed returns, of the original lessons that a lesson stands for, those that bear on the picking of rooms.
func (t *Tables) Roomed(lesson int) []int {
	if t.roomed == nil {
		return nil
	}
	return t.roomed[lesson]
}

// Joined returns the lesson that stands for one of the original's.
func (t *Tables) Joined(original int) int { return t.joinedTo[original] }

// Rooming returns that of one of the original's lessons.
func (t *Tables) Rooming(original int) *model.Rooming { return &t.original.Lessons[original].Rooming }

const (
	// Stages is the number of eased scales.
	Stages = 8
	// EasedUnit is the strain of the lightest weight in an eased scale: large enough that the others need no fractions.
	EasedUnit = 64
	// firstPower is what the first stage raises the ratios between weights to: 9 to 1 becomes 2.4 to 1.
	firstPower = 0.4
	// A weight that is more than steepRatio times the next lighter one is never traded for it, and so counts as just
	// tamedRatio times. None counts as more than mostEasedRatio times the lightest.
	steepRatio, tamedRatio, mostEasedRatio = 30, 9, 10_000
	// mostRepairStrain caps how much more a heavy rule counts than the lightest in repair, whose hard weights must be
	// able to outgrow both.
	mostRepairStrain = 8
)

// Eased returns the scale with the weights drawn together: most of all in stage 0, and hardly in the last.
func (t *Tables) Eased(stage int) *Scale { return t.eased[stage]() }

func (t *Tables) ease(stage int) *Scale {
	power := firstPower + (1-firstPower)*float64(stage)/(Stages-1)
	ratios, ratio, lighter := map[int]float64{}, 1.0, int(t.Unit)
	for _, weight := range t.Weights() {
		step := float64(weight) / float64(lighter)
		if step > steepRatio {
			step = tamedRatio
		}
		ratio, lighter = min(ratio*step, mostEasedRatio), weight
		ratios[weight] = ratio
	}
	return t.newScale(func(weight int) float64 { return EasedUnit * math.Pow(ratios[weight], power) })
}
