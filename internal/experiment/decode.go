package experiment

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/yamlfile"
)

// maxText bounds the bytes of an experiment's values. An alias counts each time it
// is used, so that a small file cannot expand without end.
const maxText = 32 << 20

// maxNesting is the library's limit on lists within lists. Aliases are held to it too.
const maxNesting = 10_000

// A decoder fills a Spec from YAML nodes. The library's own decoding would
// round long integers, and could not suggest a key.
type decoder struct {
	file   string
	flags  map[*yaml.Node]string // the nodes that came from --set
	places map[string]string     // from a key's path to where it was given
	nodes  int
	text   int
	typed  bool // the machine has types, and its own notation for values
}

func (d *decoder) place(n *yaml.Node) string {
	if flag, ok := d.flags[n]; ok {
		return flag
	}
	return fmt.Sprintf("%s:%d", d.file, n.Line)
}

func (d *decoder) fault(n *yaml.Node, path, cause string) error {
	if path != "" {
		cause = path + ": " + cause
	}
	return fault.At(d.place(n), "%s", cause)
}

// count counts n against the limits.
func (d *decoder) count(n *yaml.Node) error {
	d.nodes++
	d.text += len(n.Value)
	switch {
	case d.nodes > yamlfile.MaxValues:
		return d.fault(n, "", yamlfile.TooManyValues)
	case d.text > maxText:
		return d.fault(n, "", fmt.Sprintf("the experiment's values are longer than %d MiB in all; put the cases in a data file", maxText>>20))
	}
	return nil
}

// checkThousands refuses a number such as 1,000 among the items of n.
func (d *decoder) checkThousands(n *yaml.Node, path string) error {
	first, number := yamlfile.Thousands(n.Content)
	if first == nil {
		return nil
	}
	return d.fault(first, path, fmt.Sprintf("%s seems to have a thousands separator, which YAML reads as the end of a value; write %s, or put a space after the comma",
		number, strings.ReplaceAll(number, ",", "")))
}

// decode fills v, which has the given path and tags, from n.
func (d *decoder) decode(n *yaml.Node, v reflect.Value, path string, tag reflect.StructTag) error {
	if err := d.count(n); err != nil {
		return err
	}
	if v.Type() == reflect.TypeFor[Number]() {
		for _, element := range n.Content { // of a list
			if err := d.count(element); err != nil {
				return err
			}
		}
	}
	if v.Type() != reflect.TypeFor[[]string]() && v.Type() != reflect.TypeFor[Targets]() { // columns may be called 400,450
		if err := d.checkThousands(n, path); err != nil {
			return err
		}
	}
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
		v = v.Elem()
	}
	switch {
	case d.typed && strings.HasPrefix(path, "problem.cases") && v.Type() == reflect.TypeFor[[]Number]():
		return d.typedValue(n, v, path)
	case path == "problem.command" && n.Kind == yaml.ScalarNode:
		return d.commandLine(n, v, path)
	case v.Type() == reflect.TypeFor[Targets]() && n.Kind == yaml.ScalarNode:
		v.Set(reflect.ValueOf(Targets{""}))
		return d.decode(n, v.Index(0), path, tag)
	case path == "problem.sequence" && namesFile(n):
		v.Set(reflect.ValueOf(Terms{{text: n.Value, isPath: true}}))
		return nil
	case v.Type() == reflect.TypeFor[Constant]():
		if cause := v.Addr().Interface().(*Constant).set(n); cause != "" {
			return d.fault(n, path, cause)
		}
		return nil
	case v.Type() == reflect.TypeFor[Number]() && strings.HasPrefix(path, "problem.cases"):
		if cause := v.Addr().Interface().(*Number).setValue(n); cause != "" {
			return d.fault(n, path, cause)
		}
		return nil
	case v.Type() == reflect.TypeFor[Values]():
		return d.values(n, v, path)
	case v.Kind() == reflect.Slice:
		return d.list(n, v, path, tag)
	case v.Kind() == reflect.Map:
		return d.byName(n, v, path, tag)
	case v.Kind() == reflect.Struct && v.Type() != reflect.TypeFor[Number]():
		return d.mapping(n, v, path)
	}
	if cause := setScalar(n, v, tag); cause != "" {
		return d.fault(n, path, cause)
	}
	return nil
}

func (d *decoder) list(n *yaml.Node, v reflect.Value, path string, tag reflect.StructTag) error {
	if n.Kind != yaml.SequenceNode {
		return d.fault(n, path, "want a list in [brackets], not "+describe(n))
	}
	v.Set(reflect.MakeSlice(v.Type(), len(n.Content), len(n.Content)))
	for i, item := range n.Content {
		itemPath := fmt.Sprintf("%s[%d]", path, i)
		if v.Type().Elem() != reflect.TypeFor[Number]() {
			d.places[itemPath] = d.place(item)
		}
		if err := d.decode(item, v.Index(i), itemPath, tag); err != nil {
			return err
		}
	}
	return nil
}

// byName fills a map, whose keys are the user's own. One without a value maps to zero.
func (d *decoder) byName(n *yaml.Node, v reflect.Value, path string, tag reflect.StructTag) error {
	if n.Kind != yaml.MappingNode {
		return d.fault(n, path, "want names with values, such as {size: [S, M, L]}, not "+describe(n))
	}
	v.Set(reflect.MakeMap(v.Type()))
	for pair := range slices.Chunk(n.Content, 2) {
		key, value := pair[0], pair[1]
		inner, element := join(path, key.Value), reflect.New(v.Type().Elem()).Elem()
		if v.MapIndex(reflect.ValueOf(key.Value)).IsValid() {
			return d.fault(key, path, fmt.Sprintf("the name %.40q is given twice", key.Value))
		}
		d.places[inner] = d.place(key)
		if !yamlfile.IsNull(value) {
			if err := d.decode(value, element, inner, tag); err != nil {
				return err
			}
		}
		v.SetMapIndex(reflect.ValueOf(key.Value), element)
	}
	return nil
}

// typedValue keeps a value as text. A list is a tuple, and so is a list inside it.
func (d *decoder) typedValue(n *yaml.Node, v reflect.Value, path string) error {
	var text strings.Builder
	if err := d.writeTyped(&text, n, path, 0); err != nil {
		return err
	}
	v.Set(reflect.ValueOf([]Number{{text: text.String()}}))
	return nil
}

func (d *decoder) writeTyped(text *strings.Builder, n *yaml.Node, path string, depth int) error {
	switch {
	case n.Kind == yaml.MappingNode:
		return d.fault(n, path, `want a value such as "(3, true)" or [3, true], not `+describe(n))
	case n.Kind != yaml.SequenceNode:
		if n.Tag == "!!int" {
			text.WriteString(yamlfile.Decimal(n.Value))
		} else {
			text.WriteString(n.Value)
		}
		return nil
	case depth > maxNesting:
		return d.fault(n, path, fmt.Sprintf("the list contains itself, or is nested more than %d deep", maxNesting))
	}
	if len(n.Content) != 1 {
		text.WriteByte('(')
		defer text.WriteByte(')')
	}
	for i, part := range n.Content {
		if i > 0 {
			text.WriteString(", ")
		}
		if err := cmp.Or(d.count(part), d.checkThousands(part, path)); err != nil {
			return err
		}
		if err := d.writeTyped(text, part, path, depth+1); err != nil {
			return err
		}
	}
	return nil
}

func (d *decoder) mapping(n *yaml.Node, v reflect.Value, path string) error {
	keys := keysOf(v.Type())
	if n.Kind != yaml.MappingNode {
		return d.fault(n, path, fmt.Sprintf("want keys with values (%s), not %s", strings.Join(keys, ", "), describe(n)))
	}
	seen := make([]*yaml.Node, len(keys))
	for pair := range slices.Chunk(n.Content, 2) {
		key, value := pair[0], pair[1]
		i := slices.Index(keys, key.Value)
		switch {
		case i < 0:
			return d.fault(key, path, unknownKey(key.Value, keys))
		case seen[i] != nil:
			return d.fault(key, path, fmt.Sprintf("the key %q was already given on line %d", key.Value, seen[i].Line))
		}
		seen[i] = key
		if yamlfile.IsNull(value) {
			continue
		}
		inner := join(path, key.Value)
		d.places[inner] = d.place(key)
		if d.flags[value] != "" {
			d.places[inner] = d.flags[value]
		}
		if err := d.decode(value, v.Field(i), inner, v.Type().Field(i).Tag); err != nil {
			return err
		}
	}
	return nil
}

func join(path, key string) string { return strings.TrimPrefix(path+"."+key, ".") }

func keysOf(t reflect.Type) []string {
	keys := make([]string, t.NumField())
	for i := range keys {
		keys[i], _, _ = strings.Cut(t.Field(i).Tag.Get("yaml"), ",")
	}
	return keys
}

// unknownKey suggests a key of the same level or, failing a likely one, a key
// that belongs at another level.
func unknownKey(key string, keys []string) string {
	if _, likely := fault.Nearest(key, keys); !likely {
		var paths, names []string
		eachKey(reflect.ValueOf(Spec{}), "", func(path string, _ reflect.Value) {
			paths, names = append(paths, path), append(names, path[strings.LastIndex(path, ".")+1:])
		})
		if name, likely := fault.Nearest(key, names); likely {
			return fmt.Sprintf("unknown key %.64q; did you mean %q? (valid here: %s)", key, paths[slices.Index(names, name)], strings.Join(keys, ", "))
		}
	}
	return fault.Unknown("key", key, keys)
}

// eachKey visits every key of a struct that holds a value rather than more keys.
func eachKey(v reflect.Value, path string, visit func(path string, v reflect.Value)) {
	if v.Kind() != reflect.Struct {
		visit(path, v)
		return
	}
	for i, key := range keysOf(v.Type()) {
		eachKey(v.Field(i), join(path, key), visit)
	}
}

func describe(n *yaml.Node) string {
	switch {
	case n.Kind == yaml.MappingNode:
		return "keys with values"
	case n.Kind == yaml.SequenceNode:
		return "a list"
	case yamlfile.IsNull(n):
		return "nothing"
	default:
		return fmt.Sprintf("%.40q", n.Value)
	}
}
