// Package golex reads .l files in the dialect of modernc.org/golex.
//
// That format goes by lines and their indentation, and its code is cut off in
// the middle of a function. So this reader is a loop over lines.
package golex

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/gollex/gollex/spec/internal/suggest"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

type reader struct {
	source.Diagnostics
	file  *source.File
	spec  *model.Spec
	golex *model.Golex
	pos   int // the start of the next line

	definitions map[string]*definition
	inclusive   []int // the conditions in which a rule without any applies
	caseless    bool
}

type definition struct {
	at        source.Span // of its pattern
	pattern   *model.Pattern
	resolving bool
}

// Read returns the spec in a .l file.
func Read(file *source.File) (*model.Spec, source.Diagnostics) {
	r := &reader{
		file: file, definitions: map[string]*definition{}, inclusive: []int{0},
		golex: &model.Golex{Conditions: []string{"INITIAL"}, Current: "yyc", Next: "yyn", Top: "yyt", AtLineStart: "yyb"},
	}
	r.spec = &model.Spec{File: file, Lexer: &model.Lexer{}, Golex: r.golex, Tokens: []*model.Token{
		{ID: model.EOF, Name: "EOF", Description: "end of input"}, {ID: model.Illegal, Name: "Illegal", Description: "illegal text"},
	}}
	if !r.section(r.definitionLine, &r.golex.Head) {
		r.Errorf(file.Span(r.pos, r.pos), `expected "%%%%" and the rules, found end of input`)
	}
	for _, name := range r.golex.Conditions {
		r.spec.Lexer.Modes = append(r.spec.Lexer.Modes, name, name+" at a line start")
	}
	r.section(r.ruleLine, &r.golex.Enter)
	r.golex.Tail = file.Text[r.pos:]
	if n := len(r.golex.Rules); n == 0 && !r.HasErrors() {
		r.Errorf(file.Span(0, 0), "the scanner has no rule")
	} else if n > 0 && strings.TrimSpace(r.golex.Rules[n-1].Action) == "|" {
		r.Errorf(r.spec.Lexer.Rules[n-1].Span, `the last rule has the action "|", but no next one to share`)
	}
	r.Sort()
	return r.spec, r.Diagnostics
}

// line returns the next line, without its end.
func (r *reader) line() source.Span {
	text, _, _ := strings.Cut(r.file.Text[r.pos:], "\n")
	line := r.file.Span(r.pos, r.pos+len(text))
	r.pos = min(line.End+1, len(r.file.Text))
	return line
}

// section reads up to "%%", and reports whether it found one. Code goes to code, or
// once there is a rule to the action of the last. Other lines go to handle.
func (r *reader) section(handle func(source.Span), code *string) bool {
	for r.pos < len(r.file.Text) {
		if n := len(r.golex.Rules); n > 0 {
			code = &r.golex.Rules[n-1].Action
		}
		switch line := r.line(); {
		case strings.TrimRight(line.Text(), " \t") == "%%":
			return true
		case strings.TrimRight(line.Text(), " \t") == "%{":
			*code += "\n" + r.until(line, "\n%}", line.End)
		case strings.HasPrefix(line.Text(), "/*") && code == &r.golex.Head:
			*code += "\n" + r.until(line, "*/", line.Start) + "*/"
		case line.Text() == "":
		case line.Text()[0] == ' ' || line.Text()[0] == '\t':
			*code += "\n" + line.Text()
		default:
			handle(line)
		}
	}
	return false
}

// until returns the text from an offset up to a closer, and skips the rest of that line.
func (r *reader) until(opener source.Span, closer string, from int) string {
	text, _, closed := strings.Cut(r.file.Text[from:], closer)
	if r.pos = len(r.file.Text); !closed {
		r.Errorf(opener, "this %q is never closed", opener.Text()[:2])
		return ""
	}
	r.pos = from + len(text) + len(closer)
	r.line()
	return text + "\n"[:strings.Count(closer, "\n")]
}

var definitionForm = regexp.MustCompile(`^(%?[a-zA-Z_][-a-zA-Z0-9_]*)[ \t]*(.*)`)

func (r *reader) definitionLine(line source.Span) {
	match := definitionForm.FindStringSubmatch(line.Text())
	if match == nil || match[2] == "" {
		r.Errorf(line, "expected a name and its pattern, a directive and its text, or indented code")
		return
	}
	name, rest := match[1], match[2]
	g := r.golex
	hooks := map[string]*string{"%yyc": &g.Current, "%yyn": &g.Next, "%yyt": &g.Top, "%yyb": &g.AtLineStart, "%yym": &g.Mark}
	switch {
	case hooks[name] != nil:
		*hooks[name] = rest
	case name == "%s" || name == "%x":
		r.declareConditions(line, strings.Fields(rest), name == "%s")
	case name == "%option" && strings.TrimSpace(rest) == "case-insensitive":
		r.caseless = true
	case name == "%option":
		r.Errorf(line, "%%option %s is not supported; the only option is case-insensitive", rest)
	case name[0] == '%':
		r.Errorf(line, "%s is not supported", name)
	case r.definitions[name] != nil:
		r.Errorf(line, "%s is defined twice", name)
	default:
		r.definitions[name] = &definition{at: r.file.Span(line.End-len(rest), line.End)}
	}
}

func (r *reader) declareConditions(line source.Span, names []string, inclusive bool) {
	for _, name := range names {
		if slices.Contains(r.golex.Conditions, name) {
			r.Errorf(line, "start condition %s is declared twice", name)
		}
		if inclusive {
			r.inclusive = append(r.inclusive, len(r.golex.Conditions))
		}
		r.golex.Conditions = append(r.golex.Conditions, name)
	}
}

func (r *reader) ruleLine(line source.Span) {
	conditions, rest := r.conditions(line)
	p := &patternReader{reader: r, at: rest, text: rest.Text()}
	pattern := p.whole()
	name := fmt.Sprint("RULE", len(r.golex.Rules)+1)
	token := &model.Token{ID: model.TokenID(len(r.spec.Tokens)), Name: name, Span: line}
	rule := &model.LexerRule{Name: p.text[:p.pos], Span: line, Pattern: pattern, Token: token, Action: &model.Code{Span: line}}
	for _, condition := range conditions {
		if rule.Modes = append(rule.Modes, model.ModeID(2*condition+1)); !p.lineStart {
			rule.Modes = append(rule.Modes, model.ModeID(2*condition))
		}
	}
	r.spec.Tokens, r.spec.Lexer.Rules = append(r.spec.Tokens, token), append(r.spec.Lexer.Rules, rule)
	r.golex.Rules = append(r.golex.Rules, model.GolexRule{Pattern: rule.Name, Action: p.text[p.pos:], LineStart: p.lineStart, LineEnd: p.lineEnd})
}

// conditions returns those in which a rule applies, and the rest of its line.
func (r *reader) conditions(line source.Span) (conditions []int, rest source.Span) {
	if line.Text()[0] != '<' {
		return r.inclusive, line
	}
	names, _, closed := strings.Cut(line.Text()[1:], ">")
	if !closed {
		r.Errorf(line, `this "<" is never closed; for the character, write "<" in quotes`)
		return nil, line
	}
	for name := range strings.SplitSeq(names, ",") {
		known := len(conditions)
		for i, declared := range r.golex.Conditions {
			if name == declared || name == "*" {
				conditions = append(conditions, i)
			}
		}
		if name == "<EOF" {
			r.Errorf(line, `<<EOF>> is not supported; match \0`)
		} else if len(conditions) == known {
			r.Errorf(line, "undefined start condition %s%s", name, suggest.Nearest(name, slices.Values(r.golex.Conditions)))
		}
	}
	return conditions, r.file.Span(line.Start+len(names)+2, line.End)
}
