package programs

import (
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// Export returns a machine's program in a format, or fails the test.
func Export(tb testing.TB, p interp.Program, format string) string {
	tb.Helper()
	text, err := p.Export(format)
	if err != nil {
		tb.Fatal(err)
	}
	return string(text)
}

// Flags returns the flags of `exec` that say which outputs of p are lists.
func Flags(p *program.Program) map[string]string {
	var forms []string
	for _, result := range p.Main().Results {
		form := "number"
		if result.IsSequence() {
			form = "list"
		}
		forms = append(forms, form)
	}
	return map[string]string{"outputs": strings.Join(forms, ",")}
}

// Written returns the numbers of a run as `exec` reads and prints them, with commas between
// the values, and a separator between the elements of a list.
func Written(numbers []interp.Number, types []program.Type, separator string) string {
	var next func(t program.Type) string
	next = func(t program.Type) string {
		n := numbers[0]
		numbers = numbers[1:]
		if !t.IsSequence() {
			return n.String()
		}
		element := program.Int
		if t == program.StringList {
			element = program.String
		}
		length, _ := n.Uint64()
		elements := make([]string, length)
		for i := range elements {
			elements[i] = next(element)
		}
		return "[" + strings.Join(elements, separator) + "]"
	}
	var texts []string
	for _, t := range types {
		texts = append(texts, next(t))
	}
	return strings.Join(texts, ",")
}
