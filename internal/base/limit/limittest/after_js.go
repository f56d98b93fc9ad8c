package limittest

import (
	"syscall/js"
	"time"
)

func after(delay time.Duration, event func()) {
	var callback js.Func
	callback = js.FuncOf(func(js.Value, []js.Value) any {
		callback.Release()
		event()
		return nil
	})
	js.Global().Call("setTimeout", callback, delay.Milliseconds())
}
