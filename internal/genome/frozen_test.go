package genome

import (
	"flag"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

var freeze = flag.String("freeze", "", "write a new sample of genes, with what they mean now, to this `file`")

// meaning returns a digest of what a genome's program gives on a few inputs. Names and
// layout may change; values may not.
func meaning(e *Encoding, genome []interp.Gene) string {
	p, r, digest := e.Source(genome), rand.New(rand.NewPCG(1, 1)), fnv.New32a()
	evaluator := evaluate.Evaluator{Arithmetic: e.compiler.Target.Arithmetic, Steps: 3000}
	var kinds []program.Kind
	p.Any(p.Main().Body, func(n *program.Node) bool {
		if n.Kind > program.Assign && n.Kind != program.Return {
			kinds = append(kinds, n.Kind)
		}
		if n.Kind == program.Apply {
			fmt.Fprint(digest, n.Op.Primitive().Written, n.Generic)
		}
		return false
	})
	for range 4 {
		out, halt := evaluator.Run(p, programs.Inputs(r, p, evaluator.Arithmetic))
		fmt.Fprintf(digest, "%d %v %v", kinds, halt, evaluate.Numbers(out, e.Outputs))
	}
	return fmt.Sprintf("%08x", digest.Sum32())
}

// Each line of the sample is a shape, a digest and a genome. It is never regenerated.
func TestGenesKeepTheirMeaning(t *testing.T) {
	m, _ := machines.Named("butterfly") // which has every type and primitive
	all := encodings(t, capability.Of(m).Compiler)
	if *freeze != "" {
		writeSample(t, all)
	}
	text, err := os.ReadFile("testdata/genes-v1.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		words := strings.Fields(line)
		genome := make([]interp.Gene, len(words)-2)
		for i := range genome {
			if _, err := fmt.Sscanf(words[2+i], "%x:%x", &genome[i][0], &genome[i][1]); err != nil {
				t.Fatal(err)
			}
		}
		if e := all[words[0][0]-'0']; meaning(e, genome) != words[1] {
			t.Errorf("%sis now\n%v", line, e.Source(genome))
		}
	}
}

// writeSample draws genomes that use only numbers that have a meaning, since the rest may get one.
func writeSample(t *testing.T, all []*Encoding) {
	var text strings.Builder
	r := rand.New(rand.NewPCG(7, 7))
	for shape, e := range all {
		for range 100 {
			genome, genes := randomGenome(r, e), ""
			for i := range genome {
				var g gene
				g.unpack(genome[i])
				for _, p := range []*primitive{&g.op, &g.outer} {
					if *p < firstFunction && !program.Op(*p).Exists() {
						*p = noPrimitive
					}
				}
				genome[i] = g.pack()
				genes += fmt.Sprintf(" %x:%x", genome[i][0], genome[i][1])
			}
			fmt.Fprintf(&text, "%d %s%s\n", shape, meaning(e, genome), genes)
		}
	}
	if err := os.WriteFile(*freeze, []byte(text.String()), 0o644); err != nil {
		t.Fatal(err)
	}
}
