package run

import (
	"os"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/input/fault"
)

// checkStart is [Check] for an experiment with start_from. Only a new run reads
// that path: from then on, the starting genomes are in its checkpoint.
func checkStart(e *experiment.Experiment, task fitness.Task, workers int) (*Run, error) {
	var note string
	r := new(Run)
	info, err := os.Stat(e.Spec.StartFrom)
	switch {
	case err != nil:
		return nil, e.StartFault("%s; name the folder of a run, or a program's file", fault.Reason(err))
	case info.IsDir():
		var earlier *Run
		earlier, err = OpenWith(e.Supplied, e.Spec.StartFrom)
		if err != nil {
			return nil, e.StartFault("cannot read a run there: %v", err)
		}
		if earlier.Parts != nil {
			return nil, e.StartFault("that run has a search for each formula; name the folder of one, such as %s", earlier.Parts[0].Dir.Path)
		}
		r.Notes = append(r.Notes, earlier.Notes...)
		r.Wired, note, err = e.WireFromRun(task, workers, earlier.Wired)
	default:
		r.Wired, note, err = e.WireFromProgram(task, workers)
	}
	if err != nil {
		return nil, err
	}
	r.Notes = append(r.Notes, note)
	if e.Original() != nil {
		return r, r.keepOriginal()
	}
	return r, nil
}
