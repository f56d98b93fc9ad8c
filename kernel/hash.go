package kernel

// Hashes depend on names and shapes alone, never on addresses or counters, so they are the same in
// every run. Equal hashes decide nothing: a hash only ever says "different".

func mix(a, b uint64) uint64 {
	h := (a ^ b + a<<7) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

func hashName(seed uint64, name string) uint64 {
	for i := range len(name) {
		seed = mix(seed, uint64(name[i]))
	}
	return seed
}
