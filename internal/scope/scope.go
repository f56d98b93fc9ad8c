// Package scope is the table of names: what a script has declared or imported up to some point.
// A Scope never changes; declaring gives a new one, so undo is keeping the old.
package scope

import (
	"iter"
	"strings"

	"github.com/rhol-prover/rhol/internal/persist"
)

// Scope maps names to declarations. Constants, datatypes, facts and tactics are named apart.
type Scope struct {
	module    *Module // being written
	own       persist.Map[string, bool]
	imported  *persist.Stack[*Module]
	constants table[*Constant]
	datatypes table[*Datatype]
	facts     table[*Fact]
	tactics   persist.Map[string, *Tactic]
	notes     persist.Map[string, *Note]
	simp      *SimpSet
}

// Module is what a file declares, in order.
type Module struct {
	Name         string // qualifies its names; empty for the file being checked
	Library      bool
	declarations *persist.Stack[Declaration]
}

// A table keeps every declaration of a name, newest first, so that shadowed ones stay reachable.
type table[T comparable] struct {
	byName persist.Map[string, *persist.Stack[entry[T]]]
}

type entry[T any] struct {
	item          T
	module        string
	library       bool
	onlyQualified bool
}

func (t *table[T]) add(name string, item T, from *Module, onlyQualified bool) {
	older, _ := t.byName.Get(name)
	t.byName = t.byName.With(name, older.Push(entry[T]{item, from.Name, from.Library, onlyQualified}))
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

func (t table[T]) lookup(name string) (T, bool) {
	e, ok := t.find(name, func(e entry[T]) bool { return !e.onlyQualified })
	if module, rest, qualified := strings.Cut(name, "."); !ok && qualified {
		e, ok = t.find(rest, func(e entry[T]) bool { return e.module == module })
	}
	return e.item, ok
}

// nameOf is the shortest name that reaches the entry that is.
func (t table[T]) nameOf(name string, is func(T) bool) string {
	e, ok := t.find(name, func(e entry[T]) bool { return is(e.item) })
	if plain, _ := t.lookup(name); !ok || plain == e.item || e.module == "" {
		return name
	}
	return e.module + "." + name
}

func (t table[T]) all() iter.Seq2[string, T] {
	return func(yield func(string, T) bool) {
		for name, entries := range t.byName.All() {
			hidden := false
			for e := range entries.All() {
				reach := name
				if hidden || e.onlyQualified {
					reach = e.module + "." + name
				}
				if !yield(reach, e.item) {
					return
				}
				hidden = hidden || !e.onlyQualified
			}
		}
	}
}

// Begin starts a new module on top of everything in s. Its declarations may shadow those of s.
func (s *Scope) Begin(name string, library bool) *Scope {
	next := *s
	next.module, next.own = &Module{Name: name, Library: library}, persist.Map[string, bool]{}
	return &next
}

// Module is what has been declared since Begin, for another scope to import.
func (s *Scope) Module() *Module { return s.module }

// With is s with more declarations. A *Module among them is imported, unless it has been already.
func (s *Scope) With(declarations ...Declaration) *Scope {
	next := s.WithKnown(declarations...)
	for _, d := range declarations {
		for _, name := range namesOf(d) {
			next.own = next.own.With(name, true)
		}
	}
	return next
}

// WithKnown is With for names that are known to be declared only once, so that Declares need not learn them.
func (s *Scope) WithKnown(declarations ...Declaration) *Scope {
	next, module := *s, *s.module
	next.module = &module
	for _, d := range declarations {
		module.declarations = module.declarations.Push(d)
		d.install(&next, &module)
	}
	return &next
}

// namesOf are the names that d takes, marked by the set in which no name may be declared twice.
func namesOf(d Declaration) (names []string) {
	switch d := d.(type) {
	case *Constant:
		return []string{d.Const.Name()}
	case *Fact:
		return []string{d.Name}
	case *Tactic:
		return []string{"tactic " + d.Name}
	case *Datatype:
		for _, c := range d.Data.Constructors() {
			names = append(names, c.Name())
		}
		return append(names, "type "+d.Data.Name())
	}
	return nil
}

// Declares reports whether this module itself has a constant or fact of that name.
func (s *Scope) Declares(name string) bool {
	_, ok := s.own.Get(name)
	return ok
}

// DeclaresType reports whether this module itself has a datatype of that name.
func (s *Scope) DeclaresType(name string) bool { return s.Declares("type " + name) }

// DeclaresTactic reports whether this module itself has a tactic of that name.
func (s *Scope) DeclaresTactic(name string) bool { return s.Declares("tactic " + name) }

// Declarations are the module's own, with its imports, in order.
func (m *Module) Declarations() []Declaration { return m.declarations.Oldest() }

func (m *Module) install(s *Scope, _ *Module) {
	for imported := range s.imported.All() {
		if imported == m {
			return
		}
	}
	s.imported = s.imported.Push(m)
	for _, d := range m.Declarations() {
		d.install(s, m)
	}
}

func (c *Constant) install(s *Scope, from *Module) {
	s.constants.add(c.Const.Name(), c, from, c.Operator)
}
func (t *Tactic) install(s *Scope, _ *Module) { s.tactics = s.tactics.With(t.Name, t) }
func (n *Note) install(s *Scope, _ *Module)   { s.notes = s.notes.With(n.key, n) }

func (f *Fact) install(s *Scope, from *Module) {
	s.facts.add(f.Name, f, from, false)
	if f.Simp {
		s.simp = &SimpSet{Fact: f, Rest: s.simp}
	}
}

func (d *Datatype) install(s *Scope, from *Module) {
	s.datatypes.add(d.Data.Name(), d, from, false)
	for _, c := range d.Data.Constructors() {
		(&Constant{Const: c, Operator: hasSyntax(c)}).install(s, from)
	}
	if !d.Size.IsZero() {
		(&Constant{Const: d.Size}).install(s, from)
	}
}
