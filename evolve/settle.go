package evolve

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
)

// A ConfigError says that a field of a [Config] is out of range, or makes no
// sense with the other fields or the problem.
type ConfigError struct {
	// Field is the name of the field, such as "Selection".
	Field string
	Cause string
}

// Error returns "Field: cause".
func (e *ConfigError) Error() string { return e.Field + ": " + e.Cause }

func refuse(field, format string, args ...any) error {
	return &ConfigError{field, fmt.Sprintf(format, args...)}
}

// settle checks a configuration against itself and the problem, and fills in
// all that is not drawn.
func settle[G any](problem Problem[G], c Config) (Config, error) {
	c, err := c.withDefaults()
	if err != nil {
		return c, err
	}
	shape, alphabet := problem.Shape(), problem.Alphabet(newStream().Rand)
	_, creates := alphabet.(Creator[G])
	switch {
	case alphabet == nil:
		return c, errors.New("the problem has no alphabet")
	case shape.Layout > Permuted:
		return c, fmt.Errorf("there is no layout %d", shape.Layout)
	case shape.Layout == Permuted && (!creates || shape.Length < 2):
		return c, errors.New("a permutation needs two items or more, and an alphabet that is a Creator")
	}
	mutates := c.Variation != Variation{}
	if err := cmp.Or(c.checkRanges(), c.settleLayout(shape), c.settleModel(shape), c.settleVariation(reflect.TypeFor[G]()), c.checkUses()); err != nil {
		return c, err
	}
	if err := settleProposals(&c, problem, mutates); err != nil {
		return c, err
	}
	if c.Simplify && c.layout != Free {
		return c, refuse("Simplify", "genomes of a fixed length cannot lose genes")
	}
	c.Elite, c.Survivors = cmp.Or(c.Elite, 1), cmp.Or(c.Survivors, c.Population)
	c.Truncation, c.Cooling, c.Points = cmp.Or(c.Truncation, 0.1), cmp.Or(c.Cooling, 0.97), cmp.Or(c.Points, 2)
	return c, nil
}

func (c *Config) checkRanges() error {
	switch most := min(c.Population, cmp.Or(c.Survivors, c.Population)); {
	case c.Model != "" && !slices.Contains(models, c.Model):
		return refuse("Model", "there is no model %q; there are %q", c.Model, models)
	case c.Elite > c.Population:
		return refuse("Elite", "%d is more than the population of %d", c.Elite, c.Population)
	case c.Survivors < 0:
		return refuse("Survivors", "%d is negative", c.Survivors)
	case c.Species < 0 || c.Species > most:
		return refuse("Species", "%d is not between 0 and the %d members of an island", c.Species, most)
	case !(c.Truncation >= 0 && c.Truncation <= 1):
		return refuse("Truncation", "%v is not between 0 and 1", c.Truncation)
	case !(c.Temperature >= 0) || math.IsInf(c.Temperature, 0):
		return refuse("Temperature", "%v is negative or not finite", c.Temperature)
	case !(c.Cooling >= 0 && c.Cooling <= 1):
		return refuse("Cooling", "%v is not between 0 and 1", c.Cooling)
	case c.Points < 0:
		return refuse("Points", "%d is negative", c.Points)
	case c.FixedGenes < 0:
		return refuse("FixedGenes", "%d is negative", c.FixedGenes)
	case c.Top < 0 || c.Top > maxTop:
		return refuse("Top", "%d is not between 0 and %d", c.Top, maxTop)
	case c.Migration.Count > 0 && c.Migration.Every == 0:
		return refuse("Migration", "it has a count, but does not say every how many generations")
	case c.Migration.Every > 0 && min(c.Islands, c.Population) < 2:
		return refuse("Migration", "it needs two islands or more, of two members or more")
	}
	return nil
}

// settleLayout leaves the length of genomes that cannot grow in FixedGenes.
func (c *Config) settleLayout(shape Shape) error {
	c.layout = shape.Layout
	switch {
	case c.layout != Free && c.FixedGenes != 0 && c.FixedGenes != shape.Length:
		return refuse("FixedGenes", "the problem's genomes have %d genes", shape.Length)
	case c.layout != Free:
		c.FixedGenes, c.Shrink = shape.Length, cmp.Or(c.Shrink, -1)
	case c.FixedGenes > 0:
		c.layout = Fixed
	default:
		return nil
	}
	if c.MaxGenes != 0 && c.MaxGenes != c.FixedGenes {
		return refuse("MaxGenes", "every genome has a fixed length of %d", c.FixedGenes)
	}
	c.MaxGenes = c.FixedGenes
	return nil
}

// settleModel picks the model that the other fields imply, and its selection.
func (c *Config) settleModel(shape Shape) error {
	switch {
	case c.Model != "":
	case c.Selection == NSGA2:
		c.Model = DownToSize
	case c.Selection == Elitism, c.Selection == Roulette, c.Selection == EpsilonLexicase, c.Species > 1,
		shape.Layout != Free && c.Selection != Archive:
		c.Model = Generational
	default:
		return nil
	}
	switch {
	case c.Model.seated() && c.Selection != "":
		return refuse("Selection", "the %s model selects no parents, so it takes no selection", c.Model)
	case c.Model.seated() && c.Species > 1:
		return refuse("Species", "the %s model selects no parents, so it has no species", c.Model)
	case c.Selection == Archive:
		return refuse("Selection", "an archive has its own way of keeping members, so it takes no model and no species")
	case c.Selection == Downsampled && c.Model != Generational:
		return refuse("Selection", "the %s model compares children with their parents, which %s scores on other cases", c.Model, Downsampled)
	case c.Selection == NSGA2 && c.Model != DownToSize:
		return refuse("Selection", "%s goes only with the %s model", NSGA2, DownToSize)
	case c.Selection == NSGA2 && len(c.Objectives) < 2:
		return refuse("Selection", "%s needs two objectives or more", NSGA2)
	case c.Selection == NSGA2:
		c.Pareto = true
	case c.Pareto && c.Model != Generational:
		return refuse("Pareto", "the %s model keeps members by priority; to keep them by dominance, select by %s", c.Model, NSGA2)
	case c.Pareto && (c.Selection == Elitism || c.Selection == Roulette):
		return refuse("Pareto", "%s goes by priority, and not by dominance", c.Selection)
	}
	c.Selection = cmp.Or(c.Selection, Tournament)
	return nil
}

// settleVariation picks the default operators, or checks those that were given.
func (c *Config) settleVariation(gene reflect.Type) error {
	v, allowed, genomes := defaultVariation, []operator(nil), ""
	switch {
	case c.layout == Permuted:
		v, genomes = permutedVariation, "a permutation"
		allowed = []operator{opSwap, opInvert, opPMX, opOX, opCX}
	case c.FixedGenes == 1:
		v, genomes = wholeVariation, "a genome of one gene"
		allowed = []operator{opPoint, opReplace, opCrossover}
	case c.layout == Fixed:
		v, genomes = fixedVariation, "a genome of fixed length"
		allowed = []operator{opPoint, opReplace, opSwap, opInvert, opCrossover, opUniform, opNPoint, opPMX, opOX, opCX}
	}
	if c.Model.solitary() {
		v.Crossover, v.Uniform, v.OX = 0, 0, 0
	} else if !plain(gene) {
		v.OX = 0
	}
	c.Variation = cmp.Or(c.Variation, v)
	for i, weight := range c.Variation.weights() {
		switch op := operator(i); {
		case weight == 0:
		case allowed != nil && !slices.Contains(allowed, op):
			return refuse("Variation", "%s does not suit %s; these do: %v", op, genomes, allowed)
		case op.mates() && c.Model.solitary():
			return refuse("Variation", "%s needs a mate, and the %s model has none", op, c.Model)
		case op >= opPMX && !plain(gene):
			return refuse("Variation", "%s must compare genes, and those of type %v are more than numbers and strings; permute their indices instead", op, gene)
		}
	}
	return nil
}

// checkUses refuses a field that the others leave without effect.
func (c *Config) checkUses() error {
	switch {
	case c.Elite != 0 && c.Model != Generational:
		return refuse("Elite", "this goes only with the %s model", Generational)
	case c.Elite > 0 && c.Selection == Downsampled:
		return refuse("Elite", "%s scores each generation on other cases, so no member can stay", Downsampled)
	case c.Survivors != 0 && c.Model != DownToSize:
		return refuse("Survivors", "this goes only with the %s model", DownToSize)
	case c.Temperature != 0 && c.Model != Annealing:
		return refuse("Temperature", "this goes only with the %s model", Annealing)
	case c.Cooling != 0 && c.Model != Annealing:
		return refuse("Cooling", "this goes only with the %s model", Annealing)
	case c.Truncation != 0 && c.Selection != Elitism:
		return refuse("Truncation", "this goes only with selection by %s", Elitism)
	case c.Tournament != 0 && c.Model != "" && (c.Model.seated() || c.Selection != Tournament && c.Selection != NSGA2):
		return refuse("Tournament", "this model and selection hold no tournaments")
	case c.Points != 0 && c.Variation.NPoint == 0:
		return refuse("Points", "this goes only with a weight for %s crossover", opNPoint)
	}
	return nil
}
