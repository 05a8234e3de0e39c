package lift

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
)

// A writer writes an outline as the text of a function f. It puts brackets round every
// operation, and the printer drops those that are not needed.
type writer struct {
	Rules
	*statement.Outline

	body    strings.Builder
	helpers string // the functions that f calls
	depth   int
	loops   int // that are open
	// assigned marks the registers that are sure to have a value here, and zeroed those
	// that may be read before they have one.
	assigned, zeroed [256]bool
	recurses         bool
	refused          bool
}

// function returns the whole text.
func (w *writer) function() string {
	var params, results []string
	for i := range w.Genes.Inputs {
		params, w.assigned[i] = append(params, w.name(i)+": "+w.typeOf(i)), true
	}
	for i := range w.Genes.Outputs {
		results = append(results, w.typeOf(w.Genes.Place(i)))
	}
	w.depth = 1
	w.block(slices.Concat(w.Starts, w.Body))
	w.line("%s", w.returnOutputs())
	text := fmt.Sprintf("def f(%s) -> tuple[%s]:\n", strings.Join(params, ", "), strings.Join(results, ", "))
	if w.recurses {
		text += " entered = " + w.name(0) + "\n"
	}
	for i, zeroed := range w.zeroed {
		if zeroed && w.isList(i) {
			text += fmt.Sprintf(" %s: %s = []\n", w.name(i), w.typeOf(i))
		} else if zeroed {
			text += fmt.Sprintf(" %s = %s\n", w.name(i), w.literal(0))
		}
	}
	return w.helpers + text + w.body.String()
}

func (w *writer) line(format string, args ...any) {
	fmt.Fprintf(&w.body, "%s%s\n", strings.Repeat(" ", w.depth), fmt.Sprintf(format, args...))
}

// indented writes a head, and then a block that may not run.
func (w *writer) indented(head string, block func()) {
	before := w.assigned
	w.line("%s:", head)
	w.depth++
	block()
	w.line("pass")
	w.depth--
	w.assigned = before
}

// block writes statements, each head with the deeper ones that follow it.
func (w *writer) block(list []statement.Statement) {
	for len(list) > 0 {
		s, end := &list[0], 1
		for s.Form.IsHead() && end < len(list) && list[end].Depth > s.Depth {
			end++
		}
		w.statement(s, list[1:end])
		if s.Form == statement.Append || s.Form == statement.Prepend {
			end++ // the next statement counts the new element, as a list does by itself
		}
		list = list[min(end, len(list)):]
	}
}

func (w *writer) statement(s *statement.Statement, inside []statement.Statement) {
	switch s.Form {
	case statement.Go:
		w.refused = true
	case statement.When:
		w.indented("if "+w.test(s), func() { w.assign(s.Target, w.operand(s.C)) })
	case statement.If:
		w.indented("if "+w.test(s), func() { w.block(inside) })
	case statement.While, statement.Repeat, statement.Count:
		w.loops++
		w.loop(s, inside)
		w.loops--
	case statement.Load:
		w.assign(s.Target, fmt.Sprintf("%s[int(%s)]", w.read(int(s.List)), w.operand(s.A)))
	case statement.Append:
		w.line("%s.append(%s)", w.read(int(s.List)), w.operand(s.A))
	case statement.Prepend:
		w.line("%s.insert(0, %s)", w.read(int(s.List)), w.operand(s.A))
	default:
		w.assignment(s)
	}
}

func (w *writer) loop(s *statement.Statement, inside []statement.Statement) {
	if s.Form == statement.While {
		w.indented("while "+w.test(s), func() { w.block(inside) })
		return
	}
	if s.Form == statement.Count {
		increment := statement.Statement{Form: statement.Binary, Target: s.Target, A: s.Target, B: statement.Constant(1)}
		inside = slices.Concat([]statement.Statement{increment}, inside)
	}
	count, register := fmt.Sprint(s.A.Value()), s.A.Mode() != statement.ModeLiteral
	if register {
		count = w.operand(statement.Register(s.A.Index()))
	}
	turns := "int(" + count + ")"
	if w.RoundsUp && register {
		turns = "ceil(" + count + ")"
	}
	setsCount := func(t statement.Statement) bool {
		return (t.Form <= statement.When || t.Form == statement.Count) && t.Target.Index() == s.A.Index()
	}
	w.indented("for _ in range("+turns+")", func() {
		if w.TestsCount && register && slices.ContainsFunc(inside, setsCount) {
			w.line("if %s == 0: break", count)
		}
		w.block(inside)
	})
}

func (w *writer) assignment(s *statement.Statement) {
	role := Plain
	if w.Role != nil && s.Form == statement.Binary {
		role = w.Role(s)
	}
	switch value := w.value(s); {
	case role == Plain:
		w.assign(s.Target, value)
	case role == Guarded && w.loops > 0:
		w.line("if %s == 0: break", w.operand(s.B))
		w.assign(s.Target, value)
	case role == Guarded:
		w.indented("if "+w.operand(s.B)+" != 0", func() { w.assign(s.Target, value) })
	case role == Recursive || role == Folding:
		w.recurse(s, value, role)
	default:
		w.assign(s.Target, fmt.Sprintf("%s(%s)", role, value))
	}
}

func (w *writer) recurse(s *statement.Statement, first string, role Role) {
	w.recurses = true
	args := []string{"nearer"}
	for i := 1; i < w.Genes.Inputs; i++ {
		args = append(args, w.name(i))
	}
	if role == Recursive && len(args) > 1 {
		args[1] = w.operand(s.C)
	}
	call := "f(" + strings.Join(args, ", ") + ")"
	if role == Folding {
		call = w.operate(w.operand(s.C), s.Op2, call)
	}
	w.line("nearer = %s", first)
	w.indented("if nearer >= 0 and nearer < entered", func() { w.assign(s.Target, call) })
}

// assign writes an assignment. The length of a list cannot be set.
func (w *writer) assign(target statement.Operand, value string) {
	register := w.register(target)
	w.refused = w.refused || w.isList(register)
	w.assigned[register] = true
	w.line("%s = %s", w.name(register), value)
}

// returnOutputs returns the statement that ends the program.
func (w *writer) returnOutputs() string {
	var outputs []string
	for i := range w.Genes.Outputs {
		outputs = append(outputs, w.read(w.Genes.Place(i)))
	}
	if w.Scale != nil {
		outputs[0] = fmt.Sprintf("%g * %s + %g", w.Scale[0], outputs[0], w.Scale[1])
	}
	return "return " + strings.Join(outputs, ", ")
}
