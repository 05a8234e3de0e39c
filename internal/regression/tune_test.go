package regression

import (
	"math"
	"reflect"
	"testing"

	"github.com/iris-gp/irisgp/realvec"
)

func TestEveryMethodTunesConstants(t *testing.T) {
	task := tableOf(120, 0, func(a, b float64) float64 { return 3.7*b/(a+0.6183) - 12 })
	for _, method := range []realvec.Method{realvec.DifferentialEvolution, realvec.ParticleSwarm, realvec.CMAES} {
		p := problemOf(t, task, MSE, "formula", "add", "mul", "div")
		p.Tuning = method
		best := search(t, p, 1, 200)[0]
		if grade := p.Grade(best.Genome, task.Test, 2000); !best.Fits() || grade.Missed > 0 {
			t.Errorf("%s: %+v is the grade of %s", method, grade, p.encoding.Program(best.Genome).Explain())
		}
	}
}

func TestTuningDependsOnTheMethodButNotOnTheWorkers(t *testing.T) {
	p := problemOf(t, tableOf(60, 0.01, func(a, b float64) float64 { return b * math.Sin(2.3*a) }), MSE, "formula")
	byDefault := search(t, p, 1, 3)
	for _, p.Tuning = range []realvec.Method{realvec.DifferentialEvolution, realvec.ParticleSwarm, realvec.CMAES} {
		if hall := search(t, p, 1, 3); !reflect.DeepEqual(hall, search(t, p, 3, 3)) || reflect.DeepEqual(hall, byDefault) {
			t.Errorf("%s: the hall depends on the workers, or is that of the default", p.Tuning)
		}
	}
}
