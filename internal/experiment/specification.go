package experiment

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/ranges"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// With a start and no cases, the start is the specification. Inputs are drawn from their
// ranges, once, and the start gives the outputs. The run stores those cases like any others.

const (
	// mostDrawn is the number of cases that are drawn. Once the start has taken usualDrawSteps
	// in all, fewDrawn will do or none is taken to be possible, and after mostDrawSteps whatever there is.
	mostDrawn, fewDrawn           = 3000, 300
	usualDrawSteps, mostDrawSteps = 20_000_000, 200_000_000
	// mostDraws bounds the draws, of which many repeat an earlier one.
	mostDraws = 200_000
	// drawnTraining is the number of cases for training. Of the rest, a third are for the test.
	drawnTraining = 100
	// mostExhaustive is the most inputs of ranges that are taken whole, with none held out.
	mostExhaustive = 1024
	// drawnBeyond is the number of inputs that are drawn from outside the ranges.
	drawnBeyond = 200
	// specifiedShrink is the default of search.shrink, which is then all of the search.
	specifiedShrink = 100_000
)

// An Original is what is known of a start that is the specification.
type Original struct {
	// Code is the start on its machine, and Source its text if it is in the program language.
	Code   interp.Program
	Source string
	// Function is the name of that source's entry.
	Function string
	// Size is that of the compiled source, or else 0. Steps is the mean on the training cases.
	Size  int
	Steps float64
	// Names and Ranges are those of the inputs. Exhaustive says that each input in them was tried.
	Names, Ranges []string
	Exhaustive    bool
	// Beyond has cases from outside the ranges, which only the report looks at.
	Beyond []fitness.Case
}

// IsSpecified reports whether the start is the specification.
func (s *Spec) IsSpecified() bool {
	p := &s.Problem
	hasCases := p.Builtin != "" || p.Sequence != nil || p.Cases != nil || p.Data != "" || p.Permutation != nil || p.Command != nil || p.IsEpisode()
	return !hasCases && (s.StartFrom != "" || p.Ranges != nil)
}

// Original returns nil, unless [Experiment.Task] has drawn the cases from the start.
func (e *Experiment) Original() *Original { return e.original }

// A drawn case is some inputs with what the original made of them.
type drawn struct {
	in []interp.Number
	answer
}

// specifiedTask returns the cases that the start specifies.
func (g *gatherer) specifiedTask() (task fitness.Task, err error) {
	o, err := g.openOriginal()
	if err != nil {
		return task, err
	}
	r := rand.New(rand.NewPCG(*g.Spec.Seed, 0x72616e676573))
	inputs, err := g.settleRanges(o, r)
	if err != nil {
		return task, err
	}
	landmarks, _ := o.landmarks()
	cases, tried, err := g.drawCases(o, &ranges.Sampler{Rand: r, Ranges: inputs, Landmarks: landmarks})
	if err != nil {
		return task, err
	}
	g.original = &Original{Code: o.code, Names: o.names(), Exhaustive: float64(len(tried)) == ranges.Count(inputs)}
	all, err := g.asCases(o, cases)
	if err != nil {
		return task, err
	}
	task = splitDrawn(all, g.original.Exhaustive)
	for i, c := range cases {
		g.startSteps = max(g.startSteps, c.steps)
		if i < len(task.Training) {
			g.original.Steps += float64(c.steps)
		}
	}
	g.original.Steps /= float64(len(task.Training))
	g.original.Beyond = g.drawBeyond(o, r, inputs, tried)
	return task, g.describeOriginal(o, inputs)
}

// openOriginal reads the start, and refuses what cannot go with its being the specification.
func (g *gatherer) openOriginal() (*original, error) {
	s := &g.Spec
	info, err := os.Stat(s.StartFrom)
	switch own := !machines.IsSource(s.StartFrom); {
	case s.StartFrom == "":
		return nil, g.fault("problem.ranges", "the outputs come from a program; name its file with start_from")
	case err != nil:
		return nil, g.StartFault("%s; name a program's file", fault.Reason(err))
	case info.IsDir():
		return nil, g.StartFault("with no cases the start is the specification, so it must be a program's file; `evolve export` writes a run's")
	case regression.IsMetric(s.Metric) || s.IsFormula():
		return nil, g.StartFault("with no cases the start is the specification, and regression needs a table")
	case s.Problem.Outputs != "" && (!own || !machines.HasFlag(g.Machine, "outputs")):
		return nil, g.fault("problem.outputs", "this file shows what its outputs are")
	case own && !g.given("genome") && g.typedKey() == "":
		s.Genome = startGenomes(g.Machine)[0]
	}
	if err := g.checkStartMachine(); err != nil {
		return nil, err
	}
	return g.readOriginal()
}

// isForeignFile reports whether there is a file at path that is not in the program language.
func isForeignFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() && !machines.IsSource(path)
}

// drawCases draws different inputs until there are enough cases. It also returns all that it tried.
func (g *gatherer) drawCases(o *original, s *ranges.Sampler) (cases []drawn, tried map[string]bool, _ error) {
	limit, count := cmp.Or(g.givenSteps(), MaxSteps/2), ranges.Count(s.Ranges)
	tried, refusals, steps := map[string]bool{}, map[string]int{}, 0
	enough := func() bool {
		return len(cases) == mostDrawn || float64(len(tried)) == count || len(tried) == 10*mostDrawn ||
			steps > mostDrawSteps || steps > usualDrawSteps && (len(cases) >= fewDrawn || len(cases) == 0)
	}
	for draws := 0; draws < mostDraws && !enough(); draws++ {
		in := s.Draw()
		key := fmt.Sprint(in)
		if tried[key] {
			continue
		}
		tried[key] = true
		a := o.run(in, limit)
		steps += a.steps
		if a.refusal == "" {
			cases = append(cases, drawn{in, a})
		} else {
			refusals[a.refusal]++
		}
	}
	if len(refusals) == 0 {
		return cases, tried, nil
	}
	commonest := slices.MaxFunc(slices.Sorted(maps.Keys(refusals)), func(a, b string) int { return refusals[a] - refusals[b] })
	if len(cases) < 2 {
		return nil, nil, g.StartFault("%d of %d inputs from the ranges make a case, because %s", len(cases), len(tried), commonest)
	}
	g.note("%d of the %d inputs drawn are no cases, so a result may do anything with them; on %d, %s", len(tried)-len(cases), len(tried), refusals[commonest], commonest)
	return cases, tried, nil
}

// givenSteps returns the step limit that the experiment sets, or 0.
func (g *gatherer) givenSteps() int {
	if g.given("limits.steps") || g.given("limits.test_steps") {
		return g.Spec.Limits.Steps
	}
	return 0
}

// asCases returns what was drawn as the machine takes it, and notes the types.
func (g *gatherer) asCases(o *original, list []drawn) (cases []fitness.Case, err error) {
	var rows [][2]string
	for _, d := range list {
		cases, rows = append(cases, fitness.Case{In: d.in, Out: d.out}), append(rows, d.row)
	}
	if capability.Of(g.Machine).Typed != nil {
		cases, _, err = g.tabulate("start_from", rows)
		g.adoptLines(o.lines(), cases)
		return cases, err
	}
	g.layout = layout{slices.Clone(o.in), o.out}
	for i := 0; o.source == nil && i < len(o.in); i++ {
		g.layout.in[i] = asNumbers(o.in[i])
	}
	return cases, g.allowLists("start_from")
}

// splitDrawn trains on the first cases, among which the edges are. Small ranges leave nothing unseen.
func splitDrawn(cases []fitness.Case, exhaustive bool) (task fitness.Task) {
	if exhaustive && len(cases) <= mostExhaustive {
		return fitness.Task{Training: cases, Test: cases}
	}
	training := min(drawnTraining, len(cases)/2)
	task.Training = slices.Clip(cases[:training])
	for i, c := range cases[training:] {
		if i%3 == 0 {
			task.Test = append(task.Test, c)
		} else {
			task.Validation = append(task.Validation, c)
		}
	}
	return task
}

// drawBeyond draws cases that are outside the ranges.
func (g *gatherer) drawBeyond(o *original, r *rand.Rand, inputs []ranges.Range, tried map[string]bool) (cases []fitness.Case) {
	s := &ranges.Sampler{Rand: r}
	for _, input := range inputs {
		s.Ranges = append(s.Ranges, input.Wider(g.holds))
	}
	limit, steps := max(g.startSteps, g.Spec.Limits.Steps), 0
	for draws := 0; draws < 10*drawnBeyond && len(cases) < drawnBeyond && steps < usualDrawSteps/4; draws++ {
		in := s.Draw()
		key := fmt.Sprint(in)
		if tried[key] || ranges.Contain(inputs, in) {
			continue
		}
		tried[key] = true
		a := o.run(in, limit)
		steps += a.steps
		if a.refusal == "" && a.out != nil {
			cases = append(cases, fitness.Case{In: in, Out: a.out})
		}
	}
	return cases
}

// describeOriginal writes into the experiment what follows from the start and its ranges.
func (g *gatherer) describeOriginal(o *original, inputs []ranges.Range) (err error) {
	s, p := &g.Spec, &g.Spec.Problem
	p.Ranges = map[string]string{}
	var words []string
	for i, name := range g.original.Names {
		p.Ranges[name] = inputs[i].String()
		g.original.Ranges, words = append(g.original.Ranges, p.Ranges[name]), append(words, name+" = "+p.Ranges[name])
	}
	g.note("the start is the specification, for %s", strings.Join(words, ", "))
	s.Search.Shrink = cmp.Or(s.Search.Shrink, new(specifiedShrink))
	if o.source == nil {
		if s.Machine == "iris" && p.Outputs == "" {
			g.note("an Iris file does not say how many outputs it has, so only the first is kept; --outputs, or problem.outputs, names more")
		}
		return nil
	}
	if a := capability.Of(g.Machine).Compiler.Target.Arithmetic; !a.Floors && a.Least < 0 && o.divides() {
		g.note("on the %s machine, // and %% round toward zero, so on negative numbers neither the start nor the result does what it would in Python", s.Machine)
	}
	if p.Types == nil && o.has(isFloat) {
		p.Types = typesKey(slices.Concat(o.in, o.out), len(o.in))
	}
	g.original.Source, g.original.Function = o.source.String(), o.source.Main().Name
	_, g.original.Size, err = machines.Load(g.Machine, o.source)
	return err
}

// makeRoomForStart raises the default limits on steps to twice what the start needs.
func (g *gatherer) makeRoomForStart() {
	if limits := &g.Spec.Limits; g.startSteps > 0 && g.givenSteps() == 0 {
		limits.Steps = min(max(limits.Steps, 2*g.startSteps), MaxSteps)
		limits.TestSteps = max(limits.TestSteps, 2*limits.Steps)
	}
}

// wantsRawStart reports whether a machine's own file is to start under the raw genome, even if
// another could hold it. A faster method has to be proposed, and only that genome holds any proposal.
func (e *Experiment) wantsRawStart() bool {
	s := &e.Spec
	costs := slices.DeleteFunc(slices.Clone(s.Objectives), func(name string) bool { return name == "error" })
	return s.IsSpecified() && len(costs) > 0 && costs[0] == "steps" && len(s.Instructions) == 0 &&
		capability.Of(e.Machine).Compiler != nil && slices.Contains(e.Machine.Info().Genomes, direct.Raw)
}

// typesKey returns some types as `problem.types` has them.
func typesKey(types []program.Type, inputs int) map[string]string {
	key := map[string]string{}
	for i, t := range types {
		key[valueName(i, inputs)] = typeWords[t]
	}
	return key
}
