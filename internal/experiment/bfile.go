package experiment

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment/builtin"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/interp"
)

// Terms are the terms of a sequence or, as its only element, the path of the OEIS
// b-file that holds them.
type Terms []Number

// file returns the path of the b-file, or "" if the terms are inline.
func (t Terms) file() string {
	if len(t) == 1 && t[0].isPath {
		return t[0].text
	}
	return ""
}

// MarshalYAML writes the terms as they were given.
func (t Terms) MarshalYAML() (any, error) {
	if path := t.file(); path != "" {
		return path, nil
	}
	return []Number(t), nil
}

// namesFile tells a path from a list whose brackets were forgotten.
func namesFile(n *yaml.Node) bool {
	return n.Kind == yaml.ScalarNode && strings.Trim(n.Value, "0123456789+-., \t\n") != ""
}

// resolveBFile makes the path of a b-file absolute.
func (e *Experiment) resolveBFile() (err error) {
	p := &e.Spec.Problem
	switch {
	case p.Sequence.file() == "":
		return nil
	case e.given("problem.offset"):
		return e.fault("problem.offset", "a b-file gives the n of each term; leave this key out")
	}
	p.Sequence[0].text, err = e.absolute("problem.sequence", p.Sequence.file())
	return err
}

// readBFile returns the cases n -> a(n) of the experiment's b-file.
func (g *gatherer) readBFile() ([]fitness.Case, error) {
	path := g.Spec.Problem.Sequence.file()
	text, err := textfile.Read(path)
	if err != nil {
		return nil, g.fault("problem.sequence", "%v; want a b-file, or terms in [brackets]", err)
	}
	first, sequence, err := parseBFile(path, string(text))
	return builtin.Sequence(first, sequence), err
}

// maxIndex bounds the n of a term, as the tags of [Problem.Offset] do.
const maxIndex = 1_000_000_000

var integer = regexp.MustCompile(`^[-+]?[0-9]+$`)

// parseBFile reads lines of the form "n a(n)", in which n goes up by one. A term
// that no machine holds is [table.TooLarge].
func parseBFile(path, text string) (first int, sequence []interp.Number, err error) {
	number := 0
	for line := range strings.Lines(text) {
		number++
		line, _, _ = strings.Cut(line, "#")
		fields := strings.Fields(line)
		if len(fields) == 0 {
			continue
		}
		place := fmt.Sprintf("%s:%d", path, number)
		if len(fields) != 2 || !integer.MatchString(fields[0]) || !integer.MatchString(fields[1]) {
			return 0, nil, fault.At(place, "want two whole numbers, n and a(n), not %.40q", strings.TrimSpace(line))
		}
		n, err := strconv.Atoi(fields[0])
		switch {
		case err != nil || n < -maxIndex || n > maxIndex:
			return 0, nil, fault.At(place, "want an n from %d to %d, not %.40s", -maxIndex, maxIndex, fields[0])
		case sequence == nil:
			first = n
		case n != first+len(sequence):
			return 0, nil, fault.At(place, "want n = %d, not %d; the terms of a b-file are in order, without gaps", first+len(sequence), n)
		}
		term, _ := table.ParseNumber(fields[1])
		sequence = append(sequence, term)
	}
	if len(sequence) < 3 {
		return 0, nil, fault.At(path, "a sequence needs at least 3 terms, and this file has %d", len(sequence))
	}
	return first, sequence, nil
}
