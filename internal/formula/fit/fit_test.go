package fit

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/internal/formula"
)

func parse(t *testing.T, text string) *formula.Node {
	t.Helper()
	template, err := formula.ParseTemplate(text, []string{"x", "z"})
	if err != nil {
		t.Fatal(text, err)
	}
	return formula.Domain(nil).Filled(template.Root)
}

// tableOf has x from 0.1 to 0.9 and z from 1 to 3, on more rows than a block.
func tableOf(target func(x, z float64, r *rand.Rand) float64) *Table {
	r, t := rand.New(rand.NewPCG(1, 2)), Table{In: make([][]float64, 2)}
	for range BlockRows + 90 {
		x, z := 0.1+0.8*r.Float64(), 1+2*r.Float64()
		t.In[0], t.In[1], t.Want = append(t.In[0], x), append(t.In[1], z), append(t.Want, target(x, z, r))
	}
	return t.Ready().WithLogs(formula.Domain{true, true})
}

// A wrong slope of any function would leave its constants short of the exact ones.
func TestConstantsAreFoundInsideEveryFunction(t *testing.T) {
	var f Fitter
	for _, text := range []string{
		"2 * exp(0.7 * x) + 0.3 * log(z + 0.4)", "1.5 * sin(2.2 * x + 0.3) * cos(0.8 * z)", "0.6 * tan(0.9 * x) + tanh(0.4 * z)**2",
		"1.2 * asin(0.8 * x) / acos(0.2 * z)", "atan(1.7 * x * z) + 0.4 * abs(z - 1.8)", "2 * min(x, 0.3 * z) + 3 * max(z, 2.1)",
		"1.3 * x**1.7 * z**-0.6 * (z + 0.5)**0.8", "(0.8 * z)**(1.4 * x)", "2 * z / sqrt(1 - 0.7 * x**2)",
	} {
		root, table := parse(t, text), tableOf(func(_, _ float64, _ *rand.Rand) float64 { return 0 })
		table = table.Aimed(slices.Clone(f.Values(root, table)), nil)
		Release(root)
		root.Walk(func(n, _ *formula.Node) {
			if n.Free {
				n.Value *= 1.04
			}
		})
		if m := f.Fit(root, table, Effort{Steps: 30, Gain: 1e-6}); m.Loss > 1e-16 {
			t.Errorf("%s is left with the loss %g", text, m.Loss)
		}
	}
}

// At the fitted constants, no small change of one lowers the loss.
func TestEveryLossIsMinimised(t *testing.T) {
	for loss, name := range []string{"squared", "absolute", "Huber", "logistic"} {
		table := tableOf(func(x, _ float64, r *rand.Rand) float64 {
			y := 3*math.Exp(-2*x) - 1
			if Loss(loss) == Logistic {
				return math.Floor(Probability(y) + r.Float64())
			}
			return y + r.ExpFloat64()*r.ExpFloat64()/5
		})
		table.Loss, table.Delta, table.Weights = Loss(loss), 0.1, table.In[1]
		var f Fitter
		root, table := parse(t, "2 * exp(-1.5 * x) - 0.5"), table.Ready()
		Release(root)
		least := f.Fit(root, table, Effort{Steps: 100, Gain: 1e-8}).Loss
		root.Walk(func(n, _ *formula.Node) {
			for _, change := range []float64{0.99, 1.01} {
				value := n.Value
				n.Value *= change
				if other := f.Measure(root, table).Loss; n.Free && other < least {
					t.Errorf("%s: %v in place of %v lowers the loss from %v to %v", name, n.Value, value, least, other)
				}
				n.Value = value
			}
		})
	}
}

func TestPruningAndRoundingLeaveTheLaw(t *testing.T) {
	table := tableOf(func(x, z float64, r *rand.Rand) float64 { return 3*x*x/z + r.NormFloat64()/1000 })
	var f Fitter
	tariff, effort := NewTariff(formula.Domain{true, true}, len(table.Want)), Effort{Steps: 30, Gain: 1e-6}
	root, _ := f.Prune(parse(t, "2.5 * x**1.8 * z**-1.1 * exp(0.1 * x) + 0.02 * z + 0.01"), table, &tariff, effort)
	f.Round(root, table, effort, 0)
	if want := parse(t, "3 * x**2 / z"); formula.Compare(root, want) != 0 {
		t.Errorf("got the genes %v", formula.AppendGenes(nil, root))
	}
}

func TestAPoleBetweenTheRowsIsARisk(t *testing.T) {
	table := tableOf(func(x, _ float64, r *rand.Rand) float64 { return x + r.NormFloat64()/1000 })
	var f Fitter
	probes := NewProbes(table.In, len(table.Want), table.Head(256), 192)
	for text, risky := range map[string]bool{
		"x + 1e-9 / (x - 0.5)": true, "x + 1e-9 / (x - 0.5)**2": true, "x + 1e-9 * tan(z)": true, "x + 1e-9 * sqrt(z - 1.5 * x)": true,
		"x + 1e-9 / (x + 0.5)": false, "x + 1e-9 * tan(x)": false,
	} {
		root := parse(t, text)
		if risk := f.Risk(root, probes, f.Measure(root, table)); (risk >= PoleRisk) != risky {
			t.Errorf("%s has the risk %v", text, risk)
		}
	}
}

// Random formulas keep their values in normal form, with factors gathered, and with denominators cleared.
func TestAlgebraKeepsTheValues(t *testing.T) {
	table, r := tableOf(func(_, _ float64, _ *rand.Rand) float64 { return 0 }).Head(8), rand.New(rand.NewPCG(3, 4))
	table.In[0] = []float64{-0.9, -0.6, -0.4, -0.1, 0.2, 0.3, 0.65, 0.8}
	table.logs = nil
	var term func(depth int) *formula.Node
	term = func(depth int) *formula.Node {
		n := formula.NewTerm([]float64{1, -1, 0.7, -1.3}[r.IntN(4)])
		for range r.IntN(3) {
			factor := formula.NewInput(r.IntN(2), 1)
			if op := formula.Op(r.IntN(int(formula.Mod))); depth > 0 && op > formula.Input {
				factor = formula.NewFactor(op, term(depth-1), term(depth-1))
				if !op.IsFunction() {
					factor.Op, factor.Args = formula.Group, factor.Args[r.IntN(2):]
				}
			}
			n.Args = append(n.Args, factor.To([]float64{1, 1, -1, 2, 0.5, 3}[r.IntN(6)]))
		}
		return n
	}
	var f Fitter
	domain, compared := formula.Domain{false, true}, 0
	tariff := NewTariff(domain, 100)
	for i := range 2000 {
		root := formula.NewFactor(formula.Group, term(2), term(2), term(1))
		want := slices.Clone(f.Values(root, table))
		domain.Simplify(root)
		for row, got := range f.Values(domain.Cleared(domain.Shorten(root, tariff.Cost)), table) {
			if math.Abs(want[row]) < 100 && !math.IsNaN(got) {
				compared++
				if math.Abs(got-want[row]) > 1e-3 { // the sine of a large angle magnifies rounding
					t.Fatalf("formula %d gives %v in place of %v", i, got, want[row])
				}
			}
		}
	}
	if compared < 4000 {
		t.Errorf("only %d values were compared", compared)
	}
}
