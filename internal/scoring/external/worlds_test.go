package external

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
	"github.com/iris-gp/irisgp/internal/testenv"
)

var someSensors = []episode.Value{{Name: "x", Type: program.Float}, {Name: "on", Type: program.Bool}, {Name: "near", Type: program.IntList}}

// The sample is the first line of a scorer, a request, and its reply. It is never regenerated.
func TestTheFrozenExchangeOfVersion2(t *testing.T) {
	text, err := os.ReadFile(filepath.Join("testdata", "version-2.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.SplitAfter(string(text), "\n")
	if err := checkWorldsGreeting([]byte(lines[0])); err != nil {
		t.Error(err)
	}
	actions := []episode.Value{{Type: program.Int}, {Type: program.Bool}, {Type: program.Float}}
	request := appendTick(nil, actions,
		[]seat{{Episode: &episode.Episode{Start: 17}, slot: 2}},
		[]seat{{Episode: &episode.Episode{Actions: []float64{-3e7, 1, 0.25}}}, {Episode: &episode.Episode{Actions: []float64{0, 0, 1e300}}, slot: 1}})
	if string(request) != lines[1] {
		t.Errorf("the request is now %s", request)
	}
	var r replyReader
	read := func() { err = r.read([]byte(lines[2]), someSensors, 1, 2) }
	read()
	got := fmt.Sprint(r.sensors(r.resets[0]), r.sensors(r.steps[0]), r.steps[0].loss, r.steps[0].done, r.sensors(r.steps[1]), r.steps[1].loss, r.steps[1].done)
	if err != nil || got != "[0.5 1 2 4 -5] [-1e-07 0 0] 2.5 false [] +Inf true" {
		t.Errorf("got %s, %v", got, err)
	}
	line := []byte(lines[2])
	if n := testenv.Allocations(func() { err = r.read(line, someSensors, 1, 2) }); n > 0 {
		t.Errorf("reading makes %d allocations", n)
	}
}

func TestBadRepliesOfWorlds(t *testing.T) {
	for line, want := range map[string]string{
		``:                                      `at column 1, want "{"`,
		`{"errors": [0]}`:                       `want the key "reset" or "step"`,
		`{"step": []}`:                          "want answers to 0 resets and 1 steps, not 0 and 0",
		`{"step": [[1, 0, false]]}`:             "at column 12, want a list of the sensors",
		`{"step": [[[1, 0], 0, false]]}`:        "want a comma, and then the sensor near",
		`{"step": [[[1, 0, 3], 0, false]]}`:     "want a list for near",
		`{"step": [[[1, 0, [], 4], 0, false]]}`: "of which problem.sensors has 3",
		`{"step": [[["1", 0, []], 0, false]]}`:  "want a number or a bool for x",
		`{"step": [[null, null, true]]}`:        "for the loss",
		`{"step": [[null, 0]]}`:                 `want ","`,
		`{"step": [[null, 0, true]]} junk`:      "want the end of the line",
	} {
		if err := new(replyReader).read([]byte(line), someSensors, 0, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", line, err, want)
		}
	}
}

func FuzzWorldsReply(f *testing.F) {
	f.Add([]byte(`{"reset": [[0.5, true, [1, 2]]], "step": [[[NaN, 0, []], 1e3, false]]}`))
	f.Fuzz(func(t *testing.T, line []byte) {
		_ = checkWorldsGreeting(line)
		var r replyReader
		if r.read(line, someSensors, 1, 1) != nil {
			return
		}
		if s := r.sensors(r.resets[0]); len(s) < 3 || s[2] != float64(len(s)-3) {
			t.Fatalf("took the sensors %v", s)
		}
	})
}
