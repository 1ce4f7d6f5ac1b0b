package project

import (
	"testing"

	"horario/school"
)

func TestAKilledSearchKeepsItsBest(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	store, err := NewStore(t.TempDir())
	check(err)
	var stash *Stash
	p, err := store.Create(func(s *Session) error {
		err := s.Commit(&State{School: &school.School{}}, school.Text{})
		stash = s.Stash()
		return err
	})
	check(err)
	check(stash.Put(&State{School: &school.School{}, Hours: make([]Hour, 1)}))
	for want := range 2 {
		check(p.With(func(s *Session) error {
			if len(s.State.Hours) != want {
				t.Errorf("%d hours, want %d", len(s.State.Hours), want)
			}
			return nil
		}))
		check(stash.lock.Unlock()) // as the system does when a process ends
	}
}
