package explain

import (
	"slices"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/lr"
)

// A site is a state in which a rule can start.
type site struct {
	state lr.StateID
	rule  cfg.Symbol
}

// A nesting says that a production from an outer site has an inner one after its dot.
type nesting struct {
	outer site
	item  cfg.Item
}

// contexts knows the shortest sentence around each site of a table.
type contexts struct {
	*drawer
	table        *lr.Table
	predecessors [][]lr.StateID
	length       map[site]int // of the text around it
	outers       map[site][]nesting
	best         map[site]nesting
}

// newContexts runs Dijkstra's algorithm over the sites, from the goals inward.
func newContexts(t *lr.Table) *contexts {
	c := &contexts{newDrawer(t.Grammar), t, t.Predecessors(), map[site]int{}, map[site][]nesting{}, map[site]nesting{}}
	var work queue[site]
	for i, goal := range c.Productions[:c.Goals] {
		c.length[site{lr.StateID(i), goal.Left}] = 0
		work.add(0, site{lr.StateID(i), goal.Left})
	}
	for work.Len() > 0 {
		length, outer := work.next()
		if length > c.length[outer] {
			continue
		}
		for _, p := range c.Of[outer.rule] {
			right, at, moves := c.Productions[p].Right, outer.state, true
			for i := 0; i < len(right) && moves; i++ {
				if inner := (site{at, right[i]}); !c.IsToken(inner.rule) {
					n := nesting{outer, cfg.Item{Production: p, Dot: int32(i)}}
					c.outers[inner] = append(c.outers[inner], n)
					if known, reached := c.length[inner]; !reached || length+c.added(n) < known {
						c.length[inner], c.best[inner] = length+c.added(n), n
						work.add(c.length[inner], inner)
					}
				}
				if i+1 < len(right) {
					at, moves = t.Next(at, right[i])
				}
			}
		}
	}
	return c
}

// added returns the length of the text that a nesting puts around its inner site.
func (c *contexts) added(n nesting) int {
	right := c.Productions[n.item.Production].Right
	return c.shortest.Of(right[:n.item.Dot]) + c.shortest.Of(right[n.item.Dot+1:])
}

// sitesOf returns where the production of an item of a state can have started.
func (c *contexts) sitesOf(state lr.StateID, item cfg.Item) (sites []site) {
	states := []lr.StateID{state}
	for range item.Dot {
		var before []lr.StateID
		for _, s := range states {
			before = append(before, c.predecessors[s]...)
		}
		slices.Sort(before)
		states = slices.Compact(before)
	}
	for _, s := range states {
		at := site{s, c.Productions[item.Production].Left}
		if _, reached := c.length[at]; reached {
			sites = append(sites, at)
		}
	}
	return sites
}

// wrap returns the shortest whole sentence around a tree from one of some sites.
func (c *contexts) wrap(tree *Derivation, sites []site) *Derivation {
	at := slices.MinFunc(sites, func(a, b site) int { return c.length[a] - c.length[b] })
	for n, nested := c.best[at]; nested; n, nested = c.best[n.outer] {
		tree = c.around(n.item, tree)
	}
	return tree
}

// wrapBefore is wrap for a sentence in which a token comes right after the tree.
// It returns nil if there is none. The search goes outward through productions
// whose rest can be empty, until the rest of one can start with the token.
func (c *contexts) wrapBefore(tree *Derivation, sites []site, token cfg.Symbol) *Derivation {
	type path struct {
		nesting
		inner *path
		done  bool
	}
	var work queue[*path]
	for _, at := range sites {
		work.add(c.length[at], &path{nesting: nesting{outer: at}})
	}
	// A rank counts the shortest text around the outermost site, which is a lower bound.
	for seen := map[site]bool{}; work.Len() > 0; {
		rank, p := work.next()
		if p.done || token == cfg.EOF && c.Rule(p.outer.rule) == nil {
			var build func(p *path) *Derivation
			build = func(p *path) *Derivation {
				if p.inner == nil {
					return tree
				}
				return c.around(p.item, build(p.inner))
			}
			if tree = build(p); p.done {
				c.lead(tree.Children[p.item.Dot+1:], token)
			}
			return c.wrap(tree, []site{p.outer})
		}
		if seen[p.outer] {
			continue
		}
		seen[p.outer] = true
		for _, n := range c.outers[p.outer] {
			rest := c.Rest(n.item)[1:]
			further := rank - c.length[p.outer] + c.length[n.outer] + c.added(n)
			if _, length := c.startingWith(token).Leader(rest, c.shortest); length < cfg.Endless {
				work.add(further-c.shortest.Of(rest)+length, &path{n, p, true})
			}
			if c.shortest.Of(rest) == 0 {
				work.add(further, &path{n, p, false})
			}
		}
	}
	return nil
}
