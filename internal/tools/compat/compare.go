package main

import (
	"fmt"
	"go/types"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

// compare lists the breaks between two trees of one module. It moves files in the released one.
func compare(released, today string) (breaks []string, err error) {
	public, err := publicFolders(released)
	if err != nil {
		return nil, err
	}
	if err := followMoves(released, today); err != nil {
		return nil, err
	}
	old, err := load(released, public)
	if err != nil {
		return nil, err
	}
	current, err := load(today, []string{"./..."})
	if err != nil {
		return nil, err
	}
	exposed := exposedTypes(old)
	for _, name := range slices.Sorted(maps.Keys(old)) {
		counts := func(object string) bool { return !isInternal(name) || exposed[name][object] }
		switch {
		case isInternal(name) && exposed[name] == nil:
		case current[name] == nil:
			breaks = append(breaks, name+": removed")
		default:
			for _, change := range changes(old[name], current[name], counts) {
				breaks = append(breaks, name+": "+change)
			}
		}
	}
	return breaks, nil
}

func isInternal(pkg string) bool { return slices.Contains(strings.Split(pkg, "/"), "internal") }

func publicFolders(root string) (folders []string, err error) {
	files, err := sources(root)
	for _, file := range files {
		if folder := "./" + path.Dir(file); !isInternal(folder) && !strings.HasPrefix(folder, "./cmd/") {
			folders = append(folders, folder)
		}
	}
	slices.Sort(folders)
	return slices.Compact(folders), err
}

// load gives the module's own packages among those that match, and those that they import.
func load(root string, patterns []string) (map[string]*types.Package, error) {
	mode := packages.NeedName | packages.NeedTypes | packages.NeedImports | packages.NeedDeps | packages.NeedModule
	roots, err := packages.Load(&packages.Config{Dir: root, Mode: mode}, patterns...)
	if err != nil {
		return nil, err
	}
	loaded := map[string]*types.Package{}
	for p := range packages.Postorder(roots) {
		if len(p.Errors) > 0 {
			return nil, fmt.Errorf("%s: %v", root, p.Errors[0])
		}
		if p.Module != nil && p.Module.Main {
			loaded[p.PkgPath] = p.Types
		}
	}
	return loaded, nil
}

// subject is the declaration that a message of apidiff starts with, as in `T.F: removed` or `(*T).M: removed`.
var subject = regexp.MustCompile(`\w+`)

// changes are the incompatible ones to the declarations that count.
func changes(old, current *types.Package, counts func(object string) bool) (messages []string) {
	for _, change := range apidiff.Changes(old, current).Changes {
		if !change.Compatible && counts(subject.FindString(change.Message)) {
			messages = append(messages, change.Message)
		}
	}
	for _, name := range old.Scope().Names() {
		was, is := openStruct(old.Scope().Lookup(name)), structOf(current.Scope().Lookup(name))
		if !isInternal(old.Path()) && was != nil && is != nil && is.NumFields() > was.NumFields() {
			messages = append(messages, name+": has a new field, which breaks a literal without keys")
		}
	}
	return messages
}

func structOf(object types.Object) *types.Struct {
	if _, isType := object.(*types.TypeName); !isType || !object.Exported() {
		return nil
	}
	s, _ := object.Type().Underlying().(*types.Struct)
	return s
}

// openStruct is the struct that the object names, if all its fields are exported.
func openStruct(object types.Object) *types.Struct {
	s := structOf(object)
	if s == nil || slices.ContainsFunc(slices.Collect(s.Fields()), func(f *types.Var) bool { return !f.Exported() }) {
		return nil
	}
	return s
}

// exposedTypes are the named types that a program can reach from the public packages, by package and name.
func exposedTypes(loaded map[string]*types.Package) map[string]map[string]bool {
	r := reach{loaded: loaded, named: map[string]map[string]bool{}}
	for name, p := range loaded {
		for _, object := range p.Scope().Names() {
			if !isInternal(name) {
				r.object(p.Scope().Lookup(object))
			}
		}
	}
	return r.named
}

type reach struct {
	loaded map[string]*types.Package
	named  map[string]map[string]bool
}

func (r reach) object(o types.Object) {
	if o.Exported() {
		r.walk(o.Type())
	}
}

func (r reach) walk(t types.Type) {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		r.walkNamed(t)
	case *types.Struct:
		for field := range t.Fields() {
			r.object(field)
		}
	case *types.Interface:
		for method := range t.Methods() {
			r.object(method)
		}
	case *types.Signature:
		for _, v := range slices.AppendSeq(slices.Collect(t.Params().Variables()), t.Results().Variables()) {
			r.walk(v.Type())
		}
	case *types.Map:
		r.walk(t.Key())
		r.walk(t.Elem())
	case interface{ Elem() types.Type }:
		r.walk(t.Elem())
	}
}

func (r reach) walkNamed(t *types.Named) {
	for argument := range t.TypeArgs().Types() {
		r.walk(argument)
	}
	p, name := t.Obj().Pkg(), t.Obj().Name()
	if p == nil || r.loaded[p.Path()] == nil || r.named[p.Path()][name] {
		return
	}
	if r.named[p.Path()] == nil {
		r.named[p.Path()] = map[string]bool{}
	}
	r.named[p.Path()][name] = true
	r.walk(t.Underlying())
	for method := range t.Methods() {
		r.object(method)
	}
}
