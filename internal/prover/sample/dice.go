package sample

import "github.com/rhol-prover/rhol/internal/prover/eval"

// dice choose the forms of values. In some the numbers are so small that they often meet, and in others so large
// that a constant bound shows to be none. Half of the rows have one scale, and the others one for each variable.
type dice struct {
	state        uint64
	landmarks    []uint64
	row          int
	mixed        bool
	least, width uint64 // of the numbers
	growth       uint64 // the chance, in percent, of a recursive constructor
	fuel         int    // how many more of those the value may have
}

// start begins a row. The first rows are the smallest, so that a counterexample is easy to read.
func (d *dice) start(row int) {
	d.row, d.mixed = row, d.below(2) == 0
	d.rescale()
}

func (d *dice) rescale() {
	scales := [...]struct{ least, width uint64 }{{0, 2}, {0, 4}, {0, 3}, {0, 7}, {0, 13}, {0, 1}, {0, 40}, {20, 12}}
	scale := scales[d.below(uint64(min(1+d.row/3, len(scales))))]
	d.least, d.width, d.growth = scale.least, scale.width, [...]uint64{35, 55, 75, 90}[d.below(4)]
}

// refuel begins a value.
func (d *dice) refuel() {
	d.fuel = min(1+d.row/2, 12)
	if d.mixed {
		d.rescale()
	}
}

// below is a number less than n, by SplitMix64.
func (d *dice) below(n uint64) uint64 {
	d.state += 0x9e3779b97f4a7c15
	z := d.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return (z ^ z>>31) % n
}

func (d *dice) Number() uint64 {
	if len(d.landmarks) == 0 || d.row < 4 || d.below(3) > 0 {
		return d.least + d.below(d.width)
	}
	landmark := d.landmarks[d.below(uint64(len(d.landmarks)))]
	if d.below(2) == 0 {
		return landmark + d.below(landmark+1)
	}
	return max(landmark+d.below(5), 2) - 2
}

func (d *dice) Option(options eval.Options) int {
	if options.Leaves == options.All || options.Leaves == 0 {
		return int(d.below(uint64(options.All)))
	}
	if d.fuel > 0 && d.below(100) < d.growth {
		d.fuel--
		return options.Leaves + int(d.below(uint64(options.All-options.Leaves)))
	}
	return int(d.below(uint64(options.Leaves)))
}
