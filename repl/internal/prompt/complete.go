package prompt

import (
	"iter"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/stdlib"
	"github.com/rhol-prover/rhol/tactics"
)

// complete answers the Tab key.
func (p *Prompt) complete(before string) (prefix string, words []string) {
	if p.typing.awaited != "" {
		before = p.typing.text + "\n" + before
	}
	c := completer{state: p.draft.State, extra: slices.Collect(maps.Keys(p.guide.commands))}
	// This runs on the line editor's goroutine, where a panic would end the process.
	_ = tactics.Catch(func() { prefix, words = c.complete(before) })
	return prefix, words
}

// A completer knows which words can stand where.
type completer struct {
	state *session.State
	extra []string // a guide's commands
	goal  tactics.Goal
}

// lastWord splits off the name that text ends in, which may also hold those characters.
func lastWord(text, also string) (earlier, word string) {
	earlier = strings.TrimRightFunc(text, func(r rune) bool {
		return unicode.IsLetter(r) && r != 'λ' || unicode.IsNumber(r) || strings.ContainsRune("_'"+also, r)
	})
	return earlier, text[len(earlier):]
}

func (c completer) complete(before string) (prefix string, words []string) {
	if proof := c.state.Proof(); proof != nil && proof.Open() > 0 {
		c.goal = proof.First(1)[0]
	}
	command, argument, hasArgument := strings.Cut(strings.TrimLeft(before, " "), " ")
	if hasArgument {
		switch argument = strings.TrimLeft(argument, " "); strings.ToLower(command) {
		case "save", "load":
			return completeOptionOrFile(command, argument)
		case "import":
			if path, quoted := strings.CutPrefix(argument, `"`); quoted {
				return path, files(filepath.Dir(filepath.FromSlash(c.state.File())), path, `"`)
			}
			return argument, starting(argument, slices.Values(stdlib.Modules()))
		case "help":
			return argument, starting(strings.ToLower(argument), slices.Values(c.state.HelpTopics()))
		}
	}
	earlier, word := lastWord(before, "")
	if strings.HasSuffix(earlier, `\`) && !strings.HasSuffix(earlier, `/\`) {
		return `\` + word, starting(`\`+word, maps.Keys(syntax.Escapes()))
	}
	if earlier, word := lastWord(before, "-*"); c.startsStep(earlier) {
		return word, c.heads(strings.ToLower(word), strings.TrimSpace(earlier) == "")
	}
	earlier, word = lastWord(before, ".")
	if dot := strings.IndexByte(word, '.'); dot >= 0 && !unicode.IsUpper([]rune(word)[0]) {
		earlier, word = earlier+word[:dot+1], word[dot+1:] // a binder's dot, not a module's
	}
	near, far := c.arguments(earlier)
	// With nothing typed, the goal's own names are not drowned in the library's.
	if words = starting(word, near...); word != "" || len(words) == 0 {
		words = starting(word, slices.Concat(near, far)...)
	}
	if plain := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return strings.Contains(w[len(word):], ".") }); len(plain) > 0 {
		return word, plain // qualified names wait until their dot is typed
	}
	return word, words
}

func starting(prefix string, sources ...iter.Seq[string]) (words []string) {
	for _, source := range sources {
		for word := range source {
			if strings.HasPrefix(word, prefix) {
				words = append(words, word)
			}
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// startsStep asks the parser whether a tactic could follow the text.
func (c completer) startsStep(earlier string) bool {
	tokens := syntax.Highlight(earlier+"skip", c.state.Grammar())
	return tokens[len(tokens)-1].Class == syntax.ClassTactic
}

// heads are the words that can start a step or, on a line of their own, a sentence.
func (c completer) heads(prefix string, alone bool) []string {
	var names []string
	proving := c.state.Proof() != nil
	if proving || !alone {
		for row := range c.state.Table().All() {
			names = append(names, row.Name)
		}
		names = slices.AppendSeq(append(names, syntax.Tacticals()...), c.state.Scope().TacticNames())
	}
	if alone {
		names = append(names, c.extra...)
		for _, command := range syntax.Commands() {
			if !proving || !session.StartsDeclaration(&syntax.Broken{Keyword: command}) {
				names = append(names, command)
			}
		}
	}
	if words := starting(prefix, slices.Values(names)); len(words) > 0 || !proving {
		return words
	}
	return starting(prefix, slices.Values(c.state.Table().Names())) // other provers' names
}

// arguments are the names that fit after the text: those of the goal, and those of the scope.
func (c completer) arguments(earlier string) (near, far []iter.Seq[string]) {
	var head, keyword string
	for _, token := range syntax.Highlight(earlier, c.state.Grammar()) {
		switch text := strings.ToLower(earlier[token.Span.Start.Offset:token.Span.End.Offset]); {
		case token.Class == syntax.ClassCommand || token.Class == syntax.ClassTactic:
			head, keyword = text, ""
		case slices.Contains([]string{"in", "as", "with", "generalizing"}, text):
			keyword = text
		}
	}
	names := c.state.Scope()
	vars, hyps := c.locals(false), c.locals(true)
	constants, facts, types := scope.Names(names.Constants()), scope.Names(names.Facts()), scope.Names(names.Datatypes())
	these := func(sources ...iter.Seq[string]) []iter.Seq[string] { return sources }

	kind := syntax.ArgTerm
	if row, ok := c.state.Table().Find(head); ok {
		if len(row.Params) == 0 {
			return nil, nil
		}
		if i := slices.IndexFunc(row.Params, func(p tactics.Param) bool { return p.Kind.Keyword() == keyword }); i >= 0 {
			kind = row.Params[i].Kind
		}
	}
	switch {
	case head == "print" || head == "check":
		return these(vars, hyps), these(constants, facts, types)
	case head == "axioms" || head == "tree":
		return nil, these(facts)
	}
	switch kind {
	case syntax.ArgName, syntax.ArgNames, syntax.ArgAs:
		return nil, nil
	case syntax.ArgIn:
		return these(hyps), nil
	case syntax.ArgGeneralizing:
		return these(vars), nil
	case syntax.ArgLocal, syntax.ArgLocals:
		return these(vars, hyps), nil
	case syntax.ArgConstants:
		return nil, these(constants)
	case syntax.ArgFact, syntax.ArgFacts, syntax.ArgFactList, syntax.ArgClaim:
		if kind == syntax.ArgClaim || strings.Count(earlier, "(") > strings.Count(earlier, ")") {
			return these(vars, hyps), these(constants, facts)
		}
		return these(hyps), these(facts)
	}
	return these(vars, hyps), these(constants, types)
}

func (c completer) locals(hypotheses bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for name := range c.goal.Names() {
			if _, isHyp := c.goal.Hyp(name); isHyp == hypotheses && !yield(name) {
				return
			}
		}
	}
}

func completeOptionOrFile(command, argument string) (prefix string, words []string) {
	for strings.HasPrefix(argument, "-") && strings.EqualFold(command, "save") {
		option, rest, more := strings.Cut(argument, " ")
		if !more {
			return option, starting(option, slices.Values([]string{"--expand", "--force"}))
		}
		argument = strings.TrimLeft(rest, " ")
	}
	if path, quoted := strings.CutPrefix(argument, `"`); quoted {
		return path, files(".", path, `"`)
	}
	return argument, files(".", argument, "")
}

// files are the folders and scripts whose path from a folder starts so. A script's ends in the closer.
func files(from, start, closer string) (paths []string) {
	folder, name := filepath.Split(start)
	actual := expandHome(folder)
	if !filepath.IsAbs(actual) {
		actual = filepath.Join(from, actual)
	}
	entries, _ := os.ReadDir(actual) // what cannot be read offers nothing
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), name) || name == "" && strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		if info, err := os.Stat(filepath.Join(actual, entry.Name())); err == nil && info.IsDir() {
			paths = append(paths, folder+entry.Name()+"/")
		} else if strings.EqualFold(filepath.Ext(entry.Name()), ".rhol") {
			paths = append(paths, folder+entry.Name()+closer)
		}
	}
	return paths
}
