package iris

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/interp"
)

// maxBatchLine has room for the longest program and the longest R.
const maxBatchLine = 64 << 20

// Batch answers each line "PROGRAM <tab> R" with "HALT <tab> EVENTS <tab> R".
// Further fields are ignored.
func (machine) Batch(r io.Reader, w io.Writer, limits interp.Limits) error {
	out := bufio.NewWriter(w)
	lines := bufio.NewScanner(flushingReader{r, out})
	lines.Buffer(make([]byte, 64<<10), maxBatchLine)
	vm, line := newVM(), 1
	var answer []byte
	for ; lines.Scan(); line++ {
		program, input, fault := parseCase(lines.Text())
		if fault != nil {
			fault.Line = line
			return errors.Join(fault, out.Flush())
		}
		vm.load(program)
		h, events := vm.run(input, cmp.Or(limits.Steps, defaultLimit))
		answer = vm.appendAnswer(answer[:0], h, events)
		if _, err := out.Write(append(answer, '\n')); err != nil {
			return err
		}
	}
	err := lines.Err()
	if errors.Is(err, bufio.ErrTooLong) {
		err = &interp.SyntaxError{Line: line, Column: 1, Cause: fmt.Sprintf("the line is longer than %d MiB", maxBatchLine>>20)}
	}
	return errors.Join(err, out.Flush())
}

func parseCase(line string) (program, input []number, fault *interp.SyntaxError) {
	programText, rest, _ := strings.Cut(line, "\t")
	inputText, _, _ := strings.Cut(rest, "\t")
	if program, fault = parseList(programText, maxProgram); fault != nil {
		return nil, nil, fault
	}
	if input, fault = parseList(inputText, maxRegisters); fault != nil {
		fault.Column += utf8.RuneCountInString(programText) + 1
	}
	return program, input, fault
}

func (vm *vm) appendAnswer(text []byte, h halt, events int) []byte {
	text = append(append(text, h.protocolName()...), '\t')
	text = append(strconv.AppendInt(text, int64(events), 10), '\t')
	return appendList(text, vm.r.cells[:vm.r.size], appendValue)
}

// A flushingReader sends the answers so far before it waits for more input, so
// that a caller may ask one case at a time.
type flushingReader struct {
	io.Reader
	out *bufio.Writer
}

func (f flushingReader) Read(p []byte) (int, error) {
	if err := f.out.Flush(); err != nil {
		return 0, err
	}
	return f.Reader.Read(p)
}
