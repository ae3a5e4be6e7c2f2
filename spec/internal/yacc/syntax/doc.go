// Package syntax parses .y files into trees. All of it is generated, by gollex,
// from the two specs here.
package syntax

//go:generate gollex gen yacc.grammar
