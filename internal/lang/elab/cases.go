package elab

import (
	"math/big"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

const (
	// maxUnary is the greatest numeral pattern that is read as S (… (S 0)); a greater one is a test.
	maxUnary = 10
	// maxPeeled is how far a table 0, 1, 2, … goes by cases, each of which copies the rest, before it goes on by tests.
	maxPeeled = 100
	// maxCopied is the size of the largest arm that is copied into several branches if it could be named once.
	maxCopied = 500
	// maxWork bounds the compilation of a sentence's patterns. It counts the patterns looked at, and
	// charges for each branch made and for each node of an arm that is built again.
	maxWork, branchWork, nodeWork = 20_000_000, 50, 10
)

// A split says that, within a branch, a term is a constructor applied to variables.
type split struct {
	of, constructor kernel.Term
	fields          []kernel.Term
}

type arm struct {
	pattern  *pattern
	at       diag.Span
	body     builder
	closed   bool // the body uses no variable of the pattern
	reached  bool
	choices  []*choice // the alternatives in the pattern
	numerals []numeralPattern
}

// A sharedArm is a large body that stands in the branches as a variable.
type sharedArm struct {
	arm        *arm
	name, body kernel.Term
	uses       int
}

// A row is an arm that may yet match: what it still asks of each column, and what it has named so far.
type row struct {
	arm      *arm
	patterns []*pattern
	named    *persist.Stack[naming]
	taken    *persist.Stack[*choice]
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
	shared    []sharedArm
}

func (e *elaborator) cases(source, scrutinee syntax.Term, written []syntax.Arm, want *ty) builder {
	matched := new(ty)
	value := e.check(scrutinee, matched)
	arms := make([]arm, len(written))
	for i, a := range written {
		reader := patternReader{elaborator: e, seen: distinct{}, arm: &arms[i]}
		arms[i].pattern, arms[i].at = reader.read(a.Pattern, matched), a.Pattern.At()
		arms[i].body = e.check(a.Body, want)
		arms[i].closed = !slices.ContainsFunc(reader.variables, func(x *local) bool { return x.used })
		e.unbind(reader.variables...)
	}
	return func() kernel.Term {
		m := &matcher{elaborator: e, source: source, scrutinee: e.examinedFor(value()), outer: len(e.splits)}
		rows := make([]row, len(arms))
		for i := range arms {
			e.settleNumerals(&arms[i])
			rows[i] = row{arm: &arms[i], patterns: []*pattern{arms[i].pattern}}
		}
		term := m.compile([]kernel.Term{m.scrutinee}, rows)
		for _, s := range m.shared {
			if s.uses > 1 {
				term = logic.Let(s.name, s.body, term)
			} else {
				term = term.Subst([]kernel.Term{s.name}, []kernel.Term{s.body})
			}
		}
		for i := range arms {
			e.warnIfUnreached(&arms[i])
			arms[i].reached = true // one warning, however often this is built
		}
		return term
	}
}

// compile is the term that matches the columns against the rows. It always tests what the first row
// needs next, so no test is made that could not change the outcome for that row.
func (m *matcher) compile(columns []kernel.Term, rows []row) kernel.Term {
	m.spend(branchWork + len(rows)*len(columns))
	if len(rows) == 0 {
		m.missing()
	}
	column := slices.IndexFunc(rows[0].patterns, func(p *pattern) bool { return !p.matchesAll() })
	if column < 0 {
		// Only an atom is put for a pattern's variable, so that nothing is computed twice.
		for i, p := range rows[0].patterns {
			if p.variable != nil && !isAtom(columns[i]) {
				return m.share(columns, rows, i, p.variable.name)
			}
		}
		return m.enter(columns, rows[0])
	}
	value, first := columns[column], rows[0].patterns[column]
	has := func(holds func(*pattern) bool) bool {
		return slices.ContainsFunc(rows, func(r row) bool { return holds(r.patterns[column]) })
	}
	a, b, isPair := logic.AsBinary(logic.PairConst, value)
	if has(func(p *pattern) bool { return p.choices != nil }) && (isPair || isAtom(value) || !has(func(p *pattern) bool { return p.variable != nil })) {
		return m.compile(columns, expand(rows, column, value))
	}
	if isPair && !m.staysWhole(rows, first) {
		return m.compile(replaced(columns, column, a, b), specialise(rows, column, value, 0, 2))
	}
	large := first.number != nil && first.number.Cmp(big.NewInt(maxUnary)) > 0 || first.peeled > maxPeeled
	tested := !first.literal.IsZero() && !has(func(p *pattern) bool { return !p.constructor.IsZero() })
	if !isAtom(value) {
		if i := slices.IndexFunc(rows, func(r row) bool { return r.patterns[column].variable != nil }); i >= 0 {
			return m.share(columns, rows, column, rows[i].patterns[column].variable.name)
		} else if large {
			return m.share(columns, rows, column, "n")
		} else if tested {
			return m.share(columns, rows, column, "x")
		}
	}
	if tested {
		return m.testLiteral(columns, rows, column, first.literal)
	}
	if large {
		return m.testNumber(columns, rows, column, first.number)
	}
	return m.split(columns, rows, column)
}

func (m *matcher) spend(work int) {
	m.work.Charge(work)
	if m.work.Exhausted() {
		refuse(diag.Limit, m.source.At(), "these patterns make too many branches\nmove some of the cases into functions of their own")
	}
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
	return logic.Let(x, columns[column], m.closing(m.compile(replaced(columns, column, x), rows)))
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
	for c := range r.taken.All() {
		c.reached = true
	}
	if i := slices.IndexFunc(m.shared, func(s sharedArm) bool { return s.arm == r.arm }); i >= 0 {
		m.shared[i].uses++
		return m.shared[i].name
	}
	rebuilt := m.rebuilt
	body := r.arm.body()
	if r.arm.reached {
		m.spend(nodeWork * body.Size())
	}
	r.arm.reached = true
	// A large body is named once, outside the case, unless a recursive call in it needs this branch's
	// pattern to be seen to decrease.
	if r.arm.closed && body.Size() > maxCopied && m.rebuilt == rebuilt && !m.callsByMeasure(body) {
		m.shared = append(m.shared, sharedArm{r.arm, kernel.Fresh("otherwise", body.Type()), body, 1})
		return m.shared[len(m.shared)-1].name
	}
	return body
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
		fields := m.Scope.FreshFields(constructor)
		kept := specialise(rows, column, value, index, len(fields))
		for i, field := range fields {
			if j := slices.IndexFunc(kept, func(r row) bool { return r.patterns[column+i].variable != nil }); j >= 0 {
				fields[i] = kernel.Fresh(kept[j].patterns[column+i].variable.name, field.Type())
			}
		}
		m.splits = append(m.splits, split{value, constructor, fields})
		branches[index] = kernel.Lambdas(fields, m.closing(m.compile(replaced(columns, column, fields...), kept)))
		m.leave()
	}
	term := logic.Case(value, branches...)
	if _, isLet := m.source.(*syntax.Let); isLet && value.Type().Datatype() == logic.PairData {
		return styled(term, logic.StyleLet)
	}
	return term
}
