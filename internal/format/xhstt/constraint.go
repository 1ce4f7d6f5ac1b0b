package xhstt

import (
	"slices"
	"strings"

	"horario/internal/format/xmltree"
	"horario/school"
)

// A span is a least and a most.
type span struct{ least, most int }

func (s span) deviation(value int) int { return max(s.least-value, 0) + max(value-s.most, 0) }

func (s span) holds(inner span) bool { return s.least <= inner.least && inner.most <= s.most }

// worst returns the greatest deviation of any of some values.
func (s span) worst(values span) int { return max(s.deviation(values.least), s.deviation(values.most)) }

// A costFunction turns a deviation into a cost, before the weight.
type costFunction int

const (
	unknownFunction costFunction = iota
	linear
	quadratic
	step
)

// costFunctions has the names of the format's earlier versions too.
var costFunctions = map[string]costFunction{
	"Linear": linear, "Sum": linear, "Quadratic": quadratic, "SquareSum": quadratic, "Step": step, "StepSum": step,
}

func (f costFunction) of(deviation int) int64 {
	amount := int64(min(deviation, maxCost))
	switch f {
	case quadratic:
		return min(amount*amount, maxCost)
	case step:
		return min(amount, 1)
	}
	return amount
}

// A window is one of a constraint's time groups. Only SpreadEvents gives each its own limits.
type window struct {
	slots  []*slot
	limits span
}

// A pair is two events, with the times that may lie between them.
type pair struct {
	first, second *event
	separation    span
}

// A constraint is one of the file's, with its references looked up. Each kind uses only some of the fields.
type constraint struct {
	*xmltree.Element
	hard     bool
	weight   int
	function costFunction
	// known is false if the constraint has a part that we do not know. Then nothing below is read.
	known bool
	// plain is set if it is known, and has limits that a rule can have.
	plain bool
	// leftOut is set if the school lacks it, in whole or in part.
	leftOut bool

	events    []*event
	groups    [][]*event
	groupIDs  []string
	pairs     []pair
	resources []*resource

	times     week
	windows   []window
	frames    []*frame // the windows that have times
	unmet     int      // the minimums of those that have none
	limits    span
	durations span
	duration  int // 0 if it is not given
	role      string
	preferred []*resource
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
	case "LimitWorkloadConstraint":
		return []string{"Minimum", "Maximum"}
	case "AssignResourceConstraint", "PreferResourcesConstraint", "AvoidSplitAssignmentsConstraint":
		return []string{"Role", "Resources", "ResourceGroups"}
	}
	return nil
}

// pointsOf returns the lists that a kind of constraint may have in its AppliesTo.
func pointsOf(kind string) []string {
	switch strings.TrimSuffix(kind, "Constraint") {
	case "AvoidClashes", "AvoidUnavailableTimes", "LimitIdleTimes", "ClusterBusyTimes", "LimitBusyTimes", "LimitWorkload":
		return []string{"Resources", "ResourceGroups"}
	case "SpreadEvents", "LinkEvents", "AvoidSplitAssignments":
		return []string{"EventGroups"}
	case "OrderEvents":
		return []string{"EventPairs"}
	}
	return []string{"Events", "EventGroups"}
}

// onGroups reports whether the constraint speaks of each group's events together.
func (c *constraint) onGroups() bool { return pointsOf(c.Name)[0] == "EventGroups" }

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
	c.function = costFunctions[element.Child("CostFunction").Text()]
	c.known = (c.hard || c.function != unknownFunction) && points != nil && hasOnly(points, pointsOf(c.Name)) &&
		hasOnly(element, append(parts, "Name", "Required", "Weight", "CostFunction", "AppliesTo"))
	if c.known {
		c.plain = true
		in.readPoints(c, points)
		in.readLimits(c, parts)
	}
	return c
}

// readPoints lists what a constraint applies to. What it reaches twice costs twice, as it does in HSEval. That makes no
// difference to a hard constraint, which therefore lists it once.
func (in *instance) readPoints(c *constraint, points *xmltree.Element) {
	r := &in.reader
	groups := points.All("EventGroups", "*")
	c.resources = in.resources.reached(r, points.All("Resources", "*"), points.All("ResourceGroups", "*"))
	c.events = in.events.reached(r, points.All("Events", "*"), groups)
	if c.hard {
		c.resources, c.events = unique(c.resources), unique(c.events)
	}
	seen := map[string]bool{}
	for _, reference := range groups {
		if id := reference.Attribute("Reference"); !c.hard || !seen[id] {
			if g := in.events.groups.byID[id]; g != nil {
				seen[id], c.groups, c.groupIDs = true, append(c.groups, g.members), append(c.groupIDs, id)
			}
		}
	}
	for _, given := range points.All("EventPairs", "*") {
		first, second := given.Child("FirstEvent"), given.Child("SecondEvent")
		if first == nil || second == nil {
			in.fail(given, "<%.60s> needs a <FirstEvent> and a <SecondEvent>", "<%.60s> necesita un <FirstEvent> y un <SecondEvent>", given.Name)
			continue
		}
		separation := span{in.numberOr(given, "MinSeparation", 0), in.numberOr(given, "MaxSeparation", unlimited)}
		c.pairs = append(c.pairs, pair{in.events.find(r, first), in.events.find(r, second), separation})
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
	c.role = c.Child("Role").Text()
	c.preferred = in.resources.union(&in.reader, c.All("Resources", "*"), c.All("ResourceGroups", "*"))
	groups := c.All("TimeGroups", "*")
	if slices.Contains(parts, "Times") {
		c.times = in.weekOf(in.times.union(&in.reader, c.All("Times", "*"), groups))
		return
	}
	for _, reference := range groups {
		limits := c.limits
		if c.Name == "SpreadEventsConstraint" {
			limits = read(reference, "")
		}
		c.windows = append(c.windows, window{in.times.members(&in.reader, reference), limits})
		// An attribute such as Polarity, from the format's extension for nurse rostering, changes the meaning.
		if len(reference.Attributes) > 1 {
			c.known, c.plain = false, false
		}
	}
}
