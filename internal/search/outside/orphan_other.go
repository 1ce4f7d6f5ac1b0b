//go:build unix && !linux

package outside

import "syscall"

func dieWithParent(*syscall.SysProcAttr) {}
