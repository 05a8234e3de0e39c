//go:build unix

package external

import (
	"os"
	"syscall"
)

// ownGroup keeps the terminal's Ctrl-C from a scorer, where it would look like a
// crash, and lets the scorer's children be killed with it.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func killGroup(leader *os.Process) {
	_ = syscall.Kill(-leader.Pid, syscall.SIGKILL) // the group may be empty by now
}
