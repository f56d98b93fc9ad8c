package ide

import (
	"path"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/document"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// Symbol is what a name means. Two are equal just if they are the same thing, in whichever documents they were met.
type Symbol struct {
	Kind names.Kind
	Name string
	// Place is where it is declared, under its file's canonical path. It is zero for what is built in.
	Place scope.Place
}

// useAt is the name at an offset, which may be just after it, and the position of its entry.
func useAt(d *document.Document, offset int) (use names.Use, entry int, found bool) {
	entry = d.Last(offset)
	if entry < 0 {
		return use, 0, false
	}
	for _, use := range slices.Backward(d.Entries()[entry].Uses) {
		if use.Span.Start.Offset <= offset && offset <= use.Span.End.Offset {
			return use, entry, true
		}
	}
	return use, 0, false
}

// SymbolAt is what the name at an offset means.
func SymbolAt(d *document.Document, offset int) (Symbol, bool) {
	use, entry, found := useAt(d, offset)
	if !found {
		return Symbol{}, false
	}
	return symbolOf(d, entry, use), true
}

func symbolOf(d *document.Document, entry int, use names.Use) Symbol {
	s := Symbol{Kind: use.Kind, Name: use.Name, Place: scope.Place{File: d.Start().File(), Library: d.Start().Scope().Module().Library}}
	switch {
	case use.Declaration != nil:
		s.Place = scope.OriginOf(use.Declaration).Place
	case use.Kind == names.Module:
		s.Place = moduleOf(d.Entries()[entry].Sentence, use)
	case use.Kind == names.Tactic:
		s.Place = scope.Place{}
	case !use.Binder.IsZero():
		s.Place.Span = use.Binder
	case use.Declares:
		s.Place.Span = use.Span
	case use.Kind == names.Constant: // in the body of a definition that has yet to be proved
		declared := syntax.DeclaredNames(d.Entries()[entry].Sentence)
		if i := slices.IndexFunc(declared, func(name syntax.Name) bool { return name.Text == use.Name }); i >= 0 {
			s.Place.Span = declared[i].Span
		}
	default:
		s.Place.Span = introduction(d.Entries()[:entry+1], use)
	}
	if s.Place.Span.IsZero() {
		s.Place = scope.Place{}
	} else if !s.Place.Library {
		s.Place.File = session.Canonical(d.Start().Files(), s.Place.File)
	}
	return s
}

func moduleOf(sentence syntax.Sentence, use names.Use) scope.Place {
	top := diag.Pos{Line: 1, Column: 1}
	place := scope.Place{File: use.Name, Span: diag.Span{Start: top, End: top}}
	if imports, ok := sentence.Command.(*syntax.Import); ok && !imports.File {
		place.File, place.Library = path.Base(use.Name)+".rhol", true
	}
	return place
}

// Definition is where the name at an offset is declared. It reports false if there is none, or that is built in.
func Definition(d *document.Document, offset int) (scope.Place, bool) {
	s, _ := SymbolAt(d, offset)
	return s.Place, s.Place != scope.Place{}
}

// References are the uses of a symbol in a document, in order, with its declaration if that is among them.
func References(d *document.Document, s Symbol) (uses []names.Use) {
	for i, e := range d.Entries() {
		for _, use := range e.Uses {
			if use.Kind == s.Kind && use.Name == s.Name && symbolOf(d, i, use) == s {
				uses = append(uses, use)
			}
		}
	}
	return uses
}

// Hover is all that is known of a name in one place.
type Hover struct {
	names.Use
	Doc string
	// Tactic is set for one of the table, which has its rule and summary.
	Tactic *tactics.Tactic
	// Printer prints types and formulas as they read there.
	Printer pretty.Printer
}

// HoverAt describes the name at an offset.
func HoverAt(d *document.Document, offset int) (Hover, bool) {
	use, entry, found := useAt(d, offset)
	if !found {
		return Hover{}, false
	}
	state := d.Entries()[entry].After
	if use.Declaration == nil && (use.Kind == names.Fact || use.Kind == names.Constant) {
		use = onceDeclared(d, symbolOf(d, entry, use), use)
	}
	hover := Hover{Use: use, Doc: scope.OriginOf(use.Declaration).Doc, Printer: state.Printer()}
	if use.Kind == names.Tactic && use.Declaration == nil {
		hover.Tactic, _ = state.Table().Find(use.Name)
	}
	return hover, true
}

// onceDeclared completes the use of a name that is declared only when its proof ends.
func onceDeclared(d *document.Document, s Symbol, use names.Use) names.Use {
	last := d.Entries()[len(d.Entries())-1].After.Scope()
	var declaration scope.Declaration
	if c, ok := last.Constant(use.Name); ok && use.Kind == names.Constant {
		declaration = c
	} else if fact, ok := last.Fact(use.Name); ok && use.Kind == names.Fact {
		declaration = fact
	}
	if scope.OriginOf(declaration).Span != s.Place.Span || declaration == nil {
		return use
	}
	declared := names.Of(declaration, use.Span)
	declared.Declares = use.Declares
	return declared
}
