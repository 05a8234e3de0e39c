package program

import (
	"iter"
	"math"
	"slices"
)

// A Program is some functions, of which one is its entry.
//
// A program is well typed, reads no variable before assigning it, and ends every
// path through a function with a [Return]. The parser and the decoder both see to that.
type Program struct {
	Functions []Function
	Entry     int
	// Nodes holds the statements and expressions of all functions. The first is unused.
	Nodes []Node
	// Texts holds the string literals.
	Texts []string
}

// A Function is one definition of a program.
type Function struct {
	Name string
	// Variables lists the parameters, and then the other variables.
	Variables []Variable
	// Params counts the parameters.
	Params int
	// Results has one type, or in the entry perhaps several.
	Results []Type
	// Body is the first statement.
	Body Ref
	// Recursive is set if the function can call itself, directly or through others.
	Recursive bool
	// Native is set in place of a Body, if the function is written in Go.
	Native *Native
}

// A Variable is a parameter or a local variable. During a search it has no name.
type Variable struct {
	Name string
	Type Type
}

// A Var is an index in [Function.Variables].
type Var int32

// NoVar stands where a node may have a variable, and has none.
const NoVar Var = -1

// A Ref is an index in [Program.Nodes].
type Ref int32

// None stands for no node: an empty block, or the end of one.
const None Ref = 0

// A Kind says what a node is, and so which of its fields count.
type Kind uint8

// The expressions. Each has the Type of its value.
const (
	Literal Kind = iota // Value: an int, a float's bits, 0 or 1, or an index in Texts
	Read                // the variable Var
	Apply               // the primitive Op on Args, with Generic for its T
	Call                // function number Value, on the chain of Items at Args[0]
	List                // a new list of the chain of Items at Args[0]
	Item                // no expression, but a link in a chain of them: Args[0], then Next
)

// The statements. Each leads to the Next of its block.
//
// The variables that a Range or an Each sets exist only in its body, where only the
// element of an Each may be assigned. That body does not change a variable that the
// Each walks, forward or reversed. A loop's Args, but for a While's, are evaluated once.
const (
	Assign   Kind = iota + Item + 1 // Var = Args[0]
	Store                           // Var[Args[0]] = Args[1]; outside the list, nothing
	Append                          // Var.append(Args[0])
	Prepend                         // Var.insert(0, Args[0])
	If                              // if Args[0]: Body, else: Else
	While                           // while Args[0]: Body
	Repeat                          // for _ in range(Args[0]): Body
	Range                           // for Var in range(Args[0], Args[1], Args[2]): Body
	Each                            // for Position, Var in enumerate(Args[0]): Body
	Break                           // leaves the innermost loop
	Continue                        // ends its turn
	Return                          // gives the chain of Items at Args[0]
)

// IsLoop reports whether k is a While, a Repeat, a Range or an Each.
func (k Kind) IsLoop() bool { return k >= While && k <= Each }

// A Node is an expression or a statement.
type Node struct {
	Kind Kind
	Type Type
	Op   Op
	// Generic is the type that T stands for in the signature of Op.
	Generic Type
	// Backward makes a Range without a step take its turns from last to first. A step
	// counts down if it is a negative literal; any other below 1 gives no turns.
	Backward bool
	Var      Var
	// Position is the variable that counts the turns of an Each, or NoVar.
	Position Var
	// Until is set in lowered loops only: NoVar, or a variable that ends the loop
	// before its next test, once it is not 0.
	Until            Var
	Args             [3]Ref
	Body, Else, Next Ref
	Value            int64
}

// Float returns the value of a float literal.
func (n *Node) Float() float64 { return math.Float64frombits(uint64(n.Value)) }

// Is reports whether n applies op.
func (n *Node) Is(op Op) bool { return n.Kind == Apply && n.Op == op }

// IsLeaf reports whether n is a literal or a variable.
func (n *Node) IsLeaf() bool { return n.Kind <= Read }

// Main returns the entry.
func (p *Program) Main() *Function { return &p.Functions[p.Entry] }

// FunctionNamed returns the index of the function with a name, or -1.
func (p *Program) FunctionNamed(name string) int {
	return slices.IndexFunc(p.Functions, func(f Function) bool { return f.Name == name })
}

// At returns a node. The pointer is good until the next node is added.
func (p *Program) At(r Ref) *Node { return &p.Nodes[r] }

// IsInt reports whether r is the integer literal i.
func (p *Program) IsInt(r Ref, i int64) bool {
	n := p.At(r)
	return r != None && n.Kind == Literal && n.Type == Int && n.Value == i
}

// Items yields the place and the expression of each [Item] in a chain.
func (p *Program) Items(chain Ref) iter.Seq2[int, Ref] {
	return func(yield func(int, Ref) bool) {
		for i := 0; chain != None && yield(i, p.At(chain).Args[0]); i++ {
			chain = p.At(chain).Next
		}
	}
}

// Inputs returns the types of f's parameters.
func (f *Function) Inputs() []Type {
	types := make([]Type, f.Params)
	for i := range types {
		types[i] = f.Variables[i].Type
	}
	return types
}
