package iris

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// A list variable has its length in its own register, and its elements in a
// stretch of R of its own.
const (
	longestList = code.ListStride - 1

	maxListVariables = statement.MaxListVariables
)

// A span is the elements of an input list.
type span struct{ from, to int }

// lay puts inputs in a cleared R, if some of them are lists.
func (r *registers) lay(input []number) {
	for v := 0; len(input) > 0; v++ {
		list := v < len(r.lists) && r.lists[v]
		r.set(v, input[0])
		var value []number
		value, input, _ = interp.Next(input, list)
		if list && len(value) > 0 {
			s := span{code.ListBase(v), code.ListBase(v) + copy(r.cells[code.ListBase(v):][:longestList], value)}
			r.spans, r.size = append(r.spans, s), max(r.size, s.to)
		}
	}
}

// outputs appends the variables from R[first] on to out, as the original would
// print them. It reports whether each list has a length that a list can have.
func (r *registers) outputs(out []number, first, count int, lists []bool) ([]number, bool) {
	for i := range count {
		n := asPrinted(r.get(int64(first + i)))
		out = append(out, n)
		if i >= len(lists) || !lists[i] {
			continue
		}
		length, whole := n.Uint64()
		if !whole || length > longestList {
			return out, false
		}
		for _, n := range r.cells[code.ListBase(first+i):][:length] {
			if n.IsFloat() {
				n = asPrinted(n)
			}
			out = append(out, n)
		}
	}
	return out, true
}

var inputValue = regexp.MustCompile(`^\s*(?:\[([^][]*)\]|([^][,]+))\s*(?:,|$)`)

// parseInput reads numbers and [lists], separated by commas.
func parseInput(text string) (input []number, lists []bool, err error) {
	if !strings.ContainsAny(text, "[]") {
		input, fault := parseList(nil, []byte(text), maxRegisters)
		if fault != nil {
			return nil, nil, fmt.Errorf("--input, column %d: %s", fault.Column, fault.Cause)
		}
		return input, make([]bool, len(input)), nil
	}
	for rest := text; strings.TrimSpace(rest) != ""; {
		column, parts := len(text)-len(rest)+1, inputValue.FindStringSubmatch(rest)
		if parts == nil || len(lists) == maxListVariables {
			return nil, nil, fmt.Errorf("--input, column %d: want up to %d numbers and lists, as in '[1 2 3],4'", column, maxListVariables)
		}
		list, cells := parts[2] == "", parts[2]
		if list {
			cells = strings.Join(strings.Fields(strings.ReplaceAll(parts[1], ",", " ")), ",")
		}
		value, fault := parseList(nil, []byte(cells), longestList)
		switch {
		case fault != nil:
			return nil, nil, fmt.Errorf("--input, column %d: %s", column, fault.Cause)
		case list:
			input = append(input, interp.Int(int64(len(value))))
		case len(value) != 1:
			return nil, nil, fmt.Errorf("--input, column %d: want a number or a list", column)
		}
		input, lists, rest = append(input, value...), append(lists, list), rest[len(parts[0]):]
	}
	return input, lists, nil
}

// parseOutputs reads a count of numbers, or "number" or "list" for each output,
// and returns which are lists.
func parseOutputs(text string, inputs int) ([]bool, error) {
	if count, err := strconv.Atoi(text); err == nil && count >= 1 && count <= maxRegisters {
		return make([]bool, count), nil
	}
	var lists []bool
	for word := range strings.SplitSeq(text, ",") {
		word = strings.TrimSpace(word)
		if word != "list" && word != "number" {
			return nil, fmt.Errorf("--outputs %s: want a whole number from 1 to %d, or list or number for each, as in list,number", text, maxRegisters)
		}
		lists = append(lists, word == "list")
	}
	if slices.Contains(lists, true) && inputs+len(lists) > maxListVariables {
		return nil, fmt.Errorf("--outputs: with lists, there are at most %d inputs and outputs in all", maxListVariables)
	}
	return lists, nil
}
