package program

import (
	"regexp"
	"slices"
)

// notInName matches what a name cannot hold.
var notInName = regexp.MustCompile(`[^\pL\p{Nd}_]+`)

// NameInputs calls the entry's parameters after the columns of a table, one for each.
// It changes a name as far as it must to be valid, and unlike every other.
func (p *Program) NameInputs(columns []string) {
	f := p.Main()
	taken := map[string]bool{"_": true}
	for _, v := range f.Variables[f.Params:] {
		taken[v.Name] = true
	}
	for i, column := range columns {
		name := notInName.ReplaceAllString(column, "_")
		if !patterns[tokenName].MatchString(name) {
			name = "x" + name
		}
		for taken[name] || IsReserved(name) || slices.ContainsFunc(p.Functions, func(f Function) bool { return f.Name == name }) {
			name += "_"
		}
		f.Variables[i].Name, taken[name] = name, true
	}
}
