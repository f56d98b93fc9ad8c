package limit

import (
	"fmt"
	"os"
	_ "unsafe" // for go:linkname
)

// Each wasm call takes a frame of the host's stack, which holds a few thousand, and running out of it
// ends the program. But Go keeps its own stack in linear memory, and empties the host's whenever it
// switches goroutines. So every recursion is safe, the kernel's too, if it is preempted often enough.
// With WasmFlags the compiler calls beforeCall on entry to each function outside the standard library.

// maxHostFrames is how many calls may pass between two preemptions.
const maxHostFrames = 1000

var calls int

// beforeCall runs before its caller has a frame, so it can only ask for a preemption.
//
//go:nosplit
//go:linkname beforeCall
func beforeCall() {
	calls++
	if calls > maxHostFrames {
		calls = 1
		requestPreemption()
	}
}

//go:linkname requestPreemption runtime.mayMoreStackPreempt
func requestPreemption()

func init() {
	if calls == 0 {
		fmt.Fprintln(os.Stderr, "rhol: a deep term will overflow the host's stack, since this was built without", WasmFlags)
	}
}
