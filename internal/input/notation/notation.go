// Package notation reads the values of `evolve exec` for machines that
// have no notation of their own for lists: inputs such as `[1 2 3],4`, and the flag
// that says which outputs are lists. It also rewrites strings and bools as those.
package notation

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/iris-gp/irisgp/interp"
)

// An Input is a number, or a list of them.
type Input[T any] struct {
	List bool
	// Elements holds the number, or those of the list.
	Elements []T
	// Lists holds the elements of a list of lists.
	Lists []Input[T]
}

// Inputs reads numbers and [lists], separated by commas. Spaces or commas separate
// the elements of a list. An error of number is put after the place of its text.
func Inputs[T any](text string, number func(string) (T, error)) ([]Input[T], error) {
	return readInputs(text, number, readList)
}

// NestedInputs is [Inputs], and also reads lists of lists, such as [[1 2] []].
func NestedInputs[T any](text string, number func(string) (T, error)) ([]Input[T], error) {
	return readInputs(text, number, readNestedList)
}

// A listReader reads what follows an opening bracket, and returns the text after the list.
type listReader[T any] func(text string, number func(string) (T, error)) (Input[T], string, error)

func readInputs[T any](text string, number func(string) (T, error), read listReader[T]) (inputs []Input[T], err error) {
	for more := strings.TrimSpace(text) != ""; more; {
		var in Input[T]
		var field string
		if inside, list := strings.CutPrefix(strings.TrimSpace(text), "["); list {
			in, text, err = read(inside, number)
			if err != nil {
				return nil, fmt.Errorf("--input, value %d: %w", len(inputs)+1, err)
			}
			field, text, more = strings.Cut(text, ",")
			if strings.TrimSpace(field) != "" {
				return nil, fmt.Errorf("--input, value %d: want a comma after the list, not %.40q", len(inputs)+1, field)
			}
		} else {
			field, text, more = strings.Cut(text, ",")
			n, err := number(field)
			if err != nil {
				return nil, fmt.Errorf("--input, value %d: %w", len(inputs)+1, err)
			}
			in.Elements = []T{n}
		}
		inputs = append(inputs, in)
	}
	return inputs, nil
}

func separates(c rune) bool { return c == ',' || unicode.IsSpace(c) }

// readNestedList reads a list of numbers, or a list of such lists.
func readNestedList[T any](text string, number func(string) (T, error)) (in Input[T], rest string, _ error) {
	for {
		inside, opens := strings.CutPrefix(strings.TrimLeftFunc(text, separates), "[")
		if !opens {
			break
		}
		element, after, err := readList(inside, number)
		if err != nil {
			return in, "", fmt.Errorf("element %d: %w", len(in.Lists)+1, err)
		}
		in.Lists = append(in.Lists, element)
		text = after
	}
	tail, rest, err := readList(text, number)
	if len(in.Lists) > 0 && len(tail.Elements) > 0 {
		return in, "", errors.New("a list holds numbers or lists, not both")
	}
	tail.Lists = in.Lists
	return tail, rest, err
}

// readList reads a list of numbers.
func readList[T any](text string, number func(string) (T, error)) (in Input[T], rest string, _ error) {
	inside, rest, closed := strings.Cut(text, "]")
	switch {
	case strings.Contains(inside, "["):
		return in, "", errors.New("a list holds only numbers, not lists")
	case !closed:
		return in, "", errors.New("the list has no closing ]")
	}
	in.List = true
	for word := range strings.FieldsFuncSeq(inside, separates) {
		n, err := number(word)
		if err != nil {
			return in, "", fmt.Errorf("element %d: %w", len(in.Elements)+1, err)
		}
		in.Elements = append(in.Elements, n)
	}
	return in, rest, nil
}

// OutputsFlag describes the flag that [OutputsOf] reads.
func OutputsFlag() interp.Flag {
	return interp.Flag{Name: "outputs", Help: "with --input, the type of each output: number, bool, string, list, or such as list of string"}
}

// Outputs says which outputs of a run are written as lists.
type Outputs struct {
	declared []bool // by the flag: which are lists
	guess    bool   // without it: each that has the form of a list
	nested   bool   // without it: an input is a list of lists
}

// maxOutputs is the largest count that the flag takes.
const maxOutputs = 1 << 16

// OutputsOf reads [OutputsFlag], which is a count of numbers, or "number" or "list" for
// each output. Without it, a program that is given a list may give lists.
func OutputsOf[T any](req interp.Request, inputs []Input[T]) (o Outputs, _ error) {
	text, given := req.Flags[OutputsFlag().Name]
	switch count, err := strconv.Atoi(text); {
	case !given:
		o.guess = slices.ContainsFunc(inputs, func(in Input[T]) bool { return in.List })
		o.nested = slices.ContainsFunc(inputs, func(in Input[T]) bool { return len(in.Lists) > 0 })
		return o, nil
	case req.Input == nil:
		return o, errors.New("--outputs needs --input")
	case err == nil && count >= 1 && count <= maxOutputs:
		return Outputs{declared: make([]bool, count)}, nil
	}
	for word := range strings.SplitSeq(text, ",") {
		word = strings.TrimSpace(word)
		if word != "list" && word != "number" {
			return o, fmt.Errorf("--outputs %.40s: want a whole number from 1 to %d, or list or number for each, as in list,number", text, maxOutputs)
		}
		o.declared = append(o.declared, word == "list")
	}
	return o, nil
}

// MayBeList reports whether output i is written as a list, if it has that form.
func (o Outputs) MayBeList(i int) bool { return o.guess || i < len(o.declared) && o.declared[i] }

// MayBeNested reports whether output i is written as a list of lists, if it has that form.
func (o Outputs) MayBeNested(i int) bool { return o.nested || i < len(o.declared) && o.declared[i] }

// Check compares the flag with the texts of the outputs that a program gave.
func (o Outputs) Check(texts []string) error {
	if o.declared != nil && len(texts) != len(o.declared) {
		return fmt.Errorf("--outputs: the number of outputs is %d, but the program gives %d", len(o.declared), len(texts))
	}
	for i, list := range o.declared {
		if list && !strings.HasPrefix(texts[i], "[") {
			return fmt.Errorf("--outputs: output %d is %.40s, which is no list of numbers", i+1, texts[i])
		}
	}
	return nil
}
