package sweep

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/report"
)

// A Summary is what summary.json holds.
type Summary struct {
	Version int `json:"version"`
	// Complete says that every run has finished. Only finished runs are counted.
	Complete bool             `json:"complete"`
	Variants []report.Variant `json:"variants"`
	// Comparisons is left out unless two variants have enough runs.
	Comparisons []report.Comparison `json:"comparisons,omitempty"`
}

func (s *Sweep) summary() *Summary {
	finished, all := s.Count()
	summary := &Summary{Version: version, Complete: finished == all}
	var in []units
	for _, v := range s.variants {
		in = append(in, v.units)
		runs := []report.SweepRun{}
		for _, j := range s.jobs {
			if r := j.result; j.variant == v && r != nil {
				runs = append(runs, report.SweepRun{
					Seed: j.seed, Solved: r.Solved, SolvedAt: r.SolvedAt, Evaluations: r.Evaluations, Seconds: r.Seconds,
					TestError: r.Best.TestError, Size: r.Best.Size,
				})
			}
		}
		summary.Variants = append(summary.Variants, tally(v.record, runs))
	}
	summary.Comparisons = compare(summary.Variants, in)
	return summary
}

func tally(r record, runs []report.SweepRun) report.Variant {
	var evaluations, testErrors []float64
	for _, run := range runs {
		if run.SolvedAt != nil {
			evaluations = append(evaluations, float64(run.SolvedAt.Evaluations))
		}
		if run.TestError != nil {
			testErrors = append(testErrors, *run.TestError)
		}
	}
	v := report.Variant{
		Name: r.Name, Folder: r.Folder, Finished: len(runs), Solved: len(evaluations), Runs: runs,
		MedianEvaluations: median(evaluations), MedianTestError: median(testErrors),
	}
	v.Interval = wilson(v.Solved, v.Finished)
	if v.Finished > 0 {
		v.SuccessRate = new(float64(v.Solved) / float64(v.Finished))
	}
	return v
}

// wilson returns Wilson's 95% score interval for a rate of k in n.
func wilson(k, n int) [2]float64 {
	const z = 1.959963984540054
	lower := func(k int) float64 {
		if k == 0 {
			return 0
		}
		hits, all := float64(k), float64(n)
		return (hits + z*z/2 - float64(z*math.Sqrt(hits*(all-hits)/all+z*z/4))) / (all + z*z)
	}
	return [2]float64{lower(k), 1 - lower(n-k)}
}

// median sorts the values. It returns nil if there is none.
func median(values []float64) *float64 {
	n := len(values)
	if n == 0 {
		return nil
	}
	slices.Sort(values)
	return new((values[(n-1)/2] + values[n/2]) / 2)
}
