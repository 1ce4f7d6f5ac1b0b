package fet

import (
	"slices"

	"horario/school"
)

// A roomRun asks that any two of some activities have the same room, if both have one and one begins as the other ends.
type roomRun struct {
	constraint
	activities []*activity
}

// settleRoomRuns allows no change of room from one hour to the next. That says the same of activities that never overlap,
// and of two single hours. It needs each activity's choice of rooms.
func (d *data) settleRoomRuns() {
	noChange := limit{measure: school.RoomChanges, per: school.PerWeek, windows: d.fetDays(), closerThan: 1}
	for _, run := range d.roomRuns {
		activities := slices.DeleteFunc(run.activities, func(a *activity) bool { return len(a.rooms) == 0 })
		if d.allClash(activities) {
			d.impose(noChange, run.price, owners{activities: activities})
			continue
		}
		exact := true
		d.eachPair(activities, func(one, other *activity) {
			pair := []*activity{one, other}
			switch {
			case !d.afford(len(d.days.names) + len(one.rooms)), !d.mayFollow(one, other) && !d.mayFollow(other, one):
			case !one.roomless && !other.roomless && !meet(one.rooms, other.rooms): // they cannot share one, so they may not touch
				for i := range pair {
					d.tie(tie{
						kind: school.PeriodsAfter, activities: pair[i : i+1], others: pair[1-i : 2-i], distance: 1, windows: d.fetDays(), price: run.price,
					})
				}
			case one.duration+other.duration == 2 || !d.mayOverlapInPart(one, other):
				d.join(noChange, run.price, pair)
			default:
				exact = false
			}
		})
		if !exact {
			d.leaveOut(school.Textf("%s, for longer activities that could overlap", "%s, para actividades largas que podrían solaparse",
				run.label()), run.price)
		}
	}
}

// mayFollow reports whether one activity could begin as another ends.
func (d *data) mayFollow(first, second *activity) bool {
	after := d.startsOf(first)
	for day := range after {
		after[day] <<= first.duration
	}
	return after.and(d.startsOf(second)).count() > 0 && d.afford(len(d.together)) &&
		!slices.ContainsFunc(d.together, func(set []*activity) bool { return slices.Contains(set, first) && slices.Contains(set, second) })
}

// mayOverlapInPart reports whether two activities could share some hours, but not all.
func (d *data) mayOverlapInPart(one, other *activity) bool {
	opposites := d.startingWith(other)
	for _, partner := range d.startingWith(one) {
		for _, opposite := range opposites {
			covers := partner.duration >= one.duration && opposite.duration >= other.duration
			if !d.afford(1+len(partner.subgroups)) || partner != opposite && covers && clash(partner, opposite) {
				return false
			}
		}
	}
	room, fixed := one.onlyRoom()
	otherRoom, otherFixed := other.onlyRoom()
	return !fixed || !otherFixed || room != otherRoom || d.rooms[room].takes != nil
}

// startingWith returns an activity and those that must start with it: by a constraint, or as they have the same only start.
func (d *data) startingWith(a *activity) []*activity {
	if d.onlyStarts == nil {
		d.onlyStarts = map[slot][]*activity{}
		for _, other := range d.activities {
			if starts := d.startsOf(other); starts.count() == 1 {
				d.onlyStarts[starts.list()[0]] = append(d.onlyStarts[starts.list()[0]], other)
			}
		}
	}
	all := []*activity{a}
	if starts := d.startsOf(a); starts.count() == 1 {
		all = append(all, d.onlyStarts[starts.list()[0]]...)
	}
	for _, set := range d.together {
		if d.afford(len(set)) && slices.Contains(set, a) {
			all = append(all, set...)
		}
	}
	return all
}
