package bench

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A logicTask is a function from the bits of one number to those of another.
type logicTask struct {
	name            string
	inputs, outputs int
	f               func(x uint) uint
	gates           string // "" for the default instructions
	// seen is how many rows the search gets, or 0 for all. The others, up to 2,048, are the test.
	seen int
}

func bit(holds bool) uint {
	if holds {
		return 1
	}
	return 0
}

func ones(x uint) uint { return uint(bits.OnesCount(x)) }

func majority(n uint) func(uint) uint { return func(x uint) uint { return bit(2*ones(x) > n) } }

func less(width int) func(uint) uint {
	return func(x uint) uint { return bit(x%(1<<width) < x>>width) }
}

func adder(width int) func(uint) uint { return func(x uint) uint { return x%(1<<width) + x>>width } }

func multiplier(width int) func(uint) uint {
	return func(x uint) uint { return x % (1 << width) * (x >> width) }
}

func multiplexer(address int) func(uint) uint {
	return func(x uint) uint { return x >> address >> (x % (1 << address)) }
}

// randomCircuit joins its inputs into one signal by random gates. Some signals are used twice.
func randomCircuit(seed uint64, inputs, twice int) func(uint) uint {
	return func(x uint) uint {
		r := rand.New(rand.NewPCG(seed, seed))
		var signals []uint
		for i := range inputs {
			signals = append(signals, x>>i&1)
		}
		for spare := twice; len(signals) > 1; {
			r.Shuffle(len(signals), func(i, j int) { signals[i], signals[j] = signals[j], signals[i] })
			a, b := signals[0], signals[1]
			signals = append(signals[2:], [...]uint{a & b, a | b, a &^ b, 1 ^ a&b, a ^ b}[r.IntN(5)])
			if spare > 0 && r.IntN(2) == 0 {
				signals, spare = append(signals, a), spare-1
			}
		}
		return signals[0]
	}
}

var sevenSegments = [16]uint{0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71}

// logicTasks has those that the search was tuned on, and those that it was not.
var logicTasks = map[string][]logicTask{
	"tuning": {
		{"majority-7", 7, 1, majority(7), "and, or, not", 0},
		{"majority-5-monotone", 5, 1, majority(5), "and, or", 0},
		{"less-4", 8, 1, less(4), "nand", 0},
		{"adder-3", 6, 4, adder(3), "and, or, xor", 0},
		{"multiplier-2", 4, 4, multiplier(2), "and, xor", 0},
		{"circuit-8", 8, 1, randomCircuit(1, 8, 3), "nor, or, xor", 0},
		{"less-5-seen-300", 10, 1, less(5), "and, or, not", 300},
		{"majority-9-seen-350", 9, 1, majority(9), "", 350},
		{"circuit-10-seen-250", 10, 1, randomCircuit(2, 10, 2), "", 250},
	},
	"reporting": {
		{"parity-9", 9, 1, ones, "nand", 0},
		{"multiplexer-6", 6, 1, multiplexer(2), "nor", 0},
		{"count-7", 7, 3, ones, "and, xor", 0},
		{"sort-5", 5, 5, func(x uint) uint { return 1<<ones(x) - 1 }, "and, or", 0},
		{"priority-8", 8, 4, func(x uint) uint { return uint(bits.Len(x)) }, "not, if", 0},
		{"seven-segments", 4, 7, func(x uint) uint { return sevenSegments[x] }, "nand", 0},
		{"multiplier-3", 6, 6, multiplier(3), "and, or, not, xor", 0},
		{"adder-5", 10, 6, adder(5), "nand, nor", 0},
		{"circuit-12", 12, 1, randomCircuit(3, 12, 5), "and, not", 0},
		{"multiplexer-11-seen-512", 11, 1, multiplexer(3), "and, or, not, if", 512},
		{"parity-10-seen-256", 10, 1, ones, "and, or, nand, nor", 256},
		{"adder-4-seen-160", 8, 5, adder(4), "", 160},
		{"circuit-14-seen-1000", 14, 1, randomCircuit(4, 14, 3), "", 1000},
		{"multiplexer-20-seen-4000", 20, 1, multiplexer(4), "and, or, not, if", 4000},
	},
}

// write saves the task as a table of 0 and 1 and an experiment, and returns the path of that.
func (t logicTask) write(b *testing.B) string {
	rows := rand.New(rand.NewPCG(0, 0)).Perm(1 << t.inputs)
	experiment := "problem:\n  data: table.csv\n"
	if t.seen > 0 {
		rows = rows[:min(len(rows), t.seen+2048)]
		experiment += fmt.Sprintf("  train: %d\n", t.seen)
	}
	if t.gates != "" {
		experiment += "instructions: [" + t.gates + "]\n"
	}
	cells := func(input, output func(i int) string) string {
		var texts []string
		for i := range t.inputs {
			texts = append(texts, input(i))
		}
		for i := range t.outputs {
			texts = append(texts, output(i))
		}
		return strings.Join(texts, ",") + "\n"
	}
	lines := []string{cells(func(i int) string { return fmt.Sprint("input", i+1) }, func(i int) string { return fmt.Sprint("output", i+1) })}
	for _, x := range rows {
		y := t.f(uint(x))
		lines = append(lines, cells(func(i int) string { return fmt.Sprint(x >> i & 1) }, func(i int) string { return fmt.Sprint(y >> i & 1) }))
	}
	folder := b.TempDir()
	for name, text := range map[string]string{"table.csv": strings.Join(lines, ""), "task.yaml": experiment} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			b.Fatal(err)
		}
	}
	return filepath.Join(folder, "task.yaml")
}

// BenchmarkLogic reports the two ready Boolean experiments, and other truth tables on other gates.
func BenchmarkLogic(b *testing.B) {
	const budget = "stop.time=30s"
	for _, config := range []string{"multiplexer-11", "parity-5"} {
		b.Run("ready/"+config, func(b *testing.B) { solveSeeds(b, config, *seeds, budget) })
	}
	for _, half := range []string{"tuning", "reporting"} {
		for _, task := range logicTasks[half] {
			b.Run(half+"/"+task.name, func(b *testing.B) { solveSeeds(b, task.write(b), *seeds, budget) })
		}
	}
}
