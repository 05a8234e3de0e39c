package experiment

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/iris-gp/irisgp/configs"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/interp"
)

// An Experiment is a checked [Spec] with its defaults filled in.
type Experiment struct {
	Spec    Spec
	Machine interp.Machine

	file   string
	places map[string]string
}

// Load reads the named experiment from the working directory, or configs/, or
// the embedded configs. The name may leave out ".yaml".
func Load(name string, settings []Setting) (*Experiment, error) {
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
				return Parse(path, text, settings)
			}
		}
		if text, ok := configs.Read(strings.TrimPrefix(filepath.ToSlash(candidate), "configs/")); ok {
			return Parse(candidate, text, settings)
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

// Parse reads an experiment from the text of a file.
func Parse(file string, text []byte, settings []Setting) (*Experiment, error) {
	root, err := parseYAML(file, text)
	if err != nil {
		return nil, err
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
				_, d.typed = m.(interp.Typer)
			}
		}
	}
	e := &Experiment{file: file, places: d.places}
	if err := d.decode(root, reflect.ValueOf(&e.Spec).Elem(), "", ""); err != nil {
		return nil, err
	}
	if err := e.check(); err != nil {
		return nil, err
	}
	return e, e.resolve()
}

// parseYAML returns the top node of the file's only document.
func parseYAML(file string, text []byte) (*yaml.Node, error) {
	if marks(text) > 2*maxNodes {
		return nil, fault.At(file, "%s", tooManyValues)
	}
	var root *yaml.Node
	for stream := yaml.NewDecoder(bytes.NewReader(text)); ; {
		var document yaml.Node
		switch err := stream.Decode(&document); {
		case errors.Is(err, io.EOF) && root == nil:
			return nil, fault.At(file+":1", "the experiment is empty; it needs at least machine and problem")
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			line, cause := splitYAMLError(err)
			return nil, fault.At(file+":"+line, "not valid YAML: %s%s", cause, likelySlip(text, cause))
		case len(document.Content) == 0 || isNull(document.Content[0]):
		case root != nil:
			return nil, fault.At(fmt.Sprintf("%s:%d", file, document.Line), "a second YAML document begins here; a file holds one experiment")
		default:
			root = document.Content[0]
		}
	}
}

// marks counts the signs that begin a value, of which a value has at most two. The
// library takes a hundred times a file's size in memory, so it is asked only after this.
func marks(text []byte) (n int) {
	for _, mark := range []string{",", "[", "{", ": ", ":\n", "- ", "-\n"} {
		n += bytes.Count(text, []byte(mark))
	}
	return n
}

// likelySlip returns, to be put after the library's cause, what in the text is apt to give it.
func likelySlip(text []byte, cause string) string {
	has := func(part string) bool { return bytes.Contains(text, []byte(part)) }
	badStart := strings.Contains(cause, "cannot start any token")
	switch {
	case badStart && has("```"):
		return " (remove the lines with ```)"
	case strings.Contains(cause, "tab character") || badStart && has("\t"):
		return " (indent with spaces, not tabs)"
	case strings.Contains(cause, "escape") || strings.Contains(cause, "hexdecimal"):
		return " (put a path with backslashes in single quotes, or in none)"
	case has("\u00a0"):
		before, _, _ := bytes.Cut(text, []byte("\u00a0"))
		return fmt.Sprintf(" (line %d has a no-break space; type a plain one)", 1+bytes.Count(before, []byte("\n")))
	default:
		return ""
	}
}

var yamlError = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)$`)

// splitYAMLError takes the library's message apart. It leaves line 1 unnamed.
func splitYAMLError(err error) (line, cause string) {
	parts := yamlError.FindStringSubmatch(err.Error())
	if parts[1] == "" {
		return "1", parts[2]
	}
	return parts[1], parts[2]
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
