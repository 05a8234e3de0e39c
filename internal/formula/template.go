package formula

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/program"
)

// A Template is a formula of a given form. It has constants to fit, and holes for the search to fill.
type Template struct {
	// Root has the number 1 for each constant and in each hole.
	Root *Node
	// Constants names them, by their number.
	Constants []string
	// Holes lists the inputs that each may use, by its number.
	Holes [][]int
}

// word matches a number, or else a name and perhaps the bracket of a call.
var word = regexp.MustCompile(`\.?\d[\d._]*(?:[eE][-+]?\d+)?|([\pL_][\pL\pN_]*)(\s*\()?`)

// ParseTemplate reads an expression of the program language, which may begin with "name =". It may use the
// named inputs, and some functions. Any other name is a constant, and a
// call of any other function on inputs is a hole.
func ParseTemplate(text string, inputs []string, functions ...*Function) (*Template, error) {
	if name, rest, found := strings.Cut(text, "="); found && word.FindString(name) == strings.TrimSpace(name) {
		text = rest
	}
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("there is no formula")
	}
	if strings.Contains(text, "^") {
		return nil, errors.New("write a power as x**2, not with ^")
	}
	t, holes := new(Template), []string(nil)
	// Each name becomes a call of a function whose name says what it stands for, so that a column may have any.
	declared := "def fmod(a: float, b: float) -> float: return a\n"
	for _, f := range functions {
		signature := program.Signature{Params: f.Source.Main().Inputs(), Result: program.Float}
		declared += (&program.Native{Name: f.Name, Signature: signature}).Declaration()
	}
	text = word.ReplaceAllStringFunc(strings.Join(strings.Fields(text), " "), func(match string) string {
		parts := word.FindStringSubmatch(match)
		name, called := parts[1], parts[2] != ""
		switch column := slices.Index(inputs, name); {
		case called && name == "mod":
			return "fmod("
		case name == "" || called && (program.IsPrimitive(name) || strings.Contains(declared, "def "+name+"(")):
			return match
		case called:
			holes = append(holes, name)
			return fmt.Sprintf("hole_%d(", len(holes)-1)
		case column >= 0:
			return fmt.Sprintf("input_%d()", column)
		case name == "pi" || program.IsReserved(name):
			return match
		case !slices.Contains(t.Constants, name):
			t.Constants = append(t.Constants, name)
		}
		return fmt.Sprintf("constant_%d()", slices.Index(t.Constants, name))
	})
	for i, name := range holes {
		if slices.Contains(holes[:i], name) {
			return nil, fmt.Errorf("the hole %s stands twice; give each a name of its own", name)
		}
	}
	t.Holes = make([][]int, len(holes))
	p, err := program.Parse(declared + stubs(text) + "def whole_formula() -> float: return " + text + "\n")
	if err != nil {
		return nil, syntaxCause(err)
	}
	r := &reader{Program: p, functions: functions, special: func(name string, args []*Node) (*Node, error) { return t.special(name, args, holes) }}
	t.Root, err = r.read(len(p.Functions) - 1)
	if err != nil {
		return nil, err
	}
	if len(holes) == 0 {
		t.Holes = nil
	}
	t.Root.Walk(func(n, parent *Node) { n.Given = parent.Op != Hole })
	return t, nil
}

var stub = regexp.MustCompile(`\b(?:hole|input|constant)_\d+\(`)

// stubs defines the functions that stand for names in a text, each with as many parameters as its first call has.
func stubs(text string) (definitions string) {
	for _, at := range stub.FindAllStringIndex(text, -1) {
		head := "def " + text[at[0]:at[1]]
		var params []string
		for i, depth := at[1], 1; i < len(text) && depth > 0; i++ {
			c := text[i]
			if c == ',' && depth == 1 || params == nil && c != ')' && c != ' ' {
				params = append(params, fmt.Sprintf("p%d: float", len(params)))
			}
			depth += strings.Count(string(c), "(") - strings.Count(string(c), ")")
		}
		if !strings.Contains(definitions, head) {
			definitions += head + strings.Join(params, ", ") + ") -> float: return 0.0\n"
		}
	}
	return definitions
}

// special returns what the call of a stub stands for.
func (t *Template) special(name string, args []*Node, holes []string) (*Node, error) {
	var number int
	kind, digits, _ := strings.Cut(name, "_")
	if _, err := fmt.Sscan(digits, &number); err != nil || !stub.MatchString(name+"(") {
		kind = name
	}
	switch {
	case kind == "fmod":
		return NewTerm(1, NewFactor(Mod, args...)), nil
	case kind == name:
		return nil, nil
	case kind == "input":
		return NewTerm(1, NewInput(number, 1)), nil
	case kind == "constant":
		return NewTerm(1, &Node{Op: Constant, Index: number, Value: 1, Args: []*Node{NewTerm(1)}}), nil
	case number >= len(holes):
		return nil, nil
	}
	t.Holes[number] = nil
	for _, arg := range args {
		if !arg.IsLinear() || arg.Value != 1 {
			return nil, fmt.Errorf("there is no function %s; as a hole, it would take only the names of inputs", holes[number])
		}
		t.Holes[number] = append(t.Holes[number], arg.Args[0].Index)
	}
	return NewTerm(1, &Node{Op: Hole, Index: number, Value: 1, Args: []*Node{NewTerm(1)}}), nil
}

// Holds reports whether a formula is the template, with each hole filled from its own inputs.
func (t *Template) Holds(root *Node) bool { return t.holds(t.Root, root) }

func (t *Template) holds(given, n *Node) bool {
	switch {
	case given.Op != n.Op || given.Index != n.Index || given.Value != n.Value || given.Given != n.Given:
		return false
	case n.Op == Hole:
		return t.within(n.Index, n)
	case n.Op == Constant:
		return len(n.Args) == 1 && n.Args[0].IsNumber()
	default:
		return slices.EqualFunc(given.Args, n.Args, t.holds)
	}
}

func (t *Template) within(hole int, n *Node) bool {
	return !n.Any(func(n *Node) bool { return n.Op == Input && !slices.Contains(t.Holes[hole], n.Index) })
}

// AllowedAt returns a test of what may stand at a node of a formula that the template holds.
func (t *Template) AllowedAt(root, at *Node) func(*Node) bool {
	allows := func(*Node) bool { return false }
	root.Walk(func(hole, _ *Node) {
		if hole.Op == Hole && hole.Any(func(n *Node) bool { return n == at }) {
			allows = func(n *Node) bool { return t.within(hole.Index, n) }
		}
	})
	return allows
}
