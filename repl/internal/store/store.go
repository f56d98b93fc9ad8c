// Package store keeps what must outlive the prompt: the history of entries, the progress in a course,
// and the journal from which unsaved work is restored. Each is written so that a process may die at any
// moment, and so that two prompts never spoil each other's files.
package store

import (
	"os"
	"path/filepath"
	"runtime"
)

// Folder is where rhol keeps its private files. It is made if it is not there.
func Folder() (string, error) {
	base := os.Getenv("XDG_STATE_HOME")
	var err error
	switch {
	case filepath.IsAbs(base):
	case runtime.GOOS == "windows":
		base, err = os.UserCacheDir() // %LocalAppData%
	case runtime.GOOS == "darwin":
		base, err = os.UserConfigDir() // ~/Library/Application Support
	default:
		base, err = os.UserHomeDir()
		base = filepath.Join(base, ".local", "state")
	}
	if err != nil {
		return "", err
	}
	folder := filepath.Join(base, "rhol")
	return folder, os.MkdirAll(folder, 0o700)
}
