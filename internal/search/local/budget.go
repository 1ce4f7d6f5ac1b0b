package local

import (
	"horario/internal/model"
	"horario/internal/model/eval"
)

// steering is the factor by which the fine on a spent hour changes at each level, so that the budget is just used up.
// Within a level it grows by a part stiffness for each hour beyond the budget.
const steering, stiffness = 1.05, 0.04

// spending has the fine on an hour that goes against the budget of moved hours. With no budget it is 0.
type spending struct {
	level float64
	fine  int64
}

// steer begins a level.
func (s *spending) steer(d *eval.Draft) {
	if d.Spent > d.Budget {
		s.level = min(s.level*steering, mostFine)
	} else if d.Spent < d.Budget {
		s.level = max(s.level/steering, softUnit)
	}
	s.follow(d)
}

// follow is for after each move.
func (s *spending) follow(d *eval.Draft) {
	if d.Budget != model.Unlimited {
		s.fine = int64(s.level * min(max(1+stiffness*float64(d.Spent-d.Budget), 0.5), 4))
	}
}
