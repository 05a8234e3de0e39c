package rundir

import (
	"errors"
	"math"
	"os"
	"slices"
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
		h, _, err := d.OpenHistory(0)
		check(t, err)
		h.Append(RowOf(evolve.Progress{Generations: 1}, evolve.Census{Children: 9, Distinct: 7}))
		_, err = h.Sync()
		check(t, errors.Join(err, h.Close()))
		if got, _ := os.ReadFile(d.File(HistoryFile)); string(got) != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
		rows, _, err := d.ReadHistory()
		check(t, err)
		if math.IsNaN(rows[0][Distinct]) != (stored == narrow) {
			t.Errorf("under the header %q, distinct reads as %v", stored, rows[0][Distinct])
		}
	}
}

func TestAHistoryKeepsEveryRowThatCanBeRead(t *testing.T) {
	header := strings.Join(columnNames[:], ",") + "\n"
	rows := []string{"1,9,9,0.5,3,2,,,,,,9,0,0\n", "2,18,18,0.25,3,2,1,1.23457e+06,3,4,5,0,0,7\n", "3,27,27,0,3,2,1,2,3,4,5,0,0,7\n"}
	whole := header + strings.Join(rows, "")
	for name, c := range map[string]struct{ stored, want, warning string }{
		"CRLF":          {strings.ReplaceAll(whole, "\n", "\r\n"), whole, ""},
		"CR":            {strings.ReplaceAll(whole, "\n", "\r"), whole, ""},
		"mark":          {"\ufeff" + whole, whole, ""},
		"UTF-16":        {"\xff\xfe" + strings.Join(strings.Split(whole, ""), "\x00") + "\x00", whole, ""},
		"quotes":        {strings.Replace(whole, "generation,", `"generation",`, 1), whole, ""},
		"index column":  {"," + header + "0," + rows[0] + "1," + rows[1] + "2," + rows[2], whole, ""},
		"sorted":        {header + rows[2] + rows[1] + rows[0], whole, ""},
		"no header":     {strings.Join(rows, ""), whole, ""},
		"bad header":    {"\x00\x00" + whole[2:], whole, ""},
		"damage beyond": {whole + "\x00\x00\n4,", whole, ""},
		"zeroed block":  {header + rows[0] + "2,18,\x00\x00\x00\"\n" + rows[2], header + rows[0] + rows[2], "1 of 3; the curves will have a gap, but the search is not affected. The damage begins at line 3"},
		"deleted row":   {header + rows[0] + rows[2], header + rows[0] + rows[2], "lost rows, 1 of 3"},
		"empty":         {"", header, "lost rows, 3 of 3"},
	} {
		d := &Dir{Path: t.TempDir()}
		check(t, d.Write(HistoryFile, []byte(c.stored)))
		h, warning, err := d.OpenHistory(3)
		check(t, err)
		check(t, h.Close())
		if got, _ := os.ReadFile(d.File(HistoryFile)); string(got) != c.want || !strings.Contains(warning, c.warning) || c.warning == "" && warning != "" {
			t.Errorf("%s: got the warning %q, and\n%s", name, warning, got)
		}
		if copied, _ := os.ReadFile(d.File(damagedHistoryFile)); name == "zeroed block" && !slices.Equal(copied, []byte(c.stored)) {
			t.Errorf("%s: the copy of the damaged file is %q", name, copied)
		}
	}
}

func TestOperatorsKeepTheirColumns(t *testing.T) {
	const first, second = "1,0,0,0,0,0,0,0,0,0,0,0,0,0", "2,0,0,0,0,0,0,0,0,0,0,0,0,0"
	header := strings.Join(columnNames[:], ",")
	whole := header + ",point_children,point_successes,swap_children,swap_successes\n" + first + ",9,1,8,2\n" + second + ",5,4,3,0\n"
	for name, c := range map[string]struct{ stored, want string }{
		"reordered":  {header + ",swap_successes,swap_children,point_children,point_successes\n" + first + ",2,8,9,1\n", whole},
		"no header":  {first + ",9,1,8,2\n", whole},
		"without":    {header + "\n" + first + "\n", header + "\n" + first + "\n" + second + "\n"},
		"with other": {header + ",ox_children,ox_successes\n" + first + ",7,6\n", header + ",ox_children,ox_successes\n" + first + ",7,6\n" + second + ",,\n"},
	} {
		d := &Dir{Path: t.TempDir()}
		check(t, d.Write(HistoryFile, []byte(c.stored)))
		h, warning, err := d.OpenHistory(1, "point", "swap")
		check(t, err)
		h.Append(Row{2}, evolve.OperatorCount{Name: "point", Children: 5, Successes: 4}, evolve.OperatorCount{Name: "swap", Children: 3})
		_, err = h.Sync()
		check(t, errors.Join(err, h.Close()))
		if got, _ := os.ReadFile(d.File(HistoryFile)); string(got) != c.want || warning != "" {
			t.Errorf("%s: got the warning %q, and\n%s", name, warning, got)
		}
		if got := d.ReadOperators(); c.want == whole && (got[1].Name != "swap" || !slices.Equal(got[1].Children, []int{8, 3}) || !slices.Equal(got[0].Successes, []int{1, 4})) {
			t.Errorf("%s: the operators read as %v", name, got)
		}
	}
}
