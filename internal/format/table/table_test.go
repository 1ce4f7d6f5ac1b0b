package table

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// shown returns the first sheet's cells as "A1=text", with a ? after a doubtful one.
func shown(t *testing.T, data []byte) string {
	t.Helper()
	sheets, err := Read("file", data)
	if err != nil {
		t.Fatal(err)
	}
	var cells []string
	for _, row := range sheets[0].Rows {
		for _, cell := range row.Cells {
			text := cell.Address() + "=" + cell.Text
			if _, doubtful := cell.Doubt(); doubtful {
				text += "?"
			}
			cells = append(cells, text)
		}
	}
	return strings.Join(cells, " ")
}

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\n\n,c\n":                       "A1=a B1=b B3=c",
		"a;b\rc, d;5,0":                     "A1=a B1=b A2=c, d B2=5,0",
		"x, y, z\na;b;c;d\n1,0;2,0;3;4":     "A1=x, y, z A2=a B2=b C2=c D2=d A3=1,0 B3=2,0 C3=3 D3=4",
		"a,b,c,d\n1;2;3;4;5;6;7;8;9,f,g,h":  "A1=a B1=b C1=c D1=d A2=1;2;3;4;5;6;7;8;9 B2=f C2=g D2=h",
		"sep=:\r\na,b:c":                    "A1=a,b B1=c",
		"\"a\n\"\"b\", \"c,d\" \ne,f":       "A1=a\n\"b B1=c,d A2=e B2=f",
		`Room "B",5" ruler,"La Salle" hall`: `A1=Room "B" B1=5" ruler C1="La Salle" hall`,
		"a;b\nc;\";d\ne;\";f":               `A1=a B1=b A2=c B2=" C2=d A3=e B3=" C3=f`,
		"'=1+2,'tis,#N/A":                   "A1==1+2 B1='tis C1=#N/A?",
	} {
		if got := shown(t, []byte(text)); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

// xlsx returns a workbook of one sheet, whose styles are: plain, a date, "00", "0.00", a number of hours, a time.
func xlsx(t testing.TB, sheet, shared string) []byte {
	t.Helper()
	relation := func(id, kind, target string) string {
		return fmt.Sprintf(`<Relationship Id=%q Type="%s/%s" Target=%q/>`, id, relations, kind, target)
	}
	return zipped(t,
		"_rels/.rels", "<R>"+relation("a", "officeDocument", "xl/workbook.xml")+"</R>",
		"xl/_rels/workbook.xml.rels", "<R>"+relation("a", "worksheet", "/xl/Sheet.xml")+relation("b", "sharedStrings", "texts.xml")+
			relation("c", "styles", "../xl/styles.xml")+"</R>",
		"xl/workbook.xml", `<workbook><sheets><sheet name="One" r:id="a"/></sheets></workbook>`,
		"xl/styles.xml", `<s><numFmts><numFmt numFmtId="164" formatCode="00"/><numFmt numFmtId="165" formatCode='[Red]0\h" hs"'/>`+
			`<numFmt numFmtId="166" formatCode="h:mm"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/><xf numFmtId="164"/>`+
			`<xf numFmtId="2"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></s>`,
		"xl/texts.xml", "<sst>"+shared+"</sst>",
		"xl/sheet.xml", "<worksheet>"+sheet+"</worksheet>")
}

func zipped(t testing.TB, parts ...string) []byte {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for part := range slices.Chunk(parts, 2) {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: part[0]})
		if err == nil {
			_, err = io.WriteString(w, part[1])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func row(cells string) string { return "<sheetData><row>" + cells + "</row></sheetData>" }

const sharedTexts = `<si><t>plain</t></si><si><r><t>ri</t></r><r><t>ch</t></r><rPh><t>sound</t></rPh></si>`

var sheetSamples = map[string]string{
	row(`<c t="s"><v>0</v></c><c t="s"><v>1</v></c><c s="1"/><c t="inlineStr"><is><t>a_x000A_b_x005F_x0041_</t></is></c>`): "" +
		"A1=plain B1=rich D1=a\nb_x0041_",
	row(`<c><f>2+3</f><v>4.9999999999999991</v></c><c t="str"><f>X</f><v>Ana</v></c><c t="str"><f>""</f><v/></c>`): "A1=5 B1=Ana",

	row(`<c><f>2+3</f></c><c><f>2+3</f><v></v></c><c t="e"><v>#REF!</v></c><c t="b"><v>1</v></c>`):  "A1=? B1=? C1=#REF!? D1=TRUE",
	row(`<c s="1"><v>46393</v></c><c s="5"><v>0.3125</v></c>`):                                      "A1=2027-01-06? B1=07:30?",
	row(`<c s="2"><v>6</v></c><c s="3"><v>6.1</v></c><c s="4"><v>5</v></c><c s="2"><v>2.5</v></c>`): "A1=06 B1=6.10 C1=5 D1=02.5",

	`<sheetData><row r="1048576"><c r="XFD1048576"><v>1</v></c></row><row r="2"><c><v>2</v></c></row></sheetData>`: "A2=2 XFD1048576=1",
	row(`<c><v>1</v></c><c><v>2</v></c>`) + `<mergeCell ref="A1:B2"/><mergeCell ref="C1:XFD1048576"/>`:             "A1=1 B1=1 A2=1 B2=1",
}

func TestWorkbookCells(t *testing.T) {
	for sheet, want := range sheetSamples {
		if got := shown(t, xlsx(t, sheet, sharedTexts)); got != want {
			t.Errorf("%s: got %q, want %q", sheet, got, want)
		}
	}
}

func TestAgreesWithExcelize(t *testing.T) {
	file := excelize.NewFile()
	if err := file.SetSheetRow("Sheet1", "B2", &[]any{"=1+2", " <b>R&D</b>\r\n", 5, 2.5, nil, "Núñez"}); err != nil {
		t.Fatal(err)
	}
	saved, err := file.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	if got, want := shown(t, saved.Bytes()), "B2==1+2 C2= <b>R&D</b>\r\n D2=5 E2=2.5 G2=Núñez"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEveryFormatThatShowsATrailingZero(t *testing.T) {
	for _, code := range []string{
		"0.00", "#.00", "#,##0.00", `0.00;\-0.00`, "0.00_ ", "0.00;[Red]0.00", `_-* #,##0.00_-;\-* #,##0.00_-;_-* "-"??_-;_-@_-`,
		"[$-240A]0.00", "?0.00", "0.00#", `"G;"0.00`,
	} {
		if got := parseFormat(code).show(6.1); got != "6.10" {
			t.Errorf("%s shows %s", code, got)
		}
	}
	for code, want := range map[string]string{`0"."00`: "6.10", `0\.00`: "6.10", "0-00": "6-10", "0.000": "610", "General": "610"} {
		if got := parseFormat(code).show(610); got != want {
			t.Errorf("%s shows %s, want %s", code, got, want)
		}
	}
}

func ods(t testing.TB, rows string) []byte {
	t.Helper()
	return zipped(t, "content.xml", `<document-content><spreadsheet><table name="One">`+
		strings.NewReplacer("<r", "<table-row", "</r>", "</table-row>", "<c", "<table-cell", "</c>", "</table-cell>",
			"<hid", "<covered-table-cell").Replace(rows)+`</table></spreadsheet></document-content>`)
}

func TestOpenDocumentCells(t *testing.T) {
	for rows, want := range map[string]string{
		`<r><c><annotation><p>no</p></annotation><p>A<span>n</span>a<s/>Paz</p><p>Luis</p></c></r>`: "A1=Ana Paz\nLuis",
		`<r number-rows-repeated="2"><c number-columns-repeated="2"/><c number-columns-repeated="2"><p>x</p></c></r>` +
			`<r number-rows-repeated="1048574"><c number-columns-repeated="16384"/></r>`: "C1=x D1=x C2=x D2=x",
		`<r><c number-columns-spanned="2" number-rows-spanned="2"><p>a</p></c><hid/><c><p>b</p></c></r>`: "A1=a B1=a C1=b A2=a B2=a",
		`<r><c value-type="float" value="6.1"><p>6,10</p></c><c value-type="float" value="4.5"><p>5</p></c>` +
			`<c value-type="float" value="601"><p>0601</p></c><c value-type="float" value="5"/></r>`: "A1=6.10 B1=4.5 C1=0601 D1=5",
		`<r><c value-type="date"><p>06-ene</p></c><c formula="=X"><p>#REF!</p></c><c formula="=1"/>` +
			`<c formula="=T(1)"><p/></c></r>`: "A1=06-ene? B1=#REF!? C1=?",
	} {
		if got := shown(t, ods(t, rows)); got != want {
			t.Errorf("%s: got %q, want %q", rows, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	sound := xlsx(t, row(`<c><v>12345</v></c>`), "")
	one := row(`<c t="s"><v>0</v></c>`)
	for i, test := range []struct {
		data []byte
		want string
	}{
		{nil, "the file is empty"},
		{[]byte("a,b\nc,\"d\ne,f"), "row 2, cell B2: a quotation mark opens here"},
		{[]byte("a,\"b\nc,\"d\",e"), "row 1, cell B1: a quotation mark opens here"},
		{[]byte("a,b\n\x89PNG\x00\x01"), "line 2: this is not a table"},
		{[]byte("%PDF-1.7"), "not an Excel workbook"},
		{[]byte("\xd0\xcf\x11\xe0"), "old Excel file"},
		{zipped(t, "mimetype", "application/vnd.oasis.opendocument.spreadsheet"), "save it as .xlsx"},
		{zipped(t, "content.xml", "<document-content><text/></document-content>"), "a document, not a spreadsheet"},
		{zipped(t, "content.xml", "?", "META-INF/manifest.xml", "<m><encryption-data/></m>"), "has a password"},
		{ods(t, `<r number-rows-repeated="999999"><c number-columns-repeated="9999"><p>a</p></c></r>`), "cells"},
		{ods(t, `<r><c number-columns-repeated="99999"><p>a</p></c></r>`), "limit of 16384 columns"},
		{ods(t, `<r><c number-columns-spanned="9999" number-rows-spanned="999999"><p>a</p></c></r>`), "cells"},
		{sound[:len(sound)/2], "damaged or cut off"},
		{bytes.Replace(sound, []byte("12345"), []byte("12346"), 1), "damaged or cut off"},
		{xlsx(t, "<sheetData><row>", ""), "damaged or cut off"},
		{xlsx(t, one, ""), "damaged or cut off"},
		{xlsx(t, row(`<c r="XFE1"/>`), ""), "damaged or cut off"},

		{make([]byte, MaxFileBytes+1), "limit of 32 MB"},
		{bytes.Repeat([]byte("a\n"), maxRows+1), "limit of 150000 rows"},
		{bytes.Repeat([]byte(strings.Repeat("a,", 999)+"a\n"), MaxCells/1000+1), "cells"},
		{bytes.Repeat([]byte("a,"), lastColumn+1), "limit of 16384 columns"},
		{bytes.Repeat([]byte("a"), maxCellChars+1), "limit of 32767 characters"},
		{xlsx(t, one+`<mergeCell ref="A1:XFD1048576"/>`, sharedTexts), "cells"},
		{xlsx(t, one+`<mergeCell ref="A1:A9999"/>`, "<si><t>"+strings.Repeat("a", 30_000)+"</t></si>"), "MB of text"},
		{xlsx(t, strings.Repeat(`<mergeCell ref="A1"/>`, maxMergedRanges+1), ""), "merged ranges"},
		{xlsx(t, strings.Repeat("<a>", maxNesting), ""), "levels of nesting"},
		{xlsx(t, "<row "+strings.Repeat(`a="" `, maxTokenBytes/4)+"/>", ""), "MB in one piece of XML"},
		{claimingSize(sound, maxUnpackedBytes), "MB once unpacked"},
		{claimingSize(sound, 10), "damaged or cut off"},
	} {
		_, err := Read("file.xlsx", test.data)
		if err == nil || !strings.HasPrefix(err.Error(), "file.xlsx: ") || !strings.Contains(err.Error(), test.want) {
			t.Errorf("case %d: got %v, want %s", i, err, test.want)
		}
	}
}

// claimingSize changes the unpacked size that a zip file states for its last part.
func claimingSize(data []byte, size uint32) []byte {
	const sizeOffset = 24
	data = slices.Clone(data)
	binary.LittleEndian.PutUint32(data[bytes.LastIndex(data, []byte("PK\x01\x02"))+sizeOffset:], size)
	return data
}

func TestFold(t *testing.T) {
	same := [][]string{{"Núñez, Ana", " NU\u0301N\u0303EZ,ana\u200b"}, {"6A", "6\u00a0a"}, {"Straße", "STRASSE"}, {"1 11", "1  11"}}
	different := [][]string{{"Peña", "Pena"}, {"1 11", "11 1"}, {"6-1", "61"}}
	for i, pair := range slices.Concat(same, different) {
		if equal := Fold(pair[0]) == Fold(pair[1]); equal != (i < len(same)) {
			t.Errorf("%q: equal is %v", pair, equal)
		}
	}
}

func TestWhole(t *testing.T) {
	for _, text := range []string{"5", " 5,0 ", "5.00", "5 h", "5h.", "5 Horas", "+5", "05", "５", "'5", "5,00E+00"} {
		if got, ok := Whole(text); !ok || got != 5 {
			t.Errorf("%q: got %d, %v", text, got, ok)
		}
	}
	for _, text := range []string{
		"", "h", "5,5", "5.000", "5,0,0", "5 min", "5%", "5½", "2+3", "5 5", "1e3", "5.5E+00", "1E+99", "5:00", "5 h; s", "(5)",
	} {
		if got, ok := Whole(text); ok {
			t.Errorf("%q: got %d", text, got)
		}
	}
}

func FuzzCellsComeBack(f *testing.F) {
	for _, text := range []string{"=1+2", "'=1+2", " -1", "\t@a", "a;b", `"a"`, "a\r\nb", "#N/A", "_x0041_", "sep=;"} {
		f.Add(text, "Núñez, Ana")
	}
	f.Fuzz(func(t *testing.T, a, b string) {
		names := SplitNames(unescape(JoinNames([]string{a, b})))
		if utf8.ValidString(a) && utf8.ValidString(b) && (len(names) != 2 || names[0].Text != a || names[1].Text != b) {
			t.Fatalf("names: got %v", names)
		}
		if !utf8.ValidString(a) || strings.Contains(a, "\x00") || (Cell{Text: a}).Blank() || len(a) >= maxCellChars {
			return
		}
		var out bytes.Buffer
		if err := WriteCSV(&out, ',', [][]string{{"a", "b", "c", "d"}, {a, "b", "c", "d"}}); err != nil {
			t.Fatal(err)
		}
		if _, field, _ := strings.Cut(out.String(), "\n"); strings.ContainsAny(strings.TrimSpace(strings.TrimPrefix(field, `"`))[:1], "=+-@") {
			t.Errorf("a formula: %q", field)
		}
		if got, want := shown(t, out.Bytes()), "A1=a B1=b C1=c D1=d A2="+a+" B2=b C2=c D2=d"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

// FuzzRead also wraps its input as a sheet's XML, which a fuzzer could not reach through a zip file's checksums.
func FuzzRead(f *testing.F) {
	f.Add([]byte("sep=;\na;\"b\"\"\"\r\n"))
	f.Add(xlsx(f, "", ""))
	for sheet := range sheetSamples {
		f.Add([]byte(sheet))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, file := range [][]byte{data, xlsx(t, string(data), sharedTexts)} {
			sheets, _ := Read("file", file)
			for _, sheet := range sheets {
				last := Cell{}
				for _, row := range sheet.Rows {
					for _, cell := range row.Cells {
						if cell.Blank() || cell.Row != row.Number || cell.Row < 1 || byPlace(last, cell) >= 0 {
							t.Fatalf("%+v after %+v", cell, last)
						}
						last = cell
					}
				}
			}
		}
	})
}
