package iris

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"":                                "",
		"1,2,3,":                          "1,2,3",
		"1 , 2 # three, 4\n,5\n 6,\n7":    "1,2,5,6,7",
		"-.1,+2,3.,1e3,007":               "-0.1,2,3,1000,7",
		"18446744073709551615,1e15,1e-07": "18446744073709551615,1000000000000000,1e-07",
		"1000000000000000.0":              "1000000000000000.0",
	} {
		if got := source(mustParse(t, text).list...); got != want {
			t.Errorf("%q parses to %q, want %q", text, got, want)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for text, want := range map[string]string{
		"1,x":                              `1:3: "x" is not a number`,
		"# é\n1,\n  2,,3":                  "3:5: a comma with no number before it",
		"1 2":                              "1:1: a comma is missing after 1",
		"0x10":                             `1:1: "0x10" is not a number`,
		"1,Inf":                            `1:3: "Inf" is not a number`,
		"1e999":                            `1:1: "1e999" is too large for a number`,
		strings.Repeat("0,", maxProgram+1): "1:2097153: more than 1048576 numbers",
	} {
		if _, err := New().Parse([]byte(text)); err == nil || err.Error() != want {
			t.Errorf("%.20q: got %v, want %s", text, err, want)
		}
	}
}

func TestBatch(t *testing.T) {
	var out bytes.Buffer
	err := machine{}.Batch(strings.NewReader("0,0,0,1,5\t\n0,0,0,1,5\t1,2\r\n\n1,0,0\n0,1\t3,x\n1\t\n"), &out, interp.Limits{Steps: 9})
	if want := "end\t2\t5\nend\t2\t5,2\nend\t1\t\nlimit\t9\t\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
	if fault, ok := errors.AsType[*interp.SyntaxError](err); !ok || fault.Line != 5 || fault.Column != 7 {
		t.Errorf("got the error %v, want one at 5:7", err)
	}
}

// FuzzParse takes whatever parses through printing, explaining and running.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{specFibonacci, "1,0,1", "2,0,-0.1,0,0,1,1 # spin", "0,0,1,1,0.5,1,1e19,4,\n1,-2.5,3"} {
		f.Add([]byte(seed))
	}
	for _, seed := range []string{"my @A # list\n= (0,1,\n);", "my @A = ( #set 0,1, #to 0,1,5, );"} {
		f.Add([]byte(seed))
	}
	fast, plain := interpreters()
	f.Fuzz(func(t *testing.T, text []byte) {
		parsed, err := New().Parse(text)
		if err != nil {
			return
		}
		p := parsed.(program)
		if again := mustParse(t, source(p.list...)); !slices.Equal(p.list, again.list) {
			t.Fatalf("%v prints as %s, which parses to %v", p, source(p.list...), again)
		}
		if p.Explain() == "" || p.pseudoCode() == "" {
			t.Fatal("no explanation")
		}
		line := source(p.list...) + "\t3,-1,2.5,-4"
		if got, want := answer(t, fast, line, 200), answer(t, plain, line, 200); got != want {
			t.Fatalf("fast %s, plain %s", got, want)
		}
	})
}
