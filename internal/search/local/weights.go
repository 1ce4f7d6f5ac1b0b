package local

import "math"

const (
	// weightUnit lets weights decay by small amounts and stay whole.
	weightUnit = 16
	// A broken term's weight rises each round. Every so many rounds, what it has risen decays.
	hardStart, hardRise   = 8 * weightUnit, 1 * weightUnit
	softStart, softRise   = 16 * weightUnit, 2 * weightUnit
	roundsPerDecay, decay = 64, 0.975
	// While only hard terms count, there is no balance with the soft ones to keep, and a longer memory does better.
	hardOnlyRise, hardOnlyDecay = 4 * weightUnit, 0.998
	// The least weight of a soft term grows or shrinks by these parts at each decay, up to mostSoftFloor.
	floorGrowth, floorShrinkage = 0.04, 0.005
	mostSoftFloor               = 200 * weightUnit
	// roundsWithBlocks is how long a first timetable is sought with its blocks. Easy schools take a few dozen.
	roundsWithBlocks = 500
)

// terms numbers all that can be broken, and holds its weights. The hard terms come first: claims by slot, tracks
// by day, tracks' weeks, and links. Then come the soft: tracks by day, tracks' weeks, and goals of blocks.
type terms struct {
	firstHardDay, firstHardWeek, firstLink int32
	firstSoftDay, firstSoftWeek, firstGoal int32

	weights []int32
	// softFloor is what soft weights decay to. Starved is set if the score has fallen to the best timetable's, or
	// below, since the last decay.
	softFloor int32
	starved   bool
	// stuck has, for hard weekly terms, the last round in which a look for deadlocks found them broken.
	stuck map[int32]int32
	// hardOnly is set while soft terms weigh nothing, since a first timetable is proving hard to find.
	hardOnly bool
	// listed has every broken term, and some that have been mended since the last round.
	listed   []int32
	isListed []bool
	visits   []visit
}

func (r *Repair) numberTerms() {
	// Heavy rules must start light, or the hard weights would take long to outgrow them.
	heaviest := int32(r.Strain(int(r.Heaviest)))
	r.softFloor = max(softStart/(heaviest*heaviest), weightUnit)
	next := int32(len(r.excess))
	take := func(count int) int32 {
		next += int32(count)
		return next - int32(count)
	}
	r.firstHardDay, r.firstHardWeek, r.firstLink = take(len(r.Prices)), take(len(r.Tracks)), take(len(r.Links))
	r.firstSoftDay, r.firstSoftWeek = take(len(r.Prices)), take(len(r.Tracks))
	r.firstGoal = take(len(r.Lessons) + len(r.rows)*r.Days)
	r.stuck = map[int32]int32{}
	r.weights, r.isListed = make([]int32, next), make([]bool, next)
	for term := range next {
		r.weights[term] = r.startWeight(term)
	}
}

func (t *terms) startWeight(term int32) int32 {
	if term < t.firstSoftDay {
		return hardStart
	}
	if t.hardOnly {
		return 0
	}
	return t.softFloor
}

// chooseAim decides whether soft terms count. Blocks are sought from the start, which costs little, but must not
// stand in the way of a first timetable for long. In a school with rules or links they would, so there all
// that is soft waits for it.
func (r *Repair) chooseAim() {
	hardOnly := r.bestCost == math.MaxInt64 && !r.mending && (len(r.Limits)+len(r.Links) > 0 || r.round >= roundsWithBlocks)
	if hardOnly == r.hardOnly {
		return
	}
	r.hardOnly = hardOnly
	for term := r.firstSoftDay; int(term) < len(r.weights); term++ {
		r.weights[term] = r.startWeight(term)
	}
}

func (r *Repair) isBroken(term int32) bool {
	switch {
	case term < r.firstHardDay:
		return r.excess[term] > 0
	case term >= r.firstGoal:
		return r.achieved[term-r.firstGoal] < r.wanted[term-r.firstGoal]
	case term < r.firstHardWeek:
		return r.days[term-r.firstHardDay].Broken > 0
	case term < r.firstLink:
		_, broken, _ := r.Tracks[term-r.firstHardWeek].Week(r.sums[term-r.firstHardWeek])
		return broken > 0
	case term < r.firstSoftDay:
		return r.linkBroken[term-r.firstLink] > 0
	case term < r.firstSoftWeek:
		return r.days[term-r.firstSoftDay].Strain > 0
	default:
		_, _, strain := r.Tracks[term-r.firstSoftWeek].Week(r.sums[term-r.firstSoftWeek])
		return strain > 0
	}
}

// note lists a term that has changed, if it is now broken.
func (r *Repair) note(term int32) {
	if !r.isListed[term] && r.isBroken(term) {
		r.isListed[term] = true
		r.listed = append(r.listed, term)
	}
}

// raiseWeights ends a round. Soft terms rise only while the score is no better than the best timetable's: beyond
// that, what is missing is a valid timetable, not more blocks.
func (r *Repair) raiseWeights() {
	wantMore := r.cost >= r.bestCost
	rise := int32(hardRise)
	if r.hardOnly || r.mending {
		rise = hardOnlyRise
	}
	kept := r.listed[:0]
	for _, term := range r.listed {
		if !r.isBroken(term) {
			r.isListed[term] = false
			continue
		}
		kept = append(kept, term)
		if term < r.firstSoftDay {
			r.addWeight(term, rise)
		} else if wantMore {
			r.addWeight(term, softRise)
		}
	}
	r.listed = kept
	r.starved = r.starved || wantMore
	if r.round%roundsPerDecay == 0 {
		r.decayWeights()
		r.breakDeadlocks()
	}
}

// decayWeights lets the weights forget. It also moves the soft terms' floor, so that the search spends most of its
// time a little above the best score, mending what is hard: that is where a better timetable is found.
func (r *Repair) decayWeights() {
	kept, lift := decay, int32(0)
	switch floor := float64(r.softFloor); {
	case r.hardOnly:
		kept = hardOnlyDecay
	case r.starved:
		lift = min(1+int32(floor*floorGrowth), mostSoftFloor-r.softFloor)
	default:
		lift = -min(1+int32(floor*floorShrinkage), r.softFloor-1)
	}
	for term := range int32(len(r.weights)) {
		risen := r.weights[term] - r.startWeight(term)
		change := int32(float64(risen)*kept) - risen
		if term >= r.firstSoftDay {
			change += lift
		}
		if change != 0 {
			r.addWeight(term, change)
		}
	}
	r.softFloor, r.starved = r.softFloor+lift, false
}

func (r *Repair) addWeight(term, amount int32) {
	r.weights[term] += amount
	if term < r.firstHardDay {
		r.charge(term/int32(r.slots), term%int32(r.slots), amount)
	}
}
