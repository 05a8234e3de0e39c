package programs

import (
	"math/rand/v2"
	"strings"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// The variables of drawn programs have names that HVM's compiler also likes.
const drawnHead = `def first(a: int, b: int) -> int:
    return a

def div(a: int, xs: list[int]) -> int:
    if a == 0:
        return len(xs)
    xs.append(a)
    return div(a - 1, xs) + 1

def f(left: int, a0: int, rest: list[int]) -> tuple[int, list[int]]:
    a = 1
    _1 = 0
    items: list[int] = []
`

var (
	drawnHeads = []string{"if N < N:", "if N == 0:", "if N != N and N > 0:", "while N < N:", "for _ in range(N):", "for a0 in L + [N]:", "for i in range(N, N):"}
	drawnLines = []string{
		"V = N", "V = V", "V = N + N", "V = N - N", "V += 1", "V = N // N", "V = N % N ^ N", "V = N if N < N else N", "V = first(N, N)",
		"V = div(N, L)", "V = len(L)", "V = L[N]", "V = sum(L)", "L[N] = N", "L.append(N)", "L.append(N)", "L.insert(0, N)", "L = list(L)", "L += []",
	}
)

// Unfinished returns the text of a random program without its last line, which must return
// an int and a list of them. It reports whether the entry may return before that.
func Unfinished(r *rand.Rand) (text string, returns bool) {
	body := drawBlock(r, 1, false)
	return drawnHead + body, strings.Contains(body, "return")
}

// drawBlock returns random statements, among which many loops are endless.
func drawBlock(r *rand.Rand, depth int, inLoop bool) (text string) {
	pick := func(options ...string) string { return lists.Pick(r, options) }
	for range 1 + r.IntN(6-depth) {
		line := pick(drawnLines...)
		if depth < 4 && r.IntN(3) == 0 {
			line = pick(drawnHeads...)
		}
		text += strings.Repeat("    ", depth)
		for _, c := range line {
			switch c {
			case 'V':
				text += pick("left", "a0", "a", "_1")
			case 'N':
				text += pick("left", "a0", "a", "_1", "0", "2")
			case 'L':
				text += pick("rest", "items")
			default:
				text += string(c)
			}
		}
		text += "\n"
		if !strings.HasSuffix(line, ":") {
			continue
		}
		isBranch := strings.HasPrefix(line, "if")
		text += drawBlock(r, depth+1, inLoop || !isBranch)
		switch roll, indent := r.IntN(6), strings.Repeat("    ", depth); {
		case isBranch && roll == 0:
			text += indent + "else:\n" + drawBlock(r, depth+1, inLoop)
		case isBranch && roll == 1:
			text += indent + "    return a, items\n"
		case isBranch && roll < 5 && inLoop:
			text += indent + "    " + pick("break", "continue") + "\n"
		}
	}
	return text
}

// Loop returns the text of a random program with one loop on numbers.
func Loop(r *rand.Rand) string {
	pick := func(options ...string) string { return lists.Pick(r, options) }
	var number func(depth int) string
	number = func(depth int) string {
		if depth == 0 || r.IntN(3) == 0 {
			return pick("a", "b", "c", "n", "0", "1", "3")
		}
		return "(" + number(depth-1) + pick(" + ", " - ", " * ", " // ", " % ", " ^ ") + number(depth-1) + ")"
	}
	test := func() string { return number(1) + pick(" < ", " == ", " != ", " >= ") + number(1) }
	text := "def f(n: int, a: int) -> tuple[int, int]:\n    b = 1\n    c = 2\n    " + pick("for _ in range(n):", "for c in range(n):", "while "+test()+":") + "\n"
	for range 1 + r.IntN(3) {
		indent := "        "
		if r.IntN(2) == 0 {
			text += indent + "if " + test() + ":\n"
			indent += "    "
			text += pick("", "", "", indent+pick("a", "b")+" += 1\n", indent+"break\n"+indent[4:]+"else:\n")
		}
		text += indent + pick("a", "b") + " = " + number(2) + "\n"
	}
	return text + "    return " + pick("a", "b") + ", " + pick("b", "n") + "\n"
}
