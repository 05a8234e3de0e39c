package butterfly

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

func TestPhiMayPairWithColons(t *testing.T) {
	const head = "Label A|_1 = OP_INT 4|OP_IF, _1, B, C, -> Nil|Label B|OP_NEG, _1, -> _2|Label C|"
	for _, phi := range []string{"_3 = Phi2 _1:A, _2:B", "_3 = Phi _1: A, _2 : B", "OP_PHI2, _1:A, _2:B, -> _3"} {
		if got, _ := both(t, mustParse(t, lines(head+phi)), interp.Request{}); got != "-4" {
			t.Errorf("%s gave %s", phi, got)
		}
	}
}

// The specification defines each instruction by a line with placeholders, or by its bare name.
func TestTheSpecificationsDefinitionsParse(t *testing.T) {
	spec, err := os.ReadFile(testenv.Shared(t, "spec/butterfly-ir.txt"))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range regexp.MustCompile(`OP_\w+`).FindAllString(string(spec), -1) {
		if (token{text: name}).mnemonic() == 0 {
			t.Errorf("%s is no instruction", name)
		}
	}
	fill := strings.NewReplacer("<Label ID A>", "A", "<Label ID B>", "B", "<Variable Name>", "%x", "<Function Variable>", "@main",
		"<Const Int>", "1", "<Const Float>", "1.5", "<Const Symbol>", "name", "<NewSlot>", "_2", "..., ", "")
	labels, values := regexp.MustCompile(`<Lab\w+ ID[^>]*>`), regexp.MustCompile(`<Value[^>]*>`)
	definitions := regexp.MustCompile(`(?m) Inst: (OP_.*)$`).FindAllStringSubmatch(string(spec), -1)
	if len(definitions) < 19 {
		t.Fatalf("only %d definitions", len(definitions))
	}
	for _, definition := range definitions {
		line := values.ReplaceAllString(labels.ReplaceAllString(fill.Replace(definition[1]), "C"), "_1")
		line = strings.Replace(line, "OP_SETFIELD, _1, 1", "OP_SETFIELD, _1, 1, _1", 1) // it forgets the new value
		src := "function @main ():|Label A|_1 = Int 1|If _1 B C|Label B|Label C|" + line + "|end"
		if _, err := parse(lines(src)); err != nil {
			t.Errorf("%s: %v", line, err)
		}
	}
}

func TestTheSpecificationsQuotedSumRuns(t *testing.T) {
	spec, err := os.ReadFile(testenv.Shared(t, "spec/butterfly-ir.txt"))
	if err != nil {
		t.Fatal(err)
	}
	quotes := regexp.MustCompile(`(_1 = quote a), (_2 = quote b), (_3 = quote add, _1, _2)`).FindStringSubmatch(string(spec))
	src := "_a = Int 2|_b = Int 5|Vdefine %a _a|Vdefine %b _b|" + strings.Join(quotes[1:], "|") + "|_4 = eval _3"
	if got, _ := both(t, mustParse(t, lines(src)), interp.Request{}); got != "7" {
		t.Errorf("got %s", got)
	}
}
