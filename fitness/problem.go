package fitness

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// Options say how programs are scored.
type Options struct {
	// Metric measures the error. If it is empty, [Log] is reported and each
	// island draws the metric that guides it.
	Metric Metric
	// Steps is the most steps that a program may take on a training or
	// validation case. It must be set.
	Steps int
	// Tolerance is how far off an output may be and still count as exact, where
	// [Task.OutputTypes] makes it a float or a list of floats.
	Tolerance float64
}

// A Problem is a task on a machine, as an [evolve.Problem].
type Problem struct {
	encoding interp.Encoding
	shape    evolve.Shape
	measures []measure
	cases    []prepared // the training cases, then the validation cases

	grading    bool   // the cases are only being graded, not searched on
	inputLists []bool // for each input, whether it is a list
	outputs    []program.Type
	tolerance  float64
}

// A typedEncoding is the program genome. Scaffolding does for it what the guides for a
// steep task do for the machines' own genomes.
type typedEncoding interface{ Permits(*program.Program) bool }

// A prepared case is ready to be scored on.
type prepared struct {
	in, out []interp.Number
	size    float64 // of the inputs
	want    []target
	peak    target // above every wanted number; it prices a missing element of a list
}

// turnsInLimit makes every island allow at least this share of the step limit for
// each element of the longest list.
const turnsInLimit = 80

// longestTurn bounds that share in a task with lists of strings, whose limit is
// sized for all their characters together.
const longestTurn = 200

// NewProblem returns the problem of fitting the training and validation cases
// of task with the programs of an encoding, which must be for the task's arity.
func NewProblem(task Task, encoding interp.Encoding, o Options) (*Problem, error) {
	inputs, outputs, err := task.Arity()
	if err != nil {
		return nil, err
	}
	if o.Steps < 1 {
		return nil, errors.New("the step limit must be at least 1")
	}
	p := &Problem{encoding: encoding, measures: portfolio, tolerance: o.Tolerance}
	for i := range inputs {
		p.inputLists = append(p.inputLists, program.TypeAt(task.Types, task.Lists, i).IsSequence())
	}
	for i := range outputs {
		p.outputs = append(p.outputs, program.TypeAt(task.OutputTypes, task.OutputLists, i))
	}
	lists := slices.ContainsFunc(p.outputs, program.Type.IsSequence)
	if o.Metric != "" {
		m, known := measures[o.Metric]
		if !known {
			return nil, fmt.Errorf("there is no metric %q", o.Metric)
		}
		p.measures = []measure{m}
	}
	p.cases = append(p.prepare(task.Training), p.prepare(task.Validation)...)
	_, typed := encoding.(typedEncoding)
	steep, large := task.Steep() && !typed, func(c prepared) bool { return c.peak.value > trendLimit }
	if o.Metric == "" && steep {
		p.measures = steepPortfolio
	} else if o.Metric == "" && !lists && !slices.ContainsFunc(p.cases, large) {
		p.measures = append(slices.Clone(portfolio), slices.Repeat([]measure{trendMeasure}, 5)...)
	}
	p.shape = evolve.Shape{
		Training: len(task.Training), Validation: len(task.Validation),
		Length: encoding.Length(), Steps: o.Steps, Measures: len(p.measures), Steep: steep,
	}
	turn := max(o.Steps/turnsInLimit, 1)
	if slices.Contains(slices.Concat(task.Types, task.OutputTypes), program.StringList.String()) {
		turn = min(turn, longestTurn)
	}
	for _, c := range task.Training {
		p.shape.LeastSteps = max(p.shape.LeastSteps, task.LongestList(c)*turn)
	}
	if e, ok := encoding.(interp.Piecewise); ok && e.Piecewise() {
		p.shape.Piecewise, p.shape.Measures = true, 1 // a circuit's bits have no magnitude to weigh
	}
	return p, nil
}

// prepare sorts cases by the size of their inputs. The search runs later cases
// first, so a program that is too slow is found out at once, and learns from
// the earliest case that it fails, which is then the simplest.
func (p *Problem) prepare(cases []Case) []prepared {
	list := make([]prepared, len(cases))
	for i, c := range cases {
		list[i].in, list[i].out, list[i].size = c.In, c.Out, sizeOf(c.In)
		peak := 0.0
		for _, n := range c.Out {
			t := targetOf(n)
			t.size = min(list[i].size, farOff)
			list[i].want, peak = append(list[i].want, t), max(peak, math.Abs(t.value))
		}
		list[i].peak = targetOf(interp.Float(peak + 1))
		p.tolerate(&list[i])
	}
	slices.SortStableFunc(list, func(a, b prepared) int { return cmp.Compare(a.size, b.size) })
	return list
}

// tolerate gives the floats among the targets of a case their tolerance.
func (p *Problem) tolerate(c *prepared) {
	rest := c.out
	for _, t := range p.outputs {
		var value []interp.Number
		value, rest, _ = t.Next(rest)
		end := len(c.out) - len(rest)
		for i := end - len(value); i < end && t.Element() == program.Float; i++ {
			c.want[i].tolerance = p.tolerance
		}
	}
}

// Shape implements [evolve.Problem].
func (p *Problem) Shape() evolve.Shape { return p.shape }

// Alphabet implements [evolve.Problem].
func (p *Problem) Alphabet(r *rand.Rand) evolve.Alphabet[interp.Gene] { return p.encoding.Alphabet(r) }

// NewScorer implements [evolve.Problem].
func (p *Problem) NewScorer() evolve.Scorer[interp.Gene] {
	if slices.ContainsFunc(p.outputs, program.Type.IsSequence) {
		return &listScorer{caseRunner: newCaseRunner(p)}
	}
	return newScorer(p)
}

// counts reports whether a run gave outputs to score.
func (p *Problem) counts(o interp.Outcome) bool {
	return o.Kind == interp.Done && (!o.Early || p.grading)
}

// A Grade is how one program does on a set of cases.
type Grade struct {
	// Score has the mean error under the reported metric.
	Score evolve.Score
	// Cases counts the cases, and Missed those without an exact result.
	Cases, Missed int
	// Err says that a scorer outside the process has failed, so there is no grade.
	Err error
}

// Grade runs a genome on any cases of the problem's arity, such as the test
// cases, allowing so many steps on each. It has no effect on a search.
func (p *Problem) Grade(genome []interp.Gene, cases []Case, steps int) Grade {
	if len(cases) == 0 {
		return Grade{}
	}
	t := evolve.Trial[interp.Gene]{Genome: genome, Steps: steps, Thorough: true, Errors: make([]float32, len(cases))}
	for i := range cases {
		t.Cases = append(t.Cases, i)
	}
	on := *p
	on.cases, on.grading = p.prepare(cases), true
	on.NewScorer().Score(&t)
	g := Grade{Score: t.Score, Cases: len(cases)}
	for _, e := range t.Errors {
		if e > 0 {
			g.Missed++
		}
	}
	return g
}
