package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/store"
)

// Source is a script's file, as it was when it was read or written.
type Source struct {
	store.Origin
	Text string
	Data []byte
}

// ExpandHome does for ~ what a shell would.
func ExpandHome(path string) string {
	if rest, ok := strings.CutPrefix(filepath.ToSlash(path), "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return home + string(filepath.Separator) + filepath.FromSlash(rest)
		}
	}
	return path
}

func readBytes(file string) ([]byte, error) { return disk.Read(disk.FS{}, file, syntax.MaxFileSize+1) }

// Read reads a script, whose `.rhol` may be left out.
func Read(file string) (Source, error) {
	data, err := readBytes(file)
	if errors.Is(err, fs.ErrNotExist) && filepath.Ext(file) == "" && file != "" {
		if other, otherErr := readBytes(file + ".rhol"); otherErr == nil {
			file, data, err = file+".rhol", other, nil
		}
	}
	var text string
	if err == nil {
		text, err = syntax.Decode(data)
	}
	if err != nil {
		return Source{}, fmt.Errorf("cannot read %s: %s", file, disk.Reason(err))
	}
	return Source{store.Origin{Base: file, File: file, Digest: store.Digest(data)}, text, data}, nil
}

// Conflict says what writing the text to a file would lose that the user has not seen, or is empty.
func (w *Workspace) Conflict(file, text string) string {
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() {
		return "" // there is nothing to lose, or writing will fail
	}
	data, err := readBytes(file)
	known, seen := w.digests[disk.Canonical(file)]
	switch {
	case err == nil && (len(data) == 0 || string(data) == text || known == store.Digest(data)):
		return ""
	case seen:
		return file + " has changed since it was loaded or saved here"
	}
	return file + " exists, and was not loaded here"
}

// Written is a script that has been written.
type Written struct {
	Source
	// Converted says that it could not keep the legacy encoding of what it was made from. Backup then has
	// that file's old bytes, if it was the one replaced.
	Converted bool
	Backup    string
}

// Write replaces a file by a text that was made from an earlier source.
func (w *Workspace) Write(file, text string, from Source) (Written, error) {
	data, faithful := syntax.Encode(text, from.Data)
	written := Written{Source: Source{store.Origin{File: file, Digest: store.Digest(data)}, text, data}, Converted: !faithful}
	if !faithful && disk.Canonical(file) == disk.Canonical(from.File) {
		written.Backup = unusedName(file + ".orig")
		if err := disk.Replace(written.Backup, from.Data, 0o600); err != nil {
			return Written{}, err
		}
	}
	if err := disk.Replace(file, data, 0o666); err != nil {
		return Written{}, err
	}
	w.digests[disk.Canonical(file)] = written.Digest
	return written, nil
}

func unusedName(base string) string {
	name := base
	for n := 2; ; n++ {
		if _, err := os.Lstat(name); err != nil {
			return name
		}
		name = fmt.Sprint(base, n)
	}
}

// Saved notes that the draft has been written to that source.
func (w *Workspace) Saved(to Source) {
	to.Base, to.Rest = w.source.Base, w.source.Rest
	w.source, w.saved, w.resumed, w.savedAt = to, w.draft, false, placeIn(to.Text, w.draft)
	if w.started {
		w.write(&w.source.Origin)
	}
}
