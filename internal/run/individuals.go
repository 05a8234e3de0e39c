package run

import (
	"fmt"
	"iter"
	"math"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/interp"
)

// individual describes a genome of the search of a part, counted from 1, or of part 0, which is the run itself.
func (r *Run) individual(part int, m evolve.Individual[interp.Gene]) (report.Individual, error) {
	code, err := (&Model{r, []champion{{Genome: m.Genome}}}).text()
	if err != nil {
		return report.Individual{}, err
	}
	pseudo, err := r.Readable(m.Genome)
	described := report.Individual{
		Version: report.IndividualVersion, Formula: part, Island: m.Island + 1, Generation: m.Generation,
		Operators: append([]string{}, r.Search.OperatorNames(m.Origin)...),
		Error:     m.Score.Error, Size: m.Score.Size, Steps: m.Score.Steps, Program: code, Pseudo: string(pseudo),
	}
	if !(described.Error <= math.MaxFloat64) { // which JSON could not hold
		described.Error = math.MaxFloat64
	}
	for _, g := range m.Genome {
		described.Genes = append(described.Genes, fmt.Sprintf("%016x%016x", g[0], g[1]))
	}
	return described, err
}

// partNumber returns the number of search i among the parts, or 0 if there are none.
func (r *Run) partNumber(i int) int { return min(i+1, len(r.Parts)) }

// Population yields the members of each search. If one has none saved, its hall of fame stands in, and note is told.
func (r *Run) Population(note func(string)) iter.Seq2[report.Individual, error] {
	return func(yield func(report.Individual, error) bool) {
		for i, s := range r.searches() {
			members := s.Search.Population()
			if len(members) == 0 {
				hall, err := s.champions("front")
				if err != nil {
					yield(report.Individual{}, err)
					return
				}
				note(s.Dir.Path + " has no population saved, so its hall of fame stands in, as island 0")
				for _, c := range hall {
					members = append(members, evolve.Individual[interp.Gene]{Genome: c.Genome, Score: c.Score, Island: -1})
				}
			}
			for _, m := range members {
				described, err := s.individual(r.partNumber(i), m)
				if !yield(described, err) || err != nil {
					return
				}
			}
		}
	}
}

// Ancestry returns the line of the program, or of each of its formulas in turn. A note tells of one that has none.
func (m *Model) Ancestry() (line []report.Individual, notes []string, _ error) {
	for i, s := range m.run.searches() {
		own, err := s.ancestry(m.run.partNumber(i), m.champions[i])
		if err != nil {
			return nil, nil, err
		}
		if own == nil {
			notes = append(notes, s.Dir.Path+": "+report.NoAncestry(s.Spec.IsFormula()))
		}
		line = append(line, own...)
	}
	return line, notes, nil
}

func (r *Run) ancestry(part int, c champion) (line []report.Individual, _ error) {
	for i, a := range c.Ancestry {
		if i == len(c.Ancestry)-1 { // a formula may have been tidied since
			a.Genome, a.Score = c.Genome, c.Score
		}
		described, err := r.individual(part, a.Individual)
		if err != nil {
			return nil, err
		}
		described.Skipped = a.Skipped
		line = append(line, described)
	}
	return line, nil
}
