package school

// Limits on a school and its files. Each lies well above any real school. Input past one is refused at once, so
// that no file can exhaust time or memory before the search begins.
const (
	// MaxPeriods is the most periods in a day. The periods of a day are held in one 64-bit word.
	MaxPeriods = 60
	// MaxDays is the most days in a timetable: a cycle of twelve school weeks.
	MaxDays = 60
	// MaxLessons is the most lessons. A school of 2,000 groups has about 25,000.
	MaxLessons = 50_000
	// MaxLessonPeriods is the most lessons times periods in the week. Each such pair is a variable of the formula.
	MaxLessonPeriods = 5_000_000
	// MaxResources is the most groups, teachers, subjects and rooms, together.
	MaxResources = 100_000
	// MaxResourcePeriods is the most resources times periods in the week. The searches keep a tally for each pair.
	MaxResourcePeriods = 10_000_000
	// MaxTies is the most ties between a lesson and something that binds it: a group, a teacher, a room, a rule, a
	// link, or the teacher of an incompatible subject. A few lines with "*" can ask for very many.
	MaxTies = 2_000_000
	// MaxTiePeriods is the most ties times periods in the week. Each such pair is a literal of the formula, or more.
	MaxTiePeriods = 100_000_000

	// MaxWeeks is the most weeks in a cycle.
	MaxWeeks = 12
	// MaxSplits is the most splits of one group, and MaxParts the most parts in one split. The parts count among
	// MaxResources, and so does each combination of them, or each two of different splits if that is fewer.
	MaxSplits = 20
	MaxParts  = 100
	// MaxLessonRooms is the most rooms that a lesson may choose from, and the most that it may need besides. It
	// also limits the lists that a room takes from, and the rooms in each.
	MaxLessonRooms = 1000
	// MaxSessions is the most sessions that a lesson lists, since each needs a day.
	MaxSessions = MaxDays
	// MaxSessionSets is the most ways to pick some of a lesson's sessions: 2+2+1 has 3 × 2. To find the lesson's best
	// week takes a state for each, and each counts as a tie.
	MaxSessionSets = 1024
	// MaxSchedules is the most schedules.
	MaxSchedules = 100
	// MaxScheduleWork is the most groups times days times the schedules and the groups that those name: what it
	// takes to call ScheduleOf for each group and day.
	MaxScheduleWork = 200_000_000
	// MaxWindows is the most windows, under all names together.
	MaxWindows = 100_000
	// MaxTags is the most tags of one lesson.
	MaxTags = 1000
	// MaxSessionPairs is the most pairs of sessions that the links with a pairwise kind or key of version 2 relate.
	MaxSessionPairs = 20_000_000
	// MaxScoreRange is the most that the blocks and the weighted rules and links could come to, together.
	MaxScoreRange = 1_000_000_000_000_000_000

	// MaxWeight is the greatest weight of a block, a rule or a link. With MaxHours and MaxTies it keeps scores in 63 bits.
	MaxWeight = 1_000_000
	// MaxLargeWeight takes its place in version 2, where one aim may have to outweigh all of another.
	MaxLargeWeight = 1_000_000_000
	// MaxHours is the greatest value of a lesson's hours and of a rule's min. No week has so many periods.
	MaxHours = 10_000
	// MaxCount is the greatest value of a room's count and of any upper limit: it leaves room to write "no limit".
	MaxCount = 1_000_000_000
	// MaxNameLength is the most characters in a name. Names are repeated in every placement and many messages.
	MaxNameLength = 1000

	// MaxFileSize is the most bytes in a JSON file. The timetable of 2,000 groups takes about 12 MB.
	MaxFileSize = 64 << 20
	// MaxNesting is the most levels of lists and objects in a JSON file. The formats use fewer than ten.
	MaxNesting = 32
	// MaxListLength is the most items in one list of a JSON file, and MaxValues the most values in all of it. A
	// value may take many times more memory than text, so MaxFileSize alone would not do.
	MaxListLength = 500_000
	MaxValues     = 6_000_000
	// MaxErrors is the most faults reported of one input. Past it, the input is hardly what it was taken for.
	MaxErrors = 1000
)
