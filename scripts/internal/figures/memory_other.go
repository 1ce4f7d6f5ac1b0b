//go:build !unix

package figures

import "os"

// PeakMemory returns 0, since this system does not tell.
func PeakMemory(*os.ProcessState) int64 { return 0 }
