// Package report shows a timetable to people: as grids on a terminal, a web page, a workbook, a table of hours or
// a calendar.
//
// All the formats draw one layout of the timetable (package layout), which holds a grid for each group, teacher and room.
// The school must be valid, but the timetable need not be: what is wrong with it is marked, and never left out.
package report
