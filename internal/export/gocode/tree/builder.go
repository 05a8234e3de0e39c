package tree

import (
	"fmt"
	"reflect"

	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
)

// A Builder makes a tree of statement genes. It knows what they mean on most
// machines; a machine deals with the statements that it reads in its own way.
type Builder struct {
	*Program
	// Register returns the register that an operand names.
	Register func(statement.Operand) int
	// Scope, if it is set, may put a closure's own variable in place of a register's.
	Scope func(register int) (variable int, own bool)
	// Indirect says that the machine has indirect operands. Others read them as registers.
	Indirect bool

	genes     statement.Genes
	variables map[int]int // by register
	added     int         // variables for the registers that an outline adds
	counters  int         // those among them that loops test
	grown     bool        // the last statement made a list longer
	indirect  bool        // an indirect operand was met
	refused   bool
}

// NewBuilder begins a program of the genes' shape.
func NewBuilder(numbers Numbers, genes statement.Genes, register func(statement.Operand) int) *Builder {
	b := &Builder{Program: &Program{Numbers: numbers, Inputs: genes.Inputs}, Register: register, genes: genes, variables: map[int]int{}}
	for i, name := range append(Numbered("x", genes.Inputs), Numbered("y", genes.Outputs)...) {
		b.variables[i] = b.Add(name)
		if b.Variables[i].List = genes.Lists>>i&1 != 0; i >= genes.Inputs {
			b.Outputs = append(b.Outputs, i)
		}
	}
	return b
}

// Numbered returns prefix1, prefix2 and so on, or the bare prefix if n is 1.
func Numbered(prefix string, n int) []string {
	names := make([]string, n)
	for i := range names {
		if names[i] = prefix; n > 1 {
			names[i] = fmt.Sprint(prefix, i+1)
		}
	}
	return names
}

// Refuse notes that the genome has no tree.
func (b *Builder) Refuse() { b.refused = true }

// Build returns the tree of an outline, or none. It calls translate with each
// statement, and with a function that translates the statement's block.
func (b *Builder) Build(o *statement.Outline, translate func(s *statement.Statement, inside func() []Stmt) []Stmt) []*Program {
	var block func(list []statement.Statement) []Stmt
	block = func(list []statement.Statement) (stmts []Stmt) {
		for len(list) > 0 {
			s, end := &list[0], 1
			for s.Form.IsHead() && end < len(list) && list[end].Depth > s.Depth {
				end++
			}
			inside := list[1:end]
			if list = list[end:]; b.grown { // s counts the new element, as a slice does by itself
				b.grown = false
				continue
			}
			stmts = append(stmts, translate(s, func() []Stmt { return block(inside) })...)
		}
		return stmts
	}
	b.Body = append(b.Body, block(o.Starts)...)
	b.Body = append(b.Body, block(o.Body)...)
	return b.Finish()
}

// Finish returns the tree, or none.
func (b *Builder) Finish() []*Program {
	if b.refused || b.indirect && b.genes.Lists != 0 {
		return nil
	}
	if b.indirect {
		b.Registers = make([]int, len(b.Variables))
		for register, v := range b.variables {
			b.Registers[v] = register
		}
	}
	return []*Program{b.Program}
}

func (b *Builder) nameCounter(o statement.Operand) {
	if o.Mode() == statement.ModeLiteral || b.Register(o) < b.genes.Registers() {
		return
	}
	if v := &b.Variables[b.variable(b.Register(o))]; v.Name[0] == 'v' {
		v.Name = string(rune('i' + min(b.counters, 2)))
		b.counters++
	}
}

func (b *Builder) variable(register int) int {
	if b.Scope != nil {
		if v, own := b.Scope(register); own {
			return v
		}
	}
	if _, known := b.variables[register]; !known {
		name := fmt.Sprint("t", register-b.genes.Inputs-b.genes.Outputs+1)
		if register >= b.genes.Registers() {
			b.added++
			name = fmt.Sprint("v", b.added)
		}
		b.variables[register] = b.Add(name)
	}
	return b.variables[register]
}

// Target returns the variable that an operand assigns to. The length of a list
// cannot be set.
func (b *Builder) Target(o statement.Operand) int {
	v := b.variable(b.Register(o))
	b.refused = b.refused || b.Variables[v].List
	return v
}

func (b *Builder) isIndirect(o statement.Operand) bool {
	is := b.Indirect && o.Mode() == statement.ModeIndirect
	b.indirect = b.indirect || is
	return is
}

func (b *Builder) assign(target statement.Operand, value Expr) Stmt {
	s := Set(b.Target(target), value)
	if b.isIndirect(target) {
		s.Kind = Store
	}
	return s
}

// Operand returns the value of an operand.
func (b *Builder) Operand(o statement.Operand) Expr {
	if o.Mode() == statement.ModeLiteral {
		return Number(o.Value())
	}
	return b.read(o)
}

func (b *Builder) read(o statement.Operand) Expr {
	switch v := b.variable(b.Register(o)); {
	case b.isIndirect(o):
		return Cell.Of(Var(v))
	case b.Variables[v].List:
		return Expr{Op: Length, Index: v}
	default:
		return Var(v)
	}
}

// Value returns what a statement assigns.
func (b *Builder) Value(s *statement.Statement) Expr {
	if s.Form < statement.Binary || s.Form > statement.ChainRight {
		return b.Operand(s.A)
	}
	switch first := Op(s.Op).Of(b.Operand(s.A), b.Operand(s.B)); s.Form {
	case statement.ChainLeft:
		return Op(s.Op2).Of(first, b.Operand(s.C))
	case statement.ChainRight:
		return Op(s.Op2).Of(b.Operand(s.C), first)
	default:
		return first
	}
}

// Test returns a statement's condition. To And, Or and Xor, any number but 0 is true.
func (b *Builder) Test(s *statement.Statement) Expr {
	x, y := b.Operand(s.A), b.Operand(s.B)
	if s.Test < statement.And {
		return Op(s.Test).Of(x, y)
	}
	if s.Test != statement.Xor && reflect.DeepEqual(x, y) {
		return Unequal.Of(x, Number(0)) // go vet refuses a condition that says one thing twice
	}
	return Op(s.Test).Of(Unequal.Of(x, Number(0)), Unequal.Of(y, Number(0)))
}

// Plain translates a statement as package statement describes it.
func (b *Builder) Plain(s *statement.Statement, inside func() []Stmt) Stmt {
	switch s.Form {
	case statement.When:
		return When(b.Test(s), b.assign(s.Target, b.Operand(s.C)))
	case statement.If:
		return When(b.Test(s), inside()...)
	case statement.While:
		b.nameCounter(s.A)
		return Stmt{Kind: While, Value: b.Test(s), Body: inside()}
	case statement.Repeat:
		return Stmt{Kind: Repeat, Value: b.Operand(s.A), Body: inside()}
	case statement.Count:
		count := b.assign(s.Target, Add.Of(b.read(s.Target), Number(1)))
		return Stmt{Kind: Repeat, Value: b.Operand(s.A), Body: append([]Stmt{count}, inside()...)}
	case statement.Load:
		return Set(b.Target(s.Target), Expr{Op: Element, Index: int(s.List), Args: []Expr{b.Operand(s.A)}})
	case statement.Append:
		b.grown = true
		return Stmt{Kind: Append, Target: int(s.List), Value: b.Operand(s.A)}
	case statement.Prepend:
		b.grown = true
		return Stmt{Kind: Prepend, Target: int(s.List), Value: b.Operand(s.A)}
	default:
		return b.assign(s.Target, b.Value(s))
	}
}
