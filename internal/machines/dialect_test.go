package machines

import (
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

// everyDialect returns each machine as it is, with each of its switches, and with all.
func everyDialect(t *testing.T) map[string]interp.Machine {
	t.Helper()
	found := map[string]interp.Machine{}
	for _, m := range All() {
		dialects := [][]string{nil}
		if polyglot, ok := m.(interp.Polyglot); ok {
			for _, name := range polyglot.Switches() {
				dialects = append(dialects, []string{name})
			}
			dialects = append(dialects, polyglot.Switches())
		}
		for _, switches := range dialects {
			in, err := InDialect(m, switches)
			if err != nil {
				t.Fatal(err)
			}
			found[strings.Join(append([]string{m.Info().Name}, switches...), "+")] = in
		}
	}
	return found
}

func TestOnlyIrisHasDialects(t *testing.T) {
	for _, m := range All() {
		name := m.Info().Name
		if _, err := InDialect(m, []string{"else"}); (err == nil) != (name == "iris") || err != nil && !strings.Contains(err.Error(), name) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
