package native

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bits-and-blooms/bitset"

	"github.com/gollex/gollex/spec/model"
)

// A nodeSet holds indices into Grammar.Nodes.
type nodeSet struct{ *bitset.BitSet }

func (s nodeSet) key() string { return fmt.Sprint(slices.Collect(s.EachSet())) }

// inference is what is known of a body while its type is worked out.
type inference struct {
	typed  bool    // rule.Type is final
	bears  bool    // its text may hold nodes
	single bool    // its value is one node
	joins  *body   // its declared type is the union of that body
	joined bool    // another body joins it
	nodes  nodeSet // for a single body, the nodes that it may yield
}

func (a *alternative) hasAction() bool { return a.tree != nil && a.tree.Action != nil }

// nodeName returns the name after "->", or "".
func (a *alternative) nodeName() string {
	if a.tree == nil {
		return ""
	}
	return a.tree.Node.Text
}

func (b *body) buildsNodes() bool {
	return slices.ContainsFunc(b.alternatives, func(a *alternative) bool { return a.nodeName() != "" })
}

func (b *body) hasDeclaredType() bool { return b.decl != nil && b.decl.Type != nil }

// inferNodeTypes types the rules whose value is one node. Such a rule builds
// nodes, or each of its alternatives hands on the value of another such rule.
func (r *grammarReader) inferNodeTypes() {
	index := r.declareNodes()
	if len(index) == 0 {
		return
	}
	r.markDeclared(index)
	r.markBearers()
	r.markSingles()
	r.gatherNodes(index)
	r.declareUnions()
}

// declareNodes adds a node for each name after "->", and returns their indices.
func (r *grammarReader) declareNodes() map[string]uint {
	index := map[string]uint{}
	for _, b := range r.bodies {
		for _, a := range b.alternatives {
			name := a.nodeName()
			if _, known := index[name]; known || name == "" {
				continue
			}
			if !isUpper(name) {
				r.Errorf(r.at(a.tree.Node), "the name of a node starts with an upper-case letter")
			}
			index[name] = uint(len(r.grammar.Nodes))
			r.grammar.Nodes = append(r.grammar.Nodes, &model.Node{Name: name, Span: r.at(a.tree.Node)})
			r.nodeType("*"+r.spec.Prefix+name, nodeSet{bitset.New(0).Set(index[name])})
		}
	}
	if len(index) > 0 {
		r.types.anyNode = r.nodeType(r.spec.Prefix+"Node", nodeSet{bitset.New(uint(len(index))).SetAll()})
	}
	return index
}

func (r *grammarReader) nodeType(spelling string, nodes nodeSet) *model.Type {
	t := r.types.named(spelling)
	t.IsNode, r.types.nodesOf[t] = true, nodes
	return t
}

// unionName returns the name of the interface for a rule: the rule's in
// CamelCase, with "Node" after it if a node or a token has that name.
func (r *grammarReader) unionName(b *body) string {
	name := model.CamelCase(b.rule.Name)
	if !isUpper(name) {
		return "Node" + name
	}
	if r.named[name] != nil || slices.ContainsFunc(r.grammar.Nodes, func(n *model.Node) bool { return n.Name == name }) {
		return name + "Node"
	}
	return name
}

// markDeclared finds the rules whose declared type is made of nodes.
func (r *grammarReader) markDeclared(index map[string]uint) {
	unions := map[string]*body{}
	for _, b := range r.bodies {
		b.nodes = nodeSet{bitset.New(uint(len(index)))}
		if b.decl != nil && !b.hasDeclaredType() && len(b.args) == 0 {
			unions[r.spec.Prefix+r.unionName(b)] = b
		}
	}
	for _, b := range r.bodies {
		if !b.hasDeclaredType() {
			continue
		}
		spelling := r.over(b.decl.Type).Text()
		elem := strings.TrimLeft(spelling, "[]")
		if known := r.types.bySpelling[elem]; known != nil && known.IsNode {
			b.bears, b.single = true, elem == spelling
			b.nodes.InPlaceUnion(r.types.nodesOf[known].BitSet)
		} else if union := unions[elem]; union != nil {
			b.bears, b.single, union.joined = true, elem == spelling, true
			if b.single {
				b.joins = union
			}
		} else if arg := r.bodyOf(b.args[spelling]); arg != nil {
			b.joins = arg // the rule has the type of that argument
		}
	}
}

// untilStable calls step on every body until no call reports a change.
func (r *grammarReader) untilStable(step func(*body) bool) {
	for changed := true; changed; {
		changed = false
		for _, b := range r.bodies {
			changed = step(b) || changed
		}
	}
}

func (r *grammarReader) markBearers() {
	r.untilStable(func(b *body) bool {
		if b.bears {
			return false
		}
		if b.hasDeclaredType() {
			for name, arg := range b.args {
				inner := r.bodyOf(arg)
				b.bears = b.bears || inner != nil && inner.bears && strings.TrimLeft(r.over(b.decl.Type).Text(), "[]") == name
			}
			return b.bears
		}
		b.bears = b.buildsNodes() || slices.ContainsFunc(b.alternatives, func(a *alternative) bool {
			carriers, _ := r.carriers(a)
			return len(carriers) > 0
		})
		return b.bears
	})
}

// carriers returns the rules in an alternative that may hold nodes. The flag
// tells whether each variant has at most one.
func (r *grammarReader) carriers(a *alternative) (list []*body, clear bool) {
	clear = true
	for _, v := range a.variants {
		before := len(list)
		for _, place := range v.candidates() {
			if b := r.bodyOf(v.symbols[place]); b != nil && b.bears {
				list = append(list, b)
			}
		}
		clear = clear && len(list) <= before+1
	}
	return list, clear
}

// markSingles assumes that each bearer yields one node, then drops those that cannot.
func (r *grammarReader) markSingles() {
	for _, b := range r.bodies {
		if !b.hasDeclaredType() || b.joins != nil {
			b.single = b.bears && b.rule.Origin != model.List
		}
	}
	r.untilStable(func(b *body) bool {
		switch {
		case !b.single:
			return false
		case b.hasDeclaredType():
			b.single = b.joins == nil || b.joins.single || b.buildsNodes()
		case !b.buildsNodes():
			b.single = !slices.ContainsFunc(b.alternatives, func(a *alternative) bool {
				carriers, clear := r.carriers(a)
				return !clear || a.hasAction() || slices.ContainsFunc(carriers, func(c *body) bool { return !c.single })
			})
		}
		return !b.single
	})
}

// gatherNodes finds the nodes that each single body may yield.
func (r *grammarReader) gatherNodes(index map[string]uint) {
	r.untilStable(func(b *body) bool {
		if !b.single || b.hasDeclaredType() && b.joins == nil {
			return false
		}
		before := b.nodes.Count()
		for _, a := range b.alternatives {
			if a.nodeName() != "" {
				b.nodes.Set(index[a.nodeName()])
			} else if carriers, _ := r.carriers(a); !a.hasAction() {
				for _, c := range filter(carriers, func(c *body) bool { return c.single }) {
					b.nodes.InPlaceUnion(c.nodes.BitSet)
				}
			}
		}
		if b.joins == nil {
			return b.nodes.Count() > before
		}
		differ := !b.nodes.Equal(b.joins.nodes.BitSet)
		b.nodes.InPlaceUnion(b.joins.nodes.BitSet)
		b.joins.nodes.InPlaceUnion(b.nodes.BitSet)
		return differ
	})
}

// declareUnions types the single bodies. Those with the same nodes share a type.
func (r *grammarReader) declareUnions() {
	first := map[string]*model.Union{}
	for _, written := range []bool{true, false} { // written rules name the unions
		for _, b := range r.bodies {
			if !b.single || b.hasDeclaredType() || written != (b.decl != nil && len(b.args) == 0) {
				continue
			}
			var nodes []*model.Node
			for i := range b.nodes.EachSet() {
				nodes = append(nodes, r.grammar.Nodes[i])
			}
			key := b.nodes.key()
			switch b.typed = true; {
			case len(nodes) == 1 && !b.joined:
				b.rule.Type = r.types.named("*" + r.spec.Prefix + nodes[0].Name)
			case written:
				b.rule.Type = r.declareUnion(b, nodes, first)
			case first[key] != nil:
				b.rule.Type = r.types.named(r.spec.Prefix + first[key].Name)
			default:
				b.rule.Type = r.types.anyNode
			}
		}
	}
}

func (r *grammarReader) declareUnion(b *body, nodes []*model.Node, first map[string]*model.Union) *model.Type {
	key := b.nodes.key()
	union := &model.Union{Name: r.unionName(b), Nodes: nodes, Same: first[key], Span: b.rule.Span}
	r.grammar.Unions = append(r.grammar.Unions, union)
	if union.Same == nil {
		first[key] = union
		return r.nodeType(r.spec.Prefix+union.Name, b.nodes)
	}
	same := r.types.named(r.spec.Prefix + union.Same.Name)
	r.types.bySpelling[r.spec.Prefix+union.Name] = same
	r.types.bySpelling["[]"+r.spec.Prefix+union.Name] = r.types.named("[]" + same.Go)
	return same
}
