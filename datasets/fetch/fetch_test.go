package fetch

import (
	"compress/gzip"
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
		"404 Not Found":   {http.NotFound, 1},
		"wrong checksum":  {func(w http.ResponseWriter, _ *http.Request) { _, _ = fmt.Fprint(w, "1 2") }, 1},
		"a web page":      {func(w http.ResponseWriter, _ *http.Request) { _, _ = fmt.Fprint(w, "<html>") }, 1},
		"Git LFS pointer": {func(w http.ResponseWriter, _ *http.Request) { _, _ = fmt.Fprint(w, "version https://git-lfs") }, 1},
		"without end":     {func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, "/h", http.StatusFound) }, 10},
		"unexpected EOF":  {func(w http.ResponseWriter, _ *http.Request) { w.Header().Set("Content-Length", "99") }, 3},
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

func TestAwkwardServersAreServed(t *testing.T) {
	for name, awkward := range map[string]func(int32, http.ResponseWriter, *http.Request) (answered bool){
		"slow redirects": func(_ int32, w http.ResponseWriter, r *http.Request) bool {
			if r.URL.Path == "/hxxx" {
				return false
			}
			time.Sleep(200 * time.Millisecond)
			http.Redirect(w, r, r.URL.Path+"x", http.StatusFound)
			return true
		},
		"a cookie": func(_ int32, w http.ResponseWriter, r *http.Request) bool {
			if len(r.Cookies()) == 0 {
				http.SetCookie(w, &http.Cookie{Name: "seen", Value: "1"})
				http.Redirect(w, r, "/h", http.StatusFound)
			}
			return len(r.Cookies()) == 0
		},
		"forced gzip": func(_ int32, w http.ResponseWriter, _ *http.Request) bool {
			w.Header().Set("Content-Encoding", "gzip")
			writer := gzip.NewWriter(w)
			_, _ = fmt.Fprint(writer, content)
			return writer.Close() == nil
		},
		"a check of the agent": func(_ int32, _ http.ResponseWriter, r *http.Request) bool { return r.UserAgent() != "fairspread/v7" },
	} {
		f, source, _ := serve(t, func(n int32, w http.ResponseWriter, r *http.Request) {
			if !awkward(n, w, r) {
				_, _ = fmt.Fprint(w, content)
			}
		})
		f.Downloader.Version = "v7"
		if got, err := f.Fetch(t.Context(), source); string(got) != content {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestRetryAfterIsHeededUpToACap(t *testing.T) {
	opens := time.Now().Add(time.Second)
	f, source, _ := serve(t, func(_ int32, w http.ResponseWriter, _ *http.Request) {
		if time.Now().Before(opens) {
			w.Header().Set("Retry-After", "1")
			w.WriteHeader(http.StatusTooManyRequests)
		}
		_, _ = fmt.Fprint(w, content)
	})
	said := ""
	f.Downloader.Say = func(message string) { said += message }
	if _, err := f.Fetch(t.Context(), source); err != nil || !strings.Contains(said, "waiting 1s") {
		t.Errorf("got %v, and %q", err, said)
	}
	for _, value := range []string{"99999999999999999999", time.Now().Add(time.Hour).UTC().Format(http.TimeFormat)} {
		if got := retryAfter(http.Header{"Retry-After": {value}}); got != longestWait {
			t.Errorf("%s gives %v", value, got)
		}
	}
}

func TestARedirectToADeadHostLeavesTheFirstAlive(t *testing.T) {
	_, dead, _ := serve(t, func(int32, http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	f, source, _ := serve(t, func(_ int32, w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/h/moved" {
			http.Redirect(w, r, dead.URL, http.StatusFound)
		}
		_, _ = fmt.Fprint(w, content)
	})
	if _, err := f.Fetch(t.Context(), Source{source.URL + "/moved", "other.txt", source.SHA256}); err == nil {
		t.Error("the dead host answered")
	}
	fixture.Must(f.Fetch(t.Context(), source))(t)
}
