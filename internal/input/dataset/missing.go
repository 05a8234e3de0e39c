package dataset

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/program"
)

// A gap is the rows that lack a cell in one column, by their indexes.
type gap struct {
	column int
	rows   []int
}

// gaps returns those of the used columns, the largest first.
func (r *reader) gaps() (gaps []gap) {
	for _, column := range slices.Concat(r.in, r.out, r.weights) {
		if r.onlyNumbers[column] || r.types[column] == program.String { // an empty cell is the empty string
			continue
		}
		g, missing := gap{column: column}, table.IsNoNumber
		if _, text := r.categories[column]; text || r.isLabels(column) {
			missing = table.IsMissing
		}
		for i, row := range r.rows {
			if missing(row.Cell(column)) {
				g.rows = append(g.rows, i)
			}
		}
		if g.rows != nil {
			gaps = append(gaps, g)
		}
	}
	slices.SortStableFunc(gaps, func(a, b gap) int { return cmp.Compare(len(b.rows), len(a.rows)) })
	return gaps
}

// dropIncomplete leaves out the rows that lack a used cell, unless that is most of them.
func (r *reader) dropIncomplete() error {
	gaps, all := r.gaps(), len(r.rows)
	if gaps == nil {
		return nil
	}
	lacks := make([]int, all) // by row, how many cells
	var counts []string
	for _, g := range gaps {
		counts = append(counts, fmt.Sprintf("%d in %.40q", len(g.rows), r.table.Columns[g.column]))
		for _, i := range g.rows {
			lacks[i]++
		}
	}
	var complete []table.Row
	for i, row := range r.rows {
		if lacks[i] == 0 {
			complete = append(complete, row)
		}
	}
	lost, first := all-len(complete), r.rows[slices.IndexFunc(lacks, func(n int) bool { return n > 0 })].Line
	if 2*lost > all {
		return fault.At(r.table.Place(first), "%d of the %d rows have a missing cell (%s), which is too many to leave out; %s", lost, all, listed(counts), r.cure(gaps, lacks, lost))
	}
	r.note("%d of %d rows are left out for a missing cell (%s), the first on line %d", lost, all, listed(counts), first)
	r.rows = complete
	return nil
}

// cure names the inputs without which at least half of the rows would be complete.
func (r *reader) cure(gaps []gap, lacks []int, lost int) string {
	var exclude []string
	for _, g := range gaps {
		if slices.Contains(r.out, g.column) || 2*lost <= len(lacks) {
			continue
		}
		exclude = append(exclude, fmt.Sprintf("%q", r.table.Columns[g.column]))
		for _, i := range g.rows {
			lacks[i]--
			if lacks[i] == 0 {
				lost--
			}
		}
	}
	switch {
	case 2*lost > len(lacks):
		return "remove the rows that have no target, or name another in problem.target or --target of init"
	case len(exclude) == len(r.in):
		return "fill the cells in, or remove those rows"
	default:
		return fmt.Sprintf("leaving out [%s], with problem.exclude or --exclude of init, would keep %d rows", strings.Join(exclude, ", "), len(lacks)-lost)
	}
}
