package gocode

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/export/translate"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// writeTest writes a table test of the function on some examples.
func writeTest(sig *signature, examples []example, t tolerance, exact bool) ([]byte, error) {
	s := &source{signature: sig}
	ins, wants, gots := translate.Numbered("in", len(s.in.types)), translate.Numbered("want", len(s.out.types)), translate.Numbered("got", len(s.out.types))
	faults := slices.ContainsFunc(examples, func(e example) bool { return e.out == nil })
	s.comment("Test%s holds %[1]s to what the interpreter gave on the cases of its run.", s.name)
	s.line("func Test%s(t *testing.T) {\ncases := []struct {", s.name)
	for i, name := range ins {
		s.line("%s %s", name, s.in.typeOf(i))
	}
	for i, name := range wants {
		s.line("%s %s", name, s.out.typeOf(i))
	}
	if faults {
		s.line("fails bool")
	}
	s.line("}{")
	for _, e := range examples {
		cells := append(s.in.literals(e.in), s.out.literals(e.out)...)
		if faults {
			cells = append(cells, fmt.Sprint(e.out == nil))
		}
		fmt.Fprintf(s, "{%s},", strings.Join(cells, ", "))
		if e.missed && exact {
			s.WriteString(" // not what the task asks for")
		}
		s.line("")
	}
	s.line("}")
	if s.out.hasFloats() {
		s.line("near := func(got, want float64) bool {")
		s.WriteString("return got == want || math.IsNaN(got) && math.IsNaN(want)")
		if t.relative > 0 {
			fmt.Fprintf(s, " ||\n!math.IsInf(want, 0) && math.Abs(got-want) <= %v*math.Abs(want)+%v", t.relative, t.absolute)
		}
		s.line("\n}")
	}
	var differences []string
	for i, got := range gots {
		wants[i] = "c." + wants[i]
		differences = append(differences, fmt.Sprintf(s.out.difference(i), got, wants[i]))
	}
	for i := range ins {
		ins[i] = "c." + ins[i]
	}
	verbs := func(n int) string { return strings.Join(slices.Repeat([]string{"%v"}, n), ", ") }
	call := fmt.Sprintf("%s(%s) = %s, %%v", s.name, verbs(len(ins)), verbs(len(gots)))
	shown := strings.Join(slices.Concat(ins, gots, []string{"err"}), ", ")
	s.line("for _, c := range cases {\n%s, err := %s(%s)", strings.Join(gots, ", "), s.name, strings.Join(ins, ", "))
	if faults {
		s.line("if c.fails {\nif err == nil {\nt.Errorf(%q, %s)\n}\ncontinue\n}", call+"; want an error", shown)
	}
	s.line("if err != nil || %s {", strings.Join(differences, " || "))
	s.line("t.Errorf(%q, %s, %s)\n}\n}\n}", call+"; want "+verbs(len(wants)), shown, strings.Join(wants, ", "))
	return s.finish()
}

// difference returns the format of a condition that two values of output i differ.
func (s side) difference(i int) string {
	switch float := s.element(i) == string(typeFloat64); {
	case float && s.types[i].IsList():
		return "!slices.EqualFunc(%s, %s, near)"
	case float:
		return "!near(%s, %s)"
	case s.types[i].IsList():
		return "!slices.Equal(%s, %s)"
	default:
		return "%s != %s"
	}
}

// literals returns values as Go, or zeros if there are none.
func (s side) literals(v values) (cells []string) {
	for i, t := range s.types {
		var value []interp.Number
		if v != nil {
			value = v[i]
		}
		switch texts := elementLiterals(value, t); {
		case t.IsList():
			cells = append(cells, s.typeOf(i)+"{"+strings.Join(texts, ", ")+"}")
		case len(texts) == 0:
			cells = append(cells, elementLiterals([]interp.Number{interp.Int(0)}, t)[0])
		default:
			cells = append(cells, texts[0])
		}
	}
	return cells
}

// elementLiterals returns a value as Go, or else each element of a list.
func elementLiterals(value []interp.Number, t program.Type) (texts []string) {
	if t.Element() == program.String {
		for _, text := range t.Texts(value) {
			texts = append(texts, strconv.Quote(text))
		}
		return texts
	}
	for _, n := range value {
		if t.Element() == program.Bool {
			texts = append(texts, strconv.FormatBool(n != interp.Int(0)))
		} else {
			texts = append(texts, literal(n))
		}
	}
	return texts
}
