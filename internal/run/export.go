package run

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/interp"
)

type champion = evolve.Champion[interp.Gene]

// Picks lists the ways of choosing what to export. A number from 1 also picks one, along the front.
var Picks = []string{"best", "smallest", "fastest", "front", "top"}

// describe gives a program with what the search knows of it.
func (r *Run) describe(c champion) (*rundir.Program, error) {
	text, err := r.Encoding.Program(c.Genome).Export(r.Machine.Info().Formats[0])
	if err != nil {
		return nil, err
	}
	p := &rundir.Program{Text: strings.TrimSuffix(string(text), "\n"), TrainError: c.Score.Error, Size: c.Score.Size, Steps: c.Score.Steps}
	p.Provisional = r.checkpoint.Provisional != nil
	if c.Score.Error == 0 && !p.Provisional {
		p.ValidationMissed = &c.Missed
	}
	return p, nil
}

// grade runs a program on the test cases. Only what is reported comes here.
func (r *Run) grade(c champion) (*rundir.Program, error) {
	p, err := r.describe(c)
	if err != nil {
		return nil, err
	}
	test := r.Problem.Grade(c.Genome, r.Cases.Test, r.Spec.Limits.TestSteps)
	if test.Err != nil {
		return nil, test.Err
	}
	p.TestCases, p.TestMissed = test.Cases, test.Missed
	if test.Cases > 0 {
		p.TestError = &test.Score.Error
	}
	p.Report, err = r.Regression(c.Genome)
	return p, err
}

func (r *Run) pick(pick string) ([]champion, error) {
	hall := r.Hall()
	if len(hall) == 0 {
		return nil, fmt.Errorf("%s has no program yet, because no generation has been saved; continue it with `evolve resume`", r.Dir.Path)
	}
	switch pick {
	case "best":
		return hall[:1], nil
	case "smallest", "fastest":
		best := hall[0]
		hall = slices.DeleteFunc(hall, func(c champion) bool {
			return cmp.Or(cmp.Compare(c.Score.Error, best.Score.Error), cmp.Compare(c.Missed, best.Missed)) > 0
		})
		return []champion{slices.MinFunc(hall, func(a, b champion) int {
			size, steps := cmp.Compare(a.Score.Size, b.Score.Size), cmp.Compare(a.Score.Steps, b.Score.Steps)
			if pick == "fastest" {
				return cmp.Or(steps, size)
			}
			return cmp.Or(size, steps)
		})}, nil
	case "front":
		return hall, nil
	case "top":
		if top := r.Search.Top(); len(top) > 0 {
			return top, nil
		}
		return nil, fault.At("--pick top", "the run kept no such list; start one with search.top")
	}
	n, err := strconv.Atoi(pick)
	switch {
	case err != nil:
		return nil, fault.At("--pick", "%s", fault.Unknown("value", pick, Picks))
	case n < 1 || n > len(hall):
		return nil, fault.At("--pick "+pick, "the programs of the front are counted from 1 to %d", len(hall))
	default:
		return hall[n-1 : n], nil
	}
}

// Best returns the run's best program.
func (r *Run) Best() (interp.Program, error) {
	champions, err := r.pick("best")
	if err != nil {
		return nil, err
	}
	return r.Encoding.Program(champions[0].Genome), nil
}

// Export writes the picked programs in JSON or in one of the machine's formats.
// The empty format is the machine's own text.
func (r *Run) Export(format, pick string) ([]byte, error) {
	champions, err := r.pick(pick)
	if err != nil {
		return nil, err
	}
	if format == "json" {
		return r.exportJSON(champions, pick == "front" || pick == "top")
	}
	var texts [][]byte
	separator := ""
	for _, c := range champions {
		text, err := r.programText(c.Genome, format)
		if err != nil {
			return nil, err
		}
		if len(champions) > 1 && bytes.IndexByte(text, 0) >= 0 {
			return nil, fault.At("--pick "+pick, "a binary holds one program; choose a text format, or json")
		}
		if format == "pseudo" && (pick == "front" || pick == "top") {
			text = fmt.Appendf(nil, "# error %.6g, size %d, steps %.6g\n%s", c.Score.Error, c.Score.Size, c.Score.Steps, text)
		}
		if bytes.Count(text, []byte("\n")) > 1 {
			separator = "\n"
		}
		texts = append(texts, text)
	}
	return bytes.Join(texts, []byte(separator)), nil
}

// programText writes a genome's program in one of its machine's formats.
func (r *Run) programText(genome []interp.Gene, format string) ([]byte, error) {
	if format == "pseudo" {
		return r.Readable(genome)
	}
	return machines.Export(r.Machine, r.Encoding.Program(genome), format, append([]string{"json"}, Languages...)...)
}

// An exported program says where it came from and how to call it.
type exported struct {
	Version int    `json:"version"`
	Machine string `json:"machine"`
	Seed    uint64 `json:"seed"`
	Inputs  int    `json:"inputs"`
	Outputs int    `json:"outputs"`
	*rundir.Program
	Pseudo string `json:"pseudo"`
}

// exportJSON writes one program as an object, or a front as a list of them.
func (r *Run) exportJSON(champions []champion, front bool) ([]byte, error) {
	list := make([]exported, len(champions))
	for i, c := range champions {
		program, err := r.grade(c)
		if err != nil {
			return nil, err
		}
		pseudo, err := r.Readable(c.Genome)
		if err != nil {
			return nil, err
		}
		inputs, outputs, err := r.Cases.Arity()
		if err != nil {
			return nil, err
		}
		list[i] = exported{rundir.ResultVersion, r.Spec.Machine, *r.Spec.Seed, inputs, outputs, program, string(pseudo)}
	}
	if front {
		return report.JSON(list)
	}
	return report.JSON(list[0])
}
