// Bench runs rhol and coqc in turn on the same proofs and prints the ratios, then measures how rhol's
// time grows with the size of its work. From the root of the repository:
//
//	go run ./internal/tools/bench [-runs N] [-only TEXT] [-keep DIR]
//
// On Linux every process runs on one core. Without coqc on the PATH, only rhol's side is measured.
package main

import (
	_ "embed"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
)

//go:embed Paper.v
var paperInCoq string

var (
	runs = flag.Int("runs", 5, "how often to run each; the median counts")
	only = flag.String("only", "", "run just the work whose name has this text")
	keep = flag.String("keep", "", "a folder in which to leave the generated scripts")
)

type bench struct {
	folder, rhol string
	table        *tabwriter.Writer
}

func main() {
	log.SetFlags(0)
	if flag.Parse(); *runs < 1 {
		log.Fatal("-runs needs a number from 1 up")
	}
	b := &bench{folder: *keep, table: tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)}
	if b.folder == "" {
		b.folder = must(os.MkdirTemp("", "rhol-bench"))
		defer os.RemoveAll(b.folder)
	}
	b.folder = must(filepath.Abs(b.folder))
	b.rhol = filepath.Join(b.folder, "rhol")
	build := exec.Command("go", "build", "-o", b.rhol, "./cmd/rhol")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	measure(build)
	keepToOneCore()

	b.heading("work\trhol\tMiB\tCoq\tMiB\ttimes faster\tshare of memory")
	b.compare("start and 1 + 1 = 2", b.write("start.rhol", "example : 1 + 1 = 2 by refl\n"),
		"Require Import Arith List Lia.\nGoal 1 + 1 = 2. Proof. reflexivity. Qed.\n")
	b.compare("the paper's examples", must(filepath.Abs("examples/paper")), paperInCoq)
	b.compare("1,000 equivalences", b.write("scale.rhol", equivalences(1000)), equivalencesInCoq(1000))

	b.heading("\nten times the\tsize\ttime\tthen\tratio")
	for _, w := range growing {
		if strings.Contains(w.name, *only) {
			costs := b.inTurn(b.check(b.write(w.file+".rhol", w.script(w.size))), b.check(b.write(w.file+"10.rhol", w.script(10*w.size))))
			small, large := costs[0].time, costs[1].time
			fmt.Fprintf(b.table, "%s\t%d\t%s\t%s\t%.1f\n", w.name, w.size, ms(small), ms(large), float64(large)/float64(small))
		}
	}

	if b.heading("\nat the prompt\tsteps\tmedian\t99th percentile"); strings.Contains("a rule, with the goal drawn", *only) {
		times := ruleTimes("examples/paper")
		fmt.Fprintf(b.table, "a rule, with the goal drawn\t%d\t%s\t%s\n", len(times), ms(times[len(times)/2]), ms(times[len(times)*99/100]))
	}
	b.table.Flush()
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func (b *bench) heading(text string) {
	b.table.Flush()
	fmt.Fprintln(b.table, text)
}

func (b *bench) write(name, text string) string {
	file := filepath.Join(b.folder, name)
	return must(file, os.WriteFile(file, []byte(text), 0o644))
}

func (b *bench) compare(name, script, coq string) {
	if !strings.Contains(name, *only) {
		return
	}
	commands := [][]string{b.check(script)}
	if _, err := exec.LookPath("coqc"); err == nil {
		commands = append(commands, []string{"coqc", b.write("Peer.v", coq)})
	}
	costs := b.inTurn(commands...)
	ours := costs[0]
	fmt.Fprintf(b.table, "%s\t%s\t%.0f", name, ms(ours.time), ours.peak)
	for _, theirs := range costs[1:] {
		fmt.Fprintf(b.table, "\t%s\t%.0f\t%.1f\t%.2f", ms(theirs.time), theirs.peak, float64(theirs.time)/float64(ours.time), ours.peak/theirs.peak)
	}
	fmt.Fprintln(b.table)
}

func (b *bench) check(script string) []string { return []string{b.rhol, "check", "-j", "1", script} }

type cost struct {
	time time.Duration
	peak float64 // memory, in MiB
}

// inTurn gives the median cost of each command. They take turns, so that a slow spell of the machine falls on all alike.
func (b *bench) inTurn(commands ...[]string) (medians []cost) {
	times, peaks := make([][]time.Duration, len(commands)), make([][]float64, len(commands))
	for range *runs {
		for i, args := range commands {
			command := exec.Command(args[0], args[1:]...)
			command.Dir, command.Env = b.folder, append(os.Environ(), "GOMAXPROCS=1") // coqc leaves its caches where it runs
			times[i] = append(times[i], measure(command))
			peaks[i] = append(peaks[i], peakMiB(command.ProcessState))
		}
	}
	for i := range commands {
		slices.Sort(times[i])
		slices.Sort(peaks[i])
		medians = append(medians, cost{times[i][*runs/2], peaks[i][*runs/2]})
	}
	return medians
}

func measure(command *exec.Cmd) time.Duration {
	start := time.Now()
	if output, err := command.CombinedOutput(); err != nil {
		log.Fatalf("%s: %v\n%.2000s", command, err, output)
	}
	return time.Since(start)
}

func ms(d time.Duration) string { return fmt.Sprintf("%.2f ms", float64(d)/float64(time.Millisecond)) }
