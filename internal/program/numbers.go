package program

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/interp"
)

// This file is how a value is laid out as the numbers of a case. A bool is 0 or 1. A
// string is its length and then its code points, and a list its length and then its elements.

// TypeAt returns the type of input or output i, given the names of the types or,
// failing those, which values are lists.
func TypeAt(names []string, lists []bool, i int) Type {
	switch {
	case i < len(names) && slices.Contains(typeNames[:], names[i]):
		return Type(slices.Index(typeNames[:], names[i]))
	case i < len(lists) && lists[i]:
		return IntList
	default:
		return Int
	}
}

// Next is [interp.Next] for a type. The value of a list of strings has all its numbers, even its length.
func (t Type) Next(numbers []interp.Number) (value, rest []interp.Number, ok bool) {
	if t != StringList || len(numbers) == 0 {
		return interp.Next(numbers, t.IsSequence())
	}
	count, ok := numbers[0].Uint64()
	for rest = numbers[1:]; ok && count > 0; count-- {
		_, rest, ok = interp.Next(rest, true)
	}
	return numbers[:len(numbers)-len(rest)], rest, ok
}

// IsText reports whether t is a string, or a list of strings.
func (t Type) IsText() bool { return t.Element() == String }

// AppendText appends the numbers of a string.
func AppendText(numbers []interp.Number, text string) []interp.Number {
	numbers = append(numbers, interp.Int(int64(utf8.RuneCountInString(text))))
	for _, c := range text {
		numbers = append(numbers, interp.Int(int64(c)))
	}
	return numbers
}

// Texts returns the strings in a value from [Type.Next]: one for a string, and none for numbers.
func (t Type) Texts(value []interp.Number) (texts []string) {
	switch t {
	case String:
		text := make([]rune, len(value))
		for i, n := range value {
			code, _ := n.Int64()
			text[i] = rune(code)
		}
		return []string{string(text)}
	case StringList:
		for rest := value[min(1, len(value)):]; len(rest) > 0; {
			value, rest, _ = interp.Next(rest, true)
			texts = append(texts, String.Texts(value)...)
		}
	}
	return texts
}

// Format writes a value from [Type.Next] for a reader: 4, true, "ab" or [1 -2 3].
func (t Type) Format(value []interp.Number) string {
	var words []string
	for _, text := range t.Texts(value) {
		words = append(words, strconv.Quote(text))
	}
	for _, n := range value {
		if t.Element() == Bool {
			words = append(words, strconv.FormatBool(n != interp.Int(0)))
		} else if t.Element().IsNumber() {
			words = append(words, n.String())
		}
	}
	if t.IsList() {
		return "[" + strings.Join(words, " ") + "]"
	}
	return strings.Join(words, " ")
}
