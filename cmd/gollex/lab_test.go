package main

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestLabProgressMakesWayForOutput(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var terminal strings.Builder
		status := &labStatus{line: &progress{out: &terminal}}
		status.enter("slow")
		fmt.Fprintln(status.around(&terminal), "early")
		time.Sleep(2200 * time.Millisecond)
		fmt.Fprintln(status.around(&terminal), "late")
		synctest.Wait()
		status.enter("")
		time.Sleep(time.Minute)
		shown := eraseLine + "gollex: slow (2 s)" + eraseLine
		if want := "early\n" + shown + "late\n" + shown; terminal.String() != want {
			t.Errorf("got %q, want %q", &terminal, want)
		}
	})
}
