//go:build !windows

package rundir

import (
	"path/filepath"

	"github.com/google/renameio/v2"
)

// replace writes a file whole beside path, and renames it. Left to itself, the
// library would write in the system's temporary folder, where nobody tidies up.
func replace(path string, data []byte) error {
	return renameio.WriteFile(path, data, 0o644, renameio.WithTempDir(filepath.Dir(path)))
}
