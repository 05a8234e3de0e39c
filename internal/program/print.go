package program

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// String returns the text of the entry, after those of the functions that it needs.
// [Parse] reads it back as a program with the same meaning and the same text.
func (p *Program) String() string {
	var texts []string
	for _, i := range slices.DeleteFunc(p.Reached(p.Entry), func(i int) bool { return i == p.Entry }) {
		texts = append(texts, p.Definition(i))
	}
	return strings.Join(append(texts, p.Definition(p.Entry)), "\n\n")
}

// Definition returns the text of one function.
func (p *Program) Definition(function int) string {
	w := printer{Program: p, f: &p.Functions[function]}
	var params, results []string
	w.declared = make([]bool, len(w.f.Variables))
	for i, v := range w.f.Variables[:w.f.Params] {
		params, w.declared[i] = append(params, fmt.Sprintf("%s: %v", v.Name, v.Type)), true
	}
	for _, t := range w.f.Results {
		results = append(results, t.String())
	}
	result := strings.Join(results, ", ")
	if len(results) > 1 {
		result = "tuple[" + result + "]"
	}
	head := fmt.Sprintf("def %s(%s) -> %s:", w.f.Name, strings.Join(params, ", "), result)
	if w.f.Native != nil {
		return head + " ...\n"
	}
	w.line("%s", head)
	w.block(w.f.Body)
	return w.text.String()
}

// A printer writes one function.
type printer struct {
	*Program
	f        *Function
	declared []bool // whether each variable has been assigned in the text so far
	depth    int
	text     strings.Builder
}

func (w *printer) line(format string, args ...any) {
	fmt.Fprintf(&w.text, "%s%s\n", strings.Repeat("    ", w.depth), fmt.Sprintf(format, args...))
}

func (w *printer) name(v Var) string { return w.f.Variables[v].Name }

func (w *printer) block(first Ref) {
	w.depth++
	if first == None {
		w.line("pass")
	}
	for r := first; r != None; r = w.At(r).Next {
		w.statement(w.At(r))
	}
	w.depth--
}

func (w *printer) statement(s *Node) {
	switch s.Kind {
	case Assign:
		w.assignment(s)
	case Store:
		w.line("%s[%s] = %s", w.name(s.Var), w.whole(s.Args[0]), w.whole(s.Args[1]))
	case Append:
		w.line("%s.append(%s)", w.name(s.Var), w.whole(s.Args[0]))
	case Prepend:
		w.line("%s.insert(0, %s)", w.name(s.Var), w.whole(s.Args[0]))
	case If:
		w.branch("if", s)
	case Break:
		w.line("break")
	case Continue:
		w.line("continue")
	case Return:
		w.line("return %s", w.items(s.Args[0]))
	default:
		w.line("%s:", w.loopHead(s))
		w.block(s.Body)
	}
}

func (w *printer) assignment(s *Node) {
	name, value, declared := w.name(s.Var), w.At(s.Args[0]), w.declared[s.Var]
	w.declared[s.Var] = true
	left := w.At(value.Args[0])
	switch operator := infix(value); {
	case value.Kind == List && value.Args[0] == None && !declared:
		w.line("%s: %v = []", name, value.Type)
	case value.Kind == List && value.Args[0] == None:
		w.line("%s = []", name)
	case value.Kind == Read && value.Type.IsList(): // the copy that Python would not make
		w.line("%s = list(%s)", name, w.name(value.Var))
	case strength(operator) > comparison && left.Kind == Read && left.Var == s.Var:
		w.line("%s %s= %s", name, operator, w.whole(value.Args[1]))
	default:
		w.line("%s = %s", name, w.whole(s.Args[0]))
	}
}

func (w *printer) branch(keyword string, s *Node) {
	w.line("%s %s:", keyword, w.whole(s.Args[0]))
	w.block(s.Body)
	switch other := w.At(s.Else); {
	case s.Else == None:
	case other.Kind == If && other.Next == None:
		w.branch("elif", other)
	default:
		w.line("else:")
		w.block(s.Else)
	}
}

func (w *printer) loopHead(s *Node) string {
	over := w.whole(s.Args[0])
	switch s.Kind {
	case While:
		return "while " + over
	case Repeat:
		return "for _ in range(" + over + ")"
	case Range:
		bounds := []string{over, w.whole(s.Args[1])}
		if s.Args[2] != None {
			bounds = append(bounds, w.whole(s.Args[2]))
		} else if over == "0" {
			bounds = bounds[1:]
		}
		over = "range(" + strings.Join(bounds, ", ") + ")"
	default:
		w.declared[s.Var] = true
		over = w.whole(w.Walked(s))
	}
	if s.Backward || s.Kind == Each && w.Walked(s) != s.Args[0] {
		over = "reversed(" + over + ")"
	}
	if s.Position != NoVar {
		return fmt.Sprintf("for %s, %s in enumerate(%s)", w.name(s.Position), w.name(s.Var), over)
	}
	return fmt.Sprintf("for %s in %s", w.name(s.Var), over)
}

func (w *printer) items(chain Ref) string {
	var texts []string
	for _, item := range w.Items(chain) {
		texts = append(texts, w.whole(item))
	}
	return strings.Join(texts, ", ")
}

// whole returns an expression that needs no brackets round it.
func (w *printer) whole(r Ref) string { return w.operand(r, conditional) }

// operand returns an expression, in brackets unless it binds at least so tightly.
func (w *printer) operand(r Ref, least int) string {
	text, level := w.expression(w.At(r))
	if level < least {
		return "(" + text + ")"
	}
	return text
}

// expression returns the text of n, and how tightly it binds.
func (w *printer) expression(n *Node) (string, int) {
	switch {
	case n.Kind == Read:
		return w.name(n.Var), primary
	case n.Kind == Call:
		return w.Functions[n.Value].Name + "(" + w.items(n.Args[0]) + ")", primary
	case n.Kind == List && n.Args[0] == None && n.Type != IntList:
		return n.Type.String() + "()", primary
	case n.Kind == List:
		return "[" + w.items(n.Args[0]) + "]", primary
	case n.Kind == Apply:
		return w.application(n)
	}
	text := w.literal(n)
	if text[0] == '-' {
		return text, sign
	}
	return text, primary
}

func (w *printer) literal(n *Node) string {
	switch n.Type {
	case Bool:
		return [...]string{"False", "True"}[n.Value]
	case String:
		return strconv.Quote(w.Texts[n.Value])
	case Float:
		return FloatText(n.Float())
	default:
		return strconv.FormatInt(n.Value, 10)
	}
}

// FloatText returns the shortest literal for f that cannot be taken for an integer.
func FloatText(f float64) string {
	text := strconv.FormatFloat(f, 'g', -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}

// infix returns the operator of n, if it has one between two operands.
func infix(n *Node) string {
	if words := strings.Fields(n.Op.Primitive().Written); n.Kind == Apply && len(words) == 3 && words[0] == "_" {
		return words[1]
	}
	return ""
}

// application fills the holes in the written form of a primitive.
func (w *printer) application(n *Node) (string, int) {
	written := n.Op.Primitive().Written
	level, least := primary, [3]int{conditional, conditional, conditional}
	switch binds := strength(infix(n)); {
	case binds == power:
		level, least = power, [3]int{primary, sign}
	case binds == comparison:
		level, least = binds, [3]int{binds + 1, binds + 1}
	case binds != 0:
		level, least = binds, [3]int{binds, binds + 1}
	case n.Op == Choose:
		level, least = conditional, [3]int{disjunction, disjunction, conditional}
	case n.Op == Not:
		level, least[0] = negation, negation
	case n.Op == Neg && w.At(n.Args[0]).Kind == Literal: // without brackets it would be a negative literal
		level, least[0] = sign, primary+1
	case n.Op == Neg:
		level, least[0] = sign, sign
	case written[0] == '_':
		least[0] = primary
	}
	pieces := strings.Split(written, "_")
	text := pieces[0]
	for i, piece := range pieces[1:] {
		text += w.operand(n.Args[i], least[i]) + piece
	}
	return text, level
}
