package experiment

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/input/yamlfile"
	"github.com/iris-gp/irisgp/interp"
)

// setScalar sets v from n, or returns why it cannot.
func setScalar(n *yaml.Node, v reflect.Value, tag reflect.StructTag) (cause string) {
	text := ""
	if n.Kind == yaml.ScalarNode && !yamlfile.IsNull(n) {
		text = strings.TrimSpace(n.Value)
	}
	want := func(what string) string {
		if table.HasThousands(text) {
			return fmt.Sprintf("want %s, not %s; leave out the thousands separator", what, describe(n))
		}
		return fmt.Sprintf("want %s, not %s", what, describe(n))
	}
	number, numeric := table.ParseNumber(yamlfile.Decimal(text))
	switch target := v.Addr().Interface().(type) {
	case *Number:
		if n.Kind == yaml.SequenceNode {
			return target.setList(n)
		}
		if !numeric {
			return want("a number")
		}
		*target = Number{value: number, text: text}
	case *string:
		if text == "" {
			return want("a word or a path")
		}
		if choices := strings.Split(tag.Get("enum"), ","); choices[0] != "" && !slices.Contains(choices, text) {
			return fault.Unknown("value", text, choices)
		}
		*target = text
	case *bool:
		if text == "" || n.Decode(target) != nil {
			return want("true or false")
		}
	case *time.Duration:
		d, err := time.ParseDuration(strings.ReplaceAll(text, " ", ""))
		if err != nil || d <= 0 {
			return want("a positive time with its unit, such as 90s, 5m or 1h30m")
		}
		*target = d
	default:
		if _, err := strconv.ParseBool(text); err == nil && len(text) > 1 {
			numeric = false
		}
		if !numeric || !setNumber(v, number, tag) {
			return want(numberWanted(v, tag))
		}
	}
	return ""
}

// setNumber sets a numeric field, if n is of its kind and within its bounds.
func setNumber(v reflect.Value, n interp.Number, tag reflect.StructTag) bool {
	bound := func(key string, otherwise float64) float64 {
		if f, err := strconv.ParseFloat(tag.Get(key), 64); err == nil {
			return f
		}
		return otherwise
	}
	if f := n.Float64(); !(f >= bound("min", math.Inf(-1)) && f <= bound("max", math.Inf(1))) {
		return false
	}
	i, signed := n.Int64()
	u, unsigned := n.Uint64()
	switch {
	case v.CanFloat():
		v.SetFloat(n.Float64())
	case v.CanInt() && signed && !v.OverflowInt(i):
		v.SetInt(i)
	case v.CanUint() && unsigned:
		v.SetUint(u)
	default:
		return false
	}
	return true
}

func numberWanted(v reflect.Value, tag reflect.StructTag) string {
	what, least, most := "a whole number", tag.Get("min"), tag.Get("max")
	switch {
	case v.CanFloat():
		what = "a number"
	case v.CanUint():
		least, most = "0", "2^64-1"
	case most == "":
		most = "2^63-1"
	}
	return fmt.Sprintf("%s from %s to %s", what, least, most)
}

// setValue makes n an input or an output of a case, or returns why it cannot.
func (n *Number) setValue(node *yaml.Node) (cause string) {
	cause = setScalar(node, reflect.ValueOf(n).Elem(), "")
	if node.Kind != yaml.ScalarNode || yamlfile.IsNull(node) {
		return cause
	}
	n.quoted = node.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle|yaml.LiteralStyle|yaml.FoldedStyle) != 0
	if cause != "" && !n.quoted && (node.Tag == "!!float" || table.HasThousands(node.Value)) {
		return cause
	}
	n.text, n.isWord = node.Value, cause != ""
	return ""
}

// setList makes n a list of values, or returns why it cannot.
func (n *Number) setList(node *yaml.Node) (cause string) {
	n.list = make([]Number, len(node.Content))
	for i, element := range node.Content {
		if element.Kind == yaml.SequenceNode {
			return "want a list of numbers, not a list of lists"
		}
		if cause := n.list[i].setValue(element); cause != "" {
			return cause
		}
	}
	return ""
}

// MarshalYAML writes the number as it was given.
func (n Number) MarshalYAML() (any, error) {
	if n.list != nil {
		return n.list, nil
	}
	if n.quoted {
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Style: yaml.DoubleQuotedStyle, Value: n.text}, nil
	}
	return &yaml.Node{Kind: yaml.ScalarNode, Value: n.text}, nil
}
