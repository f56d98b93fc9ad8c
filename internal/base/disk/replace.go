package disk

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"sync"
	"time"
)

// Replace sets a file's content in one move, so that it is always all old or all new. It follows links,
// keeps the file's permissions, and gives a new file those that are asked for.
func Replace(path string, data []byte, permissions fs.FileMode) error {
	path = LinkTarget(path)
	old, err := os.Stat(path)
	switch {
	case err != nil:
		old = nil
	case !old.Mode().IsRegular():
		return errors.New("it is not a regular file")
	case old.Mode().Perm()&0o200 == 0:
		return errors.New("it is read-only")
	}
	folder, _ := filepath.Split(path)
	Sweep(folder)
	for tries := 1; ; tries++ {
		temporary := folder + ".rhol-" + rand.Text()[:12] + ".tmp"
		if err := write(temporary, data, permissions, old); err != nil {
			_ = os.Remove(temporary)
			return err
		}
		err := rename(temporary, path)
		if err == nil {
			return nil
		}
		_ = os.Remove(temporary)
		// Another process may sweep in the instant between closing the file and moving it.
		if !errors.Is(err, fs.ErrNotExist) || tries == 3 {
			return err
		}
	}
}

// write makes a new file, with the permissions of the old one if there is one.
func write(path string, data []byte, permissions fs.FileMode, old fs.FileInfo) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions)
	if err != nil {
		return err
	}
	Lock(file, true)
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	_, err = file.Write(data)
	for _, failure := range []error{err, file.Sync(), file.Close()} {
		if failure != nil {
			return failure
		}
	}
	return nil
}

// renamePatience is how long a reader may block a rename, as an indexer or a virus scanner does on Windows.
const renamePatience = 2 * time.Second

func rename(from, to string) error {
	return retry(func() error { return os.Rename(from, to) }, isBlocked, renamePatience)
}

func retry(try func() error, passing func(error) bool, patience time.Duration) error {
	deadline := time.Now().Add(patience)
	for pause := time.Millisecond; ; pause = min(2*pause, 100*time.Millisecond) {
		if err := try(); err == nil || !passing(err) || time.Now().After(deadline) {
			return err
		}
		time.Sleep(pause)
	}
}

var temporaryName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\.rhol-[A-Z2-7]{12}\.tmp$`) })

// Sweep deletes the temporary files that a killed Replace left in a folder. A live one holds a lock on its own.
func Sweep(folder string) {
	folder = filepath.FromSlash(Canonical(folder))
	entries, _ := os.ReadDir(folder) // what cannot be listed cannot be cleared
	for _, entry := range entries {
		if entry.Name()[0] != '.' || !entry.Type().IsRegular() || !temporaryName().MatchString(entry.Name()) {
			continue
		}
		path := filepath.Join(folder, entry.Name())
		file, err := os.OpenFile(path, os.O_RDWR, 0)
		if err != nil {
			continue
		}
		info, err := file.Stat()
		state := Lock(file, false)
		_ = file.Close()
		if state == Locked || state == Unlockable && err == nil && time.Since(info.ModTime()) > time.Minute {
			_ = os.Remove(path)
		}
	}
}

// LinkTarget is the file that a path leads to, whether or not that exists yet.
func LinkTarget(path string) string {
	for range 40 {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = folder + target // not cleaned, since `..` climbs from where the folder really is
		}
		path = target
	}
	return path
}

// LockState is what came of asking for a lock.
type LockState int

const (
	Locked     LockState = iota // until the file is closed or the process dies
	Busy                        // another process has it
	Unlockable                  // the file system has no locks, so nothing is known
)
