package check

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Disk is the machine's files, as a session's imports see them.
type Disk struct{}

// Open opens a regular file by a slash-separated path, which may be absolute or climb.
func (Disk) Open(name string) (fs.File, error) {
	name = filepath.FromSlash(name)
	// A pipe or a device would block past any time limit.
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fmt.Errorf("it is not a regular file")}
	}
	return os.Open(name)
}

// Canonical is the same for all paths to one file.
func (Disk) Canonical(name string) string {
	name = filepath.FromSlash(name)
	if real, err := filepath.EvalSymlinks(name); err == nil {
		name = real
	}
	if absolute, err := filepath.Abs(name); err == nil {
		name = absolute
	}
	return filepath.ToSlash(name)
}

// Scripts replaces each folder among the paths by the scripts below it, hidden ones aside.
// A path that cannot be read is kept, so that it is reported in its turn.
func Scripts(paths []string) ([]string, error) {
	var files []string
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			files = append(files, path)
			continue
		}
		before := len(files)
		root := path + string(filepath.Separator) // follows a link to a folder
		err := filepath.WalkDir(root, func(file string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case file != root && strings.HasPrefix(entry.Name(), ".") && entry.IsDir():
				return filepath.SkipDir
			case !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") && strings.EqualFold(filepath.Ext(file), ".rhol"):
				files = append(files, file)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		if len(files) == before {
			return nil, fmt.Errorf("there is no .rhol file in %s", path)
		}
	}
	return files, nil
}
