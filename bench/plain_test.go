package bench

// These are the benchmarks' algorithms in plain Go: the limit of any interpreter.

// plainTasks solves each ready task by the loop that a search finds for it.
var plainTasks = map[string]func(in []int64) int64{
	"fib":   func(in []int64) int64 { return recurrence(in[0], 0, 1, 1) },
	"lucas": func(in []int64) int64 { return recurrence(in[0], 2, 1, 1) },
	"pell":  func(in []int64) int64 { return recurrence(in[0], 0, 1, 2) },
	"factorial": func(in []int64) int64 {
		product := int64(1)
		for i := range in[0] {
			product *= i + 1
		}
		return product
	},
	"sum-of-squares": func(in []int64) (sum int64) {
		for i := range in[0] + 1 {
			sum += i * i
		}
		return sum
	},
	"gcd": func(in []int64) int64 {
		a, b := in[0], in[1]
		for b != 0 {
			a, b = b, a%b
		}
		return a
	},
}

// recurrence returns term n of the sequence a, b, a + k*b, ...
func recurrence(n, a, b, k int64) int64 {
	for range n {
		a, b = b, a+k*b
	}
	return a
}

// A gate flips its target bit if all its control bits are set.
type gate struct{ controls, target int64 }

func plainCircuit(gates []gate, bits int64) int64 {
	for _, g := range gates {
		if bits&g.controls == g.controls {
			bits ^= g.target
		}
	}
	return bits
}

// A tree is a leaf if it has no branches.
type tree struct {
	value       uint32
	left, right *tree
}

func grow(depth int, seed uint32) *tree {
	if depth == 0 {
		return &tree{value: seed}
	}
	return &tree{left: grow(depth-1, seed*3+1), right: grow(depth-1, seed^40503)}
}

func (t *tree) mirror() *tree {
	if t.left == nil {
		return t
	}
	return &tree{left: t.right.mirror(), right: t.left.mirror()}
}

func (t *tree) fold() uint32 {
	if t.left == nil {
		return t.value
	}
	return (t.left.fold()*31 + t.right.fold()) % 1000003
}

// plainTree is bench_tree.hvm.
func plainTree() uint32 { return grow(20, 1).mirror().fold() }

// plainCompose is bench_compose.hvm.
func plainCompose() uint32 {
	x := uint32(1)
	for range 4000 {
		f := func(x uint32) uint32 { return x*1664525 + 1013904223 }
		for range 10 {
			g := f
			f = func(x uint32) uint32 { return g(g(x)) }
		}
		x = f(x)
	}
	return x
}
