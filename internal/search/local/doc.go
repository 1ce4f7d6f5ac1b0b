// Package local holds the local searches: weighted repair, which finds a first timetable and its blocks, and
// annealing, which lowers a penalty. Each works on an eval.Draft, and has its own moves and its own weights.
package local
