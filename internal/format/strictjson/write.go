package strictjson

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// Write writes the struct that source points to, with one record to a line. The keys of a map that are in order come
// first, in that order, and the others are sorted. A nil slice or map that is not left out is written as an empty one.
func Write(out io.Writer, source any, order []string) error {
	w := writer{out: out, rank: make(map[string]int, len(order))}
	for i, key := range order {
		w.rank[key] = i - len(order)
	}
	value := reflect.ValueOf(source).Elem()
	w.write(value, shapeOf(value.Type()), 0)
	w.text = append(w.text, '\n')
	w.flush()
	return w.err
}

const (
	inline     = -1 // the depth of whatever stands within one line
	bufferSize = 64 << 10
)

type writer struct {
	out  io.Writer
	rank map[string]int // negative, so that a key with none comes last
	text []byte
	err  error
}

func (w *writer) flush() {
	if w.err == nil {
		_, w.err = w.out.Write(w.text)
	}
	w.text = w.text[:0]
}

func (w *writer) write(value reflect.Value, s *shape, depth int) {
	switch s.kind {
	case reflect.String:
		w.quote(value.String())
	case reflect.Int:
		w.text = strconv.AppendInt(w.text, value.Int(), 10)
	case reflect.Pointer:
		if value.IsNil() {
			w.text = append(w.text, "null"...)
			return
		}
		w.write(value.Elem(), s.element, depth)
	case reflect.Struct:
		w.writeStruct(value, s, depth)
	case reflect.Slice, reflect.Array:
		depth = depthOfItems(s, depth)
		w.text = append(w.text, '[')
		for i := range value.Len() {
			w.beginItem(i, depth)
			w.write(value.Index(i), s.element, inline)
		}
		w.end(']', value.Len(), depth)
	case reflect.Map:
		w.writeMap(value, s, depthOfItems(s, depth))
	default:
		written, err := json.Marshal(value.Interface())
		w.text, w.err = append(w.text, written...), cmp.Or(w.err, err)
	}
}

// depthOfItems keeps a list of plain values on one line.
func depthOfItems(s *shape, depth int) int {
	if s.element.element == nil && s.element.kind != reflect.Struct {
		return inline
	}
	return depth
}

func (w *writer) writeStruct(value reflect.Value, s *shape, depth int) {
	inner, written := inline, 0
	if depth != inline {
		inner = depth + 1
	}
	w.text = append(w.text, '{')
	for i := range s.fields {
		f := &s.fields[i]
		member := value.FieldByIndex(f.index)
		if f.omitZero && member.IsZero() || f.omitEmpty && isEmpty(member) {
			continue
		}
		w.beginMember(f.key, written, depth)
		w.write(member, f.shape, inner)
		written++
	}
	w.end('}', written, depth)
}

func isEmpty(value reflect.Value) bool {
	switch value.Kind() {
	case reflect.Slice, reflect.Map, reflect.Array:
		return value.Len() == 0
	case reflect.Struct:
		return false
	}
	return value.IsZero()
}

func (w *writer) writeMap(value reflect.Value, s *shape, depth int) {
	keys := value.MapKeys()
	slices.SortFunc(keys, func(a, b reflect.Value) int {
		return cmp.Or(cmp.Compare(w.rank[a.String()], w.rank[b.String()]), strings.Compare(a.String(), b.String()))
	})
	w.text = append(w.text, '{')
	for i, key := range keys {
		w.beginMember(key.String(), i, depth)
		w.write(value.MapIndex(key), s.element, inline)
	}
	w.end('}', len(keys), depth)
}

func (w *writer) beginMember(key string, index, depth int) {
	w.beginItem(index, depth)
	w.quote(key)
	w.text = append(w.text, ": "...)
}

func (w *writer) beginItem(index, depth int) {
	if index > 0 {
		w.text = append(w.text, ',')
	}
	if depth != inline {
		w.newLine(depth + 1)
	} else if index > 0 {
		w.text = append(w.text, ' ')
	}
}

func (w *writer) end(bracket byte, items, depth int) {
	if items > 0 && depth != inline {
		w.newLine(depth)
	}
	w.text = append(w.text, bracket)
}

func (w *writer) newLine(depth int) {
	if len(w.text) >= bufferSize {
		w.flush()
	}
	w.text = append(w.text, '\n')
	for range depth {
		w.text = append(w.text, "  "...)
	}
}

// quote escapes all control characters, and not just those that JSON demands, as the text may go to a terminal.
func (w *writer) quote(text string) {
	w.text = append(w.text, '"')
	for _, char := range text {
		switch {
		case char == '"' || char == '\\':
			w.text = append(w.text, '\\', byte(char))
		case char < ' ' || 0x7f <= char && char <= 0x9f:
			w.text = fmt.Appendf(w.text, `\u%04x`, char)
		case char < 0x7f:
			w.text = append(w.text, byte(char))
		default:
			w.text = append(w.text, string(char)...)
		}
	}
	w.text = append(w.text, '"')
}
