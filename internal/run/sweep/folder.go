package sweep

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// version is that of the manifest and of the summary.
const version = 1

// The names of a sweep's files. None is a run's, so a sweep is never taken for one.
const (
	manifestFile = "sweep.json"
	summaryFile  = "summary.json"
	plotFile     = "sweep.svg"
)

// A manifest says what a sweep's folder was begun for. It is written once.
type manifest struct {
	Version  int      `json:"version"`
	Variants []record `json:"variants"`
}

// A record identifies a variant.
type record struct {
	Name   string `json:"name"`
	Folder string `json:"folder"`
	// Experiment is resolved, and Cases is a digest; both are for [referenceSeed].
	Experiment string `json:"experiment"`
	Cases      string `json:"cases"`
}

// claim locks a folder that is new, empty, or was begun for the same variants.
func claim(path string, now manifest) (*rundir.Dir, error) {
	d := &rundir.Dir{Path: path}
	if err := os.MkdirAll(path, 0o777); err != nil {
		return nil, fmt.Errorf("cannot create %s: %s", path, fault.Reason(err))
	}
	if _, err := inspect(d, now); err != nil { // before the lock leaves its file there
		return nil, err
	}
	if err := d.Lock(); err != nil {
		return nil, err
	}
	begun, err := inspect(d, now)
	if err == nil && !begun {
		err = writeJSON(d, manifestFile, now)
	}
	if err != nil {
		return nil, errors.Join(err, d.Unlock())
	}
	return d, nil
}

func writeJSON[T any](d *rundir.Dir, name string, v T) error {
	text, err := report.JSON(v)
	if err != nil {
		return err
	}
	return d.Write(name, text)
}

// inspect reports whether the folder holds this sweep, and fails if it holds another thing.
func inspect(d *rundir.Dir, now manifest) (begun bool, err error) {
	path := d.File(manifestFile)
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		entries, err := os.ReadDir(d.Path)
		// Hidden files are what a sweep leaves if it is killed before its manifest is whole.
		if slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return !strings.HasPrefix(e.Name(), ".") }) {
			err = fault.At(d.Path, "the folder is not empty, and holds no sweep; choose another --out")
		}
		return false, err
	} else if err != nil {
		return false, fault.At(path, "%s", fault.Reason(err))
	}
	var then manifest
	if err := json.Unmarshal(text, &then); err != nil {
		return false, fault.At(path, "the file is damaged: %v", err)
	}
	if then.Version != version {
		return false, fault.At(path, "this release reads version %d, and the file has version %d", version, then.Version)
	}
	change, err := now.changeFrom(then, path)
	if change != "" {
		err = fault.At(d.Path, "%s, so old and new runs could not be compared; undo the change, or choose another --out", change)
	}
	return true, err
}

// changeFrom words the first difference from the manifest in a file, if there is one.
func (m manifest) changeFrom(then manifest, path string) (string, error) {
	if !slices.Equal(m.names(), then.names()) {
		return fmt.Sprintf("the sweep here was begun with other variants (%.300s)", strings.Join(then.names(), "; ")), nil
	}
	for i, v := range m.Variants {
		before, badBefore := experiment.Parse(path, []byte(then.Variants[i].Experiment), nil)
		after, badAfter := experiment.Parse(path, []byte(v.Experiment), nil)
		if err := errors.Join(badBefore, badAfter); err != nil {
			return "", err
		}
		if key := after.Differs(before); key != "" {
			return fmt.Sprintf("%s has changed since the sweep here began", key), nil
		}
		if v.Cases != then.Variants[i].Cases {
			return fmt.Sprintf("the cases of %s have changed since the sweep here began", v.Name), nil
		}
	}
	return "", nil
}

func (m manifest) names() (names []string) {
	for _, v := range m.Variants {
		names = append(names, v.Name)
	}
	return names
}
