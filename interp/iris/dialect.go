package iris

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/interp"
)

type dialect = code.Dialect

// switches names the bits of a dialect.
var switches = [...]string{"output", "merged", "else", "case", "expressions"}

// statementNumbers is what a dialect takes a statement's first number modulo.
const statementNumbers = 9

var switchOf = [statementNumbers]dialect{
	code.Write: code.WithOutput, code.Case: code.WithCase, code.Else: code.WithElse, code.Store: code.WithExpressions,
}

// kindOf returns the kind of statement that n begins.
func kindOf(d dialect, n number) uint8 {
	kind := choose(n, statementNumbers)
	if d.Has(switchOf[kind]) {
		return kind
	}
	return kind % 3
}

func switchNames(d dialect) (names []string) {
	for i, name := range switches {
		if d.Has(1 << i) {
			names = append(names, name)
		}
	}
	return names
}

func dialectName(d dialect) string { return strings.Join(switchNames(d), ", ") }

func dialectOf(names []string) (d dialect, err error) {
	for _, name := range names {
		i := slices.Index(switches[:], name)
		switch {
		case i < 0:
			return 0, errors.New(fault.Unknown("dialect", name, switches[:]))
		case d.Has(1 << i):
			return 0, fmt.Errorf("%q is listed twice", name)
		}
		d |= 1 << i
	}
	return d, nil
}

// Switches implements [interp.Polyglot].
func (machine) Switches() []string { return slices.Clone(switches[:]) }

// InDialect implements [interp.Polyglot].
func (machine) InDialect(names []string) (interp.Machine, error) {
	d, err := dialectOf(names)
	return machine{d}, err
}

// Dialect implements [interp.DialectProgram].
func (p program) Dialect() []string { return switchNames(p.dialect) }

// checkLists returns an error if d has no place for some list, given which inputs
// and which outputs are lists.
func checkLists(d dialect, inputs, outputs []bool) error {
	switch first := slices.Index(outputs, true); {
	case d.Has(code.WithOutput) && first >= 0 && first < len(outputs)-1:
		return errors.New("in the output dialect only the last output can be a list, because that takes the rest of O")
	case d.Has(code.WithMerged) && slices.Contains(inputs, true):
		return errors.New("the merged dialect takes no list as an input, because the pointer would run on into it; the harness stream hands over a last one")
	case d.Has(code.WithMerged) && first >= 0 && !d.Has(code.WithOutput):
		return errors.New("the merged dialect gives a list only together with output, because the pointer would run on into one in R")
	case d.Has(code.WithMerged) && len(inputs) > code.MergedOrigin:
		return fmt.Errorf("the merged dialect takes at most %d inputs, because the program comes next", code.MergedOrigin)
	}
	return nil
}

// dialectLine begins the comment by which a file names its dialect.
const dialectLine = "iris dialect:"

// heading returns the line that names d, which is none for 0.1.
func heading(d dialect) []byte {
	if d == 0 {
		return nil
	}
	return fmt.Appendf(nil, "# %s %s\n", dialectLine, dialectName(d))
}

// declared returns the dialect that a comment line of src names, or else d. To
// name one that is not d is a fault, unless d is 0.1.
func declared(d dialect, src []byte) (dialect, *interp.SyntaxError) {
	at := 0
	for line := range bytes.Lines(src) {
		comment, isComment := bytes.CutPrefix(bytes.TrimSpace(line), []byte("#"))
		comment = bytes.TrimSpace(comment)
		if n := len(dialectLine); isComment && len(comment) >= n && strings.EqualFold(string(comment[:n]), dialectLine) {
			named, err := dialectOf(strings.Fields(strings.ReplaceAll(string(comment[n:]), ",", " ")))
			switch {
			case err != nil:
				return 0, syntaxError(src, at, err.Error())
			case named == 0:
				return 0, syntaxError(src, at, "the line names no dialect; leave it out for Iris 0.1")
			case d != 0 && named != d:
				return 0, syntaxError(src, at, fmt.Sprintf("the program is in the dialect [%s], not [%s]", dialectName(named), dialectName(d)))
			}
			d = named
		}
		at += len(line)
	}
	return d, nil
}
