// Package verify is the judge of timetables. It lists every rule that a timetable breaks, recounts its blocks and its
// penalty, and checks what it claims about itself, including the proof of its bound. It checks the proof that
// a school has no timetable too.
//
// It imports package school alone, and shares no code with the encoder, the searches or the bounds, so that a fault
// in one of them cannot hide itself here. It is written to be read: to trust a result, this is the code to trust.
package verify
