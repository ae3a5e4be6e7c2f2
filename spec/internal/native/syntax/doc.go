// Package syntax parses .lex and .grammar files into trees. All of it is
// generated, by gollex, from the two specs here.
package syntax

//go:generate gollex gen spec.grammar
