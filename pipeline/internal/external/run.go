package external

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"
	"unicode"

	"fairspread/pipeline/internal/process"
)

const (
	// maxMessages is how much a command may write to standard error, of which the end is kept.
	maxMessages = 64 << 20
	keptBytes   = 4096
	keptLines   = 12
)

// run returns what the command printed, and the end of its standard error as a part of a message.
func (c Command) run(parent context.Context, request []byte, environment []string) (printed []byte, messages string, err error) {
	ctx, stop := context.WithCancelCause(parent)
	defer stop(nil)
	if limit := time.Duration(float64(c.Timeout) * float64(time.Second)); limit > 0 {
		defer time.AfterFunc(limit, func() { stop(fmt.Errorf("it was stopped at its timeout of %v", limit)) }).Stop()
	}
	// The request names every node, so no list of them is longer.
	room := len(request) + 1<<16
	stdout := &tail{keep: room, room: room, overflow: func() { stop(errors.New("it printed more than any list of seeds could take, and was stopped")) }}
	stderr := &tail{keep: keptBytes, room: maxMessages, overflow: func() { stop(errors.New("it wrote over 64 MiB to standard error, and was stopped")) }}
	command := exec.CommandContext(ctx, c.Words[0], c.Words[1:]...)
	command.Dir, command.Stdin, command.Stdout, command.Stderr = c.Place.Dir, bytes.NewReader(request), stdout, stderr
	command.Env = append(command.Environ(), environment...)
	err = process.Run(command)
	return stdout.kept, stderr.lastLines(), cmp.Or(context.Cause(ctx), err)
}

// A tail keeps the end of a stream, and reports when there has been too much of it.
type tail struct {
	kept       []byte
	keep, room int
	overflow   func()
}

func (t *tail) Write(p []byte) (int, error) {
	if t.room -= len(p); t.room < 0 {
		t.overflow()
	}
	t.kept = append(t.kept, p...)
	t.kept = t.kept[max(0, len(t.kept)-t.keep):]
	return len(p), nil
}

func (t *tail) lastLines() string {
	printable := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return -1
		}
		return r
	}, string(bytes.TrimSpace(t.kept)))
	if printable == "" {
		return ""
	}
	lines := strings.Split(printable, "\n")
	return "; its standard error ends:\n  " + strings.Join(lines[max(0, len(lines)-keptLines):], "\n  ")
}
