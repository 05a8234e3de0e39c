package rundir

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/iris-gp/irisgp/internal/input/fault"
)

// Open finds a run by its path, or by its name under [Root]. The empty name
// means the run there that was saved last.
func Open(name string) (*Dir, error) {
	if name == "" {
		runs := List()
		if len(runs) == 0 {
			return nil, fault.At(Root, "there is no run here; name a run's folder, or start one with `evolve -c fib.yaml`")
		}
		return runs[len(runs)-1], nil
	}
	for _, path := range []string{name, filepath.Join(Root, name)} {
		if d := (&Dir{Path: filepath.Clean(path)}); d.isRun() {
			return d, nil
		}
	}
	if (&Dir{Path: name}).stillborn() {
		return nil, fault.At(name, "no run has begun here, because the command that was to start it ended too early; give that command again")
	}
	if exists(name) {
		return nil, fault.At(name, "this is not a run's folder: it holds no %s", ExperimentFile)
	}
	return nil, fault.At(name, "no such run; `evolve list runs` shows them")
}

func (d *Dir) isRun() bool { return exists(d.File(ExperimentFile)) }

// List returns the runs under [Root], the one that was saved last at the end.
func List() []*Dir {
	entries, _ := os.ReadDir(Root) // without the folder there are no runs
	var runs []*Dir
	saved := map[*Dir]time.Time{}
	for _, entry := range entries {
		d := &Dir{Path: filepath.Join(Root, entry.Name())}
		if strings.HasPrefix(entry.Name(), ".") || !d.isRun() {
			continue
		}
		runs = append(runs, d)
		for _, name := range []string{ExperimentFile, previousFile, checkpointFile} {
			if info, err := os.Stat(d.File(name)); err == nil {
				saved[d] = info.ModTime()
			}
		}
	}
	slices.SortStableFunc(runs, func(a, b *Dir) int { return saved[a].Compare(saved[b]) })
	return runs
}
