package fetch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"sync"
	"time"

	"fairspread/datasets"
)

const attempts = 3

// Downloader downloads with time-outs and retries. It is safe for concurrent use.
type Downloader struct {
	// patience is how long a server may stay silent; a slow one is never cut off.
	patience time.Duration
	backoff  time.Duration

	// unreachable holds the error of each host that never answered, so that
	// without a network a study fails after one wait and not one for each file.
	unreachable sync.Map
}

// NewDownloader returns a downloader that gives up on ten seconds of silence.
func NewDownloader() *Downloader {
	return &Downloader{patience: 10 * time.Second, backoff: 300 * time.Millisecond}
}

// A failure is why one attempt failed.
type failure struct {
	error
	answered, final bool
}

func (d *Downloader) get(ctx context.Context, url string) (datasets.File, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return datasets.File{}, err
	}
	// Otherwise a .gz file may arrive unpacked, and fail its checksum.
	request.Header.Set("Accept-Encoding", "identity")
	answered := false
	for attempt := 1; ; attempt++ {
		if known, found := d.unreachable.Load(request.URL.Host); found {
			return datasets.File{}, known.(error)
		}
		file, failed := d.try(request)
		if failed == nil {
			return file, nil
		}
		if answered = answered || failed.answered; failed.final || attempt == attempts {
			if !answered {
				d.unreachable.Store(request.URL.Host, failed.error)
			}
			return datasets.File{}, failed.error
		}
		select {
		case <-ctx.Done():
			return datasets.File{}, ctx.Err()
		case <-time.After(d.backoff << attempt):
		}
	}
}

func (d *Downloader) try(request *http.Request) (datasets.File, *failure) {
	ctx, cancel := context.WithCancelCause(request.Context())
	defer cancel(nil)
	silence := time.AfterFunc(d.patience, func() { cancel(fmt.Errorf("timed out after %v of silence", d.patience)) })
	defer silence.Stop()

	response, err := http.DefaultClient.Do(request.WithContext(ctx))
	if err != nil {
		dns, isDNS := errors.AsType[*net.DNSError](err)
		if cause := errors.Unwrap(err); cause != nil {
			err = cause // the message is shared by every file of this host
		}
		return datasets.File{}, &failure{error: fmt.Errorf("cannot reach %s: %w", request.URL.Host, err), final: isDNS && dns.IsNotFound}
	}
	defer response.Body.Close()
	if status := response.StatusCode; status != http.StatusOK {
		passing := status >= 500 || status == http.StatusTooManyRequests || status == http.StatusRequestTimeout
		return datasets.File{}, &failure{fmt.Errorf("the server answered %s", response.Status), true, !passing}
	}
	file, err := datasets.ReadAll(request.URL.String(), watched{response.Body, func() { silence.Reset(d.patience) }})
	if err != nil {
		return datasets.File{}, &failure{error: err, answered: true}
	}
	return file, nil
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
