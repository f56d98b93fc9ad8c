package draft

import (
	"path/filepath"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// ImportingFrom rewrites a script's relative imports to mean, from the file at a path, what they mean in a state.
func ImportingFrom(state *session.State, path, script string) string {
	target := disk.Canonical(disk.LinkTarget(path))
	folder := filepath.Dir(filepath.FromSlash(target))
	home, _ := filepath.Split(filepath.FromSlash(state.File()))
	if target == disk.Canonical(state.File()) || disk.Canonical(folder) == disk.Canonical(home) {
		return script
	}
	var text strings.Builder
	done := 0
	for sentence := range Sentences(script, state.Dialect) {
		imported, ok := sentence.Command.(*syntax.Import)
		if !ok || !imported.File || filepath.IsAbs(imported.Name.Text) {
			continue
		}
		from, name := filepath.Split(filepath.FromSlash(state.ImportPath(imported.Name.Text)))
		file := filepath.Join(filepath.FromSlash(disk.Canonical(from)), name)
		if relative, err := filepath.Rel(folder, file); err == nil {
			file = relative
		}
		text.WriteString(script[done:sentence.Span.Start.Offset] + `import "` + filepath.ToSlash(file) + `"`)
		done = sentence.Span.End.Offset
	}
	return text.String() + script[done:]
}
