package pipeline

import (
	"runtime/debug"
	"slices"
	"sync"

	"fairspread/pipeline/dag"
)

// serialised lets running stages speak to an observer, which takes one goroutine at a time.
type serialised struct {
	Observer
	mutex sync.Mutex
}

func (s *serialised) StageEnded(outcome dag.Outcome) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.Observer.StageEnded(outcome)
}

func (s *serialised) Say(message string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.Observer.Say(message)
}

func warnOfDynamicLinking(observer Observer) {
	if build, found := debug.ReadBuildInfo(); found && slices.Contains(build.Settings, debug.BuildSetting{Key: "CGO_ENABLED", Value: "1"}) {
		observer.Say("warning: this program needs the C library of the machine that built it; for nodes with an older one, build it with CGO_ENABLED=0")
	}
}
