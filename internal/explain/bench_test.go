package explain

import (
	"fmt"
	"testing"

	"horario/instances"
	"horario/internal/model"
)

// BenchmarkEverySolve times what runs on each school. Shortfalls gets a week in which no lesson lost a block, and one
// in which all did.
func BenchmarkEverySolve(b *testing.B) {
	for _, groups := range []int{40, 200, 2000} {
		s, err := instances.Generate(instances.Options{Groups: groups, Periods: 7, Seed: 1})
		if err != nil {
			b.Fatal(err)
		}
		p := model.Compile(s)
		b.Run(fmt.Sprint("Refutes/", groups), func(b *testing.B) {
			for b.Loop() {
				if Refute(p) != nil {
					b.Fatal("a possible school was refuted")
				}
			}
		})
		full := p.NewWeek()
		for index, lesson := range p.Lessons {
			for hour := range lesson.Hours {
				full.Of(index)[hour/2] |= model.Bit(hour % 2)
			}
		}
		for name, week := range map[string]*model.Week{"none": full, "all": p.NewWeek()} {
			b.Run(fmt.Sprint("Shortfalls/", name, "/", groups), func(b *testing.B) {
				for b.Loop() {
					Shortfalls(p, week)
				}
			})
		}
	}
}
