// Package session is rhol's one engine: a sentence goes in, and a new state and messages come out.
// The prompt, `check`, `step`, `grade` and `render` are all thin clients of it, so they cannot disagree.
//
// A State never changes, so undo is keeping the old one. The package knows no terminal, holds no
// global state and reads files only through an fs.FS.
package session

import (
	"io/fs"
	"slices"
	"time"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// DefaultTimeout is how long a step may take unless the user says otherwise.
const DefaultTimeout = 30 * time.Second

// Config is what a client chooses. Only Library must be set.
type Config struct {
	Library *Library
	// Files is where `import "…"` reads, by slash-separated paths that may be absolute or climb with "..".
	// If it has a method Canonical(string) string, that tells when two paths are one file.
	Files fs.FS
	// Timeout cancels a step; zero is no limit.
	Timeout time.Duration
	ASCII   bool
	// Width gives the columns that messages may fill.
	Width func() int
	// Progress is told what a long search is doing.
	Progress func(string)
	// Treeless says that the client draws no derivations, which are much of what a long script holds.
	// A script that asks for one is then run again.
	Treeless bool
	// Given, if not nil, tells the theorems of a sheet, which its exercises may use however they were proved.
	Given func(name string) bool
	// Examiner, if not nil, is grading the script. Its queries are then passed over.
	Examiner Examiner
}

// Examiner holds a script to a problem sheet, whatever the script's own exercises say.
type Examiner interface {
	// Barred are the tactics that the theorem of that name must do without.
	Barred(name string) []string
	// Review sees each claim as its proof ends, also one of termination, and gives the theorem that
	// stands for it from then on.
	Review(Result) kernel.HOL
}

// Result is a claim whose proof has ended.
type Result struct {
	// Name is the theorem's or, for a claim of termination, the function's.
	Name      string
	Listed    bool // it is a theorem
	Statement logic.Statement
	Theorem   kernel.HOL
	// Tactics are those that its own proof called.
	Tactics []string
	// Fault is the first error of a proof that failed.
	Fault *display.Diagnostic
}

// State is where a script has got to.
type State struct {
	config   *Config
	file     string
	importer *loading // the import that this file is being read for
	scope    *scope.Scope
	open     *openProof
	theorems *persist.Stack[*Theorem]
}

// New is the state at the start of a file. Imports are relative to the file's path.
func New(config Config, file string) *State {
	return &State{config: &config, file: file, scope: config.Library.prelude().Begin("", false)}
}

// File is the path that imports are relative to.
func (s *State) File() string { return s.file }

// Files is where imports are read, or nil.
func (s *State) Files() fs.FS { return s.config.Files }

// Scope is what has been declared, with whatever the open proof may also use.
func (s *State) Scope() *scope.Scope {
	if s.open != nil {
		return s.open.Scope
	}
	return s.scope
}

// Table is the table of tactics.
func (s *State) Table() *tactics.Table {
	if s.scope.Module().Library {
		return s.config.Library.standard
	}
	return s.config.Library.table
}

// Grammar is how the next sentence is to be parsed.
func (s *State) Grammar() syntax.Grammar { return tactics.Grammar(s.Table(), s.scope) }

// Proof is the proof that is open, or nil.
func (s *State) Proof() *tactics.Proof {
	if s.open == nil {
		return nil
	}
	return s.open.proof
}

// Proving is the name of what the open proof is for.
func (s *State) Proving() string {
	if s.open == nil {
		return ""
	}
	return s.open.title()
}

// Theorems are those of this script whose proofs have ended, in order.
func (s *State) Theorems() []*Theorem { return s.theorems.Oldest() }

// maxShown is how much of one term a message shows.
const maxShown = 8000

// Printer prints terms as this state's messages do.
func (s *State) Printer() pretty.Printer {
	width := 100
	if s.config.Width != nil {
		width = s.config.Width()
	}
	return pretty.Printer{Scope: s.Scope(), ASCII: s.config.ASCII, Width: width, Limit: maxShown}
}

func (s *State) layout() display.Layout { return display.Layout{Printer: s.Printer()} }

// Outcome is what a sentence had to tell.
type Outcome struct {
	// Refusal is why the sentence was refused, or nil.
	Refusal  *display.Diagnostic
	Warnings []*display.Diagnostic
	// Answers are what the user asked for: the result of a query, or what a tactic said.
	Answers []string
	// Remarks confirm what happened. The prompt shows them; `check` does not.
	Remarks []string
	// Found are the plain scripts that can stand for this sentence's searches.
	Found []tactics.Found
	// Ended are the theorems whose proof this sentence ended.
	Ended []*Theorem
	// Admits says that it ended a proof which rests on a `sorry`.
	Admits bool
}

// Diagnostics are the warnings, and then the refusal.
func (o Outcome) Diagnostics() []*display.Diagnostic {
	if o.Refusal == nil {
		return o.Warnings
	}
	return append(slices.Clip(o.Warnings), o.Refusal)
}

// diagnostic is an error or warning with the goal that it met, which may be nil.
func (s *State) diagnostic(e *diag.Error, met *tactics.Goal) *display.Diagnostic {
	d := &display.Diagnostic{Error: e, Met: met}
	if met != nil {
		_ = tactics.Catch(func() { d.Goal = s.layout().Goal(*met) }) // the message matters more than its goal
	}
	return d
}
