package genome

import (
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
)

func TestProgramsAreDecodedPlainly(t *testing.T) {
	m, _ := machines.Named("butterfly")
	for body, want := range map[string]string{
		"return n * 1 + 0":                     "return n",
		"return (2 + 3) * n // 1 + -4":         "return 5 * n - 4",
		"return 7 // 2 + 7 % 0":                "return 3 + 7 % 0",
		"return int(int(n > 3) == 0)":          "return int(n <= 3)",
		"return int(0 < n)":                    "return int(n > 0)",
		"return int(n * (1.0 / 4.0))":          "return int(float(n) * 0.25)",
		"return n * 123456789":                 "return n * 123456789",
		"a = 3\n b = n\n a = n + n\n return a": "return n + n",
	} {
		p, err := program.Parse("def f(n: int) -> int:\n " + body)
		if err != nil {
			t.Fatal(err)
		}
		e, _ := New(capability.Of(m).Compiler, Options{Inputs: types{program.Int}, Outputs: types{program.Int}})
		genome, err := e.Transcribe(p)
		if err != nil {
			t.Fatal(err)
		}
		if _, got, _ := strings.Cut(e.Source(genome).String(), ":\n"); strings.TrimSpace(got) != want {
			t.Errorf("%s is decoded as\n%s", body, got)
		}
	}
}
