package prompt

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/rhol-prover/rhol/internal/check"
	"github.com/rhol-prover/rhol/internal/session"
	"github.com/rhol-prover/rhol/internal/syntax"
	"github.com/rhol-prover/rhol/internal/wording"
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
	if l.refusal != nil {
		p.refusals++
		p.showRefusal(l.refusal, file, l.text)
	}
	p.showProof()
}

type saveRequest struct {
	file          string
	expand, force bool
}

// saveRequestOf reads the options of `save`, which to the parser are a comment.
func saveRequestOf(c *syntax.PromptCommand, sentence syntax.Sentence) saveRequest {
	request, rest := saveRequest{}, c.File
	for _, comment := range sentence.Comments {
		if comment.Span.Start.Offset > sentence.Span.Start.Offset && (strings.HasPrefix(comment.Text, "--expand") || strings.HasPrefix(comment.Text, "--force")) {
			rest += " " + comment.Text
		}
	}
	var words []string
	for word := range strings.SplitSeq(rest, " ") {
		switch word {
		case "--expand":
			request.expand = true
		case "--force":
			request.force = true
		default:
			words = append(words, word)
		}
	}
	request.file = expandHome(strings.Trim(strings.TrimSpace(strings.Join(words, " ")), `"`))
	return request
}

func (p *Prompt) save(ctx context.Context, request saveRequest) {
	w, d := &p.work, p.draft
	file := cmp.Or(request.file, w.origin.File)
	if file == "" {
		p.refuse("`save` needs a file the first time, as in `save work.rhol`")
		return
	}
	type script struct {
		text   string
		stayed int
	}
	s, finished := compute(ctx, p, func() (s script) {
		if request.expand {
			d, s.stayed = d.Expanded(ctx)
		}
		s.text = d.Script(ctx, file)
		return s
	})
	if !finished || !request.force && !p.mayReplace(file, s.text) {
		return
	}
	if err := store.WriteFile(file, []byte(s.text), 0o666); err != nil {
		p.refuse("cannot save %s: %s\nNothing is lost. Try another name or folder.", file, store.Reason(err))
		return
	}
	w.origin.File, w.origin.Digest, w.saved = file, store.Digest([]byte(s.text)), p.draft
	if w.digests[canonical(file)] = w.origin.Digest; w.started {
		p.write(&w.origin)
	}
	p.print(p.console.Out.Good, fmt.Sprintf("saved %s (%s)", file, wording.Plural(strings.Count(s.text, "\n"), "line")))
	if proof := p.draft.State.Proof(); proof != nil && proof.Open() > 0 && draft.IsUnfinished(s.text) {
		p.note("The open proof ends in `sorry` there; `rhol %s` goes on with it.", file)
	}
	if filepath.Ext(file) != ".rhol" {
		p.note("In a folder, `rhol check` and `rhol grade` see only names that end in `.rhol`.")
	}
	if s.stayed > 0 {
		p.warn("%s kept a search, since what it found does not replay in its place", wording.Plural(s.stayed, "step"))
	}
}

// mayReplace reports whether writing the file loses nothing that the user has not seen, or else asks.
func (p *Prompt) mayReplace(file, text string) bool {
	data, err := readBytes(file)
	known, seen := p.work.digests[canonical(file)]
	if info, statErr := os.Stat(file); statErr != nil || !info.Mode().IsRegular() {
		return true // there is nothing to lose, or writing will fail
	} else if err == nil && (len(data) == 0 || string(data) == text || known == store.Digest(data)) {
		return true
	}
	problem := file + " exists, and was not loaded here"
	if seen {
		problem = file + " has changed since it was loaded or saved here"
	}
	if !p.console.Human {
		p.refuse("%s\n`save --force %s` overwrites it.", problem, file)
		return false
	}
	agreed := p.confirm(problem + ". Overwrite it?")
	if !agreed {
		p.note("Not saved. `save` takes another name.")
	}
	return agreed
}
