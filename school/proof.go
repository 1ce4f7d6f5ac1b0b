package school

// A Proof backs a claim that a Certificate cannot. It has just one of its parts. Lessons, rules and links go by their
// positions in the school's lists, from 1. docs/proofs.md says how each part is checked.
type Proof struct {
	// Blocks is a certificate whose bound is rounded down further, to a whole number of blocks.
	Blocks *Certificate `json:"blocks,omitempty"`
	// Weeks proves a bound with the rules taken into account.
	Weeks *WeeksProof `json:"weeks,omitempty"`
	// Refutation proves that there is no timetable.
	Refutation *Refutation `json:"refutation,omitempty"`
}

// PeriodPrices put a price on the use of resources in each period.
type PeriodPrices struct {
	Groups   Prices        `json:"groups,omitempty"`
	Teachers Prices        `json:"teachers,omitempty"`
	Rooms    Prices        `json:"rooms,omitempty"`
	Subjects Prices        `json:"subjects,omitempty"` // only where subjects stand for teachers
	Apart    []ApartPrices `json:"apart,omitempty"`
	Pools    []PoolPrices  `json:"pools,omitempty"`
}

// PoolPrices are paid for each room that a lesson is sure to take from among some rooms: once if all its Rooms are
// among them, and once for its Room and each of its AlsoRooms that is. The pool's count in a period is that of its
// rooms that are available then.
type PoolPrices struct {
	Rooms  []string         `json:"rooms"`
	Prices map[string][]int `json:"prices"` // by day, and then by period
}

// ApartPrices are paid by lessons of which no two can meet, because of a link, incompatible subjects or shared pupils.
type ApartPrices struct {
	Lessons []int            `json:"lessons"`
	Prices  map[string][]int `json:"prices"` // by day, and then by period
}

// A WeeksProof lets each lesson, and each of some resources, pick its best week alone, under the rules that the proof
// lists for it. To leave a rule out only weakens the bound, so a proof need not know every kind of rule.
type WeeksProof struct {
	Scale int `json:"scale"` // what one point of the score is worth, in the unit of the prices
	PeriodPrices
	Resources []ResourceWeek `json:"resources,omitempty"`
	// Lessons need list only those that have rules or prices.
	Lessons []LessonWeek `json:"lessons,omitempty"`
}

// A ResourceWeek names, in one of its first four fields, a resource that serves one lesson at a time and picks its own
// week. It earns its prices in the periods in which it is busy, so those may be negative.
type ResourceWeek struct {
	Group   string `json:"group,omitempty"`
	Teacher string `json:"teacher,omitempty"`
	Room    string `json:"room,omitempty"`
	Subject string `json:"subject,omitempty"`
	Rules   []int  `json:"rules,omitempty"`
	// Packed lists the days on which it also picks the periods of each of its lessons.
	Packed []string `json:"packed,omitempty"`
}

// A LessonWeek has the rules under which a lesson picks its week, and prices for the days on which a resource packs it.
type LessonWeek struct {
	Lesson int                   `json:"lesson"`
	Rules  []int                 `json:"rules,omitempty"`
	Days   map[string][]DayPrice `json:"days,omitempty"`
}

// A DayPrice is what a resource pays a lesson for a day with these measures. Those that the lesson's rules do not
// limit per week are 0.
type DayPrice struct {
	Hours     int `json:"hours"`
	Gaps      int `json:"gaps,omitempty"`
	LateStart int `json:"late_start,omitempty"`
	Runs      int `json:"runs,omitempty"`
	Blocks    int `json:"blocks,omitempty"`
	Price     int `json:"price"`
}

// A Refutation shows, in just one of these ways, that a school has no timetable.
type Refutation struct {
	// Prices are such that the lessons, each in its cheapest week, pay more than all the periods are worth.
	Prices *PeriodPrices `json:"prices,omitempty"`
	// Lesson has no week, even alone.
	Lesson int `json:"lesson,omitempty"`
	// Teacher or Group has hours that its hard rules do not allow.
	Teacher string `json:"teacher,omitempty"`
	Group   string `json:"group,omitempty"`
	// Link keeps more sessions days apart than there are days for.
	Link int `json:"link,omitempty"`
	// Rule, beside Lesson, Teacher or Group, is a hard rule that alone leaves that one's hours no room, or asks for more
	// than fit.
	Rule int `json:"rule,omitempty"`
}
