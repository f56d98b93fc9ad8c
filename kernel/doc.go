// Package kernel is the only part of rhol that has to be trusted: nothing else can make a theorem.
//
// The logic is classical higher-order logic with rank-1 polymorphism and extensionality, over a
// total programming language with datatypes and guarded recursion. Every type is inhabited, and there
// is no choice. It is read in the order types, terms, substitution, guard, constants, datatypes,
// builtins, evaluation, conversion, theorems, rules, judgments.
//
// Every exported type is a handle around a pointer to immutable data. A handle may be copied,
// compared with == for identity, used as a map key and shared between goroutines. The zero handle is
// refused everywhere.
//
// A function that is given what it does not accept panics with an [*Error], as a rule of ML raises
// an exception, so that derived rules compose as expressions. [Try] turns that into an error value.
package kernel
