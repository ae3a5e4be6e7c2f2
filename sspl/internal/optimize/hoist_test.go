package optimize

import (
	"testing"

	"github.com/gollex/gollex/runtime/vm"
	"github.com/gollex/gollex/sspl/internal/tree"
)

func TestTemporariesStayWithinTheMachine(t *testing.T) {
	sum := &tree.Variable{Name: "SUM", Type: tree.Integer}
	last := &tree.Variable{Name: "LAST", Type: tree.Integer, Address: maxMemory - 3}
	square := &tree.Binary{Operator: vm.Multiply, Left: last, Right: last}
	add := &tree.Assign{Target: sum, Value: &tree.Binary{Operator: vm.Add, Left: sum, Right: square}}
	loop := &tree.Block{Body: []tree.Statement{add, add, add, add, &tree.Repeat{}}}

	improved := Program(&tree.Program{Variables: []*tree.Variable{sum, last}, Body: loop})
	if got := len(improved.Variables) - 2; got != 2 {
		t.Errorf("there is room for 2 temporaries, and %d were made:\n%v", got, improved)
	}
}
