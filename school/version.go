package school

import "slices"

// FileVersion returns the oldest version of the school file that has all the keys that s uses.
func (s *School) FileVersion() int {
	if len(s.Bells)+len(s.Schedules) > 0 || s.Weeks > 0 ||
		slices.ContainsFunc(s.Groups, func(g Resource) bool { return len(g.Splits) > 0 }) ||
		slices.ContainsFunc(s.Lessons, func(l Lesson) bool { return len(l.Rooms)+len(l.AlsoRooms)+len(l.Sessions) > 0 }) ||
		slices.ContainsFunc(s.Rules, func(r Rule) bool { return r.Of != nil || r.Within != nil || r.Cost != "" }) ||
		slices.ContainsFunc(s.Links, func(l Link) bool { return l.Weight != nil }) {
		return LatestVersion
	}
	return Version
}
