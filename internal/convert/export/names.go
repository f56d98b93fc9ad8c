package export

import (
	"fmt"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
)

// keywords are reserved by Coq 8.16 or, on the last line, by Rocq 9 or its SSReflect.
const keywords = `as at by cofix else end exists exists2 fix for forall fun if IF in let match mod return struct then
	using where with Axiom CoFixpoint Definition Eval Fixpoint Hypothesis Inline Parameter Prop SProp Set Theorem Type Variable
	is isn't of`

// coqConstructors, with their abbreviations, are in scope in every Coq file. As a pattern's variable, each would be the constructor.
const coqConstructors = `I conj or_introl or_intror ex_intro ex_intro2 eq_refl inhabits tt true false is_eq_true BoolSpecT
	BoolSpecF O S Some None inl inr pair pairT nil cons Eq Lt Gt CompEq CompLt CompGt CompEqT CompLtT CompGtT identity_refl
	refl_equal refl_id exist exist2 existT existT2 left right inleft inright le_n le_S Acc_intro ReflectT ReflectF`

var isCoqConstructor = sync.OnceValue(func() map[string]bool { return setOf(coqConstructors) })

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// names hands out Coq identifiers. Those that start with _ are the exporter's own, and no user's.
type names struct {
	taken map[string]bool
	// promised keeps a name for the script's own declaration, whatever is written before that.
	promised map[owner]string
}

// An owner is one of the things that have a name.
type owner struct {
	constant kernel.Constant
	datatype kernel.Datatype
	fact     *scope.Fact
}

func newNames(own []scope.Declaration) names {
	n := names{setOf(keywords), map[owner]string{}}
	promise := func(o owner, name string) { n.promised[o] = n.global(o, name) }
	for _, declaration := range own {
		switch d := declaration.(type) {
		case *scope.Constant:
			promise(owner{constant: d.Const}, d.Const.Name())
		case *scope.Fact:
			promise(owner{fact: d}, d.Name)
		case *scope.Datatype:
			promise(owner{datatype: d.Data}, d.Data.Name())
			for _, c := range d.Data.Constructors() {
				promise(owner{constant: c}, c.Name())
			}
		}
	}
	return n
}

func (n names) global(o owner, name string) string {
	if promised, ok := n.promised[o]; ok {
		return promised
	}
	name = variant(name, func(name string) bool { return n.taken[name] })
	n.taken[name] = true
	return name
}

// ofCoq is the short name of something in Coq's library, or its full path if the script has taken that.
func (n names) ofCoq(module, name string) string {
	if n.taken[name] {
		return "Coq.Init." + module + "." + name
	}
	n.taken[name] = true
	return name
}

// variant is the identifier nearest to name that is not taken.
func variant(name string, taken func(string) bool) string {
	stem := identifier(name)
	name = stem
	for i := 0; taken(name); i++ {
		name = stem + "'"
		if i > 0 {
			name += strconv.Itoa(i)
		}
	}
	return name
}

// oldLetters have been letters in every version of Unicode that Coq's tables may come from.
var oldLetters = &unicode.RangeTable{R16: []unicode.Range16{
	{'A', 'Z', 1}, {'a', 'z', 1}, {0xC0, 0xD6, 1}, {0xD8, 0xF6, 1}, {0xF8, 0x17F, 1}, {0x391, 0x3A1, 1}, {0x3A3, 0x3CE, 1},
	{0x400, 0x45F, 1}, {0x3041, 0x3094, 1}, {0x30A1, 0x30FA, 1}, {0x4E00, 0x9FA5, 1}, {0xAC00, 0xD7A3, 1},
}, LatinOffset: 4}

// identifier is the only way by which a user's text reaches the source.
func identifier(name string) string {
	var out strings.Builder
	for i, r := range name {
		switch {
		case unicode.Is(oldLetters, r):
			out.WriteRune(r)
		case r == '_' || r == '\'' || '0' <= r && r <= '9':
			if i == 0 {
				out.WriteByte('x')
			}
			out.WriteRune(r)
		case r == '.' && i > 0:
			out.WriteByte('_')
		default:
			fmt.Fprintf(&out, "u%04X", r)
		}
	}
	if out.Len() == 0 {
		return "x"
	}
	return out.String()
}
