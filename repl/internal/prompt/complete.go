package prompt

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/engine/ide"
	"github.com/rhol-prover/rhol/repl/internal/workspace"
	"github.com/rhol-prover/rhol/tactics"
)

// complete answers the Tab key.
func (p *Prompt) complete(before string) (prefix string, words []string) {
	if p.Input.Awaited() != "" {
		before = p.Input.text + "\n" + before
	}
	command, argument, hasArgument := strings.Cut(strings.TrimLeft(before, " "), " ")
	if hasArgument && (strings.EqualFold(command, "save") || strings.EqualFold(command, "load")) {
		return completeOptionOrFile(command, strings.TrimLeft(argument, " "))
	}
	// This runs on the line editor's goroutine, where a panic would end the process.
	_ = tactics.Catch(func() {
		completion := ide.Complete(p.View.State(), before, slices.Collect(maps.Keys(p.Guide.Commands)))
		prefix, words = completion.Prefix, slice.Map(completion.Candidates, func(c ide.Candidate) string { return c.Text })
	})
	return prefix, words
}

func completeOptionOrFile(command, argument string) (prefix string, words []string) {
	for strings.HasPrefix(argument, "-") && strings.EqualFold(command, "save") {
		option, rest, more := strings.Cut(argument, " ")
		if !more {
			return option, slices.DeleteFunc([]string{"--expand", "--force"}, func(word string) bool { return !strings.HasPrefix(word, option) })
		}
		argument = strings.TrimLeft(rest, " ")
	}
	path, quoted := strings.CutPrefix(argument, `"`)
	folder, name := filepath.Split(path)
	for _, entry := range ide.Paths(disk.FS{}, filepath.ToSlash(cmp.Or(workspace.ExpandHome(folder), "./")), name) {
		if quoted && entry.Kind == ide.File {
			entry.Text += `"`
		}
		words = append(words, folder+entry.Text)
	}
	return path, words
}
