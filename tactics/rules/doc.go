// Package rules has the rules of UHOL and RHOL, forwards: each makes a theorem from theorems. They
// are derived from the kernel's HOL, so a slip in one fails and cannot prove a falsehood.
package rules
