package typing_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Each test here generates programs that are well typed by construction, has the checker accept
// them, runs them, and compares what they do with their types, in Go.

var seeds = flag.Int("seeds", 20, "how many programs each property test generates")

// trial is one generated program: its source of randomness, and the script so far.
type trial struct {
	*testing.T
	*rand.Rand
	state  *session.State
	script string
	names  int
}

func forSeeds(t *testing.T, prelude string, test func(*trial)) {
	start := sessiontest.Accept(t, prelude)
	for seed := range *seeds {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			test(&trial{T: t, Rand: rand.New(rand.NewPCG(uint64(seed), 0)), state: start})
		})
	}
}

// run obeys a text, and gives the last answer or the first refusal.
func (t *trial) run(text string) (answer string, refusal *display.Diagnostic) {
	state := t.state
	reader := syntax.NewReader(text, state.Grammar())
	for sentence, more := reader.Next(); more; sentence, more = reader.Next() {
		next, outcome := state.Run(context.Background(), sentence)
		if outcome.Refusal != nil {
			return "", outcome.Refusal
		}
		state, answer = next, strings.Join(outcome.Answers, "")
	}
	t.state = state
	return answer, nil
}

func (t *trial) accept(format string, args ...any) string {
	text := fmt.Sprintf(format, args...)
	answer, refusal := t.run(text)
	if t.script += text + "\n"; refusal != nil {
		t.Fatalf("%s%s", t.script, refusal.Format("", text, nil))
	}
	return answer
}

// refuse wants a declaration refused in an orderly way.
func (t *trial) refuse(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if _, refusal := t.run(text); refusal == nil || refusal.Kind != "type" && !strings.Contains(refusal.Message, "cannot prove") {
		t.Fatalf("%s%s\nwant a refusal by the type system, got %v", t.script, text, refusal)
	}
}

var numeral = regexp.MustCompile(`\d+`)

// eval gives the numbers in the value of a term.
func (t *trial) eval(format string, args ...any) (numbers []int) {
	for _, digits := range numeral.FindAllString(t.accept("eval "+format, args...), -1) {
		n, _ := strconv.Atoi(digits)
		numbers = append(numbers, n)
	}
	return numbers
}

func (t *trial) require(holds bool, format string, args ...any) {
	if !holds {
		t.Fatalf("%s%s", t.script, fmt.Sprintf(format, args...))
	}
}

func (t *trial) fresh() string {
	t.names++
	return "v" + strconv.Itoa(t.names) + "x"
}

func pick[T any](t *trial, options ...T) T { return options[t.IntN(len(options))] }

func (t *trial) numbers(count int) []int {
	items := make([]int, count)
	for i := range items {
		items[i] = t.IntN(6)
	}
	return items
}

func list(items []int) string { return strings.ReplaceAll(fmt.Sprint(items), " ", ", ") }

func sum(items []int) (total int) {
	for _, item := range items {
		total += item
	}
	return total
}

// bounded is a natural between least and slope * x + most.
type bounded struct {
	text               string
	least, slope, most int
}

func (t *trial) bounded(depth int, vars []bounded) bounded {
	if depth == 0 {
		n := t.IntN(4)
		return pick(t, append(slices.Clip(vars), bounded{strconv.Itoa(n), n, 0, n})...)
	}
	a := t.bounded(depth-1, vars)
	name := bounded{t.fresh(), a.least, a.slope, a.most}
	form := t.IntN(6)
	if form >= 4 {
		vars = append(slices.Clip(vars), name)
	}
	b := t.bounded(depth-1, vars)
	switch form {
	case 0:
		return bounded{fmt.Sprintf("(%s + %s)", a.text, b.text), a.least + b.least, a.slope + b.slope, a.most + b.most}
	case 1:
		return bounded{fmt.Sprintf("(double %s)", a.text), 2 * a.least, 2 * a.slope, 2 * a.most}
	case 2:
		return bounded{fmt.Sprintf("(before (S %s))", a.text), a.least, a.slope, a.most}
	case 3:
		text := fmt.Sprintf(pick(t, "(if x < 3 then %s else %s)", "(case x of 0 => %s | S _ => %s end)"), a.text, b.text)
		return bounded{text, min(a.least, b.least), max(a.slope, b.slope), max(a.most, b.most)}
	}
	b.text = fmt.Sprintf(pick(t, "(let %s = %s in %s)", "(let (%s, _) = (%s, tt) in %s)", "((fun %s => %[3]s) %[2]s)"), name.text, a.text, b.text)
	return b
}

func TestResultsMeetTheirRefinements(t *testing.T) {
	forSeeds(t, `
refinement double : (n : nat) -> {m : nat | m = n + n} = letrec f n = case n of 0 => 0 | S k => S (S (f k)) end
by auto
refinement before : {n : nat | n > 0} -> {m : nat | S m = n} = fun n => n - 1
by auto`, func(t *trial) {
		e := t.bounded(3, []bounded{{"x", 0, 1, 0}})
		const declaration = "refinement %s : (l : list nat) -> {s : nat | %d * length l <= s /\\ s <= %d * sum l + %d * length l} =\n" +
			"  letrec f l = case l of [] => 0 | x :: t => %s + f t end\nby auto"
		t.accept(declaration, "p", e.least, e.slope, e.most, e.text)
		for range 3 {
			l := t.numbers(t.IntN(5))
			s := t.eval("p %s", list(l))[0]
			t.require(e.least*len(l) <= s && s <= e.slope*sum(l)+e.most*len(l), "p %v = %d", l, s)
		}
		t.refuse(declaration, "wrong", t.eval("p [2]")[0]+1, e.slope, e.most, e.text)
	})
}

// monotone is a natural that grows with the variables, of which only k may decide a branch.
func (t *trial) monotone(depth int, vars []string) string {
	if depth == 0 {
		return pick(t, append(slices.Clip(vars), "k", strconv.Itoa(t.IntN(4)))...)
	}
	a, name := t.monotone(depth-1, vars), t.fresh()
	if t.IntN(4) == 0 {
		return fmt.Sprintf("(let %s = %s in %s)", name, a, t.monotone(depth-1, append(slices.Clip(vars), name)))
	}
	return fmt.Sprintf(pick(t, "(%s + %s)", "(max %s %s)", "(shift %s + 2 * %s)", "(total [%s, %s])", "(%s - k + %s)", "(if k < 2 then %s else %s)"),
		a, t.monotone(depth-1, vars))
}

func TestMonotoneProgramsKeepOrder(t *testing.T) {
	forSeeds(t, `
relational shift : {x :: nat | x1 <= x2} -> {y :: nat | y1 <= y2} = fun x => x + 3
by auto
relational total : list {x :: nat | x1 <= x2} -> {y :: nat | y1 <= y2} = letrec f l = case l of [] => 0 | h :: t => h + f t end
by auto`, func(t *trial) {
		body := t.monotone(2, []string{"h", "(f t)"})
		t.accept("relational p : {k :: nat | k1 = k2} -> list {x :: nat | x1 <= x2} -> {y :: nat | y1 <= y2} =\n"+
			"  fun k => letrec f l = case l of [] => k | h :: t => %s end\nby auto", body)
		for range 3 {
			k, small := t.IntN(4), t.numbers(t.IntN(4))
			large := slices.Clone(small)
			for i := range large {
				large[i] += t.IntN(3)
			}
			results := t.eval("(p %d %s, p %[1]d %[3]s)", k, list(small), list(large))
			t.require(results[0] <= results[1], "p %d gives %v on %v and %v", k, results, small, large)
		}
	})
}

// A level of the diamond is a set of two flags, ordered by inclusion.
var diamond = []string{"Public", "Staff", "Audit", "Top"}

func flows(from, to int) bool { return from&^to == 0 }

// open is a nat made of the variables that are open.
func (t *trial) open(vars []string) string {
	operand := func() string { return pick(t, append(slices.Clip(vars), strconv.Itoa(t.IntN(4)))...) }
	return fmt.Sprintf(pick(t, "(%s + %s)", "(%s * 2 + %s)", "(if %s < 3 then %s else 7)", "(sum (map S [%s, %s]))"), operand(), operand())
}

// guarded is a term of type T level nat.
func (t *trial) guarded(depth, level int, vars []string) string {
	if depth == 0 {
		return pick(t, "in"+diamond[level], fmt.Sprintf("(eta %s %s)", diamond[level], t.open(vars)))
	}
	name, same := t.fresh(), func() string { return t.guarded(depth-1, level, vars) }
	switch t.IntN(6) {
	case 0:
		return fmt.Sprintf("(if %s < 4 then %s else %s)", t.open(vars), same(), same())
	case 1:
		return fmt.Sprintf("(fst (%s, %s))", same(), t.guarded(depth-1, t.IntN(4), vars))
	case 2:
		return fmt.Sprintf("(let %s = %s in case [%[1]s] of [] => %[3]s | first :: _ => first end)", name, same(), same())
	}
	below := t.IntN(4) & level
	return fmt.Sprintf("(bind %s = %s in %s)", name, t.guarded(depth-1, below, vars), t.guarded(depth-1, level, append(slices.Clip(vars), name)))
}

func TestLowOutputsIgnoreHighInputs(t *testing.T) {
	forSeeds(t, "levels Public < Staff < Top, Public < Audit < Top", func(t *trial) {
		const declaration = "dcc %s : T Public nat -> T Staff nat -> T Audit nat -> T Top nat -> T %s nat =\n" +
			"  fun inPublic inStaff inAudit inTop => %s\nby auto"
		level := t.IntN(3)
		body := t.guarded(3, level, nil)
		t.accept(declaration, "p", diamond[level], body)
		run := func(inputs []int) int { return t.eval("p %s", strings.Trim(fmt.Sprint(inputs), "[]"))[0] }
		for range 3 {
			first, second := t.numbers(4), t.numbers(4)
			for input := range first {
				if flows(input, level) {
					second[input] = first[input]
				}
			}
			t.require(run(first) == run(second), "%s tells %v from %v", diamond[level], first, second)
		}
		t.refuse(declaration, "wrong", diamond[level], fmt.Sprintf("bind secret = in%s in %s", diamond[3&^level], body))
	})
}

// costed is a nat whose cost lies between least and most.
type costed struct {
	text        string
	least, most int
}

func (t *trial) costed(depth int, vars []string) costed {
	if depth == 0 {
		return costed{text: pick(t, append(slices.Clip(vars), "2")...)}
	}
	a, name, form := t.costed(depth-1, vars), t.fresh(), t.IntN(5)
	if form == 0 {
		b := t.costed(depth-1, append(slices.Clip(vars), name))
		text := fmt.Sprintf(pick(t, "(let %s = %s in %s)", "((fun %s => %[3]s) %[2]s)"), name, a.text, b.text)
		return costed{text, a.least + b.least + 1, a.most + b.most + 1}
	}
	if form == 1 {
		return costed{fmt.Sprintf("(uneven %s)", a.text), a.least + 2, a.most + 3}
	}
	b := t.costed(depth-1, vars)
	if form == 2 {
		return costed{fmt.Sprintf("(%s + %s)", a.text, b.text), a.least + b.least, a.most + b.most}
	}
	text := fmt.Sprintf(pick(t, "(if %s < 3 then %s else %s)", "(case %s of 0 => %s | S _ => %s end)"), pick(t, vars...), a.text, b.text)
	return costed{text, min(a.least, b.least) + 1, max(a.most, b.most) + 1}
}

const (
	uneven = "cost uneven : nat -[1, 2]-> nat = fun x => if x < 2 then x else let y = x - 2 in y\nby auto"
	loop   = " =\n  letrec f l = case l of [] => [] | h :: t => %s :: f t end\nby auto"
)

func (t *trial) cost(l []int) int { return t.eval("snd (p %s)", list(l))[0] }

func TestMeasuredCostsLieWithinTheirBounds(t *testing.T) {
	forSeeds(t, uneven, func(t *trial) {
		e := t.costed(3, []string{"h"})
		const declaration = "cost %s : forall {n}. list[n] nat -[%d * n + 1, %d * n + 1]-> list[n] nat" + loop
		t.accept(declaration, "p", e.least+2, e.most+2, e.text)
		for range 3 {
			l := t.numbers(t.IntN(5))
			cost := t.cost(l)
			t.require((e.least+2)*len(l)+1 <= cost && cost <= (e.most+2)*len(l)+1, "p %v costs %d", l, cost)
		}
		t.refuse(declaration, "wrong", 0, t.cost([]int{3})-2, e.text)
	})
}

func TestMeasuredRelativeCostsLieWithinTheirBounds(t *testing.T) {
	forSeeds(t, uneven, func(t *trial) {
		e := t.costed(2, []string{"h"})
		t.accept("relcost p : forall {n a}. list[n, a] (U nat) -[%d * a]-> list[n, a] (U nat)"+loop, e.most-e.least, e.text)
		for range 3 {
			left := t.numbers(1 + t.IntN(4))
			right, changes := slices.Clone(left), t.IntN(3)
			for range changes {
				right[t.IntN(len(right))] = t.IntN(6)
			}
			excess := t.cost(left) - t.cost(right)
			t.require(excess <= (e.most-e.least)*changes, "p costs %d more on %v than on %v", excess, left, right)
		}
	})
}
