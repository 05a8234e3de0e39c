package run

import (
	"bytes"
	"context"
	"os"
	"strconv"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/run/cluster"
)

// A jobFarm has a worker's job do the tasks in this process.
type jobFarm struct{ cluster.Job }

func (f jobFarm) Run(ctx context.Context, tasks [][]byte) (results [][]byte, err error) {
	results = make([][]byte, len(tasks))
	for i := 0; i < len(tasks) && err == nil; i++ {
		results[i], err = f.Do(ctx, tasks[i])
	}
	return results, err
}

func TestEveryKindOfRunIsAStart(t *testing.T) {
	dialects := kind{name: "iris/dialects", lines: "machine: iris\ndialect: [output, merged, else, case, expressions]\n"}
	for _, k := range append(kinds(), dialects) {
		t.Run(k.name, func(t *testing.T) {
			source := started(t, k.experiment(t, 40, "stop.generations=6"))
			finished(t, source)
			r := started(t, k.experiment(t, 40, "search.restart=40", "start_from="+strconv.Quote(source.Dir.Path)))
			if got, want := r.Search.Hall()[0].Score, source.Search.Hall()[0].Score; got != want {
				t.Errorf("it starts with %+v, want %+v", got, want)
			}
			if err := source.Close(); err != nil || os.RemoveAll(source.Dir.Path) != nil {
				t.Fatal("the source cannot be removed")
			}

			// Reopened and done by a worker, it takes the course that it takes here.
			reopened := must(Open(r.Dir.Path))(t)
			data := must(encodeJob(reopened.Wired))(t)
			if bytes.Contains(data, []byte("start_from")) {
				t.Errorf("the job names a path:\n%s", data)
			}
			farm := jobFarm{must(Worker{Cores: 1}.Accept(data))(t)}
			defer farm.Close()
			for stop := (evolve.Stop{Generations: 12}); stop.Reason(reopened.Search.Progress(), 0) == ""; {
				err := reopened.Search.Advance(t.Context(), farm, 6, stop, func(p evolve.Progress, _ evolve.Census) {
					must(r.Search.Step(t.Context()))(t)
					if p != r.Search.Progress() {
						t.Fatalf("a worker comes to %+v, want %+v", p, r.Search.Progress())
					}
				})
				if err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}
