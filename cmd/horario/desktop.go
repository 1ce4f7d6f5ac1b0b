package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/inconshreveable/mousetrap"
)

// fileManagers are those of Linux's desktops, as the kernel names their processes.
var fileManagers = []string{"nautilus", "dolphin", "nemo", "caja", "thunar", "Thunar", "pcmanfm", "pcmanfm-qt", "xfdesktop", "plasmashell"}

// doubleClicked reports whether a desktop started the program, and not a terminal's user or a script.
func doubleClicked() bool {
	switch runtime.GOOS {
	case "windows":
		return mousetrap.StartedByExplorer()
	case "darwin":
		// The Finder has a new Terminal, which is in the home folder, run the program by its whole path.
		home, _ := os.UserHomeDir()
		here, _ := os.Getwd()
		return os.Getenv("TERM_PROGRAM") == "Apple_Terminal" && os.Getenv("SHLVL") == "1" && here == home &&
			filepath.IsAbs(os.Args[0]) && os.Getenv("_") == os.Args[0] && !onPath(os.Args[0]) && terminalWidth(os.Stdout) > 0
	}
	parent, _ := os.ReadFile(fmt.Sprintf("/proc/%d/comm", os.Getppid())) // a system with no /proc has only the variable
	return os.Getenv("GIO_LAUNCHED_DESKTOP_FILE_PID") == strconv.Itoa(os.Getpid()) ||
		slices.Contains(fileManagers, strings.TrimSpace(string(parent)))
}

func onPath(program string) bool {
	return slices.Contains(filepath.SplitList(os.Getenv("PATH")), filepath.Dir(program))
}

// isDroppedFile reports whether a word that names no command is a file, as when one is dropped on the program.
func isDroppedFile(word string) bool {
	info, err := os.Stat(word)
	return err == nil && info.Mode().IsRegular() && !strings.HasPrefix(word, "-")
}
