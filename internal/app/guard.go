package app

import (
	"crypto/subtle"
	"net/http"
)

const pagePolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"frame-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"

// guard lets in only the user who was given the address. Other programs and other users of the computer lack the key. A
// page from elsewhere that has pointed its name at this computer has the wrong Host. And one that merely sends a
// request here, to which the browser might add the cookie, has the wrong Origin.
func (s *Server) guard(next http.Handler) http.Handler {
	cookieName := "horario-" + s.port // browsers share cookies among ports
	isKey := func(text string) bool { return subtle.ConstantTimeCompare([]byte(text), []byte(s.key)) == 1 }
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for name, value := range map[string]string{
			"Content-Security-Policy": pagePolicy, "X-Content-Type-Options": "nosniff", "Referrer-Policy": "same-origin",
			"Cross-Origin-Resource-Policy": "same-origin", "Cache-Control": "no-store",
		} {
			w.Header().Set(name, value)
		}
		cookie, err := r.Cookie(cookieName)
		inAddress, inCookie := isKey(r.URL.Query().Get("key")), err == nil && isKey(cookie.Value)
		origin, reads := r.Header.Get("Origin"), r.Method == http.MethodGet || r.Method == http.MethodHead
		rightHost := r.Host == "127.0.0.1:"+s.port || r.Host == "localhost:"+s.port
		if !rightHost || !inAddress && !inCookie || origin != "http://"+r.Host && (origin != "" || !reads) {
			http.Error(w, "Abra horario de nuevo para entrar: su trabajo está guardado.\n"+
				"Start horario again to get in: your work is saved.", http.StatusForbidden)
			return
		}
		if inAddress {
			http.SetCookie(w, &http.Cookie{Name: cookieName, Value: s.key, Path: "/", HttpOnly: true, SameSite: http.SameSiteStrictMode})
		}
		s.requests.Add(1)
		next.ServeHTTP(w, r)
	})
}
