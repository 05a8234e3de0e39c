package fitness

import "github.com/iris-gp/irisgp/interp"

// longestEdited bounds the work of an edit distance, which fills a table of at most
// the square of this many cells.
const longestEdited = 255

// text measures a string as a number that is its edit distance away from the wanted one.
func (m measure) text(got, want []interp.Number) float64 {
	distance := editDistance(got, want)
	if distance == 0 {
		return 0
	}
	return m.wrong(float64(distance), &target{})
}

// texts measures two lists of strings, each with its length first, element by element.
// An element that is missing or too many costs one edit more than its characters.
func (m measure) texts(got, want []interp.Number) (sum float64) {
	got, want = got[min(1, len(got)):], want[1:]
	for len(got) > 0 || len(want) > 0 {
		a, gotRest, hasA := interp.Next(got, true)
		b, wantRest, hasB := interp.Next(want, true)
		if hasA && hasB {
			sum += m.text(a, b)
		} else {
			sum += m.wrong(float64(len(a)+len(b)+1), &target{})
		}
		got, want = gotRest, wantRest
	}
	return sum
}

// editDistance is Levenshtein's: the fewest insertions, deletions and replacements that
// turn a into b. Where the parts that differ are too long, it gives an upper bound.
func editDistance(a, b []interp.Number) int {
	if len(a) < len(b) {
		a, b = b, a
	}
	for len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	switch extra := len(a) - len(b); {
	case len(b) == 0:
		return extra
	case len(b) > longestEdited*longestEdited/len(a):
		return extra + min(replacements(a, b), replacements(a[extra:], b))
	}
	var row [longestEdited + 1]int32 // the distance from what is read of a to each prefix of b
	for j := range len(b) + 1 {
		row[j] = int32(j)
	}
	for _, x := range a {
		diagonal := row[0]
		row[0]++
		for j, y := range b {
			if x != y {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return int(row[len(b)])
}

// replacements counts the places at which b differs from the start of a.
func replacements(a, b []interp.Number) (n int) {
	for i := range b {
		if a[i] != b[i] {
			n++
		}
	}
	return n
}
