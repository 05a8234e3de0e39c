package irisgp

import "iter"

// An Individual is a member of a run's population, or an ancestor of a program. In JSON it
// is a line of `evolve population`.
type Individual struct {
	// Version is that of the JSON form.
	Version int `json:"version"`
	// Formula is the number of its search, from 1, in a run with several targets or with classes.
	Formula int `json:"formula,omitempty"`
	// Island is counted from 1.
	Island int `json:"island"`
	// Generation is the one that it was born in, or 0 if it was given or that is not known.
	Generation int64 `json:"generation"`
	// Operators made it. A first genome has "random" or "start".
	Operators []string `json:"operators"`
	// Skipped counts the ancestors that are left out before it.
	Skipped int `json:"skipped,omitempty"`
	// Error and Steps are means over the cases that its island scored it on.
	Error float64 `json:"error"`
	Size  int     `json:"size"`
	Steps float64 `json:"steps"`
	// Genes has 32 hexadecimal digits for each.
	Genes []string `json:"genes"`
	// Program is in the machine's own text, and Pseudo as a summary shows it.
	Program string `json:"program"`
	Pseudo  string `json:"pseudo"`
}

// Population yields the members of every island, as the last saved generation left them.
// It ends after an error.
func (r *Run) Population() iter.Seq2[Individual, error] {
	return func(yield func(Individual, error) bool) {
		for m, err := range r.saved.Population(func(note string) { r.config.note(note) }) {
			if !yield(Individual(m), err) {
				return
			}
		}
	}
}

// Ancestry returns the program's line of first parents, from the oldest down to itself; with
// several formulas, the line of each in turn. Of a line beyond 32, those that made progress are
// kept. It is empty if the program was not bred, or was found by an earlier release.
func (p *Program) Ancestry() ([]Individual, error) {
	line, notes, err := p.model.Ancestry()
	p.config.note(notes...)
	ancestors := make([]Individual, len(line))
	for i, a := range line {
		ancestors[i] = Individual(a)
	}
	return ancestors, err
}
