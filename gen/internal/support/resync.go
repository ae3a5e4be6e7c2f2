package support

// quietShifts is how many tokens must fit after an error rule has taken over,
// before the next error is reported.
const quietShifts = 3

// recoverFromError reports the token that does not fit, and readies the machine
// to go on, by an error rule or else by a repair. It reports whether it could.
func (m *machine) recoverFromError() bool {
	if m.tables.ErrorRules {
		fitted := m.queue.taken - m.errorAt - 1 // tokens since the error token, less the one at hand
		switch {
		case m.errorAt > 0 && fitted == 0: // the token at hand is dropped
			m.errorAt++
			m.requeue()
			return m.in.kind != EOF
		case m.errorAt > 0 && fitted < quietShifts && m.canResync():
			m.resync()
			return true
		case m.canResync():
			m.syntaxError()
			m.resync()
			return m.hasRoomForErrors()
		}
	}
	if m.tables.Recover {
		return m.repair(m.syntaxError())
	} else {
		m.syntaxError()
		return false
	}
}

func (m *machine) hasRoomForErrors() bool {
	return len(m.allErrors()) < orDefault(m.owner.MaxErrors, defaultMaxErrors)
}

func (m *machine) shiftsError(state int) bool {
	action := m.action(state, Kind(m.tables.ErrorKind))
	return 0 < action && action < m.tables.StateCount
}

// canResync reports whether a state on the stack has an error rule. With such
// rules, every state is pushed.
func (m *machine) canResync() bool {
	for i := 1; i < m.depth; i++ {
		if m.shiftsError(m.stack[i].state) {
			return true
		}
	}
	return m.shiftsError(m.state)
}

// resync pops states until one has an error rule, and puts the error token next.
func (m *machine) resync() {
	found := m.in.tokenAt(m.in.kind, m.in.pos)
	standIn := Token{Kind(m.tables.ErrorKind), "", found.Pos}
	for !m.shiftsError(m.state) {
		m.drop(m.state)
		m.depth--
		m.state = m.stack[m.depth].state
		if m.tables.Spans {
			standIn.Pos = m.stack[m.depth].start
		}
	}
	if m.tables.Brackets {
		m.relay.trail = bracketTrail{} // it is not known which of them were dropped
	}
	m.requeue(standIn, found)
	m.errorAt = m.queue.taken + 1
}
