package outside

import "syscall"

// dieWithParent ends the solver even if we are killed with no chance to stop it.
func dieWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGKILL }
