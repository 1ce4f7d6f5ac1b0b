package school

// A Status says what is known about a school's timetables.
type Status string

// The statuses. Optimal and Infeasible are claimed only with a proof.
const (
	Optimal    Status = "optimal"    // the score equals the bound
	Feasible   Status = "feasible"   // the timetable is valid, and a better one may exist
	Infeasible Status = "infeasible" // no timetable exists
	Unknown    Status = "unknown"    // none was found, and none was ruled out
	Partial    Status = "partial"    // the placements leave out some hours, and so are no timetable
)

// A Timetable places a school's hours. One made by hand needs only Placements; the rest are claims about them.
type Timetable struct {
	// Version is that of its school's file; 0 means the oldest that has all the timetable's own keys.
	Version int `json:"-"`

	Status  Status `json:"status,omitempty"`
	Blocks  *int   `json:"blocks,omitempty"`
	Penalty *int   `json:"penalty,omitempty"`
	Score   *int   `json:"score,omitempty"`
	// Bound is a proven upper limit on the score of every timetable of the school.
	Bound *int `json:"bound,omitempty"`
	// FoundBy names the method that found the placements, and ProvedBy the one that proved Bound or Infeasible.
	FoundBy  string `json:"found_by,omitempty"`
	ProvedBy string `json:"proved_by,omitempty"`

	// Penalties itemises Penalty.
	Penalties   []Penalty    `json:"penalties,omitempty"`
	Placements  []Placement  `json:"placements,omitzero"`
	Certificate *Certificate `json:"certificate,omitempty"`
	// Proof backs Bound where a Certificate cannot, or else the status Infeasible.
	Proof *Proof `json:"proof,omitempty"`

	// LeftOut, with the status Partial, says which hours have no placement.
	LeftOut *Unplaced `json:"left_out,omitempty"`

	Explanation
	// Replan compares the timetable with the earlier one that it was made from, if any.
	Replan *Replan `json:"replan,omitempty"`
}

// Names of methods, in a timetable's FoundBy and ProvedBy. An outside solver goes by its program's name.
const (
	ByRepair         = "repair"             // weighted repair search
	ByAnnealing      = "annealing"          // simulated annealing with Kempe chains
	ByBeliefs        = "belief propagation" // placing hours by each one's estimated chances
	ByGophersat      = "gophersat"          // gophersat, on the whole school
	ByNeighbourhoods = "neighbourhoods"     // gophersat, on part of a timetable
	ByReplanning     = "replanning"         // the search for the fewest moves
	ByCounting       = "counting"           // hours against periods: the simple bound, or a plain impossibility
	ByPrices         = "prices"             // prices on resources, with each lesson's best week
	ByTeacherWeeks   = "teacher-weeks"      // prices on resources, with each teacher's best week under the rules
)

// A Placement is one taught hour.
type Placement struct {
	Day      string   `json:"day"`
	Period   int      `json:"period"`
	ID       string   `json:"id,omitempty"`
	Groups   []string `json:"groups"`
	Subject  string   `json:"subject"`
	Teachers []string `json:"teachers,omitempty"`
	// Room is the one that was picked, for a lesson with a choice of Rooms.
	Room string `json:"room,omitempty"`
	// Takes has the rooms that were picked for a room that is made of others, in the order of its lists.
	Takes []string `json:"takes,omitempty"`
}

// Unplaced lists the hours that a partial timetable lacks. Its other hours keep all the school's hard constraints.
type Unplaced struct {
	Hours int `json:"hours"`
	// Needed is a number of hours that every partial timetable is proven to lack. Least reports whether that is Hours.
	Needed  int       `json:"needed"`
	Least   bool      `json:"least"`
	Lessons []Missing `json:"lessons"`
}

// Missing is the hours that one lesson lacks.
type Missing struct {
	Lesson   int      `json:"lesson"` // its position among the school's lessons, from 1
	ID       string   `json:"id,omitempty"`
	Groups   []string `json:"groups"`
	Subject  string   `json:"subject"`
	Teachers []string `json:"teachers,omitempty"`
	Hours    int      `json:"hours"`
}

// Key returns the identity of the lesson that is taught, as Lesson.Key does.
func (p Placement) Key() string { return identity(p.ID, p.Groups, p.Subject, p.Teachers) }

// At returns the placement of one of l's hours.
func (l Lesson) At(day string, period int) Placement {
	return Placement{Day: day, Period: period, ID: l.ID, Groups: l.Groups, Subject: l.Subject, Teachers: l.Teachers}
}

// A Penalty is what one weighted rule costs for one teacher, group or lesson, or else what a weighted link costs.
type Penalty struct {
	// One of Rule and Link is a position in that list of the school, from 1. A link's penalty has only an Amount besides.
	Rule    int     `json:"rule,omitempty"`
	Link    int     `json:"link,omitempty"`
	Measure Measure `json:"measure,omitempty"`
	// One of Teacher, Group and Lesson says for whom, unless the rule holds once. Lesson is a position among the school's lessons, from 1.
	Teacher string `json:"teacher,omitempty"`
	Group   string `json:"group,omitempty"`
	Lesson  int    `json:"lesson,omitempty"`
	Day     string `json:"day,omitempty"`    // empty for a rule per week
	Week    int    `json:"week,omitempty"`   // from 1, for a rule per week in a cycle of several
	Window  int    `json:"window,omitempty"` // from 1, for a rule per window
	Period  int    `json:"period,omitempty"` // with Day, for a rule per period
	Value   int    `json:"value"`            // what the measure came to
	Limit   int    `json:"limit"`            // the min or max that Value lies beyond
	Amount  int    `json:"amount"`           // the rule's weight times the distance between the two, or what that adds to its Cost in the week
}

// A Certificate proves a bound by putting a price on each resource in each period. Each lesson alone picks its
// best week, earning Scale times the block weight for a block and paying for what it uses. Those earnings plus
// every price times its resource's count, over Scale and rounded down, are at least the score of any timetable.
type Certificate struct {
	Scale    int    `json:"scale"`
	Groups   Prices `json:"groups,omitempty"`
	Teachers Prices `json:"teachers,omitempty"`
	Rooms    Prices `json:"rooms,omitempty"`
	Subjects Prices `json:"subjects,omitempty"` // only where subjects stand for teachers
	// Apart and Pools are for Proof.Blocks, and for the certificate of a school of version 2.
	Apart []ApartPrices `json:"apart,omitempty"`
	Pools []PoolPrices  `json:"pools,omitempty"`
}

// Prices holds, by a resource's name and then by a day's, one price for each period. What is missing is 0.
type Prices map[string]map[string][]int
