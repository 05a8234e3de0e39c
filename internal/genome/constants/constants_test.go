package constants

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

func TestFind(t *testing.T) {
	text := func(s string) genome.Constant { return genome.Constant{Type: program.String, Text: s} }
	for name, c := range map[string]struct {
		out  program.Type
		of   func(n int64) []interp.Number
		want []genome.Constant
	}{
		"pieces": {program.String, func(n int64) []interp.Number {
			return program.AppendText(nil, fmt.Sprintf("total: %d kg", n*n))
		}, []genome.Constant{text("total: "), text(" kg")}},
		"words and a threshold": {program.String, func(n int64) []interp.Number {
			return program.AppendText(nil, map[bool]string{true: "cold", false: "hot"}[n < 500])
		}, []genome.Constant{text("cold"), text("hot"), {Type: program.Int, Value: 500}}},
		"a ratio": {program.Float, func(n int64) []interp.Number {
			return []interp.Number{interp.Float(float64(n) * 2.54)}
		}, []genome.Constant{{Type: program.Float, Value: int64(math.Float64bits(2.54))}}},
	} {
		var cases []fitness.Case
		for n := int64(3); n < 700; n += 13 {
			cases = append(cases, fitness.Case{In: []interp.Number{interp.Int(n)}, Out: c.of(n)})
		}
		if got := Find(cases, []program.Type{program.Int}, []program.Type{c.out}); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestAClassOfCharactersIsFound(t *testing.T) {
	const class = "fjqx"
	inClass := func(c rune) bool { return strings.ContainsRune(class, c) }
	without := func(text string) string { return string(slices.DeleteFunc([]rune(text), inClass)) }
	for out, of := range map[program.Type]func(text string) []interp.Number{
		program.Int: func(text string) []interp.Number {
			return []interp.Number{interp.Int(int64(len(text) - len(without(text))))}
		},
		program.String: func(text string) []interp.Number { return program.AppendText(nil, without(text)) },
	} {
		r := rand.New(rand.NewPCG(1, 1))
		var cases []fitness.Case
		for range 100 {
			text := make([]rune, 1+r.IntN(12))
			for i := range text {
				text[i] = 'a' + r.Int32N(26)
			}
			cases = append(cases, fitness.Case{In: program.AppendText(nil, string(text)), Out: of(string(text))})
		}
		if got := Find(cases, []program.Type{program.String}, []program.Type{out}); !slices.Contains(got, genome.Constant{Type: program.String, Text: class}) {
			t.Errorf("for an output of type %v, got %v", out, got)
		}
	}
}
