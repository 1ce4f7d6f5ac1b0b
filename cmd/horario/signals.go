package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"horario/internal/fileio/atomicfile"
)

const (
	// lastChance is what a search has left after a second interruption. It needs less than this to stop an outside
	// solver and write its timetable, and programs such as timeout send their one signal twice.
	lastChance = time.Second
	// signalledBase plus a signal's number is the exit code that shells give to a program that it ended.
	signalledBase = 128
)

// searchContext returns a context that ends at the first Ctrl-C or SIGTERM, or when limit has passed since the
// program began. From then on the command is trusted to wind up by itself, and keep the best that it has.
func (c *console) searchContext(limit time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithDeadline(context.Background(), c.started.Add(limit))
	c.stopSearch.Store(&cancel)
	return ctx, cancel
}

// watchSignals makes an interruption stop the search, if there is one, or else end the program with no draft left.
func (c *console) watchSignals() {
	// With this, a closed pipe is an error from Write, and cannot end the program before its files are written.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	interruptions := make(chan os.Signal, 2)
	signal.Notify(interruptions, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(interruptions, syscall.SIGHUP)
	}
	go func() {
		received := <-interruptions
		if stop := c.stopSearch.Load(); stop != nil {
			(*stop)()
			received = <-interruptions
			time.Sleep(lastChance)
		}
		atomicfile.Abandon()
		fmt.Fprintln(c.err, "\nhorario:", c.say("interrupted", "interrumpido"))
		number, _ := received.(syscall.Signal)
		os.Exit(signalledBase + int(number))
	}()
}
