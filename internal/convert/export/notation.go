package export

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An infix is one of Coq's notations, with its level and those of its operands.
type infix struct {
	symbol             string
	level, left, right int
}

const (
	levelNot     = 75
	levelCompare = 70
)

func comparison(symbol string) infix {
	return infix{symbol, levelCompare, levelCompare - 1, levelCompare - 1}
}

// infixes is Coq's grammar, which is not rhol's: `&&` binds tighter than `+` there. An operator that is
// missing here is written as a plain application.
var infixes = map[kernel.Constant]infix{
	logic.IffConst: {"<->", 95, 94, 94}, kernel.Or.Constant(): {`\/`, 85, 84, 85}, kernel.And.Constant(): {`/\`, 80, 79, 80},
	kernel.Equals.Constant(): comparison("="), logic.LeConst: comparison("<="), logic.LtConst: comparison("<"),
	kernel.Eqb.Constant(): comparison("=?"), kernel.Leb.Constant(): comparison("<=?"), kernel.Ltb.Constant(): comparison("<?"),
	logic.ConsConst: {"::", 60, 59, 60}, logic.AppendConst: {"++", 60, 59, 60},
	kernel.Add.Constant(): {"+", 50, 50, 49}, kernel.Sub.Constant(): {"-", 50, 50, 49}, logic.OrbConst: {"||", 50, 49, 49},
	kernel.Mul.Constant(): {"*", 40, 39, 39}, logic.AndbConst: {"&&", 40, 39, 39},
	kernel.Div.Constant(): {"/", 40, 39, 39}, kernel.Mod.Constant(): {"mod", 40, 39, 39},
}

// notation writes t as a Coq user would, if that is not as a plain application.
func (w *writer) notation(t kernel.Term, typed bool) (text string, level int, ok bool) {
	head, args := logic.Spine(t)
	switch c := head.Constant(); {
	case len(args) == 0 && c == logic.NilConst && typed:
		return "[]", levelAtom, true
	case len(args) == 1 && c == logic.NotConst:
		if a, b, ok := logic.AsEq(args[0]); ok {
			return w.infix(comparison("<>"), kernel.Equals.Constant(), a, b, true), levelCompare, true
		}
		return "~ " + w.term(args[0], levelApp, true), levelNot, true
	case len(args) == 1 && c == kernel.Exists.Constant() && args[0].Kind() == kernel.KindLambda:
		return w.quantified(c, args[0]), levelTop, true
	case len(args) == 1 && head.Kind() == kernel.KindLambda && head.Style() == logic.StyleLet:
		value := w.term(args[0], levelTop, false)
		defer w.unbind(len(w.bound))
		return "let " + w.bind(head.Name()) + " := " + value + " in" + w.newline() + w.term(head.Body(), levelTop, typed), levelTop, true
	case len(args) == 3 && c == kernel.Bool().Datatype().Case():
		return "if " + w.term(args[0], levelArrow, true) + " then " + w.term(args[1], levelArrow, typed) +
			" else " + w.term(args[2], levelTop, typed), levelTop, true
	case len(args) == 2 && !c.IsZero():
		return w.binary(head, args[0], args[1], typed)
	}
	return "", 0, false
}

func (w *writer) binary(head, a, b kernel.Term, typed bool) (text string, level int, ok bool) {
	c := head.Constant()
	if c == logic.PairConst {
		return "(" + w.term(a, levelArrow, typed) + ", " + w.term(b, levelArrow, typed) + ")", levelAtom, true
	}
	op, ok := infixes[c]
	switch {
	case !ok:
		return "", 0, false
	case c == logic.ConsConst:
		return w.list(op, a, b, typed)
	case slices.Contains(bridged, c) && !w.inStatement:
		if op.level != levelCompare {
			return "", 0, false
		}
		return "(" + w.infix(comparison(op.symbol+"?"), c, a, b, true) + ") = " + w.constant(logic.TTConst).name, levelCompare, true
	case slices.Contains(bridged, c) && op.level == levelCompare && head.Style() == logic.StyleFlipped:
		op.symbol, a, b = string(syntax.OperatorOf(c, syntax.FormFlipped).Op), b, a
	}
	return w.infix(op, c, a, b, typed), op.level, true
}

func (w *writer) infix(op infix, c kernel.Constant, a, b kernel.Term, typed bool) string {
	operandsTyped, _ := inference(c, 2, typed)
	return w.term(a, op.left, operandsTyped[0]) + " " + op.symbol + " " + w.term(b, op.right, operandsTyped[1])
}

func (w *writer) list(cons infix, first, rest kernel.Term, typed bool) (text string, level int, ok bool) {
	items := []string{w.term(first, cons.left, typed)}
	for {
		item, tail, ok := logic.AsBinary(logic.ConsConst, rest)
		if !ok {
			break
		}
		items, rest = append(items, w.term(item, cons.left, true)), tail
	}
	if rest.Constant() == logic.NilConst {
		return "[" + strings.Join(items, "; ") + "]", levelAtom, true
	}
	return strings.Join(append(items, w.term(rest, cons.right, true)), " :: "), cons.level, true
}

func (w *writer) pattern(constructor kernel.Constant, fields []string) string {
	if w.readable() {
		switch constructor {
		case kernel.Nat().Datatype().Constructors()[0]:
			return "0"
		case logic.NilConst:
			return "[]"
		case logic.ConsConst:
			return fields[0] + " :: " + fields[1]
		case logic.PairConst:
			return "(" + fields[0] + ", " + fields[1] + ")"
		}
	}
	return applied(w.constant(constructor).name, fields, levelTop)
}
