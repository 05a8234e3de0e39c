package iris

import (
	"errors"
	"fmt"
	"math"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	direct "github.com/iris-gp/irisgp/internal/genome/direct/iris"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// This file joins the direct genomes to the interpreter.

func (m machine) Encoding(o interp.Options) (interp.Encoding, error) {
	allowed, err := statement.ParseSet(o.Instructions)
	if err != nil {
		return nil, err
	}
	genes, err := statement.GenesFor("iris", o, allowed)
	if err != nil {
		return nil, err
	}
	c := convention{o, m.dialect}
	if err := checkLists(m.dialect, o.Lists, o.OutputLists); err != nil {
		return nil, &interp.OptionError{Option: "dialect", Cause: err.Error()}
	}
	switch o.Genome {
	case "", "statements":
		return statementEncoding{direct.NewStatements(genes, o, m.dialect), c}, nil
	case "raw":
		if len(o.Instructions) > 0 {
			return nil, &interp.OptionError{Option: "instructions", Cause: "the raw genome is bare numbers, so its instructions cannot be narrowed"}
		}
		return rawEncoding{direct.Raw{Dialect: m.dialect, Registers: genes.Registers()}, c}, nil
	default:
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("iris has no genome %q", o.Genome)}
	}
}

// numbersOf returns the numbers of p, if a search in the dialect can start from it.
func numbersOf(p interp.Program, d dialect) ([]number, error) {
	switch p, ok := p.(program); {
	case !ok || p.dialect != d:
		return nil, errors.New("it is in another language or dialect")
	case len(p.list) == 0:
		return nil, errors.New("it is empty")
	default:
		return p.list, nil
	}
}

type rawEncoding struct {
	direct.Raw
	convention
}

func (e rawEncoding) NewRunner() interp.Runner { return newGenomeRunner(e.convention, e.Raw) }

func (e rawEncoding) Program(genome []interp.Gene) interp.Program {
	return program{e.Decode(nil, genome), e.dialect}
}

// Transcribe implements [interp.Transcriber].
func (e rawEncoding) Transcribe(p interp.Program) ([]interp.Gene, error) {
	list, err := numbersOf(p, e.dialect)
	if err != nil {
		return nil, err
	}
	return e.Raw.Transcribe(list)
}

type statementEncoding struct {
	direct.Statements
	convention
}

func (e statementEncoding) NewRunner() interp.Runner {
	return statementRunner{newGenomeRunner(e.convention, e.NewDecoder()), e.Genes}
}

func (e statementEncoding) Program(genome []interp.Gene) interp.Program {
	return program{e.NewDecoder().Decode(nil, genome), e.dialect}
}

// Transcribe implements [interp.Transcriber].
func (e statementEncoding) Transcribe(p interp.Program) ([]interp.Gene, error) {
	list, err := numbersOf(p, e.dialect)
	if err != nil {
		return nil, err
	}
	return e.Statements.Transcribe(list, func(list []number) []code.Statement {
		return program{list, e.dialect}.statements()
	})
}

// A genomeRunner runs the genomes of either encoding.
type genomeRunner struct {
	runner
	decoder direct.Decoder
	places  []number // under the output dialect
}

func newGenomeRunner(c convention, d direct.Decoder) *genomeRunner {
	return &genomeRunner{runner: newRunner(c), decoder: d}
}

func (r *genomeRunner) Load(genome []interp.Gene) int {
	return r.load(r.decoder.Decode(r.list[:0], genome))
}

// A statementRunner is an [interp.Redirector].
type statementRunner struct {
	*genomeRunner
	statement.Genes
}

// Places hides the inputs after a halt that a final copy would not outlive.
func (r statementRunner) Places() []interp.Number {
	cells := r.vm.r.cells[:r.Registers()]
	for i, n := range cells {
		if i < r.Inputs && r.halt != haltEnd {
			cells[i] = interp.Float(math.NaN())
		} else if n.IsFloat() {
			cells[i] = asPrinted(n)
		}
	}
	if r.dialect.Has(code.WithOutput) {
		return r.placeWritten(cells)
	}
	return cells
}

// placeWritten puts the outputs, which came from O, in their places. Unless they were
// there already, no renaming would get another register into O, so it hides the rest.
// Like all that is scored, this depends on the program and not on its genes.
func (r statementRunner) placeWritten(cells []number) []number {
	if r.writesList() || len(r.vm.written) == r.Outputs && slices.Equal(cells[r.Inputs:][:r.Outputs], r.out) {
		return cells
	}
	r.places = r.places[:0]
	for range cells {
		r.places = append(r.places, interp.Float(math.NaN()))
	}
	copy(r.places[r.Inputs:], r.out)
	return r.places
}
