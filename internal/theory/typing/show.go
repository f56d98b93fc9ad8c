package typing

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

// How tightly the parts of a type bind.
const (
	arrowLevel = iota
	productLevel
	applicationLevel
	atomLevel
)

// show writes a type as its system does.
func (c *checker) show(t *annotated) string { return c.showAt(t, arrowLevel) }

func (c *checker) showAt(t *annotated, level int) string {
	text, own := c.written(t)
	if own < level {
		return "(" + text + ")"
	}
	return text
}

func (c *checker) written(t *annotated) (text string, level int) {
	switch t.form {
	case refinedType:
		return "{" + binderOf(t) + c.show(t.first) + " | " + c.call.Show(t.formula) + "}", atomLevel
	case boxType:
		if c.system != relCost {
			return c.written(t.first)
		} else if t.first.form == plainType && (t.simple.Equal(kernel.Nat()) || t.simple.Equal(kernel.Bool())) {
			return t.simple.Name() + "_r", atomLevel
		}
		return "box " + c.showAt(t.first, atomLevel), applicationLevel
	case bothType:
		if c.system != relCost {
			return c.written(t.first)
		}
		return "U " + c.showAt(t.first, atomLevel), applicationLevel
	case listType:
		return "list" + c.indices(t.length, t.differences) + " " + c.showAt(t.first, atomLevel), applicationLevel
	case guardedType:
		return "T " + t.name + " " + c.showAt(t.first, atomLevel), applicationLevel
	case pairType:
		return c.domain(t, applicationLevel) + " * " + c.showAt(t.second, productLevel), productLevel
	case arrowType:
		arrow := " -> "
		if cost := c.cost(t); cost != "" {
			arrow = " -" + cost + "-> "
		}
		return c.domain(t, productLevel) + arrow + c.show(t.second), arrowLevel
	case forallType:
		if t.explicit {
			return "forall " + t.vars[0].Name() + " " + c.cost(t.second) + ". " + c.show(t.second.second), arrowLevel
		}
		return "forall {" + t.vars[0].Name() + "}. " + c.show(t.second), arrowLevel
	case assumingType:
		return "[" + c.call.Show(t.formula) + "] " + c.show(t.second), arrowLevel
	}
	text = c.call.Printer().Type(t.simple)
	switch {
	case isFunction(t.simple):
		return text, arrowLevel
	case len(t.simple.Args()) == 2:
		return text, productLevel
	case len(t.simple.Args()) > 0:
		return text, applicationLevel
	}
	return text, atomLevel
}

func binderOf(t *annotated) string {
	if len(t.vars) == 2 {
		return strings.TrimSuffix(t.vars[0].Name(), "1") + " :: "
	}
	return t.vars[0].Name() + " : "
}

func (c *checker) domain(t *annotated, level int) string {
	if t.second.mentions(t.vars...) || mentions(t.vars, t.cost.least, t.cost.most) {
		return "(" + binderOf(t) + c.show(t.first) + ")"
	}
	return c.showAt(t.first, level)
}

func (c *checker) cost(arrow *annotated) string {
	if arrow.cost.most.IsZero() && !arrow.cost.least.IsZero() {
		return "[" + c.call.Show(arrow.cost.least) + ", inf]"
	}
	if len(arrow.vars) == 1 && arrow.cost.least.IsZero() && !arrow.cost.most.IsZero() {
		return "[0, " + c.call.Show(arrow.cost.most) + "]"
	}
	return c.indices(arrow.cost.least, arrow.cost.most)
}

func (c *checker) indices(terms ...kernel.Term) string {
	var shown []string
	for _, t := range terms {
		if !t.IsZero() {
			shown = append(shown, c.call.Show(t))
		}
	}
	if len(shown) == 0 {
		return ""
	}
	return "[" + strings.Join(shown, ", ") + "]"
}

// describe names a function in a message.
func (c *checker) describe(e *expr) string {
	switch e.shape {
	case varExpr:
		return "`" + e.variable.name + "`"
	case primitiveExpr:
		if op := syntax.OperatorOf(e.head.Constant(), syntax.FormPlain); op != nil {
			return "`" + string(op.Op) + "`"
		}
		return "`" + e.head.Name() + "`"
	case declaredExpr:
		return "`" + e.head.Name() + "`"
	}
	return "the function"
}
