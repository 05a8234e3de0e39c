package yamlfile

import (
	"fmt"
	"strings"
	"testing"

	"go.yaml.in/yaml/v4"
)

func TestASyntaxErrorNamesTheLineAtFault(t *testing.T) {
	const above = "# a task\nmachine: iris\nseed: 1\nproblem:\n  cases:\n  - {in: [1], out: [1]}\n  - {in: [2], out: [4]}\n"
	const below = "\n# the budget\nstop:\n  time: 5s\n"
	for _, slip := range []string{
		"  - {in: [3], out: [9]}}",
		"  }",
		"  - {in: [3], out: [9]",
		"  - {in: [3, out: [9]}",
		"  - {in: [3], out: [9}}",
		"  - *nowhere",
		"  test: 'a.csv",
		"  test a.csv",
		" holdout: 0.5",
		"\tholdout: 0.5",
		"  test: a: b",
		"  test: @a",
		"  test: \x01",
		"  <<: 3",
	} {
		if _, err := Parse([]byte(above + slip + below)); err == nil || err.Line != 8 {
			t.Errorf("%q on line 8: got %v", slip, err)
		}
	}
	for text, want := range map[string]int{
		"a: [1,\n  2,\n  3}\nb: 1\n":     3,
		"a: [1,\n  2,\n  3\nb: 1\n":      1,
		"a: [\n":                         1,
		"machine iris\n\nproblem: {}\n":  1,
		"a: 1\nb:\n  c:1\n  d: 2\n":      3,
		"a: '['\nb: 1 # [\nc: [1,, 2]\n": 3,
	} {
		if _, err := Parse([]byte(text)); err == nil || err.Line != want {
			t.Errorf("%q: got %v, want line %d", text, err, want)
		}
	}
}

// flat writes nodes on one line.
func flat(n *yaml.Node) string {
	if n.Kind == yaml.ScalarNode {
		return n.Value
	}
	var parts []string
	for _, child := range n.Content {
		parts = append(parts, flat(child))
	}
	return fmt.Sprint(parts)
}

func TestAliasesAndMergeKeys(t *testing.T) {
	for text, want := range map[string]string{
		"[&a 1, [*a, [*a]]]":                             "[1 [1 [1]]]",
		"[&a {x: 1, y: 2}, {y: 3, <<: *a}]":              "[[x 1 y 2] [y 3 x 1]]",
		"[&a {x: 1}, &b {x: 2, y: 2}, {<<: [*a, *b]}]":   "[[x 1] [x 2 y 2] [x 1 y 2]]",
		"[&a {x: 1}, &b {<<: *a, y: 2}, {<<: *b, z: 3}]": "[[x 1] [y 2 x 1] [z 3 y 2 x 1]]",
		"{'<<': 1}": "[<< 1]",
	} {
		root, err := Parse([]byte(text))
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := flat(root); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestValuesAreCountedUnparsed(t *testing.T) {
	for text, values := range map[string]int{
		"a: 1\nb: [1, 2, 3,]\n":                     6,
		"- {in: [1, []], out: [2]}\n- -3\n":         8,
		"a:\n  b:\n  - 1\n  - [2]\n":                6,
		"a: 'x, [y]: z' # 1, 2: [3]\nb: x, [y]\n":   3,
		`{"a":[1,2],"b":{"c":"d, e"}}`:              6,
		"a: &x [1, 2]\nb: it's\nc: [*x, !!int 3]\n": 8,
	} {
		if lineOfValue([]byte(text), values) == 0 || lineOfValue([]byte(text), values+1) != 0 {
			t.Errorf("%q is not counted as %d values", text, values)
		}
	}
}

func TestThousands(t *testing.T) {
	for text, want := range map[string]string{
		"[1, 10, 100, 1,000]":  "1,000",
		"[1,10,100,1,000,000]": "1,000,000",
		"[120, 720, 40,320]":   "40,320",
		"[-1,234.5, 2]":        "-1,234.5",
		"{steps: 20,000}":      "20,000",
		"[1,10,100,200]":       "",
		"[1,100,\n 2,200]":     "",
		"[1, 100, 000]":        "",
		"[1,2, 3,100]":         "",
		"[1000,100, 1]":        "",
	} {
		root, _ := Parse([]byte(text))
		if _, got := Thousands(root.Content); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("a: &a {x: [1,000, '2']}\nb: {<<: [*a], y: 0xF} # c\n")
	f.Add("a: [1,\nb: \"\n")
	f.Fuzz(func(t *testing.T, text string) {
		root, err := Parse([]byte(text))
		if err != nil && err.Line < 1 {
			t.Fatalf("an error without a line: %v", err)
		}
		if err == nil && root != nil {
			if first, number := Thousands(root.Content); first != nil && !strings.HasPrefix(number, first.Value+",") {
				t.Fatalf("%q does not begin with %q", number, first.Value)
			}
		}
	})
}
