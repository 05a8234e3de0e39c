package stackvm

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
)

// A console is where print and input go.
type console struct {
	in  *bufio.Reader
	out *bufio.Writer
}

// flushAfter is the most steps that printed text waits in the buffer.
const flushAfter = 1 << 20

func newConsole(in io.Reader, out io.Writer) *console {
	if in == nil {
		in = strings.NewReader("")
	}
	if out == nil {
		out = io.Discard
	}
	return &console{bufio.NewReader(in), bufio.NewWriter(out)}
}

func (vm *vm) flush() halt {
	vm.pause = 0
	if err := vm.console.out.Flush(); err != nil {
		return vm.raiseAbout(haltRuntime, "cannot print: %s", err.Error())
	}
	return running
}

func (vm *vm) callNative(n native, args []value) halt {
	switch n {
	case nativePrint:
		return vm.print(args[0])
	case nativeInput:
		return vm.input()
	default:
		return vm.intcast(args[0])
	}
}

func (vm *vm) print(v value) halt {
	if h := vm.str(v); h != running {
		return h
	}
	vm.text = append(vm.text, '\n')
	if _, err := vm.console.out.Write(vm.text); err != nil {
		return vm.raiseAbout(haltRuntime, "cannot print: %s", err.Error())
	}
	if vm.pause == 0 {
		vm.pause = max(vm.left-flushAfter, 0)
	}
	return vm.push(none)
}

func (vm *vm) input() halt {
	if h := vm.flush(); h != running {
		return h
	}
	vm.text = vm.text[:0]
	for more := true; more; {
		part, err := vm.console.in.ReadSlice('\n')
		more = errors.Is(err, bufio.ErrBufferFull)
		if err != nil && !more && !errors.Is(err, io.EOF) {
			return vm.raiseAbout(haltRuntime, "cannot read: %s", err.Error())
		}
		vm.text = append(vm.text, part...)
		if len(vm.text) > maxString {
			return haltMemory
		}
	}
	line, ended := bytes.CutSuffix(vm.text, []byte("\n"))
	if ended {
		line = bytes.TrimSuffix(line, []byte("\r"))
	}
	return vm.push(vm.heap.makeString(line))
}

func (vm *vm) intcast(s value) halt {
	if h := vm.require(kindString, s); h != running {
		return h
	}
	text := vm.heap.text(s)
	n, ok := wrapDecimal(text)
	if !ok {
		return vm.raiseAbout(haltIllegalCast, "%.40q is not an integer", string(text))
	}
	vm.push(integer(n))
	return vm.charge(len(text) / bytesPerStep)
}
