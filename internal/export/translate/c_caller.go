package translate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/program"
)

// This file writes the C function that callers see, where that cannot be the entry itself.
// It converts the inputs and outputs, catches a halt, and frees what the program allocated.

// cType returns the type that holds some integers.
func (needs integerNeeds) cType() string {
	switch {
	case !needs.large:
		return "int64_t"
	case !needs.negative:
		return "uint64_t"
	default:
		return "@wide"
	}
}

// outerType returns the type by which callers know a value, or an element of a list.
func (w *file) outerType(t program.Type, integers integerNeeds) string {
	return w.link([...]string{integers.cType() + " ", "double ", "bool ", "char *"}[t.Element()], t)
}

func (w *file) canHalt() bool { return w.helperNames["halt"] != "" }

// A cCaller is the parts of the function that callers see.
type cCaller struct {
	*function
	params, arguments []string
	// result is its type, and returned the variable that it returns, if any.
	result, returned string
	// stores hand the outputs over, and clears do so after a halt.
	stores, clears []string
}

func (w *file) writeCaller(name string) {
	entry := w.Program.Main()
	run := w.claim("run")
	if len(entry.Results) > 1 {
		w.defineResults(entry.Results)
	}
	w.writeEntry(run)
	c := &cCaller{function: w.newFunction(w.Program, &program.Function{Variables: entry.Variables[:entry.Params]}, name), result: "void "}
	for i, t := range entry.Inputs() {
		c.input(c.names[i], t)
	}
	results := c.newName("result")
	resultType := "@Results "
	if len(entry.Results) == 1 {
		resultType = "TYPE "
		c.output("y", results, entry.Results[0], !entry.Results[0].IsList())
	} else {
		for i, field := range Numbered("y", len(entry.Results)) {
			c.output(field, results+"."+field, entry.Results[i], false)
		}
	}
	call := w.link(resultType, entry.Results[0]) + results + " = " + run + "(" + strings.Join(c.arguments, ", ") + ");"
	comment := "/* " + name + " runs the program."
	if slices.ContainsFunc(entry.Results, program.Type.IsSequence) {
		comment += " Each list or string that it gives is the caller's to free."
	}
	body := c.body(call)
	if w.canHalt() {
		comment += "\n * It sets errno to 0; or, if the program halts, to ERANGE (overflow), EDOM (division\n * by 0) or ENOMEM, and then its outputs are 0 or NULL."
	}
	w.functions = append(w.functions, strings.Join(c.enclose(comment+" */\n"+cHeader(c.result, name, c.params), body), "\n"))
}

// defineResults adds the type in which the entry gives several outputs.
func (w *file) defineResults(types []program.Type) {
	text := "typedef struct {\n"
	for i, field := range Numbered("y", len(types)) {
		text += w.link("    TYPE ", types[i]) + field + ";\n"
	}
	w.helperNames["Results"] = w.claim("Results")
	w.helpers = append(w.helpers, text+"} "+w.helperNames["Results"]+";")
}

func (c *cCaller) input(name string, t program.Type) {
	outer := c.outerType(t, c.inputs)
	switch {
	case t.IsList():
		if t == program.StringList {
			outer += "const "
		}
		length := c.newName(name + "_length")
		c.params = append(c.params, "const "+outer+"*"+name, "size_t "+length)
		c.arguments = append(c.arguments, c.fill("@import_T($1, $2)", t, plain(name), plain(length)).text)
	case t == program.String:
		c.params = append(c.params, "const "+outer+name)
		c.arguments = append(c.arguments, c.fill("@import_T($1)", t, plain(name)).text)
	default:
		c.params, c.arguments = append(c.params, outer+name), append(c.arguments, name)
	}
}

// output hands over a value: as the function's result, or else through a pointer.
func (c *cCaller) output(name, value string, t program.Type, returned bool) {
	outer, converted, zero := c.outerType(t, c.outputs), value, "0"
	if t.IsSequence() || t == program.Int && c.wide() {
		converted = c.fill("@export_T($1)", t, plain(value)).text
	}
	if t.IsSequence() {
		zero = "NULL"
	}
	if returned {
		c.result, c.returned = outer, value
		if converted != value {
			c.returned = c.newName(name)
			c.stores = append(c.stores, outer+c.returned+" = "+converted+";")
		}
		c.clears = append(c.clears, "return "+zero+";")
		return
	}
	store := func(name, outer, value, zero string) {
		name = c.newName(name)
		c.params = append(c.params, outer+"*"+name)
		c.stores = append(c.stores, fmt.Sprintf("*%s = %s;", name, value))
		c.clears = append(c.clears, fmt.Sprintf("*%s = %s;", name, zero))
	}
	if t.IsList() {
		store(name, outer+"*", converted, zero)
		store(name+"_length", "size_t ", "(size_t)"+value+".length", "0")
	} else {
		store(name, outer, converted, zero)
	}
}

func (c *cCaller) body(call string) []string {
	lines, clears := slices.Concat([]string{call}, c.stores), c.clears
	if c.helperNames["allocate"] != "" { // what is allocated after the call is the outputs
		scratch := plain(c.newName("scratch"))
		lines = slices.Insert(lines, 1, c.fill("size_t $1 = @memory.count;", program.Int, scratch).text)
		lines = append(lines, c.fill("@release($1);", program.Int, scratch).text)
		clears = slices.Insert(clears, 0, c.link("@release(@memory.count);", program.Int))
	}
	if c.returned == "" {
		clears = append(clears, "return;")
	}
	if c.canHalt() {
		lines = slices.Concat(c.enclose(c.link("if (setjmp(@halted) != 0) {", program.Int), clears), lines, []string{"errno = 0;"})
	}
	if c.returned != "" {
		lines = append(lines, "return "+c.returned+";")
	}
	return lines
}
