package tip

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// builtinNames are those that the script itself uses, and the constructors that a pattern would not read as variables.
var builtinNames = strings.Fields("tt ff true false True False S nil Some None Inl Inr of_nat neg_succ continued of_codes negb abs to_rat fst snd mutual")

var builtinTypes = strings.Fields("nat int rat bool prop list option string unit sum")

var symbolWords = map[rune]string{
	'+': "plus", '-': "minus", '*': "times", '/': "slash", '<': "lt", '>': "gt", '=': "eq", '!': "bang", '$': "dollar",
	'&': "and", '%': "percent", '^': "hat", '~': "tilde", '@': "at", '.': "dot", '?': "p", '\\': "backslash", '#': "hash",
}

// operatorWords are the usual names of Haskell's operators, from which most problems were made.
var operatorWords = map[string]string{"++": "append", "!!": "index", ">>=": "bind", "<=": "le", ">=": "ge", "!=": "ne", "/=": "ne", "==": "eq", "&&": "and"}

// spelling is a name that rhol can read, made from a symbol.
func spelling(symbol string) string {
	if word, ok := operatorWords[symbol]; ok {
		return word
	}
	var words []string
	word := ""
	for i, c := range symbol {
		if c == '_' || c == '\'' && word != "" || unicode.IsLetter(c) && syntax.IsName("x"+string(c)) || '0' <= c && c <= '9' {
			word += string(c)
			continue
		}
		if word != "" {
			words, word = append(words, word), ""
		}
		if isHyphen := (c == '-' || c == '.') && i > 0 && len(words) > 0; !isHyphen && symbolWords[c] != "" {
			words = append(words, symbolWords[c])
		}
	}
	if word != "" {
		words = append(words, word)
	}
	name := cmp.Or(strings.Join(words, "_"), "x")
	if !syntax.IsName(name + "_x") {
		name = "x" + name
	}
	if strings.Trim(name, "_") == "" || !syntax.IsName(name+"_x") {
		return "x"
	}
	return name
}

// preferredName starts a constructor that was an operator with a capital.
func preferredName(s *symbol) string {
	name := spelling(s.name)
	if s.kind == constructorSymbol && !strings.ContainsFunc(s.name, unicode.IsLetter) {
		return strings.ToUpper(name[:1]) + name[1:]
	}
	return name
}

// A namespace hands out names that differ from each other.
type namespace struct {
	taken map[string]bool
	// next is the number at which to go on, so that many symbols of one spelling cost no more each.
	next map[string]int
}

func newNamespace(reserved ...string) *namespace {
	n := &namespace{map[string]bool{}, map[string]int{}}
	for _, name := range reserved {
		n.taken[name] = true
	}
	return n
}

func (n *namespace) fresh(symbol string) string {
	base := spelling(symbol)
	name := base
	for n.taken[name] || !syntax.IsName(name) {
		name = base + "'"
		if n.taken[name] || !syntax.IsName(name) {
			n.next[base]++
			name = base + "_" + decimal(n.next[base]+1)
		}
	}
	n.taken[name] = true
	return name
}

func (n *namespace) release(name string) {
	delete(n.taken, name)
	if i := strings.LastIndexByte(name, '_'); i >= 0 && n.next[name[:i]] > 0 && isDigits(name[i+1:]) {
		n.next[name[:i]]--
	}
}
