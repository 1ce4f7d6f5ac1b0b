//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives a draft the earlier file's owner and group, as far as this user may, and reports whether it has
// the group.
func copyOwner(draft *os.File, earlier fs.FileInfo) (sameGroup bool) {
	ids, ok := earlier.Sys().(*syscall.Stat_t)
	return ok && (draft.Chown(int(ids.Uid), int(ids.Gid)) == nil || draft.Chown(-1, int(ids.Gid)) == nil)
}
