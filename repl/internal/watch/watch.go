// Package watch is `rhol check --watch`. It watches folders rather than files, because many editors
// save by writing a new file and renaming it over the old. A watch stays with a folder that is
// moved, so it also looks now and then whether each path still leads to the same folder.
package watch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/console"
)

const (
	// settling is how long the files must be left alone, since one save is often several changes.
	settling = 60 * time.Millisecond
	// pollPeriod is how often the folders are looked up again.
	pollPeriod = 250 * time.Millisecond
)

// Check checks the paths, and again whenever one of their scripts or imports changes. When ctx ends
// it gives the status of the last check that was finished.
func Check(ctx context.Context, paths []string, options check.Options, errs *console.Stream) (int, error) {
	for _, path := range paths {
		if _, err := os.Stat(path); err != nil {
			return check.Unreadable, err
		}
	}
	home, _ := os.Getwd() // without one, only absolute paths are of use
	for status := check.Refused; ; {
		if _, err := os.Getwd(); err != nil {
			_ = os.Chdir(home) // it was deleted, and may have been made again
		}
		notifier, err := fsnotify.NewWatcher()
		if err != nil {
			return check.Unreadable, fmt.Errorf("cannot watch files: %w", err)
		}
		w := &watcher{notifier: notifier, errs: errs, files: map[string]bool{}, folders: map[string]bool{}, places: map[string]fs.FileInfo{}}
		w.pin(home)
		options.Config.Files = w
		finished := make(chan struct{})
		round, stop := context.WithCancel(ctx)
		go func() {
			defer close(finished)
			if result := w.check(round, paths, options); round.Err() == nil {
				status = result
				errs.Print(errs.Faint(time.Now().Format(time.TimeOnly)+"  waiting for a change; Ctrl-C ends") + "\n")
			}
		}()
		w.awaitChange(ctx)
		stop()
		<-finished
		notifier.Close()
		if ctx.Err() != nil {
			return status, nil
		}
		if !options.JSON {
			errs.Clear()
		}
	}
}

// A watcher is the disk, watching whatever one check looks for on it.
type watcher struct {
	disk.FS
	notifier *fsnotify.Watcher
	errs     *console.Stream

	mu      sync.Mutex
	files   map[string]bool
	folders map[string]bool        // in which any script counts
	places  map[string]fs.FileInfo // the folder that each path led to, or nil
	warned  bool
}

// Open is how imports are read.
func (w *watcher) Open(name string) (fs.File, error) {
	w.watchFile(filepath.FromSlash(name))
	return w.FS.Open(name)
}

func (w *watcher) check(ctx context.Context, paths []string, options check.Options) int {
	for _, path := range paths {
		w.watchFile(path)
		w.watchBelow(path)
	}
	files, err := options.Inputs(paths)
	if err != nil {
		w.errs.Print("rhol: " + syntax.Printable(err.Error()) + "\n")
		return check.Unreadable
	}
	for _, file := range files {
		w.watchFile(file)
	}
	options.Stderr = untilEnd{ctx, options.Stderr}
	return check.Files(ctx, files, options)
}

// untilEnd keeps a check that a newer one has replaced from reporting that it was interrupted.
type untilEnd struct {
	ctx context.Context
	io.Writer
}

func (u untilEnd) Write(p []byte) (int, error) {
	if u.ctx.Err() != nil {
		return len(p), nil
	}
	return u.Writer.Write(p)
}

func (w *watcher) real(path string) string { return filepath.FromSlash(w.Canonical(path)) }

// watchFile watches a name, and the file that it links to. If its folder is missing, it waits for that.
func (w *watcher) watchFile(file string) {
	w.pin(filepath.Dir(file))
	for folder := filepath.Dir(file); folder != file; file, folder = folder, filepath.Dir(folder) {
		if _, err := os.Stat(folder); err == nil {
			break
		}
	}
	for _, name := range []string{filepath.Join(w.real(filepath.Dir(file)), filepath.Base(file)), w.real(file)} {
		w.add(w.files, name, filepath.Dir(name))
	}
}

func (w *watcher) watchBelow(path string) {
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		w.pin(path)
	}
	root := w.real(path)
	_ = filepath.WalkDir(root, func(folder string, entry fs.DirEntry, err error) error { // the check reports what cannot be read
		if err != nil || !entry.IsDir() {
			return nil
		} else if folder != root && strings.HasPrefix(entry.Name(), ".") {
			return filepath.SkipDir
		}
		w.add(w.folders, folder, folder)
		return nil
	})
}

// pin notes which folder a path leads to.
func (w *watcher) pin(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if _, ok := w.places[path]; !ok {
		info, _ := os.Stat(path)
		os.SameFile(info, info) // Windows finds a file's identity only when it is first compared
		w.places[path] = info
	}
}

// moved reports whether a path now leads elsewhere: a folder or link on the way was replaced, made or removed.
func (w *watcher) moved() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	for path, before := range w.places {
		now, _ := os.Stat(path)
		if (before != nil || now != nil) && !os.SameFile(before, now) {
			return true
		}
	}
	return false
}

func (w *watcher) add(set map[string]bool, name, folder string) {
	w.pin(folder)
	w.mu.Lock()
	defer w.mu.Unlock()
	set[name] = true
	if err := w.notifier.Add(folder); err != nil && !errors.Is(err, fs.ErrNotExist) && !w.warned {
		w.warned = true
		w.errs.Print(w.errs.Warning("warning:") + syntax.Printable(fmt.Sprintf(" cannot watch %s: %v\n", folder, err)))
	}
}

func (w *watcher) matters(event fsnotify.Event) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	name := event.Name
	if event.Op == fsnotify.Chmod {
		return false
	} else if w.files[name] || w.folders[name] {
		return true
	} else if w.places[name] != nil && event.Has(fsnotify.Remove|fsnotify.Rename) {
		return true // the watch is gone, even if the folder comes back as the same one
	} else if !w.folders[filepath.Dir(name)] || strings.HasPrefix(filepath.Base(name), ".") {
		return false
	}
	info, err := os.Stat(name)
	return syntax.IsScriptName(name) || err == nil && info.IsDir()
}

// awaitChange returns when a change has settled, or ctx has ended.
func (w *watcher) awaitChange(ctx context.Context) {
	var settled <-chan time.Time
	poll := time.Tick(pollPeriod)
	for {
		select {
		case event := <-w.notifier.Events:
			if w.matters(event) {
				settled = time.After(settling)
			}
		case <-w.notifier.Errors: // events were lost
			settled = time.After(settling)
		case <-poll:
			if settled == nil && w.moved() {
				settled = time.After(settling)
			}
		case <-settled:
			return
		case <-ctx.Done():
			return
		}
	}
}
