package store

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"
)

const (
	journalVersion = 1
	// A journal is deleted only when it is both older than this and not among the newest of its folder.
	journalAge   = 90 * 24 * time.Hour
	journalsKept = 20
)

// A journal's first line is a header, and each further line a Change, in JSON.
type header struct {
	Version int `json:"rhol_journal"`
}

// Change is one record of a journal: the work's pieces are cut to the first Keep, then Add follows.
type Change struct {
	Keep int      `json:"keep"`
	Add  []string `json:"add,omitempty"`
	// Origin, if not nil, replaces the work's.
	Origin *Origin `json:"origin,omitempty"`
	// Read is how many bytes of the origin's Rest have been used.
	Read int `json:"read,omitempty"`
	// Saved means that the work is now all in a file of the user's.
	Saved bool `json:"saved,omitempty"`
}

// Origin is the file that some work belongs to.
type Origin struct {
	// Base is the path that imports are relative to.
	Base string `json:"base,omitempty"`
	// File was last loaded or saved, and Digest is what it held then.
	File   string `json:"file,omitempty"`
	Digest string `json:"digest,omitempty"`
	// Rest is the part of the loaded file that was not run.
	Rest string `json:"rest,omitempty"`
}

// Digest identifies a file's content.
func Digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// Journal is the record of one prompt's work. The process holds a lock on it for as long as it lives,
// which is how others tell work in progress from work left behind. The zero Journal has no file yet.
type Journal struct {
	file  *os.File
	saved bool
}

// journals is the folder for the journals of the working directory.
func journals() (string, error) {
	folder, err := Folder()
	if err != nil {
		return "", err
	}
	here, err := os.Getwd()
	if err != nil {
		return "", err
	}
	if real, err := filepath.EvalSymlinks(here); err == nil {
		here = real
	}
	return filepath.Join(folder, "journals", Digest([]byte(here))[:24]), nil
}

// Write appends a change. After an error the journal holds the work as it was before that change.
func (j *Journal) Write(change Change) error {
	if j.file == nil {
		if err := j.create(); err != nil {
			return err
		}
	}
	err := json.NewEncoder(j.file).Encode(change)
	j.saved = change.Saved && err == nil
	return err
}

func (j *Journal) create() error {
	folder, err := journals()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(folder, fmt.Sprintf("%d-*.journal", os.Getpid()))
	if err != nil {
		return err
	}
	j.file = file
	lock(file, true)
	return json.NewEncoder(file).Encode(header{journalVersion})
}

// Close ends the journal, which stays only if its work is not saved. A later Write starts another.
func (j *Journal) Close() {
	if j.file == nil {
		return
	}
	if now := time.Now(); !j.saved {
		_ = j.file.Sync()
		_ = os.Chtimes(j.file.Name(), now, now) // so that the prompt that ended last is resumed first
	}
	_ = j.file.Close()
	if j.saved {
		_ = os.Remove(j.file.Name())
	}
	*j = Journal{}
}

// Work is what a prompt that has ended left unsaved. It is locked until Release or Remove.
type Work struct {
	Pieces []string
	Origin Origin
	When   time.Time
	file   *os.File
}

// Unsaved is the newest work that was left in the working directory, or nil.
func Unsaved() *Work {
	folder, err := journals()
	if err != nil {
		return nil
	}
	entries, _ := os.ReadDir(folder) // no folder, no work
	var files []os.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && info.Mode().IsRegular() {
			files = append(files, info)
		}
	}
	slices.SortStableFunc(files, func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	var newest *Work
	for i, info := range files {
		stale := i >= journalsKept && time.Since(info.ModTime()) > journalAge
		if newest != nil && !stale {
			continue
		}
		file, err := os.Open(filepath.Join(folder, info.Name()))
		if err != nil {
			continue
		}
		work := &Work{When: info.ModTime(), file: file}
		switch {
		case !lock(file, false) || !work.read():
			work.Release()
		case len(work.Pieces) == 0 || newest != nil:
			work.Remove()
		default:
			newest = work
		}
	}
	return newest
}

// read applies the changes up to the first that is torn. It reports whether the journal is of this version.
func (w *Work) read() bool {
	decoder := json.NewDecoder(bufio.NewReader(w.file))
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
	if last.Saved {
		w.Pieces = nil
	}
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
