package postfix

import (
	"slices"

	"github.com/gollex/gollex/sspl/internal/code"
)

// maxRounds keeps Optimize linear in time. Each round can open chances for the next,
// but few are left after the second.
const maxRounds = 4

// Optimize returns p without jumps to jumps, needless jumps, and code that cannot be reached.
func (p Program) Optimize() Program {
	list := slices.Clone(p.Code)
	for range maxRounds {
		before := len(list)
		threadJumps(list)
		list = tidyLabels(dropDeadCode(list))
		if list = tidyLabels(shortenJumps(list)); len(list) == before {
			break
		}
	}
	return Program{Variables: p.Variables, Code: list}
}

// threadJumps sends each jump to the end of its chain of jumps.
func threadJumps(list []code.Instruction) {
	targets, ends := code.Targets(list), map[code.Label]code.Label{}
	var follow func(code.Label) code.Label
	follow = func(label code.Label) code.Label {
		if _, seen := ends[label]; !seen {
			ends[label] = label // where a circle of jumps ends
			if target := list[targets[label]]; target.Op == code.Jump {
				ends[label] = follow(target.Label)
			}
		}
		return ends[label]
	}
	for i, in := range slices.Backward(list) { // most jumps go forward, so that chains stay short
		if in.Op.Jumps() {
			list[i].Label = follow(in.Label)
		}
	}
}

// dropDeadCode keeps the instructions that can be reached, the labels, and the Halt.
func dropDeadCode(list []code.Instruction) []code.Instruction {
	targets, reached := code.Targets(list), make([]bool, len(list))
	for starts := []int{0}; len(starts) > 0; starts = starts[1:] {
		for i := starts[0]; !reached[i]; i++ {
			reached[i] = true
			if list[i].Op.Leads() {
				starts = append(starts, targets[list[i].Label])
			}
			if list[i].Op.Ends() {
				break
			}
		}
	}
	live := make([]code.Instruction, 0, len(list))
	for i, in := range list {
		if reached[i] || in.Op == code.Mark || in.Op == code.Halt {
			live = append(live, in)
		}
	}
	return live
}

// shortenJumps rewrites two patterns:
//
//	J a; a:           becomes  a:
//	JF a; J b; a:     becomes  JT b; a:
func shortenJumps(list []code.Instruction) []code.Instruction {
	short := make([]code.Instruction, 0, len(list))
	for _, in := range list {
		if last := len(short) - 1; in.Op == code.Mark && last >= 0 && short[last].Op == code.Jump {
			switch {
			case short[last].Label == in.Label:
				short = short[:last]
			case last > 0 && short[last-1].Op == code.JumpIfFalse && short[last-1].Label == in.Label:
				short[last-1].Op, short[last-1].Label = code.JumpIfTrue, short[last].Label
				short = short[:last]
			}
		}
		short = append(short, in)
	}
	return short
}

// tidyLabels leaves one label at each place that an instruction leads to, numbered from the top.
func tidyLabels(list []code.Instruction) []code.Instruction {
	targets, used := code.Targets(list), make([]bool, len(list))
	for _, in := range list {
		if in.Op.Leads() {
			used[targets[in.Label]] = true
		}
	}
	labels, last := make([]code.Label, len(list)), code.Label(0)
	for i := range list {
		if used[i] {
			last++
			labels[i] = last
		}
	}
	tidy := make([]code.Instruction, 0, len(list))
	for i, in := range list {
		if used[i] {
			tidy = append(tidy, code.Instruction{Op: code.Mark, Label: labels[i]})
		}
		if in.Op.Leads() {
			in.Label = labels[targets[in.Label]]
		}
		if in.Op != code.Mark {
			tidy = append(tidy, in)
		}
	}
	return tidy
}
