package scope

import (
	"iter"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/kernel"
)

// A typeName is what the name of a type means: one of the two.
type typeName struct {
	datatype     *Datatype
	abbreviation *Abbreviation
}

// Abbreviation is `type Name Params = Type`. It is expanded where it is read, so no term has it.
type Abbreviation struct {
	Name   string
	Params []string
	Type   kernel.Type

	origin Origin
}

func (a *Abbreviation) install(s *Scope, from *Module) {
	s.types.add(a.Name, typeName{abbreviation: a}, from, false)
}

// Abbreviation is the one that a plain or qualified name means.
func (s *Scope) Abbreviation(name string) (*Abbreviation, bool) {
	t, _ := s.types.lookup(name)
	return t.abbreviation, t.abbreviation != nil
}

// HasType reports whether a name means a datatype or an abbreviation.
func (s *Scope) HasType(name string) bool {
	_, ok := s.types.lookup(name)
	return ok
}

// TypeNames yields a name for each datatype and abbreviation.
func (s *Scope) TypeNames() iter.Seq[string] { return Names(s.types.all()) }

// Record says that a datatype of one constructor was declared as a record. `{ f := a, g := b }` is the
// constructor applied, `r.f` is a projection applied, and `{ r with f := a }` is `{ f := a, g := r.g }`.
type Record struct {
	Data   kernel.Datatype
	Fields []string
	// Projections has for each field the constant TYPE.FIELD, which is a `case` on its argument.
	Projections []kernel.Constant
}

func fieldKey(field string) string { return "field " + field }

func (r *Record) install(s *Scope, from *Module) {
	for _, field := range r.Fields {
		NewNote(fieldKey(field), append([]*Record{r}, s.RecordsWith(field)...)).install(s, from)
	}
}

// RecordsWith are the records that have a field of that name, newest first.
func (s *Scope) RecordsWith(field string) []*Record {
	records, _ := NoteOf[[]*Record](s, fieldKey(field))
	return records
}

// RecordOf is nil for a datatype that is no record.
func (s *Scope) RecordOf(d kernel.Datatype) *Record {
	if d.IsZero() {
		return nil
	}
	if about := s.datatypeEntry(d).item.datatype; about != nil && len(about.Fields) == 1 && len(about.Fields[0]) > 0 {
		for _, r := range s.RecordsWith(about.Fields[0][0]) {
			if r.Data == d {
				return r
			}
		}
	}
	return nil
}

// Projection is the record of which c is a projection, or nil, with the position of the field.
func (s *Scope) Projection(c kernel.Constant) (*Record, int) {
	if from, _, ok := c.Type().AsArrow(); ok && c.Role() == kernel.RoleDefined {
		if r := s.RecordOf(from.Datatype()); r != nil && slices.Contains(r.Projections, c) {
			return r, slices.Index(r.Projections, c)
		}
	}
	return nil, 0
}

// FieldNames yields the names of the fields of all records.
func (s *Scope) FieldNames() iter.Seq[string] {
	return func(yield func(string) bool) {
		for key := range s.notes.Keys() {
			if field, ok := strings.CutPrefix(key, fieldKey("")); ok && !yield(field) {
				return
			}
		}
	}
}
