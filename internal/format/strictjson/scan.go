package strictjson

import (
	"encoding/json"
	"strings"
	"unicode/utf8"
)

// A scanner walks JSON's syntax, and knows the path to where it is.
type scanner struct {
	Options
	text    string
	at      int
	path    []step
	values  int
	faults  []Fault
	stopped bool
}

// A step is a key, or else a position in a list.
type step struct {
	key   string
	index int // -1 for a key
}

func (s step) value() any {
	if s.index < 0 {
		return s.key
	}
	return s.index
}

func (s *scanner) report(fault Fault) {
	if s.stopped {
		return
	}
	if len(s.faults) == s.MaxFaults {
		fault = Fault{Kind: TooManyFaults, Offset: fault.Offset}
	}
	for _, step := range s.path {
		fault.Path = append(fault.Path, step.value())
	}
	s.faults = append(s.faults, fault)
	s.stopped = fault.Kind.Fatal()
}

// peek returns the first byte of the next token, or 0 at the end.
func (s *scanner) peek() byte {
	for ; s.at < len(s.text); s.at++ {
		if b := s.text[s.at]; b != ' ' && b != '\n' && b != '\t' && b != '\r' {
			return b
		}
	}
	return 0
}

func (s *scanner) unexpected(expected ...string) {
	if s.at >= len(s.text) {
		s.report(Fault{Kind: CutOff, Offset: len(strings.TrimRight(s.text, " \t\r\n"))})
		return
	}
	_, size := utf8.DecodeRuneInString(s.text[s.at:])
	s.report(Fault{Kind: Syntax, Offset: s.at, Found: s.text[s.at : s.at+size], Expected: expected})
}

// items reads a list or an object from its opening bracket on. It calls read at each value, with the path set.
func (s *scanner) items(read func(at step, offset int)) {
	if len(s.path) >= s.MaxDepth {
		s.report(Fault{Kind: TooDeep, Offset: s.at})
		return
	}
	closing := byte(']')
	if s.text[s.at] == '{' {
		closing = '}'
	}
	s.at++
	for count := 0; s.more(closing, count); count++ {
		at, offset := step{index: count}, s.at
		if closing == '}' {
			at = step{key: s.key(), index: -1}
		}
		if s.stopped {
			return
		}
		s.path = append(s.path, at)
		read(at, offset)
		s.path = s.path[:len(s.path)-1]
	}
}

// more moves on to the item that follows count others, or else past the closing bracket.
func (s *scanner) more(closing byte, count int) bool {
	next := s.peek()
	switch {
	case s.stopped:
	case next == closing:
		s.at++
		return false
	case count > 0 && next != ',':
		s.unexpected(",", string(closing))
	case count == s.MaxItems:
		s.report(Fault{Kind: TooManyItems, Offset: s.at})
	case s.values == s.MaxValues:
		s.report(Fault{Kind: TooManyValues, Offset: s.at})
	case count > 0:
		comma := s.at
		if s.at++; s.peek() == closing {
			s.report(Fault{Kind: TrailingComma, Offset: comma})
		}
	}
	s.values++
	return !s.stopped
}

func (s *scanner) key() string {
	if s.peek() != '"' {
		s.unexpected(`"`)
		return ""
	}
	key := s.quoted()
	if s.peek() != ':' {
		s.unexpected(":")
		return ""
	}
	s.at++
	return key
}

// quoted reads a string from its opening quote on.
func (s *scanner) quoted() string {
	start, escaped := s.at, false
	for at := start + 1; at < len(s.text); at++ {
		switch b := s.text[at]; {
		case b == '"':
			s.at = at + 1
			if escaped {
				return s.unescape(start)
			}
			return s.text[start+1 : at]
		case b == '\\':
			escaped = true
			at++
		case b < ' ':
			s.report(Fault{Kind: BadString, Offset: start})
			return ""
		}
	}
	s.at = len(s.text)
	s.unexpected()
	return ""
}

func (s *scanner) unescape(start int) string {
	var plain string
	if json.Unmarshal([]byte(s.text[start:s.at]), &plain) != nil {
		s.report(Fault{Kind: BadString, Offset: start})
	}
	return plain
}

// word reads a number, true, false or null.
func (s *scanner) word() string {
	start, digits := s.at, true
	for ; s.at < len(s.text); s.at++ {
		b := s.text[s.at]
		if '0' <= b && b <= '9' {
			continue
		}
		if letter := b | 0x20; (letter < 'a' || letter > 'z') && b != '-' && b != '+' && b != '.' {
			break
		}
		digits = false
	}
	word := s.text[start:s.at]
	switch {
	case word == "":
		s.unexpected()
	case digits && (word[0] != '0' || len(word) == 1) || json.Valid([]byte(word)):
	case s.at == len(s.text) && len(s.path) > 0:
		s.unexpected()
	default:
		s.report(Fault{Kind: Syntax, Offset: start, Found: word})
	}
	return word
}

// skip passes over a value, and returns it as it was written.
func (s *scanner) skip() string {
	next := s.peek()
	start := s.at
	switch next {
	case '{', '[':
		s.items(func(step, int) { s.skip() })
	case '"':
		s.quoted()
	default:
		s.word()
	}
	return s.text[start:s.at]
}
