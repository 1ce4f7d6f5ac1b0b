package model

// A Share is one group's part of the simple bound. Each lesson belongs to one share: that of its first whole group.
type Share struct {
	Group   int // a resource, or -1 for the lessons that have no whole group
	Lessons []int
	// Wanted is the sum of the lessons' MostBlocks.
	Wanted int
	// Fit has, by day, the blocks that fit in the periods open to the group. It is nil if there is no group.
	Fit []int
	// Most is the lesser of Wanted and the sum of Fit.
	Most int
}

// Crowded reports whether the group's days hold fewer blocks than its lessons want.
func (s *Share) Crowded() bool { return s.Most < s.Wanted }

// MostBlocks returns the most blocks that a lesson could have if it were alone in the school.
func (p *Problem) MostBlocks(index int) int {
	lesson := &p.Lessons[index]
	fit := 0
	for _, length := range lesson.Sessions {
		fit += length / 2
	}
	for day := 0; day < p.Days && lesson.Sessions == nil; day++ {
		fit += min(lesson.Cap/2, lesson.Open[day].Blocks(lesson.Joined[day]))
	}
	return min(lesson.Hours/2, fit)
}

// Shares splits the simple bound: no timetable has more blocks than the sum of their Most. The share of the group
// with index i is the i-th, and that of the lessons with no group is the last.
func (p *Problem) Shares() []Share {
	groups := len(p.School.Groups)
	shares := make([]Share, groups+1)
	for index := range p.Lessons {
		share := &shares[groups]
		if attending := p.Lessons[index].Groups; len(attending) > 0 {
			share = &shares[attending[0]]
		}
		share.Lessons = append(share.Lessons, index)
		share.Wanted += p.MostBlocks(index)
	}
	for group := range groups {
		share, fit := &shares[group], 0
		share.Group, share.Fit = group, make([]int, p.Days)
		for day, closed := range p.Resources[group].Closed {
			share.Fit[day] = (p.WholeDay() &^ closed).Blocks(p.Resources[group].Joined[day])
			fit += share.Fit[day]
		}
		share.Most = min(share.Wanted, fit)
	}
	shares[groups].Group, shares[groups].Most = -1, shares[groups].Wanted
	return shares
}

// SimpleBound returns the upper limit on the score that comes from counting blocks group by group.
func (p *Problem) SimpleBound() int {
	blocks := 0
	for _, share := range p.Shares() {
		blocks += share.Most
	}
	return blocks * p.BlockWeight
}
