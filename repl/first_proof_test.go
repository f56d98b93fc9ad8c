//go:build unix

package repl

import (
	"os"
	"regexp"
	"testing"
)

// The screens of the first proof are one session. It is typed in again, and must come out the same.
func TestFirstProofShowsARealSession(t *testing.T) {
	page, err := os.ReadFile("../docs/first-proof.md")
	if err != nil {
		t.Fatal(err)
	}
	screens := regexp.MustCompile("(?s)```text\n(.*?)\n```").FindAllStringSubmatch(string(page), -1)
	if len(screens) == 0 {
		t.Fatal("the page has no screen")
	}
	typed := regexp.MustCompile(`(?m)^(?:rhol|awaiting [a-z ]+|\w+ \[\d+ goals?\])> (.+)\n`)
	tty := newHome(t).prompt()
	for _, screen := range screens {
		answers := typed.Split(screen[1], -1)[1:]
		for i, line := range typed.FindAllStringSubmatch(screen[1], -1) {
			tty.send(line[1] + "\r").await(line[0] + answers[i])
		}
	}
}
