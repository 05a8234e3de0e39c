package external

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

func TestARequestIsOneLineWithExactNumbers(t *testing.T) {
	var r request
	r.reset()
	r.add([]interp.Number{interp.Uint(math.MaxUint64), interp.Float(-0.5)}, []interp.Number{interp.Float(1e300)})
	r.add(nil, nil)
	const want = `{"cases":[{"in":[18446744073709551615,-0.5],"out":[1e+300]},{"in":[],"out":null}],"program":"a\n\"b\""}` + "\n"
	if got := string(r.finish([]byte("a\n\"b\"\n"))); got != want {
		t.Errorf("got %s", got)
	}
}

func TestReplies(t *testing.T) {
	if got, err := parseErrors([]byte(` {"errors": [-0.0, 2.5, 1e999]}`), 3); err != nil || !slices.Equal(got, []float64{0, 2.5, 1e30}) {
		t.Errorf("got %v, %v", got, err)
	}
	for line, want := range map[string]string{
		``:                        "the line is empty",
		`debug: 3`:                "want one line of JSON",
		`[0, 0]`:                  "the line cannot be a JSON array",
		`{"errors": [0, NaN]}`:    "invalid character 'N'",
		`{"errors": [0, -1]}`:     "errors[1] is -1",
		`{"errors": [null, 0]}`:   "errors[0] is null",
		`{"errors": ["NaN", 0]}`:  `errors[0] is "NaN"`,
		`{"errors": [0]}`:         "want 2 errors, one for each case, not 1",
		`{"error": [0, 0]}`:       `unknown field "error"`,
		`{"errors": [0, 0]} junk`: "more follows",
	} {
		if _, err := parseErrors([]byte(line), 2); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", line, err, want)
		}
	}
}

func TestGreetings(t *testing.T) {
	task, err := parseGreeting([]byte(`{"training": [[9007199254740993]], "test": [[0.5]], "outputs": 2}`))
	if got := fmt.Sprint(task.Training, task.Validation, task.Test); err != nil || got != "[{[9007199254740993] [0 0]}] [] [{[0.5] [0 0]}]" {
		t.Errorf("got %s, %v", got, err)
	}
	for line, want := range map[string]string{
		`{}`:                                    "no training case",
		`{"protocol": 2}`:                       "needs problem.sensors",
		`{"protocol": 3, "novelty": 1}`:         "speaks protocols 1 and 2, not 3",
		`{"training": [1, 2]}`:                  "training cannot be a JSON number",
		`{"training": [[1]], "test": [[1, 2]]}`: "test[0] has 2 inputs",
		`{"training": [[1], ["a"]]}`:            "training[1][0] is not a number",
		`{"training": [[1]], "outputs": 0}`:     "want outputs from 1",
	} {
		if _, err := parseGreeting([]byte(line)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", line, err, want)
		}
	}
}

func FuzzReply(f *testing.F) {
	f.Add([]byte(`{"errors": [0, 2.5e3]}`), uint8(2))
	f.Fuzz(func(t *testing.T, line []byte, cases uint8) {
		list, err := parseErrors(line, int(cases))
		if err == nil && (len(list) != int(cases) || slices.ContainsFunc(list, func(e float64) bool { return math.Signbit(e) || !(e <= math.MaxFloat64) })) {
			t.Fatalf("took %v for %d cases", list, cases)
		}
	})
}

func FuzzGreeting(f *testing.F) {
	f.Add([]byte(`{"protocol": 1, "outputs": 2, "training": [[1, 2.5]], "validation": [[3, 4]], "test": []}`))
	f.Fuzz(func(t *testing.T, line []byte) {
		if task, err := parseGreeting(line); err == nil {
			if _, outputs, err := task.Arity(); err != nil || outputs < 1 {
				t.Fatalf("took %v: %v", task, err)
			}
		}
	})
}
