package sample

import "github.com/rhol-prover/rhol/tactics/auto/internal/eval"

// dice choose the forms of values. Each row has a scale of its own: in some the numbers are so small that
// they often meet, and in others so large that a constant bound shows to be none.
type dice struct {
	state     uint64
	landmarks []uint64
	numbers   uint64 // most are below this
	growth    uint64 // the chance, in percent, of a recursive constructor
	size      int    // how many of those one value may have
	fuel      int
}

// start sets the scale of a row. The first rows are the smallest, so that a counterexample is easy to read.
func (d *dice) start(row int) {
	d.numbers = [...]uint64{2, 4, 4, 7, 13, 40}[d.below(uint64(min(1+row/3, 6)))]
	d.growth = [...]uint64{40, 55, 70, 88}[d.below(4)]
	d.size = min(1+row/2, 12)
}

func (d *dice) refuel() { d.fuel = d.size }

// below is a number less than n, by SplitMix64.
func (d *dice) below(n uint64) uint64 {
	d.state += 0x9e3779b97f4a7c15
	z := d.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return (z ^ z>>31) % n
}

func (d *dice) Number() uint64 {
	if len(d.landmarks) == 0 || d.below(3) > 0 || d.size < 3 {
		return d.below(d.numbers)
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
