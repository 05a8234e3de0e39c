package raw_test

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/genome/direct/hvm/raw"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/hvm"
)

var rounds = flag.Int("rounds", 1, "try so many times the usual number of random genomes")

var machine = hvm.New()

func encodingOf(t *testing.T, o interp.Options) interp.Encoding {
	t.Helper()
	o.Genome = direct.Raw
	e, err := machine.Encoding(o)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// bred returns a first genome after a few mutations.
func bred(r *rand.Rand, e interp.Encoding) []interp.Gene {
	m := e.Alphabet(r).(evolve.Mutator[interp.Gene])
	genes := m.Insert(r, nil, 60)
	for range r.IntN(6) {
		genes = m.Insert(r, m.Point(r, genes), 60)
		if r.IntN(3) == 0 {
			genes = m.Delete(r, genes)
		}
	}
	return genes
}

// wild returns any bits. Most are cleared, or nearly every match would have dozens of arms.
func wild(r *rand.Rand) []interp.Gene {
	genes := make([]interp.Gene, r.IntN(40))
	for i := range genes {
		genes[i] = interp.Gene{r.Uint64(), r.Uint64()}
		if r.IntN(30) > 0 {
			genes[i][0] &= 0x0007_0007_1E10_43FF
			genes[i][1] &= 0x7F
		}
	}
	return genes
}

func textOf(t *testing.T, p interp.Program) string {
	t.Helper()
	text, err := p.Export("hvm")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func parse(t *testing.T, text string) interp.Program {
	t.Helper()
	p, err := machine.Parse([]byte(text))
	if err != nil {
		t.Fatalf("%v, in\n%s", err, text)
	}
	return p
}

func TestRandomGenomesReachEveryKindOfTerm(t *testing.T) {
	e, r := encodingOf(t, interp.Options{Inputs: 2, Outputs: 1}), rand.New(rand.NewPCG(1, 2))
	kinds := map[code.Tag]string{
		code.LAM: "lambda", code.APP: "application", code.ERA: "eraser", code.SUP: "superposition", code.DUP: "duplication",
		code.CTR: "constructor", code.MAT: "match", code.IFL: "match with a default", code.SWI: "switch", code.REF: "reference",
		code.LET: "let", code.OPX: "operator", code.W32: "number", code.VAR: "variable",
	}
	counts := map[string]int{}
	for range 3000 {
		tree, seen := raw.TreeOf(e, bred(r, e)), map[string]bool{}
		for _, n := range tree.Nodes {
			seen[kinds[n.Tag]] = true
		}
		seen["second definition"] = len(tree.Definitions) > 1
		seen["unscoped variable"] = slices.ContainsFunc(tree.Definitions, func(d code.Definition) bool { return d.Global })
		for kind, has := range seen {
			if has {
				counts[kind]++
			}
		}
	}
	t.Log(counts)
	if len(counts) != len(kinds)+2 {
		t.Errorf("some kinds are missing from %v", counts)
	}
	for kind, count := range counts {
		if count < 10 {
			t.Errorf("only %d of 3000 genomes have a %s", count, kind)
		}
	}
}

// The digest must never change, or stored genes would be other programs.
func TestGenesKeepTheirMeaning(t *testing.T) {
	for _, c := range []struct {
		options interp.Options
		harness direct.Harness
		want    string
	}{
		{interp.Options{Inputs: 2, Outputs: 1}, "", "b3937b4f2b7bef23"},
		{interp.Options{Inputs: 2, Outputs: 2, Lists: []bool{true}, OutputLists: []bool{false, true}}, "", "2af59121e548bf7e"},
		{interp.Options{Inputs: 2, Outputs: 1, Lists: []bool{true}}, direct.Church, "f984d6575df2925d"},
	} {
		e, err := capability.Of(machine).Harnesses.Encoding(c.options, c.harness)
		if err != nil {
			t.Fatal(err)
		}
		r, hash := rand.New(rand.NewPCG(3, 4)), sha256.New()
		for range 400 {
			fmt.Fprint(hash, textOf(t, e.Program(wild(r))))
		}
		if got := fmt.Sprintf("%x", hash.Sum(nil)[:8]); got != c.want {
			t.Errorf("%+v under %q: the digest is %s, want %s", c.options, c.harness, got, c.want)
		}
	}
}

var definedName = regexp.MustCompile(`[@#]\w+`)

// sameRun checks that two programs end alike, in as many interactions, and print the same but for names.
func sameRun(t *testing.T, want, got interp.Program, req interp.Request) {
	t.Helper()
	var printed [2]bytes.Buffer
	var outcomes [2]interp.Outcome
	for i, p := range []interp.Program{want, got} {
		req.Stdout = &printed[i]
		result, err := p.Exec(req)
		if err != nil {
			t.Fatal(err)
		}
		outcomes[i] = result.Outcome
		fmt.Fprint(&printed[i], result.Values)
	}
	if a, b := printed[0].Bytes(), printed[1].Bytes(); outcomes[0] != outcomes[1] || !bytes.Equal(definedName.ReplaceAll(a, nil), definedName.ReplaceAll(b, nil)) {
		t.Fatalf("%s gave %.300s, %+v, but\n%s gave %.300s, %+v", textOf(t, want), a, outcomes[0], textOf(t, got), b, outcomes[1])
	}
}

// throughGenes returns a program as the text of its transcription, read afresh, and its size.
func throughGenes(t *testing.T, e interp.Encoding, p interp.Program) (interp.Program, int) {
	t.Helper()
	genes, err := e.(interp.Transcriber).Transcribe(p)
	if err != nil {
		t.Fatalf("%v, in\n%s", err, textOf(t, p))
	}
	return parse(t, textOf(t, e.Program(genes))), e.NewRunner().Load(genes)
}

// The text of any genome's program must be that program, and so must the genes that are made of the text.
func TestExportsAreTranscribed(t *testing.T) {
	o := interp.Options{Inputs: 2, Outputs: 2, Lists: []bool{true}, OutputLists: []bool{true}}
	own, r, input := encodingOf(t, o), rand.New(rand.NewPCG(5, 6)), "[3 1 2],2"
	terms, err := machine.Encoding(o)
	if err != nil {
		t.Fatal(err)
	}
	types := []typed.Type{typed.IntList, typed.Int}
	compiled, err := genome.New(capability.Of(machine).Compiler, genome.Options{Inputs: types, Outputs: types})
	if err != nil {
		t.Fatal(err)
	}
	for i := range 800 * *rounds {
		e, genes := own, wild(r)
		if i%4 == 1 {
			genes = bred(r, own)
		} else if i%4 > 1 {
			e, genes = []interp.Encoding{terms, compiled}[i%2], nil
			for a := e.Alphabet(r); len(genes) < 8; {
				genes = append(genes, a.Draw(r))
			}
		}
		decoded, req := e.Program(genes), interp.Request{Input: &input, Limits: interp.Limits{Steps: 500}}
		again, size := throughGenes(t, own, decoded)
		if before := e.NewRunner().Load(genes); size > before {
			t.Fatalf("%s has %d nodes, and its transcription %d", textOf(t, decoded), before, size)
		}
		sameRun(t, decoded, parse(t, textOf(t, decoded)), req)
		sameRun(t, decoded, again, req)
	}
}

func TestHVM3sCasesAreTranscribed(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "cases/hvm"), "*.hvm"))
	if len(paths) < 20 {
		t.Fatalf("only %d programs", len(paths))
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		p := parse(t, string(text))
		again, _ := throughGenes(t, encodingOf(t, interp.Options{Outputs: 1}), p)
		sameRun(t, p, again, interp.Request{Limits: interp.Limits{Steps: 100_000}})
	}
}

func TestAFileKeepsItsNamesAndLosesItsDeadCode(t *testing.T) {
	const file = `data L { #Cons{h t} #Nil } data Shape { #Dot #Line{a} #Box{a b} }
		@unused = 1
		@area(s !&k) = ~s !k { #Box{a b}: (* k (* a b)) #Line{_}: k other: 0 }
		@main = λxs ~xs { #Cons{&x _}: @area(#Box{x x} 2) #Nil: @area(#Dot 1) }`
	p, input := parse(t, file), "[7 8]"
	again, size := throughGenes(t, encodingOf(t, interp.Options{Inputs: 1, Outputs: 1, Lists: []bool{true}}), p)
	sameRun(t, p, again, interp.Request{Input: &input})
	if text := textOf(t, again); size != 39 || !strings.Contains(text, "@area(#Box{") || strings.Contains(text, "unused") {
		t.Errorf("%d nodes:\n%s", size, text)
	}
}

func TestWhatGenesCannotHoldIsRefused(t *testing.T) {
	e := encodingOf(t, interp.Options{Inputs: 1, Outputs: 1, Lists: []bool{true}}).(interp.Transcriber)
	const list = "data List { #Nil #Cons{head tail} } "
	for text, want := range map[string]string{
		list + "@main(a b) = a": "@main has 2 parameters, and the task has 1 inputs",
		"@main(a) = a":          "must declare: data List",
		list + "@main(a) = ~a { #Nil: 0 #Cons: @f } @f = 1":        "an arm neither names its fields",
		list + "@main(a) = ~1 { 0: 1 }":                            "only one arm",
		list + "@main(a) = " + strings.Repeat("λx ", 60_000) + "a": "more than 50000 nodes",
	} {
		if _, err := e.Transcribe(parse(t, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80s: got %v, want %q", text, err, want)
		}
	}
}

func TestInstructionsNarrowTheTerms(t *testing.T) {
	e, r := encodingOf(t, interp.Options{Inputs: 1, Outputs: 1, Instructions: []string{"mul", "lambda"}}), rand.New(rand.NewPCG(7, 8))
	for range 300 {
		for _, n := range raw.TreeOf(e, bred(r, e)).Nodes {
			if n.Tag == code.OPX && n.Label != code.OpMul || !slices.Contains([]code.Tag{code.OPX, code.W32, code.LAM, code.APP, code.VAR, code.DUP}, n.Tag) {
				t.Fatalf("there is a node %+v", n)
			}
		}
	}
	if _, err := machine.Encoding(interp.Options{Outputs: 1, Genome: direct.Raw, Instructions: []string{"while"}}); err == nil {
		t.Error("while was allowed")
	}
}

func TestMutationsAllocateNothingOnceWarm(t *testing.T) {
	e := encodingOf(t, interp.Options{Inputs: 2, Outputs: 1})
	source, genes := rand.NewPCG(0, 0), make([]interp.Gene, 0, 60)
	r := rand.New(source)
	m := e.Alphabet(r).(evolve.Mutator[interp.Gene])
	n := testenv.Allocations(func() {
		source.Seed(9, 10)
		genes = m.Insert(r, genes[:0], 60)
		for range 300 {
			genes = m.Delete(r, m.Point(r, m.Insert(r, m.Insert(r, genes, 60), 60)))
		}
	})
	if n != 0 {
		t.Errorf("%v allocations", n)
	}
}
