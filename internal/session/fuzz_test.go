package session_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/rhol-prover/rhol/internal/elab"
	"github.com/rhol-prover/rhol/internal/session"
	"github.com/rhol-prover/rhol/internal/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

// FuzzSession wants no panic, no report of a bug, no step that outlives its timeout, and terms that read back.
func FuzzSession(f *testing.F) {
	for _, script := range []string{
		"check fun (f : nat -> 'a) l => let (a, b) = l in if a <= b < 3 && not (a = 1) then [f a] else []",
		"check letrec f l = case l of [] => None | [(x, S 2)] => Some x | _ :: t => f t end",
		"check forall x y : nat. exists b : bool. b -> (x, y) << (1, 2) \\/ x <> y % 2 <-> x >= y",
	} {
		f.Add(script)
	}
	for _, falsehood := range falsehoods {
		f.Add("example " + falsehood + "\nhint\nby auto")
	}
	for row := range sessiontest.Library().Table().All() {
		f.Add(row.Example)
	}
	files, _ := filepath.Glob("../../examples/*/*.rhol")
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text[:min(len(text), 1500)])) // short inputs run and shrink quickly
	}
	start := session.New(session.Config{Library: sessiontest.Library(), Timeout: time.Second}, "fuzz.rhol")
	f.Fuzz(func(t *testing.T, data string) {
		text, err := syntax.Decode([]byte(data))
		if err != nil {
			return
		}
		limited, cancel := context.WithTimeout(ctx, 3*time.Second)
		defer cancel()
		hang := time.AfterFunc(time.Minute, func() { panic("a step ignores its timeout") })
		defer hang.Stop()
		for event := range start.Replay(limited, text) {
			if refusal := event.Refusal; refusal != nil {
				if shown := refusal.Format("fuzz.rhol", text, nil); blamesRhol(refusal.Message) {
					t.Fatal(shown)
				}
			} else if query, ok := event.Sentence.Command.(*syntax.Query); ok && query.Verb == "check" {
				if term, err := (elab.Env{Scope: event.After.Scope()}).Term(query.Term, kernel.Type{}); err == nil {
					readsBack(t, event.After, term)
				}
			}
			for _, theorem := range event.Ended {
				if theorem.Fact != nil {
					readsBack(t, event.After, theorem.Fact.Statement.Closed())
				}
			}
		}
	})
}

func readsBack(t *testing.T, state *session.State, term kernel.Term) {
	printer := state.Printer()
	text := printer.Term(term)
	if strings.Contains(text, "…") {
		return
	}
	parsed, err := syntax.ParseTerm(text)
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	read, err := elab.Env{Scope: state.Scope()}.Term(parsed, kernel.Type{})
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	if !read.Equal(term) {
		t.Fatalf("%s\nreads as\n%s", text, printer.Term(read))
	}
}
