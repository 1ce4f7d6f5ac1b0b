package atomicfile

import (
	"io/fs"
	"os"
)

// The bits of a file's mode.
const (
	ownerBits fs.FileMode = 0o700
	groupBits fs.FileMode = 0o070
	otherBits fs.FileMode = 0o007
	// newFileMode leaves it to the umask.
	newFileMode fs.FileMode = 0o666
)

// draftMode keeps a draft to its writer until it has the owner and group of the file that it will replace.
func draftMode(earlier fs.FileInfo) fs.FileMode {
	if earlier == nil {
		return newFileMode
	}
	return earlier.Mode() & ownerBits
}

// copyAccess opens a draft to those who could open the earlier file at target, and to nobody else. Failures are
// passed over, since some file systems, such as a memory stick's, keep no owners or permissions.
func copyAccess(draft *os.File, target string, earlier fs.FileInfo) {
	mode := earlier.Mode() & (fs.ModePerm | fs.ModeSetgid | fs.ModeSticky)
	dropACL(draft)
	if copyOwner(draft, earlier) {
		copyACL(draft, target)
	} else {
		// The draft's group is another, whose members had only what everyone has.
		mode &^= fs.ModeSetgid | groupBits&^(mode&otherBits<<3)
	}
	_ = draft.Chmod(mode)
}
