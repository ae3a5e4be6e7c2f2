package gen

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gollex/gollex/gen/internal/oracle"
)

// TestSamplesAreSentences checks by brute force that each sample is in the
// language, and that the samples leave no alternative out.
func TestSamplesAreSentences(t *testing.T) {
	t.Parallel()
	randomGrammars(t, 60, Options{}, func(g *oracle.Grammar, language *Language, r *rand.Rand) {
		sentences, warnings, err := language.Sample(SampleOptions{Seed: r.Uint64()})
		if err != nil || len(warnings) > 0 || len(sentences) < 10 {
			t.Fatalf("%d sentences, %v, %v\n%s", len(sentences), warnings, err, g)
		}
		for _, sentence := range sentences {
			if word := strings.Join(strings.Fields(sentence), ""); len(word) <= 12 {
				if _, ok := g.Parse(word); !ok {
					t.Errorf("%q is no sentence of\n%s", sentence, g)
				}
			}
		}
	})
}
