package report

import (
	"errors"

	"horario/internal/phrase"
	"horario/school"
)

// Options are the choices that the formats share. The zero value shows the whole school, in English.
// Those that are text are as the user typed them, after the flag of the same name.
type Options struct {
	Language school.Language
	// Solved says that the timetable's claims come from this very run. Without it they are only a file's word, and
	// nothing is called proven unless verify confirms it.
	Solved bool
	// Faults are those that the timetable's file has beyond its placements, such as a clash of rooms.
	Faults []school.Text
	// Weighing, unless it is nil, says what a penalty comes to in the terms of the school's file.
	Weighing func(penalty int) []school.Text
	// Width is the number of the terminal's columns, or 0 if there is no limit.
	Width int
	// For names the groups, parts, teachers and rooms to show. If it is empty, all are shown.
	For []string
	// Bells gives each period's times, as in "07:00-07:50,07:50-08:40". It overrides all of the school's.
	Bells string

	// Term gives a calendar's first and last dates, as in "2027-01-25..2027-06-18".
	Term string
	// Holidays lists dates, and ranges of them, that have no lessons.
	Holidays string
	// Zone is the school's time zone, as in "America/Bogota". If it is empty, times are those of the reader's clock.
	Zone string
	// Weekdays says which day of the week each of the school's days is, where their names do not.
	Weekdays string
	// FirstWeek is the week of the cycle, from 1, with which the term begins; 0 means 1.
	FirstWeek int
	// PauseCycle keeps a week that is all holidays from counting in the cycle.
	PauseCycle bool
	// Earlier is the text of the calendar that this one replaces, if any.
	Earlier string
}

// Check returns, as school.Errors, what is wrong with the options that every format uses.
func (o Options) Check(s *school.School) error {
	_, err := newView(s, &school.Timetable{}, o)
	return err
}

// flagError blames the value of a command's flag.
func flagError(flag, en, es string, args ...any) error {
	return school.Errors{{Place: phrase.Same("--" + flag), Cause: school.Textf(en, es, args...)}}
}

// joinErrors gathers several school.Errors, of which any may be nil, into one.
func joinErrors(errs ...error) error {
	var all school.Errors
	for _, err := range errs {
		var some school.Errors
		if errors.As(err, &some) {
			all = append(all, some...)
		} else if err != nil {
			return err
		}
	}
	if len(all) == 0 {
		return nil
	}
	return all
}
