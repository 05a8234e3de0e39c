package bench

import (
	"errors"
	"flag"
	"path/filepath"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

var spell = flag.Duration("spell", 8*time.Second, "about how long each comparison of whole runs goes on")

// wholeRun does what `evolve -c config` does but print, in a temporary folder.
// Unless it is nil, inspect may look at the run before the folder is closed.
func wholeRun(tb testing.TB, config string, workers int, inspect func(*run.Run), settings ...string) *rundir.Result {
	tb.Helper()
	e, err := experiment.Load(config, experiment.Settings(settings...))
	if err != nil {
		tb.Fatal(err)
	}
	r, err := run.Start(e, filepath.Join(tb.TempDir(), "run"), workers)
	if err != nil {
		tb.Fatal(err)
	}
	result, err := r.Evolve(tb.Context(), func(evolve.Progress, time.Duration) {})
	if err == nil && inspect != nil {
		inspect(r)
	}
	if err := errors.Join(err, r.Close()); err != nil {
		tb.Fatal(err)
	}
	return result
}
