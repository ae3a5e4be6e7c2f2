package yacc

import (
	"fmt"
	"go/format"
	"go/parser"
	"go/token"
	"path"
	"regexp"
	"strconv"
	"strings"

	. "github.com/dave/jennifer/jen"

	"github.com/gollex/gollex/gen/internal/usercode"
	"github.com/gollex/gollex/gen/internal/yacc/driver"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// An insertion is text that takes the place of a line once the file is formatted.
type insertion struct {
	text  string
	piece *usercode.Piece
}

var insertionLine = regexp.MustCompile(`^(\t*)(?:var )?gollexInsertion([0-9]+)\b`)

func (g *generator) placeholder(text string) string {
	g.insertions = append(g.insertions, insertion{text: text})
	return fmt.Sprint("gollexInsertion", len(g.insertions)-1)
}

// piece returns the placeholder for text that stands for code in the .y file.
func (g *generator) piece(code model.Code, text string, context usercode.Context) string {
	piece := &usercode.Piece{Code: code, Text: text, Context: context}
	if !g.NoLines {
		piece.Path = usercode.RelativePath(g.Path, code.File.Name)
	}
	name := g.placeholder("")
	g.insertions[len(g.insertions)-1].piece = piece
	return name
}

var (
	driverName    = regexp.MustCompile(`\byy`)
	unionMentions = regexp.MustCompile(`(?m)^\s*(type\s+)?\w+SymType\s+(=|struct)`)
)

// file returns the whole output.
func (g *generator) file() ([]byte, source.Diagnostics) {
	var decls []Code
	for _, name := range g.yacc.EndNames {
		decls = append(decls, Const().Id(name).Op("=").Lit(0))
	}
	constants := Null()
	for _, t := range g.Spec.Tokens[g.Spec.Grammar.Error.ID+1:] {
		if t.Name != "" {
			constants.Const().Id(t.Name).Op("=").Lit(g.yacc.Numbers[t.ID]).Line()
		}
	}
	decls = append(decls, g.symType(), constants,
		Const().Add(g.id("EofCode")).Op("=").Lit(1).Line().
			Const().Add(g.id("ErrCode")).Op("=").Lit(2).Line().
			Const().Add(g.id("UnknownCode")).Op("=").Lit(unknownCode).Line().
			Const().Add(g.id("InitialStackSize")).Op("=").Lit(g.initialStackSize()).Line().
			Const().Add(g.id("LocalStackSize")).Op("=").Lit(g.localStackSize()).Line().
			Const().Add(g.id("Private")).Op("=").Lit(private))
	decls = append(decls, g.tokenTables()...)
	if g.yacc.Epilogue != nil {
		decls = append(decls, g.declarations(*g.yacc.Epilogue))
	}
	decls = append(append(decls, g.messages(), g.shiftValue(), Var().Add(g.id("Zero"), g.id("SymType"))), g.parseTables()...)
	_, fixed, _ := strings.Cut(strings.ReplaceAll(driver.Source, "\r", ""), `"fmt"`)
	fixed = strings.Replace(driverName.ReplaceAllLiteralString(fixed, g.Prefix), g.Prefix+"ReduceValue("+g.Prefix+"nt)", strings.TrimSpace(usercode.Render(g.reduceValue())), 1)
	head := g.head()
	if g.report != nil {
		return nil, g.report
	}
	skeleton, err := format.Source([]byte(head + usercode.Render(decls...) + fixed))
	if err == nil {
		skeleton, err = g.insert(string(skeleton))
	}
	if err != nil {
		g.report.Errorf(g.Spec.File.Span(0, 0), "the output is not valid Go: %v", err)
	}
	return skeleton, g.report
}

// symType declares the type of values, unless the user does.
func (g *generator) symType() Code {
	fields := []Code{Id("yys").Int()}
	for _, name := range g.union.Added {
		fields = append(fields, Id(name).Id(g.union.Types[name]))
	}
	if g.yacc.Union != nil && strings.TrimSpace(g.yacc.Union.Text()) != "" {
		fields = append(fields, Line().Id(g.piece(*g.yacc.Union, "", usercode.Fields)))
	} else if g.yacc.Union == nil && g.union.IsOpen && (g.HasUnion || unionMentions.MatchString(g.Spec.File.Text)) {
		return Null()
	}
	return Type().Add(g.id("SymType")).Struct(fields...)
}

func (g *generator) declarations(code model.Code) Code {
	if strings.TrimSpace(code.Text()) == "" || usercode.Parse(code.Span, code.Text(), usercode.FileBody, &g.report) == nil {
		return Null()
	}
	return Var().Id(g.piece(code, "", usercode.FileBody)).Int()
}

// head returns the file up to the end of the prologue. The driver's import goes
// right after the package clause.
func (g *generator) head() string {
	text := fmt.Sprintf("%s from %s. DO NOT EDIT.\n\n", usercode.Header, path.Base(usercode.RelativePath(g.Path, g.Spec.File.Name)))
	clause := "package " + g.Package
	var blocks []Code
	for _, code := range g.yacc.Prologue {
		if file, err := parser.ParseFile(token.NewFileSet(), "", code.Text(), parser.PackageClauseOnly); err == nil {
			end := int(file.Name.End() - file.FileStart)
			end += len(regexp.MustCompile(`^[ \t]*;?`).FindString(code.Text()[end:]))
			clause, code.Start = strings.TrimSpace(code.Text()[:end]), code.Start+end
		}
		blocks = append(blocks, g.declarations(code))
	}
	return text + clause + "\n\nimport __yyfmt__ \"fmt\"\n\n" + usercode.Render(blocks...)
}

// insert puts the insertions in place. After the user's code, a directive leads
// back to the generated file.
func (g *generator) insert(skeleton string) ([]byte, error) {
	var out strings.Builder
	lines, inSpec := 0, false
	write := func(text string) {
		out.WriteString(text)
		lines += strings.Count(text, "\n")
	}
	back := func() { write(usercode.Directive(usercode.RelativePath(g.Path, g.Path), lines+2)) }
	for line := range strings.Lines(skeleton) {
		var match []string
		if strings.Contains(line, "gollexInsertion") {
			match = insertionLine.FindStringSubmatch(line)
		}
		if match == nil {
			if write(line); inSpec && line == "}\n" {
				write("\n")
				back()
			} else if inSpec {
				back()
			}
			inSpec = false
			continue
		}
		i, _ := strconv.Atoi(match[2])
		piece := g.insertions[i].piece
		if piece == nil {
			write(g.insertions[i].text)
			continue
		}
		piece.Depth = len(match[1])
		text, err := piece.Format()
		if err != nil {
			return nil, err
		}
		if write(text); !g.NoLines && piece.Context == usercode.FileBody {
			write("\n")
			back()
		} else {
			inSpec = !g.NoLines
		}
	}
	return []byte(out.String()), nil
}
