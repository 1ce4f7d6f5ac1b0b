package formats

import (
	"errors"
	"io/fs"
	"os"
	"syscall"

	"horario/school"
)

// StandardStream is the name of a file that is standard input or standard output.
const StandardStream = "-"

// ReadError says, in both languages, why the system would not read a file.
func ReadError(file string, err error) *school.Error {
	cause := systemCause(err)
	if errors.Is(err, fs.ErrNotExist) {
		cause = school.Textf("there is no such file", "el archivo no existe")
	}
	return &school.Error{File: file, Cause: school.Textf("cannot be read: %s", "no se puede leer: %s", cause)}
}

// WriteError says, in both languages, why a file could not be written.
func WriteError(file string, err error) *school.Error {
	cause := systemCause(err)
	if errors.Is(err, fs.ErrNotExist) {
		cause = school.Textf("its folder does not exist, or takes no files", "su carpeta no existe o no admite archivos")
	}
	return &school.Error{File: file, Cause: school.Textf("cannot be written: %s", "no se puede escribir: %s", cause)}
}

// InputError refuses an output that is also an input.
func InputError(file, input string) *school.Error {
	return fault(file, "writing here would destroy the input %s; choose another name",
		"escribir aquí destruiría el archivo de entrada %s; elija otro nombre", input)
}

func systemCause(err error) school.Text {
	switch {
	case errors.Is(err, fs.ErrPermission):
		return school.Textf("permission denied", "permiso denegado")
	case errors.Is(err, syscall.EISDIR):
		return school.Textf("it is a folder", "es una carpeta")
	case errors.Is(err, syscall.ENOTDIR):
		return school.Textf("part of its path is not a folder", "parte de su ruta no es una carpeta")
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT):
		return school.Textf("the disk is full", "el disco está lleno")
	case errors.Is(err, syscall.EROFS):
		return school.Textf("the disk is read-only", "el disco es de solo lectura")
	}
	if own, ok := errors.AsType[school.Errors](err); ok {
		return school.Text{EN: own.In(school.English), ES: own.In(school.Spanish)}
	}
	if own, ok := errors.AsType[*school.Error](err); ok {
		return school.Text{EN: own.In(school.English), ES: own.In(school.Spanish)}
	}
	// The path in these is a draft's, or one that the message has given already.
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	} else if inner, ok := errors.AsType[*os.LinkError](err); ok {
		err = inner.Err
	}
	return school.Textf("%v", "%v", err)
}
