package repl

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

// TestMain lets the tests run this binary as rhol, since a prompt needs a process of its own.
func TestMain(m *testing.M) {
	if os.Getenv("RHOL_TEST_CHILD") == "" {
		os.Exit(m.Run())
	}
	os.Exit(Main(os.Args[1:], Options{}))
}

// slow is a definition of which `eval slow 80` outlasts any test.
const slow = "def slow (n : nat) : nat = case n of 0 => 1 | S m => slow m + slow m end"

// A home is one user's working folder and private files.
type home struct {
	*testing.T
	folder, state string
	env           []string
	flags         []string // for every run of rhol
}

func newHome(t *testing.T, env ...string) *home {
	t.Parallel()
	return &home{T: t, folder: t.TempDir(), state: t.TempDir(), env: env}
}

func (h *home) command(args ...string) *exec.Cmd {
	self, err := os.Executable()
	if err != nil {
		h.Fatal(err)
	}
	command := exec.CommandContext(h.Context(), self, slices.Concat(args, h.flags)...)
	command.Dir = h.folder
	command.Env = append(append(os.Environ(), "RHOL_TEST_CHILD=1", "TERM=xterm", "NO_COLOR=", "LC_ALL=C.UTF-8", "XDG_STATE_HOME="+h.state), h.env...)
	return command
}

// pipe runs rhol on that input, and gives all that it printed.
func (h *home) pipe(wantStatus int, input string, args ...string) string {
	h.Helper()
	var output bytes.Buffer
	command := h.command(args...)
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(input), &output, &output
	_ = command.Run()
	if status := command.ProcessState.ExitCode(); status != wantStatus {
		h.Fatalf("exit status %d, want %d\n%s", status, wantStatus, &output)
	}
	return output.String()
}

func (h *home) write(name, text string) {
	h.Helper()
	path := filepath.Join(h.folder, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		h.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		h.Fatal(err)
	}
}

func (h *home) read(name string) string {
	h.Helper()
	data, err := os.ReadFile(filepath.Join(h.folder, name))
	if err != nil {
		h.Fatal(err)
	}
	return string(data)
}

// checked is `rhol check` on a file.
func checked(t *testing.T, file string) session.Report {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return sessiontest.Start(filepath.ToSlash(file)).Check(t.Context(), string(data))
}

// replays requires that a saved script checks, with gaps or without.
func (h *home) replays(name string, gaps bool) {
	h.Helper()
	report := checked(h.T, filepath.Join(h.folder, name))
	if errors := report.Errors(); len(errors) > 0 || report.HasGaps() != gaps {
		h.Fatalf("errors %v, gaps %v, in\n%s", errors, report.HasGaps(), report.Text)
	}
}

// holds requires those parts in that order, and none of the parts that start with "!".
func (h *home) holds(text string, parts ...string) {
	h.Helper()
	rest := text
	for _, part := range parts {
		var found bool
		if unwanted, negated := strings.CutPrefix(part, "!"); negated {
			if strings.Contains(text, unwanted) {
				h.Fatalf("found %q in\n%s", unwanted, text)
			}
		} else if _, rest, found = strings.Cut(rest, part); !found {
			h.Fatalf("no %q in its place in\n%s", part, text)
		}
	}
}

func (h *home) rename(from, to string) {
	h.Helper()
	if err := os.Rename(filepath.Join(h.folder, from), filepath.Join(h.folder, to)); err != nil {
		h.Fatal(err)
	}
}

func (h *home) link(name, target string) {
	if err := os.Symlink(target, filepath.Join(h.folder, name)); err != nil {
		h.Skip("no links here:", err)
	}
}

// in is the same user in one of their folders.
func (h *home) in(folder string) *home {
	other := *h
	other.folder = filepath.Join(h.folder, folder)
	return &other
}
