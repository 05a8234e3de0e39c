package experiment

import (
	"fmt"
	"reflect"
	"slices"

	"go.yaml.in/yaml/v4"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
)

// Values are sensors, actions or memory. They are written as names with types, whose order counts.
type Values []episode.Value

// values fills v, which is [Values]. Only sensors may be lists.
func (d *decoder) values(n *yaml.Node, v reflect.Value, path string) error {
	if n.Kind != yaml.MappingNode {
		return d.fault(n, path, "want names with types, such as {height: float, count: int}, not "+describe(n))
	}
	words := typeWords[:program.String]
	if path == "problem.sensors" {
		words = slices.Concat(words, typeWords[program.IntList:program.StringList])
	}
	var list Values
	for pair := range slices.Chunk(n.Content, 2) {
		key, word := pair[0], pair[1]
		inner := join(path, key.Value)
		switch {
		case key.Kind != yaml.ScalarNode || key.Value == "":
			return d.fault(key, path, "want a name, not "+describe(key))
		case d.places[inner] != "":
			return d.fault(key, path, fmt.Sprintf("the name %.40q is given twice", key.Value))
		case !slices.Contains(words, word.Value):
			return d.fault(key, inner, fault.Unknown("type", word.Value, words))
		}
		d.places[inner] = d.place(key)
		list = append(list, episode.Value{Name: key.Value, Type: program.Type(slices.Index(typeWords[:], word.Value))})
	}
	v.Set(reflect.ValueOf(list))
	return nil
}

// MarshalYAML implements [yaml.Marshaler].
func (list Values) MarshalYAML() (any, error) {
	mapping := &yaml.Node{Kind: yaml.MappingNode, Style: yaml.FlowStyle}
	for _, v := range list {
		name := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: v.Name}
		mapping.Content = append(mapping.Content, name, &yaml.Node{Kind: yaml.ScalarNode, Value: typeWords[v.Type]})
	}
	return mapping, nil
}

// Names returns those of the values.
func (list Values) Names() (names []string) {
	for _, v := range list {
		names = append(names, v.Name)
	}
	return names
}

func (list Values) types() (types []program.Type) {
	for _, v := range list {
		types = append(types, v.Type)
	}
	return types
}
