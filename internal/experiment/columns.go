package experiment

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/iris-gp/irisgp/internal/input/dataset"
	"github.com/iris-gp/irisgp/internal/program"
)

// Targets are the columns to predict. One is written without brackets.
type Targets []string

// MarshalYAML writes one target as a name, and several as a list.
func (t Targets) MarshalYAML() (any, error) {
	if len(t) == 1 {
		return t[0], nil
	}
	return []string(t), nil
}

// formulaWords are the names that mean something else in the text of a formula.
var formulaWords = strings.Fields("where pi abs min max mod fmod pow sqrt exp log sin cos tan tanh asin acos atan")

// Variables returns what a formula calls each input, and then each target. A name that
// is an identifier stays as it is, unless an input's is a keyword or a function's. In any
// other, _ replaces all but letters and digits, and more are added until it is unique.
func (p *Problem) Variables() []string {
	inputs := p.Schema().Names()
	columns := slices.Concat(inputs, p.Target)
	names, taken := make([]string, len(columns)), map[string]bool{}
	free := func(i int, name string) bool {
		reserved := program.IsKeyword(name) || slices.Contains(formulaWords, name)
		return !taken[norm.NFKC.String(name)] && (i >= len(inputs) || !reserved) // Python compares names in that form
	}
	take := func(i int, name string) { names[i], taken[norm.NFKC.String(name)] = name, true }
	for i, column := range columns {
		if identifierOf(column) == column && free(i, column) {
			take(i, column)
		}
	}
	for i, column := range columns {
		for name := identifierOf(column); names[i] == ""; name += "_" {
			if free(i, name) {
				take(i, name)
			}
		}
	}
	return names
}

func identifierOf(column string) string {
	name := strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return c
		}
		return '_'
	}, column)
	if strings.IndexFunc(name, unicode.IsLetter) != 0 {
		return "x" + name
	}
	return name
}

// A Renaming is a column that a formula calls by another name. With a category, it is that one's indicator.
type Renaming struct{ Column, Category, Variable string }

// Renamings lists those among the inputs and the targets.
func (p *Problem) Renamings() (list []Renaming) {
	variables := p.Variables()
	for _, column := range slices.Concat(p.Inputs, p.Target) {
		for _, name := range (dataset.Schema{Inputs: []string{column}, Categories: p.Categories}).Names() {
			if variables[0] != name {
				list = append(list, Renaming{column, strings.TrimPrefix(name[len(column):], "="), variables[0]})
			}
			variables = variables[1:]
		}
	}
	return list
}

// noteCollisions tells of a column whose usual name in a formula was not free.
func (g *gatherer) noteCollisions() {
	if !g.Spec.IsFormula() {
		return
	}
	for _, r := range g.Spec.Problem.Renamings() {
		if r.Category == "" && r.Variable != identifierOf(r.Column) {
			g.note("in a formula, the column %.40q is called %.60s", r.Column, r.Variable)
		}
	}
}
