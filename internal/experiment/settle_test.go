package experiment

import (
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/program"
)

func TestTheNoteOnConstantsIsShort(t *testing.T) {
	var found []genome.Constant
	for _, text := range strings.Fields("a_text_of_more_than_twenty_characters b c d e f g h i j") {
		found = append(found, genome.Constant{Type: program.String, Text: text})
	}
	g := &gatherer{Experiment: new(Experiment)}
	g.settleConstants(found)
	const want = `constants found in the training cases: "a_text_of_more_than_"..., "b", "c", "d", "e", "f", "g", "h", and 2 more, which ` + "`evolve check --resolved` lists"
	if !slices.Equal(g.notes, []string{want}) || len(g.Spec.Problem.Constants) != len(found) {
		t.Errorf("%d constants, with the notes %q", len(g.Spec.Problem.Constants), g.notes)
	}
}
