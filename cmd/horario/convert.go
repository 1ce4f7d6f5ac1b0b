package main

import (
	"github.com/spf13/pflag"

	"horario/school"
)

func convertCommand() command {
	return command{
		name:      "convert",
		arguments: school.Textf("SCHOOL", "COLEGIO"),
		summary:   school.Textf("write a school in another format", "escribe un colegio en otro formato"),
		about: school.Textf(
			"Writes a school in the format that the extension after -o names. JSON and xlsx hold all of a school. "+
				"For the other formats, whatever they cannot hold is listed. A school that the file held before is kept "+
				"beside it, under a name that the message gives.",
			"Escribe un colegio en el formato que indique la extensión dada con -o. JSON y xlsx guardan el colegio entero. "+
				"Con los demás formatos se enumera lo que no pueden guardar. Si el archivo ya tenía un colegio, este se "+
				"conserva a su lado, con el nombre que indica el mensaje."),
		examples: []example{
			{"horario convert lessons.csv -o school.xlsx --periods 7", school.Textf(
				"Turn a table of lessons into a workbook, with sheets for availability and rules.",
				"Convierte una tabla de clases en un libro con hojas para la disponibilidad y las reglas.")},
			{"horario convert school.xlsx -o -", school.Textf(
				"See a school as horario has understood it.", "Muestra el colegio tal como horario lo ha entendido.")},
		},
		define: defineConvert,
	}
}

func defineConvert(c *console, flags *pflag.FlagSet) func([]string) error {
	outputs := schoolOutputFlag(c, flags)
	input := schoolFlags(c, flags)
	return func(args []string) error {
		if len(outputs.paths) == 0 {
			return usageError("convert", school.Textf("missing -o FILE", "falta -o ARCHIVO"))
		}
		if err := outputs.check(args[0]); err != nil {
			return err
		}
		source, err := input.read(args[0])
		if err != nil {
			return err
		}
		return outputs.deliver(source)
	}
}
