package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/gollex/gollex/cmd/internal/cli"
)

// patience is how long work goes on before a terminal shows its progress.
const patience = 2 * time.Second

// terminalProgress returns what shows each stage of the work, or nil if there is no terminal.
func terminalProgress() func(stage string) {
	if !cli.OnTerminal() {
		return nil
	}
	return (&progress{out: os.Stderr}).enter
}

// A progress keeps one line up to date with the stage of the work.
type progress struct {
	out io.Writer

	mutex sync.Mutex
	start time.Time
	stage string
	shown bool
	timer *time.Timer
}

// enter starts a stage. With "" it removes the line, so that other output can follow.
func (p *progress) enter(stage string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.timer == nil {
		p.start, p.timer = time.Now(), time.AfterFunc(patience, p.tick)
	}
	if p.stage = stage; p.shown {
		fmt.Fprint(p.out, eraseLine)
		p.shown = false
	}
	if stage == "" {
		p.timer.Stop()
	} else {
		p.timer.Reset(patience - time.Since(p.start))
	}
}

const eraseLine = "\r\x1b[K"

func (p *progress) tick() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.stage != "" {
		fmt.Fprintf(p.out, "%sgollex: %s (%.0f s)", eraseLine, p.stage, time.Since(p.start).Seconds())
		p.shown = true
		p.timer.Reset(time.Second)
	}
}
