// Package sessiontest runs scripts in tests, in two forms.
//
// A script (*.rhol) must be accepted, except on lines that end in a comment `-- error: TEXT` or
// `-- warning: TEXT`, where there must be such a diagnostic with TEXT in its "kind: message".
//
// A transcript (*.txt) is a dialogue: lines that start with "> " are typed, and the rest is what
// must come back, goals included. `go test -update` writes the answers.
package sessiontest

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Update is set by `go test -update`, which rewrites expected output.
var Update = flag.Bool("update", false, "rewrite transcripts and generated files")

// Library is shared by all tests of a package.
var Library = sync.OnceValue(func() *session.Library { return session.NewLibrary() })

// Start is the state at the start of a file.
func Start(file string) *session.State {
	config := session.Config{Library: Library(), Files: disk.FS{}, Timeout: 4 * session.DefaultTimeout, Width: func() int { return 80 }}
	return session.New(config, filepath.ToSlash(file))
}

// Accept fails the test unless the script is accepted with no `sorry`, and returns its final state.
func Accept(t testing.TB, script string) *session.State {
	t.Helper()
	report := Start("test.rhol").Check(context.Background(), script)
	if len(report.Errors()) > 0 || report.HasGaps() {
		for _, d := range report.Diagnostics {
			t.Error(d.Format("test.rhol", script, nil))
		}
		t.FailNow()
	}
	return report.Final
}

// Run runs each script and transcript that matches the pattern as a subtest.
func Run(t *testing.T, pattern string) {
	t.Helper()
	files, err := filepath.Glob(pattern)
	if err != nil || len(files) == 0 {
		t.Fatalf("no file matches %s", pattern)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			text, err := syntax.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			if filepath.Ext(file) == ".txt" {
				transcript(t, file, text)
			} else {
				Script(t, Start(file), text)
			}
		})
	}
}

var expectation = regexp.MustCompile(`\S.*-- (error|warning): (.*)$`)

// Script checks a script, from the given state, against the diagnostics that it says it has.
func Script(t *testing.T, start *session.State, text string) {
	t.Helper()
	lines := strings.Split(text, "\n")
	met := map[int]bool{}
	for _, d := range start.Check(context.Background(), text).Diagnostics {
		line := d.Span.Start.Line
		want := expectation.FindStringSubmatch(lines[min(line, len(lines))-1])
		if want == nil || want[1] != d.Severity() || !strings.Contains(string(d.Kind)+": "+d.Message, want[2]) {
			t.Errorf("(%s) %s", d.Kind, d.Format(start.File(), text, nil))
		}
		met[line] = true
	}
	for i, line := range lines {
		if want := expectation.FindStringSubmatch(line); want != nil && !met[i+1] {
			t.Errorf("%s:%d: no %s, want %q", start.File(), i+1, want[1], want[2])
		}
	}
}

func transcript(t *testing.T, file, want string) {
	var got, typed strings.Builder
	state := Start(file)
	flush := func() {
		state = answer(&got, state, typed.String())
		typed.Reset()
	}
	for line := range strings.Lines(want) {
		input, isTyped := strings.CutPrefix(line, ">")
		if !isTyped {
			continue
		}
		input = strings.TrimPrefix(input, " ")
		if syntax.Awaiting(typed.String(), state.Dialect()) == "" && !syntax.Continues(typed.String(), input, state.Dialect()) {
			flush()
		}
		got.WriteString(line)
		typed.WriteString(input)
	}
	flush()
	if *Update {
		if err := os.WriteFile(file, []byte(got.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Errorf("%s (-want +got):\n%s", file, diff)
	}
}

// answer runs what was typed and writes what came of it: after a step, each goal that it left.
func answer(out *strings.Builder, state *session.State, typed string) *session.State {
	reader := syntax.NewReader(typed, state.Dialect())
	for sentence, more := reader.Next(); more; sentence, more = reader.Next() {
		next, outcome := state.Run(context.Background(), sentence)
		if outcome.Refusal != nil {
			fmt.Fprintf(out, "error (%s): %s\n", outcome.Refusal.Kind, outcome.Refusal.Message)
			return state
		}
		for _, warning := range outcome.Warnings {
			fmt.Fprintf(out, "warning (%s): %s\n", warning.Kind, warning.Message)
		}
		for _, text := range append(outcome.Answers, outcome.Remarks...) {
			fmt.Fprintln(out, text)
		}
		if _, stepped := sentence.Command.(*syntax.Step); stepped {
			left := next.Proof().Open() - state.Proof().Open() + 1
			for i, g := range next.Proof().First(max(left, 0)) {
				fmt.Fprintf(out, "goal %d\n%s\n", i+1, strings.TrimRight(display.Layout{Printer: next.Printer()}.Goal(g), "\n"))
			}
		}
		state = next
	}
	return state
}
