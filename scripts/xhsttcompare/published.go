package main

import "time"

// A school is one of the XHSTT archive's, with the costs that others have published.
type school struct {
	file string // without ".xml"
	// best is the lowest known cost, as hard/soft where no whole timetable is known. One with † is of a solution that is
	// newer than the archive's file, and is second-hand.
	best string
	// others are costs of solutions in the file. GOAL's have its time limit.
	others string
	limit  time.Duration
	// partial is set if no whole timetable is known.
	partial bool
}

const (
	short = time.Minute
	long  = 5 * time.Minute
)

var schools = []school{
	{"BrazilInstance1", "41", "", short, false},
	{"BrazilInstance2", "5", "", short, false},
	{"BrazilInstance3", "24", "", short, false},
	{"BrazilInstance4", "51", "", short, false},
	{"BrazilInstance5", "19", "", short, false},
	{"BrazilInstance6", "35", "", short, false},
	{"BrazilInstance7", "42†", "MaxSAT 57", short, false},
	{"FI-PB-98", "0", "", short, false},
	{"FI-WP-06", "0", "GOAL 0 (10,000 s)", short, false},
	{"FI-MP-06", "77", "GOAL 77 (500 s), MaxSAT 82", short, false},
	{"FinlandElementarySchool", "3", "", short, false},
	{"FinlandArtificialSchool", "0", "", short, false},
	{"GR-H1-97", "0", "", short, false},
	{"GR-P3-10", "0", "", short, false},
	{"GR-PA-08", "3", "GOAL 3 (635 s)", short, false},
	{"GreeceFirstHighSchoolAigio2010", "0", "", short, false},
	{"GreeceWesternGreeceUniversityInstance3", "5", "", short, false},
	{"ItalyInstance1", "12", "", short, false},
	{"IT-I4-96", "27", "GOAL 28 (1,000 s), KHE 40", short, false},
	{"ES-SS-08", "335", "", short, false},
	{"KS-PR-11", "0", "GOAL 3, MaxSAT 0", short, false},
	{"NL-KP-03", "102†", "GOAL 420 (10,000 s), KHE 617", long, false},
	{"NL-KP-05", "399†", "GOAL 784 (10,000 s)", long, false},
	{"NL-KP-09", "665†", "GOAL 6265 (5,000 s)", long, false},
	{"NetherlandsKottenpark2008", "34586", "", long, false},
	{"DK-FG-12", "1020†", "GOAL 1513 (10,000 s), KHE 3310", long, false},
	{"DK-HG-12", "12/2330", "", long, true},
	{"DK-VG-09", "2/2323", "", long, true},
	{"UK-SP-06", "2/802†", "", long, true},
}
