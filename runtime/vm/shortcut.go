package vm

import "github.com/gollex/gollex/runtime/host"

// Most of a program is phrases: instructions that push values, combine them, and use
// up the result, so that the stack is left as it was. A phrase has a shortcut, whose
// moves go from cell to cell without the stack:
//
//	PUSH(0) PUSH(0) * PUSHC(1) + POP(1)       scratch = cell 0 * cell 0
//	                                          cell 1  = scratch + constant
//
// Only the last move changes what a program can see. So a shortcut handles no failure:
// it gives up, and step runs the phrase from its start.
type shortcuts struct {
	moves   []move
	entries []int32 // by address, the first move of the phrase that starts there; else 0, a Halt
	scratch []int32 // by depth, the cell that stands for that place on the stack
}

// outcomes is a set of the ways in which two numbers can compare.
type outcomes uint8

const (
	below outcomes = 1 << iota
	same
	above
	always = below | same | above
)

var comparisons = map[Op]outcomes{Less: below, Equal: same, Greater: above}

// A move is an operator, Pop to copy x, Jump, or Halt to give up.
type move struct {
	op    Op
	test  outcomes // of a jump: how x must compare with y
	x, y  int32    // cells
	to    int32    // a cell, or the target of a jump
	steps int32    // in the last move of a phrase, its number of instructions
}

func (m *machine) findShortcuts() {
	m.moves, m.entries = []move{{op: Halt}}, make([]int32, len(m.program)+1)
	for start := 0; start < len(m.program); {
		first := len(m.moves)
		end, complete := m.addPhrase(start)
		if complete {
			m.entries[start] = int32(first)
			m.moves[len(m.moves)-1].steps = int32(end - start)
		} else {
			m.moves = append(m.moves[:first], move{op: Halt})
		}
		start = end
	}
	m.moves = append(m.moves, move{op: Halt})
}

// addPhrase adds moves for the instructions from start on. It returns the address
// after the last one that it looked at, and whether they make a phrase.
func (m *machine) addPhrase(start int) (end int, complete bool) {
	var stack []int32 // of cells
	for end = start; end < len(m.program); {
		in, depth := m.program[end], len(stack)
		end++
		switch {
		case in.Op == Push:
			stack = append(stack, int32(in.Address))
		case in.Op == PushConstant:
			stack = append(stack, m.newCell(in.Constant))
		case Add <= in.Op && in.Op <= Greater && depth >= 2:
			result := m.scratch[depth-2]
			m.moves = append(m.moves, move{op: in.Op, x: stack[depth-2], y: stack[depth-1], to: result})
			stack = append(stack[:depth-2], result)
		case in.Op == Pop && depth == 1 && stack[0] == m.scratch[0]:
			m.moves[len(m.moves)-1].to = int32(in.Address)
			return end, true
		case in.Op == Pop && depth == 1:
			m.moves = append(m.moves, move{op: Pop, x: stack[0], to: int32(in.Address)})
			return end, true
		case (in.Op == JumpIfFalse || in.Op == JumpIfTrue) && depth == 1:
			m.addBranch(in, stack[0])
			return end, true
		case in.Op == Jump && depth == 0:
			m.moves = append(m.moves, move{op: Jump, test: always, to: int32(in.Address)})
			return end, true
		default:
			return end, false
		}
		if len(stack) > len(m.scratch) {
			m.scratch = append(m.scratch, m.newCell(0))
		}
	}
	return end, false
}

// addBranch adds a jump that tests a cell. It takes over the comparison that made its value.
func (m *machine) addBranch(in Instruction, cell int32) {
	jump := move{op: Jump, test: below | above, x: cell, y: m.newCell(0), to: int32(in.Address)}
	if last := m.moves[len(m.moves)-1]; cell == m.scratch[0] && comparisons[last.op] != 0 {
		jump.test, jump.x, jump.y, m.moves = comparisons[last.op], last.x, last.y, m.moves[:len(m.moves)-1]
	}
	if in.Op == JumpIfFalse {
		jump.test ^= always
	}
	m.moves = append(m.moves, jump)
}

func (m *machine) newCell(value int64) int32 {
	m.cells = append(m.cells, value)
	return int32(len(m.cells) - 1)
}

// takeShortcuts runs whole phrases of up to limit instructions in all, and returns
// how many those were. Its loop makes no call once the arithmetic is inlined.
func (m *machine) takeShortcuts(limit int64) int64 {
	if len(m.stack)+len(m.scratch) > MaxStack {
		return 0 // a phrase might fill the stack
	}
	moves, entries, cells, pc, left := m.moves, m.entries, m.cells, int32(m.pc), limit
run:
	for next := entries[pc]; int64(moves[next].steps) <= left; {
		move := &moves[next]
		x, y := cells[move.x], cells[move.y]
		var err error
		switch move.op {
		case Add:
			x, err = host.Add(x, y)
		case Subtract:
			x, err = host.Subtract(x, y)
		case Multiply:
			x, err = host.Multiply(x, y)
		case Divide:
			x, err = host.Divide(x, y)
		case Equal:
			x = host.Truth(x == y)
		case Less:
			x = host.Truth(x < y)
		case Greater:
			x = host.Truth(x > y)
		case Pop:
		case Jump:
			left -= int64(move.steps)
			if move.test&(below<<(host.Truth(x >= y)+host.Truth(x > y))) != 0 {
				pc, next = move.to, entries[move.to]
			} else {
				pc, next = pc+move.steps, next+1
			}
			continue
		default:
			break run
		}
		if err != nil {
			break
		}
		cells[move.to] = x
		pc, next, left = pc+move.steps, next+1, left-int64(move.steps)
	}
	m.pc = int(pc)
	return limit - left
}
