package session

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/stdlib"
)

const maxImportDepth = 100

// imports lets sessions that share a file check it once.
type imports struct {
	mu    sync.Mutex
	files map[string]*loading
}

// loading is one file being checked for import, or the result of that.
type loading struct {
	depth int
	done  chan struct{}
	// waitsFor is the import that its checking has stopped at, in any goroutine. A loop of these is a cycle.
	waitsFor *loading
	name     string
	sources  map[string]string // its own text and that of all it imports, to notice an edit
	misread  string            // the first warning of text in it, or in what it imports, that is read otherwise than it looks
	module   *scope.Module     // nil if it was refused
}

func (r *run) importModule(c *syntax.Import) *State {
	var module *scope.Module
	load, ok := r.config.Library.scopes[c.Name.Text]
	if ok && !c.File {
		names.RecorderOf(r.ctx).Record(names.Use{Span: c.Name.Span, Kind: names.Module, Name: c.Name.Text})
	}
	switch {
	case c.File:
		module = r.importFile(c.Name)
	case !ok:
		refuse(diag.Name, c.Name.Span, "the library has no module `%s`%s\nIt has %s. A file is imported by its path in quotes: import \"%[1]s.rhol\"",
			c.Name.Text, diag.DidYouMean(c.Name.Text, slices.Values(stdlib.Modules())), wording.Quoted(stdlib.Modules()))
	case slices.Contains(stdlib.Prelude(), c.Name.Text):
		r.remark("%s is always loaded", c.Name.Text)
		return r.State
	default:
		module = load().Module()
	}
	r.remark("imported %s", c.Name.Text)
	return r.declare(module)
}

// Canonical is the same for all paths to one of the files, if they have a method to tell that.
func Canonical(files fs.FS, name string) string {
	if linked, ok := files.(interface{ Canonical(string) string }); ok {
		return linked.Canonical(name)
	}
	return path.Clean(name)
}

// ImportPath is the path of the file that `import "name"` means here: the one that the system finds from
// the script's folder. Failing that, a `..` takes back a linked folder's name, and then a script that is
// a link imports from beside its target.
func (s *State) ImportPath(name string) string {
	name = strings.ReplaceAll(name, `\`, "/")
	if hasDrive := len(name) > 2 && name[1] == ':'; path.IsAbs(name) || hasDrive {
		return name
	}
	files := s.config.Files
	folder, _ := path.Split(s.file)
	written := path.Clean(folder + name)
	candidates := []string{written}
	if real := Canonical(files, folder+name); real != Canonical(files, written) {
		candidates = []string{real, written}
	}
	if s.file != "" {
		candidates = append(candidates, path.Join(path.Dir(Canonical(files, s.file)), name))
	}
	for _, file := range candidates {
		if _, err := s.readAtMost(file, 0); !errors.Is(err, fs.ErrNotExist) {
			return file
		}
	}
	return candidates[0]
}

func (r *run) importFile(name syntax.Name) *scope.Module {
	file := r.ImportPath(name.Text)
	text, err := r.read(file)
	if tooLarge, ok := errors.AsType[*diag.Error](err); ok && tooLarge.Kind == diag.Limit {
		refuse(diag.Limit, name.Span, "cannot import %q: %v", name.Text, err)
	} else if err != nil {
		refuse(diag.IO, name.Span, "cannot import %q: %s\nThe path is relative to the importing file; this one leads to %s", name.Text, disk.Reason(err), file)
	}
	names.RecorderOf(r.ctx).Record(names.Use{Span: name.Span, Kind: names.Module, Name: file})
	key := Canonical(r.config.Files, file)
	for {
		entry, mine := r.claim(key, name)
		if mine {
			r.checkImport(entry, file, text, name)
		}
		select {
		case <-entry.done:
		case <-r.outer.Done():
			refuse(diag.Limit, name.Span, "%v", ErrInterrupted)
		}
		current := entry.module != nil && (mine || r.unchanged(entry))
		r.release(key, entry, current)
		if current && entry.misread != "" {
			r.warn(diag.Warningf(diag.Syntax, name.Span, "%s", entry.misread))
		}
		if current {
			return entry.module
		}
	}
}

func (s *State) readAtMost(file string, bytes int64) ([]byte, error) {
	if s.config.Files == nil {
		return nil, errors.New("files cannot be imported here")
	}
	return disk.Read(s.config.Files, file, bytes)
}

func (s *State) read(file string) (string, error) {
	data, err := s.readAtMost(file, syntax.MaxFileSize+1)
	if err != nil {
		return "", err
	}
	return syntax.Decode(data)
}

// claim finds the entry for a file, or makes one that the caller must fill.
func (r *run) claim(key string, name syntax.Name) (entry *loading, mine bool) {
	cache := &r.config.Library.imports
	cache.mu.Lock()
	defer cache.mu.Unlock()
	entry = cache.files[key]
	var cycle []string
	for at := entry; at != nil; at = at.waitsFor {
		cycle = append(cycle, at.name)
		if at == r.importer {
			refuse(diag.Limit, name.Span, "these files import each other: %s, %s\nMove what they share into a third file.", strings.Join(cycle, ", "), entry.name)
		}
	}
	mine = entry == nil
	if mine {
		entry = &loading{name: path.Base(key), done: make(chan struct{}), depth: 1, sources: map[string]string{}}
		if r.importer != nil {
			entry.depth += r.importer.depth
		}
		if entry.depth > maxImportDepth {
			refuse(diag.Limit, name.Span, "imports are nested more than %d deep", maxImportDepth)
		}
		if cache.files == nil {
			cache.files = map[string]*loading{}
		}
		cache.files[key] = entry
	}
	if r.importer != nil {
		r.importer.waitsFor = entry
	}
	return entry, mine
}

// release ends the wait for an entry, and forgets one that is of no use.
func (r *run) release(key string, entry *loading, current bool) {
	cache := &r.config.Library.imports
	cache.mu.Lock()
	defer cache.mu.Unlock()
	if !current && cache.files[key] == entry {
		delete(cache.files, key)
	}
	if r.importer != nil {
		r.importer.waitsFor = nil
		for file, text := range entry.sources {
			r.importer.sources[file] = text
		}
	}
}

func (r *run) unchanged(entry *loading) bool {
	for file, before := range entry.sources {
		if text, err := r.read(file); err != nil || text != before {
			return false
		}
	}
	return true
}

// checkImport replays the file up to its first error, which refuses the import.
func (r *run) checkImport(entry *loading, file, text string, name syntax.Name) {
	defer close(entry.done)
	entry.sources[file] = text
	config := *r.config
	config.Examiner = nil
	state := &State{config: &config, file: file, importer: entry, scope: r.config.Library.prelude().Begin("", false)}
	for event := range state.Replay(names.WithRecorder(r.outer, nil), text) {
		if fault := event.Refusal; fault != nil {
			if _, nested := event.Sentence.Command.(*syntax.Import); nested && fault.Kind != diag.Name {
				refuse(fault.Kind, name.Span, "%s", fault.Message)
			}
			refuse(fault.Kind, name.Span, "cannot import %q: it has an error\n%s:%d:%d: %s", name.Text, file, fault.Span.Start.Line, fault.Span.Start.Column, fault.Message)
		}
		for _, warning := range event.Warnings {
			if at := warning.Span.Start; warning.Kind == diag.Syntax && entry.misread == "" {
				entry.misread = fmt.Sprintf("%s:%d:%d: %s", file, at.Line, at.Column, warning.Message)
			}
		}
		state = event.After
	}
	if r.outer.Err() != nil {
		refuse(diag.Limit, name.Span, "%v", ErrInterrupted)
	}
	entry.module = state.scope.Module().Named(syntax.AsQualifier(strings.TrimSuffix(path.Base(file), path.Ext(file))))
}
