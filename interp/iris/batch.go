package iris

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"unicode/utf8"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/interp"
)

// maxBatchLine has room for the longest program and the longest R.
const maxBatchLine = 64 << 20

// Batch answers each line "PROGRAM <tab> R" with "HALT <tab> EVENTS <tab> R".
// Further fields are ignored. Under the output dialect, an answer ends with "<tab> O".
func (m machine) Batch(r io.Reader, w io.Writer, limits interp.Limits) error {
	out := bufio.NewWriterSize(w, 64<<10)
	lines := bufio.NewScanner(flushingReader{r, out})
	lines.Buffer(make([]byte, 64<<10), maxBatchLine)
	b, line := batch{vm: newVM()}, 1
	b.vm.dialect = m.dialect
	for ; lines.Scan(); line++ {
		answer, fault := b.answer(out.AvailableBuffer(), lines.Bytes(), cmp.Or(limits.Steps, defaultLimit))
		if fault != nil {
			fault.Line = line
			return errors.Join(fault, out.Flush())
		}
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

// A batch keeps the last line's program loaded, in case the next has it too.
type batch struct {
	vm             *vm
	loaded         []byte // the program's text, and its tab
	program, input []number
}

// answer appends the answer to one line.
func (b *batch) answer(text, line []byte, limit int) (_ []byte, fault *interp.SyntaxError) {
	program, rest, _ := bytes.Cut(line, []byte("\t"))
	input, _, _ := bytes.Cut(rest, []byte("\t"))
	if len(b.loaded) == 0 || !bytes.HasPrefix(line, b.loaded) {
		b.program, fault = parseList(b.program[:0], program, maxProgram)
		if fault != nil {
			return nil, fault
		}
		b.loaded = append(append(b.loaded[:0], program...), '\t')
		b.vm.load(b.program)
	}
	b.input, fault = parseList(b.input[:0], input, maxRegisters)
	if fault != nil {
		fault.Column += utf8.RuneCount(program) + 1
		return nil, fault
	}
	h, events := b.vm.run(b.input, limit)
	text = append(append(text, h.protocolName()...), '\t')
	text = append(strconv.AppendInt(text, int64(events), 10), '\t')
	text = appendList(text, b.vm.r.cells[:b.vm.r.size], appendValue)
	if b.vm.dialect.Has(code.WithOutput) {
		text = appendList(append(text, '\t'), b.vm.written, appendValue)
	}
	return text, nil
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
