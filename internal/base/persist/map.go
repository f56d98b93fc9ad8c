// Package persist has immutable collections that share structure, so that every state of a session
// can be kept for undo at the cost of what changed.
package persist

import (
	"cmp"
	"iter"
)

// Map is an ordered map, kept as an AVL tree. The zero value is empty.
type Map[K cmp.Ordered, V any] struct{ root *node[K, V] }

type node[K cmp.Ordered, V any] struct {
	key         K
	value       V
	left, right *node[K, V]
	height      int
}

// Get is the value for key.
func (m Map[K, V]) Get(key K) (value V, ok bool) {
	for n := m.root; n != nil; {
		switch order := cmp.Compare(key, n.key); {
		case order < 0:
			n = n.left
		case order > 0:
			n = n.right
		default:
			return n.value, true
		}
	}
	return value, false
}

// With is m with key set to value.
func (m Map[K, V]) With(key K, value V) Map[K, V] { return Map[K, V]{m.root.with(key, value)} }

// Without is m with no value for key.
func (m Map[K, V]) Without(key K) Map[K, V] { return Map[K, V]{m.root.without(key)} }

// All yields the entries in order of their keys.
func (m Map[K, V]) All() iter.Seq2[K, V] {
	return func(yield func(K, V) bool) { m.root.each(yield) }
}

// Backward yields the entries from the greatest key down.
func (m Map[K, V]) Backward() iter.Seq2[K, V] {
	return func(yield func(K, V) bool) { m.root.eachBackward(yield) }
}

// Keys yields the keys in order.
func (m Map[K, V]) Keys() iter.Seq[K] {
	return func(yield func(K) bool) { m.root.each(func(key K, _ V) bool { return yield(key) }) }
}

func (n *node[K, V]) each(yield func(K, V) bool) bool {
	return n == nil || n.left.each(yield) && yield(n.key, n.value) && n.right.each(yield)
}

func (n *node[K, V]) eachBackward(yield func(K, V) bool) bool {
	return n == nil || n.right.eachBackward(yield) && yield(n.key, n.value) && n.left.eachBackward(yield)
}

func (n *node[K, V]) with(key K, value V) *node[K, V] {
	if n == nil {
		return &node[K, V]{key: key, value: value, height: 1}
	}
	switch order := cmp.Compare(key, n.key); {
	case order < 0:
		return n.balance(n.left.with(key, value), n.right)
	case order > 0:
		return n.balance(n.left, n.right.with(key, value))
	}
	return &node[K, V]{key, value, n.left, n.right, n.height}
}

func (n *node[K, V]) without(key K) *node[K, V] {
	switch {
	case n == nil:
		return nil
	case key < n.key:
		return n.balance(n.left.without(key), n.right)
	case key > n.key:
		return n.balance(n.left, n.right.without(key))
	case n.right == nil:
		return n.left
	}
	least := n.right
	for least.left != nil {
		least = least.left
	}
	return least.balance(n.left, n.right.without(least.key))
}

func (n *node[K, V]) depth() int {
	if n == nil {
		return 0
	}
	return n.height
}

// over is n's entry above other subtrees.
func (n *node[K, V]) over(left, right *node[K, V]) *node[K, V] {
	return &node[K, V]{n.key, n.value, left, right, 1 + max(left.depth(), right.depth())}
}

// balance is over for subtrees whose heights may differ by two.
func (n *node[K, V]) balance(left, right *node[K, V]) *node[K, V] {
	switch tilt := left.depth() - right.depth(); {
	case tilt > 1 && left.left.depth() >= left.right.depth():
		return left.over(left.left, n.over(left.right, right))
	case tilt > 1:
		return left.right.over(left.over(left.left, left.right.left), n.over(left.right.right, right))
	case tilt < -1 && right.right.depth() >= right.left.depth():
		return right.over(n.over(left, right.left), right.right)
	case tilt < -1:
		return right.left.over(n.over(left, right.left.left), right.over(right.left.right, right.right))
	}
	return n.over(left, right)
}
