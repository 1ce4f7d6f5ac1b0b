// Package strictjson reads and writes the JSON that people edit by hand, following the struct tags of encoding/json.
//
// That package stops at the first fault, cannot say on which line a value stands, takes keys in any letter case, and
// passes over repeated keys and nulls. This one reports them all, each with its place, and writes one record to a line.
package strictjson

import (
	"encoding"
	"encoding/json"
	"reflect"
	"strings"
	"sync"
)

// A shape is what is worth knowing about a type before reading or writing a value of it.
type shape struct {
	kind    reflect.Kind // Invalid for a type that is left to encoding/json
	element *shape       // of a pointer, slice, array or map
	fields  []field
}

type field struct {
	key                 string
	index               []int
	shape               *shape
	omitEmpty, omitZero bool
}

var shapes sync.Map // by reflect.Type

func shapeOf(t reflect.Type) *shape {
	known, ok := shapes.Load(t)
	if !ok {
		known, _ = shapes.LoadOrStore(t, newShape(t, map[reflect.Type]*shape{}))
	}
	return known.(*shape)
}

func newShape(t reflect.Type, begun map[reflect.Type]*shape) *shape {
	if s := begun[t]; s != nil {
		return s
	}
	s := &shape{kind: t.Kind()}
	begun[t] = s
	if hasOwnForm(t) {
		s.kind = reflect.Invalid
	}
	switch s.kind {
	case reflect.String, reflect.Int, reflect.Bool:
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
		s.element = newShape(t.Elem(), begun)
	case reflect.Struct:
		for _, f := range reflect.VisibleFields(t) {
			key, options, _ := strings.Cut(f.Tag.Get("json"), ",")
			if !f.IsExported() || f.Anonymous || key == "-" {
				continue
			}
			if key == "" {
				key = f.Name
			}
			s.fields = append(s.fields, field{
				key: key, index: f.Index, shape: newShape(f.Type, begun),
				omitEmpty: strings.Contains(options, "omitempty"), omitZero: strings.Contains(options, "omitzero"),
			})
		}
	default:
		s.kind = reflect.Invalid
	}
	return s
}

func hasOwnForm(t reflect.Type) bool {
	pointer := reflect.PointerTo(t)
	return t.Kind() == reflect.Map && t.Key().Kind() != reflect.String ||
		pointer.Implements(reflect.TypeFor[json.Unmarshaler]()) ||
		pointer.Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
}

func (s *shape) keys() []string {
	keys := make([]string, len(s.fields))
	for i := range s.fields {
		keys[i] = s.fields[i].key
	}
	return keys
}
