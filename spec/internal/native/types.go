package native

import (
	"slices"
	"strings"

	"github.com/gollex/gollex/spec/model"
)

// A typeTable makes one *model.Type of each spelling.
type typeTable struct {
	bySpelling map[string]*model.Type
	nodesOf    map[*model.Type]nodeSet // for pointers to nodes, and unions
	anyNode    *model.Type             // the interface of all nodes; nil if there are none
	invalid    *model.Type             // stands in after an error, and fits everywhere
}

func (t *typeTable) named(spelling string) *model.Type {
	if spelling == "interface{}" {
		spelling = "any"
	}
	if t.bySpelling[spelling] == nil {
		fresh := &model.Type{Go: spelling}
		if elem, ok := strings.CutPrefix(spelling, "[]"); ok {
			fresh.Elem = t.named(elem)
		}
		t.bySpelling[spelling] = fresh
	}
	return t.bySpelling[spelling]
}

// holds reports whether a value of type from is known to fit in type to.
func (t *typeTable) holds(to, from *model.Type) bool {
	switch {
	case to == nil || from == nil:
		return false
	case to == from, to == t.invalid, from == t.invalid:
		return true
	case to.IsNode && from.IsNode:
		return to == t.anyNode || from != t.anyNode && t.nodesOf[to].IsSuperSet(t.nodesOf[from].BitSet)
	}
	return to.Go == "any"
}

// wider returns the one of two types that holds the other, or nil. Type any
// does not count, since it would hide a mistake.
func (t *typeTable) wider(a, b *model.Type) *model.Type {
	switch {
	case a == b || a.Go != "any" && t.holds(a, b):
		return a
	case b.Go != "any" && t.holds(b, a):
		return b
	}
	return nil
}

// common returns a type for the values of a group's choices, or nil.
func (t *typeTable) common(a, b *model.Type) *model.Type {
	if both := t.wider(a, b); both != nil || !a.IsNode || !b.IsNode {
		return both
	}
	return t.anyNode
}

// inferTypes gives each rule its type.
func (r *grammarReader) inferTypes() {
	r.types = typeTable{bySpelling: map[string]*model.Type{}, nodesOf: map[*model.Type]nodeSet{}, invalid: &model.Type{Go: "invalid"}}
	r.grammar.TokenType = r.types.named(r.spec.Prefix + "Token")
	r.inferNodeTypes()
	for _, b := range r.bodies {
		r.typeOf(b.rule)
	}
}

// typeOf returns the type of a symbol, or nil if it has none.
func (r *grammarReader) typeOf(symbol model.Symbol) *model.Type {
	b := r.bodyOf(symbol)
	if b == nil {
		return r.grammar.TokenType
	}
	if !b.typed {
		b.typed = true // and so a type that depends on itself is none
		b.rule.Type = r.findType(b)
	}
	return b.rule.Type
}

func (r *grammarReader) findType(b *body) *model.Type {
	switch {
	case b.rule.Origin == model.List:
		if elem := r.typeOf(b.alternatives[0].variants[0].symbols[0]); elem != nil {
			return r.types.named("[]" + elem.Go)
		}
		return nil
	case b.rule.Origin == model.Group:
		return r.groupType(b.alternatives[0])
	case b.decl.Type != nil:
		b.rule.TypeSpan = r.over(b.decl.Type)
		return r.declaredType(b)
	}
	return r.forwardedType(b)
}

// declaredType returns the type after a rule's name, in which each parameter
// stands for the type of its argument. If an argument has none, nor has the rule.
func (r *grammarReader) declaredType(b *body) *model.Type {
	valueless := false
	spelling := r.goType(r.over(b.decl.Type), func(name string) string {
		if b.args[name] == nil {
			return ""
		}
		if t := r.typeOf(b.args[name]); t != nil {
			return t.Go
		}
		valueless = true
		return ""
	})
	switch {
	case spelling == "":
		return r.types.invalid
	case valueless:
		return nil
	}
	return r.types.named(spelling)
}

// groupType returns the type that all choices of a group yield, or nil.
func (r *grammarReader) groupType(group *alternative) *model.Type {
	var all *model.Type
	for i, picks := range r.groupValues(group) {
		if len(picks) == 0 {
			continue
		}
		t := r.typeOf(group.variants[i].symbols[picks[0]])
		if all != nil {
			t = r.types.common(all, t)
		}
		if all = t; t == nil || len(picks) > 1 {
			return nil
		}
	}
	return all
}

// groupValues returns, for each variant of a group, the places that could give its value.
func (r *grammarReader) groupValues(group *alternative) [][]int {
	labelled := slices.ContainsFunc(group.variants, func(v variant) bool { return len(v.labels) > 0 })
	values := make([][]int, len(group.variants))
	for i, v := range group.variants {
		if len(v.labels) > 0 || !labelled {
			values[i] = r.weightiest(v, v.candidates())
		}
	}
	return values
}

// weightiest returns those of the places whose symbols say the most: rules with
// a type, or else tokens with many spellings, or else literals.
func (r *grammarReader) weightiest(v variant, among []int) []int {
	weight := func(place int) int {
		switch t, isToken := v.symbols[place].(*model.Token); {
		case isToken && t.Literal != "":
			return 1
		case isToken:
			return 2
		case r.typeOf(v.symbols[place]) != nil:
			return 3
		}
		return 0
	}
	most := 1
	for _, place := range among {
		most = max(most, weight(place))
	}
	return filter(among, func(place int) bool { return weight(place) == most })
}

// forwardedType returns the type of an untyped rule that only hands on nodes of
// one type, such as the slice in: block = "{" statement* "}".
func (r *grammarReader) forwardedType(b *body) *model.Type {
	var only *model.Type
	for _, a := range b.alternatives {
		carriers, ok := r.carriers(a)
		if !ok || a.hasAction() {
			return nil
		}
		for _, carrier := range carriers {
			t := r.typeOf(carrier.rule)
			if t == nil || only != nil && t != only {
				return nil
			}
			only = t
		}
	}
	return only
}
