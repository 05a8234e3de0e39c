package table

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

func drawText(r *rand.Rand, length int, parts ...string) string {
	var text strings.Builder
	for range length {
		text.WriteString(lists.Pick(r, parts))
	}
	return text.String()
}

// A quote on the last line has package csv split all the lines before it.
func TestTextWithoutQuotesIsSplitAlike(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	rowsOf := func(text string, separator rune) (rows []string) {
		for row, err := range split([]byte(text), separator) {
			rows = append(rows, fmt.Sprintf("%d %q %v %v", row.Line, row.Cells, row.comment, err))
		}
		return rows
	}
	for i := range 300 {
		length, separator := r.IntN(40), lists.Pick(r, []rune(",;\t|"))
		if i%100 == 0 { // several blocks
			length = 25_000
		}
		text := lists.Pick(r, []string{"", "\"a\nb\"\n"}) + drawText(r, length, ",", ";", "\t", "|", " ", "\n", "\n", "# ", "1.5", "é", "---")
		got, want := rowsOf(text, separator), rowsOf(text+"\n\"\"", separator)
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%.200q at %q gave\n%.400v, want\n%.400v", text, separator, got, want)
		}
	}
}

func TestShortNumbersAreTheNearestFloats(t *testing.T) {
	r, read := rand.New(rand.NewPCG(3, 4)), 0
	for range 50_000 {
		text := drawText(r, r.IntN(2), "-", "+") + drawText(r, r.IntN(20), strings.Split("00123456789901234567899.", "")...)
		if got, ok := parseShort(text); ok {
			read++
			if want, err := strconv.ParseFloat(text, 64); err != nil || got != want {
				t.Fatalf("%q gave %v, want %v (%v)", text, got, want, err)
			}
		}
	}
	if read < 20_000 {
		t.Errorf("only %d were read", read)
	}
}
