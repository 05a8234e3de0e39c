package iris

import (
	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// This file is the encoder's part in the dialects: it writes marked statements.

// A patch is a place in the list that is to hold the position of another.
type patch struct {
	at, gene int
	number   int // counted back from the last of that gene's statement
}

// decodeMarked is the loop of [encoder.Decode] in a dialect.
func (e *encoder) decodeMarked() {
	e.patches, e.writes = e.patches[:0], 0
	if e.toList {
		e.outline.Body = appendsAsWrites(e.outline.Body)
	}
	body := e.outline.Body
	for i := range body {
		e.closeBlocks(int(body[i].Depth))
		if n := len(e.blocks); n > 0 {
			b := &e.blocks[n-1]
			if b.arms > 0 && body[i-1].Depth >= body[i].Depth && beginsArm(b.kind, &body[i]) {
				e.nextArm()
			}
			b.statements++
		}
		e.starts = append(e.starts, len(e.list))
		e.marked(body, i)
	}
	e.closeBlocks(0)
	e.starts = append(e.starts, len(e.list))
	e.placePatches()
	if e.dialect.Has(code.WithOutput) && !e.toList {
		e.writeTheRest()
	}
}

// marked writes the statement body[i] as its mark says.
func (e *encoder) marked(body []statement.Statement, i int) {
	s := &body[i]
	switch role := roleOf(e.dialect, s); {
	case s.Form == statement.If && role == chooses:
		e.openCase(s.A, 1+laterArms(body, i, code.Case))
	case s.Form == statement.If && e.dialect.Has(code.WithElse) && laterArms(body, i, code.Else) > 0:
		e.openElse(s)
	case role == asWritten:
		e.statement(s, i)
	case s.Form == statement.When:
		e.markedWhen(s, role)
	case role == writes:
		e.write(s)
	case role == gathers:
		e.gather(s)
	case role == scatters:
		e.put(code.Store)
		e.value(s)
		e.put(0)
		e.operand(s.C)
	default:
		e.selfReference(s, role, i)
	}
}

// beginsArm reports whether a statement that is not the first inside an Else or a
// Case would begin an arm of it.
func beginsArm(kind uint8, s *statement.Statement) bool {
	if kind == code.Case {
		return mark(s.Mark)&joinsArm == 0
	}
	return mark(s.Mark)&beginsElse != 0
}

// laterArms counts those statements in the block of body[head].
func laterArms(body []statement.Statement, head int, kind uint8) (arms int) {
	inside := body[head].Depth + 1
	for i := head + 1; i < len(body) && body[i].Depth >= inside; i++ {
		if i > head+1 && body[i].Depth == inside && beginsArm(kind, &body[i]) {
			arms++
		}
	}
	return arms
}

// openElse opens an If, and makes room in its header for the other arm.
func (e *encoder) openElse(s *statement.Statement) {
	e.test(s, true)
	b := &e.blocks[len(e.blocks)-1]
	e.list[b.base-code.FlowCondition] = interp.Int(code.Else)
	e.list = append(e.list, number{}, number{})
	copy(e.list[b.base+2:], e.list[b.base:])
	b.kind, b.arms, b.nextArm, b.base = code.Else, 1, b.base, b.base+2
}

// openCase opens a Case, and its first arm.
func (e *encoder) openCase(on statement.Operand, arms int) {
	e.putAll(code.Case, arms, 0)
	b := block{kind: code.Case, skip: len(e.list) - 1, base: len(e.list), arms: arms}
	e.put(0)
	e.operand(on)
	b.calls, b.nextArm = len(e.list), len(e.list)
	for range arms {
		e.putAll(0, 0)
	}
	e.blocks = append(e.blocks, b)
	e.nextArm()
}

// nextArm ends an arm of the innermost block here, and begins the next.
func (e *encoder) nextArm() {
	b := &e.blocks[len(e.blocks)-1]
	e.list[b.calls], e.list[b.nextArm+1] = interp.Int(int64(b.statements)), interp.Int(int64(len(e.list)-b.base))
	b.calls, b.nextArm, b.statements, b.arms = b.nextArm, b.nextArm+2, 0, b.arms-1
}

// markedWhen writes a When, which is a whole block in one gene.
func (e *encoder) markedWhen(s *statement.Statement, r role) {
	first := statement.Statement{Form: statement.Copy, Target: s.Target, A: s.C}
	second := first
	switch r {
	case writes:
		e.test(s, true)
		e.blocks[len(e.blocks)-1].statements++
		e.write(&first)
		e.closeBlocks(len(e.blocks) - 1)
		return
	case chooses:
		e.openCase(s.A, 2)
		first.A = s.B
	default:
		e.openElse(s)
		second.A = s.A
	}
	e.inside(&first)
	e.nextArm()
	e.inside(&second)
	e.closeBlocks(len(e.blocks) - 1)
}

func (e *encoder) write(s *statement.Statement) {
	e.writes++
	e.put(code.Write)
	e.value(s)
}

// writeTheRest writes, from their registers, the outputs that no gene stands for.
func (e *encoder) writeTheRest() {
	genes := &e.outline.Genes
	for output := e.writes; output < genes.Outputs; output++ {
		e.putAll(code.Write, 0, code.FromR, genes.Inputs+output)
	}
}

// appendsAsWrites turns each addition to the output list into a write. The statement
// after it, which would count the new element, goes.
func appendsAsWrites(body []statement.Statement) []statement.Statement {
	kept := body[:0]
	for i := 0; i < len(body); i++ {
		s := body[i]
		if s.Form == statement.Append || s.Form == statement.Prepend {
			s.Form, s.Mark = statement.Copy, uint8(writes)
			i++
		}
		kept = append(kept, s)
	}
	return kept
}

func (e *encoder) gather(s *statement.Statement) {
	cell := func() {
		e.putAll(code.FromExpression, 1)
		e.pair(s.A, s.B)
		e.put(int(s.Op))
	}
	e.assign(s.Target)
	switch s.Form {
	case statement.Binary:
		e.put(0)
		cell()
		return
	case statement.ChainLeft:
		e.put(1)
		e.operand(s.C)
		cell()
	default:
		e.put(1)
		cell()
		e.operand(s.C)
	}
	e.put(int(s.Op2))
}

// indexOfA says how far from its start an assignment has the index of A.
var indexOfA = [...]int{statement.Copy: 4, statement.Binary: 6, statement.ChainLeft: 9, statement.ChainRight: 6}

// selfReference writes an assignment to a number of the program, or from one.
func (e *encoder) selfReference(s *statement.Statement, r role, gene int) {
	plain, at := *s, len(e.list)+1
	if r == peeks {
		plain.A, at = statement.Register(0), len(e.list)+indexOfA[s.Form]
	}
	e.statement(&plain, gene)
	e.patches = append(e.patches, patch{at, gene + int(s.Offset), int(s.Calls)})
}

// placePatches fills in the patches, now that every statement has its position.
func (e *encoder) placePatches() {
	for _, p := range e.patches {
		gene := min(max(p.gene, 0), len(e.starts)-2)
		start, end := e.starts[gene], e.starts[gene+1]
		e.list[p.at] = interp.Int(int64(code.MergedOrigin + end - 1 - p.number%(end-start)))
	}
}

func (e *encoder) putAll(numbers ...int) {
	for _, i := range numbers {
		e.put(i)
	}
}
