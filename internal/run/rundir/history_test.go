package rundir

import (
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
)

func TestAHistoryGoesOnUnderItsOwnHeader(t *testing.T) {
	const narrow = "generation,evaluations,executions,best_error,best_size,best_steps,q1_error,median_error,q3_error,mean_size,mean_steps,dropped,restarts\n"
	const row = "1,0,0,0,0,0,0,0,0,0,0,0,0"
	for stored, want := range map[string]string{
		narrow: narrow + row + "\n",
		"":     strings.Replace(narrow, "\n", ",distinct\n", 1) + row + ",7\n",
	} {
		d := &Dir{Path: t.TempDir()}
		check(t, d.Write(HistoryFile, []byte(stored)))
		h, _, err := d.OpenHistory(int64(len(stored)))
		check(t, err)
		h.Append(RowOf(evolve.Progress{Generations: 1}, evolve.Census{Children: 9, Distinct: 7}))
		_, err = h.Sync()
		check(t, errors.Join(err, h.Close()))
		if got, _ := os.ReadFile(d.File(HistoryFile)); string(got) != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
		rows, err := d.ReadHistory()
		if check(t, err); math.IsNaN(rows[0][Distinct]) != (stored == narrow) {
			t.Errorf("under the header %q, distinct reads as %v", stored, rows[0][Distinct])
		}
	}
}
