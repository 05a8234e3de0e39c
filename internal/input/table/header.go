package table

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A layout says where the names and the rows of a sample are.
type layout struct {
	names  []string // nil if no header and no row was found
	line   int      // of the header, or else of the first row
	body   int      // the index of the first row below the header
	words  bool     // the header has no number
	madeUp bool
	note   string
}

// headerAt returns the layout in which a row is the header.
func (s *sample) headerAt(i int) layout {
	r := s.rows[i]
	return layout{names: r.Cells, line: r.Line, body: i + 1, words: !hasNumber(r)}
}

// layout finds the header: a row of words, a row with numbers that is unlike those
// below it, or a comment.
func (s *sample) layout(o Options) layout {
	first := slices.IndexFunc(s.rows, func(r Row) bool { return !s.isTitle(r) })
	if o.Header != nil && !*o.Header {
		return s.withoutHeader(first)
	}
	words := s.rowOfWords()
	switch {
	case words >= 0 && s.covers(words):
		return s.headerAt(words)
	case words >= 0 && s.hasRowNames(words):
		l := s.headerAt(words)
		l.names = append([]string{""}, l.names...)
		return l
	case first < 0 || first >= maxPreamble:
		return layout{}
	}
	row, below, l := s.rows[first], s.rows[first+1:], s.headerAt(first)
	expected := func(cell string) bool { return looksNumeric(cell) && slices.Contains(o.Names, cell) }
	wordy := hasWordAboveNumbers(row, below)
	switch comment := s.commentAbove(row); {
	case o.Header != nil && comment.names == nil, slices.ContainsFunc(row.Cells, expected), wordy && !slices.ContainsFunc(row.Cells, hasFraction):
		return l
	case comment.names != nil && !wordy:
		comment.body = first
		return comment
	case wordy || countsLikeNames(row, below):
		l.note = fmt.Sprintf("line %d is taken as the header, though it has numbers; if it is a row of data, set problem.header: false", row.Line)
		return l
	case words >= 0 && len(s.rows[words].Cells) > 1 && s.separator != spaces:
		return s.headerAt(words) // and the rows are refused as too long
	}
	l = s.withoutHeader(first)
	l.note = fmt.Sprintf("line %d is taken as a row of data, not a header, and the columns are called %s; if it names them, set problem.header: true", row.Line, abridged(l.names))
	return l
}

func abridged(names []string) string {
	if n := len(names); n > 4 {
		names = []string{names[0], "...", names[n-2], names[n-1]}
	}
	return strings.Join(names, ", ")
}

func (s *sample) withoutHeader(first int) layout {
	if first < 0 || first >= maxPreamble {
		return layout{}
	}
	l := layout{line: s.rows[first].Line, body: first, madeUp: true}
	for i := 1; i < s.width; i++ {
		l.names = append(l.names, fmt.Sprint("x", i))
	}
	l.names = append(l.names, "y")
	return l
}

// isTitle reports whether a row has a word, and not the width of the table. Numbers
// that this separator fails to split are no word.
func (s *sample) isTitle(r Row) bool {
	misfit := len(r.Cells) < s.width || s.separator == spaces && len(r.Cells) > s.width
	return misfit && slices.ContainsFunc(r.Cells, func(cell string) bool { return IsWord(cell) && !holdsSeveralNumbers(cell) })
}

// rowOfWords returns the index of the likeliest header that has no number, or -1. It
// is the first of the widest rows above the numbers. Between spaces, where a title
// has many cells, it is the row right above them.
func (s *sample) rowOfWords() int {
	if s.separator == spaces {
		at := slices.IndexFunc(s.rows, func(r Row) bool { return len(r.Cells) == s.width && hasNumber(r) }) - 1
		if at < 0 || at >= maxPreamble || hasNumber(s.rows[at]) || len(s.rows[at].Cells) > s.width {
			return -1
		}
		return at
	}
	at, widest := -1, 0
	for i, r := range s.rows[:min(len(s.rows), maxPreamble)] {
		width := len(r.Cells)
		if hasNumber(r) && width >= widest {
			break
		}
		if width > widest || width == 1 && widest == 1 {
			at, widest = i, width
		}
		if width > 1 && slices.ContainsFunc(r.Cells, IsOutputName) {
			return i
		}
	}
	return at
}

var outputName = regexp.MustCompile(`(?i)^output[ _]?\d+$`)

// IsOutputName reports whether a column is called output1, output2 or the like.
func IsOutputName(name string) bool { return outputName.MatchString(name) }

// covers reports whether a row has a name for each cell of the rows below it.
func (s *sample) covers(header int) bool {
	names, below := len(s.rows[header].Cells), s.rows[header+1:]
	next := slices.IndexFunc(below, hasNumber)
	return names >= s.width || next < 0 || names > 1 && names >= len(below[next].Cells)
}

// hasRowNames reports whether the header lacks a cell above a first column of row
// names, as R's write.table leaves it.
func (s *sample) hasRowNames(header int) bool {
	names, seen := len(s.rows[header].Cells), map[string]bool{}
	for i, r := range s.rows[header+1:] {
		name := r.Cells[0]
		counts := s.separator != ',' && (name == strconv.Itoa(i) || name == strconv.Itoa(i+1))
		if len(r.Cells) > names+1 || seen[name] || !r.quoted && !counts && !IsWord(name) {
			return false
		}
		seen[name] = true
	}
	return names > 1 && !hasWordAboveNumbers(s.rows[header+1], s.rows[header+2:])
}

// commentAbove finds names in a comment above the first row, as NumPy writes them.
func (s *sample) commentAbove(first Row) layout {
	for _, comment := range slices.Backward(s.comments) {
		names := comment.Cells
		if line := strings.Join(names, " "); s.separator == spaces && strings.Contains(line, ",") {
			names = trimmed(strings.Split(line, ","))
		}
		if comment.Line < first.Line && len(names) == s.width && !slices.ContainsFunc(names, endsInColon) {
			return layout{names: names, line: comment.Line}
		}
	}
	return layout{}
}

func endsInColon(word string) bool { return strings.HasSuffix(word, ":") }

// hasWordAboveNumbers reports whether a row has a word in a column of numbers.
func hasWordAboveNumbers(row Row, below []Row) bool {
	for i, cell := range row.Cells {
		if IsWord(cell) && count(below, func(r Row) bool { return looksNumeric(r.Cell(i)) }) > count(below, func(r Row) bool { return IsWord(r.Cell(i)) }) {
			return true
		}
	}
	return false
}

// countsLikeNames reports whether the numbers of a row rise or fall, as years and
// wavelengths do, and each is unlike the column below it.
func countsLikeNames(row Row, below []Row) bool {
	var names []float64
	whole, far := 0, 0 // of the names, those above fractions, and those far from their columns
	for i, cell := range row.Cells {
		name, ok := Roughly(cell)
		if !ok {
			continue
		}
		names = append(names, name)
		low, high := math.Inf(1), math.Inf(-1)
		for _, r := range below {
			if x, ok := Roughly(r.Cell(i)); ok {
				low, high = min(low, x), max(high, x)
			}
		}
		switch {
		case len(below) >= 5 && (name > high+(high-low) || name < low-(high-low)):
			far++
		case !hasFraction(cell) && 2*count(below, func(r Row) bool { return hasFraction(r.Cell(i)) }) > len(below):
			whole++
		}
	}
	n := len(names)
	if n > 1 && names[0] > names[1] {
		slices.Reverse(names)
	}
	steady := slices.IsSorted(names) && len(slices.Compact(names)) == n
	return steady && whole+far == n && (n > 2 || far == 2)
}

func hasNumber(r Row) bool { return slices.ContainsFunc(r.Cells, looksNumeric) }

func hasFraction(cell string) bool { return strings.ContainsAny(cell, ".,") && looksNumeric(cell) }
