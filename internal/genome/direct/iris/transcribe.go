package iris

import (
	"errors"
	"fmt"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// The most that statement genes can hold.
const (
	largestLiteral  = 1<<18 - 1
	largestRegister = 255
	deepestBlock    = 15
	mostCalls       = 15
)

// A Reader returns the statements of a program in order, up to the first that is cut short.
type Reader func(list []number) []code.Statement

// Transcribe returns the genes of a program, as [interp.Transcriber] says. Each statement
// becomes one gene, so the events are the same. The genes are decoded and read again as a check.
func (e Statements) Transcribe(list []number, read Reader) ([]interp.Gene, error) {
	t := e.transcript(list, read)
	if t.err != nil {
		return nil, t.err
	}
	genome := t.genome()
	decoded := e.NewDecoder().Decode(nil, genome)
	switch again := e.transcript(decoded, read); {
	case again.err != nil || !slices.Equal(again.genome(), genome) || len(decoded) > len(list):
		return nil, errors.New("its genes would add to it")
	case t.computed && e.dialect.Has(code.WithMerged) && !slices.Equal(decoded, list):
		return nil, errors.New("it may read its own numbers, which genes would change")
	}
	return genome, nil
}

// Transcribe returns the genes of a program, which are its numbers.
func (Raw) Transcribe(list []number) ([]interp.Gene, error) {
	genome := make([]interp.Gene, len(list))
	for i, n := range list {
		if interp.Float(n.Float64()) != n {
			return nil, fmt.Errorf("the number at %d, %s, has too many digits for a gene", i, n)
		}
		genome[i] = rawGene(n.Float64())
	}
	return genome, nil
}

// A transcript is a program on its way to statements. After the first thing that
// they cannot express, which err describes, the rest is meaningless.
type transcript struct {
	unread   []code.Statement
	end      int // the position after the program
	body     []statement.Statement
	starts   []int // of the statements in the program
	jumps    []jump
	computed bool // an index of R is worked out, so any cell may be reached

	at  int // the statement being read
	err error
}

func (e Statements) transcript(list []number, read Reader) *transcript {
	t := &transcript{unread: read(list), end: e.dialect.Origin() + len(list)}
	t.sequence(e.dialect.Origin(), t.end, 0)
	t.placeJumps()
	if !t.computed {
		t.renumber(e.Inputs + e.Outputs)
	}
	return t
}

func (t *transcript) genome() (genome []interp.Gene) {
	for _, s := range t.body {
		genome = append(genome, s.Pack())
	}
	return genome
}

func (t *transcript) refuse(format string, args ...any) {
	if t.err == nil {
		t.err = fmt.Errorf("the statement at %d %s", t.at, fmt.Sprintf(format, args...))
	}
}

// sequence transcribes the statements from at to end, and returns their number.
func (t *transcript) sequence(at, end int, depth uint8) (count int64) {
	for ; at < end && t.err == nil; count++ {
		w := t.unread[0]
		t.unread, t.at = t.unread[1:], at
		switch {
		case w.Cut:
			t.refuse("is cut short")
		case w.Fluid:
			t.refuse("takes its form from R")
		case w.End > end:
			t.refuse("runs over the end of its block")
		default:
			s := t.statement(w)
			s.Depth = depth
			t.body, t.starts = append(t.body, s), append(t.starts, at)
			at = w.End
			if w.Kind == code.Flow || w.Kind == code.Else || w.Kind == code.Case {
				at = t.block(w, end, depth)
			}
		}
	}
	return count
}

// block transcribes the arms of a Flow or a Case, and returns its exit.
func (t *transcript) block(w code.Statement, end int, depth uint8) int {
	const noBlock = "has calls and a skip that do not enclose whole statements"
	bounds, calls := w.Bounds, w.Calls
	if bounds == nil || bounds[len(calls)] > end {
		t.refuse(noBlock)
	} else if depth == deepestBlock {
		t.refuse("is inside %d blocks", depth)
	}
	for i, events := range calls {
		if t.err != nil {
			break
		}
		first := len(t.body)
		count := t.sequence(bounds[i], bounds[i+1], depth+1)
		t.at = w.Start
		switch {
		case t.err != nil:
		case count != events:
			t.refuse(noBlock)
		case count == 0:
			t.refuse("has an empty arm")
		case w.Kind == code.Case:
			for k := first + 1; k < len(t.body); k++ {
				if t.body[k].Depth == depth+1 {
					t.body[k].Mark |= uint8(joinsArm)
				}
			}
		case i > 0:
			t.body[first].Mark |= uint8(beginsElse)
		}
		end = bounds[i+1]
	}
	return end
}

// statement returns the gene for w. Fields that its form does not read are given
// operands that it does, which makes a change of form likelier to make sense.
func (t *transcript) statement(w code.Statement) (s statement.Statement) {
	tokens := w.Value
	switch w.Kind {
	case code.Assignment:
		s = t.value(tokens)
		s.Target = t.cell(w.Target)
	case code.Write:
		s = t.value(tokens)
		if s.Mark != 0 {
			t.refuse("writes a cell with an expression for its index")
		}
		s.Mark = uint8(writes)
	case code.Store:
		s = t.value(w.Index)
		if s.Form != statement.Binary || s.Mark != 0 || len(tokens) != 1 {
			t.refuse("is not of the form R[a op b] = c")
		}
		s.C, s.Mark, t.computed = t.plain(tokens[0]), uint8(scatters), true
	case code.Go:
		s = t.jump(w)
	case code.Case:
		if len(tokens) != 1 {
			t.refuse("has an operator in its choice")
		}
		s = statement.Statement{Form: statement.If, A: t.plain(tokens[0]), Mark: uint8(chooses)}
	default:
		s = t.flow(w.Count, tokens)
		if w.Kind == code.Else && s.Form != statement.If {
			t.refuse("is a loop with an Else")
		}
	}
	return s
}

// value returns an assignment of an expression, to no target yet.
func (t *transcript) value(tokens []code.Token) statement.Statement {
	var pattern []byte
	for _, token := range tokens[:min(len(tokens), 8)] {
		pattern = append(pattern, "vvo@"[token.Kind])
	}
	build := func(form statement.Form, r role, a, op, b, op2, c int) statement.Statement {
		t.computed = t.computed || r == gathers
		return statement.Statement{
			Form: form, Mark: uint8(r), A: t.plain(tokens[a]), B: t.plain(tokens[b]), C: t.plain(tokens[c]),
			Op: statement.Operator(tokens[op].Operator), Op2: statement.Operator(tokens[op2].Operator),
		}
	}
	switch string(pattern) { // of values, operators and lookups, the right operand first
	case "v":
		return build(statement.Copy, asWritten, 0, 0, 0, 0, 0)
	case "vvo":
		return build(statement.Binary, asWritten, 1, 2, 0, 2, 0)
	case "vvvoo":
		return build(statement.ChainLeft, asWritten, 2, 3, 1, 4, 0)
	case "vvovo":
		return build(statement.ChainRight, asWritten, 1, 2, 0, 4, 3)
	case "vvo@":
		return build(statement.Binary, gathers, 1, 2, 0, 2, 0)
	case "vvvo@o":
		return build(statement.ChainLeft, gathers, 2, 3, 1, 5, 0)
	case "vvo@vo":
		return build(statement.ChainRight, gathers, 1, 2, 0, 5, 4)
	}
	if slices.Contains(pattern, '@') {
		t.refuse("has an index that is not a op b, or more than one operator besides")
	}
	t.refuse("has more than two operators")
	return statement.Statement{}
}

func (t *transcript) flow(count number, tokens []code.Token) statement.Statement {
	s := statement.Statement{A: t.plain(tokens[0]), Test: statement.Unequal, B: statement.Constant(0)}
	if len(tokens) == 3 && tokens[2].Kind == code.Operation {
		s.A, s.B, s.Test = t.plain(tokens[1]), s.A, statement.Equal+statement.Operator(tokens[2].Operator)
	} else if len(tokens) != 1 {
		t.refuse("has more than one operator in its condition")
	}
	lone := s.Test == statement.Unequal && s.B == statement.Constant(0)
	switch inR, turns := code.Split(count); {
	case inR && lone && s.A.Mode() == statement.ModeRegister && uint64(s.A.Index()) == turns:
		s.Form = statement.Repeat
	case inR:
		t.refuse("repeats R[%d] times under a condition other than R[%[1]d]", turns)
	case turns == 0:
		s.Form = statement.While
	case turns == 1:
		s.Form = statement.If
	case turns <= largestLiteral && lone && s.A.Mode() == statement.ModeLiteral && s.A.Value() != 0:
		s.Form, s.A = statement.Repeat, statement.Constant(int(turns))
		if turns > mostRepeats {
			s.Mark = uint8(keepsCount)
		}
	default:
		t.refuse("repeats %d times, where a gene repeats up to %d times and with no condition", turns, largestLiteral)
	}
	return s
}

func (t *transcript) jump(w code.Statement) statement.Statement {
	toInR, to := code.Split(w.Target)
	callsInR, calls := code.Split(w.Count)
	if toInR || callsInR || to >= 1<<32 || w.Target.IsFloat() || calls > mostCalls {
		t.refuse("is a Go that depends on R, or has a fraction or a count above %d", mostCalls)
	}
	t.jumps = append(t.jumps, jump{at: int(min(to, uint64(t.end))), gene: len(t.body)})
	return statement.Statement{Form: statement.Go, Calls: uint8(calls)}
}

// placeJumps turns the position that each Go leads to into a count of statements.
func (t *transcript) placeJumps() {
	for _, j := range t.jumps {
		to, found := slices.BinarySearch(t.starts, j.at)
		offset := to - j.gene
		t.at = t.starts[j.gene]
		if !found && j.at != t.end || offset != int(int8(offset)) {
			t.refuse("is a Go that leads to no nearby statement")
		}
		t.body[j.gene].Offset = int8(offset)
	}
}

// plain returns the operand for a literal or a reference.
func (t *transcript) plain(token code.Token) statement.Operand {
	if token.Kind == code.Reference {
		return t.cell(token.Number)
	}
	i, fits := token.Number.Int64()
	if !fits || i < -largestLiteral || i > largestLiteral {
		t.refuse("has the literal %s, where genes hold whole numbers up to %d", token.Number, largestLiteral)
	}
	return statement.Constant(int(i))
}

func (t *transcript) cell(n number) statement.Operand {
	negative, index := code.Split(n)
	switch {
	case index > largestRegister:
		t.refuse("names R[%d], where genes reach R[%d]", index, largestRegister)
		return 0
	case negative:
		t.computed = true
		return statement.Indirect(int(index))
	default:
		return statement.Register(int(index))
	}
}

// renumber moves the registers from first up, which are neither inputs nor outputs,
// down to where drawn genes can name them.
func (t *transcript) renumber(first int) {
	var used []int
	for i := range t.body {
		s := &t.body[i]
		for _, o := range []*statement.Operand{&s.Target, &s.A, &s.B, &s.C} {
			if o.Mode() != statement.ModeRegister || o.Index() < first {
				continue
			}
			if !slices.Contains(used, o.Index()) {
				used = append(used, o.Index())
			}
			*o = statement.Register(first + slices.Index(used, o.Index()))
		}
	}
}
