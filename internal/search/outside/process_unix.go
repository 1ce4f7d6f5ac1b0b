//go:build unix

package outside

import (
	"os"
	"os/exec"
	"runtime"
	"syscall"
)

// isolate gives the solver a process group of its own, so that a script's children get its signals too, and Ctrl-C
// reaches it only through us. Call release, on the same goroutine, once the solver has ended.
func isolate(command *exec.Cmd) (release func()) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(command.SysProcAttr)
	runtime.LockOSThread() // that parent is the thread
	return runtime.UnlockOSThread
}

func terminate(process *os.Process) error { return syscall.Kill(-process.Pid, syscall.SIGTERM) }

func killAll(process *os.Process) { _ = syscall.Kill(-process.Pid, syscall.SIGKILL) }
