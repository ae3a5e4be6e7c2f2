// Package syntax parses .rules and .fa files into lines. All of it is generated,
// by gollex, from the two specs here.
package syntax

//go:generate gollex gen textbook.grammar
