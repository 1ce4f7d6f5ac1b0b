package local

import (
	"math"
	"math/bits"
)

// random is a splitmix64 generator. The searches draw a number every few nanoseconds, and this one inlines.
type random uint64

func (r *random) next() uint64 {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// below returns a number from 0 to n-1.
func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.next(), uint64(n))
	return int(high)
}

func shuffle[T any](r *random, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := r.below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}

// exponential returns a number from the exponential distribution of mean 1, to within a few hundredths. It reads
// the logarithm off the bits of a float.
func (r *random) exponential() float32 {
	const mantissaBits, bias = 23, 127
	uniform := float32(r.next()>>32 + 1) // up to 2^32
	log2 := float32(math.Float32bits(uniform))/(1<<mantissaBits) - bias
	return (32 - log2) * math.Ln2
}

// dice is one random number, spent on several small choices.
type dice uint64

// roll returns a number from 0 to n-1.
func (d *dice) roll(n int) int {
	high, low := bits.Mul64(uint64(*d), uint64(n))
	*d = dice(low)
	return int(high)
}
