package native

import (
	"iter"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// suggest returns "; did you mean X?" for the known name nearest to name, or
// "" if none is near.
func suggest(name string, known ...iter.Seq[string]) string {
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
