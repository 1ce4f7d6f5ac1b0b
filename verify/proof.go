package verify

import (
	"maps"
	"math"
	"slices"

	"horario/school"
)

// The limits on checking a proof, so that no file can hang the verifier, fill the memory or overflow a sum.
const (
	// maxWork is in additions of numbers, and takes a few seconds. To look up a state counts as stateWork of them.
	maxWork   = 2_000_000_000
	stateWork = 40
	// dayWork is what a day of a priced set counts as: so much that the sets' lists of days cannot fill the memory.
	dayWork = 16 * stateWork
	// maxStates is the most states of one dynamic program at one time.
	maxStates = 1 << 17
	// maxPackedPeriods is the most usable periods in a packed day, all of whose sets are tried.
	maxPackedPeriods = 12
	// maxMagnitude bounds the sum of all that can be earned, paid or lost, whatever its sign.
	maxMagnitude = 1 << 60
)

// A prover checks one proof.
type prover struct {
	*judge
	// refused is set once the proof is found wanting. Every loop then ends early, and no result counts.
	refused   bool
	work      int
	magnitude float64 // floating point serves only to refuse what could overflow, with a wide margin
	prices    map[*resource]priceList
	// sets has, by lesson, the priced pools and sets of lessons that cannot meet, each as a resource, and as often as
	// the lesson pays for it.
	sets map[*lesson][]*resource
}

func (j *judge) newProver() *prover { return &prover{judge: j, sets: map[*lesson][]*resource{}} }

// paidBy returns the resources whose prices a lesson pays in each of its hours.
func (p *prover) paidBy(l *lesson) []*resource { return append(slices.Clip(l.pays), p.sets[l]...) }

// checkProof returns the bound that a proof gives, or sets the report's Refuted, or else says why it is unsound.
func (j *judge) checkProof(proof *school.Proof) *int {
	p := j.newProver()
	switch {
	case countTrue(proof.Blocks != nil, proof.Weeks != nil, proof.Refutation != nil) != 1:
		p.refuse(`must have just one of "blocks", "weeks" and "refutation"`, `debe tener solo una de las claves "blocks", "weeks" y "refutation"`)
	case proof.Blocks != nil:
		// The certificate bounds what the blocks are worth, and that is a multiple of their weight.
		if bound := j.certified(proof.Blocks); bound != nil {
			return new(roundDown(*bound, max(j.school.BlockValue(), 1)))
		}
	case proof.Weeks != nil:
		if bound := p.weeksBound(proof.Weeks); !p.refused {
			return &bound
		}
	default:
		p.checkRefutation(proof.Refutation)
		j.Refuted = !p.refused
	}
	return nil
}

func countTrue(conditions ...bool) int {
	return len(slices.DeleteFunc(conditions, func(holds bool) bool { return !holds }))
}

// roundDown returns the greatest multiple of a positive step that is not above value.
func roundDown[T int | int64](value, step T) T { return value - (value%step+step)%step }

// refuse reports the first thing that is wrong with the proof.
func (p *prover) refuse(en, es string, args ...any) {
	if !p.refused {
		p.find("the proof "+en, "la demostración "+es, args...)
	}
	p.refused = true
}

func (p *prover) refuseAsTooLarge() {
	p.ProofTooLarge = p.ProofTooLarge || !p.refused
	p.refuse("is too large to check", "es demasiado grande para comprobarla")
}

// spend counts work that is about to be done, and reports whether the check may go on.
func (p *prover) spend(work int) bool {
	if work > maxWork-p.work {
		p.refuseAsTooLarge()
	} else {
		p.work += work
	}
	return !p.refused
}

// allow counts an amount that may go into the sums.
func (p *prover) allow(amount float64) {
	if p.magnitude += math.Abs(amount); p.magnitude > maxMagnitude {
		p.refuseAsTooLarge()
	}
}

// lessonAt returns the lesson at a position, or nil.
func (p *prover) lessonAt(position int) *lesson {
	if position < 1 || position > len(p.lessons) {
		p.refuse("names lesson %d, which the school does not have", "nombra la clase %d, que no está en el colegio", position)
		return nil
	}
	return p.lessons[position-1]
}

// resourceNamed returns the resource that is named, among names by kind of which the others are empty, or nil.
func (p *prover) resourceNamed(names [kinds]string) *resource {
	for k, name := range names {
		var alone [kinds]string
		if alone[k] = name; names == alone && p.named[k][name] != nil {
			return p.named[k][name]
		}
	}
	p.refuse("names %q, which is not just one of the school's resources", "nombra %q, que no es un único recurso del colegio",
		slices.Max(names[:]))
	return nil
}

// dayNamed returns the index of a day, or else 0.
func (p *prover) dayNamed(name string) int {
	day, isDay := p.days[name]
	if !isDay {
		p.refuse("names %q, which is not one of the school's days", "nombra %q, que no es un día del colegio", name)
	}
	return day
}

// readPeriodPrices looks up the prices' names. It returns what all the periods of the resources are worth, but for
// those that pick a week of their own: only their prices may be negative.
func (p *prover) readPeriodPrices(given *school.PeriodPrices, picksWeek map[*resource]*chooser) (supply int64) {
	p.prices = map[*resource]priceList{}
	read := func(r *resource, days map[string][]int) {
		p.prices[r] = make(priceList, len(p.school.Days))
		for _, name := range slices.Sorted(maps.Keys(days)) {
			day := p.dayNamed(name)
			if p.prices[r][day] = days[name]; len(days[name]) > p.school.Periods {
				p.refuse("has more prices than periods on %s", "tiene más precios que horas el día %s", name)
				return
			}
			for i, price := range days[name] {
				p.allow(float64(price) * float64(r.count+len(r.lessons)))
				if picksWeek[r] != nil {
					continue
				}
				if supply += int64(price) * int64(r.countAt(day, i+1)); price < 0 {
					p.refuse("has a negative price on %s", "tiene un precio negativo el día %s", name)
				}
			}
		}
	}
	for k, byName := range [kinds]school.Prices{group: given.Groups, teacher: given.Teachers, subject: given.Subjects, room: given.Rooms} {
		for _, name := range slices.Sorted(maps.Keys(byName)) {
			if r := p.named[k][name]; r != nil && r.count > 0 {
				read(r, byName[name])
			} else {
				p.refuse("prices %q, which is not one of the school's resources", "pone precio a %q, que no es un recurso del colegio", name)
			}
		}
	}
	p.readSets(given, read)
	return supply
}

// readSets makes a resource of each set of lessons that cannot meet, and of each pool, and has its prices read.
func (p *prover) readSets(given *school.PeriodPrices, read func(*resource, map[string][]int)) {
	exclusions := p.newExclusions()
	for _, set := range given.Apart {
		r := &resource{count: 1}
		for _, position := range set.Lessons {
			if l := p.lessonAt(position); l != nil {
				p.enrol(l, r)
			}
		}
		if !p.spend(dayWork*len(p.school.Days)) || !exclusions.keepApart(r.lessons) && !p.allSharePupils(r.lessons) {
			p.refuse("prices lessons as if they could never meet, but they can", "pone precio a clases como si no pudieran coincidir, y pueden")
			break
		}
		read(r, set.Prices)
	}
	for i := 0; i < len(given.Pools) && p.spend(len(p.school.Days)*(dayWork+len(given.Pools[i].Rooms)*p.school.Periods)); i++ {
		read(p.newPool(given.Pools[i].Rooms), given.Pools[i].Prices)
	}
}

// enrol has a lesson pay for a set, once more.
func (p *prover) enrol(l *lesson, set *resource) {
	set.lessons, p.sets[l] = append(set.lessons, l), append(p.sets[l], set)
}

// newPool returns some rooms as one resource, which a lesson pays for each room that it is sure to take among them.
func (p *prover) newPool(names []string) *resource {
	pool, listed, options := &resource{}, map[*resource]bool{}, map[*lesson]int{}
	for _, name := range names {
		r := p.named[room][name]
		if r == nil || listed[r] {
			p.refuse("pools %q twice, or else the school has no such room", "agrupa %q dos veces, o el colegio no tiene esa aula", name)
		}
		if p.refused || !p.spend(stateWork*(len(r.offeredTo)+4*len(r.lessons))) {
			break
		}
		listed[r], pool.rooms, pool.count = true, append(pool.rooms, r), pool.count+r.count
		for _, l := range r.lessons {
			p.enrol(l, pool)
		}
		for _, l := range r.offeredTo {
			if options[l]++; options[l] == len(l.Rooms) {
				p.enrol(l, pool)
			}
		}
	}
	// Each list that a lesson's sure room takes gives it one room more.
	for i := 0; i < len(p.school.Rooms) && p.spend(1); i++ {
		for _, list := range p.school.Rooms[i].Takes {
			made := p.named[room][p.school.Rooms[i].Name]
			if !p.spend(stateWork*len(list)) || slices.ContainsFunc(list, func(name string) bool { return !listed[p.named[room][name]] }) {
				continue
			}
			for _, l := range slices.Concat(made.lessons, made.offeredTo) {
				if p.spend(stateWork) && len(l.Rooms) <= 1 {
					p.enrol(l, pool)
				}
			}
		}
	}
	return pool
}

// countAt returns the resource's count in a period. That of a pool leaves out the rooms that are unavailable then.
func (r *resource) countAt(day, period int) int {
	count := r.count
	for _, member := range r.rooms {
		if member.closed[day].has(period) {
			count -= member.count
		}
	}
	return count
}

// allSharePupils reports whether each two of some lessons do. They must be in rising order.
func (p *prover) allSharePupils(lessons []*lesson) bool {
	for i, l := range lessons {
		for _, earlier := range lessons[:i] {
			if earlier.number >= l.number || !p.spend(4*(1+len(l.Groups)*len(earlier.Groups))) || !sharePupils(l, earlier) {
				return false
			}
		}
	}
	return true
}

// periodWorth returns, by period from 1, the sum of some resources' prices on a day, times sign.
func (p *prover) periodWorth(resources []*resource, day int, sign int64) (worth [school.MaxPeriods + 1]int64) {
	for i := 0; i < len(resources) && p.spend(stateWork+p.school.Periods); i++ {
		if list := p.prices[resources[i]]; list != nil {
			for period, price := range list[day] {
				worth[period+1] += sign * int64(price)
			}
		}
	}
	return worth
}

// exclusions is what, beside a shared resource, keeps lessons from meeting.
type exclusions struct {
	*prover
	linksOf      map[string][]int // by a lesson's ID: those that forbid overlaps
	incompatible map[[2]string]bool
}

func forbidsOverlap(link school.Link) bool {
	return link.Kind == school.NoOverlap && link.Weight == nil
}

func (p *prover) newExclusions() exclusions {
	e := exclusions{prover: p, linksOf: map[string][]int{}, incompatible: map[[2]string]bool{}}
	for index, link := range p.school.Links {
		for i := 0; i < len(link.Lessons) && forbidsOverlap(link); i++ {
			e.linksOf[link.Lessons[i]] = append(e.linksOf[link.Lessons[i]], index)
		}
	}
	for _, pair := range p.school.Incompatible {
		e.incompatible[pair], e.incompatible[[2]string{pair[1], pair[0]}] = true, true
	}
	return e
}

// keepApart reports whether lessons, which must be in rising order, are all in one link against overlaps, or else are
// of two incompatible subjects, and those of each subject have a resource of count 1 in common.
func (e exclusions) keepApart(lessons []*lesson) bool {
	inLink, ofSubject, users := map[int]int{}, map[string]int{}, map[string]map[*resource]int{}
	mostLinked, mostSharing := 0, map[string]int{}
	for i, l := range lessons {
		if i > 0 && lessons[i-1].number >= l.number || !e.spend(stateWork*(len(e.linksOf[l.ID])+len(l.pays))) {
			return false
		}
		for _, link := range e.linksOf[l.ID] {
			inLink[link]++
			mostLinked = max(mostLinked, inLink[link])
		}
		if ofSubject[l.Subject]++; users[l.Subject] == nil {
			users[l.Subject], mostSharing[l.Subject] = map[*resource]int{}, 1
		}
		for _, r := range l.pays {
			if users[l.Subject][r]++; r.count == 1 {
				mostSharing[l.Subject] = max(mostSharing[l.Subject], users[l.Subject][r])
			}
		}
	}
	subjects := slices.Collect(maps.Keys(ofSubject))
	return mostLinked == len(lessons) || len(subjects) == 2 && e.incompatible[[2]string(subjects)] && maps.Equal(mostSharing, ofSubject)
}
