package progress

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

func TestTheOutermostTaskIsDescribedWithItsTimeLeft(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var said []string
		ctx, stop := Watch(t.Context(), 10*time.Second, time.Minute, func(line string) { said = append(said, line) })
		task := Start(ctx, "scoring", 20)
		Start(ctx, "a part", 1).End()
		for range 8 {
			task.Step()
			time.Sleep(11 * time.Second)
		}
		task.End()
		time.Sleep(time.Hour)
		if stop(); !slices.Equal(said, []string{"scoring: 5%, about 3 min left", "scoring: 35%, about 2 min left"}) {
			t.Errorf("got %q", said)
		}
	})
}
