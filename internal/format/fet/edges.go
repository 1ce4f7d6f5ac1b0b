package fet

import (
	"math/bits"

	"horario/internal/model"
	"horario/school"
)

// The constraints here speak of parts of the day. They are kept in the cases where they only close some hours.

// An ending asks that some activities be the last of their students' day.
type ending struct {
	kind       school.Text
	activities []*activity
}

func (d *data) applyEdge(c constraint) bool {
	if d.halfDays {
		return false
	}
	switch whom, rest := splitKind(c.kind); {
	case c.kind == "ActivityEndsStudentsDay" || c.kind == "ActivitiesEndStudentsDay":
		d.endings = append(d.endings, ending{c.label(), d.activitiesUnder(c)})
		return true
	case whom != "" && rest == "IntervalMaxDaysPerWeek":
		return d.applyInterval(c)
	}
	return false
}

// applyInterval keeps a limit on the days with activities in some hours, if it allows no day or all, or if the hours
// are the whole day. An interval stops before its end hour, or at the end of the day if that is blank.
func (d *data) applyInterval(c constraint) bool {
	attendees := d.attendeesUnder(c)
	most := d.number(c.child("Max_Days_Per_Week"))
	start, _ := d.find(&d.hours, c.child("Interval_Start_Hour"))
	end := len(d.hours.names)
	if hour := c.child("Interval_End_Hour"); hour.text != "" {
		end, _ = d.find(&d.hours, hour)
	}
	switch {
	case most >= len(d.days.names) || end <= start:
	case end-start == len(d.hours.names):
		d.impose(limit{measure: school.Days, per: school.PerWeek, value: most}, attendees)
	case most == 0:
		interval := make(slots, len(d.days.names))
		for day := range interval {
			interval[day] = model.Span(start, end-start)
		}
		for _, one := range attendees {
			if d.afford(len(one.activities) * len(interval)) {
				for _, a := range pick(d.activities, one.activities) {
					a.closed = a.closed.with(interval)
				}
			}
		}
	default:
		return false
	}
	return true
}

// settleEndings keeps those whose students have no free hour in the week. Their day ends with its last open hour.
func (d *data) settleEndings() {
	for _, e := range d.endings {
		if !d.allFull(e.activities) {
			d.unsupported.add(school.Textf("%s, for students with free hours", "%s, para alumnos con horas libres", e.kind))
			continue
		}
		for _, a := range e.activities {
			for _, subgroup := range pick(d.subgroups, a.subgroups) {
				last := d.openHours(subgroup)
				for day, open := range last {
					last[day] = 0
					if start := bits.Len64(uint64(open)) - a.duration; start >= 0 {
						last[day] = model.Bit(start)
					}
				}
				a.noStart = a.noStart.with(d.allBut(last))
			}
		}
	}
}

func (d *data) allFull(activities []*activity) bool {
	for _, a := range activities {
		for _, subgroup := range pick(d.subgroups, a.subgroups) {
			if !d.afford(len(subgroup.activities)+len(d.days.names)) ||
				totalHours(pick(d.activities, subgroup.activities)) < d.openHours(subgroup).count() {
				return false
			}
		}
	}
	return true
}

func (d *data) openHours(one *attendee) slots { return d.allBut(one.closed.with(d.breaks)) }
