package command

import (
	"runtime/debug"
	"testing"
)

func TestTheUsersMemoryLimitStands(t *testing.T) {
	const chosen = 3 << 30
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	t.Setenv("GOGC", "100")
	for setting, stands := range map[string]bool{"3GiB": true, "off": true, "": false} {
		t.Setenv("GOMEMLIMIT", setting)
		debug.SetMemoryLimit(chosen) // as the runtime does when it starts
		tuneCollector()
		if limit := debug.SetMemoryLimit(-1); (limit == chosen) != stands {
			t.Errorf("with GOMEMLIMIT=%s the limit is %d", setting, limit)
		}
	}
}
