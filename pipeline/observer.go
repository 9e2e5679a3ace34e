package pipeline

import (
	"sync"

	"fairspread/pipeline/dag"
)

// Observer is told of progress, from one goroutine at a time.
type Observer interface {
	Begin(stageIDs []string)
	StageEnded(dag.Outcome)
	Say(message string)
	End()
}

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
