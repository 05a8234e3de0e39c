// Package translate prints a typed program as Python, C or Go that gives the values of
// its machine.
//
// One walk over the program serves all three. A language is mostly a table of
// spellings, which are patterns for statements and primitives, and a file of helpers,
// of which an export gets those that it uses. A primitive without a spelling is printed
// from its definition, as one more helper. So only a basic primitive needs a spelling.
//
// In a pattern, $1, $2 and $3 are the operands, and @name is a helper. INT is the
// language's type of integers. TYPE is the type that the pattern is used for, ITEM that
// of its elements, and ZERO their zero value. A helper whose name ends in _T is written
// once for each type.
//
// Lists are values in a program, and references in all three languages. So each local
// variable owns its list, and a function borrows its arguments. A list is copied where
// it would get a second owner, and where a function would change one that it borrows.
package translate
