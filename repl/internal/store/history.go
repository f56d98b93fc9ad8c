package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/disk"
)

const (
	historyMark     = "rhol history 1"
	historyEntries  = 1000
	maxHistoryEntry = 10_000 // bytes
)

// History is the file of what has been entered at any prompt: its version mark, then one quoted entry a line.
// Each entry is appended by one write, so those of several prompts interleave whole.
type History struct{ path string }

// OpenHistory gives the file and its last entries, oldest first.
func OpenHistory() (History, []string, error) {
	folder, err := Folder()
	if err != nil {
		return History{}, nil, err
	}
	h := History{filepath.Join(folder, "history")}
	data, err := os.ReadFile(h.path)
	if errors.Is(err, fs.ErrNotExist) {
		return h, nil, nil
	} else if err != nil {
		return History{}, nil, err
	}
	lines := strings.Split(string(data), "\n")
	if lines[0] != historyMark && strings.HasPrefix(lines[0], "rhol history ") {
		return History{}, nil, nil // another release's file is left alone
	}
	recent := lines[max(len(lines)-historyEntries, 0):]
	if len(lines) > 4*historyEntries {
		err = disk.Replace(h.path, []byte(historyMark+"\n"+strings.Join(recent, "\n")), 0o600)
	}
	var entries []string
	for _, line := range recent {
		if entry, err := strconv.Unquote(line); err == nil {
			entries = append(entries, entry)
		}
	}
	return h, entries, err
}

// Add appends an entry. The zero History keeps nothing.
func (h History) Add(entry string) error {
	if h.path == "" || len(entry) > maxHistoryEntry {
		return nil
	}
	file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	// The line feed comes first, so that an entry that was torn spoils no other.
	text := "\n" + strconv.Quote(entry)
	if info, err := file.Stat(); err == nil && info.Size() == 0 {
		text = historyMark + text
	}
	_, err = file.WriteString(text)
	return errors.Join(err, file.Close())
}
