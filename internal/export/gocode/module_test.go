package gocode

import (
	"bytes"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// A module is a folder of exports, which depends on this project.
type module struct {
	*testing.T
	dir string
}

func newModule(t *testing.T) *module {
	m := &module{t, t.TempDir()}
	root, err := filepath.Abs("../../..")
	m.check(err)
	mod, err := os.ReadFile(filepath.Join(root, "go.mod"))
	m.check(err)
	sum, err := os.ReadFile(filepath.Join(root, "go.sum"))
	m.check(err)
	_, requirements, _ := bytes.Cut(mod, []byte("\n"))
	const project = "github.com/iris-gp/irisgp"
	mod = fmt.Appendf(nil, "module exports\n%s\nrequire %s v0.0.0\nreplace %[2]s => %q\n", requirements, project, root)
	m.check(os.WriteFile(filepath.Join(m.dir, "go.mod"), mod, 0o666))
	m.check(os.WriteFile(filepath.Join(m.dir, "go.sum"), sum, 0o666))
	return m
}

func (m *module) check(err error) {
	m.Helper()
	if err != nil {
		m.Fatal(err)
	}
}

// add exports a program into the folder of its package.
func (m *module) add(r *Request) *Files {
	m.Helper()
	files, err := Export(r)
	if err != nil {
		m.Fatalf("%s.%s: %v\n%s", r.Package, r.Name, err, r.Encoding.Program(r.Genome).Explain())
	}
	for _, text := range [][]byte{files.Function, files.Test} {
		if formatted, err := format.Source(text); err != nil || !bytes.Equal(formatted, text) {
			m.Fatalf("gofmt would change this (%v):\n%s", err, text)
		}
	}
	if bytes.Contains(files.Function, []byte("irisgp")) != files.Embedded {
		m.Errorf("only an embedded program imports the project:\n%s", files.Function)
	}
	m.check(os.MkdirAll(filepath.Join(m.dir, r.Package), 0o777))
	m.check(files.Save(filepath.Join(m.dir, r.Package, r.Name+".go")))
	return files
}

// test runs the module's tests, without a network.
func (m *module) test(flags ...string) (output string, err error) {
	cmd := exec.CommandContext(m.Context(), "go", append(append([]string{"test", "-timeout=60s", "-gcflags=-N -l"}, flags...), "./...")...)
	cmd.Dir, cmd.Env = m.dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	text, err := cmd.CombinedOutput()
	return string(text), err
}
