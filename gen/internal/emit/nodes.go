package emit

import (
	"slices"
	"strings"

	. "github.com/dave/jennifer/jen"

	"github.com/gollex/gollex/spec/model"
)

// nodes declares the types of the syntax tree, and Inspect.
func (e *emitter) nodes() {
	g := e.Spec.Grammar
	if len(g.Nodes) == 0 {
		return
	}
	e.public = append(e.public,
		doc("A Node is any node of the syntax tree.").Type().Id("Node").Interface(
			doc("NodeSpan returns the text that the node covers.").Id("NodeSpan").Params().Id("Span"),
			Id("inspect").Params(visitor()),
		),
		doc("Inspect calls visit for a node and then, if that returns true, inspects the\nnodes in its fields, in order. It passes over nil.").
			Func().Id("Inspect").Params(Id("n").Id("Node"), visitor()).Block(
			If(Id("n").Op("!=").Nil()).Block(member("n.inspect").Call(Id("visit"))),
		))
	for _, union := range g.Unions {
		e.union(union)
	}
	for _, node := range g.Nodes {
		e.node(node)
	}
}

func visitor() *Statement { return Id("visit").Func().Params(Id("Node")).Bool() }

// markers returns the method of each union that holds all of some nodes. With
// those, a union of fewer nodes is assignable to a union of more.
func (e *emitter) markers(nodes ...*model.Node) (names []string) {
	for _, union := range e.Spec.Grammar.Unions {
		if union.Same == nil && !slices.ContainsFunc(nodes, func(n *model.Node) bool { return !slices.Contains(union.Nodes, n) }) {
			names = append(names, "is"+union.Name)
		}
	}
	return names
}

func (e *emitter) union(union *model.Union) {
	if union.Same != nil {
		e.public = append(e.public, doc(union.Name+" holds the same nodes as another rule does.").Type().Id(union.Name).Op("=").Id(union.Same.Name))
		return
	}
	about := union.Name + " is one of these:"
	for line := range slices.Chunk(union.Nodes, 6) {
		var names []string
		for _, node := range line {
			names = append(names, "*"+e.Spec.Prefix+node.Name)
		}
		about += "\n" + strings.Join(names, ", ") + ","
	}
	methods := []Code{Id("Node")}
	for _, marker := range e.markers(union.Nodes...) {
		methods = append(methods, Id(marker).Params())
	}
	e.public = append(e.public, doc(strings.TrimSuffix(about, ",")+".").Type().Id(union.Name).Interface(methods...))
}

func (e *emitter) node(node *model.Node) {
	var fields []Code
	visits := []Code{If(Id("n").Op("==").Nil().Op("||").Op("!").Id("visit").Call(Id("n"))).Block(Return())}
	for _, field := range node.Fields {
		fields = append(fields, Id(field.Name).Add(e.goType(field.Type)))
		if visit := inspectAll(member("n."+field.Name), field.Type); visit != nil {
			visits = append(visits, visit)
		}
	}
	if len(visits) == 1 {
		visits = []Code{If(Id("n").Op("!=").Nil()).Block(Id("visit").Call(Id("n")))}
	}
	e.public = append(e.public,
		doc(node.Name+" is a node of the syntax tree.").Type().Id(node.Name).Struct(append(fields, Id("Span").Id("Span"))...),
		doc("NodeSpan returns n.Span.").Add(method("n", node.Name, "NodeSpan")).Params().Id("Span").Values(Return(member("n.Span"))))
	e.private = append(e.private, method("n", node.Name, "inspect").Params(visitor()).Block(visits...))
	for _, marker := range e.markers(node) {
		e.private = append(e.private, Func().Params(Op("*").Id(node.Name)).Id(marker).Params().Values())
	}
}

// inspectAll returns the code that inspects the nodes in a value, or nil if its
// type holds none.
func inspectAll(value Code, t *model.Type) Code {
	if t.IsNode {
		return Id("Inspect").Call(value, Id("visit"))
	}
	if t.Go == "any" {
		return If(List(Id("node"), Id("ok")).Op(":=").Add(value).Assert(Id("Node")), Id("ok")).Block(Id("Inspect").Call(Id("node"), Id("visit")))
	}
	if t.Elem != nil {
		if each := inspectAll(Id("child"), t.Elem); each != nil {
			return For(List(Id("_"), Id("child")).Op(":=").Range().Add(value)).Block(each)
		}
	}
	return nil
}
