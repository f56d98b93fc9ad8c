// Package limittest gives tests an event that comes from outside the engine.
package limittest

import "time"

// After calls event after the delay. Under js/wasm the timer is JavaScript's, so like a page's
// message it arrives only if Go gives up the thread.
func After(delay time.Duration, event func()) { after(delay, event) }
