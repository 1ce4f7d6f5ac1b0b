//go:build !unix

package outside

import (
	"os"
	"os/exec"
)

// Windows has no SIGTERM. There a solver is killed at once, and only the models that it has printed by then count.

func isolate(*exec.Cmd) (release func()) { return func() {} }

func terminate(process *os.Process) error { return process.Kill() }

func killAll(*os.Process) {}
