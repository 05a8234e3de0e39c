package experiment

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// maxPermutation is the most rows of a permutation: 12 bits.
const maxPermutation = 1 << 12

func (e *Experiment) checkPermutation() error {
	list := e.Spec.Problem.Permutation
	if n := len(list); n < 2 || n > maxPermutation || n&(n-1) != 0 {
		return e.fault("problem.permutation", "a permutation on n bits has 2^n entries, from 2 to %d; this one has %d", maxPermutation, n)
	}
	for row, output := range list {
		path := fmt.Sprintf("problem.permutation[%d]", row)
		if output >= len(list) {
			return e.fault(path, "%d is too large for a permutation of 0 to %d", output, len(list)-1)
		}
		if first := slices.Index(list, output); first != row {
			return e.fault(path, "the table is not one-to-one: rows %d and %d both give %d", first, row, output)
		}
	}
	return nil
}

// permutationCases returns a case for each row, in bits, the most significant first.
func permutationCases(list []int) []fitness.Case {
	bitsOf := func(x int) (numbers []interp.Number) {
		for i := bits.Len(uint(len(list)-1)) - 1; i >= 0; i-- {
			numbers = append(numbers, interp.Int(int64(x>>i&1)))
		}
		return numbers
	}
	cases := make([]fitness.Case, len(list))
	for row, output := range list {
		cases[row] = fitness.Case{In: bitsOf(row), Out: bitsOf(output)}
	}
	return cases
}

// rowsOf writes cases of numbers as tuples, for a machine with types.
func rowsOf(cases []fitness.Case) [][2]string {
	brackets := strings.NewReplacer("[", "(", "]", ")", " ", ", ")
	tuple := func(list []interp.Number) string { return brackets.Replace(fmt.Sprint(list)) }
	rows := make([][2]string, len(cases))
	for i, c := range cases {
		rows[i] = [2]string{tuple(c.In), tuple(c.Out)}
	}
	return rows
}

// tabulate gives the rows of the given key their type, which it writes into the
// experiment, and refuses a table that no reversible program could have. It
// reports whether the table has every possible input.
func (g *gatherer) tabulate(key string, rows [][2]string) (cases []fitness.Case, complete bool, err error) {
	p := &g.Spec.Problem
	path, name := func(int) string { return key }, func(row int) string { return fmt.Sprint(row + 1) }
	if key == "problem.cases" {
		path, name = func(row int) string { return fmt.Sprintf("%s[%d]", key, row) }, func(row int) string { return fmt.Sprint(row) }
	}
	if p.Permutation != nil && p.Type == "" {
		p.Type = "bool" + strings.Repeat(" * bool", bits.Len(uint(len(p.Permutation)))-2)
	}
	if p.Embed {
		p.Type = "" // it is that of the circuit, and not of the cases
	}
	table, err := capability.Of(g.Machine).Typed.Tabulate(p.Type, rows)
	if row, ok := errors.AsType[*interp.RowError](err); ok {
		return nil, false, g.fault(path(row.Row), "row %s: %v", name(row.Row), err)
	} else if err != nil {
		return nil, false, g.fault("problem.type", "%v", err)
	}
	for _, row := range table.Rows {
		cases = append(cases, fitness.Case{In: row[0], Out: row[1]})
	}
	if slices.Contains(table.Lists, true) || slices.Contains(table.OutputLists, true) {
		g.layout = layout{listTypes(table.Lists), listTypes(table.OutputLists)}
	}
	_, allBits := tableOfCases(cases)
	allBits, hint := allBits && !g.layout.hasLists() && (key == "problem.cases" || key == "problem.data"), ""
	if p.Embed || allBits && p.Type == "" && len(cases[0].In) != len(cases[0].Out) {
		return g.circuitCases(key, cases)
	}
	if allBits {
		hint = embedHint
	}
	p.Type = table.Type
	seen := [2]map[string]int{{}, {}} // the first row of each input, and of each output
	for i, row := range table.Rows {
		for side, verb := range []string{"take", "give"} {
			text := fmt.Sprint(row[side])
			if first, known := seen[side][text]; !known {
				seen[side][text] = i
			} else if !slices.Equal(table.Rows[first][1-side], row[1-side]) {
				return nil, false, g.fault(path(i), "the table is not one-to-one: rows %s and %s both %s %.80s%s", name(first), name(i), verb, rows[i][side], []string{"", hint}[side])
			}
		}
	}
	return cases, float64(len(seen[0])) == table.Domain, nil
}

// listTypes returns the types of some whole numbers, given which are lists of them.
func listTypes(lists []bool) []program.Type {
	types := make([]program.Type, len(lists))
	for i := range types {
		types[i] = program.TypeAt(nil, lists, i)
	}
	return types
}
