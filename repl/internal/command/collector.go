package command

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Proofs make much garbage and keep little, so Go's default of collecting whenever the heap has
// doubled would spend a third of a run on a heap of a few MiB.
const (
	leastGarbage = 24 << 20 // between two collections
	leastPercent = 200
	mostPercent  = 300
	firstPercent = 600 // of Go's least heap of 4 MiB, so that a short script is checked with no collection
)

// tuneCollector sets how often garbage is collected, unless the user has.
func tuneCollector() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(1400 << 20) // collect hard before a step's own limit on memory is reached
	}
	if os.Getenv("GOGC") == "" {
		pace(firstPercent)
	}
}

// pace lets the heap grow by that percentage, and chooses again after the next collection.
func pace(percent uint64) {
	debug.SetGCPercent(int(percent))
	runtime.AddCleanup(new(*byte), func(struct{}) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		pace(min(max(100*leastGarbage/(live[0].Value.Uint64()+1), leastPercent), mostPercent))
	}, struct{}{})
}
