package scope

import (
	"cmp"
	"iter"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/persist"
)

// ownModule qualifies the names of the file being checked, for where a variable hides one.
const ownModule = "Top"

// A table keeps every declaration of a name, so that shadowed ones stay reachable. The file's own
// comes first, then the newest, and a theory's last.
type table[T comparable] struct {
	byName persist.Map[string, *persist.Stack[entry[T]]]
}

type entry[T any] struct {
	item          T
	module        string
	own, library  bool
	onlyQualified bool
}

func (t *table[T]) add(name string, item T, from *Module, onlyQualified bool) {
	entries, _ := t.byName.Get(name)
	added := entry[T]{item, cmp.Or(from.Name, ownModule), from.Name == "", from.Library, onlyQualified}
	if from.isTheory {
		under := (*persist.Stack[entry[T]])(nil).Push(added)
		for _, e := range entries.Oldest() {
			under = under.Push(e)
		}
		t.byName = t.byName.With(name, under)
		return
	}
	if entries != nil && entries.Top.own && !added.own {
		entries, added = entries.Rest.Push(added), entries.Top
	}
	t.byName = t.byName.With(name, entries.Push(added))
}

func (t table[T]) find(name string, accept func(entry[T]) bool) (found entry[T], ok bool) {
	entries, _ := t.byName.Get(name)
	for e := range entries.All() {
		if accept(e) {
			return e, true
		}
	}
	return found, false
}

func (t table[T]) plain(name string) (T, bool) {
	e, ok := t.find(name, func(e entry[T]) bool { return !e.onlyQualified })
	return e.item, ok
}

// qualified yields the declarations of a name in the modules of one name, each under a spelling of its
// own: the library's is `List.map`, and that of a file List.rhol then `List'.map`.
func (t table[T]) qualified(module, name string) iter.Seq2[string, T] {
	return func(yield func(string, T) bool) {
		entries, _ := t.byName.Get(name)
		qualifier := module
		taken := func() bool { // as `tree.size` is by a datatype
			_, ok := t.plain(qualifier + "." + name)
			return ok
		}
		for _, library := range [...]bool{true, false} {
			for e := range entries.All() {
				if e.module != module || e.library != library {
					continue
				}
				for taken() {
					qualifier += "'"
				}
				if !yield(qualifier+"."+name, e.item) {
					return
				}
				qualifier += "'"
			}
		}
	}
}

func (t table[T]) lookup(name string) (found T, ok bool) {
	found, ok = t.plain(name)
	if qualifier, rest, isQualified := strings.Cut(name, "."); !ok && isQualified {
		for spelling, item := range t.qualified(strings.TrimRight(qualifier, "'"), rest) {
			if spelling == name {
				return item, true
			}
		}
	}
	return found, ok
}

// qualifiedName reaches the entry whatever hides its plain name. An entry that t lacks has only that.
func (t table[T]) qualifiedName(name string, e entry[T]) string {
	for spelling, item := range t.qualified(e.module, name) {
		if item == e.item {
			return spelling
		}
	}
	return name
}

// nameOf is the shortest name that reaches the entry.
func (t table[T]) nameOf(name string, e entry[T]) string {
	if plain, _ := t.plain(name); plain == e.item {
		return name
	}
	return t.qualifiedName(name, e)
}

func (t table[T]) all() iter.Seq2[string, T] {
	return func(yield func(string, T) bool) {
		for name, entries := range t.byName.All() {
			hidden := false
			for e := range entries.All() {
				reach := name
				if hidden || e.onlyQualified {
					reach = t.qualifiedName(name, e)
				}
				if !yield(reach, e.item) {
					return
				}
				hidden = hidden || !e.onlyQualified
			}
		}
	}
}
