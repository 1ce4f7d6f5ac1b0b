package strictjson

// A place is a node in the tree of the paths that are looked for.
type place struct {
	offset int
	found  bool
	within map[any]*place
}

// Locate returns the offset in text of the value at each path or, where that is missing, of the nearest around it.
func Locate(text string, paths [][]any, options Options) []int {
	root := &place{}
	for _, path := range paths {
		node := root
		for _, step := range path {
			if node.within == nil {
				node.within = map[any]*place{}
			}
			if node.within[step] == nil {
				node.within[step] = &place{}
			}
			node = node.within[step]
		}
	}
	s := scanner{Options: options, text: text}
	s.locate(root)

	offsets := make([]int, len(paths))
	for i, path := range paths {
		node := root
		for ; len(path) > 0 && node.within[path[0]].found; path = path[1:] {
			node = node.within[path[0]]
		}
		offsets[i] = node.offset
	}
	return offsets
}

func (s *scanner) locate(node *place) {
	next := s.peek()
	if node != nil && !node.found {
		node.offset, node.found = s.at, true
	}
	if node == nil || next != '{' && next != '[' {
		s.skip()
		return
	}
	s.items(func(at step, _ int) { s.locate(node.within[at.value()]) })
}
