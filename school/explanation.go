package school

// An Explanation says why a school has no timetable, or why its timetable holds fewer blocks than it might.
// Each of its parts has both the data and a Message made from them.
type Explanation struct {
	// Reasons each rule out every timetable, so all of them must be lifted.
	Reasons    []Reason    `json:"reasons,omitempty"`
	Shortfalls []Shortfall `json:"shortfalls,omitempty"`
	Warnings   []Warning   `json:"warnings,omitempty"`
}

// A ReasonKind names the argument by which a reason's facts cannot hold together.
type ReasonKind string

// The kinds of reason. In all but Conflict, Need exceeds Have.
const (
	TooFewPeriods  ReasonKind = "too_few_periods"  // the lessons need Need periods, and can get Have, among Times
	TooFewSessions ReasonKind = "too_few_sessions" // they need Need sessions, and Have fit
	TooFewHours    ReasonKind = "too_few_hours"    // rules ask for Need hours, and the lessons come to Have
	FixedClash     ReasonKind = "fixed_clash"      // Need hours are fixed in Times, where there is room for Have
	Uncovered      ReasonKind = "uncovered"        // Need full weeks want a lesson in Times, and Have can get one
	Conflict       ReasonKind = "conflict"         // no count shows it, but a search rules out every placement
)

// A Reason is a set of a school's facts that cannot hold together. The days, periods and breaks, windows, tags, what
// rooms are made of, how groups are split, and that a pupil or a teacher is in one lesson at a time, go
// without saying.
type Reason struct {
	Kind  ReasonKind `json:"kind"`
	Facts []Fact     `json:"facts"`
	// Smallest reports whether it is proven that the other facts could hold without any one of them.
	Smallest bool  `json:"smallest"`
	Need     int   `json:"need,omitempty"`
	Have     int   `json:"have,omitempty"`
	Times    Times `json:"times,omitempty"`
	// Excess, if not 0, is how many hours, at least, of the overloaded group, teacher or room do not fit, once its lessons
	// that are not among Facts are counted too.
	Excess int `json:"excess,omitempty"`
	// Remedies are alternatives: each is a change that lifts this reason.
	Remedies []Remedy `json:"remedies,omitempty"`
	// Message gives the facts, the numbers and the remedies. It has several lines.
	Message Text `json:"message"`
}

// A FactKind says which of a school's statements a fact is.
type FactKind string

// The kinds of fact, with the fields of Fact that each uses.
const (
	FactLesson       FactKind = "lesson"       // Lesson has Value hours; Groups, Subjects and Teachers are its own
	FactUnavailable  FactKind = "unavailable"  // the one group, teacher, subject, Room or Lesson is unavailable in Times
	FactSchedule     FactKind = "schedule"     // the schedules of the one group, or with none the school's, lack the periods in Times
	FactFixed        FactKind = "fixed"        // Lesson is fixed in Times
	FactMaxPerDay    FactKind = "max_per_day"  // Lesson has at most Value hours a day
	FactLength       FactKind = "length"       // Lesson comes in sessions of Value periods
	FactSessions     FactKind = "sessions"     // Lesson comes in Sessions, each on a day of its own
	FactStarts       FactKind = "starts"       // Lesson's sessions begin only in Times
	FactRoomCount    FactKind = "room_count"   // there are Value rooms of the kind Room
	FactIncompatible FactKind = "incompatible" // the two Subjects never share a period
	FactRuleMin      FactKind = "rule_min"     // Rule's min, Value, holds for the one group, teacher or Lesson, or once if it has none
	FactRuleMax      FactKind = "rule_max"     // Rule's max, likewise
	FactLink         FactKind = "link"         // Link holds among those of its lessons that the reason has
)

// A Fact is one statement of a school. Lesson, Rule and Link are positions in the school's lists, from 1.
type Fact struct {
	Kind     FactKind `json:"kind"`
	Lesson   int      `json:"lesson,omitempty"`
	Rule     int      `json:"rule,omitempty"`
	Link     int      `json:"link,omitempty"`
	Groups   []string `json:"groups,omitempty"`
	Subjects []string `json:"subjects,omitempty"`
	Teachers []string `json:"teachers,omitempty"`
	Room     string   `json:"room,omitempty"`
	Value    int      `json:"value,omitempty"`
	Times    Times    `json:"times,omitempty"`
	Sessions []int    `json:"sessions,omitempty"` // the longest first
}

// A Remedy loosens one of a reason's facts.
type Remedy struct {
	Fact int `json:"fact"` // its position among the reason's facts, from 1
	// By is by how many hours, periods, rooms or units of a rule. With 0, the fact is given up.
	By int `json:"by,omitempty"`
	// Times, where it is known, says which periods to free or unfix.
	Times Times `json:"times,omitempty"`
}

// A Cause says why a lesson lost a block.
type Cause string

// The known causes.
const (
	CauseMaxPerDay Cause = "max_per_day" // it may have only one hour a day
	CauseRule      Cause = "rule"        // a rule that must hold limits its blocks
	CausePeriods   Cause = "periods"     // too few of the periods open to it lie side by side
	CauseForced    Cause = "forced"      // it must be taught in periods that split its hours
	CauseCrowded   Cause = "crowded"     // its group's, teacher's or room's week holds fewer blocks than are wanted
)

// A Shortfall is a lesson with fewer blocks than half its hours. One that lists its sessions has all that they allow.
type Shortfall struct {
	Lesson  int   `json:"lesson"` // its position among the school's lessons, from 1
	Blocks  int   `json:"blocks"`
	Wanted  int   `json:"wanted"`
	Cause   Cause `json:"cause,omitempty"` // empty where it is not known
	Message Text  `json:"message"`
}

// A WarningKind says what is suspect.
type WarningKind string

// The kinds of warning.
const (
	NoSpareHour   WarningKind = "no_spare_hour"  // a teacher or room is busy whenever it is available
	NoLesson      WarningKind = "no_lesson"      // a group, teacher, subject or room has no lesson
	NoTeacher     WarningKind = "no_teacher"     // a lesson has no teacher, in a school that has teachers
	AlikeNames    WarningKind = "alike_names"    // two subjects, or two teachers, may be one
	IdleRule      WarningKind = "idle_rule"      // a rule applies to no lesson, or has weight 0
	UnmetRule     WarningKind = "unmet_rule"     // a weighted rule is broken in every timetable
	MissingBlocks WarningKind = "missing_blocks" // a lesson could not have all its blocks even if it were alone
	LeftOut       WarningKind = "left_out"       // the result lacks part of the file that the school was imported from
)

// A Warning points to something in a school that is legal but suspect.
type Warning struct {
	Kind    WarningKind `json:"kind"`
	Name    string      `json:"name,omitempty"`   // of the group, teacher, subject or room
	Lesson  int         `json:"lesson,omitempty"` // a position among the school's lessons, from 1
	Rule    int         `json:"rule,omitempty"`   // a position among the school's rules, from 1
	Message Text        `json:"message"`
}

// A Replan lists what changed from an earlier timetable.
type Replan struct {
	// Moved counts the hours that changed their period. Hours that a lesson gained or lost are not among them.
	Moved int `json:"moved"`
	// Least reports whether it is proven that no timetable moves fewer hours.
	Least bool `json:"least"`
	// Needed is a number of hours that every timetable is proven to move, at least.
	Needed int `json:"needed"`
	// MaxMoves is the limit on moved hours, if one was set.
	MaxMoves *int `json:"max_moves,omitempty"`
	// Best reports whether it is proven that no timetable within MaxMoves, or else within Moved, scores more.
	Best bool `json:"best"`

	Moves []Move `json:"moves,omitempty"`
	// Added has the hours that lessons gained, and Dropped the earlier hours that no lesson has any more.
	Added   []Move `json:"added,omitempty"`
	Dropped []Move `json:"dropped,omitempty"`
	// Reassigned has the hours that stay in their period, in a lesson with other teachers, groups or another ID.
	Reassigned []Move `json:"reassigned,omitempty"`
	// Message sums it up. Where no timetable was found within MaxMoves, it says so, and the lists are empty.
	Message Text `json:"message"`
}

// A Move is what became of one hour. From is nil if the hour is new, and To is nil if it was dropped.
type Move struct {
	From    *Placement `json:"from,omitempty"`
	To      *Placement `json:"to,omitempty"`
	Message Text       `json:"message"`
}
