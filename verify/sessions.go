package verify

import (
	"cmp"
	"slices"

	"horario/school"
)

// mostSessions and fewestSessions differ only for a lesson with a MaxLength.
func (l *lesson) mostSessions() int { return cmp.Or(len(l.Sessions), l.Hours/l.SessionLength()) }

func (l *lesson) fewestSessions() int {
	if l.MaxLength > 0 {
		return (l.Hours + l.MaxLength - 1) / l.MaxLength
	}
	return l.mostSessions()
}

// sessionSets numbers the ways to pick some of a lesson's listed sessions, where those of one length are alike. A set
// has a digit for each length, so none is 0 and all are count-1.
type sessionSets struct {
	count   int
	lengths []int // each once
	// By length: how many sessions have it, and the place value of its digit.
	listed, place [school.MaxPeriods + 1]int
}

func newSessionSets(sessions []int) *sessionSets {
	sets := &sessionSets{count: 1, lengths: slices.Compact(slices.Sorted(slices.Values(sessions)))}
	for _, length := range sessions {
		sets.listed[length]++
	}
	for _, length := range sets.lengths {
		sets.place[length] = sets.count
		sets.count *= sets.listed[length] + 1
	}
	return sets
}

// add returns a set with one more session of a length, and whether the lesson has one left.
func (s *sessionSets) add(set, length int) (larger int, has bool) {
	listed := s.listed[length]
	return set + s.place[length], listed > 0 && set/s.place[length]%(listed+1) < listed
}

// isOpenRun reports whether a stretch has no closed period, and no break inside.
func isOpenRun(periods, closed, breaks periodSet) bool {
	return periods&closed == 0 && periods&(periods>>1)&breaks == 0
}
