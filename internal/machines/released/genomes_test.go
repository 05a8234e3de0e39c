package released

import (
	"compress/gzip"
	"crypto/sha256"
	"encoding/gob"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

// A pool is some genes that one of the release's alphabets drew and changed.
// They are stored because an alphabet's odds may change, unlike a gene's meaning.
type pool []interp.Gene

// readPools returns the pools of each family of subjects.
func readPools(t *testing.T) map[string][]pool {
	t.Helper()
	file, err := os.Open("testdata/pools.gob.gz")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	unzipped, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	var pools map[string][]pool
	err = gob.NewDecoder(unzipped).Decode(&pools)
	if err != nil {
		t.Fatal(err)
	}
	return pools
}

// A group is a way of making genes.
type group string

const (
	drawn   group = "drawn"   // genes of one pool
	flipped group = "flipped" // the same, with a bit of each flipped
	random  group = "random"  // any 128 bits
)

// genomes returns the same genomes whenever it is given the same seed. It uses
// only the raw output of ChaCha8, which is specified, so no version of Go changes them.
func (g group) genomes(seed string, count int, pools []pool) [][]interp.Gene {
	const longest = 24
	source := rand.NewChaCha8(sha256.Sum256([]byte(seed)))
	below := func(n int) uint64 { return source.Uint64() % uint64(n) }
	genomes := make([][]interp.Gene, count)
	for i := range genomes {
		genes := pools[below(len(pools))]
		for range 1 + below(longest) {
			gene := genes[below(len(genes))]
			switch g {
			case flipped:
				bit := below(128)
				gene[bit/64] ^= 1 << (bit % 64)
			case random:
				gene = interp.Gene{source.Uint64(), source.Uint64()}
			}
			genomes[i] = append(genomes[i], gene)
		}
	}
	return genomes
}
