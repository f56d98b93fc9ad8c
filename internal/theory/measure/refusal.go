package measure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

const (
	shownMeasures = 5
	shownHyps     = 4
	shownValues   = 6
)

// A trial is one candidate at one call, for a refusal to show.
type trial struct {
	call     *call
	from, to *candidate
	*change
}

// refusal shows the call that is most to blame, what became of the plainest candidates, and how to go on.
func (s *search) refusal() *diag.Error {
	calls := s.unmeasured
	if s.proving != nil {
		s.proving.change.unproved = true
		calls = []*call{s.proving.call}
	} else if calls == nil {
		calls = s.calls
	}
	culprit := s.culprit(calls)
	printer := pretty.Printer{Scope: s.scope, Limit: 100}
	var text strings.Builder
	fmt.Fprintf(&text, "cannot show that `%s` terminates: found no measure for the call `%s`", culprit.from.Name.Text, printer.Term(culprit.term()))
	if hyps := culprit.Hyps; len(hyps) > 0 {
		fmt.Fprintf(&text, "\nThere it knows:  %s", strings.Join(slice.Map(hyps[max(len(hyps)-shownHyps, 0):], printer.Term), ",  "))
	}
	trials, lemma := s.trials(calls, culprit), kernel.Term{}
	for _, t := range trials {
		fmt.Fprintf(&text, "\n  %s", s.describe(printer, t, t.call != culprit))
		if t.unproved && lemma.IsZero() {
			lemma = t.stuck
			if lemma.IsZero() || logic.IsFalse(lemma) || len(walk.AddNew(slices.Clip(t.call.Vars), logic.FreeVars(lemma)...)) > len(t.call.Vars) {
				lemma = logic.Lt(t.after, t.before) // the simplified goal says nothing, or has variables of its own
			}
		}
	}
	switch others := len(culprit.from.candidates) - len(trials); {
	case s.work.Exhausted():
		text.WriteString("\nThe search then ran out of steps.")
	case len(trials) == 0:
		text.WriteString("\nNo parameter that has a size changes.")
	case others > 0:
		fmt.Fprintf(&text, "\n%s failed too, also in lexicographic order.", wording.Plural(others, "other measure"))
	}
	if opaque := s.group.Opaque; !opaque.IsZero() {
		fmt.Fprintf(&text, "\nA call under `%s` knows nothing of its argument, since `%[1]s` is one of several functions that call each other.\n"+
			"Define it alone, with `map` or a local `let rec`, or write out its work in a `mutual` block with `%s`.", opaque.Name(), culprit.from.Name.Text)
	}
	if culprit.from.Captures() {
		text.WriteString("\nOf the conditions around a local function, it knows only each `if` and `case` on variables that it uses. Test any other inside it.")
	}
	if lemma.IsZero() {
		text.WriteString("\nIf it does terminate, give a measure with `decreasing`, or add a parameter that counts down.")
	} else {
		fmt.Fprintf(&text, "\nState a lemma first from which `%s` follows, or give a measure with `decreasing` and prove it.", printer.Term(lemma))
	}
	at := culprit.from.Name.Span
	if why := culprit.from.Unguarded; why != nil && len(s.calls) == 1 && !why.Span.IsZero() {
		at = why.Span
	}
	return diag.Errorf(diag.Definition, at, "%s", text.String())
}

// culprit is a call at which a proof failed or, with none, the first that decreases the fewest candidates.
func (s *search) culprit(calls []*call) *call {
	merit := func(c *call) (count int) {
		if len(c.changes) == 0 { // the search did not get that far
			return math.MaxInt32
		}
		for _, ch := range c.changes {
			if ch.unproved {
				return -1
			}
			if ch.gap < 0 {
				count++
			}
		}
		return count
	}
	return slices.MinFunc(calls, func(a, b *call) int { return cmp.Compare(merit(a), merit(b)) })
}

// trials are the first candidate that only lacks a proof, and then the plainest. In a recursion of one function each is
// shown at a call that spoils it. In a cycle of several, each call is shown.
func (s *search) trials(calls []*call, culprit *call) (trials []trial) {
	known := func(c *call, from, to *candidate) (trial, bool) {
		ch, ok := c.changes[[2]*candidate{from, to}]
		return trial{c, from, to, ch}, ok
	}
	for _, from := range culprit.from.candidates {
		for _, to := range culprit.to.candidates {
			if t, ok := known(culprit, from, to); ok && t.unproved && len(trials) == 0 {
				trials = append(trials, t)
			}
		}
	}
	for i, from := range culprit.from.candidates[:culprit.from.plain] {
		var found []trial
		for _, c := range append([]*call{culprit}, calls...) {
			if i < c.from.plain && i < c.to.plain {
				if t, ok := known(c, c.from.candidates[i], c.to.candidates[i]); ok && !slices.Contains(found, t) {
					found = append(found, t)
				}
			}
		}
		if len(found) > 0 && !slices.ContainsFunc(calls, func(c *call) bool { return c.from != c.to }) {
			found = []trial{slices.MaxFunc(found, func(a, b trial) int { return int(min(a.gap, 1) - min(b.gap, 1)) })}
		}
		if !slices.ContainsFunc(trials, func(t trial) bool { return t.from == from && t.unproved }) {
			trials = append(trials, found...)
		}
	}
	return atMostOf(trials, shownMeasures)
}

func (s *search) describe(printer pretty.Printer, t trial, elsewhere bool) string {
	subject := "`" + printer.Term(t.from.term) + "`"
	if next := "`" + printer.Term(t.to.term) + "`"; t.call.from != t.call.to {
		subject = fmt.Sprintf("%s of `%s`, as %s of `%s`,", subject, t.call.from.Name.Text, next, t.call.to.Name.Text)
	}
	place := ""
	if elsewhere {
		place = fmt.Sprintf(" in the call `%s`", printer.Term(t.call.term()))
	}
	switch {
	case t.unproved:
		return fmt.Sprintf("%s may do%s, but `%s` was not proved", subject, place, printer.Term(logic.Lt(t.after, t.before)))
	case t.gap < 0:
		return subject + " decreases" + place
	case t.row < 0:
		return subject + " stays the same" + place
	}
	after, before := t.call.rows.Numbers(t.after), t.call.rows.Numbers(t.before)
	row := t.row
	for i := range row { // the first rows are the smallest
		if after[i] != unknown && before[i] != unknown && after[i]-before[i] >= min(t.gap, 1) {
			row = i
			break
		}
	}
	verb := fmt.Sprintf("grows from %d to %d", before[row], after[row])
	if t.gap == 0 {
		verb = fmt.Sprintf("stays at %d", before[row])
	}
	var values []string
	for i, param := range t.call.from.Params {
		if len(values) == shownValues || param.Type().Kind() == kernel.KindArrow && !logic.Occurs(t.call.At[i], t.after) {
			continue
		}
		if value, ok := t.call.rows.Value(row, t.call.At[i]); ok {
			values = append(values, param.Name()+" = "+pretty.OfKnownType(printer, value))
		}
	}
	if len(values) > 0 {
		place += ", for " + strings.Join(values, ", ")
	}
	return subject + " " + verb + place
}
