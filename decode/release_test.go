package decode_test

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"horario/decode"
	"horario/school"
)

// The files in testdata/release are never to be written again. SCHOOL.CARDINALITY.FORM.txt is a solver's answer to a
// formula that the first release wrote for SCHOOL.json, and the timetable beside it is what that release decoded.
// They hold the school's fingerprint, the numbers of the placement variables and the offset to what they were.
func TestAnswersToTheFirstReleasesFormulasDecode(t *testing.T) {
	answers, _ := filepath.Glob("testdata/release/*.txt")
	if len(answers) != 16 {
		t.Fatalf("%d answers", len(answers))
	}
	for _, answer := range answers {
		t.Run(filepath.Base(answer), func(t *testing.T) {
			name, _, _ := strings.Cut(answer, ".")
			s, schoolErr := school.Parse(name, saved(t, name+".json"))
			want, err := school.ParseTimetable(name, saved(t, strings.TrimSuffix(answer, "txt")+"timetable.json"))
			if err := errors.Join(schoolErr, err); err != nil {
				t.Fatal(err)
			}
			result, err := decode.Answer(t.Context(), s, bytes.NewReader(saved(t, answer)))
			if err != nil {
				t.Fatal(err)
			}
			got := result.Timetable
			if !maps.Equal(hoursOf(got), hoursOf(want)) || *got.Score != *want.Score {
				t.Errorf("got %v, which scores %d; want %v, and %d", got.Placements, *got.Score, want.Placements, *want.Score)
			}
			if len(result.Notes) > 0 || strings.Contains(answer, ".wcnf") && got.Status != school.Optimal {
				t.Errorf("the status is %s: %v", got.Status, result.Notes)
			}

			s.BlockWeight = new(s.BlockValue() + 1)
			_, err = decode.Answer(t.Context(), s, bytes.NewReader(saved(t, answer)))
			if err == nil || !strings.Contains(err.Error(), "of another school") {
				t.Errorf("for a school with another weight: %v", err)
			}
		})
	}
}

func saved(t *testing.T, file string) []byte {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

type hour struct {
	lesson, day string
	period      int
}

func hoursOf(t *school.Timetable) map[hour]int {
	hours := map[hour]int{}
	for _, p := range t.Placements {
		hours[hour{p.Key(), p.Day, p.Period}]++
	}
	return hours
}
