package lr

import (
	"slices"

	"github.com/gollex/gollex/gen/internal/cfg"
)

// A soft keyword may stand in for a name, through a helper rule that derives
// both. The keyword wins where one token of look-ahead cannot tell, and that is
// no conflict. So the table is first made as if the keyword were only a keyword.
// Then, in each state that has no use for it as such, it does what the name does.

// onlyStandsIn reports whether a shift reads a keyword that can only be a name there.
func (t *Table) onlyStandsIn(shift Transition) bool {
	kernel := t.States[shift.To].Kernel
	return len(kernel) == 1 && t.Grammar.Renames(kernel[0].Production)
}

// resolveSoftly resolves the conflicts of a state, with keywords as names coming last.
func (t *Table) resolveSoftly(id StateID, names map[cfg.Symbol]cfg.Symbol) {
	s := t.States[id]
	var asName []Transition
	s.Shifts = slices.DeleteFunc(s.Shifts, func(shift Transition) bool {
		only := t.onlyStandsIn(shift)
		if only {
			asName = append(asName, shift)
		}
		return only
	})
	i := slices.IndexFunc(s.Reductions, func(r Reduction) bool { return t.Grammar.Renames(r.Production) })
	if i < 0 {
		t.resolveState(id)
		t.extendToKeywords(s, names, asName)
		return
	}
	// The token just read may be the keyword or a name: it is a name only if
	// the next one does not continue the keyword's production.
	renaming := s.Reductions[i]
	s.Reductions = slices.Delete(s.Reductions, i, i+1)
	t.resolveState(id)
	t.extendToKeywords(s, names, asName)
	for keyword, name := range names {
		if renaming.On.Test(uint(name)) {
			renaming.On.Set(uint(keyword))
		}
	}
	renaming.On.InPlaceDifference(t.decided(s))
	s.Reductions = slices.Insert(s.Reductions, i, renaming)
}

// extendToKeywords gives each keyword without an action in s that of its name.
func (t *Table) extendToKeywords(s *State, names map[cfg.Symbol]cfg.Symbol, asName []Transition) {
	decided := t.decided(s)
	for _, shift := range asName {
		if _, nameShifts := Find(s.Shifts, names[shift.On]); nameShifts && !decided.Test(uint(shift.On)) {
			i, _ := Find(s.Shifts, shift.On)
			s.Shifts = slices.Insert(s.Shifts, i, shift)
		} else {
			s.Overruled = append(s.Overruled, shift)
		}
	}
	for keyword, name := range names {
		if decided.Test(uint(keyword)) {
			continue
		}
		for _, r := range s.Reductions {
			if r.On.Test(uint(name)) {
				r.On.Set(uint(keyword))
			}
		}
		if slices.Contains(s.Forbidden, name) {
			s.Forbidden = append(s.Forbidden, keyword)
		}
	}
	slices.Sort(s.Forbidden)
}
