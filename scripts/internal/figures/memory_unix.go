//go:build unix

package figures

import (
	"os"
	"runtime"
	"syscall"
)

// PeakMemory returns the most bytes that a process held. Linux gives at least what its parent held when it began,
// which is why the scripts stay small, and leave reading schools to horario.
func PeakMemory(state *os.ProcessState) int64 {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	peak := int64(usage.Maxrss) //nolint:unconvert // it has 32 bits on some processors
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak << 10
}
