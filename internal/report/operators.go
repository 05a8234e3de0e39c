package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// An operatorRow is how an operator did over a whole run.
type operatorRow struct {
	Name                string
	Children, Successes int
	// Rate is the share of its children that succeeded, and Bar that as a share of the highest.
	Rate, Bar float64
	// Course is the path of a bar chart of its successes over the run, 100 wide and 100 high.
	Course string
	// Ancestors counts those of the best program that it had a hand in.
	Ancestors int
}

// coursePoints is the most bars of an operator's course.
const coursePoints = 25

// operatorRows returns those that made a child, the one with the most successes first.
func operatorRows(s *Search) (rows []operatorRow) {
	highest := 0.0
	for _, o := range s.Operators {
		row := operatorRow{Name: o.Name, Children: sum(o.Children), Successes: sum(o.Successes), Course: course(o.Successes)}
		if row.Children <= 0 {
			continue
		}
		for _, a := range s.Ancestry {
			if slices.Contains(a.Operators, o.Name) {
				row.Ancestors++
			}
		}
		row.Rate = float64(row.Successes) / float64(row.Children)
		highest = max(highest, row.Rate)
		rows = append(rows, row)
	}
	for i := 0; highest > 0 && i < len(rows); i++ {
		rows[i].Bar = rows[i].Rate / highest
	}
	slices.SortStableFunc(rows, func(a, b operatorRow) int { return cmp.Compare(b.Successes, a.Successes) })
	return rows
}

func sum(counts []int) (total int) {
	for _, n := range counts {
		total += n
	}
	return total
}

// course draws the mean of some counts in each stretch of the run, scaled to the highest.
func course(counts []int) string {
	means := make([]float64, min(len(counts), coursePoints))
	highest := 0.0
	for i := range means {
		stretch := counts[i*len(counts)/len(means) : (i+1)*len(counts)/len(means)]
		means[i] = float64(sum(stretch)) / float64(len(stretch))
		highest = max(highest, means[i])
	}
	var path strings.Builder
	width := 100 / float64(len(means))
	for i, mean := range means {
		if mean > 0 {
			fmt.Fprintf(&path, "M%.1f 100V%.0fh%.1fV100z", width*float64(i), 100-100*mean/highest, 0.8*width)
		}
	}
	return path.String()
}
