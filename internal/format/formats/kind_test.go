package formats

import (
	"strings"
	"testing"
)

var identified = []struct {
	file, content string
	want          kind
	refusal       string
}{
	{"a.JSON", `{"version": 1}`, jsonFile, ""},
	{"a.json", `{version: 1, days: []}`, jsonFile, ""}, // the reader says where it goes wrong
	{"a.json", "[1, 2]", jsonFile, ""},
	{"-", "\xff\xfe{\x00\n\x00\"\x00", jsonFile, ""},
	{"a.txt", "\ufeff {\r\n\"version\"", jsonFile, ""},
	{"a.txt", "group\thours", textTable, ""},
	{"a.csv", "{draft} 2027\ngroup,hours", textTable, ""},
	{"a.csv", "<b>R&D</b>,hours", textTable, ""},
	{"a.csv", "Rar!\x1a\x07", 0, "compressed"},
	{"a.xml", `<?xml version="1.0"?><fet version="6">`, fetFile, ""},
	{"a", "<!-- x -->\n<HighSchoolTimetableArchive Id='a'>", xhsttFile, ""},
	{"a.fet", "<HighSchoolTimetableArchive>", 0, "an XHSTT archive"},
	{"a.json", "group,subject\n", 0, "a table"},
	{"a.xls", "\xd0\xcf\x11\xe0", 0, "(.xls)"},
	{"a.xls", "<html><table>", 0, "save it as .xlsx"},
	{"a.ods", "PK\x03\x04", excelFile, ""},
	{"a.xml", `<?xml version="1.0"?><timetable ascttversion="2020">`, 0, "aSc Timetables file or export, which horario does not read; copy"},
	{"a.roz", "\x01\x02", 0, "aSc"},
	{"a.xml", `<document xmlns="https://untis.at/untis/XmlInterface">`, 0, "Untis"},
	{"out/GPU002.TXT", `1,5,5,5,"1a","Ana"`, 0, "Untis"},
	{"a.xml", "<datosGHC>", 0, "GHC"},
	{"a.xghc", "\x1f\x8b", 0, "GHC"},
	{"a.xlsx", "<!DOCTYPE html>", 0, "a web page"},
	{"a.json", "\xff\xfe \x00", 0, "empty"},
	{"a.fet", "\ufeff\n", 0, "empty"},
}

func TestIdentify(t *testing.T) {
	for _, c := range identified {
		got, refusal := identify(c.file, []byte(c.content))
		if got != c.want || (refusal == nil) != (c.refusal == "") || refusal != nil && !strings.Contains(refusal.Error(), c.refusal) {
			t.Errorf("%s with %q: got %v, %v; want %v, %q", c.file, c.content, got, refusal, c.want, c.refusal)
		}
	}
}

func FuzzIdentify(f *testing.F) {
	for _, c := range identified {
		f.Add(c.file, []byte(c.content))
	}
	f.Fuzz(func(t *testing.T, file string, content []byte) {
		if got, refusal := identify(file, content); (got == plainText) != (refusal != nil) {
			t.Errorf("got %v and %v, where just one was due", got, refusal)
		}
	})
}
