package grade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A comparison decides whether a submission's formulas mean the sheet's: equal up to the names of
// bound variables and type variables, over definitions and datatypes that are equal all the way down.
type comparison struct {
	// Each holds "" for a pair that is the same, and otherwise what differs.
	constants map[[2]kernel.Constant]string
	datatypes map[[2]kernel.Datatype]string
	// A `const` has no definition to compare, so each of the sheet's stands for just one of the submission's.
	declared pairing[kernel.Constant]
	culprit  string // the deepest declaration that differed in the last comparison
	// forget has a way to take back each verdict "same" so far, oldest first.
	forget []func()
	// equations gives those of two functions that recur on a measure, if the submission's can be believed.
	equations func(sheet, submitted kernel.Constant) (a, b kernel.Term, ok bool)
}

func newComparison(equations func(sheet, submitted kernel.Constant) (a, b kernel.Term, ok bool)) *comparison {
	return &comparison{constants: map[[2]kernel.Constant]string{}, datatypes: map[[2]kernel.Datatype]string{}, equations: equations}
}

// A pairing is one to one.
type pairing[T comparable] [][2]T

func (p *pairing[T]) pair(a, b T) bool {
	if at := slices.IndexFunc(*p, func(known [2]T) bool { return known[0] == a || known[1] == b }); at >= 0 {
		return (*p)[at] == [2]T{a, b}
	}
	*p = append(*p, [2]T{a, b})
	return true
}

// difference says how a submitted statement differs from the sheet's, or is empty.
func (c *comparison) difference(sheet, submitted logic.Statement) string {
	c.culprit = ""
	switch {
	case sheet.Logic() == submitted.Logic() && c.formulas(sheet.Closed(), submitted.Closed()):
		return ""
	case c.culprit != "":
		return c.culprit
	case len(submitted.Hyps) > len(sheet.Hyps):
		return "its statement has an assumption that the sheet's does not"
	}
	return "its statement is not the sheet's"
}

func (c *comparison) formulas(a, b kernel.Term) bool { return c.terms(a, b, new(pairing[string])) }

func (c *comparison) terms(a, b kernel.Term, vars *pairing[string]) bool {
	if a.Kind() != b.Kind() || a.Index() != b.Index() {
		return false
	}
	switch a.Kind() {
	case kernel.KindApp:
		f, x, _ := a.AsApp()
		g, y, _ := b.AsApp()
		return c.terms(f, g, vars) && c.terms(x, y, vars)
	case kernel.KindLambda, kernel.KindLetrec:
		return c.types(a.Type(), b.Type(), vars) && c.terms(a.Body(), b.Body(), vars)
	case kernel.KindConst:
		return c.types(a.Type(), b.Type(), vars) && c.constant(a.Constant(), b.Constant())
	}
	return a.Kind() == kernel.KindBound || a.Equal(b)
}

func (c *comparison) types(a, b kernel.Type, vars *pairing[string]) bool {
	switch {
	case a.Kind() != b.Kind():
		return false
	case a.Kind() == kernel.KindTypeVar:
		return vars.pair(a.Name(), b.Name())
	case a.Kind() == kernel.KindData && !c.datatype(a.Datatype(), b.Datatype()):
		return false
	}
	return slices.EqualFunc(a.Args(), b.Args(), func(a, b kernel.Type) bool { return c.types(a, b, vars) })
}

const otherName = "it has"

// remembered compares two declarations once. While that runs they count as the same, which recursion needs.
// If they are not, whatever was found the same on that assumption is forgotten, as the rest of a mutual group is.
func remembered[T interface {
	comparable
	Name() string
}](c *comparison, known map[[2]T]string, a, b T, kind string, compare func() bool) bool {
	pair := [2]T{a, b}
	if _, ok := known[pair]; !ok && a != b {
		known[pair] = ""
		assumed := len(c.forget)
		if compare() {
			c.forget = append(c.forget, func() { delete(known, pair) })
		} else {
			for _, forget := range c.forget[assumed:] {
				forget()
			}
			c.forget = c.forget[:assumed]
			switch known[pair] = c.culprit; {
			case a.Name() != b.Name():
				known[pair] = fmt.Sprintf(otherName+" `%s` where the sheet has `%s`", b.Name(), a.Name())
			case c.culprit == "" || strings.HasPrefix(c.culprit, otherName): // which would not say where
				known[pair] = fmt.Sprintf("the %s `%s` is not the sheet's", kind, a.Name())
			}
		}
	}
	if known[pair] != "" {
		c.culprit = known[pair]
	}
	return known[pair] == ""
}

func (c *comparison) datatype(a, b kernel.Datatype) bool {
	return remembered(c, c.datatypes, a, b, "datatype", func() bool {
		vars := new(pairing[string])
		return slices.EqualFunc(a.Params(), b.Params(), vars.pair) &&
			slices.EqualFunc(a.Constructors(), b.Constructors(), func(x, y kernel.Constant) bool {
				return x.Name() == y.Name() && c.types(x.Type(), y.Type(), vars)
			})
	})
}

func (c *comparison) constant(a, b kernel.Constant) bool {
	if a.Role() == kernel.RoleDeclared && b.Role() == kernel.RoleDeclared && a == b {
		return c.declared.pair(a, b)
	}
	if a.Role() != b.Role() || a.Role() == kernel.RoleLogical {
		return a == b
	}
	if !a.Datatype().IsZero() {
		return a.Index() == b.Index() && c.datatype(a.Datatype(), b.Datatype())
	}
	return remembered(c, c.constants, a, b, "definition of", func() bool {
		if a.Role() == kernel.RoleDeclared {
			return a.Name() == b.Name() && c.types(a.Type(), b.Type(), new(pairing[string])) && c.declared.pair(a, b)
		}
		// The sheet's equation has one solution. So the measure does not matter, which may have been found
		// with the help of a student's own lemma.
		if x, y, ok := c.equations(a, b); ok {
			return c.formulas(x, y)
		}
		x, _ := a.At(a.Type()).Definition()
		y, _ := b.At(b.Type()).Definition()
		return c.formulas(x, y)
	})
}
