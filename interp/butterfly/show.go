package butterfly

import (
	"strconv"
	"strings"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// The bounds on a printed value, which may hold itself.
const (
	maxShownDepth = 100
	maxShownBytes = 1 << 20
)

// show returns a value in the machine's notation.
func (vm *vm) show(v value) string {
	s := shower{vm: vm, open: map[value]bool{}}
	s.value(v, 0)
	return s.String()
}

type shower struct {
	strings.Builder
	vm   *vm
	open map[value]bool // the objects that the one being written is inside
}

func (s *shower) value(v value, depth int) {
	p := s.vm.program
	switch v.tag {
	case tagInt:
		s.WriteString(strconv.FormatInt(v.n, 10))
	case tagFloat:
		s.WriteString(ir.FloatText(v.bits()))
	case tagNil:
		s.WriteString("Nil")
	case tagSymbol:
		s.WriteString(p.Names[v.n])
	case tagLocalName:
		s.WriteString("%" + p.Names[v.n])
	case tagGlobalName:
		s.WriteString("@" + p.Names[v.n])
	case tagFunction:
		s.WriteString("@" + p.Names[p.Functions[v.n].Name])
	case tagBuiltin:
		s.WriteString("@" + ir.Mnemonic(v.n).String())
	default:
		if s.open[v] || depth == maxShownDepth || s.Len() > maxShownBytes {
			s.WriteString("...")
			return
		}
		s.open[v] = true
		s.object(v, depth+1)
		delete(s.open, v)
	}
}

func (s *shower) object(v value, depth int) {
	fields := s.vm.fields(v)
	switch v.tag {
	case tagCons:
		s.list(v, depth)
		return
	case tagBox:
		s.WriteString("Box")
	case tagClosure:
		s.WriteString("Closure")
	case tagQuote:
		s.WriteString("Quote")
		if op := ir.Mnemonic(fields[0].n); !op.IsLiteral() && op != ir.Vload {
			s.WriteString(" " + op.String())
		}
		fields = fields[1:]
	}
	s.WriteByte('(')
	for i, field := range fields {
		if i > 0 {
			s.WriteString(", ")
		}
		s.value(field, depth)
	}
	s.WriteByte(')')
}

// list writes a chain of conses as Lisp does.
func (s *shower) list(v value, depth int) {
	s.WriteByte('(')
	for {
		s.value(s.vm.fields(v)[0], depth)
		v = s.vm.fields(v)[1]
		if v.tag != tagCons || s.open[v] || s.Len() > maxShownBytes {
			break
		}
		s.WriteByte(' ')
	}
	if v.tag != tagNil {
		s.WriteString(" . ")
		s.value(v, depth)
	}
	s.WriteByte(')')
}
