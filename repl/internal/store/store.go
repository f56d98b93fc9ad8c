// Package store keeps what must outlive the prompt: saved scripts, the history of entries, and the
// journal from which unsaved work is restored. Each is written so that a process may die at any
// moment, and so that two prompts never spoil each other's files.
package store

import (
	"crypto/rand"
	"errors"
	"io/fs"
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

// WriteFile replaces a file's content in one move, so that it is always all old or all new. It
// follows links, keeps the file's permissions, and gives a new file those that are asked for.
func WriteFile(path string, data []byte, permissions fs.FileMode) error {
	path = linkTarget(path)
	old, err := os.Stat(path)
	exists := err == nil
	switch {
	case exists && !old.Mode().IsRegular():
		return errors.New("it is not a regular file")
	case exists && old.Mode().Perm()&0o200 == 0:
		return errors.New("it is read-only")
	}
	temporary := filepath.Join(filepath.Dir(path), ".rhol-"+rand.Text()[:12]+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	if exists {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	_, err = file.Write(data)
	for _, failure := range []error{err, file.Sync(), file.Close()} {
		if failure != nil {
			return failure
		}
	}
	return os.Rename(temporary, path)
}

// linkTarget is the file that a path leads to, whether or not that exists yet.
func linkTarget(path string) string {
	for range 40 {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil && !filepath.IsAbs(target) {
			target = filepath.Join(folder, target)
		}
		path = target
	}
	return path
}

// Reason is why a file could not be used, without its name.
func Reason(err error) string {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err.Error()
}
