package irisbc

import (
	"strings"
	"testing"
)

func TestTheLimitOnNestingIsExact(t *testing.T) {
	for depth := maxNesting; depth <= maxNesting+1; depth++ {
		nest := func(inner string) string { return strings.Repeat("(", depth) + inner + strings.Repeat(")", depth) }
		for _, text := range []string{nest("ID"), "ID : " + nest("nat")} {
			_, err := New().Parse([]byte(text))
			if (err != nil) != (depth > maxNesting) || err != nil && !strings.Contains(err.Error(), "deeper than 10000") {
				t.Errorf("%.8s, %d deep: got %v", text, depth, err)
			}
		}
	}
}
