package xhstt

import (
	"fmt"
	"slices"
)

func (y *toy) addSplit(hard bool, group int, lengths, amount span) {
	y.addOnEvents("SplitEvents", hard, group, lengths.tags("Duration")+amount.tags("Amount"), func(_ int, meets []meet) int {
		odd, _ := countMeets(meets, func(m meet) bool { return lengths.deviation(m.length) > 0 })
		return amount.deviation(len(meets)) + odd
	})
}

func (y *toy) addPreferTimes(hard bool, group, length int, preferred []int) {
	parts := references("Time", "t", preferred...)
	if length > 0 {
		parts += fmt.Sprintf("<Duration>%d</Duration>", length)
	}
	y.addOnEvents("PreferTimes", hard, group, parts, func(e int, meets []meet) int {
		_, hours := countMeets(meets, func(m meet) bool {
			return y.events[e].fixed < 0 && (length == 0 || m.length == length) && !slices.Contains(preferred, m.start)
		})
		return hours
	})
}

func (y *toy) addForEvents(hard bool) {
	switch group, length := y.anyGroup(), []int{1, 2, 2, 3}[y.IntN(4)]; y.IntN(5) {
	case 0:
		y.addSplit(hard, group, span{1 + y.IntN(4)/3, 1 + y.IntN(3)}, y.span(1))
	case 1, 2:
		limits := y.span(0)
		parts := fmt.Sprintf("<Duration>%d</Duration>%s", length, limits.tags(""))
		y.addOnEvents("DistributeSplitEvents", hard, group, parts, func(_ int, meets []meet) int {
			count, _ := countMeets(meets, func(m meet) bool { return m.length == length })
			return limits.deviation(count)
		})
	case 3:
		y.addPreferTimes(hard, group, length*y.IntN(2), y.some(y.times(), 3))
	default:
		y.addPreferTimes(hard, group, length*y.IntN(2), y.timeGroups[y.IntN(3)])
	}
}

func (y *toy) addAssign(hard bool, group, role int) {
	y.addOnEvents("AssignResource", hard, group, fmt.Sprintf("<Role>%d</Role>", role), func(e int, meets []meet) int {
		_, hours := countMeets(meets, func(m meet) bool { return role < y.events[e].roles && m.rooms[role] == 0 })
		return hours
	})
}

func (y *toy) addPreferRooms(hard bool, group, role int) {
	preferred := where(len(toyTypes), func(r int) bool { return r >= firstRoom && y.IntN(4) > 0 })
	parts := fmt.Sprintf("<Role>%d</Role>%s", role, references("Resource", "r", preferred...))
	y.addOnEvents("PreferResources", hard, group, parts, func(_ int, meets []meet) int {
		_, hours := countMeets(meets, func(m meet) bool { return m.rooms[role] > 0 && !slices.Contains(preferred, m.rooms[role]) })
		return hours
	})
}

func (y *toy) addForRoles(hard bool) {
	switch group, role := y.anyGroup(), y.IntN(4)/3; y.IntN(5) {
	case 0:
		y.addAssign(hard, group, role)
	case 1, 2:
		y.addPreferRooms(false, group, role)
	default:
		y.addOnGroups("AvoidSplitAssignments", hard, []int{group}, fmt.Sprintf("<Role>%d</Role>", role), func(s solution) int {
			rooms := where(len(toyTypes), func(r int) bool {
				return r > 0 && slices.ContainsFunc(slices.Concat(s...), func(m meet) bool { return m.rooms[role] == r })
			})
			return max(len(rooms)-1, 0)
		})
	}
}

// addOnGroups gives the deviation the part of a solution that is of one group.
func (y *toy) addOnGroups(kind string, hard bool, groups []int, parts string, deviation func(solution) int) {
	y.add(kind, hard, references("EventGroup", "g", groups...), parts, groups, func(s solution, group int) int {
		part := make(solution, 0, len(s))
		for _, e := range y.groups[group] {
			part = append(part, s[e])
		}
		return deviation(part)
	})
}

func (y *toy) someTimeGroups() []int {
	if y.IntN(2) == 0 {
		return []int{0, 1}
	}
	return y.some(len(y.timeGroups), 1+y.IntN(2))
}

func (y *toy) addSpread(hard bool, groups, timeGroups []int, draw func() span) {
	var limits []span
	parts := ""
	for i, g := range timeGroups {
		limits = append(limits, draw())
		parts += fmt.Sprintf(`<TimeGroup Reference="d%d">%s</TimeGroup>`, g, limits[i].tags(""))
	}
	y.addOnGroups("SpreadEvents", hard, groups, "<TimeGroups>"+parts+"</TimeGroups>", func(s solution) (sum int) {
		for i, g := range timeGroups {
			begun := 0
			for _, meets := range s {
				count, _ := countMeets(meets, func(m meet) bool { return slices.Contains(y.timeGroups[g], m.start) })
				begun += count
			}
			sum += limits[i].deviation(begun)
		}
		return sum
	})
}

func (y *toy) addForGroup(hard bool) {
	switch y.IntN(6) {
	case 0:
		y.addSpread(hard, []int{y.anyGroup()}, y.someTimeGroups(), func() span { return y.span(0) })
	case 1, 2:
		limits := span{y.IntN(2), 1 + y.IntN(2)}
		y.addSpread(hard, []int{y.anyGroup()}, y.someTimeGroups(), func() span { return limits })
	case 3, 4:
		groups := [][]int{{y.all()}, {y.all() + 3}, {y.all() + 3, y.all() + 4}}[y.IntN(3)]
		y.addOnGroups("LinkEvents", hard, groups, "", func(s solution) (sum int) {
			for time := range y.times() {
				running := 0
				for _, meets := range s {
					count, _ := countMeets(meets, func(m meet) bool { return m.runsAt(time) })
					running += min(count, 1)
				}
				if running > 0 && running < len(s) {
					sum++
				}
			}
			return sum
		})
	default:
		y.addOrder(hard)
	}
}

func (y *toy) addOrder(hard bool) {
	first := y.IntN(y.all())
	second, separation := (first+1)%y.all(), []span{{0, 99}, {0, 0}, y.span(0)}[y.IntN(3)]
	pairs := fmt.Sprintf(`<EventPairs><EventPair><FirstEvent Reference="e%d"/><SecondEvent Reference="e%d"/>`+
		`<MinSeparation>%d</MinSeparation><MaxSeparation>%d</MaxSeparation></EventPair></EventPairs>`,
		first, second, separation.least, separation.most)
	y.add("OrderEvents", hard, pairs, "", []int{0}, func(s solution, _ int) int {
		last := s[first][len(s[first])-1]
		return separation.deviation(s[second][0].start - last.start - last.length)
	})
}

func (y *toy) addClashes(hard bool, resources []int) {
	y.add("AvoidClashes", hard, references("Resource", "r", resources...), "", resources, func(s solution, r int) (sum int) {
		for time := range y.times() {
			sum += max(y.attends(s, r, time)-1, 0)
		}
		return sum
	})
}

func (y *toy) addForResource(hard bool) {
	resources, limits, timeGroups := append(y.some(3, 1), 3+y.IntN(5)), y.span(0), y.someTimeGroups()
	points, parts := references("Resource", "r", resources...), references("TimeGroup", "d", timeGroups...)+limits.tags("")
	// overGroups sums a value of the busy places in each time group that has some.
	overGroups := func(s solution, r int, value func(busy []int) int) (sum int) {
		for _, g := range timeGroups {
			times := y.timeGroups[g]
			if busy := where(len(times), func(place int) bool { return y.attends(s, r, times[place]) > 0 }); len(busy) > 0 {
				sum += value(busy)
			}
		}
		return sum
	}
	switch y.IntN(7) {
	case 0, 1:
		away := y.some(y.times(), 1)
		y.add("AvoidUnavailableTimes", hard, points, references("Time", "t", away...), resources, func(s solution, r int) (sum int) {
			for _, time := range away {
				sum += min(y.attends(s, r, time), 1)
			}
			return sum
		})
		fallthrough // the two together are a trap
	case 2:
		y.add("LimitIdleTimes", y.IntN(4) == 0, points, parts, resources, func(s solution, r int) int {
			return limits.deviation(overGroups(s, r, func(busy []int) int { return busy[len(busy)-1] - busy[0] + 1 - len(busy) }))
		})
	case 3:
		y.add("ClusterBusyTimes", hard, points, parts, resources, func(s solution, r int) int {
			return limits.deviation(overGroups(s, r, func([]int) int { return 1 }))
		})
	case 4, 5:
		y.add("LimitBusyTimes", hard, points, parts, resources, func(s solution, r int) int {
			return overGroups(s, r, func(busy []int) int { return limits.deviation(len(busy)) })
		})
	default:
		y.addClashes(false, resources)
		y.add("LimitWorkload", y.IntN(4) == 0, points, limits.tags(""), resources, func(s solution, r int) (hours int) {
			for time := range y.times() {
				hours += y.attends(s, r, time)
			}
			return limits.deviation(hours)
		})
	}
}
