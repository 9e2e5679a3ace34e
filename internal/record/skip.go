package record

import (
	"errors"

	"fairspread/engine/method"
)

// SkipReason returns the reason if an error only means that a method or the scorer cannot take a problem.
func SkipReason(err error) string {
	if _, costly := errors.AsType[*method.TooCostly](err); costly {
		return err.Error() + ". The study key max_work raises the limit"
	}
	if _, unsuited := errors.AsType[*method.Unsuited](err); unsuited {
		return err.Error()
	}
	return ""
}
