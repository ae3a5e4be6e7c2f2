package yacc

import (
	"maps"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/gollex/gollex/gen/internal/cfg"
)

// In goyacc a value is the whole union, and $$ starts as all of $1. A field of a
// symbol's value can be observed if an action names it there, or if that symbol
// starts a rule in whose value it can be observed, and the action does not set it.
// Only those fields are copied. Where that is not known, all are.

// findObserved fills in g.observed, unless whole values must be copied.
func (g *generator) findObserved() {
	if g.union.IsOpen || slices.ContainsFunc(g.actions, func(a *action) bool { return a != nil && a.isOpaque }) {
		return
	}
	g.fields = slices.Sorted(maps.Keys(g.union.Types))
	sets := make([]*bitset.BitSet, g.Symbols())
	for s := range sets {
		sets[s] = g.fieldSet(nil)
	}
	anywhere := g.fieldSet(nil) // what $0 and the error token may find on the stack
	for _, a := range g.actions {
		if a == nil {
			continue
		}
		anywhere.InPlaceUnion(g.fieldSet(a.reads[0]))
		for i, symbol := range a.Symbols {
			sets[g.SymbolOf(symbol)].InPlaceUnion(g.fieldSet(a.reads[i+1]))
		}
	}
	for changed := true; changed; {
		changed = false
		anywhere.InPlaceUnion(sets[g.Spec.Grammar.Error.ID])
		for id, p := range g.Productions {
			if len(p.Right) > 0 {
				before := sets[p.Right[0]].Count()
				sets[p.Right[0]].InPlaceUnion(g.inherited(cfg.ProductionID(id), sets[p.Left]))
				changed = changed || sets[p.Right[0]].Count() > before
			}
		}
	}
	for _, set := range sets {
		set.InPlaceUnion(anywhere)
	}
	g.observed = sets
}

// inherited returns the fields whose first contents matter in the result of a
// production, given those that can be observed there.
func (g *generator) inherited(id cfg.ProductionID, observed *bitset.BitSet) *bitset.BitSet {
	a := g.actions[id]
	if a == nil {
		return observed
	}
	return observed.Union(g.fieldSet(a.result)).Difference(g.fieldSet(a.replaced))
}

func (g *generator) fieldSet(names []string) *bitset.BitSet {
	set := bitset.New(uint(len(g.fields)))
	for _, name := range names {
		i, _ := slices.BinarySearch(g.fields, name)
		set.Set(uint(i))
	}
	return set
}

func (g *generator) fieldNames(set *bitset.BitSet) (names []string) {
	for i := range set.EachSet() {
		names = append(names, g.fields[i])
	}
	return names
}
