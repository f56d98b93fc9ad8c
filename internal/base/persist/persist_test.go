package persist

import (
	"flag"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func init() {
	flag.Set("rapid.seed", "1")
	flag.Set("rapid.nofailfile", "true")
}

func TestEveryVersionOfAMapStaysAsItWas(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		versions, models := []Map[int, int]{{}}, []map[int]int{{}}
		for i, key := range rapid.SliceOf(rapid.IntRange(-30, 30)).Draw(t, "keys") {
			model := maps.Clone(models[i])
			if key < 0 {
				delete(model, -key)
				versions = append(versions, versions[i].Without(-key))
			} else {
				model[key] = i
				versions = append(versions, versions[i].With(key, i))
			}
			models = append(models, model)
		}
		for i, version := range versions {
			if !maps.Equal(maps.Collect(version.All()), models[i]) || !slices.IsSorted(slices.Collect(version.Keys())) {
				t.Fatalf("version %d is %v, want %v", i, maps.Collect(version.All()), models[i])
			}
		}
	})
}

// Numbers of one parity share a hash.
type colliding int

func (c colliding) Hash() uint64               { return uint64(c % 2) }
func (c colliding) Equal(other colliding) bool { return c == other }

func TestABagCountsItemsWhoseHashesCollide(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var bag Bag[colliding]
		var counts [6]int
		for _, change := range rapid.SliceOf(rapid.IntRange(0, 11)).Draw(t, "changes") {
			if item := colliding(change / 2); change%2 == 0 {
				bag, counts[item] = bag.With(item), counts[item]+1
			} else {
				bag, counts[item] = bag.Without(item), max(counts[item]-1, 0)
			}
			for item, count := range counts {
				if bag.Has(colliding(item)) != (count > 0) {
					t.Fatalf("Has(%d) is wrong with %d of it", item, count)
				}
			}
		}
	})
}
