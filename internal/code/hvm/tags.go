package hvm

// A Tag is the kind of a term, in a [Tree] and on the machine's heap.
type Tag uint8

// The tags, with the cells that a term on the heap points to.
const (
	DP0 Tag = 0x00 // [value being copied]; the first side of a dup
	DP1 Tag = 0x01 // the same cell; the second side
	VAR Tag = 0x02 // the first cell of a LAM or a LET
	FWD Tag = 0x03 // no term: it stands in a cell whose term is being reduced
	REF Tag = 0x04 // [argument...]; the label is the function
	LET Tag = 0x05 // [value, body]; the label is 1 if strict
	APP Tag = 0x06 // [function, argument]
	DUP Tag = 0x07 // in syntax only, since a dup floats on the heap
	MAT Tag = 0x08 // [subject, arm...]; the label is the type's first constructor
	IFL Tag = 0x09 // [subject, arm, other arm]; the label is the constructor tested for
	SWI Tag = 0x0A // [subject, arm...]; the label counts the arms
	OPX Tag = 0x0B // [left, right]; the label is the operator
	OPY Tag = 0x0C // the same, with a number on the left
	ERA Tag = 0x0D // nothing
	LAM Tag = 0x0E // [body]
	SUP Tag = 0x0F // [left, right]
	CTR Tag = 0x10 // [field...]; the label is the constructor
	W32 Tag = 0x11 // the value is a number
	CHR Tag = 0x12 // the value is a code point
)

// The operators, by their codes.
const (
	OpAdd uint16 = iota
	OpSub
	OpMul
	OpDiv
	OpMod
	OpEqual
	OpUnequal
	OpLess
	OpGreater
	OpAtMost
	OpAtLeast
	OpAnd
	OpOr
	OpXor
	OpLeft
	OpRight
)

// The functions that are built in.
const (
	FunctionLog uint16 = 0xFFFD + iota
	FunctionSup
	FunctionDup
)

// The labels of dups and sups in built programs.
const (
	LabelData     uint16 = iota // of a dup of a number or a list
	LabelFunction               // of a dup of a function
	LabelChoice                 // of a sup of candidates; each level below has the next
)

// The calling convention of built programs.
const (
	// MainFunction is the id of @main.
	MainFunction = 0
	// OutputsName names the constructor that holds the outputs, if there are several.
	OutputsName = "Out"
)
