// Package lower rewrites a program in the few forms that every machine compiles.
// What the machines have in common is done once here, so each compiler is small.
//
// A lowered program is a [program.Program] that keeps to these rules.
//
// Types. A bool is the Int 0 or 1, and a string is an IntList of its code points. So
// there are Int, Float, IntList, FloatList, and StringList, whose elements are IntLists.
//
// Functions. The entry is function 0. Every call and every primitive that is not
// among [Target.Natives] has been written out in place, but for calls of recursive
// functions and of natives. A native has its parameters and no statements, and is never
// the entry. Any other function's last statement is its only Return, which gives distinct
// variables that are not parameters. No variable is read before it is assigned, though
// that may be so only on the paths that can really be taken.
//
// Numbers. A number is a Literal, a Read, a native primitive on numbers, Len of a Read,
// or Index of a Read at a number. An index is always inside its list. Literals are
// within the machine's range. Expressions may share nodes, and some nodes may be unused.
//
// Conditions. The condition of an If or a While is one comparison of two numbers of
// one type, and comparisons stand nowhere else.
//
// Lists. A list is always a variable. It is assigned an empty List, which is a new
// one each time; or a Call; or an Index of a StringList. After the last it is only
// read, and so is a list that is an argument or has become an element, until the variable
// is assigned again. So a machine may share lists or copy them, as suits it.
//
// Statements. There are Assign, Store, Append, If and While; and where the [Target]
// asks for them, Repeat, Each and Prepend. A Call is the whole value of an Assign, and
// its arguments are leaves. Any block may be empty. There is no Break: a loop has
// [program.Node.Until] instead.
package lower
