package local

import "slices"

// markFlips records, on the days of the tracks, which periods some changes to a row would flip. It lists those
// days in touched, and the links of the lessons in touchedLinks.
func (r *Repair) markFlips(row *row, changes []change) {
	r.touched, r.touchedLinks = r.touched[:0], r.touchedLinks[:0]
	for _, change := range changes {
		at, leaving := r.where[change.slot], row.cells[change.slot]
		if leaving != r.free {
			r.flip(leaving, at)
		}
		if change.lesson != r.free {
			r.flip(change.lesson, at)
		}
	}
	if len(r.Tracks) > len(r.Lessons) {
		for _, change := range changes {
			r.flipWatchers(row.cells[change.slot], change)
		}
	}
	for i := 0; i < len(changes) && len(r.Links) > 0; i++ {
		// What leaves one cell enters another, so the lessons that enter are all that move.
		if lesson := changes[i].lesson; lesson != r.free {
			for _, link := range r.LinksOf[lesson] {
				if !slices.Contains(r.touchedLinks, link) {
					r.touchedLinks = append(r.touchedLinks, link)
				}
			}
		}
	}
}

func (r *Repair) flip(track int32, at position) {
	index := track*int32(r.Days) + at.day
	day := &r.days[index]
	if day.flips == 0 {
		r.touched = append(r.touched, index)
	}
	day.flips ^= at.bit
}

// flipWatchers flips the slot of each teacher or group that a change leaves with no lesson, or gives its first.
func (r *Repair) flipWatchers(leaving int32, change change) {
	var left, entered []int32
	if leaving != r.free {
		left = r.Watchers[leaving]
	}
	if change.lesson != r.free {
		entered = r.Watchers[change.lesson]
	}
	for _, track := range left {
		if r.present[int(track)*r.slots+int(change.slot)] == 1 && !slices.Contains(entered, track) {
			r.flip(track, r.where[change.slot])
		}
	}
	for _, track := range entered {
		if r.present[int(track)*r.slots+int(change.slot)] == 0 {
			r.flip(track, r.where[change.slot])
		}
	}
}

// priceFlips returns the weight that the marked flips would add, and clears them.
func (r *Repair) priceFlips() int64 {
	var added int64
	if len(r.touchedLinks) > 0 {
		added = r.priceLinks()
	}
	r.touchedTracks = r.touchedTracks[:0]
	for _, index := range r.touched {
		day := &r.days[index]
		after := r.Prices[index].Of(r.masks[index] ^ day.flips)
		day.flips = 0
		added += int64(after.Broken-day.Broken)*int64(r.weights[r.firstHardDay+index]) +
			int64(after.Strain-day.Strain)*int64(r.weights[r.firstSoftDay+index]) -
			int64(int32(after.Blocks-day.Blocks)*day.blockStrain)*int64(r.weights[day.goal])
		if after.Sums != day.Sums {
			r.touchedTracks = append(r.touchedTracks, day.track)
			r.newSums[day.track] += after.Sums - day.Sums
		}
	}
	for _, track := range r.touchedTracks {
		if change := r.newSums[track]; change != 0 {
			added += r.weekWeight(track, r.sums[track]+change) - r.weekWeight(track, r.sums[track])
			r.newSums[track] = 0
		}
	}
	return added
}

func (r *Repair) priceLinks() int64 {
	toggle := func() {
		for _, index := range r.touched {
			r.masks[index] ^= r.days[index].flips
		}
	}
	var added int64
	toggle()
	for _, link := range r.touchedLinks {
		added += int64(r.LinkViolation(&r.Links[link], r.masks)-r.linkBroken[link]) * int64(r.weights[r.firstLink+link])
	}
	toggle()
	return added
}
