package fitness_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/interp"
)

// An abacus has one accumulator, which starts as the input. A program is a word of
// these letters: increment, decrement, twice, add the input, multiply by it.
const letters = "idtam"

// abacus is the machine, and having no options, its own encoding and alphabet.
type abacus struct{}

func (abacus) Info() interp.Info {
	return interp.Info{Name: "abacus", Summary: "one accumulator", Extension: ".ab", Steps: 200,
		SizeUnit: "letters", StepUnit: "letters", Formats: []string{"ab", "pseudo"}, Genomes: []string{"letters"}}
}
func (abacus) Hold(n interp.Number) (interp.Number, bool) { _, fits := n.Int64(); return n, fits }
func (abacus) Parse(src []byte) (interp.Program, error) {
	text := strings.TrimRight(string(src), "\r\n")
	if rest := strings.TrimLeft(text, letters); rest != "" {
		return nil, &interp.SyntaxError{Line: 1, Column: len(text) - len(rest) + 1, Cause: "want one of " + letters}
	}
	return &word{code: []byte(text)}, nil
}
func (m abacus) Encoding(o interp.Options) (interp.Encoding, error) {
	if o.Inputs != 1 || o.Outputs != 1 {
		return nil, &interp.OptionError{Option: "inputs", Cause: "an abacus has one input and one output"}
	}
	return m, nil
}
func (abacus) Length() int                                      { return 8 }
func (m abacus) Alphabet(*rand.Rand) interp.Alphabet            { return m }
func (abacus) Draw(r *rand.Rand) interp.Gene                    { return interp.Gene{r.Uint64()} }
func (m abacus) Change(r *rand.Rand, _ interp.Gene) interp.Gene { return m.Draw(r) }
func (abacus) NewRunner() interp.Runner                         { return new(word) }
func (abacus) Program(genome []interp.Gene) interp.Program      { w := new(word); w.Load(genome); return w }

// A word is a program, and the runner too.
type word struct {
	code []byte
	out  [1]interp.Number
}

func (w *word) Load(genome []interp.Gene) int {
	w.code = w.code[:0]
	for _, g := range genome {
		w.code = append(w.code, letters[g[0]%uint64(len(letters))]) // every gene decodes
	}
	return len(w.code)
}
func (w *word) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	if len(w.code) > limits.Steps {
		return nil, interp.Outcome{Halt: "steps", Kind: interp.Exhausted, Steps: limits.Steps}
	}
	n, _ := in[0].Int64()
	x := n
	for _, letter := range w.code {
		x = [...]int64{x + 1, x - 1, 2 * x, x + n, x * n}[strings.IndexByte(letters, letter)]
	}
	w.out[0] = interp.Int(x)
	return w.out[:], interp.Outcome{Halt: "end", Steps: len(w.code)}
}
func (w *word) Explain() string               { return string(w.code) + "\n" }
func (w *word) Export(string) ([]byte, error) { return []byte(w.Explain()), nil }
func (w *word) Exec(req interp.Request) (interp.Result, error) {
	n, err := strconv.ParseInt(*cmp.Or(req.Input, new("0")), 10, 64)
	if err != nil {
		return interp.Result{}, err
	}
	out, outcome := w.Run([]interp.Number{interp.Int(n)}, cmp.Or(req.Limits, interp.Limits{Steps: 200}))
	if out == nil {
		return interp.Result{Outcome: outcome, Exception: "out of steps"}, nil
	}
	return interp.Result{Outcome: outcome, Values: []string{out[0].String()}}, nil
}

// A sixth machine, whole. The program is evolved, exported, parsed and run.
func Example_customMachine() {
	evolved, test := solve(abacus{}, func(n int64) int64 { return 2*n*n + 3*n - 1 })
	text, _ := evolved.Export("ab")
	parsed, _ := abacus{}.Parse(text)
	result, err := parsed.Exec(interp.Request{Input: new("100")})
	fmt.Println(test.Missed, result.Values, err)
	// Output: 0 [20299] <nil>
}
