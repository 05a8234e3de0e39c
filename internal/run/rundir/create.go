package rundir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/rogpeppe/go-internal/robustio"

	"github.com/iris-gp/irisgp/internal/input/fault"
)

// ErrTaken says that there is already something where a run was to go.
var ErrTaken = errors.New("the folder is not empty")

// draftName is the hidden folder that a run's first files are written into. It
// stands inside the run's folder or, with a suffix, beside it.
const draftName = ".new-run"

// Create makes a run's folder, locked. It calls fill to write the first files
// into a hidden folder, which it then renames. If an empty folder is there
// already, it moves the files into that.
func Create(path string, fill func(*Dir) error) (*Dir, error) {
	d := &Dir{Path: filepath.Clean(path)}
	if !exists(d.Path) {
		if err := d.createAside(fill); err != nil {
			return nil, err
		}
		return d, d.Lock()
	}
	if err := d.checkVacant(); err != nil {
		return nil, err
	}
	if err := d.Lock(); err != nil {
		return nil, err
	}
	if err := d.createInside(fill); err != nil {
		return nil, errors.Join(err, d.Unlock())
	}
	return d, nil
}

func (d *Dir) cannotCreate(err error) error {
	return fmt.Errorf("cannot create %s: %s", d.Path, fault.Reason(err))
}

// draft fills a new hidden folder.
func (d *Dir) draft(path string, fill func(*Dir) error) error {
	if err := os.MkdirAll(path, 0o777); err != nil {
		return d.cannotCreate(err)
	}
	return fill(&Dir{Path: path, destination: d.Path})
}

func (d *Dir) createAside(fill func(*Dir) error) error {
	parent := filepath.Dir(d.Path)
	removeAbandonedDrafts(parent)
	draft := filepath.Join(parent, fmt.Sprintf("%s-%d-%d", draftName, os.Getpid(), time.Now().UnixNano()))
	err := d.draft(draft, fill)
	if err == nil {
		err = robustio.Rename(draft, d.Path)
		if errors.Is(err, fs.ErrExist) {
			err = ErrTaken
		} else if err != nil {
			err = d.cannotCreate(err)
		}
	}
	if err != nil {
		_ = os.RemoveAll(draft) // or else a later run does
	}
	return err
}

var draftAside = regexp.MustCompile(`^` + regexp.QuoteMeta(draftName) + `-\d+-\d+$`)

// removeAbandonedDrafts removes those of killed processes. Filling one takes
// seconds at most, so its age tells.
func removeAbandonedDrafts(parent string) {
	entries, _ := os.ReadDir(parent)
	for _, entry := range entries {
		if !draftAside.MatchString(entry.Name()) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > 24*time.Hour {
			_ = os.RemoveAll(filepath.Join(parent, entry.Name()))
		}
	}
}

// createInside moves the files in one by one, the experiment last because it is
// what makes the folder a run. Until then the draft marks them as dispensable.
func (d *Dir) createInside(fill func(*Dir) error) error {
	// Another process may have come and gone before this one had the lock.
	if err := d.checkVacant(); err != nil {
		return err
	}
	draft := d.File(draftName)
	for _, name := range append(slices.Clone(firstFiles), draftName) {
		if err := os.RemoveAll(d.File(name)); err != nil {
			return d.failed(name, err)
		}
	}
	if err := d.draft(draft, fill); err != nil {
		return errors.Join(err, os.RemoveAll(draft))
	}
	entries, err := os.ReadDir(draft)
	if err != nil {
		return d.cannotCreate(err)
	}
	var names []string
	for _, entry := range entries {
		if entry.Name() != ExperimentFile {
			names = append(names, entry.Name())
		}
	}
	for _, name := range append(names, ExperimentFile) {
		if err := robustio.Rename(filepath.Join(draft, name), d.File(name)); err != nil {
			return d.failed(name, err)
		}
	}
	return os.Remove(draft)
}

// firstFiles are those that a folder has before it is a run.
var firstFiles = []string{CasesFile, TableFile, HistoryFile, checkpointFile, partsFolder}

// stillborn reports whether a run was to begin in the folder, and did not.
func (d *Dir) stillborn() bool {
	if entries, _ := os.ReadDir(d.Path); len(entries) == 1 && entries[0].Name() == lockFile {
		return true
	}
	draft, err := os.ReadDir(d.File(draftName))
	// An empty draft beside the first files is left from a run that did begin.
	return err == nil && !d.isRun() && (len(draft) > 0 || !exists(d.File(checkpointFile)))
}

// checkVacant fails unless the folder is empty, but for what a failed start left.
func (d *Dir) checkVacant() error {
	entries, err := os.ReadDir(d.Path)
	if err != nil {
		return fault.At(d.Path, "a run cannot go here: %s", fault.Reason(err))
	}
	stillborn := d.stillborn()
	for _, entry := range entries {
		name := entry.Name()
		if left := name == lockFile || name == draftName || slices.Contains(firstFiles, name); !left || !stillborn {
			return ErrTaken
		}
	}
	return nil
}
