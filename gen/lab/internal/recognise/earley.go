package recognise

import (
	"slices"

	"github.com/gollex/gollex/gen/lab/internal/desk"
	"github.com/gollex/gollex/gen/lab/internal/grammar"
)

// A Parser finds the trees of a word in any context-free grammar as it is written,
// with its ε-rules and cycles. It is Earley's algorithm.
type Parser struct {
	desk    *desk.Desk
	lefts   []string // by rule
	rights  [][]string
	rulesOf map[string][]int
}

// root is the left side of the rules that stand for the start set.
const root = ""

// NewParser returns a parser for a context-free grammar.
func NewParser(d *desk.Desk, g *grammar.Grammar) *Parser {
	p := &Parser{desk: d, rulesOf: map[string][]int{}}
	for _, start := range g.Starts {
		p.addRule(root, start.Symbols)
	}
	for _, r := range g.Rules {
		p.addRule(r.Left[0], r.Right)
	}
	return p
}

func (p *Parser) addRule(left string, right []string) {
	p.rulesOf[left] = append(p.rulesOf[left], len(p.lefts))
	p.lefts, p.rights = append(p.lefts, left), append(p.rights, right)
}

// An item is a rule that has been matched up to dot, from the place origin on.
type item struct{ rule, dot, origin int }

// A part is a nonterminal that has been matched from the place origin on.
type part struct {
	symbol string
	origin int
}

// A node is an item, a part or a terminal, with the first two ways in which it
// was found. The first way uses only older nodes, so following those ends.
type node struct {
	item
	symbol string
	ways   []way
}

// A way to an item is the item before it and the symbol between them. A way to a
// part is a complete item.
type way struct{ before, last *node }

func (n *node) addWay(w way) {
	if len(n.ways) < 2 {
		n.ways = append(n.ways, w)
	}
}

// A column holds what ends at one place in the word.
type column struct {
	queue   []*node
	items   map[item]*node
	parts   map[part]*node
	waiting map[string][]*node // by the symbol after the dot
}

// Trees returns no tree for a word outside the language, two for an ambiguous one,
// and otherwise one.
func (p *Parser) Trees(word []string) []*Tree {
	top := p.recognise(word)
	if top == nil {
		return nil
	}
	first, second := &picker{Parser: p}, &picker{Parser: p, deviate: true}
	trees := []*Tree{first.tree(top)}
	if first.hadChoice {
		trees = append(trees, second.tree(top))
	}
	return trees
}

func (p *Parser) recognise(word []string) *node {
	var columns []*column
	for at := 0; at <= len(word); at++ {
		p.desk.Spend(3 * desk.EntryCost)
		c := &column{items: map[item]*node{}, parts: map[part]*node{}, waiting: map[string][]*node{}}
		if columns = append(columns, c); at == 0 {
			p.predict(c, root, 0)
		} else {
			leaf := &node{symbol: word[at-1]}
			for _, n := range columns[at-1].waiting[leaf.symbol] {
				p.advance(c, n, leaf)
			}
		}
		for i := 0; i < len(c.queue); i++ {
			if n := c.queue[i]; n.dot == len(p.rights[n.rule]) {
				p.complete(c, n, columns[n.origin])
			} else {
				p.wait(c, n, at)
			}
		}
	}
	return columns[len(word)].parts[part{root, 0}]
}

func (p *Parser) intern(c *column, it item) *node {
	if p.desk.Spend(desk.EntryCost / 8); c.items[it] == nil {
		p.desk.Spend(desk.EntryCost)
		c.items[it] = &node{item: it}
		c.queue = append(c.queue, c.items[it])
	}
	return c.items[it]
}

func (p *Parser) predict(c *column, symbol string, at int) {
	for _, rule := range p.rulesOf[symbol] {
		p.intern(c, item{rule, 0, at})
	}
}

func (p *Parser) advance(c *column, before, last *node) {
	p.intern(c, item{before.rule, before.dot + 1, before.origin}).addWay(way{before, last})
}

func (p *Parser) wait(c *column, n *node, at int) {
	symbol := p.rights[n.rule][n.dot]
	if c.waiting[symbol] = append(c.waiting[symbol], n); len(c.waiting[symbol]) == 1 {
		p.predict(c, symbol, at)
	}
	if empty := c.parts[part{symbol, at}]; empty != nil {
		p.advance(c, n, empty)
	}
}

func (p *Parser) complete(c *column, n *node, origin *column) {
	key := part{p.lefts[n.rule], n.origin}
	if c.parts[key] == nil {
		c.parts[key] = &node{symbol: key.symbol}
		for _, before := range origin.waiting[key.symbol] {
			p.advance(c, before, c.parts[key])
		}
	}
	c.parts[key].addWay(way{before: n})
}

// A picker builds a tree by the first way to each node. If it is to deviate, it
// takes a second way at its first chance.
type picker struct {
	*Parser
	deviate, hadChoice bool
	size               int
}

func (p *picker) pick(n *node) way {
	isFirstChoice := len(n.ways) > 1 && !p.hadChoice
	if p.hadChoice = p.hadChoice || isFirstChoice; isFirstChoice && p.deviate {
		return n.ways[1]
	}
	return n.ways[0]
}

func (p *picker) tree(n *node) *Tree {
	p.size++
	p.desk.CheckSize(p.size, "nodes in its tree")
	p.desk.Spend(desk.EntryCost / 4)
	t := &Tree{Symbol: n.symbol, IsTerminal: n.ways == nil}
	if t.IsTerminal {
		return t
	}
	for it := p.pick(n).before; it.dot > 0; {
		w := p.pick(it)
		t.Children, it = append(t.Children, p.tree(w.last)), w.before
	}
	slices.Reverse(t.Children)
	return t
}
