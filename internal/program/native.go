package program

import (
	"errors"
	"fmt"
	"strings"
)

// A Native is a function that is written in Go. A program declares it with ... for a body,
// and a machine that has natives calls it.
//
// Its values are laid out as those of a case are, but in words: an int, a bool as 0 or 1, the
// bits of a float, or the length of a sequence and then its elements.
type Native struct {
	Name string
	Signature
	// Call overwrites the words of the arguments with those of the result. It is nil until
	// the function has been supplied.
	Call func(words []int64) ([]int64, error)
}

// mostResultWords bounds the result of a native.
const mostResultWords = 1 << 20

var errNotSupplied = errors.New("only the Go program that has it can call it")

// Run is Call, but a panic is an error too. An error names the function.
func (n *Native) Run(words []int64) (result []int64, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
		if err != nil {
			result, err = words, fmt.Errorf("the Go function %s failed: %w", n.Name, err)
		}
	}()
	if n.Call == nil {
		return nil, errNotSupplied
	}
	result, err = n.Call(words)
	if len(result) > mostResultWords {
		err = fmt.Errorf("its result has more than %d elements", mostResultWords)
	}
	return result, err
}

// Declaration returns the text by which a program knows the native.
func (n *Native) Declaration() string {
	params := make([]string, len(n.Params))
	for i, t := range n.Params {
		params[i] = fmt.Sprintf("x%d: %v", i+1, t)
	}
	return fmt.Sprintf("def %s(%s) -> %v: ...\n", n.Name, strings.Join(params, ", "), n.Result)
}

// Natives returns those that the entry needs.
func (p *Program) Natives() (natives []*Native) {
	for _, i := range p.Reached(p.Entry) {
		if native := p.Functions[i].Native; native != nil {
			natives = append(natives, native)
		}
	}
	return natives
}
