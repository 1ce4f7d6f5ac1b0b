package fet

import (
	"math"
	"strconv"
	"strings"

	"horario/school"
)

// An Order says which of a timetable's two aims comes first. The other only breaks ties.
type Order uint8

// The orders.
const (
	BlocksOnly  Order = iota // the file has no wishes
	WishesFirst              // the fewest soft conflicts, and then the most blocks
	BlocksFirst              // the most blocks, and then the fewest soft conflicts
	WishesOnly               // the file's percentages are too fine for a weight to hold them and blocks too
)

// A stake is the weight of a rule or a link, until all are known and can be put on one scale.
type stake struct {
	weight *int
	price  price
	units  int // the most conflicts that it can have
}

// weight returns the place for a weight, or nil if the price is firm.
func (f *File) weight(p price, units int) *int {
	if p == firm {
		return nil
	}
	f.stakes = append(f.stakes, stake{new(0), p, units})
	return f.stakes[len(f.stakes)-1].weight
}

// SoftConflicts returns FET's total of soft conflicts for a timetable of the school that has this penalty.
func (f *File) SoftConflicts(penalty int) float64 {
	if f.scale == 0 {
		return 0
	}
	return float64(penalty) / float64(f.scale) * float64(f.unit) / float64(wholeConflict)
}

// Weighing gives a penalty as FET's total, and says which aim comes first. A file with no wishes has nothing to say.
func (f *File) Weighing(penalty int) []school.Text {
	var order school.Text
	switch f.Order {
	case BlocksOnly:
		return nil
	case WishesFirst:
		order = school.Textf("The file's wishes come first, and blocks break ties; --blocks-first turns that round.",
			"Las preferencias del archivo van primero y los bloques desempatan; --blocks-first invierte ese orden.")
	case BlocksFirst:
		order = school.Textf("Blocks come first, and the file's wishes break ties.",
			"Los bloques van primero y las preferencias del archivo desempatan.")
	case WishesOnly:
		order = school.Textf("Only the file's wishes count: its percentages have too many decimals for blocks to break ties.",
			"Solo cuentan las preferencias del archivo: sus porcentajes tienen demasiados decimales para que los bloques desempaten.")
	}
	total := strconv.FormatFloat(math.Round(f.SoftConflicts(penalty)*1e8)/1e8, 'f', -1, 64)
	return []school.Text{{
		EN: "Soft conflicts, as FET counts them: " + total + ".",
		ES: "Conflictos leves, según los cuenta FET: " + strings.Replace(total, ".", ",", 1) + ".",
	}, order}
}

// weigh makes each weight a multiple of its price, so that one aim outweighs all that the other can come to. Prices too
// fine for that lose their last decimals.
func (f *File) weigh(blocksFirst bool) {
	if len(f.stakes) == 0 {
		return
	}
	for grain := price(1); grain <= wholeConflict; grain *= 10 {
		f.unit = 0
		highest, worst, rounded := price(0), 0.0, 0
		for _, s := range f.stakes {
			p := s.price - s.price%grain
			f.unit, highest, worst = gcd(f.unit, p), max(highest, p), worst+float64(p)*float64(s.units)
			rounded += bit(p != s.price)
		}
		f.unit = max(f.unit, 1)
		if !f.order(blocksFirst, float64(highest/f.unit), math.Ceil(worst/float64(f.unit))) {
			continue
		}
		for _, s := range f.stakes {
			*s.weight = int((s.price-s.price%grain)/f.unit) * f.scale
		}
		if rounded > 0 {
			f.underweighed[school.Textf("rules and links whose percentage was rounded down",
				"reglas y vínculos con el porcentaje redondeado a la baja")] = rounded
		}
		return
	}
	f.fail(f.root, school.Textf("the soft constraints could come to more conflicts than a score can hold",
		"las preferencias podrían sumar más conflictos de los que caben en una puntuación"))
}

// order settles the scale and the worth of a block, given the highest price and the worst total in units. It reports
// whether they fit.
func (f *File) order(blocksFirst bool, highest, worst float64) bool {
	const mostScore = 1e15 // well within a school's limit, and exact as a float
	scale := float64(f.varyingBlocks() + 1)
	switch {
	case highest > school.MaxLargeWeight || worst > mostScore:
		return false
	case blocksFirst:
		f.Order, f.scale = BlocksFirst, 1
		if scale > 1 {
			f.School.BlockWeight = new(int(worst) + 1)
			return worst < school.MaxLargeWeight
		}
	case highest*scale > school.MaxLargeWeight || worst*scale > mostScore:
		f.Order, f.scale, f.School.BlockWeight = WishesOnly, 1, new(0)
	default:
		f.Order, f.scale = WishesFirst, int(scale)
	}
	return true
}

// varyingBlocks bounds by how many blocks two timetables can differ. Only sessions of an odd length that meet make more.
func (f *File) varyingBlocks() int {
	blocks := 0
	for _, lesson := range f.School.Lessons {
		if length := lesson.SessionLength(); length%2 == 1 && f.School.DailyCap(lesson) >= 2*length {
			blocks += lesson.Hours / length / 2
		}
	}
	return blocks
}

func gcd(one, other price) price {
	for other != 0 {
		one, other = other, one%other
	}
	return one
}
