package run

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
)

const (
	module = "github.com/iris-gp/irisgp"
	devel  = "(devel)"
)

// Version names this release: the version of this module that Go stamped into the binary.
func Version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return devel
	}
	m := &info.Main
	for _, dependency := range info.Deps {
		if dependency.Path == module { // the binary uses the library
			m = cmp.Or(dependency.Replace, dependency)
		}
	}
	return cmp.Or(m.Version, devel)
}

// ExactVersion tells apart any two builds that might search differently. A build
// that is not of one commit is known by its executable.
func ExactVersion() (string, error) {
	v := Version()
	if v != devel && !strings.HasSuffix(v, "+dirty") {
		return v, nil
	}
	sum, err := executableSum()
	if err != nil {
		return "", fmt.Errorf("this build has no version, and its executable cannot be read to stand for one: %w", err)
	}
	return fmt.Sprintf("%s build %x", v, sum[:6]), nil
}

func executableSum() ([]byte, error) {
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	sum := sha256.New()
	_, err = io.Copy(sum, file)
	return sum.Sum(nil), err
}

// releaseNote says what follows from resuming a run that the given release
// started. It is empty if that is this release.
func releaseNote(startedBy string) string {
	switch startedBy {
	case Version():
		return ""
	case "":
		startedBy = "a release that it did not record"
	}
	return fmt.Sprintf("the run was started by %s, and this is %s; a seed's course may change between releases", startedBy, Version())
}
