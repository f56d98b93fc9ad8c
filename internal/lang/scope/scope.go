// Package scope is the table of names: what a script has declared or imported up to some point.
// A Scope never changes; declaring gives a new one, so undo is keeping the old.
package scope

import "github.com/rhol-prover/rhol/internal/base/persist"

// Scope maps names to declarations. Constants, datatypes, facts and tactics are named apart.
type Scope struct {
	module    *Module // being written
	own       persist.Map[string, bool]
	imported  *persist.Stack[*Module]
	constants table[*Constant]
	types     table[typeName]
	facts     table[*Fact]
	tactics   persist.Map[string, *Tactic]
	notes     persist.Map[string, *Note]
	simp      *SimpSet
}

// Module is what a file declares, in order.
type Module struct {
	Name         string // qualifies its names; empty for the file being checked
	Library      bool
	isTheory     bool
	declarations *persist.Stack[Declaration]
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
	case *Abbreviation:
		return []string{"type " + d.Name}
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

// DeclaresType reports whether this module itself has a datatype or an abbreviation of that name.
func (s *Scope) DeclaresType(name string) bool { return s.Declares("type " + name) }

// DeclaresTactic reports whether this module itself has a tactic of that name.
func (s *Scope) DeclaresTactic(name string) bool { return s.Declares("tactic " + name) }

// Named is the module of a file under the name that its importers know it by.
func (m *Module) Named(name string) *Module {
	named := *m
	named.Name = name
	return &named
}

// Declarations are the module's own, with its imports, in order.
func (m *Module) Declarations() []Declaration { return m.declarations.Oldest() }

func (m *Module) install(s *Scope, _ *Module) {
	for imported := range s.imported.All() {
		if imported == m {
			return
		}
	}
	s.imported = s.imported.Push(m)
	// Its imports go first, wherever they stand, so that its own names hide theirs here as they did there.
	declarations := m.Declarations()
	for _, imports := range [...]bool{true, false} {
		for _, d := range declarations {
			if _, isImport := d.(*Module); isImport == imports {
				d.install(s, m)
			}
		}
	}
}

func (c *Constant) install(s *Scope, from *Module) {
	s.constants.add(c.Const.Name(), c, from, c.Operator)
}

func (t *Tactic) install(s *Scope, from *Module) {
	if from == s.module || !s.DeclaresTactic(t.Name) {
		s.tactics = s.tactics.With(t.Name, t)
	}
}

func (n *Note) install(s *Scope, _ *Module) { s.notes = s.notes.With(n.key, n) }

func (f *Fact) install(s *Scope, from *Module) {
	s.facts.add(f.Name, f, from, false)
	if f.Simp {
		s.simp = &SimpSet{Fact: f, Rest: s.simp}
	}
}

func (d *Datatype) install(s *Scope, from *Module) {
	s.types.add(d.Data.Name(), typeName{datatype: d}, from, false)
	for i, c := range d.Data.Constructors() {
		constructor := &Constant{Const: c, Operator: hasSyntax(c)}
		if d.constructors != nil {
			constructor.origin = d.constructors[i]
		}
		constructor.install(s, from)
	}
	if !d.Size.IsZero() {
		(&Constant{Const: d.Size, Measured: d.SizeEquation, origin: d.origin}).install(s, from)
	}
}
