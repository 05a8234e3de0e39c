package program

// The primitives that other code names. The rest follow them in the table.
const (
	NoOp Op = iota
	Add
	Sub
	Mul
	Quotient // of integers
	Mod
	Div // of floats
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	And
	Or
	Not
	Choose
	BitAnd
	BitOr
	BitXor
	ToFloat
	ToInt // rounds a float toward zero
	Count // is 1 for True, and 0 for False
	FloatPow
	Sqrt
	Exp
	Log
	Sin
	Cos
	Len
	Index // outside the sequence, gives the zero value
	Concat
	Ord // of the first character, or 0
	Chr // of a number that is no character, gives U+FFFD
	Reversed
	Single
	Neg
	Pow
)

// Gates is the group of the gates that Python has no operator for.
const Gates = "gates"

// What T may stand for.
var (
	ints      = []Type{Int}
	floats    = []Type{Float}
	bools     = []Type{Bool}
	texts     = []Type{String}
	numbers   = []Type{Int, Float}
	scalars   = []Type{Int, Float, Bool}
	summable  = []Type{IntList, FloatList}
	ordered   = []Type{IntList, FloatList, StringList}
	lists     = []Type{IntList, FloatList, BoolList, StringList}
	sequences = []Type{IntList, FloatList, BoolList, StringList, String}
	anyType   = []Type{Int, Float, Bool, String, IntList, FloatList, BoolList, StringList}
)

// Headers that many rows share.
const (
	unary    = "(a: T) -> T"
	binary   = "(a: T, b: T) -> T"
	property = "(a: T) -> bool"
	relation = "(a: T, b: T) -> bool"
)

// table describes every primitive. A machine or an export language may have a case of
// its own for a row with a body, if that gives the same values.
var table = [...]Primitive{
	Add:      {"add", "add", "_ + _", numbers, binary, ""},
	Sub:      {"sub", "sub", "_ - _", numbers, binary, ""},
	Mul:      {"mul", "mul", "_ * _", numbers, binary, ""},
	Quotient: {"floordiv", "div", "_ // _", ints, binary, ""},
	Mod:      {"mod", "mod", "_ % _", ints, binary, "return a - a // b * b"},
	Div:      {"div", "div", "_ / _", floats, binary, ""},
	Eq:       {"eq", "compare", "_ == _", scalars, relation, ""},
	Ne:       {"ne", "compare", "_ != _", scalars, relation, ""},
	Lt:       {"lt", "compare", "_ < _", numbers, relation, ""},
	Le:       {"le", "compare", "_ <= _", numbers, relation, ""},
	Gt:       {"gt", "compare", "_ > _", numbers, relation, ""},
	Ge:       {"ge", "compare", "_ >= _", numbers, relation, ""},
	And:      {"and", "logic", "_ and _", bools, binary, ""},
	Or:       {"or", "logic", "_ or _", bools, binary, ""},
	Not:      {"not", "logic", "not _", bools, unary, ""},
	Choose:   {"choose", "logic", "_ if _ else _", anyType, "(a: T, test: bool, b: T) -> T", ""},
	BitAnd: {"bitand", "bits", "_ & _", ints, binary, `
total = 0
bit = 1
while a != 0 and b != 0 and (a != -1 or b != -1):
    x = abs(a % 2)
    y = abs(b % 2)
    total += bit * x * y
    a = (a - x) // 2
    b = (b - y) // 2
    bit += bit
return total - bit if a != 0 and b != 0 else total`},
	BitOr:    {"bitor", "bits", "_ | _", ints, binary, "return a - (a & b) + b"},
	BitXor:   {"bitxor", "bits", "_ ^ _", ints, binary, "both = a & b\nreturn a - both + (b - both)"},
	ToFloat:  {"float", "convert", "float(_)", ints, "(a: int) -> float", ""},
	ToInt:    {"int", "convert", "int(_)", floats, "(a: float) -> int", ""},
	Count:    {"int", "logic", "int(_)", bools, "(a: bool) -> int", ""},
	FloatPow: {"pow", "pow", "_ ** _", floats, binary, ""},
	Sqrt:     {"sqrt", "functions", "sqrt(_)", floats, unary, "return a ** 0.5"},
	Exp:      {"exp", "functions", "exp(_)", floats, unary, "return 2.718281828459045 ** a"},
	Log:      {"log", "functions", "log(_)", floats, unary, ""},
	Sin:      {"sin", "trigonometry", "sin(_)", floats, unary, ""},
	Cos:      {"cos", "trigonometry", "cos(_)", floats, unary, ""},
	Len:      {"len", "sequences", "len(_)", sequences, "(a: T) -> int", ""},
	Index:    {"index", "sequences", "_[_]", sequences, "(a: T, i: int) -> E", ""},
	Concat:   {"concat", "sequences", "_ + _", sequences, binary, ""},
	Ord:      {"ord", "text", "ord(_)", texts, "(a: str) -> int", ""},
	Chr:      {"chr", "text", "chr(_)", ints, "(a: int) -> str", ""},
	Reversed: {"reversed", "sequences", "_[::-1]", sequences, unary, `
out: T = []
for i in reversed(range(len(a))):
    out.append(a[i])
return out`},
	Single: {"single", "sequences", "[_]", lists, "(a: E) -> T", "out: T = []\nout.append(a)\nreturn out"},
	Neg:    {"neg", "sign", "-_", numbers, unary, "return 0 - a"},
	Pow: {"pow", "pow", "_ ** _", ints, binary, `
power = 1
for _ in range(b):
    power *= a
return power`},

	{"abs", "sign", "abs(_)", numbers, unary, "return -a if a < 0 else a"},
	{"min", "extremes", "min(_, _)", numbers, binary, "return b if b < a else a"},
	{"max", "extremes", "max(_, _)", numbers, binary, "return b if b > a else a"},
	{"shl", "bits", "_ << _", ints, binary, "for _ in range(b):\n    a += a\nreturn a"},
	{"shr", "bits", "_ >> _", ints, binary, "for _ in range(b):\n    a = (a - abs(a % 2)) // 2\nreturn a"},
	{"floor", "convert", "floor(_)", floats, "(a: float) -> int", "n = int(a)\nreturn n - 1 if n > a else n"},
	{"ceil", "convert", "ceil(_)", floats, "(a: float) -> int", "n = int(a)\nreturn n + 1 if n < a else n"},
	{"round", "convert", "round(_)", floats, "(a: float) -> int", `
n = floor(a)
half = n + 0.5
return n + 1 if a > half or a == half and n % 2 != 0 else n`},
	{"tan", "trigonometry", "tan(_)", floats, unary, "return sin(a) / cos(a)"},

	{"eq", "sequences", "_ == _", sequences, relation, "return len(a) == len(b) and a.startswith(b)"},
	{"ne", "sequences", "_ != _", sequences, relation, "return not a == b"},
	{"startswith", "sequences", "_.startswith(_)", lists, relation, `
if len(a) < len(b):
    return False
for i, x in enumerate(b):
    if a[i] != x:
        return False
return True`},
	{"endswith", "sequences", "_.endswith(_)", sequences, relation, "return len(a) >= len(b) and a[len(a) - len(b):] == b"},
	{"slice", "sequences", "_[_:_]", sequences, "(a: T, start: int, stop: int) -> T", `
out: T = []
for i, x in enumerate(a):
    if start <= i < stop:
        out.append(x)
return out`},
	{"take", "sequences", "_[:_]", sequences, "(a: T, stop: int) -> T", "return a[0:stop]"},
	{"drop", "sequences", "_[_:]", sequences, "(a: T, start: int) -> T", "return a[start:len(a)]"},
	{"times", "sequences", "_ * _", sequences, "(a: T, n: int) -> T", `
out: T = []
for _ in range(n):
    out += a
return out`},
	{"contains", "sequences", "_ in _", lists, "(x: E, a: T) -> bool", "return a.count(x) > 0"},
	{"count", "sequences", "_.count(_)", lists, "(a: T, x: E) -> int", `
n = 0
for y in a:
    if y == x:
        n += 1
return n`},
	{"find", "sequences", "_.index(_)", lists, "(a: T, x: E) -> int", `
for i, y in enumerate(a):
    if y == x:
        return i
return -1`},
	{"sum", "totals", "sum(_)", summable, "(a: T) -> E", `
total: E = 0
for x in a:
    total += x
return total`},
	{"min", "totals", "min(_)", summable, "(a: T) -> E", `
least = a[0]
for x in a:
    least = min(least, x)
return least`},
	{"max", "totals", "max(_)", summable, "(a: T) -> E", `
most = a[0]
for x in a:
    most = max(most, x)
return most`},
	{"sorted", "totals", "sorted(_)", ordered, unary, `
out: T = []
for x in a:
    i = len(out)
    out.append(x)
    while i > 0 and x < out[i - 1]:
        out[i] = out[i - 1]
        i -= 1
    out[i] = x
return out`},

	{"lt", "text", "_ < _", texts, relation, `
for i, c in enumerate(b):
    if i >= len(a):
        return True
    if ord(a[i]) != ord(c):
        return ord(a[i]) < ord(c)
return False`},
	{"startswith", "text", "_.startswith(_)", texts, relation, `
if len(a) < len(b):
    return False
for i, c in enumerate(b):
    if ord(a[i]) != ord(c):
        return False
return True`},
	{"le", "text", "_ <= _", texts, relation, "return not b < a"},
	{"gt", "text", "_ > _", texts, relation, "return b < a"},
	{"ge", "text", "_ >= _", texts, relation, "return not a < b"},
	{"find", "text", "_.find(_)", texts, "(a: str, b: str) -> int", `
for i in range(len(a) + 1):
    n = 0
    while n < len(b) and i + n < len(a) and ord(a[i + n]) == ord(b[n]):
        n += 1
    if n == len(b):
        return i
return -1`},
	{"contains", "text", "_ in _", texts, relation, "return b.find(a) != -1"},
	{"count", "text", "_.count(_)", texts, "(a: str, b: str) -> int", `
if len(b) == 0:
    return len(a) + 1
return (len(a) - len(a.replace(b, ""))) // len(b)`},
	{"replace", "text", "_.replace(_, _)", texts, "(a: str, old: str, new: str) -> str", `
out = ""
skip = 0
for i, c in enumerate(a):
    n = 0
    while skip == 0 and n < len(old) and i + n < len(a) and ord(a[i + n]) == ord(old[n]):
        n += 1
    if n > 0 and n == len(old):
        out += new
        skip = n
    if skip > 0:
        skip -= 1
    else:
        out += c
return out`},
	{"upper", "text", "_.upper()", texts, unary, `
out = ""
for c in a:
    out += chr(ord(c) - 32 if 97 <= ord(c) <= 122 else ord(c))
return out`},
	{"lower", "text", "_.lower()", texts, unary, `
out = ""
for c in a:
    out += chr(ord(c) + 32 if 65 <= ord(c) <= 90 else ord(c))
return out`},
	{"isdigit", "text", "_.isdigit()", texts, property, `
for c in a:
    if not 48 <= ord(c) <= 57:
        return False
return len(a) > 0`},
	{"isalpha", "text", "_.isalpha()", texts, property, `
for c in a:
    if not (65 <= ord(c) <= 90 or 97 <= ord(c) <= 122):
        return False
return len(a) > 0`},
	{"isspace", "text", "_.isspace()", texts, property, `
for c in a:
    if not (ord(c) == 32 or 9 <= ord(c) <= 13):
        return False
return len(a) > 0`},
	{"strip", "text", "_.strip()", texts, unary, `
start = 0
stop = len(a)
while a[start].isspace():
    start += 1
while stop > start and a[stop - 1].isspace():
    stop -= 1
return a[start:stop]`},
	{"str", "text", "str(_)", ints, "(a: int) -> str", `
out = "0" if a == 0 else ""
rest = a
while rest != 0:
    digit = abs(rest % 10)
    if rest < 0 and rest % 10 > 0:
        digit = 10 - digit
    out += chr(48 + digit)
    rest = (rest + digit if rest < 0 else rest - digit) // 10
if a < 0:
    out += "-"
return out[::-1]`},
	{"int", "text", "int(_)", texts, "(a: str) -> int", `
n = 0
for c in a:
    if 48 <= ord(c) <= 57:
        n = n * 10 + (ord(c) - 48)
return -n if ord(a) == 45 else n`},
	{"characters", "words", "list(_)", texts, "(a: str) -> list[str]", `
out: list[str] = []
for c in a:
    out.append(c)
return out`},
	{"split", "words", "_.split()", texts, "(a: str) -> list[str]", `
out: list[str] = []
word = ""
for c in a + " ":
    if not c.isspace():
        word += c
    elif len(word) > 0:
        out.append(word)
        word = ""
return out`},
	{"split", "words", "_.split(_)", texts, "(a: str, separator: str) -> list[str]", `
out: list[str] = []
while len(separator) > 0 and separator in a:
    i = a.find(separator)
    out.append(a[:i])
    a = a[i + len(separator):]
out.append(a)
return out`},
	{"join", "words", "_.join(_)", texts, "(separator: str, words: list[str]) -> str", `
out = ""
for i, word in enumerate(words):
    if i > 0:
        out += separator
    out += word
return out`},

	{"atan", "trigonometry", "atan(_)", floats, unary, `
x = 1 / a if abs(a) > 1 else a
for _ in range(3):
    x /= 1 + sqrt(1 + x * x)  # halves the angle
series = 0.0
for k in reversed(range(8)):
    series = 1 / (2 * k + 1) - x * x * series
angle = 8 * x * series
if abs(a) > 1:
    return (pi / 2 if a > 0 else -pi / 2) - angle
return angle`},
	{"asin", "trigonometry", "asin(_)", floats, unary, "return 2 * atan(a / (1 + sqrt(1 - a * a)))"},
	{"acos", "trigonometry", "acos(_)", floats, unary, "return pi / 2 - asin(a)"},
	{"tanh", "trigonometry", "tanh(_)", floats, unary, "return 1 - 2 / (exp(2 * a) + 1)"},

	{"nand", Gates, "nand(_, _)", bools, binary, "return not (a and b)"},
	{"nor", Gates, "nor(_, _)", bools, binary, "return not (a or b)"},
	{"xor", Gates, "xor(_, _)", bools, binary, "return a != b"},
}
