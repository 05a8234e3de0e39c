package experiment

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
)

// rowsOfLaw returns a table of so many rows. Each is made of its number and some random ones from 0 to 1.
func rowsOfLaw(header string, n int, row func(i, u, v float64) []float64) string {
	r, text := rand.New(rand.NewPCG(7, 8)), header+"\n"
	for i := range n {
		text += strings.ReplaceAll(strings.Trim(fmt.Sprint(row(float64(i), r.Float64(), r.Float64())), "[]"), " ", ",") + "\n"
	}
	return text
}

// wireTable wires an experiment on a table, given more keys of its problem and more lines.
func wireTable(t *testing.T, table, problem, lines string) (*Wired, error) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "rows.csv"), []byte(table), 0o600); err != nil {
		t.Fatal(err)
	}
	e, err := Parse(filepath.Join(dir, "e.yaml"), []byte("machine: butterfly\nseed: 1\nproblem: {data: rows.csv"+problem+"}\n"+lines), nil)
	if err != nil {
		return nil, err
	}
	task, _, err := e.Task()
	if err != nil {
		return nil, err
	}
	return e.Wire(task, 1)
}

var (
	decay = rowsOfLaw("t,z,y", 60, func(_, u, v float64) []float64 {
		return []float64{10 * u, 1 + v, 2.3*math.Exp(-3.5*u)*(1+v)*(1+v) + 0.4}
	})
	sum      = rowsOfLaw("a,b,y", 40, func(_, u, v float64) []float64 { return []float64{1 + u, 1 + v, 2 + u + v} })
	outliers = rowsOfLaw("x,y", 80, func(i, u, _ float64) []float64 { return []float64{4 * u, 12*u - 2 + 90*math.Floor(math.Mod(i, 16)/15)} })
)

func TestTheFormulaThatIsReported(t *testing.T) {
	const number = `[\d.]+`
	for name, c := range map[string]struct{ table, problem, lines, want string }{
		"the lowest frequency": {
			rowsOfLaw("day,y", 70, func(i, _, _ float64) []float64 { return []float64{i, 3 + math.Sin(2*math.Pi*i/7)} }), "", "",
			`^y = sin\(0\.89759\d+ \* day\) \+ 3$`,
		},
		"small rows among huge ones": {
			rowsOfLaw("x,z,y", 60, func(_, u, v float64) []float64 { return []float64{0.5 + 8*u, 5 * v, math.Pow(0.5+8*u, 11) + 5*v} }), "", "",
			`^y = x\*\*11 \+ z$`,
		},
		"any unit": {
			rowsOfLaw("t,y", 50, func(_, u, _ float64) []float64 { return []float64{u * 1e-9, 7e-20 * math.Exp(-u*4)} }), "", "",
			`^y = 7e-20 \* exp\(-4000000000\.0 \* t\)$`,
		},
		"few rows": {
			"r,T\n0.387,0.241\n0.723,0.615\n1.0,1.0\n1.524,1.881\n5.203,11.86\n9.537,29.46\n", "", "", `^T = (0\.999\d* \* )?r\*\*1\.5$`,
		},
		"a law under noise": {
			rowsOfLaw("s,y", 200, func(_, u, v float64) []float64 { return []float64{9 * u, 45*u/(9*u+1.3) + (v-0.5)/10} }), "", "",
			`^y = (5|[45]\.\d+) \* s / \(s \+ 1\.[23]\d*\)$`,
		},
		"a line under much noise": {
			rowsOfLaw("x,y", 60, func(_, u, v float64) []float64 { return []float64{u, 3*u + 4*v} }), "", "", `^y = ` + number + ` \* x \+ ` + number + `$`,
		},
		"outliers under mae":   {outliers, "", "metric: mae", `^y = 3 \* x - 2$`},
		"outliers under huber": {outliers, "", "metric: huber", `^y = 3 \* x - 2$`},
		"weights": {
			rowsOfLaw("x,w,y", 80, func(i, u, v float64) []float64 {
				bad := math.Mod(i, 2)
				return []float64{u, 1 - bad + 1e-9, 2*u + 1 + 5*bad*v}
			}), ", weights: w", "", `^y = 2 \* x \+ 1$`,
		},
		"a template":  {decay, "", "formula: {template: 'a * exp(-t / b) * f(z) + c'}", `^y = 2\.3 \* z\*\*2 \* exp\(-0\.35 \* t\) \+ 0\.4$`},
		"a wrong one": {decay, "", "formula: {template: 'a * t + 7'}", `^y = 7 - ` + number + ` \* t$`},
		"a start":     {decay, "", "formula: {start: 'exp(-0.3 * t) * z**2 + 1'}", `^y = 2\.3 \* z\*\*2 \* exp\(-0\.35 \* t\) \+ 0\.4$`},
		"a size":      {decay, "", "formula: {max_size: 2}", `^y = ` + number + `$`},
		"no nesting":  {decay, "", "formula: {max_nesting: 0}", `^y = [-+*/ ().\dtze]+$`},
		"units":       {sum, ", units: {a: m, b: s, y: km}", "", `^y = ` + number + ` \* a$`},
		"a function of one's own": {
			rowsOfLaw("a,b,y", 40, func(_, u, v float64) []float64 { return []float64{u - 0.5, v, 3 * math.Hypot(u-0.5, v)} }), "",
			"instructions: [add]\nprimitives: |\n  def norm(p: float, q: float) -> float:\n      return sqrt(p * p + q * q)", `^y = 3 \* norm\((a, b|b, a)\)$`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w, err := wireTable(t, c.table, c.problem, c.lines+"\nsearch: {shrink: 3000}")
			if err != nil {
				t.Fatal(err)
			}
			if _, err := w.Search.Run(t.Context(), evolve.Stop{Evaluations: 35_000, Solved: true}, nil); err != nil {
				t.Fatal(err)
			}
			report, err := w.Regression(w.Hall()[0].Genome)
			if err != nil || !regexp.MustCompile(c.want).MatchString(report.Formula) {
				t.Errorf("got %s (%v), want %s", report.Formula, err, c.want)
			}
		})
	}
}

func TestSteeringThatMakesNoSenseIsRefused(t *testing.T) {
	for _, c := range []struct{ problem, lines, want string }{
		{"", "formula: {start: 'a + bb'}", `e.yaml:4: formula.start: unknown input "bb"; did you mean "b"`},
		{"", "formula: {start: 'sin(a)'}\ninstructions: [add]", "instructions leaves out"},
		{"", "formula: {template: 'sin(exp(k * a))', max_nesting: 1}", "functions 2 deep"},
		{"", "formula: {template: 'k * a * b', max_size: 3}", "formula.max_size is 3"},
		{"", "formula: {max_size: 9}\ngenome: formula", "formula: this needs the genome expression"},
		{"", "metric: huber\nsearch: {tuning: de}", "for the sake of search.tuning"},
		{"", "genome: expression\nsearch: {fixed_genes: 4}", "goes with the genome formula"},
		{", units: {a: m, y: m}", "", `the column "b" has no unit`},
		{", units: {a: m, b: s^, y: m}", "", "problem.units.b: want a power"},
		{", units: {a: m, b: s, y: m}", "formula: {start: a + b}", "do not agree"},
		{", weights: y, target: y", "", `"y" is the target`},
		{", weights: a", "metric: log", "only with regression"},
	} {
		if _, err := wireTable(t, sum, c.problem, c.lines); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %s: got %v, want %s", c.problem, c.lines, err, c.want)
		}
	}
	for table, want := range map[string]string{
		"x,w,y\n1.5,1,2\n2,-1,3\n3,1,4\n": "rows.csv:3: column 2 (w): a weight is 0, or from",
		"x,w,y\n1.5,0,2\n2,0,3\n3,0,4\n":  "every row has the weight 0",
		"x,w,y\n1.5,1,0\n2,1,3\n3,1,4\n":  "divides by the target",
	} {
		if _, err := wireTable(t, table, ", weights: w", "metric: relative"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", table, err, want)
		}
	}
}
