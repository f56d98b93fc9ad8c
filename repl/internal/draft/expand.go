package draft

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// Expanded is the draft with the scripts that its searches found in their place, and the number of
// searches that stay. A replacement is made only if it leaves the same goals and spoils nothing after
// it, as it does by calling a tactic that a later exercise bars.
func (d Draft) Expanded(ctx context.Context) (expanded Draft, stayed int) {
	entries := d.entries.Oldest()
	replacements := map[int][]entry{}
	for i, e := range entries {
		after := d.State
		if i+1 < len(entries) {
			after = entries[i+1].before
		}
		if len(e.found) > 0 {
			stayed++
		}
		if replacement := e.expanded(ctx, after); replacement != nil {
			replacements[i] = replacement
		}
	}
	if len(replacements) == 0 {
		return d, stayed
	}
	errorsWith := func(replacements map[int][]entry) int {
		script, _ := d.with(entries, replacements).Script(ctx, d.State.File())
		return len(entries[0].before.Check(ctx, script).Errors())
	}
	if count := errorsWith(replacements); count > 0 {
		replacements = harmless(replacements, count, errorsWith)
	}
	return d.with(entries, replacements), stayed - len(replacements)
}

// harmless are those of the replacements, with all of which the script has that many errors, that add none.
func harmless(all map[int][]entry, count int, errorsWith func(map[int][]entry) int) map[int][]entry {
	before := errorsWith(nil)
	if count <= before {
		return all
	}
	kept := map[int][]entry{}
	for _, i := range slices.Sorted(maps.Keys(all)) {
		kept[i] = all[i]
		if errorsWith(kept) > before {
			delete(kept, i)
		}
	}
	return kept
}

func (d Draft) with(entries []entry, replacements map[int][]entry) Draft {
	d.entries = nil
	for i := range entries {
		replacement, ok := replacements[i]
		if !ok {
			replacement = entries[i : i+1]
		}
		for _, e := range replacement {
			d.entries = d.entries.Push(e)
		}
	}
	return d
}

// expanded is the entries that reach the same goals with no search, or nil.
func (e entry) expanded(ctx context.Context, after *session.State) []entry {
	for _, text := range e.expansions() {
		if tried, ok := New(e.before).enterAll(ctx, text); ok && sameGoals(tried.State.Proof(), after.Proof()) {
			replacement := tried.entries.Oldest()
			replacement[0].spaced, replacement[len(replacement)-1].trail = e.spaced, e.trail
			return replacement
		}
	}
	return nil
}

func (d Draft) enterAll(ctx context.Context, text string) (Draft, bool) {
	for sentence := range Sentences(text, d.Dialect) {
		var outcome session.Outcome
		d, outcome = d.Note(sentence.Comments, text, sentence.Span.Start.Offset).run(ctx, sentence, text)
		if outcome.Refusal != nil {
			return d, false
		}
	}
	return d, d.entries != nil
}

func sameGoals(a, b *tactics.Proof) bool {
	if a == nil || b == nil {
		return a == b
	}
	return slices.EqualFunc(a.Goals(), b.Goals(), tactics.Goal.Equal)
}

// expansions are the texts that may stand for the entry, the plainest first.
func (e entry) expansions() (texts []string) {
	if len(e.found) == 0 {
		return nil
	}
	var all []string
	scripts := map[diag.Span][]string{}
	var calls []diag.Span
	for _, found := range e.found {
		all = append(all, found.Script)
		if scripts[found.Span] == nil {
			calls = append(calls, found.Span)
		}
		if !slices.Contains(scripts[found.Span], found.Script) {
			scripts[found.Span] = append(scripts[found.Span], found.Script)
		}
	}
	switch c := e.sentence.Command.(type) {
	case *syntax.Step:
		if c.Tactic.At() == calls[0] {
			texts = append(texts, Steps(all[0]), all[0])
		}
	case *syntax.By:
		if c.Tactic.At() == calls[0] {
			texts = append(texts, Steps(all[0])+"\nqed", strings.Join(all, "\n")+"\nqed")
		}
	}

	// Inside a larger step each call becomes its script, or a choice of scripts if it ran on several goals.
	slices.SortFunc(calls, func(a, b diag.Span) int { return b.Start.Offset - a.Start.Offset })
	text, start := e.sentence.Text, e.sentence.Span.Start.Offset
	for limit := len(text); len(calls) > 0; calls = calls[1:] {
		from, to := calls[0].Start.Offset-start, calls[0].End.Offset-start
		if from < 0 || to > limit {
			return texts
		}
		choice := strings.Join(scripts[calls[0]], "\n| ")
		if len(scripts[calls[0]]) > 1 {
			choice = "first [" + choice + "]"
		} else {
			choice = "(" + choice + ")"
		}
		text, limit = text[:from]+choice+text[to:], from
	}
	return append(texts, text)
}

// Steps is a found script without the braces around all of it, if it has them.
func Steps(script string) string {
	script = strings.TrimSpace(script)
	inner, opens := strings.CutPrefix(script, "{")
	inner, closes := strings.CutSuffix(inner, "}")
	if closing := strings.Index(inner, "}"); !opens || !closes || closing >= 0 && !strings.Contains(inner[:closing], "{") {
		return script
	}
	return strings.ReplaceAll(strings.TrimSpace(inner), "\n  ", "\n")
}
