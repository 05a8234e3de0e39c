package experiment

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/interp"
)

func TestBFilesAreRead(t *testing.T) {
	first, got, err := parseBFile("b.txt", "# A1\n\n-1 -7\n 0\t18446744073709551615 # the last to fit\n1 18446744073709551616\n2 "+strings.Repeat("9", 2000))
	if want := []interp.Number{interp.Int(-7), interp.Uint(1<<64 - 1), table.TooLarge, table.TooLarge}; err != nil || first != -1 || !slices.Equal(got, want) {
		t.Errorf("got %d, %v, %v", first, got, err)
	}
	for text, want := range map[string]string{
		"# nothing\n":            "b.txt: a sequence needs at least 3 terms, and this file has 0",
		"1 1\n2 1\n\n4 3\n":      "b.txt:4: want n = 3, not 4",
		"1 1\n1 1\n":             "b.txt:2: want n = 2, not 1",
		"1 1\n2 1.5\n":           `b.txt:2: want two whole numbers, n and a(n), not "2 1.5"`,
		"1 1 1\n":                "b.txt:1: want two whole numbers",
		"<!DOCTYPE html>\n":      "b.txt:1: want two whole numbers",
		"99999999999999999999 1": "b.txt:1: want an n from",
	} {
		_, _, err := parseBFile("b.txt", text)
		wantFault(t, err, want)
	}
}

func FuzzBFile(f *testing.F) {
	f.Add("# A000045\n0 0\n1 1\n2 1 # one\n3 99999999999999999999999\n")
	f.Fuzz(func(t *testing.T, text string) {
		first, sequence, err := parseBFile("b.txt", text)
		if _, located := errors.AsType[*fault.Input](err); located {
			return
		}
		var plain strings.Builder
		for i, term := range sequence {
			fmt.Fprintln(&plain, first+i, strings.Replace(term.String(), "NaN", strings.Repeat("9", 30), 1))
		}
		if firstAgain, again, err := parseBFile("b.txt", plain.String()); err != nil || firstAgain != first || !slices.Equal(again, sequence) {
			t.Fatalf("%s does not read back: %v", &plain, err)
		}
	})
}
