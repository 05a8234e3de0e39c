package yamlfile

import (
	"math/big"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"
)

var otherBase = regexp.MustCompile(`^[-+]?0([xX][0-9a-fA-F]{1,99}|[oO][0-7]{1,99}|[bB][01]{1,99})$`)

// Decimal returns a number such as 1_000, 0xFF, 0o17 or 0b101 in plain decimal digits.
func Decimal(text string) string {
	text = strings.ReplaceAll(text, "_", "")
	if !otherBase.MatchString(text) {
		return text
	}
	n, _ := new(big.Int).SetString(text, 0)
	return n.String()
}

var (
	firstGroup = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}$`)
	laterGroup = regexp.MustCompile(`^\d{3}(\.\d+)?$`)
)

// Thousands finds a number such as 1,000 among the items of a list or mapping in
// brackets, where YAML takes it for two. It returns the number's first part and its
// text, or nil. A group that begins with 0 gives it away; so does a list that has a
// space after every other comma.
func Thousands(items []*yaml.Node) (first *yaml.Node, text string) {
	if slices.ContainsFunc(items, IsNull) { // in a mapping, each group is a key without a value
		items = slices.DeleteFunc(slices.Clone(items), IsNull)
	}
	spaced, tight := false, false // some comma between items has a space after it, or has none
	for i := 0; i < len(items); {
		start, number, padded := items[i], items[i].Value, false
		i++
		for i < len(items) && adjoins(items[i-1], items[i]) && firstGroup.MatchString(start.Value) && laterGroup.MatchString(items[i].Value) {
			if len(number) < 40 {
				number += "," + items[i].Value
			}
			padded = padded || items[i].Value[0] == '0'
			i++
		}
		if padded {
			return start, number
		}
		if first == nil && number != start.Value {
			first, text = start, number
		}
		if i < len(items) && items[i].Line == items[i-1].Line {
			tight = tight || adjoins(items[i-1], items[i])
			spaced = spaced || !adjoins(items[i-1], items[i])
		}
	}
	if !spaced || tight {
		return nil, ""
	}
	return first, text
}

// adjoins reports whether nothing but a comma stands between two plain scalars.
func adjoins(a, b *yaml.Node) bool { return a.Line == b.Line && a.Column+len(a.Value)+1 == b.Column }
