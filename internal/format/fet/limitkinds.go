package fet

import (
	"slices"
	"strings"

	"horario/internal/model"
	"horario/school"
)

// A reach says which stretches of the week a kind measures.
type reach uint8

const (
	overDays     reach = iota // FET's, which may be half-days
	overRealDays              // the same as overDays, but in Mornings-Afternoons
	overMornings
	overAfternoons
	overTerms
	overSelection // the constraint's own hours
)

// A limitKind is a kind of constraint that limits a measure. Its name comes after whom it is on, and field is the element
// that has the value. More follows from the name: it is a min if it says Min, looks only at some hours if it says
// Interval, and only at activities with some tags if it says Tag.
type limitKind struct {
	who     int
	field   string
	measure school.Measure
	over    reach
	per     school.Span // PerWindow stands for each stretch by itself
}

const (
	each = school.PerWindow
	sum  = school.PerWeek
)

var limitKinds = map[string]limitKind{
	"MaxHoursDaily":                    {people, "Maximum_Hours_Daily", school.Hours, overDays, each},
	"MaxHoursDailyHalfDays":            {people, "Maximum_Hours_Daily", school.Hours, overDays, each},
	"MaxHoursDailyRealDays":            {people, "Maximum_Hours_Daily", school.Hours, overRealDays, each},
	"MaxHoursDailyInInterval":          {people, "Maximum_Hours_Daily", school.Hours, overDays, each},
	"ActivityTagMaxHoursDaily":         {people, "Maximum_Hours_Daily", school.Hours, overDays, each},
	"ActivityTagMaxHoursDailyRealDays": {people, "Maximum_Hours_Daily", school.Hours, overRealDays, each},
	"MaxHoursPerAllAfternoons":         {people, "Maximum_Hours_Per_All_Afternoons", school.Hours, overAfternoons, sum},
	"MaxHoursPerTerm":                  {people, "Max_Hours_Per_Term", school.Hours, overTerms, each},
	"MinHoursDaily":                    {people, "Minimum_Hours_Daily", school.Hours, overDays, each},
	"MinHoursDailyRealDays":            {people, "Minimum_Hours_Daily", school.Hours, overRealDays, each},
	"ActivityTagMinHoursDaily":         {people, "Minimum_Hours_Daily", school.Hours, overDays, each},
	"MinHoursPerMorning":               {people, "Minimum_Hours_Per_Morning", school.Hours, overMornings, each},
	"MinHoursPerAfternoon":             {people, "Minimum_Hours_Per_Afternoon", school.Hours, overAfternoons, each},

	"MaxHoursContinuously":            {people, "Maximum_Hours_Continuously", school.LongestRun, overDays, each},
	"ActivityTagMaxHoursContinuously": {people, "Maximum_Hours_Continuously", school.LongestRun, overDays, each},
	"MaxSpanPerDay":                   {people, "Max_Span", school.DaySpan, overDays, each},
	"MaxSpanPerRealDay":               {people, "Max_Span", school.DaySpan, overRealDays, each},

	"MaxDaysPerWeek":                  {people, "Max_Days_Per_Week", school.Days, overDays, sum},
	"MinDaysPerWeek":                  {people, "Minimum_Days_Per_Week", school.Days, overDays, sum},
	"MaxRealDaysPerWeek":              {people, "Max_Days_Per_Week", school.Days, overRealDays, sum},
	"MinRealDaysPerWeek":              {people, "Minimum_Days_Per_Week", school.Days, overRealDays, sum},
	"MaxMorningsPerWeek":              {people, "Max_Mornings_Per_Week", school.Days, overMornings, sum},
	"MinMorningsPerWeek":              {people, "Minimum_Mornings_Per_Week Min_Mornings_Per_Week", school.Days, overMornings, sum},
	"MaxAfternoonsPerWeek":            {people, "Max_Afternoons_Per_Week", school.Days, overAfternoons, sum},
	"MinAfternoonsPerWeek":            {people, "Minimum_Afternoons_Per_Week Min_Afternoons_Per_Week", school.Days, overAfternoons, sum},
	"IntervalMaxDaysPerWeek":          {people, "Max_Days_Per_Week", school.Days, overDays, sum},
	"MorningIntervalMaxDaysPerWeek":   {people, "Max_Days_Per_Week", school.Days, overMornings, sum},
	"AfternoonIntervalMaxDaysPerWeek": {people, "Max_Days_Per_Week", school.Days, overAfternoons, sum},

	"MaxGapsPerDay":                 {people, "Max_Gaps", school.Gaps, overDays, each},
	"MaxGapsPerWeek":                {people, "Max_Gaps", school.Gaps, overDays, sum},
	"MaxGapsPerMorningAndAfternoon": {people, "Max_Gaps", school.Gaps, overDays, school.PerDay},
	"MaxGapsPerRealDay":             {people, "Max_Gaps", school.Gaps, overRealDays, each},
	"MaxGapsPerWeekForRealDays":     {people, "Max_Gaps", school.Gaps, overRealDays, sum},
	"MaxZeroGapsPerAfternoon":       {people, "", school.Gaps, overAfternoons, each},

	"EarlyMaxBeginningsAtSecondHour":           {people, "Max_Beginnings_At_Second_Hour", school.LateStart, overDays, sum},
	"MorningsEarlyMaxBeginningsAtSecondHour":   {people, "Max_Beginnings_At_Second_Hour", school.LateStart, overMornings, sum},
	"AfternoonsEarlyMaxBeginningsAtSecondHour": {people, "Max_Beginnings_At_Second_Hour", school.LateStart, overAfternoons, sum},

	"MaxTwoActivityTagsPerDayFromN1N2N3":     {people, "", school.Tags, overDays, each},
	"MaxTwoActivityTagsPerRealDayFromN1N2N3": {people, "", school.Tags, overRealDays, each},
	"MaxActivityTagsPerDayFromSet":           {people | places, "Maximum_Allowed_Activity_Tags", school.Tags, overDays, each},
	"MaxActivityTagsPerRealDayFromSet":       {people | places, "Maximum_Allowed_Activity_Tags", school.Tags, overRealDays, each},
	"MaxActivityTagsPerWeekFromSet":          {places, "Maximum_Allowed_Activity_Tags", school.Tags, overRealDays, sum},

	"MaxBuildingChangesPerDay":           {people, "Max_Building_Changes_Per_Day", school.BuildingChanges, overDays, each},
	"MaxBuildingChangesPerDayInInterval": {people, "Max_Building_Changes_Per_Day", school.BuildingChanges, overDays, each},
	"MaxBuildingChangesPerRealDay":       {people, "Max_Building_Changes_Per_Day", school.BuildingChanges, overRealDays, each},
	"MaxBuildingChangesPerWeek":          {people, "Max_Building_Changes_Per_Week", school.BuildingChanges, overDays, sum},
	"MinGapsBetweenBuildingChanges":      {people, "Min_Gaps_Between_Building_Changes", school.BuildingChanges, overDays, sum},
	"MaxRoomChangesPerDay":               {people, "Max_Room_Changes_Per_Day", school.RoomChanges, overDays, each},
	"MaxRoomChangesPerDayInInterval":     {people, "Max_Room_Changes_Per_Day", school.RoomChanges, overDays, each},
	"MaxRoomChangesPerRealDay":           {people, "Max_Room_Changes_Per_Day", school.RoomChanges, overRealDays, each},
	"MaxRoomChangesPerWeek":              {people, "Max_Room_Changes_Per_Week", school.RoomChanges, overDays, sum},
	"MinGapsBetweenRoomChanges":          {people, "Min_Gaps_Between_Room_Changes", school.RoomChanges, overDays, sum},

	"OccupyMaxTimeSlotsFromSelection":    {selected, "Max_Number_of_Occupied_Time_Slots", school.Hours, overSelection, sum},
	"OccupyMinTimeSlotsFromSelection":    {selected, "Min_Number_of_Occupied_Time_Slots", school.Hours, overSelection, sum},
	"MaxSimultaneousInSelectedTimeSlots": {selected, "Max_Number_of_Simultaneous_Activities", school.Load, overSelection, school.PerPeriod},
	"MinSimultaneousInSelectedTimeSlots": {selected, "Min_Number_of_Simultaneous_Activities", school.Load, overSelection, school.PerPeriod},
	"MaxInATerm":                         {selected, "Max_Number_of_Activities_in_A_Term", school.Starts, overTerms, each},
	"MinInATerm":                         {selected, "Min_Number_of_Activities_in_A_Term", school.Starts, overTerms, each},
	"OccupyMaxTerms":                     {selected, "Max_Number_of_Occupied_Terms", school.Days, overTerms, sum},
	"OccupyMaxDifferentRooms":            {selected, "Max_Number_of_Different_Rooms", school.Rooms, overRealDays, sum},
	"MaxHourlySpan":                      {selected, "MaxHourlySpan", school.DaySpan, overDays, each},

	"MaxTotalActivitiesFromSetInSelectedTimeSlots": {selected, "Max_Total_Number_of_Activities", school.Sessions, overSelection, sum},
}

func (d *data) applyLimit(c constraint) outcome {
	who, whom, name := splitKind(c.kind)
	kind, known := limitKinds[name]
	if !known || kind.who&who == 0 {
		return unknown
	}
	on, l := d.ownersOf(c), d.limitOf(c, name, kind)
	if strings.Contains(name, "Tag") && len(l.tags) == 0 {
		return kept
	}
	switch {
	case l.measure == school.LateStart && l.value > 0: // never later than the second hour
		d.impose(l.forEachStretch(1), c.price, on)
	case strings.HasPrefix(name, "MinGapsBetween"):
		if l.closerThan, l.value, l.least = l.value, 0, false; l.closerThan == 0 {
			return kept
		}
	case l.least && kind.per != sum:
		l.evenEmpty = d.requireStretches(c, l, on, strings.HasPrefix(whom, "Teacher"))
	case l.measure == school.DaySpan || name == "MaxGapsPerRealDay":
		l.allowance = bit(d.flag(c.child("Allow_One_Day_Exception_of_Plus_One"), false))
		if l.allowance > 0 && l.measure == school.Gaps { // FET wants the gap made up for on another day
			d.impose(limit{measure: school.Gaps, per: school.PerWeek, value: l.value * len(d.realDays.names)}, c.price, on)
		}
	case !c.hard() && who == people && kind.per == each && (l.measure == school.Hours || l.measure == school.LongestRun):
		l.counting = eachStretch
	}
	d.impose(l, c.price, on)
	return kept
}

func (d *data) limitOf(c constraint, name string, kind limitKind) limit {
	l := limit{measure: kind.measure, per: kind.per, least: strings.Contains(name, "Min")}
	if kind.field != "" {
		l.value = d.number(c.child(strings.Fields(kind.field)...))
	}
	switch kind.over {
	case overDays:
		l.windows = d.fetDays()
	case overMornings:
		l.within = d.mornings()
	case overAfternoons:
		l.within = d.afternoons()
	case overTerms:
		l.windows = d.terms()
	case overSelection:
		l.within = d.slots(c.all("Selected_Time_Slot"))
	case overRealDays:
	}
	if l.per == each {
		l = l.forEachStretch(l.value)
	}
	if strings.Contains(name, "Interval") {
		interval := d.interval(c)
		if l.within != nil {
			interval = interval.and(l.within)
		}
		l.within = interval
	}
	switch {
	case strings.HasSuffix(name, "N1N2N3"):
		l.value = 2
		l.tags = slices.DeleteFunc(indexes(len(d.tags.names)), func(tag int) bool {
			return !slices.Contains([]string{"N1", "N2", "N3"}, d.tags.names[tag])
		})
	case strings.HasSuffix(name, "FromSet"):
		l.tags = d.findAll(&d.tags, c.all("Activity_Tag"))
	case strings.Contains(name, "Tag"):
		l.tags = d.findAll(&d.tags, []*element{c.child("Activity_Tag_Name", "Activity_Tag")})
	}
	return l
}

// forEachStretch returns the limit with a value that holds for each of its days or windows.
func (l limit) forEachStretch(value int) limit {
	if l.per, l.value = school.PerDay, value; l.windows != nil {
		l.per = school.PerWindow
	}
	return l
}

// interval returns a constraint's hours of every day. They stop before its end hour, or at the day's end if that is blank.
func (d *data) interval(c constraint) slots {
	start, _ := d.find(&d.hours, c.child("Interval_Start_Hour"))
	end := len(d.hours.names)
	if hour := c.child("Interval_End_Hour"); hour.text != "" {
		end, _ = d.find(&d.hours, hour)
	}
	return d.daily(model.Span(start, max(end-start, 0)))
}

// requireStretches reads whether a min lets a stretch be empty. If it does not, it asks for every day to be busy, or else
// reports that the min must hold even of an empty one.
func (d *data) requireStretches(c constraint, l limit, on owners, forTeachers bool) (evenEmpty bool) {
	days := limit{measure: school.Days, per: school.PerWeek, least: true, within: l.within, tags: l.tags}
	if stated := c.child("Minimum_Days_With_Tag"); !stated.blank() {
		days.windows, days.value = l.windows, d.number(stated)
		d.impose(days, c.price, on)
		return false
	}
	option := c.child("Allow_Empty_Days", "Allow_Empty_Mornings", "Allow_Empty_Afternoons", "Allow_Empty_Slots", "Allow_Empty_Terms")
	if d.flag(option, forTeachers) {
		return false
	}
	if l.measure != school.Hours {
		return true
	}
	if l.tags != nil {
		days.windows = l.windows
	}
	days.value = len(d.partsOf(days.windows)) // with no tag, one of two half-days may be empty
	d.impose(days, c.price, on)
	return false
}
