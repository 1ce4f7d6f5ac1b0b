package textfile

import (
	"fmt"
	"testing"
	"unicode/utf8"
)

var samples = map[string]string{
	"":                                   "UTF-8 ",
	"año":                                "UTF-8 año",
	"\xef\xbb\xbf\xef\xbb\xbfaño":        "UTF-8 año",
	"a\xf1o \x80":                        "Windows-1252 año €",
	"\xff\xfea\x00\xf1\x00=\xd8\x00\xde": "UTF-16 añ😀",
	"\xfe\xff\x00a\x00\xf1":              "UTF-16 añ",
	"a\x00\xf1\x00":                      "UTF-16 añ",
	"\x00a\x00\xf1":                      "UTF-16 añ",
	"\xff\xfe\x00\x00\xf1\x00\x00\x00":   "UTF-32 ñ",
	"\x00\x00\xfe\xff\x00\x00\x00\xf1":   "UTF-32 ñ",
	"año\na\xf1o":                        "fault on line 2",
	"\xef\xbb\xbfa\xf1o \xf1 \xf1":       "fault on line 1",
	"\xff\xfea\x00\n\x00b":               "fault on line 2",
	"\xff\xfe=\xd8a\x00":                 "fault on line 1",
	"PK\x03\x04\x14\x00\x06\x07\x08":     "fault on line 1",
}

func TestDecode(t *testing.T) {
	for data, want := range samples {
		text, encoding, err := Decode([]byte(data))
		got := fmt.Sprintf("%s %s", encoding, text)
		if fault, ok := err.(*Error); ok { //nolint:errorlint // it is not to be wrapped
			got = fmt.Sprint("fault on line ", fault.Line)
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", data, got, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for data := range samples {
		f.Add([]byte(data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, _, _ := Decode(data)
		again, _, err := Decode(text)
		if !utf8.Valid(text) || err != nil || string(again) != string(text) {
			t.Errorf("got %q, and then %q, %v", text, again, err)
		}
	})
}
