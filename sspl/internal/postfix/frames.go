package postfix

import (
	"fmt"

	"github.com/gollex/gollex/runtime/host"
	"github.com/gollex/gollex/runtime/vm"
	"github.com/gollex/gollex/sspl/internal/tree"
)

// frames is a way to reach the activation records of the procedures around the one at
// hand. It decides what the link, the first cell of each record, holds.
type frames interface {
	pushLink(callee *tree.Procedure, pos host.Position)
	popLink(callee *tree.Procedure, pos host.Position)
	// enter starts the procedure at hand, once it has its record.
	enter()
	// outerRecord pushes the address of the record of a level above 0, other than the newest.
	outerRecord(level int, pos host.Position)
}

// In a chain, each link leads to the record of the surrounding procedure. A call is
// cheap, and a variable costs a fetch for each level between.
type chain struct{ *translator }

func (c chain) pushLink(callee *tree.Procedure, pos host.Position) { c.cell(callee.Level-1, 0, pos) }
func (c chain) popLink(_ *tree.Procedure, pos host.Position)       { c.machine(vm.Drop, pos) }
func (c chain) enter()                                             {}

func (c chain) outerRecord(level int, pos host.Position) {
	c.machine(vm.Frame, pos)
	if c.inThunk {
		c.machine(vm.Fetch, pos)
	}
	for range c.procedure.Level - level {
		c.machine(vm.Fetch, pos)
	}
}

// A display has a variable for each level, with the address of the record in scope. A call
// changes only that of the callee's level, and the link keeps its old value.
//
// A thunk needs the display of the caller, which later calls may have changed. So a
// procedure that passes names keeps a snapshot of the levels below it, after its locals.
type display struct {
	*translator
	levels map[int]*tree.Variable
}

// snapshotSize holds for a chain too, so that both ways fill the stack at the same depth.
func snapshotSize(p *tree.Procedure) int {
	if p.PassesNames {
		return p.Level - 1
	}
	return 0
}

func newDisplay(t *translator, routines []tree.Routine, memory *tree.Memory) display {
	d := display{t, map[int]*tree.Variable{}}
	for _, r := range routines {
		if d.levels[r.Level] == nil {
			d.levels[r.Level] = memory.Add(&tree.Variable{Name: fmt.Sprintf("DISPLAY[%d]", r.Level), Type: tree.Integer, Pos: r.Pos})
		}
	}
	return d
}

func (d display) pushLink(callee *tree.Procedure, pos host.Position) {
	d.load(d.levels[callee.Level], pos)
}

func (d display) popLink(callee *tree.Procedure, pos host.Position) {
	d.store(d.levels[callee.Level], pos)
}

func (d display) enter() {
	p := d.procedure
	d.cell(p.Level, 0, p.Pos)
	d.store(d.levels[p.Level], p.Pos)
	for i := range snapshotSize(p) {
		d.load(d.levels[i+1], p.Pos)
		d.cell(p.Level, p.Size+i, p.Pos)
		d.machine(vm.Store, p.Pos)
	}
}

func (d display) outerRecord(level int, pos host.Position) {
	if !d.inThunk {
		d.load(d.levels[level], pos)
		return
	}
	d.machine(vm.Frame, pos)
	d.machine(vm.Fetch, pos)
	if level < d.procedure.Level {
		d.offset(d.procedure.Size+level-1, pos)
		d.machine(vm.Fetch, pos)
	}
}
