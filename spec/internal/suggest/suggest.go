// Package suggest finds the name that a misspelt one was meant to be.
package suggest

import (
	"iter"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns "; did you mean X?" for the known name nearest to name, or
// "" if none is near.
func Nearest(name string, known ...iter.Seq[string]) string {
	best, limit := "", len(name)/3+2
	for _, names := range known {
		for _, candidate := range slices.Sorted(names) {
			distance := levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(candidate))
			if distance < limit && distance < len(name) && candidate != name {
				best, limit = candidate, distance
			}
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}
