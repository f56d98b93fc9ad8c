package prompt

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/store"
)

func slashed(path string) string   { return filepath.ToSlash(path) }
func canonical(path string) string { return check.Disk{}.Canonical(slashed(path)) }

// expandHome does for ~ what a shell would.
func expandHome(path string) string {
	if rest, ok := strings.CutPrefix(slashed(path), "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return home + string(filepath.Separator) + filepath.FromSlash(rest)
		}
	}
	return path
}

func readBytes(file string) ([]byte, error) {
	opened, err := check.Disk{}.Open(slashed(file))
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	return io.ReadAll(io.LimitReader(opened, syntax.MaxFileSize+1))
}

// read gives a script's text and origin, or says why it cannot.
func (p *Prompt) read(file string) (string, store.Origin, bool) {
	data, err := readBytes(file)
	if errors.Is(err, fs.ErrNotExist) && filepath.Ext(file) == "" {
		if other, otherErr := readBytes(file + ".rhol"); otherErr == nil {
			file, data, err = file+".rhol", other, nil
		}
	}
	var text string
	if err == nil {
		text, err = syntax.Decode(data)
	}
	if err != nil {
		p.refuse("cannot read %s: %s", file, store.Reason(err))
	}
	return text, store.Origin{Base: file, File: file, Digest: store.Digest(data)}, err == nil
}

// loaded is a text that has been run as far as it goes.
type loaded struct {
	draft   draft.Draft
	text    string
	refusal *session.Diagnostic
	passed  []string // the proofs that failed on the way to a line
}

func (p *Prompt) load(ctx context.Context, file string, line int) bool {
	text, origin, ok := p.read(file)
	if !ok {
		return false
	}
	stop := draft.AtUnfinished
	if line > 0 {
		stop = draft.AtLine(line)
	}
	if l, finished := p.replay(ctx, origin.File, text, stop, line); finished {
		if p.work.unsaved(p.draft) && !p.work.unrecorded {
			p.say("What you had is not saved; `rhol --resume` brings it back.")
		}
		p.begin(l.draft, origin)
		p.showLoaded(l, "loaded "+origin.File, origin.File)
	}
	return true
}

func (p *Prompt) showLoaded(l loaded, done, file string) {
	if next, ok := p.draft.Next(); ok && file != "" {
		done += fmt.Sprint(" up to line ", next.Span.Start.Line)
	}
	counts := map[session.Status]int{}
	for _, theorem := range p.draft.State.Theorems() {
		counts[theorem.Status]++
	}
	if len(counts) > 0 {
		done += ": " + wording.Plural(counts[session.Proved], "theorem") + " proved"
	}
	if admitted := counts[session.Admitted]; admitted > 0 {
		done += fmt.Sprintf(", %d admitted", admitted)
	}
	p.print(p.console.Out.Good, done)
	for _, name := range l.passed {
		p.warn("the proof of `%s` fails, so it counts as admitted; `save` keeps the steps from there as comments", name)
	}
	p.noteRest()
	if file != "" && l.refusal == nil && p.draft.State.Proof() == nil {
		p.noteFirstGap(file)
	}
	if l.refusal != nil {
		p.refusals++
		p.showRefusal(l.refusal, file, l.text)
	}
	p.showProof()
}

// noteFirstGap shows the way into a handout, which loads without stopping at any exercise.
func (p *Prompt) noteFirstGap(file string) {
	for _, theorem := range p.draft.State.Theorems() {
		if theorem.Status == session.Admitted {
			p.note("`load %s:%d` opens the proof of `%s`.", file, theorem.Sentence.Span.Start.Line, theorem.Title())
			return
		}
	}
}
