package bench

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/iris-gp/irisgp/bench/internal/everyday"
)

var (
	taskHalf     = flag.String("half", everyday.Tuning, "the half of the everyday tasks to run: tuning, reporting or both")
	taskNames    = flag.String("tasks", "", "a regular expression for the names of the everyday tasks to run")
	taskSeeds    = flag.Int("task-seeds", 1, "the number of seeds for each everyday task")
	taskSettings []string
)

func init() {
	flag.Func("set", "a key.path=value for the everyday tasks' experiments; it may be repeated", func(setting string) error {
		taskSettings = append(taskSettings, setting)
		return nil
	})
}

// BenchmarkEveryday reports each everyday task, and each class's share of runs solved.
func BenchmarkEveryday(b *testing.B) {
	names, err := regexp.Compile(*taskNames)
	if err != nil {
		b.Fatal("-tasks: ", err)
	}
	if *taskSeeds < 1 {
		b.Fatal("-task-seeds must be at least 1")
	}
	matched := false
	for _, class := range everyday.Classes {
		var tasks []everyday.Task
		for _, task := range class.Tasks {
			if names.MatchString(task.Name) && (*taskHalf == task.Half() || *taskHalf == "both") {
				tasks = append(tasks, task)
			}
		}
		if len(tasks) > 0 {
			matched = true
			class.Tasks = tasks
			b.Run(class.Name, func(b *testing.B) { solveClass(b, class) })
		}
	}
	if !matched {
		b.Fatalf("no task matches -tasks %q in -half %q; the halves are tuning, reporting and both", *taskNames, *taskHalf)
	}
}

// solveClass runs each task of a class. One that cannot run fails, and counts as not solved.
func solveClass(b *testing.B, class everyday.Class) {
	settings := append([]string{fmt.Sprint("stop.time=", class.Budget)}, taskSettings...)
	solved := map[string]float64{} // runs, by task
	for _, task := range class.Tasks {
		b.Run(task.Name, func(b *testing.B) {
			solved[task.Name] = 0
			config := filepath.Join(b.TempDir(), task.Name+".yaml")
			if err := os.WriteFile(config, []byte(task.Experiment()), 0o600); err != nil {
				b.Fatal(err)
			}
			solved[task.Name] = solveSeeds(b, config, *taskSeeds, settings...)
		})
	}
	if len(solved) == 0 {
		return // -bench left out every task
	}
	b.Run("all", func(b *testing.B) {
		var total float64
		for _, runs := range solved {
			total += runs
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(float64(len(solved)), "tasks")
		b.ReportMetric(100*total/float64(len(solved)**taskSeeds), "%-solved")
	})
}
