package experiment

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/iris-gp/irisgp/configs"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/input/yamlfile"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// An Experiment is a checked [Spec] with its defaults filled in.
type Experiment struct {
	Spec     Spec
	Machine  interp.Machine
	Supplied Supplied

	file   string
	places map[string]string
	notes  []string // on what was chosen for the user

	original *Original
}

// Load reads the named experiment from the working directory, or configs/, or
// the embedded configs. The name may leave out ".yaml".
func Load(name string, settings []Setting) (*Experiment, error) {
	return Supplied{}.Load(name, settings)
}

// Load is [Load] for an experiment that is supplied with s.
func (s Supplied) Load(name string, settings []Setting) (*Experiment, error) {
	for _, candidate := range []string{name, name + ".yaml"} {
		paths := []string{candidate}
		if filepath.IsLocal(candidate) {
			paths = append(paths, filepath.Join("configs", candidate))
		}
		for _, path := range paths {
			if info, err := os.Stat(path); errors.Is(err, fs.ErrPermission) || err == nil && !info.IsDir() {
				text, err := textfile.Read(path)
				if err != nil {
					return nil, err
				}
				return s.Parse(path, text, settings)
			}
		}
		if text, ok := configs.Read(strings.TrimPrefix(filepath.ToSlash(candidate), "configs/")); ok {
			return s.Parse(candidate, text, settings)
		}
	}
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		return nil, fault.At(name, "this is a folder; name an experiment file, or continue a run with `evolve resume`")
	}
	hint := "`evolve list` shows the ready ones"
	if nearest, likely := fault.Nearest(name, configs.Names()); likely {
		hint = fmt.Sprintf("did you mean %q?", nearest)
	}
	return nil, fault.At(name, "no such experiment file here, in configs/ or among the built-in ones; %s", hint)
}

// Parse reads an experiment from the text of a file. If that names no machine, Parse
// reads the cases to choose one.
func Parse(file string, text []byte, settings []Setting) (*Experiment, error) {
	return Supplied{}.Parse(file, text, settings)
}

// Parse is [Parse] for an experiment that is supplied with s.
func (s Supplied) Parse(file string, text []byte, settings []Setting) (*Experiment, error) {
	return s.parse(file, text, settings, s.Natives)
}

// ParseStored is [Supplied.Parse] for the experiment of a run, which takes only the natives that it has declared.
func (s Supplied) ParseStored(file string, text []byte, settings []Setting) (*Experiment, error) {
	return s.parse(file, text, settings, nil)
}

func (s Supplied) parse(file string, text []byte, settings []Setting, joining []*program.Native) (*Experiment, error) {
	e, err := decodeFile(file, text, settings)
	if err != nil {
		return nil, err
	}
	e.Supplied = s
	if err := e.gatherFunctions(joining); err != nil {
		return nil, err
	}
	if e.Spec.Machine == "" {
		return e.chooseMachine()
	}
	return e.on(e.Spec.Machine)
}

// on returns a decoded experiment on the named machine, checked and with its defaults.
func (e *Experiment) on(machine string) (*Experiment, error) {
	ready := *e
	ready.Spec.Machine = machine
	ready.Spec.Problem.Sequence, ready.Spec.Problem.Command = slices.Clone(e.Spec.Problem.Sequence), slices.Clone(e.Spec.Problem.Command)
	if err := ready.checkClasses(); err != nil {
		return nil, err
	}
	if err := ready.check(); err != nil {
		return nil, err
	}
	return &ready, ready.resolve()
}

// decodeFile fills in what the text and the settings say, and no more.
func decodeFile(file string, text []byte, settings []Setting) (*Experiment, error) {
	root, invalid := yamlfile.Parse(text)
	if invalid != nil {
		return nil, invalid.In(file)
	}
	if root == nil {
		return nil, fault.At(file+":1", "the experiment is empty; it needs at least a problem")
	}
	d := &decoder{file: file, flags: map[*yaml.Node]string{}, places: map[string]string{}}
	d.places[""] = d.place(root)
	for _, s := range settings {
		if root.Kind != yaml.MappingNode {
			break // decode says what is wrong with the file
		}
		if err := d.set(root, s); err != nil {
			return nil, err
		}
	}
	if root.Kind == yaml.MappingNode {
		for pair := range slices.Chunk(root.Content, 2) {
			if m, _ := machines.Named(pair[1].Value); pair[0].Value == "machine" {
				d.typed = capability.Of(m).Typed != nil
			}
		}
	}
	e := &Experiment{file: file, places: d.places}
	if err := d.decode(root, reflect.ValueOf(&e.Spec).Elem(), "", ""); err != nil {
		return nil, err
	}
	return e, nil
}

// Name returns the experiment's file name without its folder and extension.
func (e *Experiment) Name() string {
	return strings.TrimSuffix(filepath.Base(e.file), filepath.Ext(e.file))
}

// fault returns a fault in the key at path, placed where that key was given,
// or else where the nearest key above it was.
func (e *Experiment) fault(path, format string, args ...any) error {
	given := path
	for e.places[given] == "" {
		given = given[:max(strings.LastIndexAny(given, ".["), 0)]
	}
	return fault.At(e.places[given], "%s: %s", path, fmt.Sprintf(format, args...))
}

func (e *Experiment) given(path string) bool { return e.places[path] != "" }
