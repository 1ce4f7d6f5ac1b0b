package atomicfile

import (
	"os"

	"golang.org/x/sys/unix"
)

const (
	aclAttribute     = "system.posix_acl_access"
	largestAttribute = 64 << 10
)

// copyACL gives a draft the earlier file's access control list. With such a list, the mode's bits for the group are
// only a mask over it, so the mode alone could let in a group that the list kept out.
func copyACL(draft *os.File, earlier string) {
	list := make([]byte, largestAttribute)
	if size, err := unix.Getxattr(earlier, aclAttribute, list); err == nil {
		_ = unix.Fsetxattr(int(draft.Fd()), aclAttribute, list[:size], 0)
	}
}

// dropACL takes from a draft the list that its folder gives to new files.
func dropACL(draft *os.File) { _ = unix.Fremovexattr(int(draft.Fd()), aclAttribute) }
