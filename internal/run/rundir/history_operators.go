package rundir

import (
	"cmp"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/evolve"
)

// After the columns of a [Row], a history has two for each operator of its search.
const (
	childrenSuffix  = "_children"
	successesSuffix = "_successes"
)

// operatorsIn returns those that have both their columns in a header, in the order of a search's own.
func operatorsIn(header, own []string) (names []string) {
	for _, column := range header {
		name, ok := strings.CutSuffix(column, childrenSuffix)
		if ok && slices.Contains(header, name+successesSuffix) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(slices.Index(own, a), slices.Index(own, b)) })
	return names
}

func operatorColumns(operators []string) (columns []string) {
	for _, name := range operators {
		columns = append(columns, name+childrenSuffix, name+successesSuffix)
	}
	return columns
}

// appendCounts appends the two cells of each operator, each with a comma after it.
func appendCounts(line []byte, operators []string, counts []evolve.OperatorCount) []byte {
	for _, name := range operators {
		i := slices.IndexFunc(counts, func(c evolve.OperatorCount) bool { return c.Name == name })
		if i < 0 {
			line = append(line, ",,"...)
			continue
		}
		line = append(strconv.AppendInt(line, int64(counts[i].Children), 10), ',')
		line = append(strconv.AppendInt(line, int64(counts[i].Successes), 10), ',')
	}
	return line
}

// An OperatorHistory has an operator's counts in each row of a history.
type OperatorHistory struct {
	Name                string
	Children, Successes []int
}

// ReadOperators returns none if the history cannot be read, or has no such columns.
func (d *Dir) ReadOperators() []OperatorHistory {
	data, _ := os.ReadFile(d.File(HistoryFile)) // ReadHistory says what is wrong
	stored := parseHistory(data, nil)
	list := make([]OperatorHistory, len(stored.operators))
	for i, name := range stored.operators {
		list[i].Name = name
	}
	for _, row := range stored.rows {
		cells := strings.Split(row.line, ",")[stored.width:]
		for i := range list {
			children, _ := strconv.Atoi(cells[2*i]) // an empty cell counts as 0
			successes, _ := strconv.Atoi(cells[2*i+1])
			list[i].Children = append(list[i].Children, children)
			list[i].Successes = append(list[i].Successes, successes)
		}
	}
	return list
}
