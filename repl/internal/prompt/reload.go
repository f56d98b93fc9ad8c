package prompt

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/repl/internal/draft"
)

// hasFile reports whether a file has been loaded or saved, and otherwise refuses the command.
func (f Files) hasFile(command string) bool {
	if f.prompt.Work.Source().File == "" {
		f.prompt.View.Refuse("there is no file to %s\n`load FILE` opens one, and `save FILE` makes one of your work.", command)
	}
	return f.prompt.Work.Source().File != ""
}

// reload reads the file again, and goes to the same place in it. From the end, or from an error, it goes as far as it can.
func (f Files) reload(ctx context.Context) {
	if !f.hasFile("reload") || !f.mayLeave("Reload?") {
		return
	}
	old, place := f.prompt.Work.Source(), f.prompt.Work.Place()
	source, ok := f.Read(old.File)
	if ok && place.Short {
		place = place.In(old.Text, source.Text)
		f.open(ctx, source, draft.AtOffset(place.Offset), place.Line(source.Text))
	} else if ok {
		f.open(ctx, source, draft.AtUnfinished, 0)
	}
}

// edit opens the file in the user's editor, at the prompt's place, and then reloads it.
func (f Files) edit(ctx context.Context) {
	view, work := f.prompt.View, f.prompt.Work
	if !f.hasFile("edit") {
		return
	}
	if work.Unsaved() && view.Console.Human && view.Confirm(work.Source().File+" lacks what you have done here. Save it first?") {
		f.save(ctx, "")
		if work.Unsaved() {
			return // saving has said why not
		}
	}
	editor := editorCommand(work.Source().File, work.Place().Line(work.Source().Text))
	editor.Stdout, editor.Stderr = os.Stdout, os.Stderr
	var err error
	if view.Console.Human {
		editor.Stdin = os.Stdin
		view.Console.Lend(func() { err = editor.Run() })
	} else {
		err = editor.Run()
	}
	if err != nil {
		view.Refuse("the editor failed: %v\nNothing has changed here. Set EDITOR to the one that you use, or edit the file elsewhere and type `reload`.", err)
		return
	}
	f.reload(ctx)
}

// takesLine are the editors that open a file at the line of an argument `+N`.
var takesLine = []string{"vi", "vim", "nvim", "gvim", "nano", "pico", "emacs", "emacsclient", "micro", "kak", "joe", "mg", "gedit"}

// editorCommand reads $EDITOR as a shell would, since it may hold options, as in `code --wait`.
func editorCommand(file string, line int) *exec.Cmd {
	fallback := "vi"
	if runtime.GOOS == "windows" {
		fallback = "notepad"
	}
	editor := cmp.Or(strings.TrimSpace(os.Getenv("EDITOR")), strings.TrimSpace(os.Getenv("VISUAL")), fallback)
	words := strings.Fields(editor)
	var args []string
	if slices.Contains(takesLine, strings.TrimSuffix(filepath.Base(words[0]), ".exe")) {
		args = append(args, fmt.Sprint("+", line))
	}
	if !filepath.IsAbs(file) {
		file = "." + string(filepath.Separator) + file // so that no name reads as an option
	}
	args = append(args, file)
	if _, err := exec.LookPath(editor); err == nil {
		return exec.Command(editor, args...)
	}
	if runtime.GOOS == "windows" {
		return exec.Command(words[0], append(words[1:], args...)...)
	}
	return exec.Command("sh", append([]string{"-c", editor + ` "$@"`, "sh"}, args...)...)
}
