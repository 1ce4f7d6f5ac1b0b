package app

import (
	"horario/internal/app/adjust"
	"horario/internal/app/project"
	"horario/internal/format/formats"
	"horario/internal/phrase"
	"horario/internal/report"
	"horario/school"
)

// A standing says how good a timetable is, or why there is none.
type standing struct {
	// Status is "none", "broken", "incomplete", "valid" or "best".
	Status  string      `json:"status"`
	Verdict school.Text `json:"verdict"`
	Score   int         `json:"score"`
	Blocks  int         `json:"blocks"`
	Penalty int         `json:"penalty"`
	Missing int         `json:"missing"`
	// Findings are the broken rules, and Wishes those that only cost.
	Findings []school.Text `json:"findings"`
	Wishes   []school.Text `json:"wishes"`
	// Refusal, if not nil, says that not everything fits, or that nothing was found.
	Refusal *school.Text `json:"refusal"`
	Reasons []reasonView `json:"reasons"`
	// Caveats say what the figures lack of an imported file.
	Caveats []school.Text `json:"caveats"`
	// Replan sums up the moved hours, and Moves lists them.
	Replan *school.Text  `json:"replan"`
	Moves  []school.Text `json:"moves"`
}

func showStanding(state *project.State, source *formats.Source, t *school.Timetable) standing {
	s := state.School
	judged := adjust.Judge(s, state.Hours)
	v := standing{Status: "none", Score: judged.Score, Blocks: judged.Blocks, Penalty: judged.Penalty, Findings: judged.Findings}
	v.Wishes = report.Penalties(s, judged.Penalties)
	if t.LeftOut != nil {
		v.Missing = t.LeftOut.Hours
	}
	if v.explain(state, source); len(state.Hours) == 0 {
		return v
	}
	whole := t.Score != nil
	if whole {
		t = source.Qualify(t)
		v.noteCaveats(t)
	}
	if t.Replan != nil {
		v.Replan = &t.Replan.Message
		if result := state.Result; result != nil && result.Pinned && result.Claims.Replan != nil && source.LeftOut().Whole() {
			v.Replan = new(school.Textf("With the pinned hours kept: %s", "Respetando las horas fijadas: %s", result.Claims.Replan.Message))
		}
		for _, move := range append(t.Replan.Moves[:len(t.Replan.Moves):len(t.Replan.Moves)], t.Replan.Added...) {
			v.Moves = append(v.Moves, move.Message)
		}
	}
	switch {
	case !judged.OK() || !whole && v.Missing == 0:
		v.Status, v.Verdict = "broken", school.Textf("This timetable has %s", "Este horario tiene %s", phrase.Fault.Count(len(v.Findings)))
	case !whole:
		v.Status = "incomplete"
		v.Verdict = school.Textf("Incomplete: %s with no period", "Incompleto: %s sin colocar", phrase.Hour.Count(v.Missing))
		if t.LeftOut.Least && source.LeftOut().Whole() {
			v.Verdict = school.Textf("%s, proven the fewest possible", "%s, el mínimo posible (demostrado)", v.Verdict)
		}
	default:
		v.Status = "valid"
		v.Verdict, _ = report.Summary(s, t, report.Options{Solved: true})
		if result := state.Result; t.Status == school.Optimal {
			v.Status = "best"
		} else if result != nil && result.Pinned && result.Claims.Status == school.Optimal && source.LeftOut().Whole() {
			v.Verdict = school.Textf("%s; none that keeps the pinned hours is better",
				"%s; ninguno que respete las horas fijadas es mejor", v.Verdict)
		}
	}
	return v
}

// explain says why the last search gave no whole timetable, if it did not.
func (v *standing) explain(state *project.State, source *formats.Source) {
	if state.Result == nil {
		return
	}
	claims := state.Result.Claims
	switch {
	case claims.Status == school.Partial && len(claims.Reasons) > 0:
		claims = school.Timetable{Status: school.Infeasible, Explanation: claims.Explanation}
	case claims.Status == school.Partial:
		claims = school.Timetable{Status: school.Unknown}
	case claims.Status != school.Infeasible && claims.Status != school.Unknown:
		return
	}
	t := source.Qualify(&claims)
	switch {
	case t.Status == school.Unknown && v.Missing == 0: // it has been finished by hand
		return
	case t.Status == school.Unknown:
		v.Refusal = new(school.Textf("No whole timetable was found in that time, though there may be one. Try for longer, or loosen a rule.",
			"No se encontró un horario completo en ese tiempo, aunque puede que exista. Pruebe con más tiempo, o relaje alguna regla."))
	case state.Result.Pinned:
		v.Refusal = new(school.Textf("Not everything fits while the pinned hours stay where they are.",
			"No cabe todo mientras las horas fijadas sigan donde están."))
	default:
		v.Refusal = new(school.Textf("Not everything fits: no whole timetable exists.", "No cabe todo: no existe ningún horario completo."))
	}
	v.Reasons = showReasons(state.School, t.Reasons)
	v.noteCaveats(t)
}

func (v *standing) noteCaveats(t *school.Timetable) {
	for _, warning := range t.Warnings {
		if warning.Kind == school.LeftOut {
			v.Caveats = append(v.Caveats, warning.Message)
		}
	}
}
