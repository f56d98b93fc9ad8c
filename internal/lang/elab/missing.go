package elab

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// missing refuses a case that has come to a branch with no row, and shows a value that leads there.
func (m *matcher) missing() {
	example := m.example(m.scrutinee, false)
	if let, ok := m.source.(*syntax.Let); ok {
		refuse(diag.Definition, let.Pattern.At(), "this pattern does not match every value: `%s` is missing\nuse `case` to say what happens then", example)
	}
	if example == "_" {
		refuse(diag.Definition, m.source.At(), "this case does not cover every value: add a branch `_ => ...` for the rest")
	}
	refuse(diag.Definition, m.source.At(), "this case has no branch for `%s`\nadd one, or end with `_ => ...`", example)
}

// example writes what this case has learnt of t as a pattern, in brackets if it is an operand.
func (m *matcher) example(t kernel.Term, operand bool) string {
	var known split
	if i := slices.IndexFunc(m.splits[m.outer:], func(s split) bool { return s.of == t }); i >= 0 {
		known = m.splits[m.outer+i]
	} else if a, b, ok := logic.AsBinary(logic.PairConst, t); ok {
		known = split{t, logic.PairConst.At(logic.Arrows([]kernel.Type{a.Type(), b.Type()}, t.Type())), []kernel.Term{a, b}}
	} else {
		return "_"
	}
	var text string
	switch c := known.constructor.Constant(); {
	case known.constructor.Kind() == kernel.KindVar:
		return m.example(known.constructor, operand)
	case c.IsZero() || c.Datatype() == literal.UnitData:
		return m.literalText(known.constructor, operand)
	case c == logic.NilConst:
		return "[]"
	case c == logic.PairConst:
		rest := m.example(known.fields[1], false)
		if known.fields[1].Type().Datatype() == logic.PairData && strings.HasPrefix(rest, "(") {
			rest = rest[1 : len(rest)-1]
		}
		return "(" + m.example(known.fields[0], false) + ", " + rest + ")"
	case c == logic.ConsConst:
		text = m.example(known.fields[0], true) + " :: " + m.example(known.fields[1], false)
	case len(known.fields) == 0:
		return m.Scope.NameOf(c)
	default:
		text = m.Scope.NameOf(c)
		for _, field := range known.fields {
			text += " " + m.example(field, true)
		}
	}
	if len(text) > maxShown {
		text = strings.ToValidUTF8(text[:maxShown], "") + "..."
	}
	if operand {
		return "(" + text + ")"
	}
	return text
}

func (m *matcher) literalText(value kernel.Term, operand bool) string {
	q, isNumber := number.Value(value)
	switch {
	case !isNumber:
		return m.printer().Term(value)
	case operand && q.Sign() < 0:
		return "(" + q.RatString() + ")"
	}
	return q.RatString()
}
