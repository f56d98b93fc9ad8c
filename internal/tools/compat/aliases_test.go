package main

import (
	"go/types"
	"maps"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// unnameable lists the internal types that the public packages of a module reach, through any chain of
// fields and signatures, but have no alias for. A program could hold such a value and not write its type.
func unnameable(t *testing.T, root string) (names []string) {
	public, err := publicFolders(root)
	if err != nil {
		t.Fatal(err)
	}
	loaded, err := load(root, public)
	if err != nil {
		t.Fatal(err)
	}
	exposed := exposedTypes(loaded)
	for path, p := range loaded {
		for _, name := range p.Scope().Names() {
			object, isType := p.Scope().Lookup(name).(*types.TypeName)
			if !isType || !object.IsAlias() || !object.Exported() || isInternal(path) {
				continue
			}
			if named, ok := types.Unalias(object.Type()).(*types.Named); ok && named.Obj().Pkg() != nil {
				delete(exposed[named.Obj().Pkg().Path()], named.Obj().Name())
			}
		}
	}
	for path, set := range exposed {
		for name := range maps.Keys(set) {
			if isInternal(path) {
				names = append(names, loaded[path].Name()+"."+name)
			}
		}
	}
	slices.Sort(names)
	return names
}

func TestEveryTypeInTheInterfaceCanBeNamed(t *testing.T) {
	if names := unnameable(t, "../../.."); len(names) > 0 {
		t.Errorf("the public packages expose %v: add an alias to tactics/aliases.go, or keep the type out of sight", names)
	}
}

func TestATypeWithoutAnAliasIsFound(t *testing.T) {
	const hidden = "type Call struct{ Names []Name; at span }\ntype Name struct{}\ntype span struct{}\ntype Unused int\n"
	for public, want := range map[string][]string{
		"":                        {"syntax.Call", "syntax.Name"},
		"type Call = syntax.Call": {"syntax.Name"},
		"type Call = syntax.Call\ntype name = syntax.Name": {"syntax.Name"},
		"type Call = syntax.Call\ntype Name = syntax.Name": nil,
	} {
		if diff := cmp.Diff(want, unnameable(t, tree(t, "internal/syntax", hidden, public))); diff != "" {
			t.Errorf("with %q (-want +got):\n%s", public, diff)
		}
	}
}
