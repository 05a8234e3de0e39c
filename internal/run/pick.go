package run

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

type champion = evolve.Champion[interp.Gene]

// Picks lists the ways of choosing what to export. A number from 1 also picks one, along the front.
var Picks = []string{"best", "smallest", "fastest", "front", "top"}

// isList reports whether a pick gives a list of programs.
func isList(pick string) bool { return pick == "front" || pick == "top" }

// numbered returns the hall of fame in the order in which a number picks from it: in a
// regression from the shortest to the closest, and otherwise the best first.
func (r *Run) numbered() []champion {
	hall := r.Hall()
	if regression.IsMetric(r.Spec.Metric) {
		slices.SortStableFunc(hall, func(a, b champion) int {
			return cmp.Or(cmp.Compare(a.Score.Size, b.Score.Size), cmp.Compare(b.Score.Error, a.Score.Error))
		})
	}
	return hall
}

// placeOf returns the index of a champion in a list, or -1.
func placeOf(list []champion, c champion) int {
	return slices.IndexFunc(list, func(other champion) bool { return slices.Equal(other.Genome, c.Genome) })
}

// Pick returns the programs that a value of --pick chooses. In a run with parts, it
// holds for each formula, unless it has a value for each, separated by commas.
func (r *Run) Pick(pick string) (models []*Model, _ error) {
	if r.Parts == nil {
		champions, err := r.champions(pick)
		for _, c := range champions {
			models = append(models, &Model{r, []champion{c}})
		}
		return models, err
	}
	longest := 0
	for _, part := range r.Parts {
		longest = max(longest, len(part.Hall()))
	}
	picks := []string{pick}
	switch pick {
	case "top":
		return nil, fault.At("--pick top", "each formula has a list of its own; export it from a folder such as %s", r.Parts[0].Dir.Path)
	case "front":
		picks = nil
		for n := range max(longest, 1) {
			picks = append(picks, strconv.Itoa(n+1))
		}
	}
	for _, pick := range picks {
		m, err := r.pickParts(pick, longest)
		if err != nil {
			return nil, err
		}
		models = append(models, m)
	}
	return models, nil
}

// pickParts picks a champion from each part. One number for all takes the last of a shorter front.
func (r *Run) pickParts(pick string, longest int) (*Model, error) {
	words := strings.Split(pick, ",")
	n, err := strconv.Atoi(pick)
	switch {
	case err == nil && longest > 0 && (n < 1 || n > longest):
		return nil, outsideFront(pick, longest)
	case len(words) > 1 && (len(words) != len(r.Parts) || slices.ContainsFunc(words, isList)):
		return nil, fault.At("--pick "+pick, "want one value, or one for each of the run's %d formulas", len(r.Parts))
	}
	m := &Model{run: r}
	for i, part := range r.Parts {
		word := strings.TrimSpace(words[i%len(words)])
		if err == nil {
			word = strconv.Itoa(min(n, len(part.Hall())))
		}
		champions, err := part.champions(word)
		if err != nil {
			return nil, err
		}
		m.champions = append(m.champions, champions[0])
	}
	return m, nil
}

func outsideFront(pick string, length int) error {
	return fault.At("--pick "+pick, "the programs of the front are counted from 1 to %d", length)
}

// PickOne is [Run.Pick] for a use that takes one program, which an error names.
func (r *Run) PickOne(pick, use string) (*Model, error) {
	if isList(pick) {
		return nil, fault.At("--pick "+pick, "%s is one program; choose best, smallest, fastest or a number along the front", use)
	}
	models, err := r.Pick(pick)
	if err != nil {
		return nil, err
	}
	return models[0], nil
}

// Best returns the run's best program.
func (r *Run) Best() (*Model, error) { return r.PickOne("best", "") }

// champions is [Run.Pick] for a run that has a search.
func (r *Run) champions(pick string) ([]champion, error) {
	hall := r.Hall()
	if len(hall) == 0 {
		return nil, fmt.Errorf("%s has no program yet, because no generation has been saved; continue it with `evolve resume`", r.Dir.Path)
	}
	switch pick {
	case "best":
		return hall[:1], nil
	case "smallest", "fastest":
		best := hall[0]
		hall = slices.DeleteFunc(hall, func(c champion) bool {
			return cmp.Or(cmp.Compare(c.Score.Error, best.Score.Error), cmp.Compare(c.Missed, best.Missed)) > 0
		})
		return []champion{slices.MinFunc(hall, func(a, b champion) int {
			size, steps := cmp.Compare(a.Score.Size, b.Score.Size), cmp.Compare(a.Score.Steps, b.Score.Steps)
			if pick == "fastest" {
				return cmp.Or(steps, size)
			}
			return cmp.Or(size, steps)
		})}, nil
	case "front":
		return hall, nil
	case "top":
		if top := r.Search.Top(); len(top) > 0 {
			return top, nil
		}
		return nil, fault.At("--pick top", "the run kept no such list; start one with search.top")
	}
	n, err := strconv.Atoi(pick)
	switch {
	case err != nil:
		return nil, fault.At("--pick", "%s", fault.Unknown("value", pick, Picks))
	case n < 1 || n > len(hall):
		return nil, outsideFront(pick, len(hall))
	default:
		return r.numbered()[n-1 : n], nil
	}
}
