package main

import (
	"bytes"
	"testing"

	"github.com/iris-gp/irisgp"
)

func TestTheLibraryRunsTheCommandsSearch(t *testing.T) {
	t.Parallel()
	for _, config := range []string{"gcd", "quartic"} {
		settings := []string{"stop={generations: 3}", "search.population=40"}
		command, library := t.TempDir(), t.TempDir()
		stdoutOf(t, "-c", config, "--seed", "5", "--set", settings[0], "--set", settings[1], "--out", command)
		e, err := irisgp.Load(config, irisgp.Seed(5), irisgp.Set(settings...), irisgp.Workers(1))
		if err != nil {
			t.Fatal(err)
		}
		r, err := e.Run(t.Context(), library, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range []string{"experiment.yaml", "cases.json", "history.csv"} {
			if !bytes.Equal(read(t, command, file), read(t, library, file)) {
				t.Errorf("%s: %s differs", config, file)
			}
		}
		front, err := r.Export(irisgp.Export{Format: "json", Pick: "front"})
		if err != nil || !bytes.Equal(front, stdoutOf(t, "export", command, "--format", "json", "--pick", "front")) {
			t.Errorf("%s: the fronts differ (%v)", config, err)
		}
	}
}
