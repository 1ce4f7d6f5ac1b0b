package local

const (
	// weightUnit lets weights decay by small amounts and stay whole.
	weightUnit = 16
	// A fault's weight rises each round. Every so many rounds, what it has risen decays.
	hardStart, hardRise   = 8 * weightUnit, 1 * weightUnit
	softStart, softRise   = 16 * weightUnit, 2 * weightUnit
	roundsPerDecay, decay = 64, 0.975
	// While only hard faults count, there is no balance with the soft ones to keep, and a longer memory does better.
	hardOnlyRise, hardOnlyDecay = 4 * weightUnit, 0.998
	// The least weight of a soft fault grows or shrinks by these parts at each decay, up to mostSoftFloor.
	floorGrowth, floorShrinkage = 0.04, 0.005
	mostSoftFloor               = 200 * weightUnit
	// roundsWithBlocks is how long a first timetable is sought with its blocks. Easy schools take a few dozen.
	roundsWithBlocks = 500
)

// faults numbers all that can be wrong, and holds its weights. First come the capacities by slot, then the draft's
// terms as hard faults, then the same as soft ones, and last the goals. A goal is the blocks of a lesson's week or, in
// a crowded row, of a day.
type faults struct {
	firstHard, firstSoft, firstGoal int32
	weights                         []int32
	// lacking has the blocks that each goal lacks, and goalOf the goal of each lesson's day.
	lacking, goalOf []int32
	// softFloor is what soft weights decay to. Starved is set if the score has fallen to the best timetable's, or
	// below, since the last decay.
	softFloor int32
	starved   bool
	// stuck has, for hard faults of a week, the last round in which a look for deadlocks found them.
	stuck map[int32]int32
	// hardOnly is set while soft faults weigh nothing, since a first timetable is proving hard to find.
	hardOnly bool
	// listed has every fault that stands, and some that have been mended since the last round.
	listed   []int32
	isListed []bool
}

// numberFaults gives each its first weight, and lists those of an empty week.
func (r *Repair) numberFaults() {
	f, d := &r.faults, r.draft
	// Heavy rules must start light, or the hard weights would take long to outgrow them.
	*f = faults{softFloor: max(softStart/(d.Heaviest*d.Heaviest), weightUnit), stuck: map[int32]int32{}, firstHard: int32(len(d.Spare))}
	f.firstSoft, f.firstGoal = f.firstHard+int32(d.Terms()), f.firstHard+2*int32(d.Terms())
	f.lacking, f.goalOf = make([]int32, len(d.Lessons)+len(r.grid.rows)*d.Days), make([]int32, len(d.Lessons)*d.Days)
	for at := range f.goalOf {
		lesson, day, row := at/d.Days, at%d.Days, int(r.grid.rowOf[at/d.Days])
		goal, wanted := lesson, 0
		if fit := r.grid.rows[row].fit; fit != nil {
			goal, wanted = len(d.Lessons)+row*d.Days+day, fit[day]
		} else if day == 0 {
			wanted = d.MostBlocks(lesson)
		}
		if f.goalOf[at] = int32(goal); d.BlockStrain[lesson] > 0 && wanted > 0 {
			f.lacking[goal] = int32(wanted)
		}
	}
	count := f.firstGoal + int32(len(f.lacking))
	f.weights, f.isListed = make([]int32, count), make([]bool, count)
	for fault := range count {
		r.addWeight(fault, f.startWeight(fault))
		r.note(fault)
	}
}

func (f *faults) startWeight(fault int32) int32 {
	switch {
	case fault < f.firstSoft:
		return hardStart
	case f.hardOnly:
		return 0
	}
	return f.softFloor
}

// chooseAim decides whether soft faults count. Blocks are sought from the start, which costs little, but must not
// stand in the way of a first timetable for long. In a school with rules or links they would, so there all that is soft
// waits for it, unless the search began from a timetable that is nearly right.
func (r *Repair) chooseAim() {
	f := &r.faults
	hardOnly := r.best.none() && (r.origin == nil && len(r.tables.Limits)+len(r.tables.Pairs) > 0 || r.round >= roundsWithBlocks)
	if hardOnly == f.hardOnly {
		return
	}
	f.hardOnly = hardOnly
	for fault := f.firstSoft; int(fault) < len(f.weights); fault++ {
		r.addWeight(fault, f.startWeight(fault)-f.weights[fault])
	}
}

func (r *Repair) stands(fault int32) bool {
	switch f := &r.faults; {
	case fault < f.firstHard:
		return r.draft.Spare[fault] < 0
	case fault >= f.firstGoal:
		return f.lacking[fault-f.firstGoal] > 0
	case fault < f.firstSoft:
		return r.draft.Now(int(fault-f.firstHard)).Broken > 0
	default:
		return r.draft.Now(int(fault-f.firstSoft)).Strain > 0
	}
}

// note lists a fault, if it stands.
func (r *Repair) note(fault int32) {
	if f := &r.faults; !f.isListed[fault] && r.stands(fault) {
		f.isListed[fault], f.listed = true, append(f.listed, fault)
	}
}

func (r *Repair) noteTerm(term int) {
	if now := r.draft.Now(term); int32(now.Broken)|now.Strain != 0 {
		r.note(r.faults.firstHard + int32(term))
		r.note(r.faults.firstSoft + int32(term))
	}
}

// countBlocks sets the blocks on the days of the draft's move against their goals or, with a sign of -1, takes them back.
func (r *Repair) countBlocks(sign int32) {
	d, f := r.draft, &r.faults
	count := func(at int) {
		if f.lacking[f.goalOf[at]] -= sign * int32(d.Now(at).Blocks); sign > 0 {
			r.note(f.firstGoal + f.goalOf[at])
		}
	}
	for _, flip := range d.Move.Flips[:d.Move.Lessons] {
		if flip.Here != 0 {
			count(int(flip.Track)*d.Days + d.Move.Here)
		}
		if flip.There != 0 {
			count(int(flip.Track)*d.Days + d.Move.There)
		}
	}
}

// raiseWeights ends a round. Soft faults rise only while the score is no better than the best timetable's: beyond
// that, what is missing is a valid timetable, not more blocks.
func (r *Repair) raiseWeights() {
	f, wantMore, rise := &r.faults, r.draft.Cost >= r.best.cost, int32(hardRise)
	if f.hardOnly || r.origin != nil && r.best.none() {
		rise = hardOnlyRise
	}
	kept := f.listed[:0]
	for _, fault := range f.listed {
		if !r.stands(fault) {
			f.isListed[fault] = false
			continue
		}
		kept = append(kept, fault)
		if fault < f.firstSoft {
			r.addWeight(fault, rise)
		} else if wantMore {
			r.addWeight(fault, softRise)
		}
	}
	f.listed, f.starved = kept, f.starved || wantMore
	if r.round%roundsPerDecay == 0 {
		r.decayWeights()
		r.breakDeadlocks()
	}
}

// decayWeights lets the weights forget. It also moves the soft faults' floor, so that the search spends most of its
// time a little above the best score, mending what is hard: that is where a better timetable is found.
func (r *Repair) decayWeights() {
	f, kept, lift := &r.faults, decay, int32(0)
	switch floor := float64(f.softFloor); {
	case f.hardOnly:
		kept = hardOnlyDecay
	case f.starved:
		lift = min(1+int32(floor*floorGrowth), mostSoftFloor-f.softFloor)
	default:
		lift = -min(1+int32(floor*floorShrinkage), f.softFloor-1)
	}
	for fault := range int32(len(f.weights)) {
		risen := f.weights[fault] - f.startWeight(fault)
		change := int32(float64(risen)*kept) - risen
		if fault >= f.firstSoft {
			change += lift
		}
		if change != 0 {
			r.addWeight(fault, change)
		}
	}
	f.softFloor, f.starved = f.softFloor+lift, false
}

// addWeight changes a fault's weight, and with it those by which moves are priced.
func (r *Repair) addWeight(fault, amount int32) {
	f, d := &r.faults, r.draft
	f.weights[fault] += amount
	switch weight, goal := f.weights[fault], int(fault-f.firstGoal); {
	case fault < f.firstHard:
		r.charge(r.grid.uses[int(fault)/r.slots], fault%int32(r.slots), d.Spare[fault], amount)
	case fault < f.firstSoft:
		d.Weight(int(fault - f.firstHard)).Hard = weight
	case goal < 0:
		d.Weight(int(fault - f.firstSoft)).Soft = weight
	case goal < len(d.Lessons):
		for day := 0; day < d.Days && f.goalOf[goal*d.Days] == int32(goal); day++ {
			d.Weight(goal*d.Days + day).Block = weight * d.BlockStrain[goal]
		}
	default:
		row, day := &r.grid.rows[(goal-len(d.Lessons))/d.Days], (goal-len(d.Lessons))%d.Days
		for i := 0; i < len(row.lessons) && row.fit != nil; i++ {
			d.Weight(int(row.lessons[i])*d.Days + day).Block = weight * d.BlockStrain[row.lessons[i]]
		}
	}
}
