package predict

import (
	"bytes"
	"encoding/csv"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/input/dataset"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// ratio is a model of y = a / b.
func ratio() *Model {
	return &Model{
		Schema: dataset.Schema{Inputs: []string{"a", "b"}, Outputs: []string{"y"}},
		Types:  []program.Type{program.Float, program.Float}, OutputTypes: []program.Type{program.Float},
		Run: func(in []interp.Number) ([]interp.Number, string) {
			return []interp.Number{interp.Float(in[0].Float64() / in[1].Float64())}, ""
		},
	}
}

var tables = map[string]struct{ want, note string }{
	"b\ta\n2\t1\n":                {"b,a,predicted\n2,1,0.5\n", ""},
	"a,b\n":                       {"a,b,predicted\n", ""},
	`{"y":3,"a":8,"b":4}`:         {"y,a,b,predicted,residual\n3,8,4,2,1\n", ""},
	"1,2\n3,4\n":                  {"a,b,predicted\n1,2,0.5\n3,4,0.75\n", "no header, so its columns are taken to be a, b"},
	"1 2 1\n":                     {"a,b,y,predicted,residual\n1,2,1,0.5,0.5\n", "taken to be a, b, y"},
	"a,b,y\n1,0,2\n4,2,unknown\n": {"a,b,y,predicted,residual\n1,0,2,,\n4,2,unknown,2,\n", "1 of 2 rows have no prediction, because the answer is no finite number"},
	"1,2,3,4\n":                   {"", "t.csv:1: the file has no header, and 4 columns"},
	"a,b,a\n1,2,3\n":              {"", `t.csv:1: two columns are called "a"`},
	"a,b\n1,2\n1,two\n":           {"", `t.csv:3: column 2 (b): "two" is not a number`},
	"a,b\n1,[2]\n":                {"", `"[2]" is not of the type float`},
}

func TestTables(t *testing.T) {
	for text, c := range tables {
		got, notes, err := Table(ratio(), "t.csv", []byte(text))
		if err != nil {
			notes = []string{err.Error()}
		}
		if said := strings.Join(notes, "\n"); string(got) != c.want || !strings.Contains(said, c.note) || c.note == "" && said != "" {
			t.Errorf("%q: got %q and %q", text, got, said)
		}
	}
}

func FuzzTheOutputIsATable(f *testing.F) {
	for text := range tables {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		got, _, _ := Table(ratio(), "t.csv", text)
		if _, err := csv.NewReader(bytes.NewReader(got)).ReadAll(); err != nil {
			t.Errorf("%v in %q", err, got)
		}
	})
}
