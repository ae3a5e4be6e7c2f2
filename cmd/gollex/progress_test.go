package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgress(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		p := &progress{out: &out}
		p.enter("quick")
		time.Sleep(time.Second)
		p.enter("slow")
		time.Sleep(2500 * time.Millisecond)
		p.enter("")
		time.Sleep(time.Minute)
		if want := eraseLine + "gollex: slow (2 s)" + eraseLine + "gollex: slow (3 s)" + eraseLine; out.String() != want {
			t.Errorf("got %q, want %q", &out, want)
		}
	})
}
