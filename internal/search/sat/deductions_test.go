package sat

import (
	"testing"

	"horario/internal/model"
	"horario/internal/search/board"
	"horario/internal/search/bound"
	"horario/internal/testing/testenv"
	"horario/internal/testing/tiny"
	"horario/maxsat"
)

func TestQuestionsKeepEveryTimetableOfTheirScore(t *testing.T) {
	const mostTried = 40
	var busy, days, splits int
	for seed := range 900 {
		p := model.Compile(tiny.School(seed, tiny.Features(seed%6)))
		best, feasible := tiny.Best(p.School)
		b := board.New(p, nil)
		for prices := bound.NewPrices(p, b); feasible && prices.Step(t.Context()) && seed%4 > 0; {
			continue
		}
		if !feasible || b.State().Narrower == nil {
			continue
		}
		score := best.Score - seed%5/4
		ruling := b.State().Narrower.Deduce(score)
		busy, days, splits = busy+len(ruling.Busy), days+len(ruling.Days), splits+len(ruling.Splits)
		q, err := NewWhole(p, b).ask(t.Context(), b.State(), score)
		if err != nil {
			t.Fatal(err)
		}
		tried := 0
		for timetable := range tiny.All(p.School) {
			if timetable.Score < score {
				continue
			}
			var cells []maxsat.Lit
			for cell := range len(p.Lessons) * p.Days {
				for period := range model.Mask(timetable.Taught(cell/p.Days, cell%p.Days)).All() {
					cells = append(cells, q.Cell(cell/p.Days, cell%p.Days, period))
				}
			}
			if q.solver.Solve(t.Context(), 0, cells...) != maxsat.Satisfiable {
				t.Fatalf("school %d: asking for %d loses %v, of score %d", seed, score, timetable.Placements(), timetable.Score)
			}
			if tried++; tried == mostTried {
				break
			}
		}
	}
	if min(busy, days, splits) < 50 {
		t.Errorf("the rulings had only %d busy periods, %d days and %d splits", busy, days, splits)
	}
}

func TestANewBoundFromPricesIsAskedForFirst(t *testing.T) {
	p := model.Compile(testenv.School(t, "scattered-g6-h7"))
	b := board.New(p, nil)
	prices, w := bound.NewPrices(p, b), NewWhole(p, b)
	for steps := 0; w.stride == 0; steps++ {
		if !w.Step(t.Context()) || steps == 100 {
			t.Fatal("the simple bound was not refuted at once")
		}
	}
	for prices.Step(t.Context()) {
		continue
	}
	w.Step(t.Context())
	if w.Step(t.Context()); w.high == nil || w.high.score != 84 {
		t.Errorf("with a bound of %d, the high question is %+v", b.State().Bound, w.high)
	}
}
