package model

import (
	"iter"
	"math/bits"
)

// A Mask is a set of one day's periods: bit i is period i.
type Mask uint64

// Bit returns the mask of one period.
func Bit(period int) Mask { return 1 << (uint(period) & 63) }

// Span returns the mask of length periods from first on.
func Span(first, length int) Mask { return (1<<uint(length) - 1) << uint(first) }

// Has reports whether period is in m.
func (m Mask) Has(period int) bool { return m&Bit(period) != 0 }

// Count returns the number of periods in m.
func (m Mask) Count() int { return bits.OnesCount64(uint64(m)) }

// First returns the earliest period of m, which must not be empty.
func (m Mask) First() int { return bits.TrailingZeros64(uint64(m)) }

// Last returns the latest period of m, or -1 if it is empty.
func (m Mask) Last() int { return bits.Len64(uint64(m)) - 1 }

// All yields the periods of m in order.
func (m Mask) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for m != 0 && yield(m.First()) {
			m &= m - 1
		}
	}
}

// Blocks returns the number of blocks in m, where joined is a lesson's Joined.
func (m Mask) Blocks(joined Mask) int {
	blocks := 0
	for pairs := m & (m >> 1) & joined; pairs != 0; blocks++ {
		first := pairs & -pairs
		pairs &^= first | first<<1
	}
	return blocks
}

// Fits returns the first periods of the stretches of some length that lie within m, and have no break.
func (m Mask) Fits(length int, joined Mask) Mask {
	for range length - 1 {
		m &= m >> 1 & joined
	}
	return m
}

// Cover returns the periods of the stretches of some length that begin in m.
func (m Mask) Cover(length int) Mask {
	for range length - 1 {
		m |= m << 1
	}
	return m
}

// RunStarts returns the first period of each of m's runs.
func (m Mask) RunStarts(joined Mask) Mask { return m &^ ((m & joined) << 1) }

// Ends returns the last periods of m's sessions, given their first.
func (m Mask) Ends(starts Mask) Mask { return m &^ ((m &^ starts) >> 1) }

// Sessions cuts each of m's runs into sessions of a length, from its start. It returns their first periods, and
// the number of periods by which the runs' last sessions fall short.
func (m Mask) Sessions(length int, joined Mask) (starts Mask, short int) {
	if length == 1 {
		return m, 0
	}
	goesOn := m & (m >> 1) & joined
	for m != 0 {
		first := m.First()
		taken := min(length, (^(goesOn >> uint(first))).First()+1)
		starts |= Bit(first)
		short += length - taken
		m &^= Span(first, taken)
	}
	return starts, short
}
