package sweep

import (
	"math"
	"slices"
	"strconv"

	"github.com/iris-gp/irisgp/internal/numeric/significance"
	"github.com/iris-gp/irisgp/internal/report"
)

// leastRuns is the fewest finished runs of a variant that is compared.
const leastRuns = 2

// units are what a variant's errors and sizes are measured in. Those of two variants are compared only if they agree.
type units struct{ metric, machine string }

// compare tests each pair of variants, given the units of each.
func compare(variants []report.Variant, in []units) (list []report.Comparison) {
	var families [4][]*report.Test // by measure
	for i, a := range variants {
		for j := i + 1; j < len(variants); j++ {
			b := variants[j]
			if min(a.Finished, b.Finished) < leastRuns {
				continue
			}
			c := report.Comparison{First: a.Name, Second: b.Name}
			if a.Solved+b.Solved > 0 {
				c.Success = &report.Test{
					Effect: significance.OddsRatio(a.Solved, a.Finished, b.Solved, b.Finished),
					P:      significance.Fisher(a.Solved, a.Finished, b.Solved, b.Finished),
				}
				c.Evaluations = rankTest(costs(a), costs(b))
			}
			if in[i].machine == in[j].machine {
				c.Size = rankTest(sizes(a), sizes(b))
			}
			if in[i].metric == in[j].metric {
				c.TestError = rankTest(testErrors(a), testErrors(b))
			}
			for measure, test := range c.Tests() {
				families[measure] = append(families[measure], test)
			}
			list = append(list, c)
		}
	}
	for _, family := range families {
		correct(slices.DeleteFunc(family, func(t *report.Test) bool { return t == nil }))
	}
	return list
}

func rankTest(x, y []float64) *report.Test {
	if min(len(x), len(y)) < leastRuns {
		return nil
	}
	a12, p := significance.MannWhitney(x, y)
	return &report.Test{Effect: a12, P: p}
}

// correct allows for the number of tests of one measure. It also rounds their
// figures, whose last digits differ between processors.
func correct(tests []*report.Test) {
	p := make([]float64, len(tests))
	for i, t := range tests {
		p[i] = t.P
	}
	for i, corrected := range significance.Holm(p) {
		*tests[i] = report.Test{Effect: rounded(tests[i].Effect), P: rounded(p[i]), CorrectedP: rounded(corrected)}
	}
}

func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 8, 64), 64) // it reads what was just written
	return x
}

// costs returns the evaluations to success. An unsolved run ranks behind every solved one.
func costs(v report.Variant) (list []float64) {
	for _, r := range v.Runs {
		cost := math.Inf(1)
		if r.SolvedAt != nil {
			cost = float64(r.SolvedAt.Evaluations)
		}
		list = append(list, cost)
	}
	return list
}

func testErrors(v report.Variant) (list []float64) {
	for _, r := range v.Runs {
		if r.TestError != nil {
			list = append(list, *r.TestError)
		}
	}
	return list
}

func sizes(v report.Variant) (list []float64) {
	for _, r := range v.Runs {
		list = append(list, float64(r.Size))
	}
	return list
}
