package store

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/rhol-prover/rhol/internal/base/disk"
)

// A journal is deleted only when it is both older than journalAge and not among the newest of its folder.
const (
	journalAge   = 90 * 24 * time.Hour
	journalsKept = 20
)

// Work is what a prompt that has ended left unsaved. It is locked until Release or Remove.
type Work struct {
	Pieces []string
	Origin Origin
	When   time.Time
	// From is the path that its folder had, if that is not the working folder's.
	From string

	file  *os.File
	saved bool
	// ended is known only where there are locks.
	ended bool
}

// Unsaved is the newest work that was left in the working folder, under this name or an earlier one, or nil.
func Unsaved() *Work {
	here, err := workingFolder()
	if err != nil {
		return nil
	}
	private, err := journals(here)
	if err != nil {
		return nil
	}
	if work := newestIn(private); work != nil {
		return work
	}
	return elsewhere(here, func(f folder) bool { return f.renamedTo(here) })
}

// Orphan is the newest work whose folder is gone, as after a move to another disk, or nil.
func Orphan() *Work {
	here, err := workingFolder()
	if err != nil {
		return nil
	}
	return elsewhere(here, folder.gone)
}

type journalFile struct {
	path string
	fs.FileInfo
}

// listed are the journals in some private folders, newest first.
func listed(folders ...string) (files []journalFile) {
	for _, private := range folders {
		entries, _ := os.ReadDir(private) // no folder, no work
		for _, entry := range entries {
			if info, err := entry.Info(); err == nil && info.Mode().IsRegular() {
				files = append(files, journalFile{filepath.Join(private, entry.Name()), info})
			}
		}
	}
	slices.SortStableFunc(files, func(a, b journalFile) int { return b.ModTime().Compare(a.ModTime()) })
	return files
}

// newestIn also deletes the journals of that folder that are of no more use.
func newestIn(private string) (newest *Work) {
	for i, file := range listed(private) {
		stale := i >= journalsKept && time.Since(file.ModTime()) > journalAge
		if newest != nil && !stale {
			continue
		}
		switch work := file.open(); {
		case work == nil:
		case newest == nil && !work.saved:
			newest = work
		case work.ended || stale:
			work.Remove()
		default:
			work.Release()
		}
	}
	return newest
}

// elsewhere is the newest work of another folder that fits.
func elsewhere(here folder, fits func(folder) bool) *Work {
	own, err := journals(here)
	if err != nil {
		return nil
	}
	entries, _ := os.ReadDir(filepath.Dir(own))
	var others []string
	for _, entry := range entries {
		others = append(others, filepath.Join(filepath.Dir(own), entry.Name()))
	}
	for _, file := range listed(others...) {
		from := file.folder()
		if !fits(from) {
			continue
		}
		if work := file.open(); work != nil && !work.saved {
			work.move(from.Path, here.Path)
			return work
		} else if work != nil {
			work.Release()
		}
	}
	return nil
}

// folder is zero for a journal that does not name its own.
func (f journalFile) folder() folder {
	var first header
	if file, err := os.Open(f.path); err == nil {
		_ = json.NewDecoder(file).Decode(&first)
		_ = file.Close()
	}
	return first.folder
}

// open gives nil for the journal of a live prompt, or of another version.
func (f journalFile) open() *Work {
	file, err := os.OpenFile(f.path, os.O_RDWR, 0)
	if err != nil {
		file, err = os.Open(f.path) // on a disk that is read-only, work can still be resumed
	}
	if err != nil {
		return nil
	}
	lock := disk.Lock(file, false)
	work := &Work{When: f.ModTime(), file: file, ended: lock == disk.Locked}
	if lock == disk.Busy || !work.read() {
		work.Release()
		return nil
	}
	return work
}

// move makes the paths that led into the old folder lead into the new.
func (w *Work) move(from, to string) {
	w.From = from
	for _, path := range []*string{&w.Origin.Base, &w.Origin.File} {
		if rest, inside := strings.CutPrefix(*path, from+string(filepath.Separator)); inside {
			*path = filepath.Join(to, rest)
		}
	}
}

// read applies the changes up to the first that is torn. It reports whether the journal is of this version.
func (w *Work) read() bool {
	decoder := json.NewDecoder(w.file)
	var first header
	if decoder.Decode(&first) != nil || first.Version != journalVersion {
		return false
	}
	var last Change
	for {
		var change Change
		if decoder.Decode(&change) != nil || change.Keep < 0 || change.Keep > len(w.Pieces) {
			break
		}
		w.Pieces, last = append(w.Pieces[:change.Keep], change.Add...), change
		if change.Origin != nil {
			w.Origin = *change.Origin
		}
	}
	w.Origin.Rest = w.Origin.Rest[min(max(last.Read, 0), len(w.Origin.Rest)):]
	w.saved = last.Saved || len(w.Pieces) == 0 && strings.TrimSpace(w.Origin.Rest) == ""
	return true
}

// Release leaves the work where it is.
func (w *Work) Release() { _ = w.file.Close() }

// Remove deletes the work.
func (w *Work) Remove() {
	err := os.Remove(w.file.Name()) // while it is locked, so that nobody else resumes it
	w.Release()
	if err != nil {
		_ = os.Remove(w.file.Name()) // Windows deletes no open file
	}
}
