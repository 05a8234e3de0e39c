package machines

import (
	"compress/gzip"
	"crypto/sha256"
	"encoding/gob"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

// rawDigests pins what the raw genes of the stack VM and Butterfly mean. They never change.
var rawDigests = map[string]string{
	"stack/raw/nn>n":       "101f62588da81559",
	"stack/raw/ln>nl":      "43e22a19ca885652",
	"stack/raw/stream":     "3b3724866dd6875e",
	"butterfly/raw/nn>n":   "3e4167d3b4cea0d0",
	"butterfly/raw/ln>nl":  "6066968b16905c96",
	"butterfly/raw/stream": "96a692871ba5cdfc",
	"butterfly/raw/eval":   "775b87eada2809f4",
}

// rawSubjects returns the encodings that are pinned, with and without a harness.
func rawSubjects(t *testing.T) (all []harnessed) {
	t.Helper()
	for _, name := range rawMachines {
		m, _ := Named(name)
		for shape, in := range map[string][]interp.Number{"nn>n": numbers(7, 3), "ln>nl": numbers(2, 4, 1, 3)} {
			all = append(all, harnessed{name: name + "/raw/" + shape, machine: m, encoding: rawEncoding(t, m, shapeOf(shape)), inputs: [][]interp.Number{in}})
		}
	}
	return append(all, slices.DeleteFunc(everyHarness(t), func(h harnessed) bool { return !slices.Contains(rawMachines, h.machine.Info().Name) })...)
}

// frozenRawGenomes returns some genomes by subject. They are stored, because the odds with
// which they were drawn may change.
func frozenRawGenomes(t *testing.T) (genomes map[string][][]interp.Gene) {
	t.Helper()
	file, err := os.Open("testdata/raw-genomes-v1.gob.gz")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	unzipped, err := gzip.NewReader(file)
	if err == nil {
		err = gob.NewDecoder(unzipped).Decode(&genomes)
	}
	if err != nil {
		t.Fatal(err)
	}
	return genomes
}

// Each genome is decoded as it is, and again after each of a few changes to its bits. Those come
// from the raw output of ChaCha8, which no version of Go changes.
func TestRawGenesKeepTheirMeaning(t *testing.T) {
	genomes := frozenRawGenomes(t)
	for _, s := range rawSubjects(t) {
		source, hash, runner := rand.NewChaCha8([32]byte{}), sha256.New(), s.encoding.NewRunner()
		for _, genome := range genomes[s.name] {
			for round := range 8 {
				size := runner.Load(genome)
				out, outcome := runner.Run(s.inputs[0], limits)
				if outcome.Kind != interp.Done {
					out = nil
				}
				fmt.Fprintf(hash, "%s %d %v %s %d\n", textOf(t, s.machine, s.encoding.Program(genome)), size, out, outcome.Halt, outcome.Steps)
				gene, bit := &genome[source.Uint64()%uint64(len(genome))], source.Uint64()%128
				switch round % 3 {
				case 0:
					gene[bit/64] ^= 1 << (bit % 64)
				case 1:
					gene[0] ^= 1 << (bit % 32) // where the instruction and its marks are
				default:
					gene[1] = source.Uint64()
				}
			}
		}
		if got := fmt.Sprintf("%x", hash.Sum(nil)[:8]); got != rawDigests[s.name] {
			t.Errorf("%s has the digest %s, want %s", s.name, got, rawDigests[s.name])
		}
	}
}
