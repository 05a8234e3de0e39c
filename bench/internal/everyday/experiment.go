package everyday

import (
	"fmt"
	"strconv"
	"strings"
)

// Experiment returns the task as the text of an experiment file that names no
// machine. The later half of its cases are the test cases.
func (t Task) Experiment() string {
	cases := t.cases()
	var b strings.Builder
	fmt.Fprint(&b, "problem:\n  split: ordered\n  holdout: 0.5\n")
	output := cases[0].out.typeName
	if strings.HasSuffix(output, "float") {
		fmt.Fprint(&b, "  tolerance: 1e-4\n")
	}
	fmt.Fprint(&b, "  types:\n")
	for i, input := range cases[0].in {
		fmt.Fprintf(&b, "    input%d: %s\n", i+1, input.typeName)
	}
	fmt.Fprintf(&b, "    output1: %s\n%s", output, caseList(cases))
	return b.String()
}

// Untyped returns a task on integers and their lists as the text of an experiment
// file that the first release reads too.
func (t Task) Untyped() string { return "problem:\n" + caseList(t.cases()) }

func caseList(cases []example) string {
	var b strings.Builder
	fmt.Fprint(&b, "  cases:\n")
	for _, c := range cases {
		fmt.Fprintf(&b, "    - {in: [%s], out: [%s]}\n", c.inputs(), c.out.text)
	}
	return b.String()
}

// A value is an input or an output.
type value interface {
	int | float64 | bool | string | []int | []float64 | []string
}

// A literal is a value and its type, as an experiment file has them.
type literal struct{ typeName, text string }

// write returns the literal of a value. A float keeps six decimals.
func write[T value](v T) literal {
	switch v := any(v).(type) {
	case int:
		return literal{"int", strconv.Itoa(v)}
	case float64:
		return literal{"float", strconv.FormatFloat(v, 'f', 6, 64)}
	case bool:
		return literal{"bool", strconv.FormatBool(v)}
	case string:
		return literal{"string", strconv.Quote(v)}
	case []int:
		return writeList(v)
	case []float64:
		return writeList(v)
	default:
		return writeList(v.([]string))
	}
}

func writeList[T int | float64 | string](list []T) literal {
	var zero T
	elements := mapped(list, func(x T) string { return write(x).text })
	return literal{"list of " + write(zero).typeName, "[" + strings.Join(elements, ", ") + "]"}
}
