package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"time"

	"github.com/pkg/browser"
	"github.com/spf13/pflag"

	"horario/internal/app"
	"horario/school"
)

const (
	// dataVariable names the folder in which the app keeps its work, in place of the usual one.
	dataVariable = "HORARIO_DATA"
	// longestIdle ends an app that has no window to be closed by, once its pages have been closed for that long.
	longestIdle = 12 * time.Hour
)

func appCommand() command {
	return command{
		name:      "app",
		arguments: school.Textf("[SCHOOL]", "[COLEGIO]"),
		summary:   school.Textf("edit, solve, adjust and print in your browser", "edita, arma, ajusta e imprime en su navegador"),
		about: school.Textf(
			"Opens the app in your browser. It runs on this computer alone, and sends nothing anywhere. A double click on the "+
				"program does the same, and so does dropping a school's file on it.\n\n"+
				"It prints its address, which carries the key to get in, and serves until Ctrl-C. Work is kept as it goes, and "+
				"offered on the next start. SCHOOL itself changes only when you save.",
			"Abre la aplicación en su navegador. Funciona solo en este equipo y no envía nada a ninguna parte. Lo mismo hace un "+
				"doble clic en el programa, o soltar sobre él el archivo de un colegio.\n\n"+
				"Escribe su dirección, que lleva la clave para entrar, y atiende hasta que pulse Ctrl-C. El trabajo se guarda sobre "+
				"la marcha y se ofrece la próxima vez. COLEGIO solo cambia cuando usted guarda."),
		examples: []example{
			{"horario app", school.Textf("Start from a file, the example or nothing.", "Parte de un archivo, del ejemplo o de cero.")},
			{"horario app school.xlsx", school.Textf("Open that school.", "Abre ese colegio.")},
		},
		define: defineApp,
	}
}

func defineApp(c *console, flags *pflag.FlagSet) func([]string) error {
	port := numberFlag(flags, "port", 0, 0, c.say("listen on this port (default: any free one)",
		"atender en este puerto (por defecto, cualquiera libre)"))
	noBrowser := flags.Bool("no-browser", false, c.say("only print the address", "solo escribir la dirección"))
	return func(args []string) error {
		if *port > math.MaxUint16 {
			return usageError("app", school.Textf("--port: the last port is %d", "--port: el último puerto es el %d", math.MaxUint16))
		}
		folder, err := dataFolder()
		if err != nil {
			return err
		}
		options := app.Options{Folder: folder, Port: *port}
		if c.languageGiven {
			options.Language = c.language
		}
		if !*noBrowser && terminalWidth(os.Stderr) == 0 {
			options.Idle = longestIdle
		}
		server, err := app.Listen(options)
		if err == nil && len(args) > 0 {
			err = server.Open(args[0])
		}
		if err != nil {
			return err
		}
		ctx, stop := c.searchContext(noTimeLimit)
		defer stop()
		fmt.Fprintln(c.out, server.Address())
		c.note(school.Textf("horario is at that address. Keep this window open while you work; close it, or press Ctrl-C, to quit.",
			"horario está en esa dirección. Deje esta ventana abierta mientras trabaja; ciérrela, o pulse Ctrl-C, para salir."))
		if !*noBrowser {
			go openBrowser(c, server.Address())
		}
		return server.Serve(ctx)
	}
}

func openBrowser(c *console, address string) {
	browser.Stdout, browser.Stderr = io.Discard, io.Discard
	if err := browser.OpenURL(address); err != nil {
		c.note(school.Textf("No browser would open. Copy the address into one.", "No se abrió ningún navegador. Copie la dirección en uno."))
	}
}

func dataFolder() (string, error) {
	if folder := os.Getenv(dataVariable); folder != "" {
		return folder, nil
	}
	folder, err := os.UserConfigDir()
	if err != nil {
		return "", errorf("there is no folder in which to keep your work; name one in %s",
			"no hay ninguna carpeta donde guardar su trabajo; indique una en %s", dataVariable)
	}
	return filepath.Join(folder, "horario"), nil
}
