// Package textfile turns a text file, in any encoding that editors and spreadsheets save, into UTF-8.
package textfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// An Encoding is the one that a file was saved in.
type Encoding string

// The encodings. Windows1252 is a guess, made for text that is in no other.
const (
	UTF8        Encoding = "UTF-8"
	UTF16       Encoding = "UTF-16"
	UTF32       Encoding = "UTF-32"
	Windows1252 Encoding = "Windows-1252"
)

// An Error says that a file is not text, or that it mixes encodings or stops within a character.
type Error struct {
	Line int // where it shows, from 1
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d: not text, or text in a damaged encoding", e.Line)
}

// Decode returns a file's text as UTF-8 with no byte-order mark, which may share memory with data. Line ends stay
// as they are. The error is an *Error.
func Decode(data []byte) ([]byte, Encoding, error) {
	text, encoding, err := decode(data)
	if at := bytes.IndexByte(text, 0); at >= 0 && err == nil {
		err = errorAfter(text[:at])
	}
	if err != nil {
		return nil, encoding, err
	}
	for bytes.HasPrefix(text, []byte(byteOrderMark)) {
		text = text[len(byteOrderMark):]
	}
	return text, encoding, nil
}

const byteOrderMark = "\ufeff"

func decode(data []byte) ([]byte, Encoding, error) {
	begins := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case begins("\xff\xfe\x00\x00"):
		return fromUTF32(data, binary.LittleEndian)
	case begins("\x00\x00\xfe\xff"):
		return fromUTF32(data, binary.BigEndian)
	case begins("\xff\xfe") || mostlyZero(data, 1):
		return fromUTF16(data, binary.LittleEndian)
	case begins("\xfe\xff") || mostlyZero(data, 0):
		return fromUTF16(data, binary.BigEndian)
	case utf8.Valid(data):
		return data, UTF8, nil
	}
	// To read damaged UTF-8 as Windows-1252 would garble all its accents. True Windows-1252 seldom happens to
	// hold a valid sequence of several bytes.
	sequences, strays, firstStray := surveyUTF8(data)
	if begins(byteOrderMark) || sequences >= strays {
		return nil, UTF8, errorAfter(data[:firstStray])
	}
	text := make([]byte, 0, len(data)+2*strays)
	for _, b := range data {
		text = utf8.AppendRune(text, charmap.Windows1252.DecodeByte(b))
	}
	return text, Windows1252, nil
}

// mostlyZero reports whether most of the opening bytes at even (0) or odd (1) places are 0, as in UTF-16 with no mark.
func mostlyZero(data []byte, parity int) bool {
	const sample = 256
	opening, zeros := data[:min(len(data), sample)], 0
	for i := parity; i < len(opening); i += 2 {
		if opening[i] == 0 {
			zeros++
		}
	}
	return 4*zeros > len(opening)
}

func surveyUTF8(data []byte) (sequences, strays, firstStray int) {
	for at := 0; at < len(data); {
		char, size := utf8.DecodeRune(data[at:])
		switch {
		case size > 1:
			sequences++
		case char == utf8.RuneError:
			if strays++; strays == 1 {
				firstStray = at
			}
		}
		at += size
	}
	return sequences, strays, firstStray
}

func fromUTF16(data []byte, order binary.ByteOrder) ([]byte, Encoding, error) {
	text := make([]byte, 0, len(data)/2)
	for ; len(data) >= 2; data = data[2:] {
		char := rune(order.Uint16(data))
		if utf16.IsSurrogate(char) {
			if len(data) < 4 {
				break
			}
			if char = utf16.DecodeRune(char, rune(order.Uint16(data[2:]))); char == utf8.RuneError {
				break
			}
			data = data[2:]
		}
		text = utf8.AppendRune(text, char)
	}
	if len(data) > 0 {
		return nil, UTF16, errorAfter(text)
	}
	return text, UTF16, nil
}

func fromUTF32(data []byte, order binary.ByteOrder) ([]byte, Encoding, error) {
	text := make([]byte, 0, len(data)/4)
	for ; len(data) >= 4 && utf8.ValidRune(rune(order.Uint32(data))); data = data[4:] {
		text = utf8.AppendRune(text, rune(order.Uint32(data)))
	}
	if len(data) > 0 {
		return nil, UTF32, errorAfter(text)
	}
	return text, UTF32, nil
}

func errorAfter(text []byte) error { return &Error{Line: 1 + bytes.Count(text, []byte("\n"))} }
