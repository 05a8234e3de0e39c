package experiment

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v4"

	"github.com/iris-gp/irisgp/configs"
	"github.com/iris-gp/irisgp/internal/testenv"
)

// validator returns a function that holds an experiment to the schema, as an editor would.
func validator(t *testing.T) func(text []byte) error {
	t.Helper()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	text, err := Schema()
	must(err)
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	must(err)
	compiler := jsonschema.NewCompiler()
	must(compiler.AddResource("experiment.json", document))
	compiled, err := compiler.Compile("experiment.json")
	must(err)
	return func(text []byte) error {
		var value any
		must(yaml.Unmarshal(text, &value))
		asJSON, err := json.Marshal(value)
		must(err)
		value, err = jsonschema.UnmarshalJSON(bytes.NewReader(asJSON))
		must(err)
		return compiled.Validate(value)
	}
}

func TestTheCommittedSchemaIsCurrent(t *testing.T) {
	want, _ := Schema()
	got, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "experiment.schema.json"))
	if err != nil || !bytes.Equal(bytes.ReplaceAll(got, []byte("\r"), nil), want) {
		t.Errorf("docs/experiment.schema.json is out of date (%v); run `make schema`", err)
	}
}

func TestTheSchemaTakesEveryConfig(t *testing.T) {
	validate := validator(t)
	for _, name := range configs.Names() {
		text, _ := configs.Read(name)
		e, err := Parse(name, text, nil)
		if err != nil {
			t.Fatal(err)
		}
		resolved, _ := e.YAML()
		for _, text := range [][]byte{text, resolved} {
			if err := validate(text); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}

func TestTheSchemaAgreesWithTheParser(t *testing.T) {
	const task = "machine: iris\nproblem: {builtin: gcd}\n"
	validate := validator(t)
	for text, valid := range map[string]bool{
		task + "seed: 18446744073709551615":                             true,
		task + "stop: {time: 1h 30m, evaluations: '1_000', solved: }":   true,
		task + "metric:\nsearch:\nlimits: {steps: 1e3}":                 true,
		"machine: iris-bytecode\nproblem: {cases: [{in: 3, out: [4]}]}": true,
		task + "seed: -1":                         false,
		task + "stop: {time: 60}":                 false,
		task + "stop: {tme: 60s}":                 false,
		task + "stop: {solved: 3}":                false,
		task + "search: {islands: 1025}":          false,
		task + "search: {population: 2.5}":        false,
		task + "search: {population: many}":       false,
		task + "objectives: [error, beauty]":      false,
		task + "objectives: error":                false,
		"machine: irs\nproblem: {builtin: gcd}":   false,
		"machine: iris\nproblem: {builtin: gdc}":  false,
		"machine: iris":                           false,
		"machine:\nproblem: {builtin: fibonacci}": true,
	} {
		_, parsing := Parse("e.yaml", []byte(text), nil)
		if err := validate([]byte(text)); (err == nil) != valid || (parsing == nil) != valid {
			t.Errorf("%q: the schema says %v, and the parser %v", text, err, parsing)
		}
	}
}

func TestKeysAreDescribedByTheManual(t *testing.T) {
	s := specSchema()
	for _, key := range []*schema{s.Properties["seed"], s.Properties["problem"].Properties["holdout"], s.Properties["limits"].Properties["steps"]} {
		if key.Description == "" {
			t.Errorf("no description in %+v", key)
		}
	}
	type added struct {
		Rate float64 `yaml:"rate,omitempty" max:"1"`
	}
	if got := schemaOf(reflect.TypeFor[*added](), "new", "", descriptions()).Properties["rate"]; got.Maximum != "1" || got.Description != "" {
		t.Errorf("a key that the manual lacks: %+v", got)
	}
}
