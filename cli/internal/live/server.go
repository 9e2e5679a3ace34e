// Package live is what watch is made of: a server whose page follows the builds, and a watcher of files.
package live

import (
	"bytes"
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"
)

//go:embed client.js
var client []byte

const reportName = "report.html"

// State is what the page shows above the report.
type State struct {
	// Done and Total count the stages of a build that is under way, and Doing is its latest news.
	Done  int    `json:"done"`
	Total int    `json:"total"`
	Doing string `json:"doing"`
	// Error is why the last build failed.
	Error string `json:"error"`
	// Version changes with the output folder.
	Version string `json:"version"`
}

// Server serves an output folder, and nothing else.
type Server struct {
	dir   string
	mutex sync.Mutex
	state State
}

// NewServer returns a server of a folder, which need not exist yet.
func NewServer(dir string) *Server {
	s := &Server{dir: dir}
	s.Finish("")
	return s
}

// Listen serves on loopback until the context ends, and returns the report's address. Port 0 is any free one.
func (s *Server) Listen(ctx context.Context, port int) (string, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return "", err
	}
	server := &http.Server{Handler: s, ReadHeaderTimeout: 10 * time.Second}
	context.AfterFunc(ctx, func() { _ = server.Close() })
	go func() { _ = server.Serve(listener) }() // it ends only when closed
	return "http://" + listener.Addr().String() + "/", nil
}

// Update changes the state.
func (s *Server) Update(change func(*State)) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	change(&s.state)
}

// Finish ends a build, with its failure or none.
func (s *Server) Finish(failure string) {
	manifest, _ := os.ReadFile(filepath.Join(s.dir, "manifest.json")) // there is none before the first build
	s.Update(func(state *State) {
		*state = State{Error: failure, Version: fmt.Sprintf("%x", sha256.Sum256(manifest))}
	})
}

func (s *Server) current() State {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.state
}

// ServeHTTP refuses any other Host, or a web page could point a name of its own at this machine and read the report.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-cache")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	switch host := (&url.URL{Host: r.Host}).Hostname(); {
	case !slices.Contains([]string{"127.0.0.1", "localhost", "::1"}, strings.ToLower(host)):
		http.Error(w, "this server answers only to 127.0.0.1 and localhost", http.StatusForbidden)
	case r.URL.Path == "/", r.URL.Path == "/"+reportName:
		s.serveReport(w)
	case r.URL.Path == "/.live/client.js":
		http.ServeContent(w, r, "client.js", time.Time{}, bytes.NewReader(client))
	case r.URL.Path == "/.live/state":
		s.serveState(w)
	default:
		s.serveFile(w, r)
	}
}

// read follows no link out of the folder, and leaves out hidden files.
func (s *Server) read(name string) ([]byte, error) {
	if strings.Contains("/"+name, "/.") {
		return nil, fs.ErrNotExist
	}
	root, err := os.OpenRoot(s.dir)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	return root.ReadFile(name)
}

func (s *Server) serveFile(w http.ResponseWriter, r *http.Request) {
	content, err := s.read(strings.TrimPrefix(r.URL.Path, "/"))
	if err != nil {
		http.NotFound(w, r)
		return
	}
	http.ServeContent(w, r, r.URL.Path, time.Time{}, bytes.NewReader(content))
}

// serveReport adds the script, so that the report on disk stays without one. Its address is
// relative, for a proxy that serves the page under a prefix.
func (s *Server) serveReport(w http.ResponseWriter) {
	state := s.current()
	page, err := s.read(reportName)
	if err != nil {
		page = []byte("<!doctype html><meta charset=utf-8><title>fairspread</title><body><p>There is no report yet.</p></body>")
	}
	script := fmt.Sprintf(`<script src=".live/client.js" data-version="%s"></script></body>`, state.Version)
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, _ = w.Write(bytes.Replace(page, []byte("</body>"), []byte(script), 1)) // the reader may have left
}

// serveState answers at once. A stream would hold one of the six connections that a browser's tabs share.
func (s *Server) serveState(w http.ResponseWriter) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(s.current()) // the reader may have left
}
