// Package rundir stores a run in a folder, and reads it back.
//
// The checkpoint is the truth: it holds the search, and says how much of
// history.csv belongs to it. A folder appears whole or not at all, every file
// but the history is replaced atomically, and the checkpoint before the latest
// is kept in case the latest is damaged. So a run can be killed at any moment.
// runs/README.md describes the files.
package rundir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"
	"github.com/google/renameio/v2/maybe"

	"github.com/iris-gp/irisgp/internal/fault"
)

// Root is the folder, in the working directory, where runs go by default.
const Root = "runs"

// The names of a run's files.
const (
	ExperimentFile = "experiment.yaml"
	CasesFile      = "cases.json"
	HistoryFile    = "history.csv"
	ResultFile     = "result.json"
	PlotFile       = "fitness.svg"
	BestName       = "best" // followed by the machine's extension

	checkpointFile = "checkpoint"
	previousFile   = "checkpoint.prev"
	nextFile       = "checkpoint.next"
	lockFile       = ".lock"
)

// A Dir is a run's folder.
type Dir struct {
	Path string

	lock *flock.Flock
	// damaged is set while the latest checkpoint is unreadable, and so must not
	// take the place of the one before.
	damaged bool
}

// File returns the path of one of the run's files.
func (d *Dir) File(name string) string { return filepath.Join(d.Path, name) }

// Write replaces one of the run's files, atomically.
func (d *Dir) Write(name string, data []byte) error {
	if err := maybe.WriteFile(d.File(name), data, 0o644); err != nil {
		return d.failed(name, err)
	}
	return nil
}

func (d *Dir) failed(name string, err error) error {
	return fmt.Errorf("cannot write %s: %s", d.File(name), fault.Reason(err))
}

// NewPath returns a path under [Root] that no run has yet.
func NewPath(name string, now time.Time) string {
	name = strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' || r == '-' || r == '_' {
			return r
		}
		return '_'
	}, fmt.Sprintf("%.60s", name))
	base := filepath.Join(Root, name+now.Format("-20060102-150405"))
	path := base
	for n := 2; exists(path); n++ {
		path = fmt.Sprintf("%s-%d", base, n)
	}
	return path
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// ErrTaken says that there is already something where a run was to go.
var ErrTaken = errors.New("the folder is not empty")

// Create makes a run's folder, locked. It calls fill to write the first files
// into a hidden folder, which it then renames. An empty folder that is there
// already is filled in place.
func Create(path string, fill func(*Dir) error) (*Dir, error) {
	d := &Dir{Path: filepath.Clean(path)}
	if !exists(d.Path) {
		if err := d.createAside(fill); err != nil {
			return nil, err
		}
		return d, d.Lock()
	}
	if entries, err := os.ReadDir(d.Path); err != nil {
		return nil, fault.At(d.Path, "a run cannot go here: %s", fault.Reason(err))
	} else if len(entries) > 0 {
		return nil, ErrTaken
	}
	if err := d.Lock(); err != nil {
		return nil, err
	}
	if err := fill(d); err != nil {
		return nil, errors.Join(err, d.Unlock())
	}
	return d, nil
}

func (d *Dir) createAside(fill func(*Dir) error) error {
	parent := filepath.Dir(d.Path)
	aside := filepath.Join(parent, fmt.Sprintf(".new-run-%d-%d", os.Getpid(), time.Now().UnixNano()))
	if err := os.MkdirAll(aside, 0o777); err != nil {
		return fmt.Errorf("cannot create %s: %s", d.Path, fault.Reason(err))
	}
	err := fill(&Dir{Path: aside})
	if err == nil {
		if err = os.Rename(aside, d.Path); errors.Is(err, fs.ErrExist) {
			err = ErrTaken
		}
	}
	if err != nil {
		return errors.Join(err, os.RemoveAll(aside))
	}
	return nil
}

// Lock keeps other processes from running in the folder, until Unlock or the
// end of this one. Reading needs no lock.
func (d *Dir) Lock() error {
	lock := flock.New(d.File(lockFile))
	switch locked, err := lock.TryLock(); {
	case err != nil:
		return d.failed(lockFile, err)
	case !locked:
		return fmt.Errorf("%s is in use by another evolve process", d.Path)
	}
	d.lock = lock
	return nil
}

// Unlock releases the folder.
func (d *Dir) Unlock() error { return d.lock.Unlock() }
