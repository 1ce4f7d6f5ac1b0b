package xhstt

import (
	"slices"
	"strings"

	"horario/internal/format/xmltree"
	"horario/school"
)

// A week has a bit for each period of each day.
type week []uint64

func (w week) add(other week) {
	for day, periods := range other {
		w[day] |= periods
	}
}

func (in *instance) weekOf(slots []*slot) week {
	w := make(week, len(in.days))
	for _, s := range slots {
		w[s.day] |= 1 << s.period
	}
	return w
}

// fitting returns the periods of a day from which a length still fits in it.
func (d *day) fitting(length int) uint64 { return 1<<max(len(d.slots)-length+1, 0) - 1 }

// A span is a least and a most.
type span struct{ least, most int }

func (s span) deviation(value int) int { return max(s.least-value, 0) + max(value-s.most, 0) }

func (s span) holds(inner span) bool { return s.least <= inner.least && inner.most <= s.most }

// A constraint is one of the file's, with its references looked up. Each kind uses only some of the fields.
type constraint struct {
	*xmltree.Element
	hard   bool
	weight int
	// plain is false if the constraint has a part that we do not know, or a cost that is not linear.
	plain bool

	events    []*event
	groups    [][]*event
	resources []*resource

	times     week
	everyDay  bool // its time groups are just the days, with the same limits
	limits    span
	durations span
	duration  int // 0 if it is not given
}

// partsOf returns the children that a kind of constraint may have besides the common ones.
func partsOf(kind string) []string {
	switch kind {
	case "SplitEventsConstraint":
		return []string{"MinimumDuration", "MaximumDuration", "MinimumAmount", "MaximumAmount"}
	case "DistributeSplitEventsConstraint":
		return []string{"Duration", "Minimum", "Maximum"}
	case "PreferTimesConstraint":
		return []string{"TimeGroups", "Times", "Duration"}
	case "AvoidUnavailableTimesConstraint":
		return []string{"TimeGroups", "Times"}
	case "SpreadEventsConstraint":
		return []string{"TimeGroups"}
	case "LimitIdleTimesConstraint", "ClusterBusyTimesConstraint", "LimitBusyTimesConstraint":
		return []string{"TimeGroups", "Minimum", "Maximum"}
	case "AssignResourceConstraint", "PreferResourcesConstraint", "AvoidSplitAssignmentsConstraint":
		return []string{"Role", "Resources", "ResourceGroups"}
	}
	return nil
}

// pointsOf returns the lists that a kind of constraint may have in its AppliesTo.
func pointsOf(kind string) []string {
	switch strings.TrimSuffix(kind, "Constraint") {
	case "AvoidClashes", "AvoidUnavailableTimes", "LimitIdleTimes", "ClusterBusyTimes", "LimitBusyTimes":
		return []string{"Resources", "ResourceGroups"}
	case "SpreadEvents", "LinkEvents":
		return []string{"EventGroups"}
	}
	return []string{"Events", "EventGroups"}
}

func hasOnly(element *xmltree.Element, names []string) bool {
	return !slices.ContainsFunc(element.All("*"), func(e *xmltree.Element) bool { return !slices.Contains(names, e.Name) })
}

func (in *instance) readConstraint(element *xmltree.Element) *constraint {
	required := strings.ToLower(element.Child("Required").Text())
	if required != "true" && required != "false" {
		in.fail(element, "<Required> must be true or false", "<Required> debe ser true o false")
	}
	c := &constraint{Element: element, hard: required == "true", weight: in.number(element, "Weight", 0)}
	if !c.hard && c.weight > school.MaxWeight {
		in.fail(element, "the weight is above the limit of %d", "el peso supera el límite de %d", school.MaxWeight)
	}
	parts, points := partsOf(c.Name), element.Child("AppliesTo")
	// "Sum" is the linear cost function of the format's earlier versions.
	linear := slices.Contains([]string{"Linear", "Sum"}, element.Child("CostFunction").Text())
	c.plain = (c.hard || linear) && points != nil && hasOnly(points, pointsOf(c.Name)) &&
		hasOnly(element, append(parts, "Name", "Required", "Weight", "CostFunction", "AppliesTo"))
	if c.plain {
		in.readPoints(c, points)
		in.readLimits(c, parts)
	}
	return c
}

func (in *instance) readPoints(c *constraint, points *xmltree.Element) {
	r := &in.reader
	groups := points.All("EventGroups", "*")
	c.resources = in.resources.union(r, points.All("Resources", "*"), points.All("ResourceGroups", "*"))
	if len(pointsOf(c.Name)) > 1 {
		c.events = in.events.union(r, points.All("Events", "*"), groups)
		return
	}
	seen := map[string]bool{}
	for _, reference := range groups {
		if id := reference.Attribute("Reference"); !seen[id] {
			seen[id], c.groups = true, append(c.groups, in.events.members(r, reference))
		}
	}
}

func (in *instance) readLimits(c *constraint, parts []string) {
	read := func(e *xmltree.Element, suffix string) span {
		limits := span{in.number(e, "Minimum"+suffix, 0), in.number(e, "Maximum"+suffix, 0)}
		c.plain = c.plain && limits.least <= min(limits.most, school.MaxHours)
		return limits
	}
	if c.Child("Duration") != nil || c.Name == "DistributeSplitEventsConstraint" {
		c.duration = in.number(c.Element, "Duration", 1)
	}
	if slices.Contains(parts, "Minimum") {
		c.limits = read(c.Element, "")
	}
	if slices.Contains(parts, "MinimumAmount") {
		c.durations, c.limits = read(c.Element, "Duration"), read(c.Element, "Amount")
	}
	groups := c.All("TimeGroups", "*")
	if slices.Contains(parts, "Times") {
		c.times = in.weekOf(in.times.union(&in.reader, c.All("Times", "*"), groups))
		return
	}
	c.everyDay = len(groups) == len(in.days)
	covered := make([]bool, len(in.days))
	for i, reference := range groups {
		slots := in.times.members(&in.reader, reference)
		if len(slots) > 0 && !covered[slots[0].day] && slices.Equal(slots, in.days[slots[0].day].slots) {
			covered[slots[0].day] = true
		}
		if c.Name == "SpreadEventsConstraint" {
			limits := read(reference, "")
			c.everyDay, c.limits = c.everyDay && (i == 0 || limits == c.limits), limits
		}
		c.plain = c.plain && len(reference.Attributes) == 1
	}
	c.everyDay = c.everyDay && !slices.Contains(covered, false)
}
