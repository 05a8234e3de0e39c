package run

import (
	"fmt"
	"runtime/debug"
)

// Version names this release: the module version that Go stamped into the binary.
func Version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok || info.Main.Version == "" {
		return "(devel)"
	}
	return info.Main.Version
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
