package school

import (
	"io"
	"slices"

	"horario/internal/format/strictjson"
)

type schoolFile struct {
	Version int `json:"version"`
	School
}

type timetableFile struct {
	Version *int `json:"version,omitempty"`
	Timetable
}

// Parse reads a school from JSON and validates it. The name of the file is only for messages. The error is an
// Errors, with all the file's faults in the order of their lines.
func Parse(file string, data []byte) (*School, error) {
	var content schoolFile
	s := &content.School
	r := reading{file: file, about: s.subjectAt}
	r.decode(data, &content, true)
	switch {
	case content.Version > Version:
		return nil, r.only(newerVersion(content.Version))
	case r.isUnread("placements") && s.Lessons == nil:
		return nil, r.only(Textf("this is a timetable, not a school", "esto es un horario, no un colegio"))
	case r.stopped:
		return nil, r.result()
	}
	r.checkVersion(content.Version)
	for i, rule := range s.Rules {
		if rule.Per == "" {
			s.Rules[i].Per = rule.Measure.OnlySpan()
		}
	}
	s.joinAccents()
	r.add(s.faults()...)
	if err := r.result(); err != nil {
		return nil, err
	}
	return s, nil
}

// ParseTimetable reads a timetable from JSON. It checks the file's form alone: whether the timetable suits a school
// is for package verify to say. The error is an Errors.
func ParseTimetable(file string, data []byte) (*Timetable, error) {
	var content timetableFile
	t := &content.Timetable
	r := reading{file: file, about: func(Path) Text { return Text{} }}
	r.decode(data, &content, false)
	switch {
	case content.Version != nil && *content.Version > Version:
		return nil, r.only(newerVersion(*content.Version))
	case r.isUnread("lessons") && t.Placements == nil:
		return nil, r.only(Textf("this is a school, not a timetable", "esto es un colegio, no un horario"))
	case r.stopped:
		return nil, r.result()
	case content.Version != nil:
		r.checkVersion(*content.Version)
	}
	statuses := []string{string(Optimal), string(Feasible), string(Infeasible), string(Unknown)}
	if status := string(t.Status); status != "" && !slices.Contains(statuses, status) {
		r.add(&Error{Path: Path{"status"}, Cause: Textf(
			"unknown status %q%s", "estado desconocido: %q%s", clip(status), didYouMean(status, statuses))})
	}
	if t.Placements == nil && t.Status != Infeasible && t.Status != Unknown {
		r.add(&Error{Path: Path{"placements"}, Cause: missingKey("placements")})
	}
	if err := r.result(); err != nil {
		return nil, err
	}
	return t, nil
}

func (r *reading) checkVersion(version int) {
	if version < 1 {
		r.add(&Error{Path: Path{"version"}, Cause: Textf(
			"there is no version %d; write %d", "no existe la versión %d; escriba %d", version, Version)})
	}
}

func newerVersion(version int) Text {
	return Textf("the file is of version %d, and this horario reads up to version %d; get a newer horario",
		"el archivo es de la versión %d y este horario lee hasta la %d; instale un horario más reciente",
		version, Version)
}

// WriteJSON writes the school with one lesson to a line. The same school always gives the same bytes.
func (s *School) WriteJSON(w io.Writer) error {
	return strictjson.Write(w, &schoolFile{Version: Version, School: *s}, s.Days)
}

// WriteJSON writes the timetable with one placement to a line. The same timetable always gives the same bytes.
func (t *Timetable) WriteJSON(w io.Writer) error {
	var days []string // for the order of the certificate's prices
	for _, placement := range t.Placements {
		if len(days) < MaxDays && !slices.Contains(days, placement.Day) {
			days = append(days, placement.Day)
		}
	}
	return strictjson.Write(w, &timetableFile{Version: new(Version), Timetable: *t}, days)
}
