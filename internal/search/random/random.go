// Package random is a splitmix64 generator. The searches draw a number every few nanoseconds, and this one inlines.
package random

import (
	"math"
	"math/bits"
)

// A Source is a generator. Any value is a good seed.
type Source uint64

// Next returns 64 random bits.
func (r *Source) Next() uint64 {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Below returns a number from 0 to n-1.
func (r *Source) Below(n int) int {
	high, _ := bits.Mul64(r.Next(), uint64(n))
	return int(high)
}

// Shuffle puts items in a random order.
func Shuffle[T any](r *Source, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := r.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}

// Exponential returns a number from the exponential distribution of mean 1, to within a few hundredths. It reads
// the logarithm off the bits of a float.
func (r *Source) Exponential() float32 {
	const mantissaBits, bias = 23, 127
	uniform := float32(r.Next()>>32 + 1) // up to 2^32
	log2 := float32(math.Float32bits(uniform))/(1<<mantissaBits) - bias
	return (32 - log2) * math.Ln2
}

// Dice is one random number, spent on several small choices.
type Dice uint64

// Roll returns a number from 0 to n-1.
func (d *Dice) Roll(n int) int {
	high, low := bits.Mul64(uint64(*d), uint64(n))
	*d = Dice(low)
	return int(high)
}

// Float returns a number from 0 up to 1.
func (r *Source) Float() float64 { return float64(r.Next()>>11) / (1 << 53) }

// Pick returns one of some items.
func Pick[T any](r *Source, items []T) T { return items[r.Below(len(items))] }
