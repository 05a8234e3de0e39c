package amd64

import (
	"math"
	"math/rand/v2"
	"testing"
	"unsafe"

	"github.com/iris-gp/irisgp/internal/code/native"
)

// run runs the code on some words, to which RDI points, and returns RAX.
func run(t *testing.T, a *Assembler, words *[64]int64) int64 {
	t.Helper()
	var code native.Code
	defer code.Release()
	if err := code.Load(a.Finish()); err != nil {
		t.Skip(err)
	}
	return code.Call(0, unsafe.Pointer(words))
}

// A form is a choice of operands: two registers, and a word in memory.
type form struct {
	first, second, memory Operand
	word                  int32
}

// drawForm begins a piece of code, in which the form's memory can be reached.
func drawForm(a *Assembler, r *rand.Rand) form {
	registers := []Operand{RAX, RCX, RDX, RBX, RSI, R8, R9, R10, R11, R12, R13, R14, R15}
	r.Shuffle(len(registers), func(i, j int) { registers[i], registers[j] = registers[j], registers[i] })
	base, index, word := registers[2], registers[3], r.Int32N(64)
	a.Reset()
	a.Lea(base, At(RDI, 256))
	f := form{registers[0], registers[1], At(base, -256).Plus(8 * word), word}
	if r.IntN(2) == 0 {
		scale := uint8(1) << r.IntN(4)
		a.Mov(index, Imm(3))
		f.memory = Indexed(base, index, scale, 8*word-256-3*int32(scale))
	}
	return f
}

func drawNumber(r *rand.Rand) int64 { return int64(r.Uint64()) >> r.IntN(64) }

func TestIntegerInstructionsInEveryForm(t *testing.T) {
	var a Assembler
	r := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		name     string
		emit     func(dst, src Operand)
		want     func(x, y int64) int64
		toMemory bool
	}{
		{"Mov", a.Mov, func(_, y int64) int64 { return y }, true},
		{"Add", a.Add, func(x, y int64) int64 { return x + y }, true},
		{"Sub", a.Sub, func(x, y int64) int64 { return x - y }, true},
		{"And", a.And, func(x, y int64) int64 { return x & y }, true},
		{"Or", a.Or, func(x, y int64) int64 { return x | y }, true},
		{"Xor", a.Xor, func(x, y int64) int64 { return x ^ y }, true},
		{"Neg", func(dst, _ Operand) { a.Neg(dst) }, func(x, _ int64) int64 { return -x }, true},
		{"Shl", func(dst, _ Operand) { a.Shl(dst, 5) }, func(x, _ int64) int64 { return x << 5 }, true},
		{"Shr", func(dst, _ Operand) { a.Shr(dst, 5) }, func(x, _ int64) int64 { return int64(uint64(x) >> 5) }, true},
		{"Sar", func(dst, _ Operand) { a.Sar(dst, 5) }, func(x, _ int64) int64 { return x >> 5 }, true},
		{"Imul", a.Imul, func(x, y int64) int64 { return x * y }, false},
		{"Mov32", a.Mov32, func(_, y int64) int64 { return int64(uint32(y)) }, false},
		{"Cmp, Set", func(dst, src Operand) { a.Cmp(dst, src); a.Set(Less, dst) }, func(x, y int64) int64 {
			if x < y {
				return 1
			}
			return 0
		}, false},
	} {
		for range 200 {
			var words [64]int64
			f, x, y := drawForm(&a, r), drawNumber(r), drawNumber(r)
			a.MovConst(f.first, x)
			a.MovConst(f.second, y)
			dst, src := f.first, f.second
			if r.IntN(3) == 0 {
				src, y = Imm(int32(y)), int64(int32(y))
			}
			if r.IntN(3) == 0 {
				src, words[f.word] = f.memory, y
			} else if c.toMemory && r.IntN(2) == 0 {
				dst, words[f.word] = f.memory, x
			}
			c.emit(dst, src)
			a.Push(dst)
			a.Pop(f.second)
			a.Mov(RAX, f.second)
			a.Ret()
			if got := run(t, &a, &words); got != c.want(x, y) {
				t.Fatalf("%s of %d and %d gave %d in % x", c.name, x, y, got, a.Finish())
			}
		}
	}
}

func TestFloatInstructionsInEveryForm(t *testing.T) {
	var a Assembler
	r := rand.New(rand.NewPCG(3, 4))
	for _, c := range []struct {
		name string
		emit func(dst, src Operand)
		want func(x, y float64) float64
	}{
		{"Mov", a.Mov, func(_, y float64) float64 { return y }},
		{"Addsd", a.Addsd, func(x, y float64) float64 { return x + y }},
		{"Subsd", a.Subsd, func(x, y float64) float64 { return x - y }},
		{"Mulsd", a.Mulsd, func(x, y float64) float64 { return x * y }},
		{"Divsd", a.Divsd, func(x, y float64) float64 { return x / y }},
		{"Sqrtsd", a.Sqrtsd, func(_, y float64) float64 { return math.Sqrt(y) }},
		{"conversions", func(dst, src Operand) { a.Cvttsd2si(RAX, src); a.Cvtsi2sd(dst, RAX) }, func(_, y float64) float64 { return math.Trunc(y) }},
		{"Ucomisd", func(dst, src Operand) {
			done := a.NewLabel()
			a.Ucomisd(dst, src)
			a.Jcc(Above, done)
			a.Mov(dst, src)
			a.Bind(done)
		}, math.Max},
	} {
		for range 100 {
			var words [64]int64
			f, x, y, order := drawForm(&a, r), 100*r.Float64(), 100*r.Float64(), r.Perm(16)
			dst, src := X0+Operand(order[0]), X0+Operand(order[1])
			a.MovConst(f.first, int64(math.Float64bits(x)))
			a.MovConst(f.second, int64(math.Float64bits(y)))
			a.Mov(dst, f.first)
			a.Mov(src, f.second)
			if r.IntN(2) == 0 {
				a.Mov(f.memory, src)
				src = f.memory
			}
			c.emit(dst, src)
			a.Mov(RAX, dst)
			a.Ret()
			if got := math.Float64frombits(uint64(run(t, &a, &words))); got != c.want(x, y) {
				t.Fatalf("%s of %v and %v gave %v in % x", c.name, x, y, got, a.Finish())
			}
		}
	}
}

// euclid writes a function that gives the greatest common divisor of the first two
// words, without its sign. The padding makes the loop's jump a long one.
func euclid(a *Assembler, padding int) {
	a.Reset()
	function, loop, test := a.NewLabel(), a.NewLabel(), a.NewLabel()
	a.Call(function)
	a.Mov(RCX, RAX)
	a.Neg(RCX)
	a.Cmov(NotNegative, RAX, RCX)
	a.Ret()
	a.Bind(function)
	a.Mov(RAX, At(RDI, 0))
	a.Mov(RCX, At(RDI, 8))
	a.Jmp(test)
	a.Align()
	a.Bind(loop)
	for range padding {
		a.Mov(RDX, At(RSP, 0))
	}
	a.Idiv(RCX)
	a.Mov(RAX, RCX)
	a.Mov(RCX, RDX)
	a.Bind(test)
	a.Test(RCX, RCX)
	a.Jcc(Equal.Not(), loop)
	a.Pop(RDX)
	a.JmpIndirect(RDX)
}

func TestJumpsAndCalls(t *testing.T) {
	var a Assembler
	for padding := range 40 {
		euclid(&a, padding)
		if got := run(t, &a, &[64]int64{-1071, -462}); got != 21 {
			t.Errorf("with a padding of %d: got %d, want 21", padding, got)
		}
	}
}

func TestAWarmAssemblerAllocatesNothing(t *testing.T) {
	var a Assembler
	if n := testing.AllocsPerRun(10, func() { euclid(&a, 30); a.Finish() }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
