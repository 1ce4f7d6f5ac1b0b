package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"

	"horario/internal/format/fet/fetcl"
)

const (
	indexName    = "index.tsv"
	indexHeading = "file\tsolved\tseconds\tsoft\tlocked\tconditions\n"
)

// The columns of the index.
const (
	fileColumn = iota
	solvedColumn
	secondsColumn
	softColumn
	lockedColumn // a path within the store
	conditionsColumn
	columns
)

// A store is a folder that keeps fet-cl's results: an index, and for each file what fet-cl printed and, if it found a
// timetable, its locked file and its soft conflicts. With no folder, nothing is kept.
type store struct {
	folder    string
	earlier   map[[2]string][]string // the index's lines, by file and conditions
	appending sync.Mutex
}

func openStore(folder string) (*store, error) {
	kept := &store{folder: folder, earlier: map[[2]string][]string{}}
	if folder == "" {
		return kept, nil
	}
	index, err := os.ReadFile(filepath.Join(folder, indexName))
	if errors.Is(err, fs.ErrNotExist) {
		err = kept.write(indexName, []byte(indexHeading))
	}
	for line := range strings.Lines(string(index)) {
		if cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t"); len(cells) == columns {
			kept.earlier[[2]string{cells[fileColumn], cells[conditionsColumn]}] = cells
		}
	}
	return kept, err
}

// result runs fet-cl on a file, unless it has been run on the same content, with the same seed and time.
func (kept *store) result(ctx context.Context, name string, content []byte, s settings) (fetcl.Result, error) {
	conditions := fmt.Sprintf("seed%d-%s-%.4x", s.seed, s.fetLimit, sha256.Sum256(content))
	if cells, has := kept.earlier[[2]string{name, conditions}]; has {
		return kept.recall(cells)
	}
	result, err := fetcl.Run(ctx, content, s.seed, s.fetLimit)
	if err != nil || kept.folder == "" {
		return result, err
	}
	return result, kept.keep(name, conditions, result)
}

func (kept *store) recall(cells []string) (result fetcl.Result, err error) {
	result.TimedOut = cells[solvedColumn] == "no"
	if result.Elapsed, err = time.ParseDuration(cells[secondsColumn] + "s"); err != nil || cells[solvedColumn] != "yes" {
		return result, err
	}
	if result.Soft, err = strconv.ParseFloat(cells[softColumn], 64); err != nil {
		return result, err
	}
	result.Locked, err = os.ReadFile(filepath.Join(kept.folder, cells[lockedColumn]))
	return result, err
}

func (kept *store) keep(name, conditions string, result fetcl.Result) error {
	stem := strings.TrimSuffix(name, ".fet") + "." + conditions
	cells := [columns]string{fileColumn: name, solvedColumn: "refused", conditionsColumn: conditions}
	cells[secondsColumn] = fmt.Sprintf("%.3f", result.Elapsed.Seconds())
	err := kept.write(stem+".log", []byte(result.Output))
	switch {
	case result.Successful():
		cells[solvedColumn], cells[softColumn], cells[lockedColumn] = "yes", fmt.Sprint(result.Soft), stem+".fet"
		err = errors.Join(err, kept.write(stem+".fet", result.Locked), kept.write(stem+".txt", []byte(result.Conflicts)))
	case result.TimedOut:
		cells[solvedColumn] = "no"
	}
	if err != nil {
		return err
	}
	kept.appending.Lock()
	defer kept.appending.Unlock()
	index, err := os.OpenFile(filepath.Join(kept.folder, indexName), os.O_APPEND|os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = index.WriteString(strings.Join(cells[:], "\t") + "\n")
	return errors.Join(err, index.Close())
}

func (kept *store) write(name string, content []byte) error {
	path := filepath.Join(kept.folder, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return err
	}
	return os.WriteFile(path, content, 0o600)
}
