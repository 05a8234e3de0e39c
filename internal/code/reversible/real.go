package reversible

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// RealExtension ends the name of a circuit in RevLib's format.
const RealExtension = ".real"

// maxGates bounds a file's circuit.
const maxGates = 100_000

var (
	realKeywords = []string{".version", ".numvars", ".variables", ".inputs", ".outputs", ".constants", ".garbage", ".begin"}
	// realRemarks say nothing of what the circuit does.
	realRemarks = []string{".inputbus", ".outputbus", ".state", ".model"}
)

// ReadReal reads a circuit of Toffoli, Fredkin and Peres gates in RevLib's format. A Peres gate
// becomes the two that it is made of. A fault is an [*interp.SyntaxError].
func ReadReal(text string) (Circuit, error) {
	var c Circuit
	var names []string
	var last statement
	h, defining, ended := header{}, false, false
	for s := range statements(text) {
		var err error
		last = s
		switch keyword := s.keyword(); {
		case ended:
			err = s.errorf("this follows .end")
		case names != nil && keyword == ".end":
			ended = true
		case len(c.Gates) >= maxGates:
			err = s.errorf("the circuit has more than %d gates", maxGates)
		case names != nil:
			err = c.addGate(s, names)
		case defining || keyword == ".define": // how a gate is built of quantum gates
			defining = keyword != ".enddefine"
		case keyword == ".begin":
			names, c.Lines, err = readLines(h, s)
		case !slices.Contains(realRemarks, keyword):
			err = h.add(s, realKeywords)
		}
		if err != nil {
			return Circuit{}, err
		}
	}
	if !ended {
		return Circuit{}, last.errorf("the file is cut short: the gates stand between .begin and .end")
	}
	return c, nil
}

// readLines returns the names that the gates use, and what the header says of each line.
func readLines(h header, begin statement) (names []string, lines []Line, err error) {
	variables, given := h[".variables"]
	if !given {
		return nil, nil, begin.errorf(".variables is missing; it names the lines")
	}
	n := len(variables.words) - 1
	if n < 1 || n > MaxLines {
		return nil, nil, variables.errorf("a circuit has from 1 to %d lines, and this one has %d", MaxLines, n)
	}
	if s, given := h[".numvars"]; given {
		n, err = s.count(1, MaxLines)
		if err != nil {
			return nil, nil, err
		}
	}
	names, err = variables.labels(n, LineName)
	if err != nil {
		return nil, nil, err
	}
	name := func(i int) string { return names[i] }
	inputs, inputErr := h[".inputs"].labels(n, name)
	outputs, outputErr := h[".outputs"].labels(n, name)
	constants, constantErr := h[".constants"].marks(n, "01-")
	garbage, garbageErr := h[".garbage"].marks(n, "1-")
	if err := cmp.Or(inputErr, outputErr, constantErr, garbageErr); err != nil {
		return nil, nil, err
	}
	for i := range n {
		if slices.Index(names, names[i]) != i {
			return nil, nil, variables.errorf("two lines are called %.40s", names[i])
		}
		l := Line{Input: inputs[i], Output: outputs[i], Constant: constants[i] != '-', Garbage: garbage[i] != '-'}
		if l.Constant {
			l.Input = constants[i : i+1]
		}
		lines = append(lines, l)
	}
	return names, lines, nil
}

// marks returns the symbol that a statement has for each of n lines, or else dashes.
func (s statement) marks(n int, symbols string) (string, error) {
	if s.words == nil {
		return strings.Repeat("-", n), nil
	}
	text := strings.Join(s.words[1:], "")
	if len(text) != n || strings.Trim(text, symbols) != "" {
		return "", s.errorf("%s takes one of %q for each of the %d lines, not %.40q", s.words[0], symbols, n, text)
	}
	return text, nil
}

func (c *Circuit) addGate(s statement, names []string) error {
	kind, operands := strings.TrimRight(s.keyword(), "0123456789"), s.words[1:]
	targets := map[string]int{"t": 1, "f": 2, "p": 2, "pi": 2}[kind]
	switch size := s.keyword()[len(kind):]; {
	case targets == 0:
		return s.errorf("%.40q is no gate on bits; those are t (Toffoli), f (Fredkin), p (Peres) and pi (its inverse)", s.words[0])
	case size != "" && size != fmt.Sprint(len(operands)):
		return s.errorf("%.40s takes %.40s lines, and is given %d", s.words[0], size, len(operands))
	case len(operands) < targets || kind[0] == 'p' && len(operands) < 3:
		return s.errorf("%.40s has too few lines", s.words[0])
	}
	var g Gate
	var lines []uint8
	for i, operand := range operands {
		name, negated := strings.CutPrefix(operand, "-")
		line := slices.Index(names, name)
		switch control := i < len(operands)-targets; {
		case line < 0:
			return s.errorf("%.40q is not among the .variables", name)
		case slices.Contains(lines, uint8(line)):
			return s.errorf("the gate names %.40s twice", name)
		case negated && !control:
			return s.errorf("only a control can be negative, and %.40s is a target", name)
		case negated:
			g.Negated |= 1 << line
			fallthrough
		case control:
			g.Controls |= 1 << line
		}
		lines = append(lines, uint8(line))
	}
	g.Target = lines[len(lines)-targets]
	second := g // of a Peres gate: its last line is inverted if all the others are 1
	second.Target, second.Controls = lines[len(lines)-1], g.Controls|1<<g.Target
	switch kind {
	case "t":
		c.Gates = append(c.Gates, g)
	case "f":
		g.Swaps, g.Other = true, second.Target
		c.Gates = append(c.Gates, g)
	case "p":
		c.Gates = append(c.Gates, second, g)
	default:
		c.Gates = append(c.Gates, g, second)
	}
	return nil
}

// Real writes a circuit of NOT gates with positive controls in RevLib's format.
func (c Circuit) Real() []byte {
	var names, inputs, outputs, constants, garbage string
	quoted := func(label string) string {
		label = strings.NewReplacer(`"`, "", "#", "", "\n", " ").Replace(label)
		if word.FindString(label) != label || label == "" {
			return ` "` + label + `"`
		}
		return " " + label
	}
	for i, l := range c.Lines {
		names, inputs, outputs = names+" "+LineName(i), inputs+quoted(l.Input), outputs+quoted(l.Output)
		constants += map[bool]string{false: "-", true: l.Input}[l.Constant]
		garbage += map[bool]string{false: "-", true: "1"}[l.Garbage]
	}
	text := fmt.Appendf(nil, ".version 1.0\n.numvars %d\n.variables%s\n.inputs%s\n.outputs%s\n.constants %s\n.garbage %s\n.begin\n",
		len(c.Lines), names, inputs, outputs, constants, garbage)
	for _, g := range c.Gates {
		lines := append(members(g.Controls), int(g.Target))
		text = fmt.Appendf(text, "t%d", len(lines))
		for _, i := range lines {
			text = append(text, " "+LineName(i)...)
		}
		text = append(text, '\n')
	}
	return append(text, ".end\n"...)
}
