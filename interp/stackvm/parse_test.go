package stackvm

import (
	"bytes"
	"strings"
	"testing"
)

func TestSyntaxErrors(t *testing.T) {
	const head = "function { functions = [], constants = [\n"
	const middle = "], parameter_count = 0, local_vars = [], local_ref_vars = [], free_vars = [], names = [], instructions = [\n"
	for text, want := range map[string]string{
		"":                                `1:1: want "function", not the end of the file`,
		"// note\n function [":            `2:11: want "{", not "["`,
		"function { constants":            `1:12: want "functions", not "constants"`,
		`"function" {`:                    `1:1: want "function", not a string`,
		head + `"é" 1`:                    `2:5: want "," or "]", not "1"`,
		head + "1,]":                      `2:3: want a constant (None, true, false, an integer or a string), not "]"`,
		head + "1.5":                      `2:2: want "," or "]", not "."`,
		head + "12ab":                     `2:1: "12ab" is neither a number nor a name`,
		head + " \"a\nb\"":                `2:2: the string is not closed on its line`,
		head + `"a\`:                      `2:1: the string is not closed on its line`,
		head + `"a\q"`:                    `2:3: unknown escape; a string may hold \\, \", \n and \t`,
		head + "], parameter_count = -1":  `2:22: the number after parameter_count cannot be negative`,
		head + middle + "lod_const 0":     `3:1: unknown instruction "lod_const"; the nearest is "load_const"`,
		head + middle + "load_const add":  `3:12: want a number after load_const, not "add"`,
		head + middle + "call -1":         `3:6: the number after call cannot be negative`,
		head + middle + "goto 2147483648": `3:6: the number after goto does not fit in 32 bits`,
		head + middle + "add 1":           `3:5: add takes no operand`,
		head + middle + "add, pop":        `3:4: want an instruction or "]", not ","`,
		head + middle + "add":             `3:4: want an instruction or "]", not the end of the file`,
		head + middle + "] } }":           `3:5: want the end of the file after the outermost function, not "}"`,

		strings.Repeat("function { functions = [\n", 100_000): `1001:1: functions are nested more than 1000 deep`,
	} {
		if _, err := New().Parse([]byte(text)); err == nil || err.Error() != want {
			t.Errorf("%.200q: got %v, want %s", text, err, want)
		}
	}
}

func TestPrint(t *testing.T) {
	s := source{
		functions: []source{{}}, constants: `None, -1, "a//\"\n"`, params: 1, locals: "function, true", refs: "true", names: "if",
		code: "LoadConst 0 Call call 0 // a comment\n if -2",
	}
	const want = `function {
  functions = [
    function {
      functions = [],
      constants = [],
      parameter_count = 0,
      local_vars = [],
      local_ref_vars = [],
      free_vars = [],
      names = [],
      instructions = [
      ]
    }
  ],
  constants = [None, -1, "a//\"\n"],
  parameter_count = 1,
  local_vars = [function, true],
  local_ref_vars = [true],
  free_vars = [],
  names = [if],
  instructions = [
    load_const 0
    call
    call 0
    if -2
  ]
}
`
	if got := string(mustParse(t, s.String()).text()); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

// FuzzParse also prints, explains and runs whatever parses.
func FuzzParse(f *testing.F) {
	f.Add([]byte(sandbox(`load_func 7 #1 call 1 dup call 0 #"a\n" add alloc_record swap field_store 0 #true if -3`).String()))
	f.Add([]byte(source{constants: "1", locals: "a", refs: "a", code: "push_ref 0 load_const 0 store_ref goto -3"}.String()))
	f.Fuzz(func(t *testing.T, src []byte) {
		p, fault := parse(src)
		if fault != nil {
			if fault.Line < 1 || fault.Line > 1+bytes.Count(src, []byte("\n")) || fault.Column < 1 || fault.Cause == "" {
				t.Fatalf("the fault is %v", fault)
			}
			return
		}
		text := p.text()
		if again := mustParse(t, string(text)); !bytes.Equal(again.text(), text) || again.Explain() != p.Explain() {
			t.Fatalf("%s prints back as %s", text, again.text())
		}
		checkAgainstPlain(t, p, nil, 500)
	})
}
