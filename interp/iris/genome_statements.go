package iris

import "github.com/iris-gp/irisgp/interp"

// statementEncoding is the default genome: a gene per statement, encoded to
// plain Iris with every skip and every count of calls worked out.
type statementEncoding struct {
	shape
	allowed instructionSet
}

func (e statementEncoding) Length() int { return 5 + min(e.inputs, 5) + 2*min(e.outputs, 10) }

func (e statementEncoding) NewRunner() interp.Runner {
	return statementRunner{newRunner(e.shape, new(encoder))}
}

func (statementEncoding) Program(genome []interp.Gene) interp.Program {
	return program(new(encoder).decode(nil, genome))
}

// An encoder writes statements as numbers. It keeps its buffers between genomes.
type encoder struct {
	list   []number
	starts []int   // where each gene's statement begins
	blocks []block // the open Flows, the innermost last
	jumps  []jump
}

type block struct {
	start      int // where the Flow begins
	statements int // how many stand directly inside it
}

type jump struct {
	at   int // where the Go's location is to be written
	gene int // the gene that it leads to
}

// Where a Flow's calls, skip and condition stand, counted from its start.
const (
	flowCalls = iota + 2
	flowSkip
	flowCondition
)

func (e *encoder) decode(list []number, genome []interp.Gene) []number {
	e.list, e.starts, e.jumps = list, e.starts[:0], e.jumps[:0]
	var s statement
	for len(genome) > 0 { // a block with nothing to put in it is left out
		if s.unpack(genome[len(genome)-1]); !s.form.opensBlock() {
			break
		}
		genome = genome[:len(genome)-1]
	}
	for i, g := range genome {
		s.unpack(g)
		if n := len(e.blocks); n > 0 && e.blocks[n-1].statements > 0 {
			e.closeBlocks(int(s.depth))
		}
		if n := len(e.blocks); n > 0 {
			e.blocks[n-1].statements++
		}
		e.starts = append(e.starts, len(e.list))
		e.statement(&s, i)
	}
	e.closeBlocks(0)
	e.starts = append(e.starts, len(e.list))
	for _, j := range e.jumps {
		e.list[j.at] = interp.Int(int64(e.starts[min(max(j.gene, 0), len(genome))]))
	}
	return e.list
}

// closeBlocks ends blocks here until at most depth of them are open.
func (e *encoder) closeBlocks(depth int) {
	for len(e.blocks) > depth {
		b := e.blocks[len(e.blocks)-1]
		e.blocks = e.blocks[:len(e.blocks)-1]
		e.list[b.start+flowCalls] = interp.Int(int64(b.statements))
		e.list[b.start+flowSkip] = interp.Int(int64(len(e.list) - b.start - flowCondition))
	}
}

// The numbers that say what comes next in an expression.
const (
	fromR, nextIsOperator      = 0, 0
	fromProgram, nextIsOperand = 1, 1
)

// statement writes s. The later operand of an operator is its left one.
func (e *encoder) statement(s *statement, gene int) {
	switch s.form {
	case formCopy:
		e.assign(s.target, 0)
		e.operand(s.a)
	case formBinary:
		e.assign(s.target, 1)
		e.pair(s.a, s.b)
		e.put(int(s.op))
	case formChainLeft:
		e.assign(s.target, 2)
		e.pair(s.b, s.c)
		e.put(nextIsOperand)
		e.operand(s.a)
		e.put(int(s.op))
		e.put(int(s.op2))
	case formChainRight:
		e.assign(s.target, 2)
		e.pair(s.a, s.b)
		e.put(nextIsOperator)
		e.put(int(s.op))
		e.operand(s.c)
		e.put(int(s.op2))
	case formIf, formWhile:
		e.flow(fromBool(s.form == formIf), 1)
		e.pair(s.a, s.b)
		e.put(int(s.test - equal))
	case formRepeat:
		// A count of 0 would mean "while", so the count is the condition too.
		count, condition := through(s.a.register()), makeOperand(modeRegister, s.a.register())
		if s.a.mode() == modeLiteral {
			count, condition = interp.Int(int64(max(s.a.value(), 0))), makeOperand(modeLiteral, min(max(s.a.value(), 0), 1))
		}
		e.flow(count, 0)
		e.operand(condition)
	default:
		e.put(goStatement)
		e.jumps = append(e.jumps, jump{at: len(e.list), gene: gene + int(s.offset)})
		e.put(0)
		e.put(int(s.calls))
	}
}

func (e *encoder) put(i int) { e.list = append(e.list, interp.Int(int64(i))) }

func (e *encoder) assign(target operand, operators int64) {
	e.list = append(e.list, interp.Int(assignment), address(target), interp.Int(operators))
}

func (e *encoder) flow(count number, operators int64) {
	e.blocks = append(e.blocks, block{start: len(e.list)})
	e.list = append(e.list, interp.Int(flowStatement), count, number{}, number{}, interp.Int(operators))
}

func (e *encoder) pair(left, right operand) {
	e.operand(right)
	e.operand(left)
}

func (e *encoder) operand(o operand) {
	if o.mode() == modeLiteral {
		e.list = append(e.list, interp.Int(fromProgram), interp.Int(int64(o.value())))
		return
	}
	e.list = append(e.list, interp.Int(fromR), address(o))
}

// address returns the number that names the cell of o.
func address(o operand) number {
	if o.mode() == modeIndirect {
		return through(o.register())
	}
	return interp.Int(int64(o.register()))
}

// through returns the number that stands for the value of R[i].
func through(i int) number {
	if i == 0 {
		return interp.Float(-0.1)
	}
	return interp.Int(int64(-i))
}
