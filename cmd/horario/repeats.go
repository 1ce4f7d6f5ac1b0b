package main

import (
	"slices"

	"github.com/spf13/pflag"

	"horario/school"
)

// parseFlags parses a command line. A flag that holds a list adds up when it is repeated. Of any other the last value
// counts, so that a script can override an alias, and a note says so.
func parseFlags(flags *pflag.FlagSet, args []string) (notes []school.Text, err error) {
	given := map[*pflag.Flag][]string{}
	err = flags.ParseAll(args, func(flag *pflag.Flag, value string) error {
		given[flag] = append(given[flag], value)
		return flags.Set(flag.Name, value)
	})
	flags.Visit(func(flag *pflag.Flag) {
		values := slices.Compact(given[flag])
		if _, addsUp := flag.Value.(pflag.SliceValue); !addsUp && len(values) > 1 {
			notes = append(notes, school.Textf("%s is given more than once; only the last value counts: %q",
				"%s aparece más de una vez; solo cuenta el último valor: %q", flagName(flag), values[len(values)-1]))
		}
	})
	return notes, err
}
