package bytecode

import (
	"fmt"
	"strings"
)

// A TypePrinter names variables in the order in which it meets them.
type TypePrinter struct {
	// Lists prints a list of plain values as (list A), and not as the recursive type that it is.
	Lists bool

	names map[*Type]string
	folds map[*Type]int // the recursive types being printed, by their depth
	Room  int           // nodes that may still be printed; the rest are "..."
}

// NewTypePrinter returns a printer with room for so many nodes.
func NewTypePrinter(room int) *TypePrinter {
	return &TypePrinter{names: map[*Type]string{}, folds: map[*Type]int{}, Room: room}
}

// String shows t in a message.
func (t *Type) String() string { return NewTypePrinter(100).Text(t) }

// Text returns a type as the assembler reads it.
func (tp *TypePrinter) Text(t *Type) string {
	var b strings.Builder
	tp.write(&b, t)
	return b.String()
}

// Signature is like Text, without the brackets round the whole.
func (tp *TypePrinter) Signature(t *Type) string {
	return tp.Text(t.Find().A) + " <-> " + tp.Text(t.Find().B)
}

func (tp *TypePrinter) write(b *strings.Builder, t *Type) {
	tp.Room--
	if tp.Room < 0 {
		b.WriteString("...")
		return
	}
	t = t.Find()
	switch {
	case t.IsBool():
		b.WriteString("bool")
	case t.Kind == VarType:
		b.WriteString(tp.variable(t))
	case t.A == nil:
		b.WriteString([]string{SmallType: "1", ZeroType: "0", UnitType: "1", NatType: "nat", FloatType: "float"}[t.Kind])
	case t.B != nil:
		b.WriteByte('(')
		tp.write(b, t.A)
		b.WriteString([]string{SumType: " + ", ProductType: " * ", IsoType: " <-> "}[t.Kind])
		tp.write(b, t.B)
		b.WriteByte(')')
	case t.Kind == ArrayType && t.A.Find().A != nil && t.A.Find().B == nil: // so that [] binds to all of it
		b.WriteByte('(')
		tp.write(b, t.A)
		b.WriteString(")[]")
	case t.Kind == ArrayType:
		tp.write(b, t.A)
		b.WriteString("[]")
	case t.Kind != FoldType:
		b.WriteString([]string{NegType: "-", FracType: "1/"}[t.Kind])
		tp.write(b, t.A)
	case tp.Lists && t.Element() != nil && !t.Element().Has(FoldType):
		b.WriteString("(list ")
		tp.write(b, t.Element())
		b.WriteByte(')')
	case tp.folds[t] > 0:
		fmt.Fprintf(b, "x%d", tp.folds[t])
	default:
		depth := len(tp.folds) + 1
		tp.folds[t] = depth
		fmt.Fprintf(b, "x%d.", depth)
		tp.write(b, t.A)
		delete(tp.folds, t)
	}
}

func (tp *TypePrinter) variable(t *Type) string {
	if n := len(tp.names); tp.names[t] == "" {
		tp.names[t] = fmt.Sprintf("?%c", 'a'+n)
		if n >= 26 {
			tp.names[t] = fmt.Sprintf("?t%d", n)
		}
	}
	return tp.names[t]
}
