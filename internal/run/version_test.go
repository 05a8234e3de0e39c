package run

import (
	"errors"
	"strings"
	"testing"
)

func TestANewRunRecordsItsRelease(t *testing.T) {
	r := started(t, plainIris.experiment(t, 30, "stop.generations=1"))
	result := finished(t, r)
	saved := must(Open(r.Dir.Path))(t).checkpoint
	if Version() == "" || result.Release != Version() || saved.Release != Version() {
		t.Errorf("the result has %q and the checkpoint %q, want %q", result.Release, saved.Release, Version())
	}
}

func TestResumeNotesAnotherRelease(t *testing.T) {
	for release, want := range map[string]string{
		Version(): "",
		"v0.0.1":  "the run was started by v0.0.1, and this is " + Version(),
		"":        "the run was started by a release that it did not record, and this is " + Version(),
	} {
		r := started(t, plainIris.experiment(t, 30, "stop.generations=1"))
		r.checkpoint.Release = release
		err := errors.Join(r.save(), r.Close())
		if err != nil {
			t.Fatal(err)
		}
		resumed := must(Resume(r.Dir.Path, nil, 1))(t)
		t.Cleanup(func() { _ = resumed.Close() })
		got, _, _ := strings.Cut(strings.Join(resumed.Notes, "\n"), ";")
		if got != want {
			t.Errorf("a run of %q has the notes %q, want %q", release, resumed.Notes, want)
		}
		result := finished(t, resumed)
		if result.Release != release {
			t.Errorf("a run of %q now says that %q started it", release, result.Release)
		}
	}
}
