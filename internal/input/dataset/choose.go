package dataset

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
)

// choose finds the inputs and the outputs by their names alone.
func (r *reader) choose(c Choice) (err error) {
	excluded := map[int]bool{}
	for i, name := range c.Exclude {
		columns := r.table.Find(name)
		if len(columns) < 2 || r.table.Columns[columns[0]] != name { // else it means all of that name
			if _, err := r.find(fmt.Sprintf("problem.exclude[%d]", i), name); err != nil {
				return err
			}
		}
		for _, column := range columns {
			excluded[column] = true
		}
	}
	if err := r.chooseWeights(c, excluded); err != nil {
		return err
	}
	r.Numbered = c.Target == nil && c.Inputs == nil && IsNumbered(r.table)
	if r.Numbered {
		err = r.chooseNumbered(excluded)
	} else {
		err = r.chooseNamed(c, excluded)
	}
	if err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(c.Categories)) {
		key := "problem.categories." + name
		column, err := r.find(key, name)
		switch list := c.Categories[name]; {
		case err != nil:
			return err
		case slices.Contains(r.out, column):
			return r.keyError(key, "%.40q is the target, and only an input may have categories", name)
		case len(slices.Compact(slices.Sorted(slices.Values(list)))) < len(list):
			return r.keyError(key, "a category is listed twice")
		default:
			r.categories[column] = list
		}
	}
	return nil
}

// find returns the one column that the name under a key means.
func (r *reader) find(key, name string) (int, error) {
	t := r.table
	switch columns := t.Find(name); {
	case len(columns) == 1:
		return columns[0], nil
	case len(columns) == 0:
		nearest, likely := fault.Nearest(name, t.Columns)
		hint := "the nearest is %.40q"
		if likely {
			hint = "did you mean %.40q?"
		}
		return 0, r.keyError(key, "unknown column %.64q; "+hint+" (valid: %s)", name, nearest, listed(t.Columns))
	case t.Columns[columns[0]] == name:
		return 0, fault.At(t.Header, "two columns are called %.40q", name)
	default:
		return 0, r.keyError(key, "%.40q could be any of %s; spell it exactly", name, quoted(r.names(columns)))
	}
}

// candidates returns the columns that are used unless the choice names others. Beside
// a column such as output1, those are only the inputs and outputs.
func (r *reader) candidates(excluded map[int]bool) (columns, ignored []int) {
	labelled := slices.ContainsFunc(r.table.Columns, table.IsOutputName)
	for column, name := range r.table.Columns {
		switch {
		case excluded[column]:
		case labelled && !meantAsVariable(name):
			ignored = append(ignored, column)
		default:
			columns = append(columns, column)
		}
	}
	return columns, ignored
}

// meantAsVariable reports whether a column's name is that of an input or an
// output, or so like one that ignoring the column would hide a slip.
func meantAsVariable(name string) bool {
	_, likely := fault.Nearest(strings.TrimRight(name, "0123456789 _"), []string{"input", "output"})
	return likely
}

// leaveOut records columns that are not used. The format has a verb for their names.
func (r *reader) leaveOut(columns []int, format string) {
	if len(columns) > 0 {
		r.LeftOut = append(r.LeftOut, r.names(columns)...)
		r.note(format, quoted(r.names(columns)))
	}
}

const onlyVariables = "only the input and output columns are read, and not %s"

// chooseNamed finds the targets, by default the last column, and the inputs, by
// default all the others.
func (r *reader) chooseNamed(c Choice, excluded map[int]bool) error {
	columns, ignored := r.candidates(excluded)
	if len(r.table.Columns) < 2 {
		return fault.At(r.table.Header, "the table has only one column, %s; it needs inputs and an output, such as input1,output1", quoted(r.table.Columns))
	}
	if len(columns) == 0 && c.Target == nil {
		return r.keyError("problem.exclude", "no column is left")
	}
	if c.Target == nil {
		c.Target = []string{r.table.Columns[columns[len(columns)-1]]}
		r.note("the last column, %.40q, is taken as the output; problem.target names another", c.Target[0])
	}
	isTarget := func(column int) bool { return slices.Contains(r.out, column) }
	for _, name := range c.Target {
		switch target, err := r.find("problem.target", name); {
		case err != nil:
			return err
		case excluded[target]:
			return r.keyError("problem.exclude", "the column %.40q is the target", name)
		case isTarget(target):
			return r.keyError("problem.target", "the column %.40q is listed twice", name)
		default:
			r.out = append(r.out, target)
		}
	}
	if c.Inputs == nil {
		var outputs []int
		for _, column := range columns {
			if !isTarget(column) && table.IsOutputName(r.table.Columns[column]) {
				outputs = append(outputs, column)
			} else if !isTarget(column) {
				r.in = append(r.in, column)
			}
		}
		r.leaveOut(slices.DeleteFunc(ignored, isTarget), onlyVariables)
		r.leaveOut(outputs, "%s is left out, being no target; problem.target takes a list of them")
	}
	for i, name := range c.Inputs {
		key := fmt.Sprintf("problem.inputs[%d]", i)
		switch column, err := r.find(key, name); {
		case err != nil:
			return err
		case isTarget(column) || slices.Contains(r.in, column):
			return r.keyError(key, "the column %.40q is the target, or is listed twice", name)
		case !excluded[column]:
			r.in = append(r.in, column)
		}
	}
	if len(r.in) == 0 {
		return r.keyError("problem.inputs", "no column is an input")
	}
	for _, name := range r.names(r.in) {
		if _, err := r.find("problem.inputs", name); err != nil {
			return err
		}
	}
	return nil
}

var numberedColumn = regexp.MustCompile(`(?i)^(input|output)[ _]?(\d{1,4})$`)

// IsNumbered reports whether a table has a column called input1, output1 or the like.
func IsNumbered(t *table.Table) bool {
	return slices.ContainsFunc(t.Columns, numberedColumn.MatchString)
}

// chooseNumbered finds input1, input2, ... and output1, ... in any order.
func (r *reader) chooseNumbered(excluded map[int]bool) error {
	t := r.table
	columns, ignored := r.candidates(nil)
	isExcluded := func(column int) bool { return excluded[column] }
	r.leaveOut(slices.DeleteFunc(ignored, isExcluded), onlyVariables)
	found := map[string][]int{}
	number := make([]int, len(t.Columns))
	for _, column := range columns {
		if parts := numberedColumn.FindStringSubmatch(t.Columns[column]); parts != nil {
			role := strings.ToLower(parts[1])
			number[column], _ = strconv.Atoi(parts[2])
			found[role] = append(found[role], column)
		} else if !excluded[column] {
			return fault.At(t.Header, "a column is called %.40q; want input1, input2, ... or output1, output2, ...", t.Columns[column])
		}
	}
	for _, role := range []string{"input", "output"} {
		slices.SortFunc(found[role], func(a, b int) int { return cmp.Compare(number[a], number[b]) })
		for k, column := range found[role] {
			if number[column] != k+1 {
				return fault.At(t.Header, "want the column %s, not %s; they are numbered from 1, without gaps", fmt.Sprint(role, k+1), t.Columns[column])
			}
		}
	}
	if len(found["output"]) == 0 {
		return fault.At(t.Header, "the column output1 is missing")
	}
	r.in, r.out = slices.DeleteFunc(found["input"], isExcluded), slices.DeleteFunc(found["output"], isExcluded)
	if len(r.out) == 0 {
		return r.keyError("problem.exclude", "no output is left")
	}
	return nil
}
