package rundir

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// twoCheckpoints returns a folder whose checkpoints have Elapsed 1 and 2.
func twoCheckpoints(t *testing.T) (*Dir, []byte) {
	t.Helper()
	d := &Dir{Path: t.TempDir()}
	check(t, errors.Join(d.SaveCheckpoint(&Checkpoint{Elapsed: 1}), d.SaveCheckpoint(&Checkpoint{Elapsed: 2, Search: []byte("state")})))
	latest, err := os.ReadFile(d.File(checkpointFile))
	check(t, err)
	return d, latest
}

func TestAnyDamageFallsBack(t *testing.T) {
	d, latest := twoCheckpoints(t)
	if c, warning, err := d.LoadCheckpoint(); err != nil || warning != "" || c.Elapsed != 2 {
		t.Fatalf("got %+v, %q, %v", c, warning, err)
	}
	for i := range latest {
		flipped := slices.Clone(latest)
		flipped[i] ^= 1 << (i % 8)
		for _, damaged := range [][]byte{flipped, latest[:i]} {
			check(t, os.WriteFile(d.File(checkpointFile), damaged, 0o600))
			if c, warning, err := d.LoadCheckpoint(); err != nil || c.Elapsed != 1 || !strings.Contains(warning, "falling back") {
				t.Fatalf("damaged at byte %d: got %+v, %q, %v", i, c, warning, err)
			}
		}
	}
	check(t, d.SaveCheckpoint(&Checkpoint{Elapsed: 3}))
	if c, err := d.readCheckpoint(previousFile); err != nil || c.Elapsed != 1 {
		t.Errorf("the damaged checkpoint took the place of the good one: %+v, %v", c, err)
	}
}

func TestANewerCheckpointIsRefusedWithoutFallingBack(t *testing.T) {
	d, latest := twoCheckpoints(t)
	newer := latest[:len(latest)-sha256.Size]
	newer[headerSize-1]++
	sum := sha256.Sum256(newer)
	check(t, os.WriteFile(d.File(checkpointFile), append(newer, sum[:]...), 0o600))
	if _, _, err := d.LoadCheckpoint(); !errors.Is(err, errNewer) {
		t.Errorf("got %v", err)
	}
}

func TestAFailedSaveLeavesBothCheckpoints(t *testing.T) {
	d, latest := twoCheckpoints(t)
	check(t, os.MkdirAll(filepath.Join(d.File(nextFile), "in the way"), 0o700))
	if err := d.SaveCheckpoint(&Checkpoint{Elapsed: 3}); err == nil || !strings.Contains(err.Error(), "cannot write") {
		t.Errorf("got %v", err)
	}
	now, _ := os.ReadFile(d.File(checkpointFile))
	if _, err := d.readCheckpoint(previousFile); err != nil || !bytes.Equal(now, latest) {
		t.Errorf("a checkpoint has changed (%v)", err)
	}
}

func TestAFolderAppearsWholeOrNotAtAll(t *testing.T) {
	t.Chdir(t.TempDir())
	path, full := NewPath("../a b", time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC)), errors.New("full")
	if want := filepath.Join(Root, "___a_b-20260102-030405"); path != want {
		t.Errorf("got %s, want %s", path, want)
	}
	if _, err := Create(path, func(*Dir) error { return full }); !errors.Is(err, full) {
		t.Errorf("got %v", err)
	}
	if left, _ := os.ReadDir(Root); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
	fill := func(d *Dir) error {
		if exists(path) {
			t.Error("the folder exists before it is filled")
		}
		return d.Write(ExperimentFile, nil)
	}
	d, err := Create(path, fill)
	check(t, err)
	if _, err := Create(path, fill); !errors.Is(err, ErrTaken) {
		t.Errorf("a second run in the folder: %v", err)
	}
	again, err := Open("")
	check(t, err)
	if err := again.Lock(); err == nil || !strings.Contains(err.Error(), "in use") {
		t.Errorf("a second lock: %v", err)
	}
	check(t, errors.Join(d.Unlock(), again.Lock(), again.Unlock()))
}

func TestHistoryGoesOnFromTheCheckpoint(t *testing.T) {
	d := &Dir{Path: t.TempDir()}
	write := func(from int64, rows ...Row) (int64, string) {
		h, warning, err := d.OpenHistory(from)
		check(t, err)
		for _, row := range rows {
			h.Append(row)
		}
		length, err := h.Sync()
		check(t, errors.Join(err, h.Close()))
		return length, warning
	}
	first, second := Row{Generation: 1, BestError: 1.0 / 3, MedianError: math.NaN()}, Row{Generation: 2, Executions: 1e12}
	saved, _ := write(0, first)
	write(1, Row{Generation: 2}, Row{Generation: 3})
	end, _ := write(1, second)
	rows, _, err := d.ReadHistory()
	check(t, err)
	if diff := cmp.Diff([]Row{first, second}, rows, cmpopts.EquateNaNs()); diff != "" {
		t.Error(diff)
	}
	check(t, os.Truncate(d.File(HistoryFile), end-3))
	if length, warning := write(2); length != saved || !strings.Contains(warning, "lost rows") {
		t.Errorf("after a cut: length %d, want %d; warning %q", length, saved, warning)
	}
}

// Only Windows refuses to rename a file that is open.
func TestSavingWaitsForAReader(t *testing.T) {
	d := &Dir{Path: t.TempDir()}
	save := func(state string) {
		check(t, errors.Join(d.SaveCheckpoint(&Checkpoint{Search: []byte(state)}), d.Write(ResultFile, []byte(state))))
	}
	save("old")
	for i, name := range []string{checkpointFile, ResultFile} {
		reader, err := os.Open(d.File(name))
		check(t, err)
		time.AfterFunc(time.Duration(i+1)*100*time.Millisecond, func() { reader.Close() })
		defer reader.Close()
	}
	save("new")
	c, _, err := d.LoadCheckpoint()
	check(t, err)
	if result, _ := os.ReadFile(d.File(ResultFile)); string(c.Search) != "new" || string(result) != "new" {
		t.Errorf("the checkpoint is %q, and the result %q", c.Search, result)
	}
}

func TestCasesKeepEveryDigit(t *testing.T) {
	d := &Dir{Path: t.TempDir()}
	c := fitness.Case{In: []interp.Number{interp.Int(math.MinInt64), interp.Float(0.1)}, Out: []interp.Number{interp.Uint(math.MaxUint64)}}
	sum, err := d.SaveCases(fitness.Task{Training: []fitness.Case{c}})
	check(t, err)
	task, err := d.LoadCases(sum)
	check(t, err)
	if !slices.Equal(task.Training[0].In, c.In) || !slices.Equal(task.Training[0].Out, c.Out) {
		t.Errorf("got %v, want %v", task.Training[0], c)
	}
	check(t, d.Write(CasesFile, []byte("{}")))
	if _, err := d.LoadCases(sum); err == nil {
		t.Error("changed cases are accepted")
	}
}

// FuzzCheckpoint gives its data a true checksum, to reach the decoder.
func FuzzCheckpoint(f *testing.F) {
	data, _ := (&Checkpoint{Search: []byte("state"), History: 9}).encode()
	f.Add(data[:len(data)-sha256.Size])
	f.Fuzz(func(t *testing.T, data []byte) {
		sum := sha256.Sum256(data)
		if c, err := decodeCheckpoint(slices.Concat(data, sum[:])); (c == nil) == (err == nil) {
			t.Fatalf("got %v and %v", c, err)
		}
	})
}

func FuzzHistory(f *testing.F) {
	f.Add([]byte(strings.Join(columnNames[:], ",") + "\n1,2,3,4,5,6,,,,,,7,8\n2,"))
	f.Add([]byte(strings.Join(columnNames[:], ",") + ",swap_children,swap_successes\n1,2,3,4,5,6,,,,,,7,8,9,3,1\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		stored := parseHistory(data, []string{"point"})
		for _, row := range stored.rows {
			if math.IsNaN(row.Row[Generation] + row.Row[BestError]) {
				t.Fatalf("got %v", row)
			}
		}
		file, rows := stored.upTo(math.MaxInt64)
		if again := parseHistory(file, nil); again.unreadable > 0 || int64(len(again.rows)) != rows {
			t.Fatalf("%q is written anew as %q, which does not read back", data, file)
		}
	})
}
