package explain

import (
	"strings"
	"testing"

	"horario/school"
)

func TestNamesThatMayBeOnePerson(t *testing.T) {
	for pair, want := range map[string]int{
		"Ana Paz|Lic. Ana Paz": 1, "Ana Paz|PAZ, Ána": 1, "Ana Paz|Ana Paz Mora": 1, "A. Paz|Ana Paz": 1, "Mrs Lee|Kim Lee": 1,
		"Eva González|Eva Gonzales": 1, "Eva Jiménez|Eva Giménez": 1,
		"Ana Paz|Ana Mora": 0, "Roberto Paz|Roberta Paz": 0, "T01|T02": 0, "Inglés|Inglés 2": 0, "Teacher A|Teacher Ana": 0,
		"Docente Uno|Docente Dos": 0, "A. Paz|B. Paz": 0, "Paz Paz|Eva Paz": 0,
	} {
		a, b, _ := strings.Cut(pair, "|")
		if got := namesakes(&school.School{Teachers: []school.Resource{{Name: a}, {Name: b}}}); len(got) != want {
			t.Errorf("%s: got %v", pair, got)
		}
	}
}
