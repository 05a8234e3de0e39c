package hvm

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"time"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	genome "github.com/iris-gp/irisgp/internal/genome/direct/hvm"
	"github.com/iris-gp/irisgp/internal/genome/direct/hvm/raw"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

const (
	// searchLimit is the default limit on the interactions of a test case.
	searchLimit = 40_000
	// execLimit is the default limit on the interactions of a program run by hand.
	execLimit = 1_000_000_000
)

// New returns the HVM machine.
func New() interp.Machine { return machine{} }

type machine struct{}

func (machine) Info() interp.Info {
	return interp.Info{
		Name:         "hvm",
		Summary:      "HVM, a runtime for the interaction calculus",
		Extension:    ".hvm",
		SizeUnit:     "nodes",
		StepUnit:     "interactions",
		Formats:      []string{"hvm", "pseudo"},
		Genomes:      []string{genome.Superposed, genome.Terms, direct.Raw},
		Instructions: lists.Union(genome.Instructions(), raw.Instructions()),
		Lists:        true,
		Steps:        searchLimit,
		Flags: []interp.Flag{
			{Name: "collapse", Help: "print each branch of a superposed result on its own line", Switch: true},
			{Name: "first", Help: "with --collapse, stop after so many results"},
			{Name: "stats", Help: "print the interactions and their rate on stderr", Switch: true},
			{Name: "hvm3", Help: "print terms as HVM3 does", Switch: true},
		},
	}
}

// Hold takes the unsigned integers of 32 bits.
func (machine) Hold(n interp.Number) (interp.Number, bool) {
	u, ok := n.Uint64()
	return n, ok && u <= math.MaxUint32
}

func (machine) Parse(src []byte) (interp.Program, error) {
	text := string(src)
	t, main, fault := parse(text)
	if fault != nil {
		return nil, fault
	}
	return &program{t, main, text}, nil
}

func (machine) Encoding(o interp.Options) (interp.Encoding, error) {
	if o.Genome == direct.Raw {
		return newRawEncoding(o, "")
	}
	return genome.New(forGenomes, o)
}

var (
	forGenomes = genome.Machine{NewEvaluator: newEvaluator, Program: builtProgram}
	harnesses  = &capability.Harnesses{Names: []direct.Harness{direct.Church}, Genomes: []string{direct.Raw}, Encoding: newRawEncoding}
)

func newRawEncoding(o interp.Options, harness direct.Harness) (interp.Encoding, error) {
	return raw.New(raw.Machine{Machine: forGenomes, Parse: parse}, o, harness)
}

// builtProgram returns the program of a tree that was built, and so has no text yet.
func builtProgram(t *code.Tree) interp.Program {
	return &program{t, code.MainFunction, list(t).source.String()}
}

// A program is a tree with its text.
type program struct {
	tree *code.Tree
	main uint16
	text string
}

func (p *program) Export(format string) ([]byte, error) {
	switch format {
	case "hvm":
		return []byte(p.text), nil
	case "pseudo":
		return []byte(list(p.tree).pseudo.String()), nil
	default:
		return nil, fmt.Errorf("hvm has no format %q", format)
	}
}

func (p *program) Explain() string { return list(p.tree).sideBySide() }

// Exec gives the normal form or, with --collapse, prints each result as it is found.
func (p *program) Exec(req interp.Request) (interp.Result, error) {
	return p.exec(req, new(vm), new(book))
}

func (p *program) exec(req interp.Request, m *vm, b *book) (interp.Result, error) {
	e := execution{vm: m, out: cmp.Or(req.Stdout, io.Discard), hvm3: req.Flags["hvm3"] == "true"}
	collapse, wanted := req.Flags["collapse"] == "true", math.MaxInt
	var err error
	if text, given := req.Flags["first"]; given {
		wanted, err = strconv.Atoi(text)
		if err != nil || wanted < 1 {
			return interp.Result{}, fmt.Errorf("--first %s: want a whole number from 1 up", text)
		}
		if !collapse {
			return interp.Result{}, errors.New("--first needs --collapse")
		}
	}
	var given arguments
	if req.Input != nil {
		given, err = parseInput(*req.Input)
		if err != nil {
			return interp.Result{}, err
		}
	}
	if err := given.check(p.tree, p.main); err != nil {
		return interp.Result{}, err
	}
	b.reset(p.tree)
	b.update()
	m.log = e.logTerm
	m.start(b, p.main, given, cmp.Or(req.Limits.Steps, execLimit))

	var result interp.Result
	began := time.Now()
	if collapse {
		e.printResults(wanted)
	} else {
		result.Values = e.values(req.Input != nil)
	}
	result.Outcome, result.Exception = m.outcome(), m.exception()
	if req.Flags["stats"] == "true" && req.Stderr != nil {
		seconds := max(time.Since(began).Seconds(), 1e-9)
		fmt.Fprintf(req.Stderr, "%d interactions in %.6f s, %.1f million a second\n", result.Steps, seconds, float64(result.Steps)/seconds/1e6)
	}
	return result, e.err
}

// An execution is a reduction with a console.
type execution struct {
	*vm
	out  io.Writer
	hvm3 bool
	err  error // of the first write that failed
}

func (e *execution) printer(r reading) *printer { return newPrinter(e.book.Tree, e.hvm3, r) }

func (e *execution) println(text string) {
	if e.err == nil {
		_, e.err = io.WriteString(e.out, text+"\n")
	}
}

func (e *execution) logTerm(t term) {
	if r := e.snapshot(t); e.halt == haltNormal {
		e.println(e.printer(r).whole(false) + "\n")
	}
}

// values returns the normal form or, for a program given inputs, its outputs.
func (e *execution) values(outputs bool) []string {
	r := e.normalize()
	if e.halt != haltNormal {
		return nil
	}
	root := r.tokens[0]
	if outputs && !e.hvm3 && len(r.dups) == 0 && root.tag() == code.CTR && e.book.Constructors[root.label()].Name == code.OutputsName {
		return e.printer(r).fields()
	}
	return []string{e.printer(r).whole(true)}
}

func (e *execution) printResults(wanted int) {
	e.collapse(func(r reading) bool {
		e.println(e.printer(r).whole(false))
		wanted--
		return wanted > 0 && e.err == nil
	})
	if e.hvm3 && e.halt == haltNormal {
		e.println("")
	}
}
