//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
)

// copyOwner has nothing to do where a file's mode knows no owner or group.
func copyOwner(*os.File, fs.FileInfo) (sameGroup bool) { return true }
