// Package stdlib is rhol's library: ordinary scripts, embedded so that the binary needs no file
// beside it, and proved through the kernel like any other.
package stdlib

import (
	"embed"
	"strings"
)

//go:embed *.rhol
var files embed.FS

// Prelude names the modules that are always loaded, in order.
func Prelude() []string { return []string{"Logic", "Nat", "List"} }

// Modules names every module.
func Modules() []string {
	entries, _ := files.ReadDir(".") // the root of an embed.FS always exists
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".rhol")
	}
	return names
}

// Source is the script of a module.
func Source(module string) (string, bool) {
	text, err := files.ReadFile(module + ".rhol")
	return string(text), err == nil
}
