// Package rules has the rules of UHOL and RHOL. They are derived from the kernel's HOL, so a slip in
// one fails and cannot prove a falsehood.
//
// Each function gives an [Inference]: the instance of a rule that ends in a given judgment. Its
// methods run it forwards, from the theorems of the premises to that of the conclusion, and a tactic
// reads the same value backwards for its goals. So each rule is stated once.
//
// A function serves UHOL and both sides of RHOL, and every datatype. Its comment draws one of those
// forms. Like the kernel it refuses by panicking with a *kernel.Error.
package rules
