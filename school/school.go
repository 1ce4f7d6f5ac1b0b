package school

import (
	"slices"
	"strconv"
)

// The versions of the school and timetable files. A file is written in the oldest that has all its keys.
const (
	Version       = 1 // the first
	LatestVersion = 2
)

// Defaults for what a school leaves unsaid.
const (
	DefaultMaxPerDay   = 2
	DefaultBlockWeight = 1
)

// Everyone stands for all names of a kind, as the only name in one of a rule's lists.
const Everyone = "*"

// A School is a week, those who share it, and the lessons to place in it. Periods count from 1.
type School struct {
	Name    string   `json:"name,omitempty"`
	Days    []string `json:"days"`
	Periods int      `json:"periods"`
	// BreaksAfter lists the periods that a break follows. A break ends a run.
	BreaksAfter []int `json:"breaks_after,omitempty"`
	// Bells has each period's start and end, as in "07:00-07:50", for reports and calendars.
	Bells []string `json:"bells,omitempty"`
	// Schedules give some groups or days other periods, breaks or bells. Of two that set the same, the later holds.
	Schedules []Schedule `json:"schedules,omitempty"`
	// Weeks is the length of the cycle, whose weeks share Days equally and in order; 0 means 1. A lesson's hours are
	// those of the whole cycle, and a rule per week holds for each week.
	Weeks int `json:"weeks,omitempty"`
	// Windows are other ways to divide the week than into days, for the rules and links that name one.
	Windows []Windows `json:"windows,omitempty"`
	// MaxPerDay is the most hours of one lesson on one day; 0 means DefaultMaxPerDay.
	MaxPerDay int `json:"max_per_day,omitempty"`
	// BlockWeight is what a block adds to the score; nil means DefaultBlockWeight.
	BlockWeight *int `json:"block_weight,omitempty"`

	Groups []Resource `json:"groups"`
	// Teachers is nil, as opposed to empty, in a school where each subject stands for its teacher.
	Teachers []Resource `json:"teachers,omitzero"`
	// Subjects need list only those that are sometimes unavailable.
	Subjects []Resource `json:"subjects,omitempty"`
	Rooms    []Room     `json:"rooms,omitempty"`

	Lessons []Lesson `json:"lessons"`
	// Incompatible lists pairs of subjects whose lessons never share a period. It is not transitive.
	Incompatible [][2]string `json:"incompatible,omitempty"`
	Rules        []Rule      `json:"rules,omitempty"`
	Links        []Link      `json:"links,omitempty"`
}

// Times is a set of periods, by the name of their day.
type Times map[string][]int

// Windows are stretches of time that a rule or a link takes in place of the days: half-days, say, or terms.
// Each may have periods of several days, and those of a rule may overlap.
type Windows struct {
	Name  string  `json:"name"`
	Times []Times `json:"times"`
}

// A Resource is a group, a teacher or a subject.
type Resource struct {
	Name        string `json:"name"`
	Unavailable Times  `json:"unavailable,omitempty"`
	// Splits, on a group alone, lists ways to divide it into named parts, which stand wherever a group's name can.
	// Different parts of one split may be taught at once. Any other two of the group and its parts share pupils.
	Splits [][]string `json:"splits,omitempty"`
}

// A Room is a kind of room, of which the school has Count; 0 means one.
type Room struct {
	Name        string `json:"name"`
	Count       int    `json:"count,omitempty"`
	Unavailable Times  `json:"unavailable,omitempty"`
	// Building is any name, for the rules that count changes of building.
	Building string `json:"building,omitempty"`
	// Takes makes it a room made of others: a lesson that is in it takes up one room of each list too, all different.
	// Those have no Takes of their own.
	Takes [][]string `json:"takes,omitempty"`
}

// A Lesson is a subject taught to some groups by some teachers, who are all busy in each of its hours.
type Lesson struct {
	// ID is optional, and unique where given. Links name a lesson by it, and it tells apart lessons that agree in
	// groups, subject and teachers. Only a lesson with an ID, such as a staff meeting, may have no group.
	ID       string   `json:"id,omitempty"`
	Groups   []string `json:"groups"`
	Subject  string   `json:"subject"`
	Teachers []string `json:"teachers,omitempty"`
	Hours    int      `json:"hours"`
	Room     string   `json:"room,omitempty"`
	// Rooms, in place of Room, offers a choice: each run of the lesson is in one of them.
	Rooms []string `json:"rooms,omitempty"`
	// RoomOptional, with Rooms, lets it go without any.
	RoomOptional bool `json:"room_optional,omitempty"`
	// RoomPerSession has rooms picked for each session, and not for each run.
	RoomPerSession bool `json:"room_per_session,omitempty"`
	// AlsoRooms are needed in each of its hours too, besides Room or one of Rooms.
	AlsoRooms []string `json:"also_rooms,omitempty"`
	// MaxPerDay overrides the school's, unless it is 0.
	MaxPerDay int `json:"max_per_day,omitempty"`
	// Fixed lists periods in which the lesson is taught. Its other hours are free.
	Fixed Times `json:"fixed,omitempty"`
	// Unavailable lists periods closed to this lesson alone.
	Unavailable Times `json:"unavailable,omitempty"`
	// Length makes the hours come in sessions of that many consecutive periods; 0 means 1. It divides Hours.
	// Sessions may follow one another, so every run of the lesson is a whole number of them.
	Length int `json:"length,omitempty"`
	// Sessions, in place of Length, has the lengths of the lesson's runs. Each is on a day of its own, and they sum to Hours.
	Sessions []int `json:"sessions,omitempty"`
	// MaxLength, in place of Length and Sessions, cuts each run from its start into sessions of that many periods, of
	// which the last may be shorter. It only bears on what counts sessions.
	MaxLength int `json:"max_length,omitempty"`
	// Starts, unless it is nil, lists the only periods in which a session may begin.
	Starts Times `json:"starts,omitzero"`
	// Tags are any names, by which rules pick lessons.
	Tags []string `json:"tags,omitempty"`
}

// Key returns the lesson's identity: equal for the same ID, groups, subject and teachers, in any order.
func (l Lesson) Key() string { return identity(l.ID, l.Groups, l.Subject, l.Teachers) }

// SessionLength returns the periods in one of the lesson's sessions, unless it lists its Sessions.
func (l Lesson) SessionLength() int { return max(l.Length, 1) }

// SubjectsAreTeachers reports whether each subject stands for its teacher, and so is taught once at a time.
func (s *School) SubjectsAreTeachers() bool { return s.Teachers == nil }

// DailyCap returns the most hours of l on one day: its own limit, or else the school's. A session always fits
// under the school's limit, which therefore rises to l's longest session.
func (s *School) DailyCap(l Lesson) int {
	if l.MaxPerDay > 0 {
		return l.MaxPerDay
	}
	most := max(s.MaxPerDay, l.Length)
	if s.MaxPerDay <= 0 {
		most = max(DefaultMaxPerDay, l.Length)
	}
	for _, length := range l.Sessions {
		most = max(most, length)
	}
	return most
}

// Parts returns, by the name of each part of a split group, the name of that group.
func (s *School) Parts() map[string]string {
	parts := map[string]string{}
	for _, group := range s.Groups {
		for _, part := range slices.Concat(group.Splits...) {
			parts[part] = group.Name
		}
	}
	return parts
}

// BlockValue returns what one block adds to the score.
func (s *School) BlockValue() int {
	if s.BlockWeight == nil {
		return DefaultBlockWeight
	}
	return *s.BlockWeight
}

// identity joins names with their lengths, so that no name can pass for two.
func identity(id string, groups []string, subject string, teachers []string) string {
	key := make([]byte, 0, 128) // on the stack, as every placement needs its key
	for _, names := range [][]string{{id, subject}, sorted(groups), sorted(teachers)} {
		for _, name := range names {
			key = strconv.AppendInt(key, int64(len(name)), 10)
			key = append(append(key, ':'), name...)
		}
		key = append(key, '|')
	}
	return string(key)
}

func sorted(names []string) []string {
	if slices.IsSorted(names) {
		return names
	}
	names = slices.Clone(names)
	slices.Sort(names)
	return names
}
