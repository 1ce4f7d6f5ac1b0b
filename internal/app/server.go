// Package app is the web app that "horario app" serves to its own user's browser. The browser's code, under web, only
// shows and asks. What a school means is in packages edit and adjust, and what is kept in package project.
package app

import (
	"context"
	"crypto/rand"
	"embed"
	"errors"
	"io/fs"
	"net"
	"net/http"
	"path"
	"path/filepath"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"horario/internal/app/project"
	"horario/school"
)

//go:embed web
var web embed.FS

// Options say how to serve the app.
type Options struct {
	// Folder is where work is kept.
	Folder string
	// Port is 0 for any that is free.
	Port int
	// Language, unless it is empty, overrides the one that the user last chose, and the browser's.
	Language school.Language
	// Idle, unless it is 0, ends the app when no page has been open for that long.
	Idle time.Duration
}

// A Server is the app, listening on the loopback address.
type Server struct {
	options  Options
	store    *project.Store
	listener net.Listener
	port     string
	key      string
	// opened is the project that the first page shows, if a file was given.
	opened      string
	requests    atomic.Int64 // how many have been let in
	quit        context.CancelFunc
	lastReading atomic.Pointer[shownReading]

	mutex    sync.Mutex
	searches map[string]*search // the last of each project
}

// Listen opens the store and takes a port.
func Listen(options Options) (*Server, error) {
	store, err := project.NewStore(filepath.Join(options.Folder, "schools"))
	if err != nil {
		return nil, &school.Error{File: options.Folder, Cause: school.Textf(
			"cannot keep your work in this folder: %v", "no se puede guardar su trabajo en esta carpeta: %v", err)}
	}
	listener, err := net.Listen("tcp4", net.JoinHostPort("127.0.0.1", strconv.Itoa(options.Port)))
	if err != nil {
		return nil, &school.Error{Cause: school.Textf("cannot use port %d; choose another, or none: %v",
			"no se puede usar el puerto %d; elija otro, o ninguno: %v", options.Port, err)}
	}
	_, port, _ := net.SplitHostPort(listener.Addr().String()) // a TCP address has one
	return &Server{options: options, store: store, listener: listener, port: port, key: rand.Text(), searches: map[string]*search{}}, nil
}

// Address returns the address of the first page, with the key.
func (s *Server) Address() string { return "http://127.0.0.1:" + s.port + "/?key=" + s.key }

// Serve answers until ctx ends or the user quits. A search that is under way then keeps its best.
func (s *Server) Serve(ctx context.Context) error {
	const slowestHeader = 10 * time.Second
	ctx, s.quit = context.WithCancel(ctx)
	defer s.quit()
	server := &http.Server{
		Handler: s.guard(s.routes()), ReadHeaderTimeout: slowestHeader, BaseContext: func(net.Listener) context.Context { return ctx },
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	go s.quitWhenIdle(ctx)
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	closing, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	if err := server.Shutdown(closing); errors.Is(err, context.DeadlineExceeded) {
		_ = server.Close() // a browser holds connections that it has not used yet
	}
	s.stopSearches()
	return nil
}

// quitWhenIdle counts ticks, and not the clock, so that a laptop's sleep is no idleness.
func (s *Server) quitWhenIdle(ctx context.Context) {
	const ticks = 10
	if s.options.Idle == 0 {
		return
	}
	ticker := time.NewTicker(s.options.Idle / ticks)
	defer ticker.Stop()
	for seen := int64(0); ; {
		for idle := 0; idle < ticks; idle++ {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
			}
			if now := s.requests.Load(); now != seen {
				seen, idle = now, -1
			}
		}
		s.quit()
	}
}

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	// Each of the app's own files has a route, so that no request's path ever reaches a file system.
	_ = fs.WalkDir(web, "web", func(name string, entry fs.DirEntry, _ error) error {
		// The system's own table of types is not to be trusted: Windows may call a script plain text.
		kind := map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}[path.Ext(name)]
		if route := "GET /" + name; kind != "" && !entry.IsDir() {
			if name == "web/index.html" {
				route = "GET /{$}"
			}
			content, _ := web.ReadFile(name) // it was just listed
			mux.HandleFunc(route, func(w http.ResponseWriter, _ *http.Request) {
				w.Header().Set("Content-Type", kind+"; charset=utf-8")
				_, _ = w.Write(content) // a browser that has gone needs nothing more
			})
		}
		return nil
	})
	for route, handle := range map[string]handler{
		"GET /api/start":                         s.start,
		"POST /api/language":                     s.setLanguage,
		"POST /api/quit":                         func(request) (any, error) { s.quit(); return struct{}{}, nil },
		"POST /api/projects":                     s.create,
		"POST /api/projects/{id}/forget":         s.forget,
		"GET /api/projects/{id}":                 s.reading(s.show),
		"GET /api/projects/{id}/pulse":           s.reading(s.pulse),
		"GET /api/projects/{id}/check":           s.check,
		"GET /api/projects/{id}/report":          s.reading(printable),
		"POST /api/projects/{id}/download":       s.reading(download),
		"POST /api/projects/{id}/calendar":       s.reading(calendars),
		"POST /api/projects/{id}/hints":          s.hints,
		"POST /api/projects/{id}/offer":          s.offer,
		"POST /api/projects/{id}/edit":           s.changing(editSchool),
		"POST /api/projects/{id}/move":           s.changing(move),
		"POST /api/projects/{id}/pin":            s.changing(pin),
		"POST /api/projects/{id}/unmark":         s.changing(unmark),
		"POST /api/projects/{id}/undo":           s.changing(travel(-1)),
		"POST /api/projects/{id}/redo":           s.changing(travel(1)),
		"POST /api/projects/{id}/solve":          s.changing(s.solve),
		"POST /api/projects/{id}/stop":           s.stop,
		"POST /api/projects/{id}/save":           s.changing(save),
		"POST /api/projects/{id}/reread":         s.changing(reread),
		"POST /api/projects/{id}/keep-mine":      s.changing(keepMine),
		"POST /api/projects/{id}/options":        s.changing(readWithOptions),
		"POST /api/projects/{id}/school-file":    s.changing(uploadSchool),
		"POST /api/projects/{id}/timetable-file": s.changing(uploadTimetable),
	} {
		mux.Handle(route, handle)
	}
	return mux
}
