package tutorial

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"

	"github.com/rhol-prover/rhol/internal/teach/course"
)

// Store keeps the records of one course under keys. Another tutorial may use it at the same time.
type Store interface {
	Keys() []string
	// Get gives an error that is fs.ErrNotExist for a key with no record.
	Get(key string) ([]byte, error)
	Put(key string, data []byte) error
	// SetAside takes a damaged record out of use without deleting it, and tells where it is now.
	SetAside(key string) string
	// Place tells the student where the records are.
	Place() string
}

const (
	recordVersion = 1
	bookmarkKey   = "bookmark"
)

// A mark names a section of a lesson.
type mark struct {
	Lesson  string `json:"lesson"`
	Section string `json:"section"`
	// Statement and Sheet are the digests of what an exercise and its whole sheet say, by which it is
	// known after a rename. A record may lack them.
	Statement string `json:"statement,omitempty"`
	Sheet     string `json:"sheet,omitempty"`
}

func markOf(l *course.Lesson, section int) mark {
	m := mark{Lesson: l.Name, Section: l.Sections[section].Name}
	if e := l.Sections[section].Exercise; e != nil {
		m.Statement, m.Sheet = digest(l.Claim(e)), digest(l.Content())
	}
	return m
}

// name is the mark without the digests, which a teacher may edit.
func (m mark) name() mark { return mark{Lesson: m.Lesson, Section: m.Section} }

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:12])
}

// A record is the bookmark, or the answer to one exercise. It keeps its key when its sheet is renamed.
type record struct {
	key     string
	Version int `json:"version"`
	mark
	course.Answer
}

// ErrLaterVersion is progress that this release must not touch.
var ErrLaterVersion = errors.New("a later version of rhol wrote it")

var errDamaged = errors.New("it is damaged")

func load(store Store, key string) (record, error) {
	r := record{key: key}
	data, err := store.Get(key)
	if errors.Is(err, fs.ErrNotExist) {
		return r, err
	}
	if err == nil {
		err = json.Unmarshal(data, &r)
	}
	switch {
	case r.Version > recordVersion:
		return r, fmt.Errorf("cannot use the progress in %s: %w", store.Place(), ErrLaterVersion)
	case err != nil || r.Version < 1:
		return r, errDamaged
	}
	return r, nil
}

func (r record) put(store Store) error {
	r.Version = recordVersion
	data, _ := json.MarshalIndent(r, "", " ") // it holds only strings and a number
	return store.Put(r.key, append(data, '\n'))
}
