package emit

import (
	"cmp"
	"fmt"
	"go/format"
	"go/token"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	. "github.com/dave/jennifer/jen"

	"github.com/gollex/gollex/gen/internal/splice"
	"github.com/gollex/gollex/gen/internal/usercode"
	"github.com/gollex/gollex/spec/model"
)

// piecePrefix starts the line that holds the place of a piece of the user's code.
const piecePrefix = "gollexPiece"

// verbatim returns a name that stands for the user's text until the last step.
func (e *emitter) verbatim(text string) *Statement {
	if e.placeholders[text] == "" {
		e.placeholders[text] = splice.PlaceholderPrefix + strconv.Itoa(len(e.placeholders))
	}
	return Id(e.placeholders[text])
}

func (e *emitter) goType(t *model.Type) *Statement {
	if !slices.Contains(e.types, t.Go) {
		e.types = append(e.types, t.Go)
	}
	return e.verbatim(t.Go)
}

// piece returns the name that holds the place of some code.
func (e *emitter) piece(p usercode.Piece) string {
	p.Path, p.Exact = e.pathTo(p.Code.File.Name), e.Exact
	e.pieces = append(e.pieces, p)
	return piecePrefix + strconv.Itoa(len(e.pieces)-1)
}

func (e *emitter) pathTo(name string) string { return usercode.RelativePath(e.Path, name) }

// finalName gives a generated name its prefix.
func (e *emitter) finalName(name string) string {
	if token.IsExported(name) {
		return e.Spec.Prefix + name
	}
	prefix := "gx"
	if first, size := utf8.DecodeRuneInString(e.Spec.Prefix); size > 0 {
		prefix = string(unicode.ToLower(first)) + e.Spec.Prefix[size:] + "Gx"
	}
	return prefix + strings.ToUpper(name[:1]) + name[1:]
}

// assemble joins the declarations with the support code and the user's.
func (e *emitter) assemble(supportCode func() (string, error)) ([]byte, error) {
	job := splice.Job{Rename: e.finalName, Replace: e.replacements()}
	trailer := e.trailer()
	imports, err := usercode.Usage{
		File: e.Path, Package: e.Package, Imports: e.Spec.Imports, Pieces: e.pieces, Types: e.types, Declared: e.Names.all(e.Spec.Prefix),
	}.FindImports()
	if err != nil {
		return nil, err
	}
	for _, theirs := range imports {
		if name := cmp.Or(theirs.Name, path.Base(theirs.Path)); splice.Packages[name] != "" && splice.Packages[name] != theirs.Path {
			job.Replace[name] = e.finalName(name)
		}
	}
	job.Public, job.Private = usercode.Render(e.public...), usercode.Render(append(e.private, e.last...)...)
	if job.Support, err = supportCode(); err != nil {
		return nil, err
	}
	body, packages, err := splice.Join(job)
	if err != nil {
		return nil, err
	}
	for _, name := range packages {
		imports = append(imports, model.Import{Name: job.Replace[name], Path: splice.Packages[name]})
	}
	skeleton, err := format.Source([]byte(e.opening(imports) + body + trailer))
	if err != nil {
		return nil, fmt.Errorf("internal error: formatting the generated code: %w", err)
	}
	return e.insertPieces(string(skeleton))
}

// replacements returns the text for each name that holds a place.
func (e *emitter) replacements() map[string]string {
	texts := map[string]string{}
	for text, name := range e.placeholders {
		texts[name] = text
	}
	if e.Tables.ScannerState {
		texts["scannerState"] = e.fields(e.Spec.Lexer.State)
	}
	if e.Tables.ParserState {
		texts["parserState"] = e.fields(e.Spec.Grammar.State)
	}
	return texts
}

// trailer returns the places of the %code blocks, and for a type checker of the rules' types.
func (e *emitter) trailer() string {
	var out strings.Builder
	for _, code := range e.Spec.Code {
		fmt.Fprintf(&out, "var %s int\n\n", e.piece(usercode.Piece{Code: code, Context: usercode.Declarations}))
	}
	if !e.Exact || e.Spec.Grammar == nil {
		return out.String()
	}
	for _, rule := range e.Spec.Grammar.Rules {
		if rule.TypeSpan.File != nil && rule.Type != nil {
			piece := usercode.Piece{Code: model.Code{Span: rule.TypeSpan}, Text: rule.Type.Go, Context: usercode.Declarations, Lead: "var _ "}
			fmt.Fprintf(&out, "var %s int\n\n", e.piece(piece))
		}
	}
	return out.String()
}

func (e *emitter) fields(blocks []model.Code) string {
	var names []string
	for _, code := range blocks {
		if strings.TrimSpace(code.Text()) != "" {
			names = append(names, e.piece(usercode.Piece{Code: code, Context: usercode.Fields}))
		}
	}
	return strings.Join(names, "\n\n") + "\n"
}

// opening returns the file up to its first declaration.
func (e *emitter) opening(imports []model.Import) string {
	var standard, others []string
	for _, imported := range imports {
		line := fmt.Sprintf("%s %q\n", imported.Name, imported.Path)
		if host, _, _ := strings.Cut(imported.Path, "/"); strings.Contains(host, ".") {
			others = append(others, line)
		} else {
			standard = append(standard, line)
		}
	}
	// Formatting sorts each group, and drops repeats.
	return fmt.Sprintf("%s from %s. DO NOT EDIT.\n\npackage %s\n\nimport (\n%s\n%s)\n\n",
		usercode.Header, path.Base(e.pathTo(e.Spec.File.Name)), e.Package, strings.Join(standard, ""), strings.Join(others, ""))
}

// insertPieces puts the user's code in place. After the declaration that holds
// a piece, a directive leads back to the generated file.
func (e *emitter) insertPieces(skeleton string) ([]byte, error) {
	var out strings.Builder
	lines, inSpec := 0, false
	write := func(text string) {
		out.WriteString(text)
		lines += strings.Count(text, "\n")
	}
	for line := range strings.Lines(skeleton) {
		number, isPiece := strings.CutPrefix(strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(line), "var "), " int"), piecePrefix)
		i, err := strconv.Atoi(number)
		text := line
		if isPiece = isPiece && err == nil && i < len(e.pieces); isPiece {
			if text, err = e.pieces[i].Format(); err != nil {
				return nil, err
			}
			inSpec = true
		}
		write(text)
		if inSpec && (line == "}\n" || isPiece && e.pieces[i].Context == usercode.Declarations) {
			if text != "" {
				write("\n")
			}
			write(usercode.Directive(e.pathTo(e.Path), lines+2))
			inSpec = false
		}
	}
	return []byte(out.String()), nil
}
