package butterfly

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// statementEncoding is the genomes "statements" and "floats": a gene for each
// statement, on variables that hold Ints in the one and Floats in the other.
type statementEncoding struct {
	statement.Genes
	floats bool
	// variables names the registers, then a loop counter for each depth, and then what
	// lists need. The next three say where the counters, the lists' parts and Nil are.
	variables              []string
	counters, parts, empty int
	inputLists             []bool
	helpers                *program
	// calls lists what the genes of assignments may call.
	calls []mnemonic
	// narrowed says that the user chose the instructions, and so wants them all.
	narrowed bool
}

// callees gives the meaning of the field Calls in a statement of form Binary.
// With irCall, the function calls itself. With a built-in function, which only
// the genome "floats" reads, the result is passed through it.
var callees = [16]mnemonic{1: irCall, irSqrt, irExp, irLog, irSin, irCos, folding: irCall}

// With Calls of 1, Target = main(A Op B, C, ...). With folding, Target = C Op2
// main(A Op B, ...), where the other arguments are the inputs as they are now.
const folding = 7

// maxRegisters is the number of registers that an operand can name.
const maxRegisters = 256

// counters is the number of loop counters, one for each block that may be open.
const counters = 16

func newStatementEncoding(o interp.Options) (interp.Encoding, error) {
	genes, err := statement.GenesFor("butterfly", o, 0)
	if err != nil {
		return nil, err
	}
	e := statementEncoding{Genes: genes, floats: o.Genome == "floats", narrowed: len(o.Instructions) > 0, inputLists: o.Lists}
	e.Loops = !e.floats
	names := o.Instructions
	if !e.narrowed {
		names = instructionNames()
	}
	if e.floats {
		e.calls = allowed(names, irSqrt, irExp, irLog, irSin, irCos)
	}
	if slices.Contains(names, "call") && e.recursive() {
		e.calls = append(e.calls, irCall)
	}
	shared := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !slices.Contains(statement.LoopNames(), name) })
	if len(shared) == 0 {
		return nil, &interp.OptionError{Option: "instructions", Cause: "functions and calls work on the result of an operator, so list one too, such as add"}
	}
	if !e.narrowed {
		// The whole set has forms that this machine reads as nothing, but a
		// shorter one would be taken for a user's choice, and drawn more fully.
		shared = nil
	}
	if e.Allowed, err = statement.ParseSet(shared); err != nil {
		return nil, err
	}
	e.variables = slices.Concat(numbered("x", o.Inputs), numbered("y", o.Outputs), numbered("t", e.Registers()-o.Inputs-o.Outputs))
	if e.Loops {
		e.variables = append(e.variables, numbered("v", maxRegisters-e.Registers())...)
	}
	e.counters, e.variables = len(e.variables), append(e.variables, numbered("i", counters)...)
	if e.Lists != 0 {
		err = e.nameLists()
	}
	return e, err
}

// recursive reports whether @main can call itself: that takes an input that goes
// down, and only numbers to pass and to give.
func (e *statementEncoding) recursive() bool { return e.Inputs > 0 && e.Lists == 0 }

// Named returns the encoding with names for the inputs, and then the output.
func (e statementEncoding) Named(columns []string) interp.Encoding {
	e.variables = renamed(e.variables, columns)
	return e
}

func (e statementEncoding) Alphabet(r *rand.Rand) interp.Alphabet {
	a := callingAlphabet{Alphabet: e.Genes.Alphabet(r), inputs: e.Inputs, lists: e.Lists}
	for _, m := range e.calls {
		if roll := r.IntN(20); roll < 3 || roll < 15 && e.narrowed {
			a.calls = append(a.calls, uint8(slices.Index(callees[:], m)))
			if m == irCall {
				a.calls = append(a.calls, folding)
			}
		}
	}
	return a
}

// A callingAlphabet turns some of the assignments of another into calls.
type callingAlphabet struct {
	interp.Alphabet
	inputs int
	lists  uint32  // as in [statement.Genes]
	calls  []uint8 // values of the field Calls
}

// useless reports whether s is a Go, or has an indirect target, which this machine
// reads as a register, that would set the length of a list.
func (a callingAlphabet) useless(s *statement.Statement) bool {
	return s.Form == statement.Go || s.Target.Mode() == statement.ModeIndirect && a.lists>>s.Target.Index()&1 != 0
}

// Fit implements the search's Fitter. The call stays.
func (a callingAlphabet) Fit(r *rand.Rand, g interp.Gene, genome []interp.Gene) interp.Gene {
	return statement.Fit(a.Alphabet, r, g, genome)
}

func (a callingAlphabet) Draw(r *rand.Rand) interp.Gene {
	var s statement.Statement
	for s.Unpack(a.Alphabet.Draw(r)); a.useless(&s); {
		s.Unpack(a.Alphabet.Draw(r))
	}
	if s.Form == statement.Binary && len(a.calls) > 0 && r.IntN(3) == 0 {
		if s.Calls = lists.Pick(r, a.calls); callees[s.Calls] == irCall && r.IntN(4) > 0 {
			s.A = statement.Register(r.IntN(a.inputs))
			if r.IntN(2) == 0 {
				s.B = statement.Constant(1 + r.IntN(2))
			}
		}
	}
	s.Floors = false // Div of Ints is whole as it is
	return s.Pack()
}

func (a callingAlphabet) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	var s statement.Statement
	if s.Unpack(g); isScale(g) || s.Form == statement.Go {
		return a.Draw(r)
	}
	if s.Form != statement.Binary || len(a.calls) == 0 || r.IntN(6) > 0 && (s.Calls == 0 || r.IntN(4) > 0) {
		if s.Unpack(a.Alphabet.Change(r, g)); a.useless(&s) {
			return a.Draw(r)
		}
		s.Floors = false
		return s.Pack()
	}
	switch {
	case s.Calls == 0:
		s.Calls = lists.Pick(r, a.calls)
	case callees[s.Calls] == irCall && r.IntN(4) > 0: // parts that an assignment does not read
		var other statement.Statement
		other.Unpack(a.Alphabet.Draw(r))
		s.C, s.Op2 = other.C, other.Op2
	default:
		s.Calls = 0
	}
	return s.Pack()
}

func (e statementEncoding) NewRunner() interp.Runner {
	c := e.newCompiler()
	r := &statementRunner{runner{program: c.program, lists: e.inputLists, out: make([]interp.Number, e.Outputs)}, e.Genes, c, make([]interp.Number, e.Registers())}
	if e.floats {
		return floatRunner{r}
	}
	return r
}

func (e statementEncoding) Program(genome []interp.Gene) interp.Program {
	c := e.newCompiler()
	c.compile(genome)
	c.program.pseudo = c.pseudoCode()
	return c.program
}

// A statementRunner is an [interp.Redirector].
type statementRunner struct {
	runner
	statement.Genes
	compiler *compiler
	places   []interp.Number
}

func (r *statementRunner) Load(genome []interp.Gene) int {
	r.compiler.compile(genome)
	r.lowered = false
	return r.compiler.size()
}

// Places reads the variables that the outermost call left on the stack. One that
// the program does not name would have been 0.
func (r *statementRunner) Places() []interp.Number {
	if len(r.vm.stack) < len(r.places) {
		return r.places
	}
	for i, v := range r.vm.stack[:len(r.places)] {
		if c := r.compiler; c.isList(i) && c.declared[c.part(i, partLength)] && r.lowered {
			v = r.vm.stack[c.places[c.part(i, partLength)]]
		}
		if r.places[i] = (interp.Number{}); v.isNumber() {
			r.places[i] = v.number()
		}
	}
	return r.places
}

// A floatRunner can also scale its output.
type floatRunner struct{ *statementRunner }

// A scale gene has the top bit of its first word set. The low bits of its words
// hold an offset and a weight for the first output; the last such gene counts.
func isScale(g interp.Gene) bool { return g[0]>>63 == 1 }

// Weigh rewrites a genome to give weights[0] times its output, plus the offset.
func (floatRunner) Weigh(genome []interp.Gene, weights []float64, offset float64) []interp.Gene {
	if genome = slices.DeleteFunc(genome, isScale); weights[0] == 1 && offset == 0 && len(genome) > 0 {
		return genome
	}
	return append(genome, interp.Gene{1<<63 | weightFormat.pack(offset), weightFormat.pack(weights[0])})
}
