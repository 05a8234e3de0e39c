package experiment

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAFormulaKeepsTheNamesThatAreIdentifiers(t *testing.T) {
	p := Problem{
		Inputs: []string{"flow rate", "flow_rate", "c", "c_red", "lambda", "exp", "2nd", "µ", "μ"}, Target: Targets{"yield", "flow-rate"},
		Categories: map[string][]string{"c": {"blue", "red"}},
	}
	const want = "flow_rate_ flow_rate c_red_ c_red lambda_ exp_ x2nd µ μ_ yield flow_rate__"
	if got := strings.Join(p.Variables(), " "); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
	if got := p.Renamings(); len(got) != 7 || got[1] != (Renaming{"c", "red", "c_red_"}) {
		t.Errorf("got %v", got)
	}
}

func TestOrderedRowsGetANote(t *testing.T) {
	r, price := rand.New(rand.NewPCG(1, 2)), 100.0
	var rows []string
	for day := range 100 {
		price += r.NormFloat64()
		rows = append(rows, fmt.Sprintf("%d,%.2f\n", day, price))
	}
	noted := func(settings ...string) bool {
		path := filepath.Join(t.TempDir(), "walk.csv")
		if err := os.WriteFile(path, []byte("day,price\n"+strings.Join(rows, "")), 0o600); err != nil {
			t.Fatal(err)
		}
		e, err := Parse("walk.yaml", fmt.Appendf(nil, "machine: butterfly\nproblem: {data: %q}", path), Settings(settings...))
		if err != nil {
			t.Fatal(err)
		}
		_, notes, err := e.Task()
		if err != nil {
			t.Fatal(err)
		}
		return strings.Contains(fmt.Sprint(notes), "split: ordered")
	}
	if !noted() || noted("problem.split=ordered") || noted("problem.split=random") {
		t.Error("the note is not given exactly when no split is named")
	}
	r.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	if noted() {
		t.Error("shuffled rows are taken as ordered")
	}
}
