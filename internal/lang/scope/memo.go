package scope

import "sync"

// Memo keeps what tactics derive from a declaration, such as its equations, for as long as the
// declaration lives. It is no trusted cache: the theorems in it came from the kernel.
type Memo struct{ values sync.Map }

// Derived is the memo's value of type T, which build makes the first time. Each user declares a type
// of its own. If build panics nothing is kept, and two goroutines may both run it.
func Derived[T any](m *Memo, build func() T) T {
	key := (*T)(nil)
	value, ok := m.values.Load(key)
	if !ok {
		value, _ = m.values.LoadOrStore(key, build())
	}
	return value.(T)
}
