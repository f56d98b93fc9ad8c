package logic

import "github.com/rhol-prover/rhol/kernel"

// TermMap is a hash table whose keys are terms up to Equal. The zero value is empty and ready.
// It has no iterator, so that nothing can come to depend on its order.
type TermMap[V any] struct{ buckets map[uint64]*bucket[V] }

type bucket[V any] struct {
	key   kernel.Term
	value V
	next  *bucket[V]
}

func (m *TermMap[V]) find(key kernel.Term) *bucket[V] {
	b := m.buckets[key.Hash()]
	for b != nil && !b.key.Equal(key) {
		b = b.next
	}
	return b
}

// Get is the value for key.
func (m *TermMap[V]) Get(key kernel.Term) (value V, ok bool) {
	if b := m.find(key); b != nil {
		return b.value, true
	}
	return value, false
}

// Has reports whether key has a value.
func (m *TermMap[V]) Has(key kernel.Term) bool { return m.find(key) != nil }

// Set gives key a value.
func (m *TermMap[V]) Set(key kernel.Term, value V) {
	if b := m.find(key); b != nil {
		b.value = value
		return
	}
	if m.buckets == nil {
		m.buckets = map[uint64]*bucket[V]{}
	}
	m.buckets[key.Hash()] = &bucket[V]{key, value, m.buckets[key.Hash()]}
}
