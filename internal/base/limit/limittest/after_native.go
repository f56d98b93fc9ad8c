//go:build !js

package limittest

import "time"

func after(delay time.Duration, event func()) { time.AfterFunc(delay, event) }
