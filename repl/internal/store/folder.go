package store

import (
	"os"
	"path/filepath"

	"github.com/rhol-prover/rhol/internal/base/disk"
)

// A folder is one of the user's, as it is recorded with what is kept for it.
type folder struct {
	Path     string `json:"folder,omitempty"`
	Identity string `json:"identity,omitempty"`
}

func folderAt(path string) folder { return folder{path, disk.Identity(path)} }

// privateName names what is kept for the folder at a path. Released versions stored work under these names.
func privateName(path string) string { return Digest([]byte(path))[:24] }

func workingFolder() (folder, error) {
	here, err := os.Getwd()
	if err != nil {
		return folder{}, err
	}
	if real, err := filepath.EvalSymlinks(here); err == nil {
		here = real
	}
	return folderAt(here), nil
}

// renamedTo reports whether a recorded folder is now that one, under another path.
func (f folder) renamedTo(now folder) bool {
	return f.Identity != "" && f.Identity == now.Identity && f.Path != now.Path
}

// gone reports whether nothing stands at a recorded path.
func (f folder) gone() bool {
	_, err := os.Stat(f.Path)
	return f.Path != "" && os.IsNotExist(err)
}
