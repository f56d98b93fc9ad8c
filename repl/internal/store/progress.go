package store

import (
	"crypto/rand"
	"encoding/json"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/disk"
)

// Progress keeps the records of one course, each in a file of its own, so that two tutorials that
// are open at once keep each other's proofs.
type Progress struct {
	private string
	failure error // why there is no folder
}

// A course's private folder has a file that says which folder of sheets it is for.
const (
	markerName    = "folder"
	markerVersion = 1
)

type marker struct {
	Version int `json:"version"`
	folder
}

// OpenProgress is for the course in a folder, or the built-in one if that is empty. Where nothing can be
// kept, the first Put says why.
func OpenProgress(course string) Progress {
	private, err := Folder()
	if err != nil {
		return Progress{failure: err}
	}
	parent := filepath.Join(private, "tutorial")
	if course == "" {
		p := Progress{private: filepath.Join(parent, "course")}
		p.failure = os.MkdirAll(p.private, 0o700)
		return p
	}
	sheets := folderAt(disk.Canonical(course))
	p := Progress{private: filepath.Join(parent, privateName(sheets.Path))}
	p.yield(parent, sheets)
	if _, err := os.Stat(p.private); err != nil {
		if earlier := earlierProgress(parent, course, sheets); earlier != "" && os.Rename(earlier, p.private) != nil {
			p.private = earlier
		}
	}
	p.failure = os.MkdirAll(p.private, 0o700)
	if p.failure == nil && markedIn(p.private) != sheets {
		data, _ := json.Marshal(marker{markerVersion, sheets})              // it holds only strings and a number
		_ = disk.Replace(filepath.Join(p.private, markerName), data, 0o600) // a Put tells of a disk that cannot be written
	}
	return p
}

// yield is for sheets that have taken the name of an earlier folder. If that now lies beside them, its progress goes with it.
func (p Progress) yield(parent string, sheets folder) {
	earlier := markedIn(p.private)
	if earlier.Identity == "" || earlier.Identity == sheets.Identity {
		return
	}
	entries, _ := os.ReadDir(path.Dir(sheets.Path))
	for _, entry := range entries {
		if sibling := path.Join(path.Dir(sheets.Path), entry.Name()); entry.IsDir() && earlier.renamedTo(folderAt(sibling)) {
			_ = os.Rename(p.private, filepath.Join(parent, privateName(sibling))) // else they share it, and nothing is lost
		}
	}
}

// earlierProgress is the private folder that the sheets had under another path, or is empty.
func earlierProgress(parent, course string, sheets folder) string {
	// Before there were markers, a relative path was joined to the shell's name for the working folder, links and all.
	if real, err := filepath.EvalSymlinks(course); err == nil {
		absolute, _ := filepath.Abs(real)
		private := filepath.Join(parent, privateName(filepath.ToSlash(absolute)))
		if _, err := os.Stat(private); err == nil {
			return private
		}
	}
	entries, _ := os.ReadDir(parent)
	for _, entry := range entries {
		if private := filepath.Join(parent, entry.Name()); markedIn(private).renamedTo(sheets) {
			return private
		}
	}
	return ""
}

func markedIn(private string) folder {
	var m marker
	data, _ := os.ReadFile(filepath.Join(private, markerName))
	if json.Unmarshal(data, &m) != nil || m.Version != markerVersion {
		return folder{}
	}
	return m.folder
}

func (p Progress) path(key string) string { return filepath.Join(p.private, key+".json") }

// Place is the folder, for a message.
func (p Progress) Place() string { return p.private }

// Keys are those of all the records.
func (p Progress) Keys() (keys []string) {
	entries, _ := os.ReadDir(p.private)
	for _, entry := range entries {
		if key, ok := strings.CutSuffix(entry.Name(), ".json"); ok {
			keys = append(keys, key)
		}
	}
	return keys
}

// Get reads a record.
func (p Progress) Get(key string) ([]byte, error) {
	if p.failure != nil {
		return nil, fs.ErrNotExist
	}
	return os.ReadFile(p.path(key))
}

// Put replaces a record in one move.
func (p Progress) Put(key string, data []byte) error {
	if p.failure != nil {
		return p.failure
	}
	return disk.Replace(p.path(key), data, 0o600)
}

// SetAside renames the file of a record, and gives its path.
func (p Progress) SetAside(key string) string {
	aside := p.path(key) + ".damaged-" + rand.Text()[:6]
	if os.Rename(p.path(key), aside) != nil {
		return p.path(key)
	}
	return aside
}
