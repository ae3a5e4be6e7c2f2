package native

import (
	"slices"
	"unicode"

	"github.com/gollex/gollex/spec/internal/native/syntax"
	"github.com/gollex/gollex/spec/model"
)

// directives returns the directives of a .lex file.
func (r *lexerReader) directives() map[string]directiveForm {
	forms := r.commonDirectives(&r.lexer.State)
	forms["%indent"] = directiveForm{example: "NEWLINE INDENT DEDENT", fits: words(3, 3, syntax.NAME), apply: r.declareLayout, once: true}
	forms["%brackets"] = directiveForm{
		example: `"(" ")" "[" "]"`,
		fits:    func(d directive) bool { return words(2, many, syntax.NAME, syntax.STRING)(d) && len(d.words)%2 == 0 },
		apply:   func(d directive) { r.brackets = append(r.brackets, d) },
	}
	return forms
}

func (r *lexerReader) declareLayout(d directive) {
	var tokens []*model.Token
	for _, name := range d.words {
		if first := r.named[name.Text]; first != nil {
			r.Errorf(first.Span, "%%indent makes the token %s; it takes no other definition", name.Text)
			return
		}
		tokens = append(tokens, r.declareToken(name, literal{}))
	}
	r.lexer.Layout = &model.Layout{Newline: tokens[0], Indent: tokens[1], Dedent: tokens[2]}
}

// finishLayout resolves %brackets, and makes the rules of mode main leave line
// ends to the layout.
func (r *lexerReader) finishLayout() {
	layout := r.lexer.Layout
	for _, d := range r.brackets {
		if layout == nil {
			r.Errorf(d.at, "%%brackets has no effect without %%indent")
			return
		}
		for pair := range slices.Chunk(d.words, 2) {
			layout.Open = append(layout.Open, r.tokens(pair[:1])...)
			layout.Close = append(layout.Close, r.tokens(pair[1:])...)
		}
	}
	if layout == nil {
		return
	}
	char := func(c rune) *model.Pattern { return chars(model.Range{Lo: c, Hi: c}) }
	blank := combine(model.Choice, char(' '), char('\t'), char('\r'))
	anything := repetition(chars(model.Range{Hi: unicode.MaxRune}), "*")
	blanksToLineEnd := combine(model.Sequence, repetition(blank, "*"), char('\n'), anything)
	main := []model.ModeID{model.MainMode}
	var rules []*model.LexerRule
	for _, rule := range r.lexer.Rules {
		if rule.Skip && rule.Pattern != nil && slices.Contains(rule.Modes, model.MainMode) {
			// The rule keeps its pattern in other modes. Its copy for main may match nothing.
			inMain := *rule
			inMain.Modes, inMain.Literal, inMain.Derived = main, "", true
			inMain.Pattern = combine(model.Difference, rule.Pattern, blanksToLineEnd)
			rules = append(rules, &inMain)
			rule.Modes = filter(rule.Modes, func(mode model.ModeID) bool { return mode != model.MainMode })
		}
		rules = append(rules, rule)
	}
	lineEnd := combine(model.Sequence, repetition(char('\r'), "?"), char('\n'))
	r.lexer.Rules = append(rules,
		&model.LexerRule{Name: layout.Newline.Name, Derived: true, Modes: main, Pattern: lineEnd, Token: layout.Newline},
		&model.LexerRule{Name: "white space", Derived: true, Modes: main, Pattern: blank, Token: layout.Newline, Skip: true})
}
