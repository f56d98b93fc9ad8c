// Compat fails if the Go interface of the working tree breaks that of a released commit.
//
//	go run ./internal/tools/compat COMMIT...
//
// It is apidiff, with two things added. A program can use an internal type that a public one hands it,
// so such types are compared too. And it cannot tell in which internal folder they are declared, so the
// release's internal packages are first moved to where they are today.
package main

import (
	"fmt"
	"os"
)

func main() {
	if len(os.Args) < 2 {
		fmt.Fprintln(os.Stderr, "usage: compat COMMIT...")
		os.Exit(2)
	}
	status := 0
	for _, commit := range os.Args[1:] {
		breaks, err := compareWith(commit)
		if err != nil {
			fmt.Fprintln(os.Stderr, "compat:", err)
			os.Exit(2)
		}
		for _, line := range breaks {
			fmt.Println(line)
			status = 1
		}
		fmt.Printf("%d breaks of the interface of %s\n", len(breaks), commit)
	}
	os.Exit(status)
}

func compareWith(commit string) ([]string, error) {
	released, err := os.MkdirTemp("", "rhol-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(released)
	if err := checkOut(commit, released); err != nil {
		return nil, err
	}
	return compare(released, ".")
}
