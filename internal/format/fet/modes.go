package fet

import (
	"slices"
	"strings"

	"horario/internal/model"
	"horario/school"
)

// A mode is one of FET's ways to read its days and hours.
type mode struct {
	// halfDays is set in Mornings-Afternoons, where two of FET's days make a real one.
	halfDays bool
	// dialect is the suffix by which one of FET 5's separate programs for that mode marked its version.
	dialect string
	// blockPlanning is set where a day stands for a teacher, so that students and rooms also clash at one hour of different days.
	blockPlanning bool
	// daysPerTerm is above 0 in the mode Terms.
	daysPerTerm int
}

// defaultTerms is both the number of terms and their days, where a file does not say.
const defaultTerms = 5

// readMode also refuses what cannot be read at all. FET 5 had its modes as separate programs, which marked their files
// with a suffix to the version.
func (d *data) readMode() {
	if major := d.majorVersion(); major > 0 && major < 5 {
		d.fail(d.root, school.Textf("the file is from FET %q; open it and save it in FET 5 or 6 first",
			"el archivo es de FET %q; ábralo y guárdelo antes con FET 5 o 6", clip(d.version)))
	}
	name := strings.TrimSpace(d.root.child("Mode").text)
	if d.majorVersion() == 5 {
		for _, old := range [][2]string{
			{"-mathmake", "Terms"}, {"-bp", "Block_Planning"},
			{"-morocco", "Mornings_Afternoons"}, {"-algeria", "Mornings_Afternoons"}, {"-ma", "Mornings_Afternoons"},
		} {
			if strings.Contains(d.version, old[0]) {
				d.dialect, name = old[0], old[1]
				break
			}
		}
	}
	switch name {
	case "", "Official":
	case "Terms":
		d.daysPerTerm = max(d.numberOr(d.root.child("Number_of_Days_Per_Term"), defaultTerms), 1)
	case "Block_Planning":
		d.blockPlanning = true
	case "Mornings_Afternoons":
		d.halfDays = true
	default:
		kind := school.Textf("the mode %q", "el modo %q", clip(name))
		d.unsupported.add(kind)
		d.doubtful.add(kind)
	}
}

func (m mode) daysPerRealDay() int {
	if m.halfDays {
		return 2
	}
	return 1
}

// checkWeek refuses days that do not suit the mode, and names the real ones.
func (d *data) checkWeek() {
	days := len(d.days.names)
	switch terms := d.numberOr(d.root.child("Number_of_Terms"), defaultTerms); {
	case d.daysPerTerm > 0 && terms*d.daysPerTerm != days:
		d.fail(d.root.child("Days_List"), school.Textf("the file has %d days, but %d terms of %d days each",
			"el archivo tiene %d días, pero %d periodos de %d días cada uno", days, terms, d.daysPerTerm))
	case d.halfDays && days%2 == 1:
		d.fail(d.root.child("Days_List"), school.Textf("in the mode Mornings-Afternoons the days come in pairs, but the file has %d",
			"en el modo Mañanas-Tardes los días van por pares, pero el archivo tiene %d", days))
	case d.halfDays:
		d.nameRealDays()
	}
}

// nameRealDays takes FET 7's names or, where there are none, the words that a morning's and its afternoon's names share.
func (d *data) nameRealDays() {
	count := len(d.days.names) / 2
	for _, e := range d.root.items("Real_Days_List", "Real_Day") {
		d.realDays.addNamed(e)
	}
	if len(d.realDays.names) == count {
		return
	}
	var shared, joined roll
	for pair := range slices.Chunk(d.days.names, 2) {
		afternoon := strings.Fields(pair[1])
		words := slices.DeleteFunc(strings.Fields(pair[0]), func(word string) bool { return !slices.Contains(afternoon, word) })
		if name := strings.Trim(strings.Join(words, " "), " -_:,/"); name != "" {
			shared.add(name)
		}
		joined.addUnique(clip(pair[0]) + " / " + clip(pair[1]))
	}
	if d.realDays = joined; len(shared.names) == count {
		d.realDays = shared
	}
}

// renamed has the kinds whose days were real days in FET 5's programs for Mornings-Afternoons.
var renamed = map[string]string{
	"MaxDaysPerWeek": "MaxRealDaysPerWeek", "MinDaysPerWeek": "MinRealDaysPerWeek",
	"MaxHoursDaily": "MaxHoursDailyRealDays", "MaxHoursDailyHalfDays": "MaxHoursDaily",
	"ActivityTagMaxHoursDaily": "ActivityTagMaxHoursDailyRealDays",
	"MaxSpanPerDay":            "MaxSpanPerRealDay", "MaxRoomChangesPerDay": "MaxRoomChangesPerRealDay",
}

func (d *data) modernKind(kind string) string {
	if who, whom, rest := splitKind(kind); who == people && d.halfDays && d.dialect != "" && renamed[rest] != "" {
		return whom + renamed[rest]
	}
	return kind
}

// allows reports whether a kind has a meaning in the mode.
func (m mode) allows(kind string) bool {
	says := func(word string) bool { return strings.Contains(kind, word) }
	switch {
	case says("Term"):
		return m.daysPerTerm > 0
	case slices.ContainsFunc([]string{"RealDay", "HalfDay", "Morning", "Afternoon", "ThreeConsecutiveDays"}, says):
		return m.halfDays
	}
	return !m.halfDays || !says("MinRestingHours")
}

// behaviours are a teacher's in Mornings-Afternoons, with FET 5's list of those who have each. The index is the number
// of real days on which the teacher may work both halves.
var behaviours = [][2]string{
	{"Exclusive", ""},
	{"One day exception", "Exception_Teachers_One_Day_List"},
	{"Two days exception", "Exception_Teachers_Two_Days_List"},
	{"Three days exception", "Exception_Teachers_Three_Days_List"},
	{"Four days exception", "Exception_Teachers_Four_Days_List"},
	{"Five days exception", "Exception_Teachers_Five_Days_List"},
}

// readBehaviours imposes what the mode asks with no constraint saying so.
func (d *data) readBehaviours() {
	if d.blockPlanning {
		hours := &division{name: "hours"}
		for hour := range d.hours.names {
			hours.parts = append(hours.parts, d.daily(model.Bit(hour)))
		}
		d.impose(limit{measure: school.Hours, per: school.PerWindow, windows: hours, value: 1}, firm, owners{attendees: d.subgroups})
		d.impose(limit{measure: school.Load, per: school.PerWindow, windows: hours, value: 1}, firm, owners{rooms: d.realRooms()})
	}
	if !d.halfDays {
		return
	}
	const unrestricted = -1
	exceptions := make([]int, len(d.teachers))
	for index, e := range d.root.items("Teachers_List", "Teacher") {
		stated := e.child("Mornings_Afternoons_Behavior")
		name := strings.TrimSpace(stated.text)
		if name == "" && d.dialect == "-morocco" {
			name = behaviours[0][0]
		}
		exceptions[index] = slices.IndexFunc(behaviours, func(b [2]string) bool { return b[0] == name })
		if exceptions[index] == unrestricted && name != "" && name != "Unrestricted" {
			d.unsupported.add(school.Textf("teachers with the behaviour %q", "docentes con el comportamiento %q", clip(name)))
		}
	}
	for days, b := range behaviours {
		for _, index := range d.findAll(&d.teacherNames, d.root.items(b[1], "Teacher")) {
			exceptions[index] = days
		}
	}
	for index, days := range exceptions {
		if days != unrestricted && days < len(d.realDays.names) {
			oneHalf := limit{measure: school.Days, per: school.PerDay, windows: d.fetDays(), value: 1, allowance: days}
			d.impose(oneHalf, firm, owners{attendees: d.teachers[index : index+1]})
		}
	}
}
