package session_test

import (
	"slices"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/scope"
)

func TestAScriptLoadsOnlyTheTheoriesThatItNeeds(t *testing.T) {
	for script, want := range map[string][]string{
		"def f (abs unit : nat) = sum [abs - unit] :: [min 1 2] ++ []": nil,
		"datatype int where | Z end\ndef z : int = Z":                  nil,
		"eval (-1, \"a\", Inl ())\nsearch \"rat\"\nprint unit":         nil,
		"fail example : -1 = 1 by refl":                                nil,
		"def a = -1":                                                   {"Int"},
		"def a x = abs x":                                              {"Int"},
		"import Rat":                                                   {"Int", "Rat"},
		"def a = to_rat 1":                                             {"Int", "Rat"},
		"def a s = case s of \"\" => Inl () | _ => Inr 1 end":          {"String", "Sum", "Unit"},
		"example : True by have H := int_add_comm; trivial":            {"Int"},
	} {
		final := sessiontest.Accept(t, script).Scope()
		var loaded []string
		for _, theory := range scope.Theories() {
			if scope.HasDatatype(final, theory.Data) {
				loaded = append(loaded, theory.Module)
			}
		}
		if !slices.Equal(loaded, want) {
			t.Errorf("%q loads %v, want %v", script, loaded, want)
		}
	}
}
