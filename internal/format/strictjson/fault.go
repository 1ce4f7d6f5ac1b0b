package strictjson

import "reflect"

// A Kind is a kind of fault.
type Kind int

// The kinds of fault. Reading stops at one of the fatal kinds, which come first.
const (
	Syntax        Kind = iota // Found stands where one of Expected should
	CutOff                    // the text ends within a value
	TrailingComma             // a comma before a closing bracket
	BadString                 // a raw control character or an unknown escape in a string
	TrailingData              // something follows the top value
	TooDeep                   // past Options.MaxDepth
	TooManyItems              // past Options.MaxItems
	TooManyValues             // past Options.MaxValues
	TooManyFaults             // past Options.MaxFaults

	UnknownKey  // Found is none of Expected
	RepeatedKey // Found was given before
	MissingKey  // the path's last key is required
	WrongType   // Found, which may be null, is not a value of kind Want
	WrongLength // the list does not have Length items
	OutOfRange  // Found does not fit an int
	Zero        // Found is 0, which would read as if the key were left out
)

// Fatal reports whether the text after such a fault was left unread.
func (k Kind) Fatal() bool { return k < UnknownKey }

// A Fault is one thing wrong with a text.
type Fault struct {
	Kind Kind
	// Path leads to the value at fault, by keys (strings) and positions from 0 (ints).
	Path     []any
	Offset   int // in bytes
	Found    string
	Expected []string
	Want     reflect.Kind
	Length   int
}

// Options holds the limits of a reading, none of which may be 0.
type Options struct {
	MaxDepth  int
	MaxItems  int // in one list or object
	MaxValues int // in the whole text
	MaxFaults int
	// RefuseZero makes it a fault to give 0 to a number tagged omitempty.
	RefuseZero bool
}
