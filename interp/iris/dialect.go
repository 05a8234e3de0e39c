package iris

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/interp"
)

// A dialect is a set of switches. With none, the language is Iris 0.1.
type dialect uint8

const (
	withOutput      dialect = 1 << iota // a third list, O, and a statement that adds to it
	withMerged                          // the program lies in R
	withElse                            // a Flow with an arm for when it does not run
	withCase                            // a choice among arms
	withExpressions                     // an expression as an index of R
)

// switches names the bits of a dialect.
var switches = [...]string{"output", "merged", "else", "case", "expressions"}

func (d dialect) has(some dialect) bool { return d&some != 0 }

// The statements of the dialects, by their first number modulo 9. Each is a
// variety of the statement that 0.1 reads there, and is that statement again
// when its switch is off.
const (
	writeStatement = iota + flowStatement + 1
	caseStatement
	elseStatement
	storeStatement

	statementNumbers = 9
)

var switchOf = [statementNumbers]dialect{
	writeStatement: withOutput, caseStatement: withCase, elseStatement: withElse, storeStatement: withExpressions,
}

// statement returns the kind of statement that n begins.
func (d dialect) statement(n number) uint8 {
	kind := choose(n, statementNumbers)
	if d.has(switchOf[kind]) {
		return kind
	}
	return kind % 3
}

// origin returns the position of a program's first number.
func (d dialect) origin() int {
	if d.has(withMerged) {
		return mergedOrigin
	}
	return 0
}

func (d dialect) names() (names []string) {
	for i, name := range switches {
		if d.has(1 << i) {
			names = append(names, name)
		}
	}
	return names
}

func (d dialect) String() string { return strings.Join(d.names(), ", ") }

func dialectOf(names []string) (d dialect, err error) {
	for _, name := range names {
		i := slices.Index(switches[:], name)
		switch {
		case i < 0:
			return 0, errors.New(fault.Unknown("dialect", name, switches[:]))
		case d.has(1 << i):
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
func (p program) Dialect() []string { return p.dialect.names() }

// checkLists returns an error if d has no place for some list, given which inputs
// and which outputs are lists.
func (d dialect) checkLists(inputs, outputs []bool) error {
	switch first := slices.Index(outputs, true); {
	case d.has(withOutput) && first >= 0 && first < len(outputs)-1:
		return errors.New("in the output dialect only the last output can be a list, because that takes the rest of O")
	case d.has(withMerged) && slices.Contains(inputs, true):
		return errors.New("the merged dialect takes no list as an input, because the pointer would run on into it")
	case d.has(withMerged) && first >= 0 && !d.has(withOutput):
		return errors.New("the merged dialect gives a list only together with output, because the pointer would run on into one in R")
	case d.has(withMerged) && len(inputs) > mergedOrigin:
		return fmt.Errorf("the merged dialect takes at most %d inputs, because the program comes next", mergedOrigin)
	}
	return nil
}

// dialectLine begins the comment by which a file names its dialect.
const dialectLine = "iris dialect:"

// heading returns the line that names d, which is none for 0.1.
func (d dialect) heading() []byte {
	if d == 0 {
		return nil
	}
	return fmt.Appendf(nil, "# %s %s\n", dialectLine, d)
}

// declared returns the dialect that a comment line of src names, or else d. To
// name one that is not d is a fault, unless d is 0.1.
func (d dialect) declared(src []byte) (dialect, *interp.SyntaxError) {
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
				return 0, syntaxError(src, at, fmt.Sprintf("the program is in the dialect [%s], not [%s]", named, d))
			}
			d = named
		}
		at += len(line)
	}
	return d, nil
}
