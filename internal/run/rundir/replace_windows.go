package rundir

import (
	"cmp"
	"os"
	"path/filepath"

	"github.com/rogpeppe/go-internal/robustio"
)

// replace writes a file whole beside path, and renames it. Windows refuses that
// while a reader has the file open, so the rename is tried for two seconds.
func replace(path string, data []byte) error {
	f, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path))
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	err = cmp.Or(err, f.Sync(), f.Close())
	if err == nil {
		err = robustio.Rename(f.Name(), path)
	}
	if err != nil {
		_ = os.Remove(f.Name()) // or else Tidy does
	}
	return err
}
