package grade

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/rhol-prover/rhol/internal/engine/check"
)

// imports notes the files that the sheet imports, and afterwards opens only those. A student may keep
// them in another folder than the teacher does, so then a file's own name is enough.
type imports struct {
	recording bool
	files     []string
}

func (m *imports) Open(name string) (fs.File, error) {
	if name = m.Canonical(name); m.recording {
		m.files = append(m.files, name)
	} else if !slices.Contains(m.files, name) {
		return nil, errors.New("a submission may import only the library and what the sheet imports")
	}
	return check.Disk{}.Open(name)
}

func (m *imports) Canonical(name string) string {
	canonical := check.Disk{}.Canonical(name)
	if known := m.named(name); known != "" && !m.recording && !slices.Contains(m.files, canonical) {
		return known
	}
	return canonical
}

// named is the first import whose path ends in the same name, or is empty.
func (m *imports) named(path string) string {
	for _, file := range m.files {
		if filepath.Base(file) == filepath.Base(path) {
			return file
		}
	}
	return ""
}
