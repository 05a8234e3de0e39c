// Package rundir stores a run in a folder, and reads it back.
//
// The checkpoint is the truth: it holds the search, and so says which rows
// of history.csv belong to it. A folder appears whole or not at all, every file
// but the history is replaced atomically, and the checkpoint before the latest
// is kept in case the latest is damaged. So a run can be killed at any moment.
// runs/README.md describes the files.
package rundir

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/iris-gp/irisgp/internal/input/fault"
)

// Root is the folder, in the working directory, where runs go by default.
const Root = "runs"

// The names of a run's files.
const (
	ExperimentFile = "experiment.yaml"
	CasesFile      = "cases.json"
	TableFile      = "table.csv" // only of a table that was given as Go values
	HistoryFile    = "history.csv"
	ResultFile     = "result.json"
	PlotFile       = "fitness.svg"
	BestName       = "best" // followed by the machine's extension

	partsFolder    = "formulas"
	checkpointFile = "checkpoint"
	previousFile   = "checkpoint.prev"
	nextFile       = "checkpoint.next"
	lockFile       = ".lock"

	damagedHistoryFile = "history.damaged.csv"
)

// A Dir is a run's folder.
type Dir struct {
	Path string

	// destination is where a folder that is being made will go. Errors name that.
	destination string

	lock *flock.Flock
	// damaged is set while the latest checkpoint is unreadable, and so must not
	// take the place of the one before.
	damaged bool
}

// File returns the path of one of the run's files.
func (d *Dir) File(name string) string { return filepath.Join(d.Path, name) }

// Part returns the folder of the run that searches for one of several formulas, counted from 0.
func (d *Dir) Part(i int) *Dir {
	inside := filepath.Join(partsFolder, fmt.Sprint(i+1))
	part := &Dir{Path: d.File(inside)}
	if d.destination != "" {
		part.destination = filepath.Join(d.destination, inside)
	}
	return part
}

// Parts returns the folders of a run's parts, if it has any.
func (d *Dir) Parts() (parts []*Dir) {
	for d.Part(len(parts)).isRun() {
		parts = append(parts, d.Part(len(parts)))
	}
	return parts
}

// Write replaces one of the run's files, atomically.
func (d *Dir) Write(name string, data []byte) error {
	if err := replace(d.File(name), data); err != nil {
		return d.failed(name, err)
	}
	return nil
}

func (d *Dir) failed(name string, err error) error {
	return fmt.Errorf("cannot write %s: %s", filepath.Join(cmp.Or(d.destination, d.Path), name), fault.Reason(err))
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

// halfWritten matches what [Dir.Write] leaves behind if its process is killed.
var halfWritten = regexp.MustCompile(`^\.(experiment\.yaml|result\.json|fitness\.svg|history(\.damaged)?\.csv|checkpoint\.next|best\.[a-z]+)\d+$`)

// Tidy removes the half-written files of a killed process. The folder must be locked.
func (d *Dir) Tidy() {
	entries, _ := os.ReadDir(d.Path) // what stays does no harm but to take up room
	for _, entry := range entries {
		if halfWritten.MatchString(entry.Name()) {
			_ = os.Remove(d.File(entry.Name()))
		}
	}
}

// Unlock releases the folder.
func (d *Dir) Unlock() error { return d.lock.Unlock() }
