package main

import (
	"bufio"
	"io"
	"os"

	"horario/internal/fileio/atomicfile"
	"horario/internal/format/formats"
	"horario/school"
)

// standardStream, as a file's name, is standard input or standard output.
const standardStream = formats.StandardStream

// checkOutputs refuses, before any work is done, every output that cannot be written, would replace one of the
// inputs, or is named twice.
func (c *console) checkOutputs(outputs []string, inputs ...string) error {
	var faults school.Errors
	for i, path := range outputs {
		if fault := c.checkOutput(path, outputs[:i], inputs); fault != nil {
			faults = append(faults, fault)
		}
	}
	if faults != nil {
		return faults
	}
	return nil
}

func (c *console) checkOutput(path string, earlier, inputs []string) *school.Error {
	if path == "" {
		return &school.Error{Cause: school.Textf("the name of an output is empty", "el nombre de un archivo de salida está vacío")}
	}
	if path == os.DevNull {
		return nil
	}
	for _, other := range earlier {
		if c.isStandardOutput(path) && c.isStandardOutput(other) || atomicfile.Same(path, other) {
			return &school.Error{File: path, Cause: school.Textf("this output is named twice", "esta salida aparece dos veces")}
		}
	}
	if path == standardStream {
		return nil
	}
	for _, input := range inputs {
		if input == standardStream && isOpenAs(path, os.Stdin) || input != "" && atomicfile.Same(path, input) {
			return formats.InputError(path, input)
		}
	}
	if c.isStandardOutput(path) {
		return nil
	}
	if err := atomicfile.Check(path); err != nil {
		return formats.WriteError(path, err)
	}
	return nil
}

// writeOutput fills a file, whole or not at all, or standard output. The writer that write gets is buffered.
func (c *console) writeOutput(path string, write func(io.Writer) error) error {
	if c.isStandardOutput(path) {
		buffer := bufio.NewWriter(c.out)
		err := write(buffer)
		if err == nil {
			err = buffer.Flush()
		}
		return err
	}
	notes, err := formats.Save(path, c.language, write)
	c.noteOn(path, notes)
	return err
}

// isStandardOutput knows /dev/stdout too, behind which may be a file that the shell opened for appending.
func (c *console) isStandardOutput(path string) bool {
	return path == standardStream || path != os.DevNull && isOpenAs(path, c.out.to)
}

func isOpenAs(path string, stream *os.File) bool {
	named, err := os.Stat(path)
	if err != nil {
		return false
	}
	open, err := stream.Stat()
	return err == nil && os.SameFile(named, open)
}
