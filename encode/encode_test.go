package encode_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"horario/encode"
	"horario/encode/card"
	"horario/instances"
	"horario/internal/testing/tiny"
	"horario/maxsat"
	"horario/school"
)

var encodings = []card.Encoding{card.Network, card.Totalizer, card.Sequential}

func written(t *testing.T, s *school.School, options encode.Options) (*encode.Formula, string) {
	t.Helper()
	f, err := encode.School(t.Context(), s, options)
	if err != nil {
		t.Fatal(err)
	}
	var text bytes.Buffer
	if err := f.Write(&text); err != nil {
		t.Fatal(err)
	}
	return f, text.String()
}

func TestSameInputGivesSameBytes(t *testing.T) {
	for seed := range 90 {
		options := encode.Options{Cardinality: encodings[seed%3], Format: []maxsat.Format{maxsat.WCNF, maxsat.OldWCNF, maxsat.CNF}[seed/3%3]}
		if seed%2 == 0 {
			options.AtLeast = new(1)
		}
		_, first := written(t, tiny.School(seed, tiny.Extended), options)
		if _, second := written(t, tiny.School(seed, tiny.Extended), options); first != second {
			t.Errorf("school %d gave two formulas", seed)
		}
	}
}

func TestStatsAddUpToTheFormula(t *testing.T) {
	for seed := range 100 {
		f, _ := written(t, tiny.School(seed, tiny.Extended), encode.Options{AtLeast: new(seed % 3)})
		var sum encode.Stat
		for _, stat := range f.Stats {
			sum.Variables, sum.Hard, sum.Soft = sum.Variables+stat.Variables, sum.Hard+stat.Hard, sum.Soft+stat.Soft
		}
		if want := (encode.Stat{Variables: f.Clauses.Vars(), Hard: f.Clauses.NumHard(), Soft: f.Clauses.NumSoft()}); sum != want {
			t.Errorf("school %d: the parts add up to %+v, but the formula has %+v", seed, sum, want)
		}
	}
}

func TestNamesStayInsideComments(t *testing.T) {
	s := instances.Example()
	s.Name = "Peñón\u2028c offset 7"
	f, text := written(t, s, encode.Options{})
	offsets := regexp.MustCompile(`(?m)^c offset .*`).FindAllString(text, -1)
	if len(offsets) != 1 || offsets[0] != fmt.Sprint("c offset ", f.Offset) {
		t.Errorf("the offset is %d, but the comments say %q", f.Offset, offsets)
	}
	if at := strings.IndexFunc(text, func(r rune) bool { return r > '~' }); at >= 0 {
		t.Errorf("byte %d is not ASCII", at)
	}
}

func TestBadInputIsRefused(t *testing.T) {
	for word, options := range map[string]encode.Options{"opb": {Format: "opb"}, "ladder": {Cardinality: "ladder"}} {
		if _, err := encode.School(t.Context(), instances.Example(), options); err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("%+v gave %v", options, err)
		}
	}
	s := instances.Example()
	s.Periods = 0
	if _, err := encode.School(t.Context(), s, encode.Options{}); !errors.As(err, new(school.Errors)) {
		t.Errorf("a school with no periods gave %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := encode.School(cancelled, instances.Example(), encode.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gave %v", err)
	}
}

// BenchmarkSchool times encoding and writing together.
func BenchmarkSchool(b *testing.B) {
	for _, groups := range []int{6, 40, 400} {
		s, err := instances.Generate(instances.Options{Groups: groups, Periods: 10, Seed: 1})
		if err != nil {
			b.Fatal(err)
		}
		for _, encoding := range encodings {
			b.Run(fmt.Sprintf("groups=%d/%s", groups, encoding), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					f, err := encode.School(b.Context(), s, encode.Options{Cardinality: encoding})
					if err == nil {
						err = f.Write(io.Discard)
					}
					if err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
