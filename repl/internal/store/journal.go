package store

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/rhol-prover/rhol/internal/base/disk"
)

const journalVersion = 1

// A journal's first line is a header, and each further line a Change, in JSON.
type header struct {
	Version int `json:"rhol_journal"`
	folder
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

// journals is the private folder for the journals of a working folder. They all have one parent.
func journals(of folder) (string, error) {
	private, err := Folder()
	return filepath.Join(private, "journals", privateName(of.Path)), err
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
	here, err := workingFolder()
	if err != nil {
		return err
	}
	private, err := journals(here)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(private, 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(private, fmt.Sprintf("%d-*.journal", os.Getpid()))
	if err != nil {
		return err
	}
	j.file = file
	disk.Lock(file, true)
	return json.NewEncoder(file).Encode(header{journalVersion, here})
}

// Lost reports whether the journal's file has been deleted, as another prompt may do where there are no locks.
func (j *Journal) Lost() bool {
	if j.file == nil {
		return false
	}
	_, err := os.Stat(j.file.Name())
	return errors.Is(err, fs.ErrNotExist)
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
