package program

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// An Op is a primitive: the number of its row in the table. Genes store it, so new
// rows go at the end.
type Op uint8

// A Primitive is a row of the table.
type Primitive struct {
	// Name is what `instructions:` calls it. Rows that differ in type may share one.
	Name string
	// Group names its family, which `instructions:` also takes. A search draws a whole group or none of it.
	Group string
	// Written is its text, with _ for each operand in turn.
	Written string
	// For lists the types that T may stand for. E then stands for T's element.
	For []Type
	// Header is its parameters and result, as in a definition.
	Header string
	// Body defines it in the program language. A basic primitive has none.
	Body string
}

// A Signature is the types of a primitive, once T is chosen.
type Signature struct {
	Params []Type
	Result Type
}

// Primitives yields every row of the table.
func Primitives() iter.Seq2[Op, *Primitive] {
	return func(yield func(Op, *Primitive) bool) {
		for op := NoOp + 1; op.Exists(); op++ {
			if !yield(op, &table[op]) {
				return
			}
		}
	}
}

// Exists reports whether the table has such a row.
func (op Op) Exists() bool { return op != NoOp && int(op) < len(table) }

// Primitive returns the row of op.
func (op Op) Primitive() *Primitive { return &table[op] }

// Compares reports whether op is one of the six comparisons of numbers.
func (op Op) Compares() bool { return op >= Eq && op <= Ge }

// Opposite returns the comparison that holds of two integers when op does not.
func (op Op) Opposite() Op { return [...]Op{Ne, Eq, Ge, Gt, Le, Lt}[op-Eq] }

// Subscripts reports whether the operands of op after the first are an index or the bounds of a slice.
func (op Op) Subscripts() bool { return strings.HasPrefix(table[op].Written, "_[") }

// Example returns a program that applies op to its inputs.
func (op Op) Example(generic Type) *Program {
	p, signature := new(Program), op.Signature(generic)
	p.Reset()
	f := p.Define(fmt.Sprintf("%s_%d_%d", table[op].Name, op, generic))
	f.Params, f.Results = len(signature.Params), []Type{signature.Result}
	var args []Ref
	for i, t := range signature.Params {
		args = append(args, p.Read(f.Declare(string(rune('a'+i)), t), t))
	}
	var items, body Block
	p.Add(&items, Item, NoVar, p.Apply(op, generic, args...))
	p.Add(&body, Return, NoVar, items.First)
	f.Body = body.First
	return p
}

// Signature returns the types of op with generic for T, or nil if T cannot be that.
func (op Op) Signature(generic Type) *Signature { return signatures[op][generic] }

var signatures = readSignatures()

func readSignatures() (all [256][Types]*Signature) {
	annotation := regexp.MustCompile(`(?::|->) ([\w\[\]]+)`)
	for op, row := range Primitives() {
		names := annotation.FindAllStringSubmatch(row.Header, -1)
		for _, generic := range row.For {
			var types []Type
			for _, name := range names {
				types = append(types, typeIn(name[1], generic))
			}
			all[op][generic] = &Signature{Params: types[:len(types)-1], Result: types[len(types)-1]}
		}
	}
	return all
}

// typeIn returns the type of a name in a row's header.
func typeIn(name string, generic Type) Type {
	switch name {
	case "T":
		return generic
	case "E":
		return generic.Element()
	default:
		return Type(slices.Index(typeNames[:], name))
	}
}

// prelude holds the definitions, each parsed when it is first needed.
var prelude [256][Types]struct {
	once       sync.Once
	definition *Program
}

// Definition returns the program whose entry defines op with generic for T, or nil
// if op is basic. It must not be changed.
func (op Op) Definition(generic Type) *Program {
	if table[op].Body == "" {
		return nil
	}
	slot := &prelude[op][generic]
	slot.once.Do(func() {
		p, err := Parse(table[op].source(generic))
		if err != nil { // a test parses every row
			panic(fmt.Sprintf("the definition of %s for %v: %v", table[op].Name, generic, err))
		}
		slot.definition = p
	})
	return slot.definition
}

var (
	placeholder = regexp.MustCompile(`\b[TE]\b`)
	appending   = regexp.MustCompile(`\.append\((.*)\)`)
)

// source returns the definition of a row for one type. A body is written for lists,
// and put in the words for strings where T is one.
func (row *Primitive) source(generic Type) string {
	body := strings.ReplaceAll("\n"+strings.TrimSpace(row.Body), "\n", "\n    ")
	if generic == String && len(row.For) > 1 {
		body = appending.ReplaceAllString(strings.ReplaceAll(body, "[]", `""`), " += $1")
	}
	text := "def " + row.Name + "_" + row.Header + ":" + body + "\n"
	return placeholder.ReplaceAllStringFunc(text, func(name string) string { return typeIn(name, generic).String() })
}
