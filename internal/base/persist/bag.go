package persist

// An Item has a hash, which only ever says that two differ.
type Item[T any] interface {
	Hash() uint64
	Equal(T) bool
}

// Bag holds items, each any number of times. The zero value is empty.
type Bag[T Item[T]] struct{ byHash Map[uint64, *Stack[T]] }

// Has reports whether the item is there at least once.
func (b Bag[T]) Has(item T) bool {
	alike, _ := b.byHash.Get(item.Hash())
	for alike != nil && !alike.Top.Equal(item) {
		alike = alike.Rest
	}
	return alike != nil
}

// With is b with one more of the item.
func (b Bag[T]) With(item T) Bag[T] {
	alike, _ := b.byHash.Get(item.Hash())
	return Bag[T]{b.byHash.With(item.Hash(), alike.Push(item))}
}

// Without is b with one less of the item, if it has any.
func (b Bag[T]) Without(item T) Bag[T] {
	alike, _ := b.byHash.Get(item.Hash())
	var others []T
	for ; alike != nil && !alike.Top.Equal(item); alike = alike.Rest {
		others = append(others, alike.Top)
	}
	if alike == nil {
		return b
	}
	alike = alike.Rest
	for _, other := range others {
		alike = alike.Push(other)
	}
	if alike == nil {
		return Bag[T]{b.byHash.Without(item.Hash())}
	}
	return Bag[T]{b.byHash.With(item.Hash(), alike)}
}
