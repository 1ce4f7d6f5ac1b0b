package report

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// revisionEpoch is when revision 0 would have been written. A revision is the seconds since then, so a later calendar
// outranks an earlier one with no record of it. The 31 bits of an INTEGER (3.3.8) last until 2093.
var revisionEpoch = time.Date(2025, time.January, 1, 0, 0, 0, 0, time.UTC)

// An earlierEvent is one of the calendar that is being replaced. Its texts are still escaped.
type earlierEvent struct {
	uid, summary string
	revision     int64
}

func earlierEvents(calendar string) (events []earlierEvent) {
	var event earlierEvent
	for line := range strings.Lines(strings.ReplaceAll(strings.ReplaceAll(calendar, "\r", ""), "\n ", "")) {
		switch name, value, _ := strings.Cut(strings.ToValidUTF8(strings.TrimSpace(line), ""), ":"); name {
		case "UID":
			event.uid = value
		case "SUMMARY":
			event.summary = value
		case "SEQUENCE":
			event.revision, _ = strconv.ParseInt(value, 10, 32)
		case "END":
			if value == "VEVENT" && strings.HasSuffix(event.uid, uidSuffix) {
				events = append(events, event)
			}
			event = earlierEvent{}
		}
	}
	return events
}

// nextRevision returns the SEQUENCE of a calendar's events (3.8.7.4). A program takes an event in place of one with
// the same UID only if this is higher.
func nextRevision(now time.Time, earlier []earlierEvent) int64 {
	revision := max(now.Unix()-revisionEpoch.Unix(), 0)
	for _, event := range earlier {
		revision = max(revision, event.revision+1)
	}
	return min(revision, math.MaxInt32)
}

// beginEvent writes which event follows, and which revision of it.
func (c *calendar) beginEvent(uid string) {
	c.property("BEGIN", "VEVENT")
	c.property("UID", uid)
	c.property("SEQUENCE", strconv.FormatInt(c.revision, 10))
	c.property("DTSTAMP", c.stamp)
	c.property("LAST-MODIFIED", c.stamp)
}

// cancelOthers withdraws the earlier events that have no successor, as when two single hours have become a block:
// importing never removes an event. An earlier calendar that shares no event is someone else's, or another term's.
func (c *calendar) cancelOthers(written map[string]bool) {
	if !slices.ContainsFunc(c.earlier, func(event earlierEvent) bool { return written[event.uid] }) {
		return
	}
	for _, event := range c.earlier {
		if !written[event.uid] {
			c.beginEvent(event.uid)
			c.timeProperty("DTSTART", c.first, 0)
			c.property("SUMMARY", event.summary)
			c.property("STATUS", "CANCELLED")
			c.property("END", "VEVENT")
		}
	}
}
