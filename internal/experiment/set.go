package experiment

import (
	"reflect"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/yamlfile"
)

// A Setting replaces one key of an experiment, from the command line.
type Setting struct {
	// Flag is how it was given, such as "--set stop.time=5m".
	Flag string
	// Assignment is "key.path=value". The value is YAML; an empty one removes the key.
	Assignment string
}

// Settings returns the settings of some --set flags.
func Settings(assignments ...string) []Setting {
	list := make([]Setting, len(assignments))
	for i, a := range assignments {
		list[i] = Setting{"--set " + a, a}
	}
	return list
}

// ParseSeed reads the value of --seed.
func ParseSeed(text string) (seed uint64, _ error) {
	if cause := setScalar(&yaml.Node{Kind: yaml.ScalarNode, Value: text}, reflect.ValueOf(&seed).Elem(), ""); cause != "" {
		return 0, fault.At("--seed", "seed: %s", cause)
	}
	return seed, nil
}

// set applies a setting to the document's top mapping.
func (d *decoder) set(root *yaml.Node, s Setting) error {
	path, text, ok := strings.Cut(s.Assignment, "=")
	keys := strings.Split(strings.TrimSpace(path), ".")
	if !ok || slices.Contains(keys, "") {
		return fault.At(s.Flag, "want key.path=value, such as stop.time=5m")
	}
	value, invalid := yamlfile.Parse([]byte(text))
	if invalid != nil {
		return fault.At(s.Flag, "the value is %s", invalid.Cause)
	}
	if value == nil {
		value = &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!null"}
	}
	d.mark(value, s.Flag)
	parent := root
	for _, key := range keys[:len(keys)-1] {
		slot := d.slot(parent, key, s.Flag)
		if (*slot).Kind != yaml.MappingNode {
			*slot = d.mark(&yaml.Node{Kind: yaml.MappingNode}, s.Flag)
		}
		// An alias may share the mapping, so the setting goes into a copy.
		mapping := **slot
		mapping.Content = slices.Clone(mapping.Content)
		if flag, ok := d.flags[*slot]; ok {
			d.flags[&mapping] = flag
		}
		*slot = &mapping
		parent = &mapping
	}
	*d.slot(parent, keys[len(keys)-1], s.Flag) = value
	return nil
}

// slot returns where a mapping keeps the value of key, adding the key if need be.
func (d *decoder) slot(mapping *yaml.Node, key, flag string) **yaml.Node {
	for i := 0; i < len(mapping.Content); i += 2 {
		if mapping.Content[i].Value == key {
			return &mapping.Content[i+1]
		}
	}
	mapping.Content = append(mapping.Content, d.mark(&yaml.Node{Kind: yaml.ScalarNode, Value: key}, flag), new(yaml.Node))
	return &mapping.Content[len(mapping.Content)-1]
}

// mark records that n and all below it came from a flag.
func (d *decoder) mark(n *yaml.Node, flag string) *yaml.Node {
	if d.flags[n] == flag { // an alias has led back to it
		return n
	}
	d.flags[n] = flag
	for _, child := range n.Content {
		d.mark(child, flag)
	}
	return n
}
