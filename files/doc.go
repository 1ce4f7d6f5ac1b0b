// Package files opens and saves schools and timetables in every format that the horario command knows, with the same
// readers, writers and safeguards.
//
// A school is opened from JSON, a workbook, a table of lessons, a FET file or an XHSTT archive, and saved as .json,
// .xlsx, .csv, .tsv or .fet. A timetable is opened from any of those, and saved as any of those, as .html, .txt or
// .ics, or as .xml if its school came from XHSTT. The name "-" is standard input, or JSON on standard output.
//
// Notes say what reading assumed or left out, what a format could not hold, and where a replaced school is kept.
// Show them to the user. A fault in a file is a *school.Error, as errors.As finds, with its place and its cause.
package files
