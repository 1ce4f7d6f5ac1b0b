package fetcl

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// tick is the unit in which Linux tells a process's time.
const tick = 10 * time.Millisecond

// runFor runs a command of one thread, and kills it once it has had some processor time. Its exit code is no error.
func runFor(command *exec.Cmd, limit time.Duration) (killed bool, err error) {
	began := time.Now()
	if err := command.Start(); err != nil {
		return false, err
	}
	ended := make(chan error, 1)
	go func() { ended <- command.Wait() }()
	for left := limit; ; {
		select {
		case err := <-ended:
			if exit := new(exec.ExitError); errors.As(err, &exit) {
				return killed, nil
			}
			return false, err
		case <-time.After(max(left, tick)):
		}
		used, known := processorTime(command.Process.Pid)
		if !known {
			used = time.Since(began)
		}
		if left = limit - used; left <= 0 && !killed {
			killed = command.Process.Kill() == nil
		}
	}
}

// processorTime returns the time that a running process has had, where the system tells.
func processorTime(pid int) (used time.Duration, known bool) {
	const userField, systemField = 11, 12 // counted from the one after the program's name
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	fields := strings.Fields(string(stat[strings.LastIndexByte(string(stat), ')')+1:]))
	if err != nil || len(fields) <= systemField {
		return 0, false
	}
	user, userErr := strconv.Atoi(fields[userField])
	system, systemErr := strconv.Atoi(fields[systemField])
	return time.Duration(user+system) * tick, userErr == nil && systemErr == nil
}
