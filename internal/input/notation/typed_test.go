package notation

import (
	"testing"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/internal/program"
)

func FuzzStringsComeBack(f *testing.F) {
	for _, seed := range []string{"", "a,b]", `"\`, "true", "é\n\x00", "[1 2]"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = AsNumbers(text, nil) // any text is read or refused
		AsType(text, program.StringList)
		if !utf8.ValidString(text) {
			return
		}
		written := AsType(codePoints(text), program.String)
		got, err := AsNumbers("True,"+written+",["+written+"]", nil)
		if want := "1," + codePoints(text) + ",[" + codePoints(text) + "]"; got != want || err != nil {
			t.Errorf("%s is read as %s, %v", written, got, err)
		}
	})
}
