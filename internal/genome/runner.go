package genome

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/interp"
)

// haltTooLarge ends every run of a program that is beyond the machine's bounds.
const haltTooLarge = "too-large"

// A runner decodes, lowers, compiles and runs genomes.
type runner struct {
	*Encoding
	decoder *decoder
	lowerer *lower.Lowerer
	backend capability.Backend

	watched     []program.Var // the variable of each place
	places      []interp.Number
	fingerprint uint64
	err         error // of compiling
	done        bool  // the last run gave outputs
	inLanes     lanes.Program
}

// A redirector is a runner whose outputs are numbers or bools of one type. Its places
// are the variables of that type that genes are drawn on.
type redirector struct{ *runner }

var (
	_ interp.Fingerprinter = (*runner)(nil)
	_ capability.Runner    = (*runner)(nil)
	_ interp.Redirector    = redirector{}
)

func (e *Encoding) newRunner() *runner {
	return &runner{Encoding: e, decoder: newDecoder(e), lowerer: lower.New(&e.compiler.Target), backend: e.compiler.NewBackend()}
}

// NewRunner implements [interp.Encoding].
func (e *Encoding) NewRunner() interp.Runner {
	r, t := e.newRunner(), e.Outputs[0]
	if t.IsSequence() || slices.ContainsFunc(e.Outputs, func(other program.Type) bool { return other != t }) {
		return r
	}
	places := e.own[t] + slices.Max(odds.locals)
	r.watched, r.places = make([]program.Var, places), make([]interp.Number, places)
	return redirector{r}
}

// Load implements [interp.Runner].
func (r *runner) Load(genome []interp.Gene) int {
	r.Decode(genome)
	return r.Compile()
}

// Decode implements [capability.Runner].
func (r *runner) Decode(genome []interp.Gene) uint64 {
	r.decoder.decode(genome)
	r.done, r.fingerprint = false, r.decoder.hash()
	t := r.Outputs[0]
	for i := range r.watched {
		r.watched[i] = r.decoder.named(t, uint8(i))
		r.fingerprint = fingerprint.Fold(r.fingerprint, uint64(r.watched[i]))
	}
	return r.fingerprint
}

// Compile implements [capability.Runner].
func (r *runner) Compile() int {
	size, _ := r.load()
	return size
}

// compile decodes a genome and loads it.
func (r *runner) compile(genome []interp.Gene) (int, error) {
	r.decoder.decode(genome)
	return r.load()
}

// load compiles the decoded program, and returns the size of its code. A program beyond
// the machine's bounds has the size of its nodes.
func (r *runner) load() (size int, err error) {
	lowered, err := r.lowerer.Lower(&r.decoder.Program)
	if err == nil {
		size, err = r.backend.Load(lowered, r.watched)
	}
	if err != nil {
		size = len(lowered.Nodes)
	}
	r.err = err
	return size, err
}

// Run implements [interp.Runner].
func (r *runner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	if r.err != nil {
		return nil, interp.Outcome{Halt: haltTooLarge, Kind: interp.Exhausted}
	}
	out, outcome := r.backend.Run(in, limits)
	r.done = outcome.Kind == interp.Done
	return out, outcome
}

// InLanes implements [capability.Runner]. What it watches are the places.
func (r *runner) InLanes() *lanes.Program {
	if r.err != nil || !r.backend.Translate(&r.inLanes) {
		return nil
	}
	return &r.inLanes
}

// Fingerprint implements [interp.Fingerprinter].
func (r *runner) Fingerprint() uint64 { return r.fingerprint }

// Places implements [interp.Redirector].
func (r redirector) Places() []interp.Number {
	if r.done {
		r.backend.Watched(r.places)
	}
	return r.places
}

// Place implements [interp.Redirector].
func (r redirector) Place(output int) int { return int(r.numbers[len(r.Inputs)+output]) }

// Redirect implements [interp.Redirector]. It trades the names of two variables, which
// costs no size. An input cannot be renamed, nor can another output, so those are
// copied at the end.
func (r redirector) Redirect(genome []interp.Gene, place, output int) []interp.Gene {
	t, own := r.Outputs[0], r.Place(output)
	var g gene
	if place < r.own[t] {
		for i := len(genome) - 1; i >= 0; i-- { // a head at the end would take the copy in
			g.unpack(genome[i])
			if g.needsBody() {
				genome = slices.Delete(genome, i, i+1)
			} else if g.form != formStart {
				break
			}
		}
		g = gene{form: formAssign, generic: t, target: variableOperand(t, own)}
		g.operands[0] = variableOperand(t, place)
		return append(genome, g.pack())
	}
	trade := func(number *uint8) {
		switch int(*number) {
		case place:
			*number = uint8(own)
		case own:
			*number = uint8(place)
		}
	}
	for i := range genome {
		g.unpack(genome[i])
		for _, o := range [...]*operand{&g.target, &g.operands[0], &g.operands[1], &g.operands[2]} {
			if o.typ == t {
				trade(&o.number)
			}
			if t == program.Int {
				trade(&o.index)
			}
		}
		genome[i] = g.pack()
	}
	return genome
}

// needsBody reports whether g does nothing without a gene after it.
func (g *gene) needsBody() bool {
	return g.form >= formIf && g.form <= formElse && (g.form != formRepeat || !g.counts)
}
