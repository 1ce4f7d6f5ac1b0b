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
	case content.Version > LatestVersion:
		return nil, r.only(newerVersion(content.Version))
	case r.isUnread("placements") && s.Lessons == nil:
		return nil, r.only(Textf("this is a timetable, not a school", "esto es un horario, no un colegio"))
	case r.stopped:
		return nil, r.result()
	}
	r.checkVersion(content.Version, s.firstNewKey())
	for i, rule := range s.Rules {
		if rule.Per == "" && rule.Windows == "" {
			s.Rules[i].Per = rule.Measure.OnlySpan()
		}
	}
	s.joinAccents()
	r.add(s.faults(true)...)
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
	case content.Version != nil && *content.Version > LatestVersion:
		return nil, r.only(newerVersion(*content.Version))
	case r.isUnread("lessons") && t.Placements == nil:
		return nil, r.only(Textf("this is a school, not a timetable", "esto es un colegio, no un horario"))
	case r.stopped:
		return nil, r.result()
	case content.Version != nil:
		t.Version = *content.Version
		r.checkVersion(t.Version, t.firstNewKey())
	}
	statuses := []string{string(Optimal), string(Feasible), string(Infeasible), string(Unknown), string(Partial)}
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

// WriteJSON writes the school with one lesson to a line. The same school always gives the same bytes.
func (s *School) WriteJSON(w io.Writer) error {
	return strictjson.Write(w, &schoolFile{Version: s.FileVersion(), School: *s}, s.Days)
}

// WriteJSON writes the timetable with one placement to a line. The same timetable always gives the same bytes.
func (t *Timetable) WriteJSON(w io.Writer) error {
	var days []string // for the order of the certificate's prices
	for _, placement := range t.Placements {
		if len(days) < MaxDays && !slices.Contains(days, placement.Day) {
			days = append(days, placement.Day)
		}
	}
	return strictjson.Write(w, &timetableFile{Version: new(t.fileVersion()), Timetable: *t}, days)
}
