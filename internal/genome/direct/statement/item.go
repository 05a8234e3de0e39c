package statement

// An item is an operand that has to do with a loop or a list. It is an [Operand]
// whose two low bits are both set, which [Operand.Mode] takes for a register; so a
// machine that does not ask for [Genes.Loops] can still read every gene.
type item struct {
	kind     itemKind
	variable int // the list, or the number whose range is walked
	register int

	// An item that needs a loop opens one if none is open. These say how.
	level    int  // 0 for the outer loop, 1 for the inner
	backward bool // from the last turn to the first
	tied     bool // an inner loop that begins or ends where the outer one stands
}

type itemKind uint8

const (
	element  itemKind = iota // L[i], or the counter k of a range from 1 to n
	mirror                   // L[n-1-i], or n-k
	position                 // i, or k
	lookup                   // L[R[register]]
	appended                 // as a target: a new last element of L
	prefixed                 // as a target: a new first element of L
	final                    // as a target: R[register], and this turn is the loop's last
	itemKinds
)

// The layout of an item above its two mode bits, which checkpoints depend on.
const (
	shiftVariable = 10
	shiftKind     = 15
	shiftLevel    = 18
	shiftBackward = 19
	shiftTied     = 20

	// MaxListVariables is the number of variables that an item can name.
	MaxListVariables = 32
)

func (o Operand) isItem() bool { return o&3 == 3 }

func (o Operand) isRegister() bool { return o&3 == Operand(ModeRegister) }

func (o Operand) item() item {
	return item{
		register: o.Index(), variable: int(o>>shiftVariable) & (MaxListVariables - 1),
		kind: itemKind(o>>shiftKind) & 7 % itemKinds, level: int(o>>shiftLevel) & 1,
		backward: o>>shiftBackward&1 != 0, tied: o>>shiftTied&1 != 0,
	}
}

func (it item) operand() Operand {
	o := Operand(3 | it.register<<2 | it.variable<<shiftVariable | int(it.kind)<<shiftKind | it.level<<shiftLevel)
	if it.backward {
		o |= 1 << shiftBackward
	}
	if it.tied {
		o |= -1 << shiftTied // the sign, as Unpack extends it
	}
	return o
}

// looped reports whether the item changes from turn to turn.
func (it item) looped() bool { return it.kind <= position }

// readable reports whether reading a target gives what was assigned to it.
func (o Operand) readable() bool {
	return !o.isItem() || o.item().kind != appended && o.item().kind != prefixed
}
