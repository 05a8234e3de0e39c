package butterfly

import (
	"math/rand/v2"
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// statementEncoding is the genomes "statements" and "floats": a gene for each
// statement, on variables that hold Ints in the one and Floats in the other.
type statementEncoding struct {
	statement.Genes
	machine Machine
	floats  bool
	// variables names the registers, then a loop counter for each depth, and then what
	// lists need. The next three say where the counters, the lists' parts and Nil are.
	variables              []string
	counters, parts, empty int
	inputLists             []bool
	helpers                *ir.Program
	// calls lists what the genes of assignments may call.
	calls []ir.Mnemonic
	// narrowed says that the user chose the instructions, and so wants them all.
	narrowed bool
}

// callees gives the meaning of the field Calls in a statement of form Binary.
// With ir.Call, the function calls itself. With a built-in function, which only
// the genome "floats" reads, the result is passed through it.
var callees = [16]ir.Mnemonic{1: ir.Call, ir.Sqrt, ir.Exp, ir.Log, ir.Sin, ir.Cos, folding: ir.Call}

// With Calls of 1, Target = main(A Op B, C, ...). With folding, Target = C Op2
// main(A Op B, ...), where the other arguments are the inputs as they are now.
const folding = 7

// maxRegisters is the number of registers that an operand can name.
const maxRegisters = 256

// counters is the number of loop counters, one for each block that may be open.
const counters = 16

func newStatementEncoding(m Machine, o interp.Options) (interp.Encoding, error) {
	genes, err := statement.GenesFor("butterfly", o, 0)
	if err != nil {
		return nil, err
	}
	e := statementEncoding{Genes: genes, machine: m, floats: o.Genome == "floats", narrowed: len(o.Instructions) > 0, inputLists: o.Lists}
	e.Loops = !e.floats
	names := o.Instructions
	if !e.narrowed {
		names = InstructionNames()
	}
	if e.floats {
		e.calls = allowed(names, ir.Sqrt, ir.Exp, ir.Log, ir.Sin, ir.Cos)
	}
	if slices.Contains(names, "call") && e.recursive() {
		e.calls = append(e.calls, ir.Call)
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
	e.Allowed, err = statement.ParseSet(shared)
	if err != nil {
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
	a := callingPrimitiveSet{Alphabet: e.Genes.Alphabet(r), inputs: e.Inputs, lists: e.Lists}
	for _, m := range e.calls {
		if roll := r.IntN(20); roll < 3 || roll < 15 && e.narrowed {
			a.calls = append(a.calls, uint8(slices.Index(callees[:], m)))
			if m == ir.Call {
				a.calls = append(a.calls, folding)
			}
		}
	}
	return a
}

// A callingPrimitiveSet turns some of the assignments of another primitive set into calls.
type callingPrimitiveSet struct {
	interp.Alphabet
	inputs int
	lists  uint32  // as in [statement.Genes]
	calls  []uint8 // values of the field Calls
}

// useless reports whether s is a Go, or has an indirect target, which this machine
// reads as a register, that would set the length of a list.
func (a callingPrimitiveSet) useless(s *statement.Statement) bool {
	return s.Form == statement.Go || s.Target.Mode() == statement.ModeIndirect && a.lists>>s.Target.Index()&1 != 0
}

// Fit implements the search's Fitter. The call stays.
func (a callingPrimitiveSet) Fit(r *rand.Rand, g interp.Gene, genome []interp.Gene) interp.Gene {
	return statement.Fit(a.Alphabet, r, g, genome)
}

func (a callingPrimitiveSet) Draw(r *rand.Rand) interp.Gene {
	var s statement.Statement
	s.Unpack(a.Alphabet.Draw(r))
	for a.useless(&s) {
		s.Unpack(a.Alphabet.Draw(r))
	}
	if s.Form == statement.Binary && len(a.calls) > 0 && r.IntN(3) == 0 {
		s.Calls = lists.Pick(r, a.calls)
		if callees[s.Calls] == ir.Call && r.IntN(4) > 0 {
			s.A = statement.Register(r.IntN(a.inputs))
			if r.IntN(2) == 0 {
				s.B = statement.Constant(1 + r.IntN(2))
			}
		}
	}
	s.Floors = false // Div of Ints is whole as it is
	return s.Pack()
}

func (a callingPrimitiveSet) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	var s statement.Statement
	s.Unpack(g)
	if isScale(g) || s.Form == statement.Go {
		return a.Draw(r)
	}
	if s.Form != statement.Binary || len(a.calls) == 0 || r.IntN(6) > 0 && (s.Calls == 0 || r.IntN(4) > 0) {
		s.Unpack(a.Alphabet.Change(r, g))
		if a.useless(&s) {
			return a.Draw(r)
		}
		s.Floors = false
		return s.Pack()
	}
	switch {
	case s.Calls == 0:
		s.Calls = lists.Pick(r, a.calls)
	case callees[s.Calls] == ir.Call && r.IntN(4) > 0: // parts that an assignment does not read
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
	r := &statementRunner{
		Interpreter: e.machine.NewInterpreter(c.program, e.inputLists), Genes: e.Genes, compiler: c,
		locals: make([]int32, e.Registers()), places: make([]interp.Number, e.Registers()),
	}
	for i := range r.locals {
		r.locals[i] = int32(i)
	}
	if e.floats {
		return floatRunner{r}
	}
	return r
}

func (e statementEncoding) Program(genome []interp.Gene) interp.Program {
	c := e.newCompiler()
	c.compile(genome)
	return e.machine.Program(c.program, "")
}

// A statementRunner is an [interp.Redirector].
type statementRunner struct {
	Interpreter
	statement.Genes
	compiler *compiler
	locals   []int32 // by register: the local that holds its number
	places   []interp.Number
}

func (r *statementRunner) Load(genome []interp.Gene) int {
	c := r.compiler
	c.compile(genome)
	r.Reload()
	for i := 0; c.Lists>>i != 0; i++ {
		r.locals[i] = int32(i)
		if length := c.part(i, partLength); c.isList(i) && c.declared[length] {
			r.locals[i] = c.places[length]
		}
	}
	return c.program.Size()
}

// Places reads the registers. One that the program does not name would have been 0.
func (r *statementRunner) Places() []interp.Number {
	r.Variables(r.places, r.locals)
	return r.places
}

// A floatRunner can also scale its output.
type floatRunner struct{ *statementRunner }

// A scale gene has the top bit of its first word set. The low bits of its words
// hold an offset and a weight for the first output; the last such gene counts.
func isScale(g interp.Gene) bool { return g[0]>>63 == 1 }

// Weigh rewrites a genome to give weights[0] times its output, plus the offset.
func (floatRunner) Weigh(genome []interp.Gene, weights []float64, offset float64) []interp.Gene {
	genome = slices.DeleteFunc(genome, isScale)
	if weights[0] == 1 && offset == 0 && len(genome) > 0 {
		return genome
	}
	return append(genome, interp.Gene{1<<63 | weightFormat.pack(offset), weightFormat.pack(weights[0])})
}
