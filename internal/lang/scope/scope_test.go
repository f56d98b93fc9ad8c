package scope

import (
	"slices"
	"testing"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func constant(name string) *Constant { return &Constant{Const: kernel.Declare(name, kernel.Nat())} }

func module(name string, declarations ...Declaration) *Module {
	return Base().With(declarations...).Module().Named(name)
}

func means(t *testing.T, s *Scope, name string, want kernel.Constant) {
	t.Helper()
	if got, ok := s.Constant(name); !ok || got.Const != want {
		t.Errorf("%s does not mean the constant that it should", name)
	}
}

func TestDeclaringLeavesTheOldScope(t *testing.T) {
	before, k := Base(), constant("k")
	after := before.With(k)
	means(t, after, "k", k.Const)
	if _, ok := before.Constant("k"); ok || before.Declares("k") || !after.Declares("k") {
		t.Error("the old scope changed, or the new one did not")
	}
}

func TestAHiddenNameKeepsASpelling(t *testing.T) {
	mine, theirs := constant("length"), constant("length")
	s := Base().With(mine, module("List", theirs))
	for name, want := range map[string]kernel.Constant{"length": mine.Const, "List.length": logic.LengthConst, "List'.length": theirs.Const} {
		means(t, s, name, want)
		if got := s.NameOf(want); got != name {
			t.Errorf("NameOf gives %s, want %s", got, name)
		}
	}
	if got := s.QualifiedName(mine.Const); got != "Top.length" {
		t.Error("the script's own is", got)
	}
	if s.LibraryConstant("length") != logic.LengthConst || s.FromLibrary(theirs.Const) {
		t.Error("a file named like a module of the library passes for it")
	}
}

func TestTheLaterImportWinsOnce(t *testing.T) {
	a, b := constant("k"), constant("k")
	first, second := module("A", a), module("B", b)
	s := Base().With(first, second, first)
	means(t, s, "k", b.Const)
	means(t, s, "A.k", a.Const)
	if s.Declares("k") {
		t.Error("an imported name counts as the script's own")
	}
}

func TestAModuleHidesItsImportsWhereverTheyStand(t *testing.T) {
	own := constant("k")
	means(t, Base().With(module("Outer", own, module("Inner", constant("k")))), "k", own.Const)
}

func TestAnOperatorTakesOnlyItsQualifiedName(t *testing.T) {
	s := Base()
	names := slices.Collect(Names(s.Constants()))
	if _, plain := s.Constant("add"); plain || slices.Contains(names, "add") || !slices.Contains(names, "Nat.add") {
		t.Error(names)
	}
}

func TestKindsAreNamedApart(t *testing.T) {
	s := Base().With(&Tactic{Name: "x"}, NewNote("x", 7))
	if s.Declares("x") || s.DeclaresType("x") || !s.DeclaresTactic("x") {
		t.Error("a tactic took another kind's name")
	}
	if _, isText := NoteOf[string](s, "x"); isText {
		t.Error("a note was read at another type")
	}
	if n, _ := NoteOf[int](s, "x"); n != 7 {
		t.Error("the note is", n)
	}
}

func TestScopesShareTheirSimpSet(t *testing.T) {
	one := Base().With(&Fact{Name: "a", Simp: true})
	plain, two := one.With(&Fact{Name: "b"}), one.With(&Fact{Name: "c", Simp: true})
	if plain.SimpSet() != one.SimpSet() || two.SimpSet().Rest != one.SimpSet() || two.SimpSet().Fact.Name != "c" {
		t.Error("an index of the set would be built again")
	}
}
