// Package compressed writes and reads gzip and xz streams, and limits what they unpack to.
package compressed

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"math"
	"path/filepath"
	"strings"

	unxz "github.com/mikelolasagasti/xz" // unlike the writer's library, it limits the dictionary of every block
	"github.com/ulikunitz/xz"

	"horario/school"
)

// Unlimited is the size limit for a reader whose memory does not grow with its input.
const Unlimited = math.MaxInt64

const (
	// Formulas pack to between a 4th and a 30th of their size. A stream that passes maxRatio, once it is past
	// smallSize, would take far more time than its size suggests.
	maxRatio  = 200
	smallSize = 32 << 20
	// maxDictionary is the most memory that an xz file may ask for: four times what xz -9 uses.
	maxDictionary = 256 << 20
)

const (
	gzipMagic = "\x1f\x8b"
	xzMagic   = "\xfd7zXZ\x00"
)

// Trim returns a file's name without its .gz or .xz.
func Trim(name string) string {
	if extension := strings.ToLower(filepath.Ext(name)); extension == ".gz" || extension == ".xz" {
		return name[:len(name)-len(extension)]
	}
	return name
}

// Write has write fill w, through the compression that the file's name asks for, if any.
func Write(w io.Writer, name string, write func(io.Writer) error) (err error) {
	var packer io.WriteCloser
	switch extension := strings.ToLower(filepath.Ext(name)); extension {
	case ".gz":
		packer = gzip.NewWriter(w)
	case ".xz":
		if packer, err = xz.NewWriter(w); err != nil {
			return err
		}
	case ".bz2", ".lzma", ".zst", ".zip", ".7z":
		return fault("%s is not a compression that horario writes: use .gz or .xz",
			"%s no es una compresión que horario escriba: use .gz o .xz", extension)
	default:
		return write(w)
	}
	if err := write(packer); err != nil {
		return err
	}
	return packer.Close()
}

// NewReader returns the contents of in, unpacked if its first bytes say that it is packed, whatever it is called.
// They may have limit bytes at most. Damage and a passed limit are a *school.Error, here or from the reader.
func NewReader(in io.Reader, limit int64) (io.Reader, error) {
	source := &countingReader{in: in}
	buffered := bufio.NewReader(source)
	r := &reader{in: buffered, source: source, limit: limit}
	if file, ok := in.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > limit {
			return nil, r.tooLarge()
		}
	}
	start, _ := buffered.Peek(len(xzMagic))
	var err error
	switch {
	case bytes.HasPrefix(start, []byte(gzipMagic)):
		r.in, err = gzip.NewReader(buffered)
	case string(start) == xzMagic:
		r.in, err = unxz.NewReader(buffered, maxDictionary)
	}
	if err != nil {
		return nil, r.explain(err)
	}
	return r, nil
}

type countingReader struct {
	in    io.Reader
	count int64
	err   error
}

func (c *countingReader) Read(data []byte) (n int, err error) {
	if c.err != nil {
		return 0, c.err // Peek has swallowed it, and a terminal gives its end only once
	}
	n, c.err = c.in.Read(data)
	c.count += int64(n)
	return n, c.err
}

type reader struct {
	in              io.Reader
	source          *countingReader
	unpacked, limit int64
	err             error
}

func (r *reader) Read(data []byte) (n int, err error) {
	if r.err != nil {
		return 0, r.err
	}
	n, r.err = r.in.Read(data)
	switch r.unpacked += int64(n); {
	case r.unpacked > r.limit:
		n, r.err = 0, r.tooLarge()
	case r.unpacked > smallSize && r.unpacked > maxRatio*r.source.count:
		n, r.err = 0, fault("it unpacks to more than the limit of %d times its size; if you trust it, unpack it first",
			"al descomprimirse supera el límite de %d veces su tamaño; si es de confianza, descomprímalo antes", maxRatio)
	case r.err != nil && !errors.Is(r.err, io.EOF):
		r.err = r.explain(r.err)
	}
	return n, r.err
}

// explain tells the system's errors, which it leaves as they are, from those of unpacking.
func (r *reader) explain(err error) error {
	switch {
	case r.source.err != nil && !errors.Is(r.source.err, io.EOF):
		return r.source.err
	case errors.Is(err, unxz.ErrMemlimit):
		return fault("its xz dictionary is past the limit of %d MB", "su diccionario xz supera el límite de %d MB", maxDictionary>>20)
	}
	return fault("the compressed data is damaged or cut off (%v)", "los datos comprimidos están dañados o incompletos (%v)", err)
}

func (r *reader) tooLarge() error {
	return fault("it is past the limit of %d MB, unpacked", "supera el límite de %d MB, sin comprimir", r.limit>>20)
}

func fault(en, es string, args ...any) error {
	return &school.Error{Cause: school.Textf(en, es, args...)}
}
