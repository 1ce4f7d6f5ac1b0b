// Package local holds the local searches: weighted repair, which finds a first timetable and its blocks, and
// annealing, which lowers the penalty of weighted rules. Both price a move from a tariff, without making it.
package local
