package textfile

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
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
		if text, err := Decode("f", []byte(raw)); err != nil || string(text) != "a\né" {
			t.Errorf("%s: got %q, %v", name, text, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	if _, err := Decode("f", []byte("PK\x03\x04\x00\x00")); err == nil || !strings.HasPrefix(err.Error(), "f: this is not a text file") || !strings.HasSuffix(err.Error(), "save it as CSV") {
		t.Errorf("a binary file: %v", err)
	}
	if _, err := ReadRawFrom("f", rand.NewChaCha8([32]byte{})); err == nil || err.Error() != "f: the file is larger than 64 MiB" {
		t.Errorf("a file without end: %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, raw := range []string{"a\r\n\xe9", "\ufeffa", "\xff\xfea\x00", "\x00a\xd8\x00"} {
		f.Add([]byte(raw))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		if text, _ := Decode("f", raw); !utf8.Valid(text) || bytes.ContainsAny(text, "\r\x00") {
			t.Fatalf("got %q", text)
		}
	})
}
