package native

import (
	"go/token"
	"maps"
	"math"
	"strings"

	"golang.org/x/mod/module"

	"github.com/gollex/gollex/spec/internal/native/syntax"
	"github.com/gollex/gollex/spec/internal/suggest"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// A directive is a line that starts with a percent sign.
type directive struct {
	name   string
	at     source.Span
	words  []syntax.Token
	blocks []*syntax.Code
}

// A directiveForm says how a directive is written and what it does.
type directiveForm struct {
	example string
	fits    func(directive) bool
	apply   func(directive)
	once    bool
}

// many is the upper count of words for a directive that takes any number.
const many = math.MaxInt

// words returns a test for lo to hi words, each of one of the kinds.
func words(lo, hi int, kinds ...syntax.Kind) func(directive) bool {
	return func(d directive) bool {
		fitting := 0
		for _, kind := range kinds {
			fitting += len(filter(d.words, func(word syntax.Token) bool { return word.Kind == kind }))
		}
		return len(d.blocks) == 0 && fitting == len(d.words) && lo <= fitting && fitting <= hi
	}
}

func oneBlock(d directive) bool { return len(d.blocks) == 1 && len(d.words) == 0 }

// applyDirectives applies those directives that forms knows, and reports the others.
func (r fileReader) applyDirectives(lines []*syntax.Directive, forms map[string]directiveForm) {
	first := map[string]source.Span{}
	for _, line := range lines {
		r.noteRepairs(line)
		d := r.directive(line)
		form, known := forms[d.name]
		earlier, repeated := first[d.name]
		switch {
		case !known:
			r.Errorf(d.at, "unknown directive %s in this kind of file%s", d.name, suggest.Nearest(d.name, maps.Keys(forms)))
		case !form.fits(d):
			r.Errorf(d.at, "%s is written like this: %s", d.name, strings.TrimSpace(d.name+" "+form.example))
		case repeated && form.once:
			r.duplicate(d.name, d.at, earlier)
		default:
			first[d.name] = d.at
			form.apply(d)
		}
	}
}

func (r fileReader) directive(line *syntax.Directive) directive {
	d := directive{name: line.Name.Text, at: r.at(line.Name)}
	for _, arg := range line.Args {
		switch arg := arg.(type) {
		case *syntax.Word:
			d.words = append(d.words, arg.Word)
		case *syntax.Code:
			d.blocks = append(d.blocks, arg)
		}
	}
	return d
}

// commonDirectives returns the directives of both languages. %state adds to state.
func (r fileReader) commonDirectives(state *[]model.Code) map[string]directiveForm {
	block := func(list *[]model.Code, context goContext) func(directive) {
		return func(d directive) {
			code, _ := r.code(d.blocks[0], context)
			*list = append(*list, code)
		}
	}
	return map[string]directiveForm{
		"%package": {example: "name", fits: words(1, 1, syntax.NAME), apply: r.setting(&r.spec.Package), once: true},
		"%prefix":  {example: "Name", fits: words(1, 1, syntax.NAME), apply: r.setting(&r.spec.Prefix), once: true},
		"%import":  {example: `"path" or %import name "path"`, fits: words(1, many, syntax.NAME, syntax.STRING), apply: r.addImports},
		"%token":   {example: `NAME NAME "spelling" ...`, fits: words(1, many, syntax.NAME, syntax.STRING), apply: r.declareTokens},
		"%code":    {example: "{ declarations }", fits: oneBlock, apply: block(&r.spec.Code, asDeclarations)},
		"%state":   {example: "{ fields }", fits: oneBlock, apply: block(state, asFields)},
		"%describe": {example: `SYMBOL "words"`, apply: r.describeToken, fits: func(d directive) bool {
			return words(2, 2, syntax.NAME, syntax.STRING)(d) && d.words[1].Kind == syntax.STRING
		}},
	}
}

// setting returns a directive that sets a name on which both files must agree.
func (r fileReader) setting(value *string) func(directive) {
	return func(d directive) {
		name := d.words[0]
		switch {
		case !token.IsIdentifier(name.Text) || name.Text == "_":
			r.Errorf(r.at(name), "Go does not take %s as a name", name.Text)
		case *value != "" && *value != name.Text:
			r.Errorf(r.at(name), "the .lex file has %s %s; the two must agree", d.name, *value)
		default:
			*value = name.Text
		}
	}
}

func (r fileReader) addImports(d directive) {
	name := ""
	for i, word := range d.words {
		if word.Kind == syntax.NAME {
			if name = word.Text; i+1 == len(d.words) || d.words[i+1].Kind != syntax.STRING || token.IsKeyword(name) {
				r.Errorf(r.at(word), `an import is "path" or name "path"`)
			}
			continue
		}
		path := r.unquote(word).text
		if err := module.CheckImportPath(path); err != nil {
			r.Errorf(r.at(word), "%v", err)
		}
		r.spec.Imports = append(r.spec.Imports, model.Import{Name: name, Path: path})
		name = ""
	}
}

// declareTokens handles %token. A literal after a name is that token's spelling.
func (r fileReader) declareTokens(d directive) {
	r.declared = true
	for i := 0; i < len(d.words); i++ {
		switch word := d.words[i]; {
		case word.Kind == syntax.STRING:
			r.token(word)
		case i+1 < len(d.words) && d.words[i+1].Kind == syntax.STRING:
			i++
			r.declareToken(word, r.unquote(d.words[i]))
		default:
			r.declareToken(word, literal{})
		}
	}
}

// describeToken handles %describe for a token, once all tokens are known.
func (r fileReader) describeToken(d directive) {
	r.later = append(r.later, func() {
		if t := r.token(d.words[0]); t != nil {
			t.Description = r.unquote(d.words[1]).text
		}
	})
}

// catchUp does the work that had to wait for a file's last directive.
func (r *reader) catchUp() {
	for _, work := range r.later {
		work()
	}
	r.later = nil
}
