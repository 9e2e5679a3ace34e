package fetch

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"fairspread/internal/fixture"
)

const content = "1 2\n2 3\n"

// serve answers the n-th request, from 1, and counts them.
func serve(t *testing.T, answer func(n int32, w http.ResponseWriter, r *http.Request)) (Fetcher, Source, *atomic.Int32) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { answer(requests.Add(1), w, r) }))
	t.Cleanup(server.Close)
	return Fetcher{Dir: t.TempDir(), Mirror: t.TempDir(), Downloader: &Downloader{patience: 500 * time.Millisecond}},
		Source{server.URL + "/h", "h.txt", Checksum([]byte(content))}, &requests
}

func put(t *testing.T, dir, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, "h.txt"), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestLocalThenMirrorThenNetwork(t *testing.T) {
	f, source, requests := serve(t, func(_ int32, w http.ResponseWriter, _ *http.Request) { _, _ = fmt.Fprint(w, content) })
	check := func(wantProblems int, wantRequests int32) {
		t.Helper()
		_, problems := f.Find(source)
		if got := fixture.Must(f.Fetch(t.Context(), source))(t); string(got) != content || len(problems) != wantProblems || requests.Load() != wantRequests {
			t.Errorf("got %q with problems %v after %d requests", got, problems, requests.Load())
		}
	}
	put(t, f.Mirror, "wrong")
	check(1, 1)
	check(0, 1) // the download was kept, and comes before the mirror
	put(t, f.Dir, "edited")
	put(t, f.Mirror, strings.ReplaceAll(content, "\n", "\r\n"))
	check(1, 1)
	put(t, f.Mirror, "wrong")
	check(2, 2)
	if kept := fixture.Must(os.ReadFile(filepath.Join(f.Dir, "h.txt")))(t); string(kept) != "edited" {
		t.Errorf("the edited copy became %q", kept)
	}
}

func TestPassingFailuresAreRetried(t *testing.T) {
	f, source, _ := serve(t, func(n int32, w http.ResponseWriter, r *http.Request) {
		switch n {
		case 1:
			w.WriteHeader(http.StatusServiceUnavailable)
		case 2:
			<-r.Context().Done()
		default:
			_, _ = fmt.Fprint(w, content)
		}
	})
	if got := fixture.Must(f.Fetch(t.Context(), source))(t); string(got) != content {
		t.Errorf("got %q", got)
	}
}

func TestAFailedDownloadLeavesNothing(t *testing.T) {
	for want, c := range map[string]struct {
		answer   func(http.ResponseWriter, *http.Request)
		requests int32
	}{
		"404 Not Found":  {http.NotFound, 1},
		"wrong checksum": {func(w http.ResponseWriter, _ *http.Request) { _, _ = fmt.Fprint(w, "<html>") }, 1},
		"unexpected EOF": {func(w http.ResponseWriter, _ *http.Request) { w.Header().Set("Content-Length", "99") }, 3},
		"timed out": {func(w http.ResponseWriter, r *http.Request) {
			w.(http.Flusher).Flush()
			<-r.Context().Done()
		}, 3},
		"--offline": {nil, 0},
	} {
		f, source, requests := serve(t, func(_ int32, w http.ResponseWriter, r *http.Request) { c.answer(w, r) })
		f.Offline = c.answer == nil
		_, err := f.Fetch(t.Context(), source)
		if _, is := errors.AsType[*Unavailable](err); !is || !strings.Contains(err.Error(), want) || requests.Load() != c.requests {
			t.Errorf("got %v after %d requests, want %q after %d", err, requests.Load(), want, c.requests)
		}
		if left := fixture.Must(os.ReadDir(f.Dir))(t); len(left) > 0 {
			t.Errorf("%s left %v", want, left)
		}
	}
}

func TestAHostThatNeverAnswersIsTriedForOneFileOnly(t *testing.T) {
	f, source, requests := serve(t, func(int32, http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	for range 5 {
		if _, err := f.Fetch(t.Context(), source); err == nil || !strings.Contains(err.Error(), "cannot reach") {
			t.Errorf("got %v", err)
		}
	}
	if requests.Load() != attempts {
		t.Errorf("there were %d requests", requests.Load())
	}
}
