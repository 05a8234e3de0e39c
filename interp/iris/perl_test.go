package iris

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

func TestAListMayBeWrappedAsPerl(t *testing.T) {
	for src, want := range map[string]string{
		"my @A = (0,1,0,1,5);": "0,1,0,1,5\n",
		"# five (really)\nmy @A # the list\n= ( # set:\n0,1, # (R[1])\n0,1,5,\n); # (done)\n": "0,1,0,1,5\n",
		"my @A = ( #set R[1] = 5 0,1, # to 5 0,1,5, #so far );":                               "0,1,0,1,5\n",
		"my @A = (\n0,1,x);":           `2:5: "x" is not a number`,
		"my @A = (0,1,":                `1:9: the list has no ");" at the end of the file`,
		"my @A = (0,1);\nmy $ptr = 0;": `1:9: the list has no ");" at the end of the file`,
	} {
		p, err := New().Parse([]byte(src))
		var got []byte
		if err != nil {
			got = []byte(err.Error())
		} else {
			got, _ = p.Export("iris")
		}
		if string(got) != want {
			t.Errorf("%q gave %q, want %q", src, got, want)
		}
	}
}

// The specification has the program twice in Perl, each time on one line.
func TestTheSpecificationsPerlRuns(t *testing.T) {
	spec, err := os.ReadFile(testenv.Shared(t, "spec/iris-numeric.txt"))
	if err != nil {
		t.Fatal(err)
	}
	copies := regexp.MustCompile(`my @A .*? \);`).FindAll(spec, -1)
	if len(copies) != 2 {
		t.Fatalf("found %d programs", len(copies))
	}
	printed := regexp.MustCompile(`97\|[\d| ]+\d`).Find(spec)
	want := strings.NewReplacer("|", ",", " ", "").Replace(string(printed))
	for _, src := range copies {
		p, err := New().Parse(src)
		if err != nil {
			t.Fatal(err)
		}
		result, err := p.Exec(interp.Request{})
		if got := strings.Join(result.Values, ","); err != nil || got != want || result.Halt != "overflow" {
			t.Errorf("got %s and the halt %s (%v)", got, result.Halt, err)
		}
	}
}

func TestAFileWithoutNumbersGetsANote(t *testing.T) {
	p, err := New().Parse([]byte("#init: 0,0,0,1,5"))
	if err != nil {
		t.Fatal(err)
	}
	if result, _ := p.Exec(interp.Request{}); !strings.Contains(result.Notice, "holds no number") {
		t.Errorf("got %+v", result)
	}
}
