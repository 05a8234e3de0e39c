package breed

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/fit"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A library lists small terms, one for each behaviour, with their values on a space's rows.
// They are built bottom-up: products of a few inputs, sums of two of those, and functions of them.
type library struct {
	// Every choice looks at all the inputs, and at a share of the other terms.
	inputs, others []entry
	// products are those of the terms that have only inputs as factors, the cheapest first.
	products []entry
	// logs are the terms of one factor that is no input. Their values are the logarithms of their sizes.
	logs []entry
}

// An entry is a term of weight 1.
type entry struct {
	term   *node
	values []float64
	cost   float64
}

const (
	// Terms that are not linear are made of the leadingInputs that go most closely with the target.
	leadingInputs = 32
	// Of all pairs and triples of those, so many are listed.
	mostPairs, mostTriples = 45, 56
	// logRows is how many rows the logarithms have.
	logRows = 160
)

// A lister builds a library.
type lister struct {
	*Space
	library
	tariff fit.Tariff
	fitter fit.Fitter
	r      *rand.Rand
	terms  []*node
}

func (s *Space) newLibrary() *library {
	l := &lister{Space: s, tariff: fit.NewTariff(s.Domain, len(s.Rows.Want)), r: rand.New(rand.NewPCG(0, 0))}
	l.terms = append(l.terms, formula.NewTerm(1))
	for k := range s.columns {
		l.add(input(k))
	}
	leading := l.leading()
	for _, k := range leading {
		l.listOne(k)
	}
	for _, pair := range l.subsets(leading, 2, 6*mostPairs) {
		l.add(input(pair[0]), input(pair[1]))
	}
	for _, pair := range l.subsets(leading, 2, mostPairs) {
		l.listTwo(pair[0], pair[1])
		l.listTwo(pair[1], pair[0])
	}
	for _, triple := range l.subsets(leading, 3, mostTriples) {
		for signs := range 8 {
			power := func(i int) *node { return input(triple[i]).To(float64(1 - signs>>i&1*2)) }
			l.add(power(0), power(1), power(2))
		}
	}
	l.listOwnFunctions(leading)
	l.listByUnits(leading)
	l.enter()
	return &l.library
}

func input(column int) *node { return formula.NewInput(column, 1) }

// leading returns the inputs that vary, by their correlation with the target.
func (l *lister) leading() (order []int) {
	target, closeness := describe(l.Rows.Want), make([]float64, len(l.columns))
	for k, c := range l.columns {
		if c.varies() {
			order = append(order, k)
			closeness[k] = math.Abs(vector.Dot(l.Rows.Want, l.Rows.In[k])/float64(len(l.Rows.Want))-float64(target.mean*c.mean)) / c.deviation
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(closeness[b], closeness[a]) })
	return order[:min(len(order), leadingInputs)]
}

// subsets returns the first sets of a size, in an order that takes in one more of the inputs at a time.
func (l *lister) subsets(inputs []int, size, most int) (sets [][]int) {
	if size == 0 {
		return [][]int{nil}
	}
	for i, k := range inputs {
		for _, set := range l.subsets(inputs[:i], size-1, most-len(sets)) {
			sets = append(sets, append(set, k))
		}
		if len(sets) >= most {
			return sets[:most]
		}
	}
	return sets
}

func (l *lister) add(factors ...*node) {
	l.terms = append(l.terms, formula.NewTerm(1, factors...).Clone())
}

// addPowers lists a factor, its square and its reciprocal.
func (l *lister) addPowers(f *node) {
	for _, power := range []float64{1, 2, -1} {
		l.add(f.Clone().To(power))
	}
}

func (l *lister) listOne(k int) {
	c := l.columns[k]
	if c.twoValued {
		return
	}
	for _, power := range []float64{2, -1, 0.5, 3, -2, -0.5, 4, -3} {
		l.add(input(k).To(power))
	}
	x := func(weight float64) *node { return formula.NewTerm(weight, input(k)) }
	l.add(formula.NewFactor(formula.Log, x(1)))
	l.listFunctions(x(1))
	l.addPowers(formula.NewFactor(formula.Group, formula.NewTerm(1/c.typical/c.typical, input(k).To(2)), formula.NewTerm(1)))
	// These are placed by the column's own values, so they are there in any unit.
	sorted := slices.Sorted(slices.Values(l.Rows.In[k]))
	for _, tenths := range []int{5, 2, 8} {
		knot := sorted[tenths*len(sorted)/10]
		centred := func(scale float64) []*node { return []*node{x(scale), formula.NewTerm(-knot * scale)} }
		square := formula.NewFactor(formula.Group, centred(1)...).To(2)
		l.add(square)
		l.add(formula.NewFactor(formula.Exp, formula.NewTerm(-1/c.deviation/c.deviation, square)))
		l.add(formula.NewFactor(formula.Tanh, centred(1.5/c.deviation)...))
		l.add(formula.NewFactor(formula.Abs, centred(1)...))
		l.add(formula.NewFactor(formula.Min, x(1), formula.NewTerm(knot)))
		l.add(formula.NewFactor(formula.Max, x(1), formula.NewTerm(knot)))
	}
	for _, rate := range []float64{1, -1, -4} {
		l.add(formula.NewFactor(formula.Exp, x(rate/c.deviation)))
	}
}

func (l *lister) listTwo(i, j int) {
	for _, powers := range [][2]float64{{1, -1}, {2, 1}, {2, -1}, {1, -2}, {2, -2}, {-1, -1}, {2, 2}, {-2, -1}} {
		l.add(input(i).To(powers[0]), input(j).To(powers[1]))
	}
	if l.columns[i].twoValued || l.columns[j].twoValued {
		return
	}
	a, b := formula.NewTerm(1, input(i)), formula.NewTerm(1, input(j))
	ratio := formula.NewTerm(1, input(i), input(j).To(-1))
	l.add(formula.NewFactor(formula.Mod, a, b))
	l.add(formula.NewFactor(formula.Pow, a, b))
	l.listFunctions(ratio)
	if i > j {
		return
	}
	l.add(formula.NewFactor(formula.Log, ratio))
	l.add(formula.NewFactor(formula.Min, a, b))
	l.add(formula.NewFactor(formula.Max, a, b))
	l.listFunctions(formula.NewTerm(1, input(i), input(j)))
	// Columns of far different sizes are brought to one.
	scale := l.columns[i].typical / l.columns[j].typical
	if scale > 0.1 && scale < 10 {
		scale = 1
	}
	for _, sign := range []float64{-1, 1} {
		b := formula.NewTerm(sign*scale, input(j))
		l.addPowers(formula.NewFactor(formula.Group, a, b))
		l.addPowers(formula.NewFactor(formula.Group, formula.NewTerm(1, input(i).To(2)), formula.NewTerm(sign*scale*scale, input(j).To(2))))
		l.listWaves(a, b)
	}
	l.add(formula.NewFactor(formula.Abs, a, formula.NewTerm(-scale, input(j))))
}

// listFunctions lists some of a term. Where its values are not of the order of 1, they are made so.
func (l *lister) listFunctions(u *node) {
	c := describe(l.fitter.Values(formula.NewFactor(formula.Group, u), l.Rows))
	if !c.varies() {
		return
	}
	l.listWaves(u)
	times := func(k float64) *node { return formula.NewTerm(k, u.Args...) }
	scale := 1.0
	if c.typical < 0.05 || c.typical > 10 {
		scale = 1 / c.typical
	}
	l.add(formula.NewFactor(formula.Exp, times(-scale)))
	l.add(formula.NewFactor(formula.Log, times(scale), formula.NewTerm(1)))
	for _, sign := range []float64{1, -1} {
		sum := formula.NewFactor(formula.Group, times(sign*scale), formula.NewTerm(1))
		l.add(sum)
		l.add(sum.Clone().To(-1))
	}
}

// listWaves lists the sines and cosines of a sum, if it could be an angle in radians.
func (l *lister) listWaves(terms ...*node) {
	if c := describe(l.fitter.Values(formula.NewFactor(formula.Group, terms...), l.Rows)); c.deviation < 0.1 || c.deviation > 20 {
		return
	}
	for _, multiple := range []float64{1, 2, 0.5} {
		angle := formula.NewTerm(multiple, formula.NewFactor(formula.Group, terms...))
		for _, op := range []formula.Op{formula.Sin, formula.Cos} {
			l.add(formula.NewFactor(op, angle))
			if multiple == 1 {
				l.add(formula.NewFactor(op, angle).To(2))
			}
		}
	}
}

// listByUnits lists products that are pure numbers, and ones that have the target's unit.
func (l *lister) listByUnits(inputs []int) {
	for i := 0; l.Units != nil && i < 100*min(len(inputs), 8); i++ {
		term := formula.NewTerm(1, input(lists.Pick(l.r, inputs)).To(lists.Pick(l.r, []float64{1, -1, 2, -2})))
		holder := formula.NewFactor(formula.Group, term)
		if i%2 == 0 {
			holder = formula.NewFactor(formula.Group, formula.NewTerm(1, formula.NewFactor(formula.Exp, term)))
		}
		l.Units.Repair(l.r, holder, func(int) float64 { return 1 })
		l.add(term.Args...)
	}
}

// enter makes the library of the listed terms: of those that are allowed and finite, the cheapest of each behaviour.
func (l *lister) enter() {
	var entries []entry
	for _, term := range l.terms {
		root := formula.NewFactor(formula.Group, term)
		if len(term.Args) != 1 || term.Args[0].Op != formula.Group { // or else it would be multiplied out
			l.Simplify(root)
		}
		if len(root.Args) == 1 && l.Primitives.Allows(root) && (l.Units == nil || l.Units.ConsistentWithin(root.Args[0])) {
			fit.Release(root)
			root.Args[0].Value = 1
			entries = append(entries, entry{term: root.Args[0], cost: l.tariff.Cost(root.Args[0])})
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.cost, b.cost) })
	seen := map[uint64]bool{}
	for _, e := range entries {
		values := l.fitter.Values(formula.NewFactor(formula.Group, e.term), l.Rows)
		c := describe(values)
		if !c.varies() && !e.term.IsNumber() || seen[behaviour(values, c)] {
			continue
		}
		seen[behaviour(values, c)] = true
		e.values = make([]float64, len(values))
		vector.AddScaled(e.values, values, 1/c.typical)
		l.file(e)
	}
}

// behaviour returns a hash of some values, whatever their scale.
func behaviour(values []float64, c column) (hash uint64) {
	scale := math.Copysign(1e6/c.typical, c.mean)
	for _, x := range values {
		hash = fingerprint.Fold(hash, uint64(int64(math.Round(x*scale))))
	}
	return hash
}

func (l *lister) file(e entry) {
	factors := e.term.Args
	if e.term.IsLinear() || e.term.IsNumber() {
		l.inputs = append(l.inputs, e)
	} else {
		l.others = append(l.others, e)
	}
	switch {
	case len(factors) == 0:
	case !slices.ContainsFunc(factors, func(f *node) bool { return f.Op != formula.Input }):
		l.products = append(l.products, e)
	case len(factors) == 1 && factors[0].Value == 1:
		e.values = logSizes(e.values[:min(len(e.values), logRows)])
		l.logs = append(l.logs, e)
	}
}

// logSizes returns the logarithms of the sizes of some values. For 0 it gives that of a small share of the largest.
func logSizes(values []float64) []float64 {
	logs := make([]float64, len(values))
	vector.Abs.Map(logs, values)
	least := max(slices.Max(logs)*1e-30, 1e-300)
	for i, x := range logs {
		logs[i] = max(x, least)
	}
	vector.Log.Map(logs, logs)
	return logs
}
