package strictjson

import (
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// Read fills the struct that target points to from text, which is valid UTF-8, and returns all that is wrong with it.
// A key is required unless it is tagged omitempty or omitzero. A value at fault is left zero. An empty list or object
// gives a slice or map that is not nil.
func Read(text string, target any, options Options) []Fault {
	r := reader{scanner{Options: options, text: text}}
	value := reflect.ValueOf(target).Elem()
	r.read(value, shapeOf(value.Type()))
	if r.peek(); r.at < len(text) {
		r.report(Fault{Kind: TrailingData, Offset: r.at})
	}
	return r.faults
}

type reader struct{ scanner }

func (r *reader) read(value reflect.Value, s *shape) {
	next := r.peek()
	start := r.at
	switch {
	case s.kind == reflect.Pointer:
		before := len(r.faults)
		value.Set(reflect.New(value.Type().Elem()))
		if r.read(value.Elem(), s.element); len(r.faults) > before && s.element.kind != reflect.Struct {
			value.SetZero()
		}
	case s.kind == reflect.String && next == '"':
		value.SetString(r.quoted())
	case s.kind == reflect.Int && (next == '-' || '0' <= next && next <= '9'):
		value.SetInt(int64(r.integer()))
	case s.kind == reflect.Struct && next == '{':
		r.readStruct(value, s)
	case s.kind == reflect.Map && next == '{':
		r.readMap(value, s)
	case s.kind == reflect.Slice && next == '[':
		r.readSlice(value, s)
	case s.kind == reflect.Array && next == '[':
		r.readArray(value, s)
	default:
		written := r.skip()
		delegated := s.kind == reflect.Invalid || s.kind == reflect.Bool
		if !delegated || written == "null" || json.Unmarshal([]byte(written), value.Addr().Interface()) != nil {
			r.report(Fault{Kind: WrongType, Offset: start, Found: written, Want: s.kind})
		}
	}
}

// integer also takes 7.0 and 1e3, as JSON Schema does, since some programs write all numbers so.
func (r *reader) integer() int {
	const exactInFloat = 1 << 53
	start := r.at
	word := r.word()
	number, err := strconv.Atoi(word)
	if err == nil {
		return number
	}
	float, floatErr := strconv.ParseFloat(word, 64)
	switch {
	case errors.Is(floatErr, strconv.ErrRange) || math.Abs(float) >= min(exactInFloat, math.MaxInt):
		r.report(Fault{Kind: OutOfRange, Offset: start, Found: word})
	case floatErr != nil || float != math.Trunc(float):
		r.report(Fault{Kind: WrongType, Offset: start, Found: word, Want: reflect.Int})
	default:
		return int(float)
	}
	return 0
}

func (r *reader) readStruct(value reflect.Value, s *shape) {
	start := r.at
	var given uint64 // a bit for each field; no struct of ours comes near 64
	r.items(func(at step, offset int) {
		index := slices.IndexFunc(s.fields, func(f field) bool { return f.key == at.key })
		switch {
		case index < 0:
			r.report(Fault{Kind: UnknownKey, Offset: offset, Found: at.key, Expected: s.keys()})
			r.skip()
		case given&(1<<index) != 0:
			r.report(Fault{Kind: RepeatedKey, Offset: offset, Found: at.key})
			r.skip()
		default:
			given |= 1 << index
			f, before := &s.fields[index], len(r.faults)
			target := value.FieldByIndex(f.index)
			r.read(target, f.shape)
			if r.RefuseZero && f.omitEmpty && f.shape.kind == reflect.Int && target.IsZero() && len(r.faults) == before {
				r.report(Fault{Kind: Zero, Offset: offset})
			}
		}
	})
	for index := range s.fields {
		if f := &s.fields[index]; given&(1<<index) == 0 && !f.omitEmpty && !f.omitZero {
			r.path = append(r.path, step{key: f.key, index: -1})
			r.report(Fault{Kind: MissingKey, Offset: start, Found: f.key})
			r.path = r.path[:len(r.path)-1]
		}
	}
}

func (r *reader) readMap(value reflect.Value, s *shape) {
	value.Set(reflect.MakeMap(value.Type()))
	key, element := reflect.New(value.Type().Key()).Elem(), reflect.New(value.Type().Elem()).Elem()
	r.items(func(at step, offset int) {
		key.SetString(at.key)
		if value.MapIndex(key).IsValid() {
			r.report(Fault{Kind: RepeatedKey, Offset: offset, Found: at.key})
			r.skip()
			return
		}
		element.SetZero()
		r.read(element, s.element)
		value.SetMapIndex(key, element)
	})
}

func (r *reader) readSlice(value reflect.Value, s *shape) {
	if s.element.kind == reflect.Int {
		value.Grow(r.numbersAhead())
	}
	r.items(func(at step, _ int) {
		if at.index == value.Cap() {
			value.Grow(max(at.index, 1))
		}
		value.SetLen(at.index + 1)
		r.read(value.Index(at.index), s.element)
	})
	if value.IsNil() {
		value.Set(reflect.MakeSlice(value.Type(), 0, 0))
	}
	value.SetCap(value.Len())
}

// numbersAhead guesses the length of a short list of numbers, to allocate it once.
func (r *reader) numbersAhead() int {
	const lookAhead = 256
	list, _, _ := strings.Cut(r.text[r.at:min(r.at+lookAhead, len(r.text))], "]")
	return strings.Count(list, ",") + 1
}

func (r *reader) readArray(value reflect.Value, s *shape) {
	start, length := r.at, 0
	r.items(func(at step, _ int) {
		if length++; length > value.Len() {
			r.skip()
			return
		}
		r.read(value.Index(at.index), s.element)
	})
	if length != value.Len() {
		r.report(Fault{Kind: WrongLength, Offset: start, Length: value.Len()})
	}
}
