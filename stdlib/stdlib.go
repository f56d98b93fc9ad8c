// Package stdlib is rhol's library: ordinary scripts, embedded so that the binary needs no file
// beside it, and proved through the kernel like any other.
package stdlib

import (
	"embed"
	"strings"
)

//go:embed *.rhol
var files embed.FS

// Every start reads these two, which are most of the prelude. As strings they need no copying.
var (
	//go:embed Nat.rhol
	nat string
	//go:embed List.rhol
	list string
)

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
	switch module {
	case "Nat":
		return nat, true
	case "List":
		return list, true
	}
	text, err := files.ReadFile(module + ".rhol")
	return string(text), err == nil
}
