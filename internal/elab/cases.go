package elab

import (
	"math/big"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/diag"
	"github.com/rhol-prover/rhol/internal/persist"
	"github.com/rhol-prover/rhol/internal/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

const (
	// maxUnary is the greatest numeral pattern that is read as S (… (S 0)); a greater one is a test.
	maxUnary = 10
	// maxBranches bounds the branches that the patterns of one sentence compile to.
	maxBranches = 250_000
)

// A split says that, within a branch, a term is a constructor applied to variables.
type split struct {
	of, constructor kernel.Term
	fields          []kernel.Term
}

type arm struct {
	pattern *pattern
	at      diag.Span
	body    builder
	reached bool
}

// A row is an arm that may yet match: what it still asks of each column, and what it has named so far.
type row struct {
	arm      *arm
	patterns []*pattern
	named    *persist.Stack[naming]
}

type naming struct {
	variable *local
	value    kernel.Term
}

// matcher compiles the arms of a `case`, or the pattern of a `let`, into a tree of the paper's cases.
type matcher struct {
	*elaborator
	source    syntax.Term
	scrutinee kernel.Term
	outer     int // the splits before this many are those of enclosing cases
}

func (e *elaborator) cases(source, scrutinee syntax.Term, written []syntax.Arm, want *ty) builder {
	matched := new(ty)
	value := e.check(scrutinee, matched)
	arms := make([]arm, len(written))
	for i, a := range written {
		reader := patternReader{elaborator: e, seen: distinct{}}
		arms[i] = arm{pattern: reader.read(a.Pattern, matched), at: a.Pattern.At(), body: e.check(a.Body, want)}
		e.unbind(reader.variables...)
	}
	return func() kernel.Term {
		m := &matcher{elaborator: e, source: source, scrutinee: value(), outer: len(e.splits)}
		rows := make([]row, len(arms))
		for i := range arms {
			rows[i] = row{arm: &arms[i], patterns: []*pattern{arms[i].pattern}}
		}
		term := m.compile([]kernel.Term{m.scrutinee}, rows)
		for i := range arms {
			if !arms[i].reached && e.Warn != nil {
				e.Warn(diag.Warningf(diag.Definition, arms[i].at, "this branch is unreachable: the patterns before it match all that it does"))
			}
			arms[i].reached = true // one warning, however often this is built
		}
		return term
	}
}

// compile is the term that matches the columns against the rows. It always tests what the first row
// needs next, so no test is made that could not change the outcome for that row.
func (m *matcher) compile(columns []kernel.Term, rows []row) kernel.Term {
	if m.branches++; m.branches > maxBranches {
		refuse(diag.Limit, m.source.At(), "these patterns make more than %d branches; move some of the cases into functions of their own", maxBranches)
	}
	if len(rows) == 0 {
		m.missing()
	}
	column := slices.IndexFunc(rows[0].patterns, func(p *pattern) bool { return !p.matchesAll() })
	if i := slices.IndexFunc(columns, func(t kernel.Term) bool { return t.Kind() != kernel.KindVar }); column < 0 && i >= 0 {
		// Only a variable is put for a pattern's variable, so that no work is done twice.
		for ; i < len(columns); i++ {
			if x := rows[0].patterns[i].variable; x != nil && !isAtom(columns[i]) {
				return m.share(columns, rows, i, x.name)
			}
		}
	}
	if column < 0 {
		return m.enter(columns, rows[0])
	}
	value, first := columns[column], rows[0].patterns[column]
	if a, b, ok := logic.AsBinary(logic.PairConst, value); ok && !m.staysWhole(rows, first) {
		return m.compile(replaced(columns, column, a, b), specialise(rows, column, value, 0, 2))
	}
	large := first.number != nil && first.number.Cmp(big.NewInt(maxUnary)) > 0
	if !isAtom(value) {
		if i := slices.IndexFunc(rows, func(r row) bool { return r.patterns[column].variable != nil }); i >= 0 {
			return m.share(columns, rows, column, rows[i].patterns[column].variable.name)
		} else if large {
			return m.share(columns, rows, column, "n")
		}
	}
	if large {
		return m.testNumber(columns, rows, column, first.number)
	}
	return m.split(columns, rows, column)
}

func isAtom(t kernel.Term) bool {
	return t.Kind() == kernel.KindVar || t.Kind() == kernel.KindConst || t.Kind() == kernel.KindNumeral
}

// staysWhole reports whether a case on a literal pair is in the paper's form already, and no guard needs it opened.
func (m *matcher) staysWhole(rows []row, p *pattern) bool {
	return len(rows) == 1 && len(m.recursions) == 0 && p == rows[0].arm.pattern && p.args[0].matchesAll() && p.args[1].matchesAll()
}

func replaced[T any](items []T, i int, with ...T) []T {
	return slices.Concat(items[:i], with, items[i+1:])
}

// share binds a column with `let`.
func (m *matcher) share(columns []kernel.Term, rows []row, column int, name string) kernel.Term {
	x := kernel.Fresh(name, columns[column].Type())
	m.splits = append(m.splits, split{of: columns[column], constructor: x})
	defer m.leave()
	return logic.Let(x, columns[column], m.compile(replaced(columns, column, x), rows))
}

func (m *matcher) leave() { m.splits = m.splits[:len(m.splits)-1] }

// enter builds the arm of a row that has matched.
func (m *matcher) enter(columns []kernel.Term, r row) kernel.Term {
	for i, p := range r.patterns {
		if p.variable != nil {
			p.variable.term = columns[i]
		}
	}
	for n := range r.named.All() {
		n.variable.term = n.value
	}
	r.arm.reached = true
	return r.arm.body()
}

// without is r after the value in a column has matched, with what is asked of its parts in that place.
func (r row) without(column int, value kernel.Term, parts ...*pattern) row {
	if x := r.patterns[column].variable; x != nil {
		r.named = r.named.Push(naming{x, value})
	}
	r.patterns = replaced(r.patterns, column, parts...)
	return r
}

// specialise keeps the rows that admit a constructor with n fields in a column.
func specialise(rows []row, column int, value kernel.Term, constructor, n int) []row {
	var kept []row
	for _, r := range rows {
		if fields, ok := r.patterns[column].fields(constructor, n); ok {
			kept = append(kept, r.without(column, value, fields...))
		}
	}
	return kept
}

func (m *matcher) split(columns []kernel.Term, rows []row, column int) kernel.Term {
	value := columns[column]
	m.noteSplit(value)
	constructors := value.Type().Constructors()
	branches := make([]kernel.Term, len(constructors))
	for index, constructor := range constructors {
		fields := logic.FreshFields(constructor)
		kept := specialise(rows, column, value, index, len(fields))
		for i, field := range fields {
			if j := slices.IndexFunc(kept, func(r row) bool { return r.patterns[column+i].variable != nil }); j >= 0 {
				fields[i] = kernel.Fresh(kept[j].patterns[column+i].variable.name, field.Type())
			}
		}
		m.splits = append(m.splits, split{value, constructor, fields})
		branches[index] = kernel.Lambdas(fields, m.compile(replaced(columns, column, fields...), kept))
		m.leave()
	}
	term := logic.Case(value, branches...)
	if _, isLet := m.source.(*syntax.Let); isLet && value.Type().Datatype() == logic.PairData {
		return styled(term, logic.StyleLet)
	}
	return term
}

// testNumber compares a column with a large numeral.
func (m *matcher) testNumber(columns []kernel.Term, rows []row, column int, n *big.Int) kernel.Term {
	value, numeral := columns[column], kernel.Numeral(n)
	var equal, other []row
	for _, r := range rows {
		if p := r.patterns[column]; p.number == nil || p.number.Cmp(n) != 0 {
			other = append(other, r)
		}
		rest, left := r.patterns[column], n
		for ; !rest.constructor.IsZero() && left.Sign() > 0; rest = rest.args[0] {
			left = new(big.Int).Sub(left, one)
		}
		if rest.matchesAll() || rest.number != nil && rest.number.Cmp(left) == 0 {
			matched := r.without(column, value)
			if rest.variable != nil && left != n {
				matched.named = matched.named.Push(naming{rest.variable, kernel.Numeral(left)})
			}
			equal = append(equal, matched)
		}
	}
	m.splits = append(m.splits, split{of: value, constructor: numeral})
	yes := m.compile(replaced(columns, column), equal)
	m.leave()
	return logic.If(m.test(syntax.Equal, value, numeral), yes, m.compile(columns, other))
}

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
	case c.IsZero():
		return m.printer().Term(known.constructor)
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
