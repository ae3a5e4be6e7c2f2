package main

import "io"

// A labStatus shows the progress of a lab command, which writes notes and stages
// while it works.
type labStatus struct {
	line  *progress // nil without a terminal
	stage string
}

// enter starts a stage, or with "" ends it.
func (s *labStatus) enter(stage string) {
	if s.stage = stage; s.line != nil {
		s.line.enter(stage)
	}
}

// around returns a writer that takes the line away for each write, which must be whole lines.
func (s *labStatus) around(out io.Writer) io.Writer { return statusWriter{s, out} }

type statusWriter struct {
	status *labStatus
	out    io.Writer
}

func (w statusWriter) Write(lines []byte) (int, error) {
	defer w.status.enter(w.status.stage)
	w.status.enter("")
	return w.out.Write(lines)
}
