package gocode

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/interp"
)

// embeddedProgram is a program's text, with what it takes to run it.
type embeddedProgram struct {
	machine        interp.Machine
	text           string
	steps, outputs int
	flags          map[string]string
}

// runProgram runs a program on inputs in its machine's notation, and returns its outputs.
func runProgram(p embeddedProgram, inputs ...string) []string {
	program, err := p.machine.Parse([]byte(p.text))
	if err != nil {
		panic(err)
	}
	input := strings.Join(inputs, ",")
	result, err := program.Exec(interp.Request{
		Input: &input, Limits: interp.Limits{Steps: p.steps}, Flags: p.flags,
		Stdin: strings.NewReader(""), Stdout: io.Discard, Stderr: io.Discard,
	})
	switch {
	case err != nil:
		panic(err)
	case result.Kind != interp.Done:
		panic(errors.New(cmp.Or(result.Exception, "the program halted: "+result.Halt)))
	case len(result.Values) != p.outputs:
		panic(fmt.Errorf("the program gave %d outputs, not %d", len(result.Values), p.outputs))
	}
	return result.Values
}

// runTyped is runProgram for a program from one value to another, both given as their numbers.
func runTyped(p embeddedProgram, shape interp.Options, inputs ...string) []string {
	encoding, err := p.machine.Encoding(shape)
	if err != nil {
		panic(err)
	}
	var numbers []interp.Number
	for _, text := range inputs {
		list := parseList[int64](text)
		if strings.HasPrefix(text, "[") {
			numbers = append(numbers, interp.Int(int64(len(list))))
		}
		for _, n := range list {
			numbers = append(numbers, interp.Int(n))
		}
	}
	input := encoding.(interface {
		Notation(numbers []interp.Number, output bool) string
	}).Notation(numbers, false)
	table, err := p.machine.(interp.Typer).Tabulate(shape.Type, [][2]string{{input, runProgram(p, input)[0]}})
	if err != nil {
		panic(err)
	}
	if !slices.Equal(table.Rows[0][0], numbers) {
		panic(fmt.Errorf("%v is no input of %s", inputs, shape.Type))
	}
	return interp.Values(table.Rows[0][1], table.OutputLists)
}

func numberText[T anyNumber](n T) string {
	if f, isFloat := any(n).(float64); isFloat {
		return interp.Float(f).String()
	}
	return fmt.Sprint(n)
}

func listText[T anyNumber](list []T) string {
	texts := make([]string, len(list))
	for i, n := range list {
		texts[i] = numberText(n)
	}
	return "[" + strings.Join(texts, ",") + "]"
}

func parseNumber[T anyNumber](text string) T {
	if i, err := strconv.ParseInt(text, 10, 64); err == nil && (i >= 0 || T(i) < 0) {
		return T(i)
	}
	if u, err := strconv.ParseUint(text, 10, 64); err == nil && T(u) > 0 {
		return T(u)
	}
	if f, err := strconv.ParseFloat(text, 64); err == nil && T(1)/2 != 0 {
		return T(f)
	}
	panic(fmt.Errorf("the output %.40s is out of the range of %T", text, T(0)))
}

func parseList[T anyNumber](text string) (list []T) {
	for field := range strings.FieldsFuncSeq(text, func(c rune) bool { return strings.ContainsRune("[], ", c) }) {
		list = append(list, parseNumber[T](field))
	}
	return list
}
