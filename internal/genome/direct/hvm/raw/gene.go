package raw

import (
	"strings"

	"github.com/iris-gp/irisgp/interp"
)

// A form says what a gene is. Genes store forms, so the numbers never change.
type form uint8

// The forms, each with the terms that follow it.
const (
	formVariable  form = iota // a use of name
	formNumber                // value
	formEraser                //
	formCharacter             // value
	formBareCopy              // a use of name, all of whose uses then go without dups
	formUnscoped              // a use of the definition's binder number value, wherever that stands

	formLambda    // body
	formApply     // function, argument
	formOperate   // left, right; label is the operator
	formSuperpose // left, right
	formDuplicate // value, body
	formLet       // value, body
	formConstruct // fields; label is the constructor
	formMatch     // subject, moved values, arms; label is a constructor of the type
	formSwitch    // subject, moved values, arms
	formTest      // subject, moved values, the arm for the constructor label, the default arm
	formCall      // arguments; label is the function
	formBuiltin   // arguments; label is @LOG, @SUP or @DUP
	formDefine    // body
	formDeclare   // nothing; it declares a constructor

	forms
)

func (f form) isLeaf() bool { return f < formLambda }

// A gene is an [interp.Gene], unpacked.
type gene struct {
	form form
	// name is that of a variable, or the first of the consecutive names that the gene binds.
	name  uint16
	label uint16
	value uint32
	// arity counts a definition's parameters, or a declared constructor's fields.
	arity uint8
	// numberedArms counts those of a switch, after the one for 0.
	numberedArms uint8
	moved        uint8

	strict bool // of a let
	// continues makes a test one more arm of the test whose default it would be.
	continues bool
	// curried makes the entry a function without parameters, which is applied to the inputs.
	curried bool
	// beginsType is for a declared constructor. Otherwise it joins the type of the one before.
	beginsType bool

	// These are for a definition or a declaration, and have the bits of name, label and value.
	strictParameters uint32 // a bit for each
	title            title
}

// The most that the fields hold.
const (
	maxArity        = 1<<6 - 1
	maxNumberedArms = 1<<6 - 1
	maxMoved        = 1<<5 - 1
	maxName         = 1<<16 - 1
	maxStrict       = 32
)

func unpack(bits interp.Gene) gene {
	low := bits[0]
	g := gene{
		form:  form(low&0xFF) % forms,
		arity: uint8(low >> 8 & maxArity), numberedArms: uint8(low >> 14 & maxNumberedArms), moved: uint8(low >> 20 & maxMoved),
		strict: low>>25&1 == 1, continues: low>>26&1 == 1, curried: low>>27&1 == 1, beginsType: low>>28&1 == 1,
	}
	if g.form >= formDefine {
		g.strictParameters, g.title = uint32(low>>32), title(bits[1])
	} else {
		g.name, g.label, g.value = uint16(low>>32), uint16(low>>48), uint32(bits[1])
	}
	return g
}

func (g gene) pack() interp.Gene {
	low := uint64(g.form) | uint64(g.arity)<<8 | uint64(g.numberedArms)<<14 | uint64(g.moved)<<20
	for i, set := range [...]bool{g.strict, g.continues, g.curried, g.beginsType} {
		if set {
			low |= 1 << (25 + i)
		}
	}
	if g.form >= formDefine {
		return interp.Gene{low | uint64(g.strictParameters)<<32, uint64(g.title)}
	}
	return interp.Gene{low | uint64(g.name)<<32 | uint64(g.label)<<48, uint64(g.value)}
}

// A title is up to ten characters of the name of a function or a constructor, six bits each.
// It has no effect on a run.
type title uint64

const (
	titleLetters = " _abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	titleLength  = 10
)

func titleOf(name string) (t title) {
	for i := range min(len(name), titleLength) {
		t |= title(max(strings.IndexByte(titleLetters, name[i]), 1)) << (6 * i)
	}
	return t
}

func (t title) String() string {
	var name []byte
	for ; t%64 != 0 && len(name) < titleLength; t /= 64 {
		name = append(name, titleLetters[t%64])
	}
	return string(name)
}
