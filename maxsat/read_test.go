package maxsat

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
)

func written(t testing.TB, f *Formula, format Format) string {
	t.Helper()
	var text strings.Builder
	if err := f.Write(&text, format); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func asUTF16(text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

const smallFormula = "h 1 -2 0\n3 2 0\n"

var goodFormulas = map[string]struct{ text, want string }{
	"current":          {"c hello\nh 1 -2 0\n3 2 0\n", smallFormula},
	"old":              {"c hello\np wcnf 2 2 10\n10 1 -2 0\n3 2 0\n", smallFormula},
	"above top":        {"p wcnf 2 2 10\n99999999999999999999 1 -2 0\n3 2 0\n", smallFormula},
	"no top":           {"p wcnf 2 2\n10 1 -2 0\n3 2 0\n", "10 1 -2 0\n3 2 0\n"},
	"cnf over lines":   {"p cnf 2 2\n1\n-2 0 2\n0\n", "h 1 -2 0\nh 2 0\n"},
	"SATLIB":           {"p cnf 2  2 \n 1 -2 0\n2 0\n%\n0\n\n", "h 1 -2 0\nh 2 0\n"},
	"soft first":       {"3 2 0\nh 1 -2 0", smallFormula},
	"blanks and tabs":  {"\n  h\t1   -2 0 \n\n3 2 0\n\n", smallFormula},
	"Windows":          {"\ufeffh 1 -2 0\r\n3 2 0\r\n", smallFormula},
	"PowerShell":       {asUTF16("h 1 -2 0\r\n3 2 0\r\n"), smallFormula},
	"carriage returns": {"c hello\rh 1 -2 0\r3 2 0\r", smallFormula},
	"long comment":     {"c" + strings.Repeat("-", 1<<17) + "\n" + smallFormula, smallFormula},
	"empty":            {"", ""},
	"empty clauses":    {"h 0\n0 0\n5 0\n", "h 0\n0 0\n5 0\n"},
	"repeats":          {"h 1 1 -1 0\n", "h 1 1 -1 0\n"},
	"greatest": {
		"9223372036854775807 2147483646 0\n9223372036854775807 -1 0\n",
		"9223372036854775807 2147483646 0\n9223372036854775807 -1 0\n",
	},
}

func TestReadTakesEveryForm(t *testing.T) {
	for name, c := range goodFormulas {
		for _, in := range []io.Reader{strings.NewReader(c.text), iotest.OneByteReader(strings.NewReader(c.text))} {
			if f, err := Read(in); err != nil {
				t.Errorf("%s: %v", name, err)
			} else if got := written(t, f, WCNF); got != c.want {
				t.Errorf("%s: got %q, want %q", name, got, c.want)
			}
		}
	}
}

var badFormulas = map[string]string{
	"c\nh 1 2":                  "line 2: the clause has no closing 0",
	"h 1 2\n3 1 0\n":            "line 1: the clause has no closing 0",
	"p cnf 2 1\n1 2":            "line 2: the last clause has no closing 0",
	"p wcnf 2 2 9\n9 1 0\n":     "ends after 1 of the 2 clauses",
	"p cnf 2 1\n1 0\n2 0\n":     "line 3: there are more clauses than the 1",
	"p cnf 2 1\n3 0\n":          "variable 3 is above the 2",
	"h 1 0\np cnf 1 1\n":        "line 2: a p line may only come once",
	"p cnf 2 2\n1 0\n%\n0\n":    "ends after 1 of the 2 clauses",
	"p cnf 2 1\n1 0\n%\n2 0\n":  `line 4: the formula ends at %, but "2" follows`,
	"p wcnf 2\n":                `expected "p wcnf`,
	"p cnf 9999999999 0\n":      "past the limit",
	"-3 1 0\n":                  `expected h or a weight of 0 or more, found "-3"`,
	"1.5 1 0\n":                 `found "1.5"`,
	"h 1 x 0\n":                 `expected a literal, found "x"`,
	"h -0\n":                    `expected a literal, found "-0"`,
	"h 2147483647 0\n":          "variable 2147483647 is past the limit",
	"h 18446744073709551617 0":  "is past the limit",
	"9223372036854775808 1 0\n": "past the limit of 2^63 - 1",
	"\x1b[2J":                   `found "\x1b[2J"`,
	"9223372036854775807 1 0\n9223372036854775807 1 0\n1 1 0\n": "line 3: the weights add up to more than",
}

func TestReadNamesTheLineAndTheCause(t *testing.T) {
	for text, want := range badFormulas {
		_, err := Read(strings.NewReader(text))
		if _, ok := errors.AsType[*SyntaxError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestAFailureToReadIsNeverTakenForTheEnd(t *testing.T) {
	broken := errors.New("broken")
	for length := range len(smallFormula) + 1 {
		if _, err := Read(io.MultiReader(strings.NewReader(smallFormula[:length]), iotest.ErrReader(broken))); !errors.Is(err, broken) {
			t.Errorf("after %d bytes: %v", length, err)
		}
	}
}

func TestFormulasComeBackFromBothFormats(t *testing.T) {
	for seed := range 500 {
		f := randomWeighted(seeded(seed))
		for _, format := range []Format{WCNF, OldWCNF} {
			back, err := Read(strings.NewReader(written(t, f, format)))
			if err != nil || written(t, back, WCNF) != written(t, f, WCNF) {
				t.Fatalf("seed %d, %s: %v", seed, format, err)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range goodFormulas {
		f.Add([]byte(c.text[:min(len(c.text), 200)]))
	}
	for text := range badFormulas {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		formula, err := Read(bytes.NewReader(data))
		if err != nil {
			return
		}
		back, err := Read(strings.NewReader(written(t, formula, OldWCNF)))
		if err != nil || written(t, back, WCNF) != written(t, formula, WCNF) {
			t.Fatalf("it does not come back the same: %v", err)
		}
		if len(formula.hard.lits)+len(formula.soft.lits) > 16 {
			return
		}
		result := Solve(t.Context(), formula, nil)
		if want, satisfiable := bruteForce(formula); satisfiable {
			checkOptimal(t, 0, formula, result, want)
		} else if result.Status != Unsatisfiable {
			t.Fatalf("%v, want unsatisfiable", result.Status)
		}
	})
}
