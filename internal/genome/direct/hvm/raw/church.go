package raw

import (
	"fmt"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	typed "github.com/iris-gp/irisgp/internal/program"
)

// Under the harness church, the evolved function takes and gives only functions. The number n is
// λf λx (f (f ... x)), with n of f. The list [a b] is λc λe (c a (c b e)), of such numbers.
//
// The harness reads a number by applying it to constructors that the genes cannot name, so only a
// true numeral passes. Each input has its own label for dups, so that one may be applied to another.

// evolvedName is what the harness calls the genome's entry.
const evolvedName = "evolved"

// firstHarnessLabel is above the labels that are drawn, and below those that the decoder gives out.
const firstHarnessLabel = 100

const (
	// These take the number of the input and a label.
	churchNumber = `
@numeral%[1]d(n) = λf λx @times%[1]d(n f x)
@times%[1]d(n f x) = ~n !f !x { 0: x  p: !&%[2]d{f0 f1} = f (f0 @times%[1]d(p f1 x)) }`
	churchList = `
@folder%[1]d(xs) = λc λe @fold%[1]d(xs c e)
@fold%[1]d(xs c e) = ~xs !c !e { #Nil: e  #Cons{h t}: !&%[2]d{c0 c1} = c (c0 @numeral%[1]d(h) @fold%[1]d(t c1 e)) }`

	nativeNumber = `
@number(n) = @count((n λk #More{k} #None))
@count(tally) = ~tally { #None: 0  #More{k}: (+ 1 @count(k)) }`
	nativeList = `
@list(xs) = (xs λh λt #Cons{@number(h) t} #Nil)`
)

// churchHarness returns the program around the genome's entry, which is to be its next definition.
func (e *encoding) churchHarness() code.Tree {
	var parameters, arguments []string
	var helpers strings.Builder
	for i, t := range e.inputs {
		name, encode := code.Letters(i), "numeral"
		if t == typed.IntList {
			encode = "folder"
			fmt.Fprintf(&helpers, churchList, i+1, firstHarnessLabel+2*i+1)
		}
		fmt.Fprintf(&helpers, churchNumber, i+1, firstHarnessLabel+2*i)
		parameters, arguments = append(parameters, name), append(arguments, fmt.Sprintf("@%s%d(%s)", encode, i+1, name))
	}
	types, decode := "data Tally { #None #More{k} }", "number"
	if e.hasLists() {
		types += "data List { #Nil #Cons{head tail} }"
	}
	if e.outputs[0] == typed.IntList {
		decode = "list"
		helpers.WriteString(nativeList)
	}
	text := fmt.Sprintf("%s\n@main(%s) = @%s(@%s(%s))%s%s\n@%[4]s(%[2]s) = *",
		types, strings.Join(parameters, " "), decode, evolvedName, strings.Join(arguments, " "), &helpers, nativeNumber)
	tree, _, err := e.machine.Parse(text)
	if err != nil {
		panic(fmt.Sprintf("the harness does not parse: %v", err)) // its text is all in this file
	}
	last := len(tree.Definitions) - 1
	placeholder := tree.Definitions[last]
	tree.Nodes, tree.Binders, tree.Definitions = tree.Nodes[:placeholder.Body], tree.Binders[:placeholder.First], tree.Definitions[:last]
	return *tree
}
