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
			distance := distanceBetween(strings.ToLower(name), strings.ToLower(candidate))
			if distance < limit && distance < len(name) && distance <= len(candidate) && candidate != name {
				best, limit = candidate, distance
			}
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

// distanceBetween counts edits. To cut a name short, to three letters or more, is at most two.
func distanceBetween(a, b string) int {
	distance := levenshtein.ComputeDistance(a, b)
	if min(len(a), len(b)) >= 3 && (strings.HasPrefix(a, b) || strings.HasPrefix(b, a)) {
		return min(distance, 2)
	}
	return distance
}
