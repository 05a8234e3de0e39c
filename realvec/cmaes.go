package realvec

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/optimize"
)

// firstSpread is the standard deviation of a first generation, in the unit cube.
const firstSpread = 0.2

// cmaes runs CMA-ES from the start, and then again from random points.
func (s *search) cmaes() {
	size := cmp.Or(s.Population, 4+int(3*math.Log(float64(len(s.x)))))
	for centre := s.origin(); !s.over(); centre, size = s.draw(), min(2*size, max(size, 1024)) {
		s.adapt(centre, size)
	}
}

// adapt runs CMA-ES until it converges. The method knows no bounds, so space is
// folded into the unit cube, as between mirrors.
func (s *search) adapt(centre []float64, size int) {
	point, calls, lost := make([]float64, len(centre)), 0, false
	problem := optimize.Problem{
		Func: func(z []float64) float64 {
			for i := range point {
				point[i] = math.Abs(math.Remainder(centre[i]+float64(firstSpread*z[i]), 2))
				lost = lost || math.IsNaN(point[i])
				if lost {
					return math.Inf(1)
				}
			}
			v := s.value(point)
			calls++
			if calls%size == 0 {
				s.endGeneration()
			}
			return v
		},
		Status: func() (optimize.Status, error) {
			if lost || s.stopped {
				return optimize.FunctionEvaluationLimit, nil
			}
			return optimize.NotTerminated, nil
		},
	}
	settings := &optimize.Settings{Converger: &optimize.FunctionConverge{Relative: 1e-12, Iterations: 50 + 20*len(centre)}}
	method := &optimize.CmaEsChol{Population: size, InitStepSize: 1, StopLogDet: -50 * float64(len(centre)), Src: s.random}
	// However the method ends, the search has the best point that it saw.
	_, _ = optimize.Minimize(problem, make([]float64, len(centre)), settings, method)
}
