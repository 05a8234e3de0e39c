package breed

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/fit"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A Breeder makes children for one goroutine.
type Breeder struct {
	*Space
	fit.Fitter
	screen screen

	// These are of the child in hand.
	Request
	view   *fit.Table // the rows that its moves look at
	tariff fit.Tariff // on those
	// Moves has a bit for each of [MoveNames] that was tried on its parent.
	Moves uint32
}

// NewBreeder returns one for a space.
func NewBreeder(s *Space) *Breeder { return &Breeder{Space: s} }

// A Request asks for a child.
type Request struct {
	Random *rand.Rand
	// Parent selects a formula, which may be changed, or returns nil if there is none.
	Parent func() *formula.Node
	// Look is the first rows of the space, which moves look at. The child is then fitted to Full.
	Look, Full *fit.Table
	// Tariff prices formulas on Full.
	Tariff *fit.Tariff
	Probes *fit.Probes
	// Fits reports whether a formula is small enough.
	Fits func(*formula.Node) bool
}

// A move is fitted roughly, and only then closely if it has done some good.
var (
	roughly = fit.Effort{Steps: 25, Gain: 3e-3}
	closely = fit.Effort{Steps: 12, Gain: 3e-4}
)

// screenedPerEvaluation is how many columns a screen is shown in about the time of one evaluation.
const screenedPerEvaluation = 32

// A candidate is a formula in normal form, fitted to the view.
type candidate struct {
	root *node
	fit.Misfit
	length float64
}

func (b *Breeder) candidate(root *node, m fit.Misfit) candidate {
	return candidate{root, m, b.tariff.Length(root, m)}
}

// Child returns a formula that keeps to the steering. Where a move comes to nothing, that is the parent.
func (b *Breeder) Child(request Request) *formula.Node {
	b.Request, b.view, b.screen.shown = request, request.Look, 0
	b.tariff = fit.NewTariff(b.Domain, len(b.view.Want))
	b.tariff.Least, b.tariff.Modest = b.Tariff.Least, b.Tariff.Modest
	defer func() {
		b.Evaluations += b.screen.shown / screenedPerEvaluation
		b.Executions += b.screen.shown / screenedPerEvaluation * len(b.view.Want)
	}()
	var parent *node
	if !b.chance(0.06) {
		parent = b.Parent()
	}
	if parent != nil && b.Template != nil && !b.Template.Holds(parent) {
		parent = nil
	}
	var child *node
	if parent == nil {
		child, parent = b.create(), b.blank()
		b.Moves = 0
	} else if next, ok := b.step(b.candidate(parent, b.Measure(parent, b.view))); ok {
		child = next.root
	}
	if child != nil && (b.Template != nil || child.Shape() != parent.Shape() || b.improves(child, parent)) {
		return cmp.Or(b.finish(child, parent), parent)
	}
	return parent
}

// improves reports whether a child of its parent's shape has found clearly better constants.
func (b *Breeder) improves(child, parent *node) bool {
	return b.Measure(child, b.Full).Deviance < b.Measure(parent, b.Full).Deviance-1e-3
}

// finish fits a child to all rows, and returns it unless it breaks a rule or runs a risk to no purpose.
func (b *Breeder) finish(child, parent *node) *node {
	var m fit.Misfit
	if len(b.Full.Want) > len(b.view.Want) && b.Tariff.Least == 0 {
		child, m = b.Prune(child, b.Full, b.Tariff, closely)
	} else {
		m = b.Refit(child, b.Full, b.Domain, closely)
	}
	b.Simplify(child)
	if math.IsInf(m.Loss, 1) || !b.Admits(child) || !b.Fits(child) || fit.Constants(child) > max(len(b.Full.Want)/2, min(len(b.Full.Want), 2)) {
		return nil
	}
	if risk := b.Risk(child, b.Probes, m); risk > 0.03 {
		if before := b.Measure(parent, b.Full); m.Deviance+risk > before.Deviance+b.Risk(parent, b.Probes, before) {
			return nil
		}
	}
	return child
}

// blank returns the formula that says least: the template with its holes unfilled, or a constant.
func (b *Breeder) blank() *node {
	root := formula.NewFactor(formula.Group, formula.NewTerm(1))
	switch {
	case b.Template != nil:
		root = b.Template.Root.Clone()
	case b.Units != nil:
		root.Args = nil // only 0 has every unit
	}
	fit.Release(root)
	b.Fit(root, b.view, roughly)
	return root
}

// create returns a formula without a parent: the best of a short climb from a first guess.
func (b *Breeder) create() *node {
	root, steps := formula.NewFactor(formula.Group, formula.NewTerm(1)), lists.Pick(b.Random, []int{0, 0, 1, 2, 4})
	switch {
	case b.Template != nil:
		root = b.Template.Root.Clone()
		b.guessConstants(root, 1)
	case b.Start != nil && b.chance(0.75):
		root = b.Start.Clone()
		if steps == 0 && b.chance(0.5) {
			return root
		}
	default:
		fit.Release(root)
		b.Fit(root, b.view, roughly)
		b.pick(firstMoves).make(b, root)
	}
	if b.Template != nil || b.Start != nil {
		fit.Release(root)
	}
	b.Fit(root, b.view, roughly)
	best := b.settle(root)
	for range steps {
		if next, ok := b.step(best); ok && next.length < best.length {
			best = next
		}
	}
	return best.root
}

// step makes a move or two on a copy of a formula. It reports whether that may have done some good.
func (b *Breeder) step(from candidate) (candidate, bool) {
	root, grows := from.root.Clone(), true
	b.Moves = 0
	var now fit.Misfit
	for moves := 0; moves == 0 || moves < 3 && b.chance(0.3); moves++ {
		if moves == 0 || b.chance(0.5) {
			b.Simplify(root)
			fit.Release(root)
			openArguments(root)
		}
		m := b.pick(allMoves)
		if b.Template != nil && (b.Template.Holes == nil || b.chance(0.15)) {
			m = newConstants
		}
		b.Moves |= 1 << slices.IndexFunc(namedMoves, func(named move) bool { return named.name == m.name })
		if !m.make(b, root) {
			return from, false
		}
		now, grows = b.Fit(root, b.view, roughly), grows && m.grows
		if math.IsInf(now.Loss, 1) {
			return from, false
		}
	}
	price := b.tariff.Price(from.Misfit, 0)
	if grows && now.Deviance > from.Deviance-float64(2*price) || now.Deviance > from.Deviance+1+float64(10*price) && b.chance(0.9) {
		return from, false
	}
	return b.settle(root), true
}

// settle prunes a fitted formula, and writes it as briefly as it can.
func (b *Breeder) settle(root *node) candidate {
	b.unalias(root)
	root, m := b.Prune(root, b.view, &b.tariff, closely)
	hasFreePower := root.Any(func(n *node) bool { return n.Op != formula.Term && n.Free })
	if hasFreePower && (!b.Primitives.Functions[formula.Pow] || b.chance(0.3)) || b.Units != nil && !b.Units.Consistent(root) {
		b.roundPowers(root)
		if b.Units != nil {
			b.Units.Repair(b.Random, root, func(k int) float64 { return b.columns[k].typical })
		}
		root, m = b.Prune(root, b.view, &b.tariff, roughly)
	}
	if short := b.Shorten(root, b.tariff.Cost); short != root {
		root, m = b.Prune(short, b.view, &b.tariff, closely)
	}
	return b.candidate(root, m)
}

// A move changes a formula whose constants are free, and leaves free what a fit should find.
// It reports whether it did.
type move struct {
	name   string
	make   func(b *Breeder, root *node) bool
	weight int
	// grows says that it only adds to a formula, and so is of no use unless that fits better.
	grows bool
}

var (
	allMoves = []move{
		{"add_term", (*Breeder).addTerm, 20, true},
		{"multiply_term", (*Breeder).multiplyTerm, 14, true},
		{"widen_factor", (*Breeder).widenFactor, 7, true},
		{"free_powers", (*Breeder).freePowers, 7, false},
		{"factorise", (*Breeder).factorise, 7, false},
		{"graft", (*Breeder).graft, 12, false},
		{"regraft", (*Breeder).regraft, 10, false},
		{"add_wave", (*Breeder).addWave, 3, false},
		{"wrap_sum", (*Breeder).wrapSum, 4, false},
		{"drop", (*Breeder).drop, 6, false},
		{"change_node", (*Breeder).changeNode, 5, false},
		{"regroup", (*Breeder).regroup, 3, false},
		{"crossover", (*Breeder).cross, 4, false},
	}
	// newConstants is for templates.
	newConstants = move{name: "new_constants", make: func(b *Breeder, root *node) bool { return b.guessConstants(root, 0.4) }}
	// namedMoves are in an order that saved searches depend on.
	namedMoves = slices.Concat([]move{newConstants}, allMoves)
	// firstMoves are made on a constant.
	firstMoves = []move{
		{make: (*Breeder).factorise, weight: 8},
		{make: (*Breeder).invert, weight: 6},
		{make: (*Breeder).addInputs, weight: 2},
		{make: (*Breeder).addTerm, weight: 3},
		{make: (*Breeder).graft, weight: 4},
		{make: (*Breeder).addWave, weight: 1},
	}
)

// MoveNames names the moves that are made on a parent. Without a template, one is never made and has no name.
func MoveNames(template bool) (names []string) {
	for _, m := range namedMoves {
		names = append(names, m.name)
	}
	if !template {
		names[0] = ""
	}
	return names
}

func (b *Breeder) pick(moves []move) move {
	total := 0
	for _, m := range moves {
		total += m.weight
	}
	roll := b.Random.IntN(total)
	return moves[slices.IndexFunc(moves, func(m move) bool {
		roll -= m.weight
		return roll < 0
	})]
}

func (b *Breeder) chance(p float64) bool { return b.Random.Float64() < p }

func (b *Breeder) oneOf(values ...float64) float64 { return lists.Pick(b.Random, values) }

// pickSum returns a sum that may be changed, most often an outermost one.
func (b *Breeder) pickSum(root *node) *node {
	sums := formula.Sums(root)
	if b.chance(0.35) && b.Template == nil {
		return root
	}
	return lists.Pick(b.Random, sums)
}

// pickTerm returns a term that may be changed, and its sum. An empty sum is first given a term.
func (b *Breeder) pickTerm(root *node) (term, sum *node) {
	sum = b.pickSum(root)
	if len(sum.Args) == 0 {
		sum.Args = append(sum.Args, freeTerm(1))
	}
	term = lists.Pick(b.Random, sum.Args)
	if term.IsNumber() {
		term = lists.Pick(b.Random, sum.Args)
	}
	return term, sum
}

// pickHost is pickTerm, but may first make one term of a whole sum.
func (b *Breeder) pickHost(root *node) (term, sum *node) {
	term, sum = b.pickTerm(root)
	if len(sum.Args) > 1 && b.chance(0.3) {
		term = formula.NewTerm(1, formula.NewFactor(formula.Group, sum.Args...))
		sum.Args = []*node{term}
	}
	return term, sum
}

func freeTerm(weight float64, factors ...*node) *node {
	t := formula.NewTerm(weight, factors...)
	t.Free = true
	return t
}

// valuesOf returns those of a sum of terms on the view. They are good until the next fit.
func (b *Breeder) valuesOf(terms ...*node) []float64 {
	return b.Values(formula.NewFactor(formula.Group, terms...), b.view)
}
