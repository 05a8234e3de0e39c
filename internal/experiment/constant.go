package experiment

import (
	"math"

	"go.yaml.in/yaml/v4"

	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/program"
)

// A Constant is a value of `problem.constants`: a number, or a text.
type Constant genome.Constant

// set fills c from a scalar, or returns why it cannot.
func (c *Constant) set(n *yaml.Node) (cause string) {
	var f float64
	switch {
	case n.Kind == yaml.ScalarNode && n.Tag == "!!str":
		c.Type, c.Text = program.String, n.Value
	case n.Tag == "!!int" && n.Decode(&c.Value) == nil:
	case n.Tag == "!!float" && n.Decode(&f) == nil && !math.IsNaN(f) && !math.IsInf(f, 0):
		c.Type, c.Value = program.Float, int64(math.Float64bits(f))
	default:
		return "want a 64-bit integer, a finite float or a text, not " + describe(n)
	}
	return ""
}

// MarshalYAML implements [yaml.Marshaler].
func (c Constant) MarshalYAML() (any, error) {
	switch c.Type {
	case program.String:
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Style: yaml.DoubleQuotedStyle, Value: c.Text}, nil
	case program.Float:
		return &yaml.Node{Kind: yaml.ScalarNode, Value: program.FloatText(math.Float64frombits(uint64(c.Value)))}, nil
	default:
		return c.Value, nil
	}
}
