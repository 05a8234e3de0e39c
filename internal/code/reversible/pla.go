package reversible

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"
)

const (
	maxPLAInputs, maxPLAOutputs = 16, 64
	// maxCovered bounds the rows that the cubes of a file cover, counted cube by cube.
	maxCovered = 1 << 28
)

var (
	plaKeywords = []string{".i", ".o", ".ilb", ".ob", ".type", ".p", ".phase", ".model", ".e", ".end"}
	plaTypes    = []string{"f", "fd", "fr", "fdr", "r", "dr", "esop"}
)

// A pla is a file that is being read. For each input it has the outputs that some cube
// puts in the ON-set, the OFF-set and the don't-care set.
type pla struct {
	Table
	kind            string
	on, off, either []uint64
	covered         int
}

// ReadPLA reads a truth table in the format of Espresso. It has a row for each input
// that some output cares about. A fault is an [*interp.SyntaxError].
func ReadPLA(text string) (Table, error) {
	h, p, cubes := header{}, (*pla)(nil), 0
	var last statement
	for s := range statements(text) {
		var err error
		last = s
		switch keyword := s.keyword(); {
		case h[".e"].words != nil || h[".end"].words != nil:
			err = s.errorf("this follows the end of the table")
		case keyword[0] == '.' && p != nil && !slices.Contains([]string{".p", ".e", ".end"}, keyword):
			err = s.errorf("%.40q comes after the first row", s.words[0])
		case keyword[0] == '.':
			err = h.add(s, plaKeywords)
		case p == nil:
			p, err = newPLA(h, s)
			if err != nil {
				return Table{}, err
			}
			fallthrough
		default:
			cubes++
			err = p.addCube(s)
		}
		if err != nil {
			return Table{}, err
		}
	}
	if p == nil {
		return Table{}, last.errorf("the table has no rows")
	}
	if s, given := h[".p"]; given {
		n, err := s.count(0, math.MaxInt32)
		if err != nil {
			return Table{}, err
		}
		if n != cubes {
			return Table{}, s.errorf(".p announces %d rows, and the file has %d", n, cubes)
		}
	}
	p.addRows()
	if p.Rows == nil {
		return Table{}, last.errorf("every output of every row is a don't-care")
	}
	return p.Table, nil
}

// newPLA takes in the header. Without .i or .o, the first cube shows the widths.
func newPLA(h header, first statement) (*pla, error) {
	columns := func(side int, keyword, names, stem string, most int) ([]string, error) {
		s, given := h[keyword]
		if !given && len(first.words) != 2 {
			return nil, first.errorf("%s is missing; it comes before the rows, and counts the columns", keyword)
		}
		if !given {
			s = statement{first.line, first.column, []string{keyword, fmt.Sprint(len(first.words[side]))}}
		}
		n, err := s.count(1, most)
		if err != nil {
			return nil, err
		}
		return h[names].labels(n, func(i int) string { return fmt.Sprint(stem, i) })
	}
	inputs, inputErr := columns(0, ".i", ".ilb", "x", maxPLAInputs)
	outputs, outputErr := columns(1, ".o", ".ob", "y", maxPLAOutputs)
	if err := cmp.Or(inputErr, outputErr); err != nil {
		return nil, err
	}
	p := &pla{Table: Table{Inputs: inputs, Outputs: outputs}, kind: "fd"}
	if s, given := h[".type"]; given {
		p.kind = strings.ToLower(strings.Join(s.words[1:], " "))
		if !slices.Contains(plaTypes, p.kind) {
			return nil, s.errorf(".type is one of %s, not %.40q", strings.Join(plaTypes, ", "), p.kind)
		}
	}
	rows := 1 << len(inputs)
	p.on, p.off, p.either = make([]uint64, rows), make([]uint64, rows), make([]uint64, rows)
	return p, nil
}

// lists reports whether the file's type gives a meaning to the set of a letter: f for the
// ON-set, r for the OFF-set, d for the don't-cares.
func (p *pla) lists(letter string) bool {
	return strings.Contains(p.kind, letter) || p.kind == "esop" && letter == "f"
}

// columnsOf returns the columns of a text that have one of some symbols.
func columnsOf(text, symbols string) (set uint64) {
	for i := range len(text) {
		if strings.IndexByte(symbols, text[i]) >= 0 {
			set |= 1 << i
		}
	}
	return set
}

func (p *pla) addCube(s statement) error {
	text := strings.ReplaceAll(strings.Join(s.words, ""), "|", "")
	if stray := strings.TrimLeft(text, "01-2~34"); stray != "" {
		return s.errorf("a row is made of 0, 1, - and ~, and this one has %.1q", stray)
	}
	if len(text) != len(p.Inputs)+len(p.Outputs) || len(s.words) == 2 && len(strings.Trim(s.words[0], "|")) != len(p.Inputs) {
		return s.errorf("want %d inputs and %d outputs, not %.100q", len(p.Inputs), len(p.Outputs), strings.Join(s.words, " "))
	}
	in, out := text[:len(p.Inputs)], text[len(p.Inputs):]
	if strings.ContainsAny(in, "~34") {
		return s.errorf("an input is 0, 1 or -, and this row has %q", in)
	}
	ones, open := columnsOf(in, "1"), columnsOf(in, "-2")
	p.covered += 1 << bits.OnesCount64(open)
	if p.covered > maxCovered {
		return s.errorf("the rows up to here cover more than %d inputs between them", maxCovered)
	}
	var on, off, either uint64
	if p.lists("f") {
		on = columnsOf(out, "14")
	}
	if p.lists("r") {
		off = columnsOf(out, "0")
	}
	if p.lists("d") {
		either = columnsOf(out, "-2")
	}
	for part, more := uint64(0), true; more; part = (part - open) & open {
		more = part != open
		row := ones | part
		if p.kind == "esop" {
			p.on[row] ^= on
			continue
		}
		p.on[row], p.off[row], p.either[row] = p.on[row]|on, p.off[row]|off, p.either[row]|either
		if both := p.on[row] & p.off[row]; both != 0 {
			return s.errorf("this row and an earlier one make the output %.40s both 0 and 1", p.Outputs[bits.TrailingZeros64(both)])
		}
	}
	return nil
}

// addRows settles what no cube speaks of. That is 0 if the file lists only ones, 1 if it
// lists only zeros, and a don't-care if it lists both.
func (p *pla) addRows() {
	all := ^uint64(0) >> (64 - len(p.Outputs))
	for in := range inOrder(len(p.Inputs)) {
		r := Row{In: in, Out: p.on[in], Care: all &^ p.either[in]}
		if !p.lists("f") {
			r.Out = ^p.off[in]
		} else if p.lists("r") {
			r.Care &= p.on[in] | p.off[in]
		}
		r.Out &= r.Care
		if r.Care != 0 {
			p.Rows = append(p.Rows, r)
		}
	}
}
