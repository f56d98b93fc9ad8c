// Package disk is the machine's files: reading them as imports do, telling when two paths are one
// file, and writing so that a process may die at any moment.
package disk

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"golang.org/x/text/unicode/norm"
)

// FS takes slash-separated paths, which may be absolute or climb.
type FS struct{}

// Open opens a regular file.
func (FS) Open(name string) (fs.File, error) {
	name = spelled(filepath.FromSlash(name))
	// A pipe or a device would block past any time limit.
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return nil, &fs.PathError{Op: "open", Path: name, Err: errors.New("it is not a regular file")}
	}
	return os.Open(name)
}

// ReadDir lists a folder.
func (FS) ReadDir(name string) ([]fs.DirEntry, error) { return os.ReadDir(filepath.FromSlash(name)) }

// Stat follows links.
func (FS) Stat(name string) (fs.FileInfo, error) { return os.Stat(spelled(filepath.FromSlash(name))) }

// Canonical is the function of that name, for a session's imports.
func (FS) Canonical(name string) string { return Canonical(name) }

// spelled finds a file whose accents are stored apart from their letters, as in an archive from macOS.
func spelled(path string) string {
	if norm.NFD.IsNormalString(path) {
		return path
	}
	folder, name := filepath.Split(path)
	for _, other := range []string{path, folder + norm.NFD.String(name), norm.NFD.String(path)} {
		if _, err := os.Lstat(other); err == nil {
			return other
		}
	}
	return path
}

// Canonical is absolute, slash-separated, and the same for all paths to one file. A `..` climbs from
// where a link leads, as it does for the system.
func Canonical(path string) string {
	path = spelled(filepath.FromSlash(path))
	if real, err := filepath.EvalSymlinks(path); err == nil {
		path = real
	} else if folder, name := filepath.Split(path); folder != "" {
		if real, err := filepath.EvalSymlinks(folder); err == nil { // a file that is yet to be written
			path = filepath.Join(real, name)
		}
	}
	if here, err := workingFolder(); err == nil && !filepath.IsAbs(path) && !os.IsPathSeparator((path + " ")[0]) && filepath.VolumeName(path) == "" {
		path = filepath.Join(here, path)
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return filepath.ToSlash(path)
}

// workingFolder has no link in it, though the shell's may.
func workingFolder() (string, error) {
	here, err := os.Getwd()
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(here)
}

// Read gives at most that many bytes of a file.
func Read(files fs.FS, name string, most int64) ([]byte, error) {
	file, err := files.Open(filepath.ToSlash(name))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, most))
}

// Reason is why a file could not be used, without its name.
func Reason(err error) string {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err.Error()
}
