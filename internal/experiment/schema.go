package experiment

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"
)

// A schema is a JSON Schema, in draft 7, which editors know best.
type schema struct {
	Draft       string             `json:"$schema,omitempty"`
	Title       string             `json:"title,omitempty"`
	Description string             `json:"description,omitempty"`
	Type        []string           `json:"type,omitempty"`
	Enum        []*string          `json:"enum,omitempty"`
	Examples    []string           `json:"examples,omitempty"`
	Pattern     string             `json:"pattern,omitempty"`
	Minimum     json.Number        `json:"minimum,omitempty"`
	Maximum     json.Number        `json:"maximum,omitempty"`
	Items       *schema            `json:"items,omitempty"`
	Required    []string           `json:"required,omitempty"`
	Properties  map[string]*schema `json:"properties,omitempty"`
	Others      *bool              `json:"additionalProperties,omitempty"`
}

// Schema returns a JSON Schema of experiment files. It has what [Spec] says of
// each key by itself; how the keys go together is left to [Parse].
func Schema() ([]byte, error) {
	text, err := json.MarshalIndent(specSchema(), "", "  ")
	return append(text, '\n'), err
}

func specSchema() *schema {
	s := schemaOf(reflect.TypeFor[Spec](), "", "", descriptions())
	s.Draft, s.Title, s.Required = "http://json-schema.org/draft-07/schema#", "An irisgp experiment", []string{"problem"}
	return s
}

const (
	// numberPattern is for a number such as 1_000_000, which is text to an editor.
	numberPattern   = `^[-+]?[0-9][0-9_]*(\.[0-9_]*)?$`
	durationPattern = `^ *([0-9.]+ *(ns|us|µs|ms|s|m|h) *)+$`
)

// schemaOf describes the values of a type, for the key that has the path and tags.
func schemaOf(t reflect.Type, path string, tag reflect.StructTag, described map[string]string) *schema {
	zero := reflect.Zero(t)
	switch {
	case t.Kind() == reflect.Pointer:
		return schemaOf(t.Elem(), path, tag, described)
	case t == reflect.TypeFor[time.Duration]():
		return &schema{Type: []string{"string"}, Pattern: durationPattern}
	case t == reflect.TypeFor[Targets]():
		return &schema{Type: []string{"string", "number", "array"}}
	case t.Implements(reflect.TypeFor[yaml.Marshaler]()), t == reflect.TypeFor[[]Number]() && strings.HasPrefix(path, "problem.cases"):
		return new(schema) // a notation of its own, or of the machine's
	case t.Kind() == reflect.Struct:
		return mappingSchema(t, path, described)
	case path == "problem.command" && t.Kind() == reflect.Slice:
		return &schema{Type: []string{"array", "string"}} // its words, or a line of them
	case t.Kind() == reflect.Slice:
		return &schema{Type: []string{"array"}, Items: schemaOf(t.Elem(), path, tag, described)}
	case t.Kind() == reflect.Map:
		return &schema{Type: []string{"object"}}
	case t.Kind() == reflect.Bool:
		return &schema{Type: []string{"boolean"}}
	case path == "instructions": // the user's own functions have any names
		return &schema{Type: []string{"string"}, Examples: choices(path, tag)}
	case t.Kind() == reflect.String:
		s := &schema{Type: []string{"string"}}
		for _, value := range choices(path, tag) {
			s.Enum = append(s.Enum, &value)
		}
		if s.Enum == nil {
			s.Type = append(s.Type, "number") // a column may be called 2024
		}
		return s
	case zero.CanInt() || zero.CanUint() || zero.CanFloat():
		s := &schema{Type: []string{"integer", "string"}, Pattern: numberPattern, Minimum: json.Number(tag.Get("min")), Maximum: json.Number(tag.Get("max"))}
		if zero.CanFloat() {
			s.Type[0] = "number"
		} else if zero.CanUint() && s.Minimum == "" {
			s.Minimum = "0"
		}
		return s
	default:
		return new(schema)
	}
}

func mappingSchema(t reflect.Type, path string, described map[string]string) *schema {
	s := &schema{Type: []string{"object"}, Properties: map[string]*schema{}, Others: new(false)}
	for i, key := range keysOf(t) {
		if key == "" || key == "-" {
			continue
		}
		inner := schemaOf(t.Field(i).Type, join(path, key), t.Field(i).Tag, described)
		inner.Description, s.Properties[key] = described[join(path, key)], inner
		// A key that may be left out may also be left without a value.
		if inner.Type != nil && slices.Contains(strings.Split(t.Field(i).Tag.Get("yaml"), ","), "omitempty") {
			inner.Type = append(inner.Type, "null")
			if inner.Enum != nil {
				inner.Enum = append(inner.Enum, nil)
			}
		}
	}
	return s
}
