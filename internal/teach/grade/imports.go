package grade

import (
	"errors"
	"io/fs"
	"path"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/rhol-prover/rhol/internal/engine/session"
)

// imports notes the files that the sheet imports, and afterwards opens only those. A student may keep
// them in another folder than the teacher does, so then a file's own name is enough.
type imports struct {
	from      fs.FS
	recording bool
	files     []string
}

func (m *imports) Open(name string) (fs.File, error) {
	name = m.Canonical(name)
	if m.from == nil || !m.recording && !slices.Contains(m.files, name) {
		return nil, errors.New("a submission may import only the library and what the sheet imports")
	}
	file, err := m.from.Open(name)
	if m.recording && err == nil {
		m.files = append(m.files, name)
	}
	return file, err
}

func (m *imports) Canonical(name string) string {
	canonical := session.Canonical(m.from, name)
	if m.recording || slices.Contains(m.files, canonical) {
		return canonical
	}
	for _, file := range m.files {
		if baseName(file) == baseName(canonical) {
			return file
		}
	}
	return canonical
}

// baseName has its accents joined to their letters, which macOS stores apart.
func baseName(file string) string { return norm.NFC.String(path.Base(file)) }
