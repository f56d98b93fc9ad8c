package session_test

import (
	"context"
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
)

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
		_, example := row.Shown()
		f.Add(example)
	}
	files, _ := filepath.Glob("../../../examples/*/*.rhol")
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text[:min(len(text), 1500)])) // short inputs run and shrink quickly
	}
	start := session.New(session.Config{Library: sessiontest.Library(), Timeout: time.Second}, "fuzz.rhol")
	f.Fuzz(func(t *testing.T, data string) {
		if text, err := syntax.Decode([]byte(data)); err == nil {
			survives(t, start, text)
		}
	})
}

var edits = flag.Int("edits", 5, "how many altered copies of each declaration in the examples to run")

// Changing bytes seldom gets past the parser, and changing words often does.
func TestExamplesWithWordsChanged(t *testing.T) {
	word := regexp.MustCompile(`[\pL\d_']+(-[lra]\b)?|[-+*/<=>:&\\]+|\[\]`)
	files, _ := filepath.Glob("../../../examples/*/*.rhol")
	config := session.Config{Library: sessiontest.Library(), Files: disk.FS{}, Timeout: time.Second}
	for seed, file := range files {
		text, err := syntax.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		var starts []*session.State
		var declarations []string
		for event := range session.New(config, file).Replay(ctx, text) {
			if event.Before.Proof() == nil && !event.Skipped {
				starts, declarations = append(starts, event.Before), append(declarations, "")
			}
			declarations[len(declarations)-1] += event.Sentence.Text + "\n"
		}
		random := rand.New(rand.NewPCG(uint64(seed), uint64(*edits)))
		for i, declaration := range declarations {
			for range *edits {
				edited := declaration
				for range 1 + random.IntN(2) {
					places := word.FindAllStringIndex(edited, -1)
					to, from := places[random.IntN(len(places))], places[random.IntN(len(places))]
					edited = edited[:to[0]] + edited[from[0]:from[1]] + edited[to[1]:]
				}
				survives(t, starts[i], edited)
			}
		}
	}
}

// survives wants no report of a bug, no step that outlives its timeout, and terms that read back.
func survives(t *testing.T, start *session.State, text string) {
	limited, cancel := context.WithTimeout(ctx, 3*time.Second)
	defer cancel()
	hang := time.AfterFunc(time.Minute, func() { panic("a step ignores its timeout in\n" + text) })
	defer hang.Stop()
	for event := range start.Replay(limited, text) {
		if refusal := event.Refusal; refusal != nil {
			if shown := refusal.Format(start.File(), text, nil); blamesRhol(refusal.Message) {
				t.Errorf("%s\nin\n%s", shown, text)
			}
		} else if query, ok := event.Sentence.Command.(*syntax.Query); ok && query.Term != nil {
			if term, err := (elab.Env{Scope: event.After.Scope()}).Term(query.Term, kernel.Type{}); err == nil {
				readsBack(t, event.After, term)
			}
		}
		for _, theorem := range event.Ended {
			if theorem.Fact != nil {
				readsBack(t, event.After, theorem.Fact.Statement().Closed())
			}
		}
	}
}

func readsBack(t *testing.T, state *session.State, term kernel.Term) {
	printer := state.Printer()
	text := printer.Term(term)
	if strings.Contains(text, "…") {
		return
	}
	sentence, _ := syntax.NewReader("eval ("+text+")", state.Dialect()).Next()
	if broken, ok := sentence.Command.(*syntax.Broken); ok {
		t.Errorf("%s\n%v", text, broken.Err)
		return
	}
	read, err := elab.Env{Scope: state.Scope()}.Term(sentence.Command.(*syntax.Query).Term, kernel.Type{})
	if err != nil {
		t.Errorf("%s\n%v", text, err)
		return
	}
	if !read.Equal(term) {
		t.Errorf("%s\nreads as\n%s", text, printer.Term(read))
	}
}
