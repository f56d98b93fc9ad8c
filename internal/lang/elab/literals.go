package elab

import (
	"math/big"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// settleNumerals makes a literal of each numeral in a pattern that has turned out to be no natural.
func (e *elaborator) settleNumerals(a *arm) {
	for _, n := range a.numerals {
		if kind := e.kindOf(n.typ); kind != number.Nat {
			n.literal, n.number = kind.Literal(new(big.Rat).SetInt(n.number)), nil
		}
	}
	a.numerals = nil
}

// A numeralPattern waits for its type.
type numeralPattern struct {
	*pattern
	typ *ty
}

// patternOf matches one value.
func patternOf(value kernel.Term) *pattern {
	if n, ok := value.AsNumeral(); ok {
		return &pattern{number: n}
	}
	return &pattern{literal: value}
}

// literalFields is [pattern.fields] for a literal, which is a constructor applied to literals.
func literalFields(value kernel.Term, constructor int) ([]*pattern, bool) {
	index, fields, _ := logic.AsConstructed(value)
	return slice.Map(fields, patternOf), index == constructor
}

// testLiteral compares a column, in which no pattern names a constructor, with an integer, a fraction or a string.
func (m *matcher) testLiteral(columns []kernel.Term, rows []row, column int, literal kernel.Term) kernel.Term {
	var equal, other []row
	for _, r := range rows {
		p := r.patterns[column]
		same := !p.matchesAll() && p.literal.Equal(literal)
		if same || p.matchesAll() {
			equal = append(equal, r.without(column, columns[column]))
		}
		if !same {
			other = append(other, r)
		}
	}
	m.splits = append(m.splits, split{of: columns[column], constructor: literal})
	yes := m.compile(replaced(columns, column), equal)
	m.leave()
	return logic.If(m.test(syntax.Equal, columns[column], literal, m.source.At()), yes, m.compile(columns, other))
}

// testNumber compares a column with a large numeral.
func (m *matcher) testNumber(columns []kernel.Term, rows []row, column int, n *big.Int) kernel.Term {
	value, numeral := columns[column], kernel.Numeral(n)
	asksForN := func(r row) bool { return r.patterns[column].number != nil && r.patterns[column].number.Cmp(n) == 0 }
	other := rows[1:] // a table of numbers shares its rows
	if slices.ContainsFunc(other, asksForN) {
		other = slices.DeleteFunc(slices.Clone(other), asksForN)
	}
	var equal []row
	for _, r := range rows {
		if matched, ok := r.without(column, value).withNumber(r.patterns[column], n); ok {
			equal = append(equal, matched)
		}
	}
	m.splits = append(m.splits, split{of: value, constructor: numeral})
	yes := m.compile(replaced(columns, column), equal)
	m.leave()
	return logic.If(m.test(syntax.Equal, value, numeral, m.source.At()), yes, m.compile(columns, other))
}

// withNumber is r with what the parts of p name, if p matches n.
func (r row) withNumber(p *pattern, n *big.Int) (row, bool) {
	within := func(r row, part *pattern, n *big.Int) (row, bool) {
		if part.variable != nil {
			r.named = r.named.Push(naming{part.variable, kernel.Numeral(n)})
		}
		return r.withNumber(part, n)
	}
	for _, c := range p.choices {
		if matched, ok := within(r, c.pattern, n); ok {
			matched.taken = matched.taken.Push(c)
			return matched, true
		}
	}
	if p.constructor == logic.SuccConst && n.Sign() > 0 {
		return within(r, p.args[0], new(big.Int).Sub(n, one))
	}
	return r, p.matchesAll() || p.number != nil && p.number.Cmp(n) == 0
}
