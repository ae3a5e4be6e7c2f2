package main

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Participle has no actions: it builds a tree, whose sum is then taken.

type jsonNode struct {
	Text     string       `parser:"  @(String | Number)"`
	Word     string       `parser:"| @Word"`
	IsObject bool         `parser:"| @'{'"`
	Members  []jsonMember `parser:"  (@@ (',' @@)*)? '}'"`
	Elements []*jsonNode  `parser:"| '[' (@@ (',' @@)*)? ']'"`
}

type jsonMember struct {
	Key   string    `parser:"@String ':'"`
	Value *jsonNode `parser:"@@"`
}

var jsonByParticiple = participle.MustBuild[jsonNode](participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
	{Name: "space", Pattern: `[ \t\r\n]+`},
	{Name: "Mark", Pattern: `[{}[\]:,]`},
	{Name: "String", Pattern: `"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"`},
	{Name: "Number", Pattern: `-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?`},
	{Name: "Word", Pattern: `true|false|null`},
})))

var wordSums = map[string]int{"true": 3, "false": 4, "null": 5}

func (n *jsonNode) sum() int {
	if n.Text != "" || n.Word != "" {
		return len(n.Text) + wordSums[n.Word]
	}
	sum := 2 - bit(n.IsObject)
	for _, member := range n.Members {
		sum += len(member.Key) + member.Value.sum()
	}
	for _, element := range n.Elements {
		sum += element.sum()
	}
	return sum
}
