package app

import (
	"context"
	"maps"
	"reflect"
	"runtime"
	"slices"
	"sync"
	"time"

	"horario/internal/app/adjust"
	"horario/internal/app/project"
	"horario/school"
	"horario/solve"
)

const (
	longestSearch = 2 * time.Hour
	// stashEvery is the most of a search that a killed process loses.
	stashEvery = 2 * time.Second
	// quickCheck is how long the overview waits to hear whether there is a timetable at all.
	quickCheck = 2 * time.Second
)

// A search solves a project in the background.
type search struct {
	from   *project.State
	pinned bool
	replan bool
	began  time.Time
	limit  time.Duration
	cancel context.CancelFunc
	done   chan struct{}

	mutex    sync.Mutex
	progress solve.Progress
	updates  int
	// remarks say why the search, now that it is done, changed nothing. They hold while the project is at revision.
	remarks  []school.Text
	revision int
}

// A searchView is a search that is under way.
type searchView struct {
	Found   bool    `json:"found"`
	Score   int     `json:"score"`
	Bound   int     `json:"bound"`
	Moved   int     `json:"moved"`
	Replan  bool    `json:"replan"`
	Elapsed float64 `json:"elapsed"` // in seconds
	Limit   float64 `json:"limit"`
	// Updates rises whenever there is something new to show.
	Updates int `json:"updates"`
}

func (s *Server) solve(r request, session *project.Session) ([]school.Text, error) {
	var asked struct {
		// Replan moves the fewest of the present timetable's hours.
		Replan  bool
		Seconds int
	}
	if err := r.decode(&asked); err != nil {
		return nil, err
	}
	source, err := validSource(session)
	if err != nil {
		return nil, err
	}
	p, err := s.store.Open(r.PathValue("id"))
	if err != nil {
		return nil, err
	}
	state := session.State
	withPins, pinned := project.WithPins(state.School, state.Hours)
	run := &search{
		from: state, pinned: pinned, replan: asked.Replan && len(state.Hours) > 0, began: time.Now(), done: make(chan struct{}),
		limit: time.Duration(min(max(asked.Seconds, 1), int(longestSearch.Seconds()))) * time.Second,
	}
	// Each revision has a seed of its own, so that solving again tries something else.
	options := solve.Options{Seed: uint64(session.Revision), Tidy: true, Partial: true}
	options.Workers = max(runtime.GOMAXPROCS(0)-1, 1) // the browser needs a core too
	options.Progress = func(now solve.Progress) {
		run.mutex.Lock()
		defer run.mutex.Unlock()
		now.Bound = source.Bound(now.Bound)
		run.progress, run.updates = now, run.updates+1
	}
	if run.replan {
		options.From = &school.Timetable{Placements: project.Placements(state.School, state.Hours)}
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	stash := session.Stash()
	if stash == nil {
		return nil, refusal("This school is being solved in another window.", "Este colegio se está armando en otra ventana.")
	}
	var ctx context.Context
	ctx, run.cancel = context.WithTimeout(context.Background(), run.limit)
	s.searches[p.ID] = run
	author := session.Author
	go func() {
		defer close(run.done)
		defer stash.Close()
		var stashing sync.WaitGroup
		stashing.Go(func() { run.keepBest(ctx, stash) })
		result, failure := solve.Solve(ctx, withPins, options)
		run.cancel()
		stashing.Wait()
		err := p.With(func(session *project.Session) (err error) {
			if session.Author = author; failure == nil {
				run.remarks, failure = run.deliver(session, result)
			}
			run.revision = session.Revision
			return failure
		})
		run.remarks = append(run.remarks, project.Causes(err)...)
	}()
	return nil, nil
}

// keepBest stashes each timetable that is better than the project's, now and then, until ctx ends.
func (run *search) keepBest(ctx context.Context, stash *project.Stash) {
	toBeat, stashed := run.from.Timetable().Score, 0
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(stashEvery):
		}
		if now := run.view(); now.Found && now.Updates != stashed && (toBeat == nil || now.Score > *toBeat) && stash.Put(run.best()) == nil {
			stashed = now.Updates
		}
	}
}

// deliver commits a result, unless that would lose something better.
func (run *search) deliver(session *project.Session, result *school.Timetable) (remarks []school.Text, err error) {
	present := session.State
	if !project.SameProblem(present.School, run.from.School) || !reflect.DeepEqual(spots(present), spots(run.from)) {
		return nil, errOvertaken // by another process
	}
	state, label := present.Clone(), school.Text{EN: "Make the timetable", ES: "Armar el horario"}
	if run.replan {
		label = school.Text{EN: "Replan", ES: "Replanificar"}
	}
	switch now := present.Timetable(); {
	case result.Status == school.Unknown && len(present.Hours) > 0:
		return []school.Text{school.Textf("No timetable was found in that time, so the one that you had stays.",
			"No se encontró ningún horario en ese tiempo, así que se conserva el que tenía.")}, nil
	case now.Score != nil && (result.Score == nil || result.Status == school.Partial || *result.Score < *now.Score),
		now.LeftOut != nil && result.LeftOut != nil && now.LeftOut.Hours < result.LeftOut.Hours && adjust.Judge(state.School, state.Hours).OK():
		return []school.Text{school.Textf("Nothing better was found in that time, so the timetable that you had stays.",
			"No se encontró nada mejor en ese tiempo, así que se conserva el horario que tenía.")}, nil
	}
	state.Adopt(result, run.pinned)
	return nil, session.Commit(state, label)
}

// spots returns a state's hours in a form that can be compared.
func spots(state *project.State) []project.Hour {
	hours := append([]project.Hour{}, state.Hours...)
	for i := range hours {
		if hours[i].Was = nil; len(hours[i].Takes) == 0 {
			hours[i].Takes = nil
		}
	}
	return hours
}

func (run *search) running() bool {
	if run == nil {
		return false
	}
	select {
	case <-run.done:
		return false
	default:
		return true
	}
}

// view returns nil unless the search is under way.
func (run *search) view() *searchView {
	if !run.running() {
		return nil
	}
	run.mutex.Lock()
	defer run.mutex.Unlock()
	p := run.progress
	return &searchView{p.Found, p.Score, p.Bound, p.Moved, run.replan, time.Since(run.began).Seconds(), run.limit.Seconds(), run.updates}
}

// best returns the state that stopping now would give, or nil if no timetable is known yet.
func (run *search) best() *project.State {
	run.mutex.Lock()
	progress := run.progress
	run.mutex.Unlock()
	if !progress.Found {
		return nil
	}
	state := *run.from
	state.Adopt(&school.Timetable{Placements: progress.Placements()}, run.pinned)
	state.Result = nil
	return &state
}

func (s *Server) searchOf(id string) *search {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.searches[id]
}

// stopSearch returns once a project's search, if it has one, has delivered its best.
func (s *Server) stopSearch(id string) {
	if run := s.searchOf(id); run != nil {
		run.cancel()
		<-run.done
	}
}

func (s *Server) stopSearches() {
	s.mutex.Lock()
	ids := slices.Collect(maps.Keys(s.searches))
	s.mutex.Unlock()
	for _, id := range ids {
		s.stopSearch(id)
	}
}

func (s *Server) stop(r request) (any, error) {
	s.stopSearch(r.PathValue("id"))
	return s.reading(s.show)(r)
}

// check says, at a glance, whether the school has a timetable, and what in it is suspect.
func (s *Server) check(r request) (any, error) {
	state, source, err := s.snapshot(r)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(r.Context(), quickCheck)
	defer cancel()
	result, err := solve.Check(ctx, state.School, solve.Options{})
	if err != nil {
		return nil, err
	}
	result = source.Qualify(result)
	var warnings []school.Text
	for _, warning := range result.Warnings {
		warnings = append(warnings, warning.Message)
	}
	return map[string]any{
		"fits":       result.Score != nil && source.LeftOut().Hard == school.Text{} && source.LeftOut().Unknown == school.Text{},
		"impossible": result.Status == school.Infeasible,
		"reasons":    showReasons(state.School, result.Reasons), "warnings": plainly(warnings),
	}, nil
}
