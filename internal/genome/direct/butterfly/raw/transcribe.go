package raw

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A transcriber writes the genes of a verified program.
type transcriber struct {
	*Genome
	source *ir.Program
	genes  []gene
	// These have a place in the source for each function's number, and for each id.
	functions          []int
	variables, symbols []int32
}

// Transcribe returns genes that decode to p under other names, but for what no run can reach.
// Under a harness, the program is p's @make.
func (g *Genome) Transcribe(p *ir.Program) ([]interp.Gene, error) {
	entry := g.functionName(0).stem
	root := p.FunctionNamed(entry)
	switch {
	case root < 0:
		return nil, fmt.Errorf("it has no function @%s", entry)
	case p.Functions[root].Params != g.parameters:
		return nil, fmt.Errorf("@%s takes %d arguments, and is to be given %d", entry, p.Functions[root].Params, g.parameters)
	case g.harness != "" && len(p.Functions[0].Code) > 0:
		return nil, fmt.Errorf("it has a main body, and under a harness only @%s is called", entry)
	}
	t := transcriber{Genome: g, source: p, functions: []int{root}, variables: slices.Clone(p.Functions[root].Locals[:g.parameters])}
	if g.harness != "" { // the last input keeps its name
		late := g.variableName(id(g.parameters))
		t.variables = append(t.variables, int32(slices.Index(p.Names, fmt.Sprint(late.stem, late.number))))
	}
	if err := t.function(p.Functions[0], mainBody); err != nil {
		return nil, err
	}
	for number := 0; number < len(t.functions); number++ { //nolint:intrange // the list grows
		if number == mainBody {
			return nil, fmt.Errorf("it has more than %d functions", mainBody)
		}
		if err := t.function(p.Functions[t.functions[number]], uint8(number)); err != nil {
			return nil, err
		}
	}
	if max(len(t.variables), len(t.symbols)) > ids {
		return nil, fmt.Errorf("it has more than %d variables or symbols", ids)
	}
	d := g.NewDecoder()
	d.transcribing = true
	d.Decode(packAll(t.genes))
	return packAll(d.genes), nil
}

func packAll(genes []gene) (genome []interp.Gene) {
	for _, g := range genes {
		genome = append(genome, g.pack())
	}
	return genome
}

// function writes the genes of a function.
func (t *transcriber) function(f *ir.Function, number uint8) error {
	if f.Slots >= ids || f.Labels > ids || f.Params > maxArguments {
		return fmt.Errorf("a function has more than %d slots or labels, or %d parameters", ids-1, maxArguments)
	}
	first := len(t.genes)
	for i := 0; i < f.Params && number != 0; i++ {
		t.genes = append(t.genes, instruction(parameter, t.operand(f, ir.Local(i))))
	}
	reached := reachedLabels(f)
	for i := range f.Code {
		if err := t.instruction(f, &f.Code[i], reached); err != nil {
			return fmt.Errorf("the %v on line %d %w", f.Code[i].Op, f.Code[i].Line, err)
		}
	}
	if number != mainBody && (len(f.Code) == 0 || !f.Code[len(f.Code)-1].Op.LeavesBlock()) {
		t.genes = append(t.genes, gene{op: bareEnd})
	}
	for i := range t.genes[first:] {
		t.genes[first+i].function = number
	}
	return nil
}

// reachedLabels returns the place in the text of each label that control can come to.
func reachedLabels(f *ir.Function) map[int64]int {
	places, reached := map[int64]int{}, map[int64]int{}
	for i := range f.Code {
		if in := &f.Code[i]; in.Op == ir.Label {
			places[f.Args(in)[0].N] = i
		}
	}
	for starts := []int{0}; len(starts) > 0; starts = starts[1:] {
		for i := starts[0]; i < len(f.Code); i++ {
			in := &f.Code[i]
			if in.Op == ir.Label {
				if _, seen := reached[f.Args(in)[0].N]; seen {
					break
				}
				reached[f.Args(in)[0].N] = i
			}
			if !in.Op.LeavesBlock() {
				continue
			}
			for _, o := range f.Args(in) {
				if o.Kind == ir.LabelOperand {
					starts = append(starts, places[o.N])
				}
			}
			break
		}
	}
	return reached
}

// noTag is the tag of an instruction that has no slot.
const noTag = ids - 1

// instruction writes the genes of one instruction. Its error goes on from the instruction's name.
func (t *transcriber) instruction(f *ir.Function, in *ir.Instruction, reached map[int64]int) error {
	args := f.Args(in)
	if in.Op == ir.Phi {
		args = phiValues(args, reached)
	}
	if err := t.check(f, in, args); err != nil {
		return err
	}
	var operands []operand
	for _, o := range args {
		operands = append(operands, t.operand(f, o))
	}
	for ; len(operands) > maxOperands; operands = operands[maxOperands:] {
		t.genes = append(t.genes, instruction(moreOperands, operands[:maxOperands]...))
	}
	g := instruction(in.Op, operands...)
	g.quoted, g.tag = in.Quoted, noTag
	if in.Slot != ir.NoSlot {
		g.tag = id(in.Slot)
	}
	if in.Op == ir.Quote && in.Quoted == ir.None {
		g.quoted = literals[args[0].Kind]
	}
	switch g.form() {
	case ir.Int, ir.Float:
		g.payload = uint64(args[0].N)
	case ir.Symbol:
		g.payload = uint64(lists.Intern(&t.symbols, int32(args[0].N)))
	}
	t.genes = append(t.genes, g)
	return nil
}

var literals = map[ir.OperandKind]ir.Mnemonic{ir.IntOperand: ir.Int, ir.FloatOperand: ir.Float, ir.SymbolOperand: ir.Symbol}

// phiValues returns the values of a Phi for the blocks that can be reached, in the order of the text.
func phiValues(args []ir.Operand, reached map[int64]int) (values []ir.Operand) {
	pairs := slices.SortedFunc(slices.Chunk(args, 2), func(a, b []ir.Operand) int { return cmp.Compare(reached[a[1].N], reached[b[1].N]) })
	for _, pair := range pairs {
		if _, ok := reached[pair[1].N]; ok {
			values = append(values, pair[0])
		}
	}
	return values
}

// check finds what genes cannot say.
func (t *transcriber) check(f *ir.Function, in *ir.Instruction, args []ir.Operand) error {
	if len(args) > maxArguments {
		return fmt.Errorf("has more than %d operands", maxArguments)
	}
	for _, o := range args {
		switch {
		case o.Kind == ir.GlobalOperand && t.harness != "":
			return fmt.Errorf("uses the global @%s, and under a harness there are none", t.source.Names[o.N])
		case o.IsFunction() && in.Quoted == ir.Vload:
			return fmt.Errorf("quotes a Vload of a function; quote the function itself")
		case o.Kind == ir.LocalOperand && in.Op == ir.Quote && t.namesFunction(t.source.Names[f.Locals[o.N]]):
			return fmt.Errorf("looks up %%%s, which is also a function's name; write @%[1]s, or rename the variable", t.source.Names[f.Locals[o.N]])
		}
	}
	return nil
}

func (t *transcriber) namesFunction(name string) bool {
	for m := ir.Mod; m < ir.Mnemonics; m++ {
		if strings.EqualFold(name, m.String()) {
			return true
		}
	}
	return t.source.FunctionNamed(name) >= 0
}

func (t *transcriber) operand(f *ir.Function, o ir.Operand) operand {
	switch o.Kind {
	case ir.LocalOperand:
		return operand{local, id(lists.Intern(&t.variables, f.Locals[o.N]))}
	case ir.GlobalOperand:
		return operand{global, id(lists.Intern(&t.variables, int32(o.N)))}
	case ir.FunctionOperand:
		return operand{function, id(lists.Intern(&t.functions, int(o.N)))}
	case ir.BuiltinOperand:
		return operand{builtin, id(ir.Mnemonic(o.N) - ir.Mod)}
	default:
		return operand{slot, id(o.N)}
	}
}
