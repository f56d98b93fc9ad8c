package console

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// At most this many keys, or blocks of lines, are read ahead of their use.
const (
	maxQueuedKeys   = 1 << 20
	maxQueuedBlocks = 4
)

// A queue holds the input that has been read and not yet used.
type queue struct {
	mu      sync.Mutex
	changed sync.Cond
	keys    []key
	end     error // what follows the keys
	stopped bool
}

func newQueue() *queue {
	q := &queue{}
	q.changed.L = &q.mu
	return q
}

func (q *queue) update(change func()) {
	q.mu.Lock()
	defer q.mu.Unlock()
	change()
	q.changed.Broadcast()
}

func (q *queue) push(keys ...key) {
	q.update(func() {
		if !q.stopped {
			q.keys = append(q.keys, keys...)
		}
	})
}

// awaitRoom waits until fewer than that many keys are queued.
func (q *queue) awaitRoom(limit int) {
	q.update(func() {
		for len(q.keys) >= limit {
			q.changed.Wait()
		}
	})
}

// finish ends the input after the keys that are queued.
func (q *queue) finish(err error) {
	q.update(func() {
		if !q.stopped {
			q.end = err
		}
	})
}

// stop ends the input at once.
func (q *queue) stop(err error) { q.update(func() { q.keys, q.end, q.stopped = nil, err, true }) }

func (q *queue) pop() (key, error) {
	return q.take(func(k key) (key, string) { return k, "" })
}

// popCharacter is pop that takes only one character of a text, or one line of a block.
func (q *queue) popCharacter() (key, error) {
	return q.take(func(k key) (first key, rest string) {
		switch k.kind {
		case keyText:
			_, size := utf8.DecodeRuneInString(k.text)
			k.text, rest = k.text[:size], k.text[size:]
		case keyLines:
			var more bool
			k.text, rest, more = strings.Cut(k.text, "\n")
			if more && rest == "" {
				rest = " " // an empty last line is still a line
			}
			k.text = strings.TrimSpace(k.text)
		}
		return k, rest
	})
}

func (q *queue) take(split func(key) (first key, rest string)) (first key, err error) {
	q.update(func() {
		for len(q.keys) == 0 && q.end == nil {
			q.changed.Wait()
		}
		if len(q.keys) == 0 {
			err = q.end
		} else if first, q.keys[0].text = split(q.keys[0]); q.keys[0].text == "" {
			q.keys = q.keys[1:]
		}
	})
	return first, err
}

func (q *queue) index(kind keyKind) int {
	return slices.IndexFunc(q.keys, func(k key) bool { return k.kind == kind })
}

// remove takes the first key of that kind out of its turn, and reports whether there was one.
func (q *queue) remove(kind keyKind) (removed key, found bool) {
	q.update(func() {
		if i := q.index(kind); i >= 0 {
			removed, found = q.keys[i], true
			q.keys = slices.Delete(q.keys, i, i+1)
		}
	})
	return removed, found
}

// dropThroughInterrupt drops the keys up to the first Ctrl-C, and reports whether work should stop.
func (q *queue) dropThroughInterrupt() (stop bool) {
	q.update(func() {
		i := q.index(keyInterrupt)
		q.keys, stop = q.keys[i+1:], i >= 0 || q.stopped
	})
	return stop
}
