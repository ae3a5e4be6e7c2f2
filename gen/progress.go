package gen

// A progress is told each stage of the work as it starts, and "" as it ends. It may be nil.
type progress func(stage string)

// enter reports the start of a stage, and returns what reports its end.
func (p progress) enter(stage string) (leave func()) {
	if p == nil {
		return func() {}
	}
	p(stage)
	return func() { p("") }
}
