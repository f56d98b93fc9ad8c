package persist

import (
	"iter"
	"slices"
)

// Stack is a linked list. The nil pointer is the empty stack.
type Stack[T any] struct {
	Top  T
	Rest *Stack[T]
	size int
}

// Push is s with one more item on top.
func (s *Stack[T]) Push(item T) *Stack[T] { return &Stack[T]{item, s, s.Len() + 1} }

// Len is the number of items.
func (s *Stack[T]) Len() int {
	if s == nil {
		return 0
	}
	return s.size
}

// All yields the items from the top down.
func (s *Stack[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		for at := s; at != nil && yield(at.Top); at = at.Rest {
		}
	}
}

// Oldest lists the items in the order in which they were pushed.
func (s *Stack[T]) Oldest() []T {
	items := slices.AppendSeq(make([]T, 0, s.Len()), s.All())
	slices.Reverse(items)
	return items
}
