package textfile

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestEncodings(t *testing.T) {
	for name, raw := range map[string]string{
		"UTF-8":               "a\né",
		"a mark and CRLF":     "\ufeffa\r\né",
		"CR":                  "a\ré",
		"UTF-16LE":            "\xff\xfea\x00\r\x00\n\x00\xe9\x00",
		"UTF-16BE":            "\xfe\xff\x00a\x00\n\x00\xe9",
		"UTF-16 with no mark": "a\x00\n\x00\xe9\x00",
		"Windows-1252":        "a\n\xe9",
	} {
		if text, err := ReadFrom("f", strings.NewReader(raw)); err != nil || string(text) != "a\né" {
			t.Errorf("%s: got %q, %v", name, text, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, r := range map[string]io.Reader{
		"f: this is not a text file (UTF-8, UTF-16 or Windows-1252)": strings.NewReader("PK\x03\x04\x00\x00"),
		"f: the file is larger than 64 MiB":                          rand.NewChaCha8([32]byte{}), // without end
	} {
		if _, err := ReadFrom("f", r); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
