package regression

import (
	"math"
	"slices"
	"sync"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/breed"
	"github.com/iris-gp/irisgp/internal/formula/fit"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
	"github.com/iris-gp/irisgp/internal/search/brood"
	"github.com/iris-gp/irisgp/interp"
)

// A style is how an island looks for nested formulas. Each is a measure of the search.
type style struct {
	// These are of its [fit.Tariff]. A dear part must gain so much that few rows show it.
	least, modest float64
	rows          int
	// relative takes each error as a share of its target, so that small rows have their say.
	relative bool
}

var styles = [...]style{
	{0, 0, 512, false},
	{0, 0, 512, false},
	{0, 40, 256, false},
	{0.015, 30, 192, false},
	{0.03, 45, 128, false},
	{0.04, 18, 96, false},
	{0.1, 28, 64, false},
	{0.03, 40, 128, true},
	{0.06, 24, 96, true},
}

// A ground is what all scorers of nested formulas share. It is built when a search first needs it.
type ground struct {
	*breed.Space
	all *fit.Table
	// many is all, or a sample of a large table. A search polishes its champions on it.
	many   *fit.Table
	looks  [len(styles)]*fit.Table
	probes *fit.Probes
}

// childProbes is how many probes a child is put to.
const childProbes = 192

func (p *Problem) newGround() *ground {
	g := &ground{all: p.softened(p.tableOf(p.known()))}
	g.many = g.all
	if p.Steering.Template == nil { // or else a champion could not be polished again
		g.many = g.atMost(mostPolished)
	}
	g.Space = breed.NewSpace(g.all, *p.Steering)
	for i, style := range styles {
		g.looks[i] = p.inStyle(g.Rows.Head(style.rows), style)
	}
	g.probes = fit.NewProbes(g.all.In, len(p.rows), g.Rows.Head(256), childProbes)
	return g
}

// atMost returns all the rows, or a sample of so many.
func (g *ground) atMost(rows int) *fit.Table {
	if len(g.all.Want) <= rows {
		return g.all
	}
	return breed.Sample(g.all, rows)
}

func (p *Problem) inStyle(t *fit.Table, s style) *fit.Table {
	if !s.relative || t.Loss != fit.Squared || p.Metric == Relative {
		return t
	}
	return t.Reweighed(func(row int) float64 { return max(math.Abs(t.Want[row])/p.small, 1) })
}

// A nestedScorer breeds and scores the genome "expression" for one worker.
type nestedScorer struct {
	*scorer
	*ground
	breeder *breed.Breeder
	decoder formula.Decoder
	genes   []interp.Gene
	// These are the rows of an island, and of a strict trial.
	island, verdict tables
	risks           [256]knownRisk
	once            sync.Once
}

// tables are a sample under the metric's loss, and as a style fits to it.
type tables struct {
	key    uint64
	scored *fit.Table
	fitted [2]*fit.Table // by whether the style is relative
}

type knownRisk struct {
	genome uint64
	risk   float64
}

var _ brood.Breeder[interp.Gene] = (*nestedScorer)(nil)

// ready is called before each job, so that a run that is only read builds nothing.
func (s *nestedScorer) ready() {
	s.once.Do(func() {
		s.ground = s.Problem.ground()
		s.breeder = breed.NewBreeder(s.Space)
		s.decoder = formula.Decoder{Inputs: len(s.all.In), Functions: s.Options.Functions}
	})
}

func (s *nestedScorer) tablesOf(t *tables, rows *sample, style style) (scored, fitted *fit.Table) {
	if t.scored == nil || t.key != rows.key {
		*t = tables{key: rows.key, scored: s.tableOf(rows)}
		if t == &s.island {
			t.scored.WithLogs(s.Domain)
		}
	}
	place := &t.fitted[0]
	if style.relative {
		place = &t.fitted[1]
	}
	if *place == nil {
		*place = s.inStyle(s.softened(t.scored), style)
	}
	return t.scored, *place
}

func (s *nestedScorer) tariffOf(t *fit.Table, style style) *fit.Tariff {
	tariff := fit.NewTariff(s.Domain, len(t.Want))
	tariff.Least, tariff.Modest = style.least, style.modest
	return &tariff
}

// isSmall reports whether a formula has room in a genome, and is within the largest size.
func (s *nestedScorer) isSmall(root *formula.Node, room int) bool {
	if room == math.MaxInt && root.Count() > s.shape.Length+1 || root.Count()-1 > room {
		return false
	}
	if s.MaxSize == 0 && 4*root.Count() < s.Steps/20 {
		return true
	}
	if s.Template != nil {
		root = s.Filled(root)
	}
	s.genes = formula.AppendGenes(s.genes[:0], root)
	size := s.runner.Load(s.genes)
	return size <= s.Steps && (s.MaxSize == 0 || size <= s.MaxSize)
}

// Breed implements [brood.Breeder].
func (s *nestedScorer) Breed(request brood.Request[interp.Gene], buffer []interp.Gene) brood.Answer[interp.Gene] {
	s.ready()
	b, style := s.breeder, styles[request.Measure]
	if request.Shrinking { // all its islands have one measure, but a shorter law may take any style
		request.Measure = request.Rand.IntN(len(styles))
		style = styles[request.Measure]
	}
	_, full := s.tablesOf(&s.island, s.sample.gather(s.Problem, request.Cases), style)
	b.Context, b.Evaluations, b.Executions = request.Context, 0, 0
	parent := func() *formula.Node {
		choose := request.Parent
		if request.Rand.IntN(4) == 0 {
			choose = request.Best
		}
		if genome := choose(); genome != nil {
			return s.decoder.Decode(genome).Clone()
		}
		return nil
	}
	fits := func(root *formula.Node) bool { return s.isSmall(root, request.Room) }
	root := b.Child(breed.Request{
		Random: request.Rand, Parent: parent, Look: s.looks[request.Measure], Full: full, Tariff: s.tariffOf(full, style),
		Probes: s.probes, Fits: fits,
	})
	child := formula.AppendGenes(buffer, root)
	return brood.Answer[interp.Gene]{Child: child[:min(len(child), request.Room)], Moves: b.Moves, Evaluations: b.Evaluations, Executions: b.Executions}
}

// Moves implements [brood.Breeder].
func (s *nestedScorer) Moves() []string { return breed.MoveNames(s.Problem.Steering.Template != nil) }

// Score runs a formula on the machine. A champion is first polished.
func (s *nestedScorer) Score(t *trial) {
	if unwanted(t) {
		t.Dropped = true
		return
	}
	s.ready()
	s.breeder.Context = t.Context
	if t.Leniency == evolve.Mend && t.Thorough {
		s.polish(t, s.many)
	}
	rows, cached := &s.sample, &s.island
	if t.Leniency == evolve.Strict {
		rows, cached = &s.strict, &s.verdict
	}
	if !s.run(t, t.Genome, rows.gather(s.Problem, t.Cases)) {
		return
	}
	style := styles[t.Measure]
	scored, fitted := s.tablesOf(cached, rows, style)
	total, missed := s.measureGroups(t, scored)
	if missed == 0 && t.Leniency != evolve.Credit {
		return
	}
	// A child that meets every row may yet be a heap. So it is guided as any other, and only a champion has no error.
	if missed == 0 {
		total = 0
		for i := range t.Errors {
			t.Errors[i] = 1
		}
	}
	// Groups differ in size by a row. One divisor for all makes the mean over cases the mean over rows.
	t.Score.Error = s.errorFrom(total/(float64(s.starts[s.shape.Training])/float64(s.shape.Training)*float64(len(t.Cases))), s.spread*s.spread)
	guide := 1.0
	if t.Leniency == evolve.Credit {
		root, m := s.decoder.Decode(t.Genome), fitted.Misfit(s.got)
		guide = guideOf(s.tariffOf(fitted, style).Length(root, m) + s.riskOf(t.Genome, root, m))
		t.Behaviour = root.Shape()
	}
	sum := 0.0
	for _, e := range t.Errors {
		sum += float64(e)
	}
	for i, e := range t.Errors {
		if e > 0 {
			t.Errors[i] = float32(max(guide*float64(len(t.Errors))*(float64(e)/sum), 0x1p-100))
		}
	}
}

// measureGroups gives each case that misses a row its share of the loss. It returns the
// loss of all rows, and how many cases miss.
func (s *nestedScorer) measureGroups(t *trial, scored *fit.Table) (total float64, missed int) {
	row, unit := 0, s.spread*s.spread
	for i, c := range t.Cases {
		loss, misses := 0.0, false
		for end := row + s.starts[c+1] - s.starts[c]; row < end; row++ {
			got := s.got[row]
			if !(math.Abs(got) < farOff) {
				got = farOff * math.Copysign(1, 0.5-scored.Want[row])
			}
			loss += float64(scored.Weights[row] * scored.RowLoss(row, got))
			misses = misses || s.misses(scored.Want[row], got)
		}
		total += loss
		if misses {
			t.Errors[i] = float32(clamp(loss/unit, 0x1p-120, 0x1p120))
			missed++
		}
	}
	return total, missed
}

// riskOf remembers the risks of recent genomes, since many children are their parents.
func (s *nestedScorer) riskOf(genome []interp.Gene, root *formula.Node, m fit.Misfit) float64 {
	hash := fingerprint.Fold(hashOf(genome), math.Float64bits(m.Deviance))
	known := &s.risks[hash%uint64(len(s.risks))]
	if known.genome != hash {
		s.breeder.Context = nil // what is remembered must be whole
		*known = knownRisk{hash, s.breeder.Risk(root, s.probes, m)}
	}
	return known.risk
}

// Merit implements [brood.Breeder].
func (s *nestedScorer) Merit(genome []interp.Gene) float64 {
	s.ready()
	s.breeder.Context = nil
	root := s.decoder.Decode(genome)
	m := s.breeder.Measure(root, s.Rows)
	return s.tariffOf(s.Rows, style{}).Length(root, m) + s.riskOf(genome, root, m)
}

// guideOf returns the error that guides a search, given a description length. Selection goes by
// its logarithm, which is steepest where noise leaves the least to choose between formulas.
func guideOf(length float64) float64 {
	bits := 100 + float64(12*max(length, -4)) + float64(3*clamp(length+4, -8, 0)) + float64(0.75*min(length+12, 0))
	if !(bits < 115) {
		bits = 115
	}
	return vector.Exp.Of(math.Ln2 * max(bits, 1))
}

// lineOf returns the sum of a free multiple of each input, and a free offset.
func lineOf(inputs int) *formula.Node {
	line := formula.NewFactor(formula.Group, formula.NewTerm(0))
	for k := range inputs {
		line.Args = slices.Insert(line.Args, k, formula.NewTerm(0, formula.NewInput(k, 1)))
	}
	fit.Release(line)
	return line
}
