package gocode

import (
	"errors"
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/fault"
)

// DefaultPackage is the package of an export that has no neighbours.
const DefaultPackage = "evolved"

// testPath returns where the test of a function goes.
func testPath(path string) string { return strings.TrimSuffix(path, ".go") + "_test.go" }

// PackageAt returns the package that a Go file at path must belong to: that of
// the other Go files in its folder, or else [DefaultPackage].
func PackageAt(path string) string {
	dir := filepath.Dir(path)
	entries, _ := os.ReadDir(dir) // saving reports a folder that cannot be used
	for _, entry := range entries {
		name := entry.Name()
		if ignored := name[0] == '.' || name[0] == '_'; ignored || !entry.Type().IsRegular() || filepath.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			continue
		}
		if matches, _ := build.Default.MatchFile(dir, name); !matches {
			continue
		}
		if file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, parser.PackageClauseOnly); err == nil && IsPackage(file.Name.Name) {
			return file.Name.Name
		}
	}
	return DefaultPackage
}

// CheckPath refuses a path for a function, if it or its test would take the place
// of a file that is no export.
func CheckPath(path string) error {
	if name := filepath.Base(path); filepath.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || name[0] == '.' || name[0] == '_' {
		return fault.At(path, "the name of a Go file ends in .go but not _test.go, and begins with neither . nor _")
	}
	for _, path := range []string{path, testPath(path)} {
		switch ours, err := replaceable(path); {
		case err != nil:
			return fmt.Errorf("cannot write %s: %s", path, fault.Reason(err))
		case !ours:
			return fault.At(path, "this is not a file that evolve export wrote, so it is kept; remove it, or choose another -o")
		}
	}
	return nil
}

// replaceable reports whether there is nothing at path, an empty file, or an export.
func replaceable(path string) (bool, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return true, nil
	} else if err != nil || !info.Mode().IsRegular() {
		return false, err
	}
	file, err := os.Open(path)
	if err != nil {
		return false, err
	}
	defer file.Close()
	line := strings.TrimSpace(mark) // whatever the line ends have become
	head, err := io.ReadAll(io.LimitReader(file, int64(len(line))))
	return len(head) == 0 || string(head) == line, err
}

// Save writes the function to a path that [CheckPath] has passed, and its test beside it.
func (files *Files) Save(path string) error {
	for _, file := range []struct {
		path string
		text []byte
	}{{path, files.Function}, {testPath(path), files.Test}} {
		if err := os.WriteFile(file.path, file.text, 0o666); err != nil {
			return fmt.Errorf("cannot write %s: %s", file.path, fault.Reason(err))
		}
	}
	return nil
}
