// Package run carries a run through its life: it starts one from an experiment
// or reopens one from its folder, steps the search until a stop condition is
// met, saves it on the way, and reports and exports its programs.
package run

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"sync/atomic"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/classification"
)

// A Run is a search with its folder. One with parts has no encoding, problem or search of its own.
type Run struct {
	*experiment.Wired
	Dir *rundir.Dir
	// Notes holds what the user should know about the cases or the folder.
	Notes []string
	// Parts has a run for each formula, if the task has several targets, or classes.
	Parts []*Run

	supplied    experiment.Supplied // to a run that is opened
	interrupted bool
	checkpoint  *rundir.Checkpoint
	original    *rundir.Original // nil unless the start is the specification
	history     *rundir.History
	pacer       *pacer // nil unless the run is distributed
	ranked      rankedHall
	baseline    func() classification.Classifier // logistic regression, fitted when first asked for
	savedAt     atomic.Pointer[time.Time]        // when the search was last as its checkpoint has it
}

// maxWorkers is the most cores that can be asked for.
const maxWorkers = 1024

// CheckWorkers refuses a number of cores that is out of range.
func CheckWorkers(n int) error {
	if n < 1 || n > maxWorkers {
		return fault.At("--workers", "want a whole number from 1 to %d, not %d", maxWorkers, n)
	}
	return nil
}

// Check does all that starting a run does, but writes nothing.
func Check(e *experiment.Experiment, workers int) (*Run, error) {
	task, notes, err := e.Task()
	if err != nil {
		return nil, err
	}
	r, err := wire(e, task, workers)
	if err != nil {
		return nil, err
	}
	r.Notes = append(notes, r.Notes...)
	return r, nil
}

// wire returns a new run on a task.
func wire(e *experiment.Experiment, task fitness.Task, workers int) (*Run, error) {
	switch {
	case e.CountParts(task) > 0:
		return checkParts(e, task, workers)
	case e.Spec.StartFrom != "":
		return checkStart(e, task, workers)
	}
	wired, err := e.Wire(task, workers)
	return &Run{Wired: wired}, err
}

// Start makes the folder of a new run: out, or else a new one under runs/.
// The run must be closed.
func Start(e *experiment.Experiment, out string, workers int) (*Run, error) {
	r, err := Check(e, workers)
	if err != nil {
		return nil, err
	}
	for {
		path := out
		if out == "" {
			path = rundir.NewPath(e.Name(), time.Now())
		}
		if e.Supplied.Table != nil {
			e.Spec.Problem.Data, err = filepath.Abs(filepath.Join(path, rundir.TableFile))
			if err != nil {
				return nil, err
			}
		}
		r.Dir, err = rundir.Create(path, r.fill)
		switch {
		case err == nil:
			return r, r.openHistory()
		case !errors.Is(err, rundir.ErrTaken):
			return nil, err
		case out != "":
			return nil, fault.At(out, "%v, and a run never overwrites; choose another --out, or continue a run there with `evolve resume %s`", err, out)
		}
		// Another process took the name first.
	}
}

// fill writes all that a run needs to be resumed, the experiment last because
// it is what makes a folder a run.
func (r *Run) fill(d *rundir.Dir) (err error) {
	r.Dir, r.checkpoint = d, &rundir.Checkpoint{Release: Version(), Original: r.original}
	r.checkpoint.Experiment, err = r.YAML()
	if err != nil {
		return err
	}
	r.checkpoint.Cases, err = d.SaveCases(r.Cases)
	if err != nil {
		return err
	}
	if table := r.Supplied.Table; table != nil {
		if err := d.Write(rundir.TableFile, table); err != nil {
			return err
		}
	}
	if r.Parts != nil {
		err = cmp.Or(r.fillParts(d), d.SaveCheckpoint(r.checkpoint))
	} else {
		err = r.fillSearch(d)
	}
	if err != nil {
		return err
	}
	return d.Write(rundir.ExperimentFile, r.checkpoint.Experiment)
}

func (r *Run) fillSearch(d *rundir.Dir) (err error) {
	r.history, _, err = d.OpenHistory(0, r.operators()...)
	if err != nil {
		return err
	}
	return errors.Join(r.save(), r.history.Close())
}

// Open reads a run as it was last saved, to look at it. The empty name means
// the newest run.
func Open(name string) (*Run, error) { return OpenWith(experiment.Supplied{}, name) }

// OpenWith is [Open] for a run that needs something from Go.
func OpenWith(supplied experiment.Supplied, name string) (*Run, error) {
	d, err := rundir.Open(name)
	if err != nil {
		return nil, err
	}
	r := &Run{Dir: d, supplied: supplied}
	started, err := r.loadCheckpoint()
	if err != nil {
		return nil, err
	}
	return r, r.restore(started, 1)
}

// Resume reopens a run to continue it, under its experiment file and the given
// settings. The run must be closed.
func Resume(name string, settings []experiment.Setting, workers int) (*Run, error) {
	return ResumeWith(experiment.Supplied{}, name, settings, workers)
}

// ResumeWith is [Resume] for a run that needs something from Go.
func ResumeWith(supplied experiment.Supplied, name string, settings []experiment.Setting, workers int) (*Run, error) {
	d, err := rundir.Open(name)
	if err != nil {
		return nil, err
	}
	if err := d.Lock(); err != nil {
		return nil, err
	}
	d.Tidy()
	r := &Run{Dir: d, supplied: supplied}
	if err := r.resume(settings, workers); err != nil {
		return nil, errors.Join(err, d.Unlock())
	}
	return r, r.openHistory()
}

func (r *Run) resume(settings []experiment.Setting, workers int) error {
	started, err := r.loadCheckpoint()
	if err != nil {
		return err
	}
	r.warn(releaseNote(r.checkpoint.Release))
	path := r.Dir.File(rundir.ExperimentFile)
	text, err := textfile.Read(path)
	if err != nil {
		return err
	}
	e, err := r.supplied.ParseStored(path, text, settings)
	if err != nil {
		return err
	}
	if e.LacksWorld() {
		return fault.At(r.Dir.Path, "%v", experiment.ErrNoWorld)
	}
	if err := e.Continues(started); err != nil {
		return err
	}
	if err := r.restore(e, workers); err != nil || len(settings) == 0 {
		return err
	}
	text, err = e.YAML()
	if err != nil {
		return err
	}
	return r.Dir.Write(rundir.ExperimentFile, text)
}

// loadCheckpoint reads the checkpoint, and returns the experiment in it.
func (r *Run) loadCheckpoint() (*experiment.Experiment, error) {
	c, warning, err := r.Dir.LoadCheckpoint()
	if err != nil {
		return nil, err
	}
	r.checkpoint, r.original = c, c.Original
	r.warn(warning)
	return r.supplied.ParseStored(r.Dir.File(rundir.ExperimentFile), c.Experiment, nil)
}

func (r *Run) restore(e *experiment.Experiment, workers int) error {
	task, err := r.Dir.LoadCases(r.checkpoint.Cases)
	if err != nil {
		return err
	}
	if e.CountParts(task) > 0 {
		return r.restoreParts(e, task, workers)
	}
	r.Wired, err = e.Wire(task, workers)
	if err != nil {
		return err
	}
	if err := r.Search.UnmarshalBinary(r.checkpoint.Search); err != nil {
		return &os.PathError{Op: "restore", Path: r.Dir.Path, Err: err}
	}
	return nil
}

// openHistory is the last step of opening a locked run, and unlocks it on failure.
func (r *Run) openHistory() error {
	if r.Parts != nil {
		return r.openParts()
	}
	history, warning, err := r.Dir.OpenHistory(r.Search.Progress().Generations, r.operators()...)
	if err != nil {
		return errors.Join(err, r.Dir.Unlock())
	}
	r.history = history
	r.warn(warning)
	return nil
}

// operators names those that the search may use.
func (r *Run) operators() (names []string) {
	for _, count := range r.Search.Operators(evolve.Census{}) {
		names = append(names, count.Name)
	}
	return names
}

func (r *Run) warn(warning string) {
	if warning != "" {
		r.Notes = append(r.Notes, warning)
	}
}

// Close releases the folder of a run that was started or resumed.
func (r *Run) Close() error {
	if r.Parts != nil {
		return errors.Join(closeAll(r.Parts), r.Dir.Unlock())
	}
	r.Release()
	return errors.Join(r.history.Close(), r.Dir.Unlock())
}
