package literal

import (
	"math/big"
	"testing"

	"github.com/rhol-prover/rhol/kernel"
)

func TestEachFractionHasOneFormThatReadsBack(t *testing.T) {
	forms := map[uint64]string{}
	for above := int64(-30); above <= 30; above++ {
		for below := int64(1); below <= 30; below++ {
			q := big.NewRat(above, below)
			term := Rat(q)
			if back, ok := AsRat(term); !ok || back.Cmp(q) != 0 {
				t.Fatalf("%v reads back as %v", q, back)
			}
			if other, seen := forms[term.Hash()]; seen && other != q.String() {
				t.Fatalf("%v and %v have one form", q, other)
			}
			forms[term.Hash()] = q.String()
		}
		if back, ok := AsInt(Int(big.NewInt(above))); !ok || back.Int64() != above {
			t.Fatalf("%v reads back as %v", above, back)
		}
	}
}

func TestOnlyTextIsReadAsAString(t *testing.T) {
	for _, text := range []string{"", "é\n\x00😀"} {
		if back, ok := AsString(String(text)); !ok || back != text {
			t.Errorf("%q reads back as %q", text, back)
		}
	}
	for _, code := range []int64{0xD800, 0x110000, 1<<32 + 'a'} {
		if text, ok := AsString(construct(StringData, 0, numerals([]*big.Int{big.NewInt(code)}))); ok {
			t.Errorf("code %x is read as %q", code, text)
		}
	}
	if _, ok := AsString(kernel.Var("s", StringData.At())); ok {
		t.Error("a variable is read as a string")
	}
}
