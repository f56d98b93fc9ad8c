// Package nest derives what the kernel leaves out for mutual and nested datatypes: their sizes, and
// induction with a hypothesis for every child. All of it is defined or proved, so nothing here is trusted.
//
// The nest of a group is its members, and every type that holds one and is met in their fields, such as
// `list rose`. A function on the nest is a system of equations, one for each of those types.
package nest

import (
	"slices"
	"strconv"
	"sync"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A Nest is a group of datatypes in which some value holds another that is not simply a field of its own type.
type Nest struct {
	types   []kernel.Type // at the group's parameters; the members come first
	members int
	// children has, for each constructor of each type, the fields whose types are in the nest.
	children [][][]child
	// A function on a member, or on a recursive container other than a list, needs a name. On the other
	// types it is written out, and they have "".
	names []string
	// sizes and alls have the functions of those that have names; members have no `all`.
	sizes, alls []*scope.Constant
	// reached has, for each `all`, the members whose predicates it takes.
	reached [][]int

	library   library
	principle func() kernel.HOL
}

// A child is the position of a field in its constructor, and that of its type in the nest.
type child struct{ field, typ int }

type library struct {
	sum, mapList, all kernel.Constant
	lemma             func(name string) kernel.HOL
}

// Declare gives the datatypes of one group their sizes. It returns them, and then the functions on
// the declared containers through which they nest.
func Declare(s *scope.Scope, group []*scope.Datatype) []scope.Declaration {
	declarations := slice.Map(group, func(d *scope.Datatype) scope.Declaration { return d })
	n := explore(group[0].Data)
	if len(n.types) == 1 {
		group[0].Size = logic.DefineSize(group[0].Data)
		return declarations
	}
	n.library = library{s.LibraryConstant("sum"), s.LibraryConstant("map"), s.LibraryConstant("All"), s.Lemma}
	n.principle = sync.OnceValue(n.provePrinciple)
	n.defineSizes()
	n.defineAlls()
	for i, d := range group {
		d.Size, d.SizeEquation = n.sizes[i].Const, n.sizes[i].Measured
		scope.Derived(&d.Memo, func() *Nest { return n })
	}
	for i := n.members; i < len(n.types); i++ {
		if n.names[i] != "" {
			declarations = append(declarations, n.sizes[i], n.alls[i])
		}
	}
	return declarations
}

// Of is the nest of which t is a member, or nil.
func Of(s *scope.Scope, t kernel.Type) *Nest {
	if t.Kind() != kernel.KindData {
		return nil
	}
	return scope.Derived(&s.AboutData(t.Datatype()).Memo, func() *Nest { return nil })
}

// IsNested reports whether t is the member of a nest, or has one among its arguments.
func IsNested(s *scope.Scope, t kernel.Type) bool {
	return Of(s, t) != nil || slices.ContainsFunc(t.Args(), func(arg kernel.Type) bool { return IsNested(s, arg) })
}

// Holds reports whether a value of type t may have a member of the group inside it, or is one.
func Holds(t kernel.Type, group []kernel.Datatype) bool {
	return slices.Contains(group, t.Datatype()) || slices.ContainsFunc(t.Args(), func(arg kernel.Type) bool { return Holds(arg, group) })
}

// IsRecursive reports whether a value of d may have another of d's group inside it.
func IsRecursive(d kernel.Datatype) bool {
	group := d.Group()
	return slices.ContainsFunc(d.Constructors(), func(c kernel.Constant) bool {
		fields, _ := logic.SplitArrows(c.Type())
		return slices.ContainsFunc(fields, func(field kernel.Type) bool { return Holds(field, group) })
	})
}

func explore(d kernel.Datatype) *Nest {
	group, params := d.Group(), slice.Map(d.Params(), kernel.TypeVar)
	n := &Nest{members: len(group), types: slice.Map(group, func(d kernel.Datatype) kernel.Type { return d.At(params...) })}
	for i := 0; i < len(n.types); i++ {
		var constructors [][]child
		for _, constructor := range n.types[i].Constructors() {
			var children []child
			fields, _ := logic.SplitArrows(constructor.Type())
			for position, field := range fields {
				if !Holds(field, group) {
					continue
				}
				if !slices.ContainsFunc(n.types, field.Equal) {
					n.types = append(n.types, field)
				}
				children = append(children, child{position, slices.IndexFunc(n.types, field.Equal)})
			}
			constructors = append(constructors, children)
		}
		n.children, n.names = append(n.children, constructors), append(n.names, n.nameFor(i))
	}
	return n
}

func (n *Nest) nameFor(i int) string {
	d := n.types[i].Datatype()
	if i < n.members {
		return d.Name()
	} else if d == logic.ListData || !IsRecursive(d) {
		return ""
	}
	name := d.Name()
	for k := 2; slices.Contains(n.names[n.members:], name); k++ {
		name = d.Name() + strconv.Itoa(k)
	}
	return name
}

// reaches reports whether a value of type from may hold one of type to, by a way that passes no type that stops it.
func (n *Nest) reaches(from, to int, stops func(i int) bool) bool {
	seen := make([]bool, len(n.types))
	var visit func(i int) bool
	visit = func(i int) bool {
		return slices.ContainsFunc(slices.Concat(n.children[i]...), func(c child) bool {
			if c.typ == to || seen[c.typ] || stops(c.typ) {
				return c.typ == to
			}
			seen[c.typ] = true
			return visit(c.typ)
		})
	}
	return visit(from)
}

func (n *Nest) isMember(i int) bool { return i < n.members }

// variable is a new variable of the i-th type.
func (n *Nest) variable(i int) kernel.Term {
	return kernel.Fresh(logic.NameFor(n.types[i]), n.types[i])
}
