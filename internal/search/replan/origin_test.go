package replan

import (
	"strconv"
	"strings"
	"testing"

	"horario/internal/model"
	"horario/school"
)

// lessonOf reads "6A+6B Art Ana id", where the teacher and the ID may be missing.
func lessonOf(text string, hours int) school.Lesson {
	words := append(strings.Fields(text), "", "")
	return school.Lesson{
		Groups: strings.Split(words[0], "+"), Subject: words[1], Teachers: strings.Fields(words[2]), ID: words[3], Hours: hours,
	}
}

func TestEarlierHoursFindTheirLessons(t *testing.T) {
	for _, c := range []struct {
		name    string
		earlier []string // one for each period
		now     []school.Lesson
		want    string // by period: the lesson that inherits it, or a dash
	}{
		{"another teacher", []string{"6A Art Ana", "6A Art Ana"}, []school.Lesson{lessonOf("6A Art Leo", 2)}, "00"},
		{"no teacher named", []string{"6A Art"}, []school.Lesson{lessonOf("6A Art Leo", 1)}, "0"},
		{"groups in another order", []string{"6B+6A Art Ana"}, []school.Lesson{lessonOf("6A+6B Art Ana", 1)}, "0"},
		{"an ID is new", []string{"6A Art Ana"}, []school.Lesson{lessonOf("6A Art Ana x", 1)}, "0"},
		{"an ID outlasts the groups", []string{"6A Art Ana x"}, []school.Lesson{lessonOf("6A+6B Art Leo x", 1)}, "0"},
		{"another subject", []string{"6A Art Ana"}, []school.Lesson{lessonOf("6A Music Ana", 1)}, "-"},
		{"another group", []string{"6A Art Ana"}, []school.Lesson{lessonOf("6B Art Ana", 1)}, "-"},
		{
			"the exact match comes first", []string{"6A Art Ana", "6A Art Leo"},
			[]school.Lesson{lessonOf("6A Art Eva", 1), lessonOf("6A Art Ana", 1)}, "10",
		},
		{
			"an ID counts for more than a teacher", []string{"6A Art Ana 1", "6A Art Leo 2"},
			[]school.Lesson{lessonOf("6A Art Leo 1", 1), lessonOf("6A Art Ana 2", 1)}, "01",
		},
		{
			"two new teachers go by size", []string{"6A Art Ana", "6A Art Leo", "6A Art Leo"},
			[]school.Lesson{lessonOf("6A Art Eva", 2), lessonOf("6A Art Gil", 1)}, "100",
		},
		{
			"a lesson is split", []string{"6A Art Ana", "6A Art Ana", "6A Art Ana"},
			[]school.Lesson{lessonOf("6A Art Eva", 2), lessonOf("6A Art Gil", 1)}, "001",
		},
	} {
		s := &school.School{
			Days: []string{"Mon"}, Periods: 4, Groups: []school.Resource{{Name: "6A"}, {Name: "6B"}}, Lessons: c.now,
			Teachers: []school.Resource{{Name: "Ana"}, {Name: "Eva"}, {Name: "Gil"}, {Name: "Leo"}},
		}
		var from []school.Placement
		for period, text := range c.earlier {
			from = append(from, lessonOf(text, 0).At("Mon", period+1))
		}
		o, got := NewOrigin(model.Compile(s), from), strings.Split(strings.Repeat("-", len(from)), "")
		for lesson := range s.Lessons {
			for period := range o.Home.Of(lesson)[0].All() {
				got[period] = strconv.Itoa(lesson)
			}
		}
		if strings.Join(got, "") != c.want || len(o.orphans) != strings.Count(c.want, "-") {
			t.Errorf("%s: got %v and %d orphans, want %s", c.name, got, len(o.orphans), c.want)
		}
	}
}
