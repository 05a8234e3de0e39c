//go:build unix

package external

import (
	"os"
	"os/exec"
	"syscall"
)

// ownGroup keeps the terminal's Ctrl-C from a scorer, where it would look like a
// crash, and lets the scorer's children be killed with it.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// guardGroup sees to it that a scorer and its children die with this process,
// even under SIGKILL. It returns a function that kills them sooner.
//
// The guard is a shell in the scorer's group. It waits for the end of a pipe that
// only this process holds, and then kills the group.
func guardGroup(leader *os.Process) (killGroup func()) {
	guard := exec.Command("/bin/sh", "-c", "read -r line; kill -s KILL 0")
	guard.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: leader.Pid}
	_, err := guard.StdinPipe() // guard holds it open until it is waited for
	if err == nil {
		err = guard.Start()
	}
	if err == nil { // or else the scorer has ended already, or the system has no shell
		go func() { _ = guard.Wait() }()
	}
	return func() {
		_ = syscall.Kill(-leader.Pid, syscall.SIGKILL) // the group may be empty by now
	}
}
