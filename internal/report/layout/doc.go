// Package layout arranges a timetable as people see it: a grid for each group, teacher and room, and the words and
// marks in its cells. Package report draws it, and package readback knows a drawing by it, so the two cannot drift apart.
package layout
