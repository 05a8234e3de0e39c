package experiment

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/input/textfile"
)

// readCases reads the data file that the given key names. If its columns have
// names of the user's own, it returns them; a test file must then have the same.
func (g *gatherer) readCases(key, path string, like []string) (cases []fitness.Case, names []string, err error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, nil, g.fault(key, "%v", err)
	}
	parse := table.Parse
	if key == "problem.edge" {
		parse = table.ParseAny
	}
	t, err := parse(path, text, g.choice(key))
	if err != nil {
		return nil, nil, err
	}
	if len(t.Ignored) > 0 {
		g.note("%s: only the input and output columns are read, and not %.40q", filepath.Base(path), t.Ignored)
	}
	if cell := shortenedIn(text); cell != nil {
		g.note("%s: %s looks like a long integer that a spreadsheet has rounded; if so, format its column as text and enter it again", filepath.Base(path), cell)
	}
	for _, name := range t.Columns {
		if name = strings.ToLower(name); slices.Contains(names, name) {
			return nil, nil, fault.At(t.Header, "two columns are called %.40q", name)
		}
		names = append(names, name)
	}
	var in, out []int
	switch {
	case like != nil && g.choosesColumns():
		in, out, err = g.testColumns(t.Header, names)
	case slices.ContainsFunc(names, numberedColumn.MatchString) && !g.choosesColumns():
		in, out, err = numberedColumns(t.Header, names)
		names = nil
	case like != nil:
		in, out, err = columnsLike(t.Header, names, like)
	case len(names) < 2:
		err = fault.At(t.Header, "the table has only one column; it needs inputs and an output, such as input1,output1")
	default:
		in, out, err = g.namedColumns(path, text, t, names)
	}
	if err != nil {
		return nil, nil, err
	}
	cases = make([]fitness.Case, len(t.Rows))
	var l layout
	for _, column := range in {
		l.in = append(l.in, t.IsList(column))
		for i := range cases {
			cases[i].In = t.AppendCell(cases[i].In, i, column)
		}
	}
	for _, column := range out {
		l.out = append(l.out, t.IsList(column))
		for i := range cases {
			cases[i].Out = t.AppendCell(cases[i].Out, i, column)
		}
	}
	switch {
	case key == "problem.data":
		g.layout = l
	case len(cases) > 0 && (l.hasLists() || g.layout.hasLists()) && !l.equal(g.layout):
		return nil, nil, g.fault(key, "the file's cases are %v, but the training cases are %v", l, g.layout)
	}
	return cases, names, nil
}

// shortened matches what spreadsheets save of an integer of 12 to 20 digits.
var shortened = regexp.MustCompile(`\b\d[.,]\d{5}E\+1[1-9]\b`)

func shortenedIn(text []byte) []byte {
	if !bytes.Contains(text, []byte("E+1")) { // which is much the quicker search
		return nil
	}
	return shortened.Find(text)
}

var numberedColumn = regexp.MustCompile(`^(input|output)[ _]?(\d{1,4})$`)

// numberedColumns finds input1, input2, ... and output1, ... in any order.
func numberedColumns(header string, names []string) (in, out []int, err error) {
	found := map[string][]int{}
	number := make([]int, len(names))
	for i, name := range names {
		parts := numberedColumn.FindStringSubmatch(name)
		if parts == nil {
			return nil, nil, fault.At(header, "a column is called %.40q; want input1, input2, ... or output1, output2, ...", name)
		}
		number[i], _ = strconv.Atoi(parts[2])
		found[parts[1]] = append(found[parts[1]], i)
	}
	for _, role := range []string{"input", "output"} {
		slices.SortFunc(found[role], func(a, b int) int { return cmp.Compare(number[a], number[b]) })
		for k, column := range found[role] {
			if number[column] != k+1 {
				return nil, nil, fault.At(header, "want the column %s, not %s; they are numbered from 1, without gaps", fmt.Sprint(role, k+1), names[column])
			}
		}
	}
	if len(found["output"]) == 0 {
		return nil, nil, fault.At(header, "the column output1 is missing")
	}
	return found["input"], found["output"], nil
}

// columnsLike finds the columns of another table, whose last is the output.
func columnsLike(header string, names, like []string) (in, out []int, err error) {
	for _, name := range like {
		in = append(in, slices.Index(names, name))
	}
	if len(names) != len(like) || slices.Contains(in, -1) {
		return nil, nil, fault.At(header, "the columns are %s, but the training data has %s", strings.Join(names, ", "), strings.Join(like, ", "))
	}
	return in[:len(in)-1], in[len(in)-1:], nil
}
