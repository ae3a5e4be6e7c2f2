// Recovery makes one seeded token edit in each of 2,000 files of GOROOT, and tells
// how the go starter and go/parser report the files that this breaks. Run
// "go run ." in the folder above first, and then "go run ./recovery".
package main

import (
	"errors"
	"flag"
	"fmt"
	"go/build"
	"go/parser"
	"go/scanner"
	"go/token"
	"io/fs"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gollex/gollex/testdata/bench/build/golang"
)

var (
	count   = flag.Int("files", 2000, "how many files to edit")
	seed    = flag.Uint64("seed", 1, "the seed of the edits")
	verbose = flag.Bool("v", false, "print the errors of the files that give several")
)

// A tally is what one parser made of the broken files.
type tally struct {
	broken, repaired, single int
	extra                    []time.Duration // over the time for the file as it was
}

func (t *tally) add(errors int, repaired bool, broken, intact func()) {
	t.broken++
	if repaired {
		t.repaired++
	}
	if errors == 1 {
		t.single++
	}
	t.extra = append(t.extra, fastest(broken)-fastest(intact))
}

func fastest(run func()) time.Duration {
	best := time.Hour
	for range 3 {
		start := time.Now()
		run()
		best = min(best, time.Since(start))
	}
	return best
}

func (t *tally) print(name, repaired string) {
	slices.Sort(t.extra)
	fmt.Printf("| %s | %d | %s | %.1f%% | %.2f ms | %.1f ms |\n", name, t.broken, repaired, 100*float64(t.single)/float64(t.broken),
		t.extra[len(t.extra)/2].Seconds()*1000, t.extra[len(t.extra)*99/100].Seconds()*1000)
}

func main() {
	flag.Parse()
	random := rand.New(rand.NewPCG(*seed, 0))
	paths := goFiles()
	random.Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	var ours, theirs tally
	for _, path := range paths[:min(*count, len(paths))] {
		data, err := os.ReadFile(path)
		if err != nil {
			log.Fatal(err)
		}
		intact := string(data)
		broken := edit(random, intact)
		file, err := golang.ParseFile(broken)
		var ourErrors golang.ErrorList
		var theirErrors scanner.ErrorList
		if !errors.As(err, &ourErrors) || !errors.As(parse(broken), &theirErrors) {
			continue
		}
		// Past its budget the parser skips tokens, and then assumes nothing.
		repaired := file != nil && !slices.ContainsFunc(ourErrors, func(e *golang.Error) bool {
			return e.Expected != nil && e.Found.Kind != golang.Illegal && !strings.Contains(e.Msg, "; assuming")
		})
		if *verbose && (len(ourErrors) > 1 || !repaired) {
			fmt.Printf("%s\n%.600v\n\n", path, err)
		}
		ours.add(len(ourErrors), repaired, func() { golang.ParseFile(broken) }, func() { golang.ParseFile(intact) })
		theirs.add(len(theirErrors), false, func() { parse(broken) }, func() { parse(intact) })
	}
	fmt.Println("| parser | broken files | repaired within the budget | exactly one error | median extra time | 99th percentile |")
	fmt.Println("|---|--:|--:|--:|--:|--:|")
	ours.print("go starter", fmt.Sprintf("%.1f%%", 100*float64(ours.repaired)/float64(ours.broken)))
	theirs.print("go/parser", "")
}

func parse(text string) error {
	_, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	return err
}

func goFiles() (paths []string) {
	err := filepath.WalkDir(filepath.Join(build.Default.GOROOT, "src")+"/", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "testdata" {
			return fs.SkipDir
		}
		if err == nil && !entry.IsDir() && filepath.Ext(path) == ".go" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
	return paths
}

// edit inserts, deletes or replaces a token. A new one is a copy of another in the file.
func edit(random *rand.Rand, text string) string {
	var tokens []golang.Token
	for s := golang.NewScanner(text); len(tokens) == 0 || tokens[len(tokens)-1].Kind != golang.EOF; {
		if t := s.Next(); t.Text != "\n" {
			tokens = append(tokens, t)
		}
	}
	at, other := tokens[random.IntN(len(tokens)-1)].Span(), " "+tokens[random.IntN(len(tokens)-1)].Text+" "
	return []string{
		text[:at.Start] + other + text[at.Start:],
		text[:at.Start] + " " + text[at.End:],
		text[:at.Start] + other + text[at.End:],
	}[random.IntN(3)]
}
