package persist

import (
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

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
