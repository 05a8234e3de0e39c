package released

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/butterfly"
	"github.com/iris-gp/irisgp/interp/hvm"
	"github.com/iris-gp/irisgp/interp/iris"
	"github.com/iris-gp/irisgp/interp/irisbc"
	"github.com/iris-gp/irisgp/interp/stackvm"
)

// The release saved each search below with this configuration, after so many generations.
var savedConfig = evolve.Config{Seed: 1, Islands: 2, Population: 16}

const savedGenerations = 20

func TestSavedSearchesForProgramsGoOn(t *testing.T) {
	for _, machine := range []interp.Machine{iris.New(), irisbc.New(), stackvm.New(), butterfly.New(), hvm.New()} {
		info := machine.Info()
		t.Run(info.Name, func(t *testing.T) {
			// No genome is named, as in the library's examples.
			encoding, err := machine.Encoding(interp.Options{Inputs: 2, Outputs: 2})
			if err != nil {
				t.Fatal(err)
			}
			task := arithmeticTask()
			problem, err := fitness.NewProblem(task, encoding, fitness.Options{Steps: 1000})
			if err != nil {
				t.Fatal(err)
			}
			checkSaved(t, info.Name, problem, func(genome []interp.Gene) string {
				text, err := encoding.Program(genome).Export(info.Formats[0])
				if err != nil {
					t.Fatal(err)
				}
				grade := problem.Grade(genome, task.Test, 1000)
				return fmt.Sprintf("%stest error %v, missed %d", text, grade.Score.Error, grade.Missed)
			})
		})
	}
}

// arithmeticTask maps (a, b) to (a + b, a*b + 2b).
func arithmeticTask() fitness.Task {
	var cases []fitness.Case
	for i := range int64(24) {
		a, b := i%7, 1+i%5
		cases = append(cases, fitness.Case{
			In:  []interp.Number{interp.Int(a), interp.Int(b)},
			Out: []interp.Number{interp.Int(a + b), interp.Int(a*b + 2*b)},
		})
	}
	return fitness.Task{Training: cases[:16], Validation: cases[16:20], Test: cases[20:]}
}

// reals is the alphabet of a real vector.
type reals struct{}

func (reals) Draw(r *rand.Rand) float64 { return r.Float64() }

func (reals) Change(r *rand.Rand, x float64) float64 { return x + r.NormFloat64()/10 }

func TestASavedSearchForAVectorGoesOn(t *testing.T) {
	problem := evolve.FixedLength(3, reals{}, func(x []float64) (float64, error) {
		return math.Abs(x[0]-1) + math.Abs(x[1]-2) + math.Abs(x[2]+1), nil
	})
	checkSaved(t, "vector", problem, func(x []float64) string { return fmt.Sprint(x) })
}

// checkSaved restores a search from testdata/saved/NAME.gob. Its best genome, as
// describe words it, must be that in NAME.txt. Then the search must go on.
func checkSaved[G any](t *testing.T, name string, problem evolve.Problem[G], describe func([]G) string) {
	t.Helper()
	search, err := evolve.New(problem, savedConfig)
	if err != nil {
		t.Fatal(err)
	}
	err = search.UnmarshalBinary(readSaved(t, name+".gob"))
	if err != nil {
		t.Fatal(err)
	}
	best := search.Hall()[0]
	got := fmt.Sprintf("%s\ntraining error %v\n", describe(best.Genome), best.Score.Error)
	want := string(readSaved(t, name+".txt"))
	if got != want {
		t.Errorf("the best is\n%s\nbut the release saved\n%s", got, want)
	}

	before := search.Progress()
	if before.Generations != savedGenerations {
		t.Errorf("it was restored at generation %d, want %d", before.Generations, savedGenerations)
	}
	_, err = search.Run(t.Context(), evolve.Stop{Generations: 2 * savedGenerations}, nil)
	if err != nil {
		t.Fatal(err)
	}
	after := search.Progress()
	if after.Generations != 2*savedGenerations || after.Evaluations <= before.Evaluations || after.Best.Error > before.Best.Error {
		t.Errorf("it went from %+v to %+v", before, after)
	}
}

func readSaved(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "saved", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}
