package experiment

import (
	"errors"
	"reflect"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/interp"
)

// Migration joins the islands in a ring.
type Migration struct {
	Every int `yaml:"every,omitempty" min:"1"`
	Count int `yaml:"count,omitempty" min:"1" max:"50000"`
}

// portfolio is the selection that each island draws for itself.
const portfolio = "portfolio"

// defaultSelection is the selection of a search that names none. Under a model,
// that is left to the model.
func (s *Search) defaultSelection() string {
	if s.Model != "" || s.Species > 1 {
		return ""
	}
	return portfolio
}

// search builds the search. Which keys go together is for package evolve to say;
// this finds the place of the key that it refuses.
func (e *Experiment) search(problem evolve.Problem[interp.Gene], workers int) (*evolve.Search[interp.Gene], error) {
	switch s := &e.Spec.Search; {
	case s.Islands*s.Survivors > maxChildren:
		return nil, e.fault("search.survivors", "%d islands of %d are more than %d programs in all", s.Islands, s.Survivors, maxChildren)
	case s.Selection == portfolio && s.defaultSelection() != portfolio:
		return nil, e.fault("search.selection", "the portfolio has its own ways of keeping members, so it takes no model and no species")
	}
	config := e.config(workers)
	if (isExact(problem) || e.Spec.Problem.IsEpisode()) && e.Spec.Search.Simplify == nil {
		config.Simplify = config.FixedGenes == 0 && slices.Contains(config.Objectives, evolve.Size)
	}
	if p := &e.Spec.Problem; p.IsEpisode() && config.Shrink == 0 {
		config.Shrink = p.shrinkPatience()
	}
	search, err := evolve.New(problem, config)
	if refusal, ok := errors.AsType[*evolve.ConfigError](err); ok {
		return nil, e.fault(keyOfField(refusal.Field), "%s", refusal.Cause)
	}
	return search, err
}

// keyOfField returns the key that sets a field of [evolve.Config].
func keyOfField(name string) string {
	t := reflect.TypeFor[Search]()
	if field, ok := t.FieldByName(name); ok {
		return "search." + keysOf(t)[field.Index[0]]
	}
	if name == "Pareto" {
		return "ranking"
	}
	return "search"
}

func (e *Experiment) config(workers int) evolve.Config {
	s := &e.Spec.Search
	c := evolve.Config{
		Seed: *e.Spec.Seed, Workers: workers, Pareto: e.Spec.Ranking == "pareto",
		Islands: s.Islands, Population: s.Population, Tournament: s.Tournament, Downsample: s.Downsample,
		Sample: s.Sample, MaxGenes: s.MaxGenes, Variation: s.Variation.mutations(), Proposals: s.Variation.proposals(),
		Restart: zeroIsNever(s.Restart), Shrink: zeroIsNever(s.Shrink),
		Model: evolve.Model(s.Model), Elite: zeroIsNever(s.Elite), Survivors: s.Survivors, Truncation: s.Truncation,
		Temperature: s.Temperature, Cooling: s.Cooling, Species: s.Species, Top: s.Top,
		FixedGenes: s.FixedGenes, Points: s.Points, Migration: evolve.Migration(s.Migration),
		Simplify: s.Simplify != nil && *s.Simplify, Ancestry: true,
	}
	if s.Selection != portfolio {
		c.Selection = evolve.Selection(s.Selection)
	}
	for _, name := range e.Spec.Objectives {
		if name == QuantumCost {
			name = string(evolve.Size)
		}
		c.Objectives = append(c.Objectives, evolve.Objective(name))
	}
	return c
}

func (v Variation) mutations() evolve.Variation {
	return evolve.Variation{
		Point: v.Point, Insert: v.Insert, Delete: v.Delete, Replace: v.Replace, Swap: v.Swap, UMAD: v.UMAD, Crossover: v.Crossover,
		Invert: v.Invert, Uniform: v.Uniform, NPoint: v.NPoint, PMX: v.PMX, OX: v.OX, CX: v.CX,
	}
}

func (v Variation) proposals() evolve.Proposals {
	return evolve.Proposals{Listing: v.Listing, Pairs: v.Pairs, Scaffolding: v.Scaffolding, Completion: v.Completion, Resynthesis: v.Resynthesis}
}

// zeroIsNever maps an experiment's count, where 0 switches a thing off, to the
// search's, where 0 is the default.
func zeroIsNever(count *int) int {
	switch {
	case count == nil:
		return 0
	case *count == 0:
		return -1
	default:
		return *count
	}
}
