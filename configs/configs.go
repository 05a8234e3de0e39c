// Package configs embeds the ready experiments of this folder, so that the
// binary can run them anywhere.
package configs

import (
	"embed"
	"io/fs"
)

//go:embed *.yaml
var files embed.FS

// Names returns the file names of the experiments, sorted.
func Names() []string {
	names, _ := fs.Glob(files, "*.yaml") // fails only on a malformed pattern
	return names
}

// Read returns the text of the named experiment, and whether there is one.
func Read(name string) ([]byte, bool) {
	text, err := files.ReadFile(name)
	return text, err == nil
}
