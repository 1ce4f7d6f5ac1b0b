package local

import (
	"context"
	"time"
)

// The first cooling takes about a tenth of a second, and each is longer than the one before. So a good timetable comes
// soon, and the time limit need not be known.
const firstLevels, coolingGrowth = 100, 3

// A cooling counts the levels of temperature.
type cooling struct {
	level, levels int
	byClock       bool
	began         time.Time
	// lasts is the time that the cooling has, if it is the last one before the deadline. Otherwise it is 0.
	lasts time.Duration
}

// nextLevel returns how far the cooling has gone, from 0 to 1, and whether it has only just begun.
func (c *cooling) nextLevel(ctx context.Context) (progress float64, fresh bool) {
	if c.lasts > 0 {
		return min(float64(time.Since(c.began))/float64(c.lasts), 1), false
	}
	if c.level++; c.level < c.levels {
		return float64(c.level) / float64(c.levels), false
	}
	if deadline, known := ctx.Deadline(); known && c.byClock {
		// Take all the time that is left, unless it holds both this cooling and a longer one.
		if left := time.Until(deadline); c.levels > 0 && left < time.Since(c.began)*coolingGrowth*3 {
			c.lasts = left
		}
		c.began = time.Now()
	}
	c.level, c.levels = 0, max(c.levels*coolingGrowth, firstLevels)
	return 0, true
}
