// Package textfile is the one place where users' files become text. It takes
// files as editors and spreadsheets save them, and gives UTF-8 with "\n" line ends.
package textfile

import (
	"bytes"
	"io"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/iris-gp/irisgp/internal/input/fault"
)

// MaxSize is the size in bytes of the largest file that is read.
const MaxSize = 64 << 20

// Read returns the text of the file at path.
func Read(path string) ([]byte, error) {
	raw, err := ReadRaw(path)
	if err != nil {
		return nil, err
	}
	return Decode(path, raw)
}

// ReadRaw returns the bytes of the file at path.
func ReadRaw(path string) ([]byte, error) { return ReadUpTo(path, MaxSize) }

// ReadUpTo is [ReadRaw] with another limit on the size.
func ReadUpTo(path string, limit int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fault.At(path, "%s", fault.Reason(err))
	}
	defer f.Close()
	size := int64(0)
	if info, err := f.Stat(); err == nil {
		size = info.Size()
	}
	if size > limit {
		return nil, tooLarge(path, limit)
	}
	return read(path, f, size, limit)
}

// ReadRawFrom returns the bytes in r, which errors call by the given name.
func ReadRawFrom(name string, r io.Reader) ([]byte, error) { return ReadFromUpTo(name, r, MaxSize) }

// ReadFromUpTo is [ReadRawFrom] with another limit on the size.
func ReadFromUpTo(name string, r io.Reader, limit int64) ([]byte, error) {
	return read(name, r, 0, limit)
}

// read reads all of r, which is likely to have so many bytes.
func read(name string, r io.Reader, likely, limit int64) ([]byte, error) {
	buffer := bytes.NewBuffer(make([]byte, 0, likely+bytes.MinRead))
	size, err := buffer.ReadFrom(io.LimitReader(r, limit+1))
	switch {
	case err != nil:
		return nil, fault.At(name, "%s", fault.Reason(err))
	case size > limit:
		return nil, tooLarge(name, limit)
	}
	return buffer.Bytes(), nil
}

func tooLarge(name string, limit int64) error {
	return fault.At(name, "the file is larger than %d MiB", limit>>20)
}

// Decode returns the text of the named file's bytes. It fails only if they are no text.
func Decode(name string, raw []byte) ([]byte, error) {
	if utf8.Valid(raw) && !bytes.HasPrefix(raw, []byte("\ufeff")) && bytes.IndexByte(raw, 0) < 0 && bytes.IndexByte(raw, '\r') < 0 {
		return raw, nil // a large file is spared three copies
	}
	text, err := encodingOf(raw).NewDecoder().Bytes(raw)
	if err != nil || bytes.IndexByte(text, 0) >= 0 {
		return nil, fault.At(name, "this is not a text file (UTF-8, UTF-16 or Windows-1252)%s", advice(raw))
	}
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(text, []byte("\r"), []byte("\n")), nil
}

// Stream decodes text that may be too long to hold, going by its byte-order mark.
// It leaves the line ends as they are.
func Stream(r io.Reader) io.Reader { return transform.NewReader(r, unicode.BOMOverride(transform.Nop)) }

// advice says what to do with a file that is often mistaken for text.
func advice(raw []byte) string {
	begins := func(magic string) bool { return bytes.HasPrefix(raw, []byte(magic)) }
	switch {
	case begins("PK\x03\x04") || begins("\xd0\xcf\x11\xe0"):
		return "; if it is a spreadsheet, save it as CSV"
	case begins("\x1f\x8b"):
		return "; unpack it with gunzip"
	default:
		return ""
	}
}

// encodingOf goes by a byte-order mark, or by the zero byte that UTF-16 gives
// an ASCII first character. Text that is not UTF-8 is taken for Windows-1252;
// only comments and names can be affected by that guess.
func encodingOf(raw []byte) encoding.Encoding {
	switch {
	case len(raw) >= 2 && (raw[0] == 0xff && raw[1] == 0xfe || raw[0] != 0 && raw[1] == 0):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case len(raw) >= 2 && (raw[0] == 0xfe && raw[1] == 0xff || raw[0] == 0 && raw[1] != 0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.Valid(raw) || bytes.HasPrefix(raw, []byte("\ufeff")):
		return unicode.UTF8BOM
	default:
		return charmap.Windows1252
	}
}
