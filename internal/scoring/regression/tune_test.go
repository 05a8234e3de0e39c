package regression

import (
	"bytes"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/realvec"
)

func TestEveryMethodTunesConstants(t *testing.T) {
	task := tableOf(120, 0, func(a, b float64) float64 { return 3.7*b/(a+0.6183) - 12 })
	p, r := problemOf(t, task, MSE, "formula", "add", "mul", "div"), rand.New(rand.NewPCG(1, 2))
	var genome []interp.Gene
	for text, draws := []byte{}, 0; !bytes.Contains(text, []byte("= x2 / (x1 + 1)\n")); draws++ {
		if draws == 1e6 {
			t.Fatal("no gene has the law's shape")
		}
		genome = []interp.Gene{p.Alphabet(r).Draw(r)}
		text, _ = p.encoding.Program(genome).Export("pseudo")
	}
	cases := rand.New(rand.NewPCG(3, 4)).Perm(p.shape.Training)
	for _, p.Tuning = range []realvec.Method{"", realvec.DifferentialEvolution, realvec.ParticleSwarm, realvec.CMAES} {
		champion := &trial{Genome: genome, Leniency: evolve.Mend, Thorough: true, Room: 9, Cases: cases, Steps: 2000, Errors: make([]float32, len(cases))}
		p.NewScorer().Score(champion)
		if grade := p.Grade(champion.Genome, task.Test, 2000); champion.Score.Error > 0 || grade.Missed > 0 {
			t.Errorf("%q: %+v is the grade of %s", p.Tuning, grade, p.encoding.Program(champion.Genome).Explain())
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
