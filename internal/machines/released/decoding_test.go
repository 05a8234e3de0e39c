package released

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

var transcriptFolder = flag.String("transcripts", "", "write the text behind each digest into this `folder`, to compare with the release's")

// A transcript says what became of some genomes. Pseudo-code is left out, since
// its wording may change.
type transcript struct {
	behaviour []byte // how each run ended, and its outputs
	code      []byte // the machine's own text, its size, and the steps of each run
}

// transcribe decodes and runs the genomes of one group.
func transcribe(t *testing.T, s subject, g group, pools []pool) transcript {
	t.Helper()
	encoding, err := s.machine.Encoding(s.options)
	if err != nil {
		t.Fatal(err)
	}
	count := 200
	if len(s.dialect) > 0 {
		count = 20 // each switch is on in many dialects
	}
	var behaviour, code bytes.Buffer
	runner := encoding.NewRunner()
	format := s.machine.Info().Formats[0]
	inputs := heldInputs(s.machine, s.inputs)
	for i, genome := range g.genomes(s.String()+" "+string(g), count, pools) {
		text, err := encoding.Program(genome).Export(format)
		if err != nil {
			t.Fatalf("genome %d, %x: %v", i, genome, err)
		}
		size := runner.Load(genome)
		fmt.Fprintf(&behaviour, "genome %d\n", i)
		fmt.Fprintf(&code, "genome %d, size %d\n%s\n", i, size, text)
		for _, in := range inputs {
			out, outcome := runner.Run(in, interp.Limits{Steps: 1000})
			if outcome.Kind != interp.Done {
				out = nil
			}
			fmt.Fprintln(&behaviour, in, outcome.Halt, outcome.Kind, rounded(s.machine, out))
			fmt.Fprintln(&code, outcome.Steps, "steps")
		}
	}
	return transcript{behaviour.Bytes(), code.Bytes()}
}

// rounded returns outputs as they are pinned. The last bits of the release's powers on
// Butterfly depended on the processor, so its floats are pinned to nine digits.
func rounded(m interp.Machine, out []interp.Number) []interp.Number {
	if m.Info().Name != "butterfly" {
		return out
	}
	out = slices.Clone(out)
	for i, n := range out {
		if n.IsFloat() {
			f, _ := strconv.ParseFloat(strconv.FormatFloat(n.Float64(), 'g', 9, 64), 64)
			out[i] = interp.Float(f)
		}
	}
	return out
}

// heldInputs returns the rows as the machine holds them, without those that it cannot.
func heldInputs(m interp.Machine, rows [][]float64) [][]interp.Number {
	var inputs [][]interp.Number
	for _, row := range rows {
		var in []interp.Number
		for _, x := range row {
			n, fits := m.Hold(interp.Float(x))
			if fits {
				in = append(in, n)
			}
		}
		if len(in) == len(row) {
			inputs = append(inputs, in)
		}
	}
	return inputs
}

func digest(text []byte) string {
	sum := sha256.Sum256(text)
	return fmt.Sprintf("%x", sum[:6])
}

// A pin is the digests of a transcript that the release made.
type pin struct{ behaviour, code string }

// readPins returns the pins by subject and group.
func readPins(t *testing.T) map[string]pin {
	t.Helper()
	text, err := os.ReadFile("testdata/pins.txt")
	if err != nil {
		t.Fatal(err)
	}
	pins := map[string]pin{}
	for line := range strings.Lines(string(text)) {
		var name string
		var p pin
		_, err := fmt.Sscan(line, &name, &p.behaviour, &p.code)
		if err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		pins[name] = p
	}
	return pins
}

func TestGenesKeepTheirMeaning(t *testing.T) {
	pools := readPools(t)
	pins := readPins(t)
	for _, s := range subjects(t) {
		for _, g := range []group{drawn, flipped, random} {
			name := s.String() + "/" + string(g)
			want := pins[name]
			delete(pins, name)
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				got := transcribe(t, s, g, pools[s.family()])
				compare(t, name+".behaviour", got.behaviour, want.behaviour)
				compare(t, name+".code", got.code, want.code)
			})
		}
	}
	for name := range pins {
		t.Errorf("%s is pinned, but no longer tested", name)
	}
}

// compare checks one part of a transcript against its digest.
func compare(t *testing.T, name string, text []byte, want string) {
	t.Helper()
	if digest(text) != want {
		t.Errorf("%s differs from the release's; -transcripts writes it out", name)
	}
	if *transcriptFolder == "" {
		return
	}
	err := os.WriteFile(filepath.Join(*transcriptFolder, url.QueryEscape(name)), text, 0o644)
	if err != nil {
		t.Fatal(err)
	}
}
