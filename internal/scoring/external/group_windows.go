package external

import (
	"os"
	"syscall"
)

// ownGroup keeps the console's Ctrl-C from a scorer, where it would look like a crash.
func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// killGroup reaches only the scorer itself. Its children find their pipes closed.
func killGroup(leader *os.Process) {
	_ = leader.Kill() // it may have ended by now
}
