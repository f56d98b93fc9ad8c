package console

import (
	"slices"
	"unicode"
)

// A line is the text being edited, and the cursor's place in it.
type line struct {
	text []rune
	at   int
}

func (l *line) insert(text string) {
	added := []rune(text)
	l.text, l.at = slices.Insert(l.text, l.at, added...), l.at+len(added)
}

// remove takes out the text between two places, and leaves the cursor there.
func (l *line) remove(from, to int) (removed []rune) {
	to = min(to, len(l.text))
	removed = slices.Clone(l.text[from:to])
	l.text, l.at = slices.Delete(l.text, from, to), from
	return removed
}

// edit does the keys that readline gets wrong for letters beyond ASCII or at the ends of a line.
func (l *line) edit(kind keyKind, cut *[]rune) {
	cutBetween := func(from, to int) {
		if from < to {
			*cut = l.remove(from, to)
		}
	}
	switch kind {
	case keyDelete:
		l.remove(l.at, l.at+1)
	case keyWordLeft:
		l.at = l.wordStart()
	case keyWordRight:
		l.at = l.wordEnd()
	case keyCutWord:
		cutBetween(l.wordStart(), l.at)
	case keyCutNext:
		cutBetween(l.at, l.wordEnd())
	case keyCutToStart:
		cutBetween(0, l.at)
	case keyCutToEnd:
		cutBetween(l.at, len(l.text))
	case keyYank:
		l.insert(string(*cut))
	case keyTranspose:
		if second := min(l.at, len(l.text)-1); second > 0 {
			l.text[second-1], l.text[second], l.at = l.text[second], l.text[second-1], second+1
		}
	}
}

func inWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r) || r == '_' || r == '\''
}

// wordStart is where the word, or run of symbols, before the cursor starts.
func (l *line) wordStart() int {
	at := l.at
	for at > 0 && l.text[at-1] == ' ' {
		at--
	}
	for last := at - 1; at > 0 && l.text[at-1] != ' ' && inWord(l.text[at-1]) == inWord(l.text[last]); {
		at--
	}
	return at
}

func (l *line) wordEnd() int {
	mirrored := line{slices.Clone(l.text), len(l.text) - l.at}
	slices.Reverse(mirrored.text)
	return len(l.text) - mirrored.wordStart()
}

// expandBefore turns `\forall` into its symbol when the character just typed has ended the word.
func (l *line) expandBefore(typed rune, symbols map[string]string) bool {
	return l.at > 0 && l.text[l.at-1] == typed && !unicode.IsLetter(typed) && !unicode.IsDigit(typed) && l.expand(l.at-1, symbols)
}

// expand replaces the word like `\forall` that ends at that place, if there is one.
func (l *line) expand(end int, symbols map[string]string) bool {
	start := end - 1
	for start >= 0 && l.text[start] != '\\' && inWord(l.text[start]) {
		start--
	}
	if start < 0 || start > 0 && l.text[start-1] == '/' { // `/\` is conjunction
		return false
	}
	symbol, ok := symbols[string(l.text[start:end])]
	if !ok || l.inPath(start) {
		return false
	}
	after := l.at - end
	l.remove(start, end)
	l.insert(symbol)
	l.at += after
	return true
}

// inPath reports whether the backslash at that place may separate folders: it is inside quotes, or
// on a line that saves or loads.
func (l *line) inPath(at int) bool {
	quoted := false
	for _, r := range l.text[:at] {
		quoted = quoted != (r == '"')
	}
	command := string(l.text[:min(at, len("save "))])
	return quoted || command == "save " || command == "load "
}

func commonPrefix(words []string) string {
	shared := []rune(words[0])
	for _, word := range words[1:] {
		n := 0
		for _, r := range word {
			if n == len(shared) || shared[n] != r {
				break
			}
			n++
		}
		shared = shared[:n]
	}
	return string(shared)
}
