//go:build unix

package repl

import (
	"os"
	"regexp"
	"testing"
)

// A page's screens are one session. It is typed in again, and must come out as it stands there.
func TestManualShowsRealSessions(t *testing.T) {
	const all = -1
	screen := regexp.MustCompile("(?s)```text\n(.*?)\n```")
	typed := regexp.MustCompile(`(?m)^(?:rhol|awaiting [a-z ]+|\w+ \[\d+ goals?\])> (.+)\n`)
	for name, screens := range map[string]int{"first-proof.md": all, "prompt.md": 1} {
		t.Run(name, func(t *testing.T) {
			page, err := os.ReadFile("../docs/" + name)
			if err != nil {
				t.Fatal(err)
			}
			tty, lines := newHome(t).prompt(), 0
			for _, shown := range screen.FindAllStringSubmatch(string(page), screens) {
				answers := typed.Split(shown[1], -1)[1:]
				for i, line := range typed.FindAllStringSubmatch(shown[1], -1) {
					tty.send(line[1] + "\r").await(line[0] + answers[i])
					lines++
				}
			}
			if lines == 0 {
				t.Fatal("the page has no session")
			}
		})
	}
}
