package prompt

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/repl/internal/screen"
	"github.com/rhol-prover/rhol/repl/internal/workspace"
)

// SaveRequest is what follows `save`.
type SaveRequest struct {
	File          string
	Expand, Force bool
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

// ReadSaveRequest refuses a misspelt option, which would otherwise hide the name after it and so save to another file.
func ReadSaveRequest(argument string) (request SaveRequest, err error) {
	argument, _, _ = strings.Cut(" "+argument+" ", " -- ")
	var words []string
	for word := range strings.SplitSeq(argument, " ") {
		switch {
		case word == "--expand":
			request.Expand = true
		case word == "--force":
			request.Force = true
		case strings.HasPrefix(word, "--"):
			return request, diag.Errorf(diag.Syntax, diag.Span{}, "`save` has no option `%s`, so nothing was saved\nIts options are `--expand` and `--force`.", word)
		default:
			words = append(words, word)
		}
	}
	request.File = workspace.ExpandHome(strings.Trim(strings.TrimSpace(strings.Join(words, " ")), `"`))
	return request, nil
}

func (f Files) save(ctx context.Context, argument string) {
	view, work := f.prompt.View, f.prompt.Work
	request, err := ReadSaveRequest(argument)
	if err != nil {
		view.Refuse("%v", err)
		return
	}
	request.File = cmp.Or(request.File, work.Source().File)
	if request.File == "" {
		view.Refuse("`save` needs a file the first time, as in `save work.rhol`")
		return
	}
	type script struct {
		text       string
		unfinished bool
		stayed     int
	}
	d := work.Draft()
	s, finished := screen.Compute(ctx, view.Screen, func() (s script) {
		saved := d
		if request.Expand {
			saved, s.stayed = d.Expanded(ctx)
		}
		s.text, s.unfinished = saved.Script(ctx, request.File)
		return s
	})
	if !finished {
		return
	}
	written, ok := f.Write(request, s.text, work.Source(), fmt.Sprintf("saved %s (%s)", request.File, wording.Plural(strings.Count(s.text, "\n"), "line")))
	if !ok {
		return
	}
	work.Saved(written)
	if s.unfinished {
		view.Note("The open proof ends in `sorry` there; `rhol %s` goes on with it.", request.File)
	}
	if s.stayed > 0 {
		view.Warn("%s kept a search, since what it found does not replay in its place, or spoils a later proof", wording.Plural(s.stayed, "step"))
	}
}

// Write saves a text that was made from a source, and says that it is done or why not.
func (f Files) Write(request SaveRequest, text string, from workspace.Source, done string) (workspace.Source, bool) {
	view, file := f.prompt.View, request.File
	if !request.Force && !f.mayReplace(file, text) {
		return workspace.Source{}, false
	}
	written, err := f.prompt.Work.Write(file, text, from)
	if err != nil {
		view.Refuse("cannot save %s: %s\nNothing is lost. Try another name or folder.", file, disk.Reason(err))
		return workspace.Source{}, false
	}
	view.Print(view.Console.Out.Good, done)
	if written.Converted {
		view.Warn("%s had a legacy encoding that cannot hold this script, so it is saved in UTF-8\n"+
			"Its letters were read as Windows-1252. If that garbled them, %s has them as they were.", from.File, cmp.Or(written.Backup, from.File))
	}
	if filepath.Ext(file) != ".rhol" {
		view.Note("In a folder, `rhol check` and `rhol grade` see only names that end in `.rhol`.")
	}
	return written.Source, true
}

// mayReplace reports whether writing the file loses nothing that the user has not seen, or else asks.
func (f Files) mayReplace(file, text string) bool {
	view, conflict := f.prompt.View, f.prompt.Work.Conflict(file, text)
	switch {
	case conflict == "":
		return true
	case !view.Console.Human:
		view.Refuse("%s\n`save --force %s` overwrites it.", conflict, file)
		return false
	}
	agreed := view.Confirm(conflict + ". Overwrite it?")
	if !agreed {
		view.Note("Not saved. `save` takes another name.")
	}
	return agreed
}
