package workbook

import "horario/school"

// Package table limits the size of a file, and package school that of a school. These bound what lies between.
const (
	// maxListedPeriods is the most periods that the lessons' cells may list, in all: as many as a JSON file has
	// values. "Mon: 1-60" is short, but holds sixty.
	maxListedPeriods = school.MaxValues
	// maxNames is the most names that cells may hold, in all: ten for each lesson of the largest school. Each takes
	// time to fold.
	maxNames = 500_000
	// maxNameBytes is the most text that they may take, in all: 80 bytes for each lesson of the largest school.
	maxNameBytes = 4 << 20
	// headingRows is how many rows, not counting blank ones, may stand above a table's headings and with them.
	headingRows = 30
	// headingColumns is how many cells of a row are compared with the headings that we know.
	headingColumns = 200
	// maxHeadingBytes is the length past which a cell is not compared with the words that we know.
	maxHeadingBytes = 120
	// maxSuggestions is how many names get a "did you mean". Each takes some milliseconds.
	maxSuggestions = 20
	// fewExamples is how many cases a note lists before it only counts them.
	fewExamples = 6
	// maxQuotedBytes is how much of a cell a message repeats.
	maxQuotedBytes = 80
)
