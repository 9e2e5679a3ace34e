package fetch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/cookiejar"
	"strconv"
	"strings"
	"sync"
	"time"

	"fairspread/datasets"
	"fairspread/datasets/internal/archive"
)

const (
	attempts = 3
	// longestWait caps what a server may ask for with Retry-After.
	longestWait = time.Minute
)

// Downloader downloads with time-outs and retries. It is safe for concurrent use.
type Downloader struct {
	// Version is the program's, which servers are told. Say, if set, is told of waits.
	Version string
	Say     func(message string)

	// patience is how long a server may stay silent; a slow one is never cut off.
	patience time.Duration
	backoff  time.Duration
	// unreachable holds the failure of each host that never answered, so that
	// without a network a study fails after one wait and not one for each file.
	unreachable sync.Map
}

// NewDownloader returns a downloader that gives up on ten seconds of silence.
func NewDownloader() *Downloader {
	return &Downloader{patience: 10 * time.Second, backoff: 300 * time.Millisecond}
}

// A download is a response's body, and whether the server says that it compressed it.
type download struct {
	datasets.File
	encoded bool
}

// A failure is why one attempt failed.
type failure struct {
	error
	// silent is the host that did not answer, which after a redirect is not the one that was asked.
	silent string
	final  bool
	wait   time.Duration
}

func (d *Downloader) get(ctx context.Context, url string) (download, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return download{}, err
	}
	// Otherwise a .gz file may arrive unpacked, and fail its checksum.
	request.Header.Set("Accept-Encoding", "identity")
	request.Header.Set("User-Agent", "fairspread/"+cmp.Or(strings.Trim(d.Version, "()"), "devel"))
	answered := false
	for attempt := 1; ; attempt++ {
		if known, found := d.unreachable.Load(request.URL.Host); found {
			return download{}, known.(error)
		}
		got, failed := d.try(request)
		if failed == nil {
			return got, nil
		}
		if answered = answered || failed.silent == ""; failed.final || attempt == attempts {
			if !answered {
				d.unreachable.Store(failed.silent, failed.error)
			}
			return download{}, failed.error
		}
		if failed.wait > 0 && d.Say != nil {
			d.Say(fmt.Sprintf("%s: %v; waiting %v, as it asks", url, failed.error, failed.wait))
		}
		select {
		case <-ctx.Done():
			return download{}, ctx.Err()
		case <-time.After(max(failed.wait, d.backoff<<attempt)):
		}
	}
}

func (d *Downloader) try(request *http.Request) (download, *failure) {
	ctx, cancel := context.WithCancelCause(request.Context())
	defer cancel(nil)
	silence := time.AfterFunc(d.patience, func() { cancel(fmt.Errorf("timed out after %v of silence", d.patience)) })
	defer silence.Stop()
	host, errLoop := request.URL.Host, errors.New("the server redirects without end")
	jar, _ := cookiejar.New(nil) // it has no options to be wrong
	client := http.Client{Jar: jar, CheckRedirect: func(next *http.Request, before []*http.Request) error {
		silence.Reset(d.patience)
		if host = next.URL.Host; len(before) >= 10 {
			return errLoop
		}
		return nil
	}}
	response, err := client.Do(request.Clone(ctx))
	if errors.Is(err, errLoop) {
		return download{}, &failure{error: errLoop, final: true}
	}
	if err != nil {
		dns, isDNS := errors.AsType[*net.DNSError](err)
		// The cause is shared by every file of this host, and the address around it is not.
		return download{}, &failure{error: fmt.Errorf("cannot reach %s: %w", host, cmp.Or(errors.Unwrap(err), err)), silent: host, final: isDNS && dns.IsNotFound}
	}
	defer response.Body.Close()
	if status := response.StatusCode; status != http.StatusOK {
		passing := status >= 500 || status == http.StatusTooManyRequests || status == http.StatusRequestTimeout
		return download{}, &failure{error: fmt.Errorf("the server answered %s", response.Status), final: !passing, wait: retryAfter(response.Header)}
	}
	file, err := datasets.ReadAll(request.URL.String(), watched{response.Body, func() { silence.Reset(d.patience) }})
	if err != nil {
		return download{}, &failure{error: err}
	}
	return download{file, strings.Contains(response.Header.Get("Content-Encoding"), "gzip")}, nil
}

// retryAfter reads the header in either of its forms: seconds, or a date.
func retryAfter(header http.Header) time.Duration {
	value := header.Get("Retry-After")
	if date, err := http.ParseTime(value); err == nil {
		return min(time.Until(date).Round(time.Second), longestWait)
	}
	seconds, _ := strconv.ParseInt(value, 10, 32) // 0 if it is neither, and the most if it is too large
	return min(time.Duration(seconds)*time.Second, longestWait)
}

// verify returns the pinned bytes, which a server may have compressed unasked.
func (d download) verify(pinned string) ([]byte, error) {
	data, err := Verify(d.File, pinned)
	if err != nil && d.encoded {
		if d.Data, _ = archive.Gunzip(d.Data); d.Data != nil {
			return Verify(d.File, pinned)
		}
	}
	return data, err
}

// watched reports each read.
type watched struct {
	io.Reader
	progress func()
}

func (w watched) Read(p []byte) (int, error) {
	w.progress()
	return w.Reader.Read(p)
}
