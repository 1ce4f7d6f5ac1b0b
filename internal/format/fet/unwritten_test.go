package fet_test

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"horario/internal/format/fet"
	"horario/internal/testing/tiny"
	"horario/school"
)

func TestNoKeyOfVersion2IsDroppedInSilence(t *testing.T) {
	data, err := os.ReadFile("../../../school/testdata/v2/school.json")
	if err != nil {
		t.Fatal(err)
	}
	s, err := school.Parse("", data)
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	_, err = fet.Write(&file, s, nil)
	for _, key := range []string{"schedules", "weeks", ".splits", ".rooms", ".also_rooms", ".sessions", ".of", ".within", ".cost", ".weight"} {
		if !strings.Contains(fmt.Sprint(err), key) || file.Len() > 0 {
			t.Errorf("%s: got %v, and %d bytes", key, err, file.Len())
		}
	}
	s = tiny.School(1, tiny.Paper)
	for period := range s.Periods {
		s.Bells = append(s.Bells, fmt.Sprintf("%d:00-%[1]d:50", 7+period))
	}
	if lost, err := fet.Write(&file, s, nil); err != nil || !strings.Contains(fmt.Sprint(lost), "bells") {
		t.Errorf("with bells alone: %v, %v", lost, err)
	}
}
