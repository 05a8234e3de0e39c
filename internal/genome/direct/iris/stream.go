package iris

import (
	"math/rand/v2"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A Rewriter runs a program of the merged dialect, which can change its own numbers.
type Rewriter interface {
	// Run is [interp.Runner.Run]. Each run begins with cleared registers.
	Run(in []number, limits interp.Limits) ([]number, interp.Outcome)
	// KeepChanges has the next run begin from the program as the last one left it.
	KeepChanges()
	// Restore has the next run begin from the program as it was loaded.
	Restore()
}

// A Stream is the harness stream on Iris. It runs a program once for each element of the last
// input, with the element in that input's register. Nothing but the program's own numbers outlasts
// a run, so to remember anything it must rewrite itself.
type Stream struct {
	Rewriter Rewriter
	Inputs   int

	in, answers []number
}

// Run returns the list of the answers, as far as there are any, and how the last run ended. The
// runs share the step limit.
func (s *Stream) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	s.Rewriter.Restore()
	s.in, s.answers = append(s.in[:0], in[:s.Inputs]...), append(s.answers[:0], in[s.Inputs-1])
	outcome := interp.Outcome{Halt: "end"}
	for _, element := range in[s.Inputs:] {
		s.in[s.Inputs-1] = element
		before := outcome.Steps
		var out []number
		out, outcome = s.Rewriter.Run(s.in, interp.Limits{Steps: limits.Steps - before})
		outcome.Steps += before
		if outcome.Kind != interp.Done {
			break
		}
		s.answers = append(s.answers, out[0])
		s.Rewriter.KeepChanges()
	}
	return s.answers, outcome
}

// An elementEncoding is that of a program which answers one element.
type elementEncoding interface {
	interp.Encoding
	interp.Transcriber
}

// An elementRunner is the runner of an [elementEncoding].
type elementRunner interface {
	interp.Runner
	interp.Fingerprinter
	Rewriter
}

type streamEncoding struct {
	elementEncoding
	inputs int
}

// NewStreamEncoding returns an encoding of the Iris machine m, in its dialect, under the harness
// stream. An error is an [*interp.OptionError].
func NewStreamEncoding(m interp.Machine, dialect code.Dialect, o interp.Options) (interp.Encoding, error) {
	if err := direct.Stream.Check(o); err != nil {
		return nil, err
	}
	switch {
	case !dialect.Has(code.WithMerged):
		return nil, &interp.OptionError{Option: "problem.harness", Cause: "on iris a program remembers by rewriting itself, so this needs dialect: [merged]"}
	case slices.Index(o.Lists, true) < o.Inputs-1:
		return nil, &interp.OptionError{Option: "problem.harness", Cause: "on iris no input but the last may be a list"}
	}
	o.Lists, o.OutputLists = nil, nil
	element, err := m.Encoding(o)
	if err != nil {
		return nil, err
	}
	return streamEncoding{element.(elementEncoding), o.Inputs}, nil
}

// Alphabet has every primitive set draw assignments to the program, since nothing else remembers.
func (e streamEncoding) Alphabet(r *rand.Rand) interp.Alphabet {
	alphabet := e.elementEncoding.Alphabet(r)
	if marking, ok := alphabet.(*markingSet); ok {
		marking.roles[patches] = lists.Pick(r, []int{20, 35})
	}
	return alphabet
}

func (e streamEncoding) NewRunner() interp.Runner {
	element := e.elementEncoding.NewRunner().(elementRunner)
	return &streamRunner{Stream{Rewriter: element, Inputs: e.inputs}, element}
}

type streamRunner struct {
	Stream
	element elementRunner
}

func (r *streamRunner) Load(genome []interp.Gene) int { return r.element.Load(genome) }

// Fingerprint implements [interp.Fingerprinter].
func (r *streamRunner) Fingerprint() uint64 { return r.element.Fingerprint() }
