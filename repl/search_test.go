//go:build unix

package repl

import "testing"

func TestEveryKeyKeepsTheLineThatASearchFound(t *testing.T) {
	const search = "\x122000" // leaves the cursor before the number
	for _, c := range []struct{ name, keys, want string }{
		{"Alt-B", "\x1bb\x050", "5450"},
		{"Alt-F", "\x1bf0", "20345"},
		{"Alt-D", "\x1bd1", "346"},
		{"Ctrl-W", "\x17eval 1", "12345"},
		{"Ctrl-U and Ctrl-Y", "\x15\x193", "32345"},
		{"Ctrl-K", "\x0b77", "77"},
		{"Ctrl-T", "\x14\x02\x7f", "345"},
		{"Delete", "\x1b[3~5", "5345"},
		{"Ctrl-D", "\x046", "6345"},
		{"Tab", "\t\x050", "5450"},
		{"Ctrl-Z", "\x1a4", "42345"},
		{"a paste, which is searched for", "\x1b[200~ + 3\x1b[201~\x050", "5450"},
		{"Ctrl-G, which cancels", "\x07eval 88", "88"},
	} {
		t.Run(c.name, func(t *testing.T) {
			tty := newHome(t).prompt().send("eval 2000 + 345\r").await("\n2345\n", "rhol> ")
			tty.send(search + c.keys + "\r").await("\n" + c.want + "\n")
		})
	}
}
