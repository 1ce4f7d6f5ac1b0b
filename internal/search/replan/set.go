package replan

// An indexSet is a set of small numbers that can be listed in time that goes by its size.
type indexSet struct {
	items  []int32
	places []int32 // by item: its place in items plus one, or 0
}

func newIndexSet(size int) indexSet { return indexSet{places: make([]int32, size)} }

func (s *indexSet) set(item int32, present bool) {
	switch place := s.places[item]; {
	case present && place == 0:
		s.items = append(s.items, item)
		s.places[item] = int32(len(s.items))
	case !present && place != 0:
		last := s.items[len(s.items)-1]
		s.items[place-1], s.places[last] = last, place
		s.items, s.places[item] = s.items[:len(s.items)-1], 0
	}
}
