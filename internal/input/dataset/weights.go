package dataset

import (
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/interp"
)

// chooseWeights finds the column of weights, and takes it for no input or target.
func (r *reader) chooseWeights(c Choice, excluded map[int]bool) error {
	if c.Weights == "" {
		return nil
	}
	column, err := r.find("problem.weights", c.Weights)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(c.Target, func(name string) bool { return slices.Equal(r.table.Find(name), []int{column}) }) {
		return r.keyError("problem.weights", "the column %.40q is the target", c.Weights)
	}
	r.weights, r.Weights = []int{column}, r.table.Columns[column]
	if !slices.ContainsFunc(c.Inputs, func(name string) bool { return slices.Equal(r.table.Find(name), r.weights) }) {
		excluded[column] = true
	}
	return nil
}

// Weights are from leastWeight to mostWeight, or 0.
const (
	leastWeight = 1e-60
	mostWeight  = 1e60
)

// weigh puts the weight of each case after its outputs, if the schema has weights, and leaves
// out the cases of weight 0. In a table without that column, each weighs 1.
func (r *reader) weigh() error {
	if r.weights == nil {
		for i := 0; i < len(r.Cases) && r.Weights != ""; i++ {
			r.Cases[i].Out = append(r.Cases[i].Out, interp.Int(1))
		}
		return nil
	}
	column, marks := r.weights[0], r.table.Marks(r.rows, r.weights)
	for i, row := range r.rows {
		n, cause := marks.Number(row.Cell(column))
		weight := n.Float64()
		if cause != "" {
			return r.cellFault(row, column, "%s", cause)
		}
		if weight != 0 && !(weight >= leastWeight && weight <= mostWeight) {
			return r.cellFault(row, column, "a weight is 0, or from %v to %v; not %v", leastWeight, mostWeight, weight)
		}
		r.Cases[i].Out = append(r.Cases[i].Out, interp.Float(weight))
	}
	r.Cases = slices.DeleteFunc(r.Cases, func(c fitness.Case) bool { return c.Out[len(c.Out)-1] == interp.Int(0) })
	switch left := len(r.rows) - len(r.Cases); {
	case left > 0 && len(r.Cases) == 0:
		return fault.At(r.table.Header, "every row has the weight 0 in the column %.40q", r.Weights)
	case left > 0:
		r.note("%d rows have the weight 0, and are left out", left)
	}
	return nil
}
