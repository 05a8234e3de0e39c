package table

import (
	"encoding/json"
	"slices"
	"testing"
)

func TestTextRowsKeepSpacesAndEmptyCells(t *testing.T) {
	for text, want := range map[string][]string{
		"input1,output1\n a ,\"b \"\n,\n# a note\n# x,---\n": {" a ", "b ", "", "", "# x", "---"},
		"input1, output1\n\"a \", \" b\"\nc, d\n":            {"a ", " b", "c", "d"},
		`{"input1": "a", "output1": " b"} {"output1": "c "}`: {"a", " b", "", "c "},
	} {
		table, err := Open("t.csv", []byte(text), Options{})
		if err != nil {
			t.Fatal(err)
		}
		rows, err := table.TextRows()
		var got []string
		for _, row := range rows {
			got = append(got, row.Text(0), row.Text(1))
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %q, %v; want %q", text, got, err, want)
		}
	}
}

func FuzzParseTexts(f *testing.F) {
	f.Add(`["ab" "", "\"\t\\"]`)
	f.Add(`["a]`)
	f.Fuzz(func(t *testing.T, cell string) {
		texts, cause := ParseTexts(cell)
		if cause != "" || texts == nil {
			return
		}
		written, _ := json.Marshal(texts)
		if again, cause := ParseTexts(string(written)); !slices.Equal(again, texts) {
			t.Fatalf("%q, and then %q: %s", texts, again, cause)
		}
	})
}
