package native

import (
	"go/token"
	"slices"

	"github.com/gollex/gollex/spec/internal/native/syntax"
	"github.com/gollex/gollex/spec/internal/suggest"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// A lexerReader resolves a .lex file.
type lexerReader struct {
	fileReader
	lexer       *model.Lexer
	definitions map[string]*definition
	inOrder     []*definition
	modeSpans   []source.Span // by ModeID: where each mode is first named
	entered     map[model.ModeID]bool
	brackets    []directive
}

// A definition is a rule of a .lex file: a fragment or a token.
type definition struct {
	tree    *syntax.LexRule
	modes   []model.ModeID
	token   *model.Token // nil for a fragment, and for a rule with "as" or "error"
	pattern *model.Pattern

	resolving, resolved, used bool
}

func (d *definition) isFragment() bool { return !token.IsExported(d.tree.Name.Text) }

func readLexer(file fileReader) *lexerReader {
	r := &lexerReader{
		fileReader:  file,
		lexer:       &model.Lexer{Modes: []string{"main"}},
		definitions: map[string]*definition{},
		modeSpans:   []source.Span{{}},
		entered:     map[model.ModeID]bool{model.MainMode: true},
	}
	r.spec.Lexer = r.lexer
	tree := parse(file, syntax.ParseLexFile)
	if tree == nil {
		return r
	}
	r.applyDirectives(r.declare(tree), r.directives())
	r.catchUp()
	for _, def := range r.inOrder {
		r.addRule(def)
	}
	r.finishLayout()
	r.check()
	return r
}

// declare records the modes and rules of the file, and returns its directives.
func (r *lexerReader) declare(tree *syntax.LexFile) (directives []*syntax.Directive) {
	for _, item := range tree.Items {
		switch item := item.(type) {
		case *syntax.Directive:
			directives = append(directives, item)
		case *syntax.LexRule:
			r.define(item, []model.ModeID{model.MainMode})
		case *syntax.ModeBlock:
			modes := r.declareModes(item.Names)
			for _, item := range item.Items {
				if rule, ok := item.(*syntax.LexRule); ok {
					r.define(rule, modes)
				}
			}
		}
	}
	return directives
}

func (r *lexerReader) declareModes(names []syntax.Token) (modes []model.ModeID) {
	for _, name := range names {
		if !slices.Contains(r.lexer.Modes, name.Text) {
			r.lexer.Modes = append(r.lexer.Modes, name.Text)
			r.modeSpans = append(r.modeSpans, r.at(name))
		}
		modes = append(modes, model.ModeID(slices.Index(r.lexer.Modes, name.Text)))
	}
	return modes
}

func (r *lexerReader) define(tree *syntax.LexRule, modes []model.ModeID) {
	r.noteRepairs(tree)
	r.checkEnd(tree.End, lastChildEnd(tree))
	if tree.Name.Missing() {
		return
	}
	if first := r.definitions[tree.Name.Text]; first != nil {
		r.duplicate(tree.Name.Text, r.at(tree.Name), r.at(first.tree.Name))
		return
	}
	def := &definition{tree: tree, modes: modes}
	r.definitions[tree.Name.Text] = def
	r.inOrder = append(r.inOrder, def)
	renamed := slices.ContainsFunc(tree.Commands, func(c *syntax.Command) bool { return c.Verb.Text == "as" || c.Verb.Text == "error" })
	if !def.isFragment() && !renamed {
		def.token = r.declareToken(tree.Name, r.onlyLiteral(tree.Pattern))
		r.inMain[def.token] = slices.Contains(modes, model.MainMode)
	}
}

// lastChildEnd returns the offset after the last node within a rule.
func lastChildEnd(rule syntax.Node) int {
	end := rule.NodeSpan().Start
	syntax.Inspect(rule, func(n syntax.Node) bool {
		if n != rule {
			end = max(end, n.NodeSpan().End)
		}
		return n == rule
	})
	return end
}

// onlyLiteral returns the literal that makes up a whole pattern, if one does.
func (r *lexerReader) onlyLiteral(tree syntax.Pattern) literal {
	switch tree := tree.(type) {
	case *syntax.Sequence:
		if len(tree.Parts) == 1 {
			return r.onlyLiteral(tree.Parts[0])
		}
	case *syntax.Atom:
		if tree.Word.Kind == syntax.STRING {
			return r.unquote(tree.Word)
		}
	}
	return literal{}
}

func (r *lexerReader) addRule(def *definition) {
	tree := def.tree
	if def.isFragment() {
		if tree.Before != nil || tree.After != nil || tree.Commands != nil || tree.Action != nil {
			r.Errorf(r.at(tree.Name), "%s is a fragment, which is only a pattern; the name of a token starts with an upper-case letter", tree.Name.Text)
		}
		return
	}
	pattern, spelling := r.patternOf(def), r.onlyLiteral(tree.Pattern)
	rule := &model.LexerRule{
		Name: tree.Name.Text, Span: r.at(tree.Name), Modes: def.modes, Token: def.token,
		Pattern: pattern, Before: r.pattern(tree.Before), After: r.after(tree.After),
		Literal: spelling.text, Caseless: spelling.caseless,
	}
	for _, command := range tree.Commands {
		r.addCommand(rule, command)
	}
	if tree.Action != nil {
		code, _ := r.code(tree.Action, asStatements)
		rule.Action = &code
	}
	understood := (pattern != nil) == (tree.Pattern != nil) && (rule.Before != nil) == (tree.Before != nil)
	if understood && rule.Token != nil && !r.isRepaired(rule.Span) {
		r.lexer.Rules = append(r.lexer.Rules, rule)
	}
}

func (r *lexerReader) after(tree *syntax.After) *model.After {
	if tree == nil {
		return nil
	}
	return &model.After{Tokens: r.tokenSet(tree.Tokens, map[*definition]bool{}), Not: tree.Not.Text != ""}
}

// tokenSet reads a pattern as a choice of tokens. A fragment in it stands for its own.
func (r *lexerReader) tokenSet(tree syntax.Pattern, seen map[*definition]bool) []*model.Token {
	switch tree := tree.(type) {
	case nil:
		return nil
	case *syntax.Binary:
		if tree.Op.Text == "|" {
			return append(r.tokenSet(tree.Left, seen), r.tokenSet(tree.Right, seen)...)
		}
	case *syntax.Sequence:
		if len(tree.Parts) == 1 {
			return r.tokenSet(tree.Parts[0], seen)
		}
	case *syntax.Atom:
		if def := r.definitions[tree.Word.Text]; def != nil && def.isFragment() {
			if seen[def] {
				return nil
			}
			def.used, seen[def] = true, true
			return r.tokenSet(def.tree.Pattern, seen)
		}
		if tree.Word.Kind != syntax.REGEXP {
			return r.tokens([]syntax.Token{tree.Word})
		}
	}
	r.Errorf(r.over(tree), "%%after takes a token, or a choice of tokens")
	return nil
}

var modeOps = map[string]model.ModeOp{"push": model.Push, "goto": model.Goto}

func (r *lexerReader) addCommand(rule *model.LexerRule, c *syntax.Command) {
	verb, hasOperand := c.Verb.Text, c.Operand.Text != ""
	op, entersMode := modeOps[verb]
	switch {
	case verb == "skip" && !hasOperand:
		rule.Skip = true
	case verb == "pop" && !hasOperand:
		rule.Commands = append(rule.Commands, model.Command{Op: model.Pop})
	case verb == "as" && hasOperand:
		rule.Token = r.token(c.Operand)
	case verb == "error" && c.Operand.Kind == syntax.STRING:
		rule.Token, rule.Error = r.spec.Tokens[model.Illegal], r.unquote(c.Operand).text
	case entersMode && hasOperand:
		mode := model.ModeID(slices.Index(r.lexer.Modes, c.Operand.Text))
		if mode < 0 {
			r.Errorf(r.at(c.Operand), "unknown mode %s%s", c.Operand.Text, suggest.Nearest(c.Operand.Text, slices.Values(r.lexer.Modes)))
			return
		}
		r.entered[mode] = true
		rule.Commands = append(rule.Commands, model.Command{Op: op, Mode: mode})
	default:
		r.Errorf(r.at(c.Verb), `the commands are skip, pop, push MODE, goto MODE, as TOKEN and error "message", with commas between them`)
	}
}

// hasActions reports whether Go code may pick any token or mode.
func (r *lexerReader) hasActions() bool {
	return slices.ContainsFunc(r.inOrder, func(def *definition) bool { return def.tree.Action != nil })
}

func (r *lexerReader) check() {
	if len(r.inOrder) == len(filter(r.inOrder, (*definition).isFragment)) && r.spec.File == r.file {
		r.Errorf(r.file.Span(0, 0), "the scanner has no token; the name of a token starts with an upper-case letter")
	}
	for _, def := range r.inOrder {
		if def.isFragment() && !def.used {
			r.patternOf(def) // for its errors, and the fragments that it names
		}
	}
	for _, def := range r.inOrder {
		if def.isFragment() && !def.used {
			r.Warnf(r.at(def.tree.Name), "fragment %s is never used", def.tree.Name.Text)
		}
	}
	for mode, name := range r.lexer.Modes {
		if !r.entered[model.ModeID(mode)] && !r.hasActions() {
			r.Warnf(r.modeSpans[mode], "mode %s is never entered", name)
		}
	}
}
