package verify

import (
	"errors"

	"horario/school"
)

// unfit returns what keeps a timetable from being judged at all.
func unfit(s *school.School, t *school.Timetable) (findings []school.Text) {
	if s == nil || t == nil {
		return []school.Text{{EN: "the school or the timetable is missing", ES: "falta el colegio o el horario"}}
	}
	faults, _ := errors.AsType[school.Errors](s.Validate())
	for _, fault := range faults {
		findings = append(findings, school.Textf("the school is not valid: %s", "el colegio no es válido: %s",
			school.Text{EN: fault.In(school.English), ES: fault.In(school.Spanish)}))
	}
	return findings
}
