package translate

import (
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/program"
)

// An expression is the text of one, with what is known of its value.
type expression struct {
	text string
	// level says how tightly it binds.
	level int
	// right is the text of its right operand, if it is an operator between two.
	right string
	// variable is the one that it reads and no more, or NoVar.
	variable program.Var
	// literal says that it is one, and constant that it is made of them.
	literal, constant bool
	// unwrapped is the same expression before the machine wraps it round, or nil.
	unwrapped *expression
	bounds
}

// plain returns an expression that needs no brackets, of which nothing is known.
func plain(text string) expression {
	return expression{text: text, level: primary, variable: program.NoVar, bounds: between(0, 0)}
}

// named returns a variable.
func (w *file) named(name string, t program.Type) expression {
	e := plain(name)
	if t == program.Int {
		e.bounds = w.anyInteger()
	}
	return e
}

func commas(list []expression) expression {
	texts := make([]string, len(list))
	for i, e := range list {
		texts[i] = e.text
	}
	return plain(strings.Join(texts, ", "))
}

func (f *function) expression(r program.Ref) expression {
	switch n := f.p.At(r); n.Kind {
	case program.Literal:
		return f.constant(n)
	case program.Read:
		return f.variables[n.Var]
	case program.List:
		if n.Args[0] == program.None {
			return f.form("zero", n.Type)
		}
		items := f.items(n.Args[0])
		return f.form("list", n.Type, commas(items), plain(strconv.Itoa(len(items))))
	case program.Call:
		name := f.define(f.p, int(n.Value), f.p.Functions[n.Value].Name)
		call := name + "(" + commas(f.items(n.Args[0])).text + ")"
		if f.p.Functions[n.Value].Native != nil && n.Type == program.Int && f.Arithmetic.Wraps {
			call = f.form("wrapped", n.Type, plain(call)).text
		}
		return f.named(call, n.Type)
	default:
		var operands []expression
		for i := range n.Op.Signature(n.Generic).Params {
			operands = append(operands, f.expression(n.Args[i]))
		}
		return f.apply(n.Op, n.Generic, operands...)
	}
}

func (f *function) items(chain program.Ref) (list []expression) {
	for _, r := range f.p.Items(chain) {
		list = append(list, f.expression(r))
	}
	return list
}

// constant returns a literal as the machine holds it.
func (f *function) constant(n *program.Node) expression {
	switch n.Type {
	case program.Int:
		return f.integer(n.Value)
	case program.Bool:
		return plain(f.spellings[strconv.FormatBool(n.Value != 0)])
	case program.String:
		return f.literal(f, n.Type, strconv.Quote(string([]rune(f.p.Texts[n.Value]))))
	}
	digits := -1
	if f.Arithmetic.Decimal {
		digits = 15
	}
	text := strconv.FormatFloat(n.Float(), 'g', digits, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return f.number(program.Float, text, between(n.Float(), n.Float()))
}

func (f *function) integer(i int64) expression {
	i = f.Arithmetic.Wrap(i)
	return f.number(program.Int, strconv.FormatInt(i, 10), f.loosened(between(float64(i), float64(i))))
}

func (f *function) number(t program.Type, text string, b bounds) expression {
	e := f.literal(f, t, text)
	e.literal, e.constant, e.bounds = true, true, b
	if e.text[0] == '-' {
		e.level = sign
	}
	return e
}

// typed returns an expression whose type the language can tell.
func (f *function) typed(e expression, t program.Type) expression {
	if !e.constant || f.spelling("typed", t) == "" {
		return e
	}
	return f.form("typed", t, e)
}

// An application is a primitive with its operands written.
type application struct {
	op       program.Op
	generic  program.Type
	operands []expression
	// key is its name and the types of its operands, as in "min(int, int)".
	key string
	// safe says that the operands need no check; see [file.examine].
	safe bool
}

func (f *function) apply(op program.Op, generic program.Type, operands ...expression) expression {
	a := &application{op: op, generic: generic, operands: operands}
	var types []string
	for _, t := range op.Signature(generic).Params {
		types = append(types, t.String())
	}
	a.key = op.Primitive().Name + "(" + strings.Join(types, ", ") + ")"
	values, safe := f.examine(a)
	a.safe = safe
	constant := true
	for _, operand := range operands {
		constant = constant && operand.constant
	}
	e, done := f.special(f, a)
	if !done {
		e = f.spelled(a)
	}
	e.constant, e.bounds = constant, values
	return e
}

// spelled returns a primitive in its spelling, or else as a call of its definition. The
// spelling is the first that there is of: that for safe operands, that for its types, that
// for any list, and that for any type. An empty one stands for the definition.
func (f *function) spelled(a *application) expression {
	name := a.op.Primitive().Name
	keys := []string{a.key}
	if a.generic.IsList() {
		keys = append(keys, name+"(list)")
	}
	if a.op.Definition(a.generic) == nil {
		keys = append(keys, name)
	}
	for _, key := range keys {
		if a.safe && f.spellings["safe "+key] != "" {
			key = "safe " + key
		}
		pattern, found := f.spellings[key]
		if pattern != "" {
			return f.fill(pattern, a.generic, a.operands...)
		} else if found {
			break
		}
	}
	definition := a.op.Definition(a.generic)
	if definition == nil { // the tests export every primitive
		panic("the basic primitive " + a.key + " has no spelling")
	}
	return plain(f.define(definition, definition.Entry, definitionName(a.op, a.generic)) + "(" + commas(a.operands).text + ")")
}

// definitionName returns the name for a helper that defines a primitive. It has the
// number of its operands if an earlier row would have the same.
func definitionName(op program.Op, generic program.Type) string {
	name := op.Primitive().Name
	for earlier, row := range program.Primitives() {
		if earlier < op && row.Name == name && earlier.Signature(generic) != nil {
			name += strconv.Itoa(len(op.Signature(generic).Params))
		}
	}
	return name + "_" + suffixes[generic]
}
