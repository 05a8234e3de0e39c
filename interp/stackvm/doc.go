// Package stackvm is the closure stack VM: the MITScript virtual machine, with
// 32-bit integers, strings, records, functions, references and closures.
//
// A program is a tree of functions, each with its own constants, variables and
// instructions. A variable that an inner function shares lives in a cell; a Ref
// points to a cell, and a Closure is a function with Refs for its free
// variables. The files here are the stages:
//
//   - lex.go, parse.go and print.go turn .mitbc text into a program and back.
//   - link.go lays all functions end to end, with every name and index resolved
//     to an address, and fuse.go marks the stretches that can run as one.
//   - step.go and call.go run one instruction with every check, and so define
//     the machine. fast.go runs the common cases, and hands back any other.
//   - heap.go holds strings, records, cells and closures in two arenas with a
//     copying collector, so a value is a plain word and a reset is free.
//   - list.go makes the Records that stand for a task's lists, and reads them.
//   - compile.go turns a typed program into code, and backend.go offers that to the
//     search. encoding.go does the same for statement genes, and runner.go runs both.
//     raw.go runs the genome whose genes are instructions.
//   - lanes.go lets compiled code run on many cases at once.
//   - explain.go turns a program into pseudo-code.
//
// Calls, the collector and the printing of records keep their own work lists,
// so no program can overflow the Go stack.
package stackvm
