// Package beliefs finds timetables for tight schools by annealed belief propagation.
//
// A belief is the probability that a lesson is taught in a period. Each lesson in turn weighs all its possible weeks:
// by their blocks, and by how little the other lessons ask for its group, teacher and room in their periods. It then
// asks for each period in proportion to its belief in it. The rules of a teacher or a group take part too, by asking
// that some periods stay free.
//
// How far a lesson discounts its own earlier asking is alpha (fractional belief propagation: Wiegerinck and Heskes,
// 2002). At a low alpha the beliefs settle near the linear relaxation, each lesson spread over many periods. At 1 they
// are all but certain. Raising alpha slowly lets all the lessons commit together, which is what a tight school needs.
//
// The result is a draft, which may have a few clashes, and breaks whatever is not modelled here. Repair mends it.
package beliefs
