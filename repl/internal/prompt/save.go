package prompt

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/draft"
	"github.com/rhol-prover/rhol/repl/internal/store"
)

type saveRequest struct {
	file          string
	expand, force bool
}

// saveArgument is what follows `save`, with the options, which to the parser are a comment.
func saveArgument(c *syntax.PromptCommand, sentence syntax.Sentence) string {
	argument := c.File
	for _, comment := range sentence.Comments {
		option, dashed := strings.CutPrefix(comment.Text, "--")
		if comment.Span.Start.Offset > sentence.Span.Start.Offset && dashed && option != "" && option[0] != ' ' {
			argument += " " + comment.Text
		}
	}
	return argument
}

// readSave refuses a misspelt option, which would otherwise hide the name after it and so save to another file.
func (p *Prompt) readSave(argument string) (request saveRequest, ok bool) {
	argument, _, _ = strings.Cut(" "+argument+" ", " -- ")
	var words []string
	for word := range strings.SplitSeq(argument, " ") {
		switch {
		case word == "--expand":
			request.expand = true
		case word == "--force":
			request.force = true
		case strings.HasPrefix(word, "--"):
			p.refuse("`save` has no option `%s`, so nothing was saved\nIts options are `--expand` and `--force`.", word)
			return request, false
		default:
			words = append(words, word)
		}
	}
	request.file = expandHome(strings.Trim(strings.TrimSpace(strings.Join(words, " ")), `"`))
	return request, true
}

func (p *Prompt) save(ctx context.Context, argument string) {
	w, d := &p.work, p.draft
	request, ok := p.readSave(argument)
	if !ok {
		return
	}
	if request.file = cmp.Or(request.file, w.origin.File); request.file == "" {
		p.refuse("`save` needs a file the first time, as in `save work.rhol`")
		return
	}
	type script struct {
		text   string
		stayed int
	}
	file := request.file
	s, finished := compute(ctx, p, func() (s script) {
		if request.expand {
			d, s.stayed = d.Expanded(ctx)
		}
		s.text = d.Script(ctx, file)
		return s
	})
	if !finished || !p.writeScript(request, s.text) {
		return
	}
	if w.origin.File, w.origin.Digest, w.saved = file, w.digests[canonical(file)], p.draft; w.started {
		p.write(&w.origin)
	}
	p.print(p.console.Out.Good, fmt.Sprintf("saved %s (%s)", file, wording.Plural(strings.Count(s.text, "\n"), "line")))
	if proof := p.draft.State.Proof(); proof != nil && proof.Open() > 0 && draft.IsUnfinished(s.text) {
		p.note("The open proof ends in `sorry` there; `rhol %s` goes on with it.", file)
	}
	p.noteEnding(file)
	if s.stayed > 0 {
		p.warn("%s kept a search, since what it found does not replay in its place", wording.Plural(s.stayed, "step"))
	}
}

// writeScript reports whether it wrote the file, and otherwise says why not.
func (p *Prompt) writeScript(request saveRequest, text string) bool {
	if !request.force && !p.mayReplace(request.file, text) {
		return false
	}
	if err := store.WriteFile(request.file, []byte(text), 0o666); err != nil {
		p.refuse("cannot save %s: %s\nNothing is lost. Try another name or folder.", request.file, store.Reason(err))
		return false
	}
	p.work.digests[canonical(request.file)] = store.Digest([]byte(text))
	return true
}

func (p *Prompt) noteEnding(file string) {
	if filepath.Ext(file) != ".rhol" {
		p.note("In a folder, `rhol check` and `rhol grade` see only names that end in `.rhol`.")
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
