package raw

import (
	"errors"
	"fmt"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A transcriber writes the genes of a program.
type transcriber struct {
	*Genome
	source    *code.Program
	genes     []gene
	functions []int                // by number: its place in the source
	names     map[code.Symbol]word // of the variables
	taken     map[word]bool
}

// Transcribe returns genes that decode to p, but for what no run can reach. Under a harness,
// p is the function that it calls, or an export, which has that inside.
func (g *Genome) Transcribe(p *code.Program) ([]interp.Gene, error) {
	root, err := g.findRoot(p)
	if err != nil {
		return nil, err
	}
	t := transcriber{Genome: g, source: p, functions: []int{root}, names: map[code.Symbol]word{}, taken: map[word]bool{}}
	for i, input := range g.inputs {
		t.names[p.Functions[root].Locals[i]] = input.name
		t.taken[input.name] = true
	}
	for number := 0; number < len(t.functions); number++ { //nolint:intrange // the list grows
		if number == maxFunctions {
			return nil, fmt.Errorf("it has more than %d functions", maxFunctions)
		}
		if err := t.function(uint8(number)); err != nil {
			return nil, err
		}
	}
	d := g.NewDecoder()
	d.transcribing = true
	d.Decode(packAll(t.genes))
	if d.finished || len(t.genes) == 0 {
		d.Decode(packAll(append(t.genes, gene{op: bareEnd})))
	}
	return packAll(d.genes), nil
}

func packAll(genes []gene) (genome []interp.Gene) {
	for _, g := range genes {
		genome = append(genome, g.pack())
	}
	return genome
}

// findRoot returns the function of p that is to be function 0.
func (g *Genome) findRoot(p *code.Program) (int, error) {
	root := 0
	if g.streams {
		harness, outermost := &g.NewDecoder().Decode(nil).Functions[0], &p.Functions[0]
		same := func(a, b code.Instruction) bool { return a.Op == b.Op && a.Arg == b.Arg }
		if len(outermost.Children) == 1 && slices.EqualFunc(outermost.Code, harness.Code, same) {
			root = outermost.Children[0]
		}
	}
	switch f := &p.Functions[root]; {
	case f.Params != len(g.inputs) && g.streams:
		return 0, fmt.Errorf("the outermost function has parameter_count %d, and the harness passes it %d of the inputs", f.Params, len(g.inputs))
	case f.Params != len(g.inputs):
		return 0, fmt.Errorf("the outermost function has parameter_count %d, and the number of inputs is %d", f.Params, len(g.inputs))
	case f.Params > len(f.Locals):
		return 0, errors.New("the outermost function has more parameters than local_vars")
	default:
		return root, nil
	}
}

// function writes the genes of the function that has a number.
func (t *transcriber) function(number uint8) error {
	f, first := &t.source.Functions[t.functions[number]], len(t.genes)
	switch {
	case f.Params > len(f.Locals):
		return errors.New("a function has more parameters than local_vars")
	case len(slices.Compact(slices.Sorted(slices.Values(f.Frees)))) < len(f.Frees):
		return errors.New("a function has one name twice in its free_vars")
	}
	for i := 0; i < f.Params && number != 0; i++ {
		t.genes = append(t.genes, gene{op: parameter, text: t.name(f.Locals[i])})
	}
	for _, name := range f.Frees {
		t.genes = append(t.genes, gene{op: freeVariable, text: t.name(name)})
	}
	landings := map[int]bool{}
	for at, in := range f.Code {
		if in.Op.Jumps() {
			landings[at+int(in.Arg)] = true
		}
	}
	for at := range len(f.Code) + 1 {
		if landings[at] {
			t.genes = append(t.genes, gene{op: label, operand: int32(at)})
		}
		if at == len(f.Code) {
			break
		}
		if err := t.instruction(f, at); err != nil {
			return fmt.Errorf("%v%s %w", f.Code[at], lineOf(f.Code[at]), err)
		}
	}
	for i := range t.genes[first:] {
		t.genes[first+i].function = number
	}
	return nil
}

func lineOf(in code.Instruction) string {
	if in.Line == 0 {
		return ""
	}
	return fmt.Sprint(" on line ", in.Line)
}

var errOutside = errors.New("has an operand outside its list")

// instruction writes the gene of one instruction. Its error goes on from the instruction's text.
func (t *transcriber) instruction(f *code.Function, at int) error {
	in := f.Code[at]
	g, i := gene{op: in.Op}, int(in.Arg)
	name, named := f.NameOf(in)
	switch {
	case in.Op == code.LoadConst && i < len(f.Constants):
		g.kind, g.operand = f.Constants[i].Kind, f.Constants[i].Value
		if g.isString() {
			text := t.source.Strings[g.operand]
			if !printable([]byte(text)) {
				return errors.New("loads a String that has a control character")
			}
			g.operand, g.text = 0, t.spread(text)
		}
	case t.loadsNative(f, in) && t.streams:
		return errors.New("loads a native, and under a harness there are none")
	case t.loadsNative(f, in):
		g.native = uint8(i + 1)
	case in.Op == code.LoadFunc && i < len(f.Children):
		g.operand = lists.Intern(&t.functions, f.Children[i])
	case homeOf(g) == global && t.streams:
		return errors.New("uses a global, and under a harness there are none")
	case named && g.namesField():
		g.text = t.spread(t.source.Symbols[name])
	case named:
		g.text, g.free = t.name(name), in.Op == code.PushRef && i >= len(f.Refs)
	case in.Op.Jumps():
		if at+i < 0 || at+i > len(f.Code) {
			return errors.New("jumps out of its function")
		}
		g.operand = int32(at + i)
	case in.Op == code.CallM || in.Op == code.AllocClosureM:
		if i > maxCount {
			return fmt.Errorf("has a count above %d", maxCount)
		}
		g.operand = in.Arg
	case in.Op.HasOperand():
		return errOutside
	}
	t.genes = append(t.genes, g)
	return nil
}

// loadsNative reports whether an instruction of f loads one of the empty stubs of the outermost function.
func (t *transcriber) loadsNative(f *code.Function, in code.Instruction) bool {
	stub := f == &t.source.Functions[0] && int(in.Arg) < min(natives, len(f.Children))
	return in.Op == code.LoadFunc && stub && len(t.source.Functions[f.Children[in.Arg]].Code) == 0
}

// spread writes as much of a text as goes beyond one word, and returns the rest.
func (t *transcriber) spread(text string) word {
	for ; len(text) > wordBytes; text = text[wordBytes:] {
		t.genes = append(t.genes, gene{op: moreText, text: wordOf(text)})
	}
	return wordOf(text)
}

// name returns a variable's own name, cut to a word, unless another has that.
func (t *transcriber) name(s code.Symbol) word {
	name, known := t.names[s]
	if known {
		return name
	}
	name = wordOf(t.source.Symbols[s])
	for n := len(t.taken); t.taken[name]; n++ {
		name = numbered('v', n)
	}
	t.names[s], t.taken[name] = name, true
	return name
}
