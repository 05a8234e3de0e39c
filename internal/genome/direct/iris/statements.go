package iris

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// Statements is the genome with a gene per statement.
type Statements struct {
	statement.Genes
	dialect code.Dialect
	toList  bool // O is an output list
	ifs     bool // the primitive set has "if"
}

// NewStatements returns the genome for the genes that o gave.
func NewStatements(genes statement.Genes, o interp.Options, d code.Dialect) Statements {
	return Statements{
		Genes:   genes,
		dialect: d,
		toList:  d.Has(code.WithOutput) && slices.Contains(o.OutputLists, true),
		ifs:     len(o.Instructions) == 0 || slices.Contains(o.Instructions, "if"),
	}
}

// NewDecoder returns a decoder for one worker.
func (e Statements) NewDecoder() Decoder {
	return &encoder{outline: statement.Outline{Genes: e.Genes}, dialect: e.dialect, toList: e.toList}
}

// An encoder writes statements as numbers. It keeps its buffers between genomes.
type encoder struct {
	outline statement.Outline
	list    []number
	starts  []int   // where each gene's statement begins
	blocks  []block // the open Flows, the innermost last
	jumps   []jump

	dialect code.Dialect
	toList  bool // O is an output list
	writes  int  // the statements so far that add to O
	patches []patch
}

// A block is an open Flow or Case. Its other numbers are places in the list.
type block struct {
	kind       uint8
	statements int // how many stand directly inside its current arm
	arms       int // how many are still to begin

	calls, skip int // where the current arm's events and the way out are to be written
	base        int // what skips count from
	nextArm     int // where the next arm is described
}

type jump struct {
	at   int // where the Go's location is to be written
	gene int // the gene that it leads to
}

func (e *encoder) Decode(list []number, genome []interp.Gene) []number {
	e.list, e.starts, e.jumps = list, e.starts[:0], e.jumps[:0]
	e.outline.Read(genome)
	for i := range e.outline.Starts {
		e.statement(&e.outline.Starts[i], 0)
	}
	if e.dialect == 0 {
		e.decodePlain()
	} else {
		e.decodeMarked()
	}
	for _, j := range e.jumps {
		e.list[j.at] = interp.Int(int64(e.dialect.Origin() + e.starts[min(max(j.gene, 0), len(e.starts)-1)]))
	}
	return e.list
}

func (e *encoder) decodePlain() {
	body := e.outline.Body
	for i := range body {
		e.closeBlocks(int(body[i].Depth))
		if n := len(e.blocks); n > 0 {
			e.blocks[n-1].statements++
		}
		e.starts = append(e.starts, len(e.list))
		e.statement(&body[i], i)
	}
	e.closeBlocks(0)
	e.starts = append(e.starts, len(e.list))
}

// closeBlocks ends blocks here until at most depth of them are open.
func (e *encoder) closeBlocks(depth int) {
	for len(e.blocks) > depth {
		b := &e.blocks[len(e.blocks)-1]
		e.blocks = e.blocks[:len(e.blocks)-1]
		e.list[b.calls] = interp.Int(int64(b.statements))
		e.list[b.skip] = interp.Int(int64(len(e.list) - b.base))
	}
}

// value writes the expression of an assignment. The later operand of an operator is
// its left one.
func (e *encoder) value(s *statement.Statement) {
	switch s.Form {
	case statement.Copy, statement.Start:
		e.put(0)
		e.operand(s.A)
	case statement.Binary:
		e.put(1)
		e.pair(s.A, s.B)
		e.put(int(s.Op)) // genes number the operators as Iris does
	case statement.ChainLeft:
		e.put(2)
		e.pair(s.B, s.C)
		e.put(code.NextIsOperand)
		e.operand(s.A)
		e.put(int(s.Op))
		e.put(int(s.Op2))
	default:
		e.put(2)
		e.pair(s.A, s.B)
		e.put(code.NextIsOperator)
		e.put(int(s.Op))
		e.operand(s.C)
		e.put(int(s.Op2))
	}
}

// statement writes s.
func (e *encoder) statement(s *statement.Statement, gene int) {
	switch s.Form {
	case statement.Copy, statement.Start, statement.Binary, statement.ChainLeft, statement.ChainRight:
		e.assign(s.Target)
		e.value(s)
	case statement.If, statement.While:
		e.test(s, s.Form == statement.If)
	case statement.When:
		e.test(s, true)
		e.inside(&statement.Statement{Form: statement.Copy, Target: s.Target, A: s.C})
		e.closeBlocks(len(e.blocks) - 1)
	case statement.Repeat:
		e.repeat(s)
	case statement.Count:
		e.repeat(s)
		e.inside(&statement.Statement{Form: statement.Binary, Target: s.Target, A: s.Target, Op: statement.Add, B: statement.Constant(1)})
	case statement.Load, statement.Append, statement.Prepend:
		e.onList(s)
	default:
		e.put(code.Go)
		e.jumps = append(e.jumps, jump{at: len(e.list), gene: gene + int(s.Offset)})
		e.put(0)
		e.put(int(s.Calls))
	}
}

// onList works out an element's index in Target, and goes through it. It is several
// statements, of which the caller has counted one.
func (e *encoder) onList(s *statement.Statement) {
	base, through := statement.Constant(code.ListBase(int(s.List))), statement.Indirect(s.Target.Index())
	index, length := s.A, statement.Register(int(s.List))
	move := statement.Statement{Form: statement.Copy, Target: s.Target, A: through}
	if s.Form != statement.Load {
		index, move.Target, move.A = length, through, s.A
	}
	e.statement(&statement.Statement{Form: statement.Binary, Target: s.Target, A: index, Op: statement.Add, B: base}, 0)
	if s.Form == statement.Prepend {
		e.inside(&statement.Statement{Form: statement.Repeat, A: length})
		e.inside(&statement.Statement{Form: statement.Copy, Target: s.B, A: s.Target})
		e.inside(&statement.Statement{Form: statement.Binary, Target: s.Target, A: s.Target, Op: statement.Subtract, B: statement.Constant(1)})
		e.inside(&statement.Statement{Form: statement.Copy, Target: statement.Indirect(s.B.Index()), A: through})
		e.closeBlocks(len(e.blocks) - 1)
	}
	e.inside(&move)
}

// inside writes a statement that belongs to the gene of the innermost block.
func (e *encoder) inside(s *statement.Statement) {
	if n := len(e.blocks); n > 0 {
		e.blocks[n-1].statements++
	}
	e.statement(s, 0)
}

// test opens an if or a while. A lone operand is the short way to say "!= 0".
func (e *encoder) test(s *statement.Statement, once bool) {
	var turns number // 0 is without end
	if once {
		turns = interp.Int(1)
	}
	if s.Test == statement.Unequal && s.B == statement.Constant(0) {
		e.flow(turns, 0)
		e.operand(s.A)
		return
	}
	e.flow(turns, 1)
	e.pair(s.A, s.B)
	e.put(int(s.Test - statement.Equal))
}

// repeat opens a counted loop. A count of 0 would mean "while", so a register
// is the condition too. A literal count is from 2 to 4: a larger one would be
// tuned to the cases at hand, in place of a while loop of the same size.
func (e *encoder) repeat(s *statement.Statement) {
	count := s.A
	if count.Mode() == statement.ModeLiteral {
		e.flow(interp.Int(literalTurns(s)), 0)
		e.operand(statement.Constant(1))
		return
	}
	e.flow(code.Through(count.Index()), 0)
	e.operand(statement.Register(count.Index()))
}

const mostRepeats = 4

// literalTurns returns the turns of a counted loop whose count is a literal.
func literalTurns(s *statement.Statement) int64 {
	if mark(s.Mark)&keepsCount != 0 {
		return int64(max(s.A.Value(), 2))
	}
	return int64(min(max(s.A.Value(), 2), mostRepeats))
}

func (e *encoder) put(i int) { e.list = append(e.list, interp.Int(int64(i))) }

func (e *encoder) assign(target statement.Operand) {
	e.list = append(e.list, interp.Int(code.Assignment), address(target))
}

func (e *encoder) flow(count number, operators int64) {
	start := len(e.list)
	e.blocks = append(e.blocks, block{calls: start + code.FlowCalls, skip: start + code.FlowSkip, base: start + code.FlowCondition})
	e.list = append(e.list, interp.Int(code.Flow), count, number{}, number{}, interp.Int(operators))
}

func (e *encoder) pair(left, right statement.Operand) {
	e.operand(right)
	e.operand(left)
}

func (e *encoder) operand(o statement.Operand) {
	if o.Mode() == statement.ModeLiteral {
		e.list = append(e.list, interp.Int(code.FromProgram), interp.Int(int64(o.Value())))
		return
	}
	e.list = append(e.list, interp.Int(code.FromR), address(o))
}

// address returns the number that names the cell of o.
func address(o statement.Operand) number {
	if o.Mode() == statement.ModeIndirect {
		return code.Through(o.Index())
	}
	return interp.Int(int64(o.Index()))
}
