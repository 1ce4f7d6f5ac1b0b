package main

// Schools that the benchmark makes for itself: generated ones, and others with a wish added.

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"horario/school"
	"horario/solve"
	"horario/verify"
)

// tightSizes are groups and periods. Each is generated with the seeds from 1 to tightSeeds.
var tightSizes = [][2]int{{6, 7}, {20, 7}, {20, 9}, {40, 7}}

const tightSeeds = 4

// generate writes a school to the scratch folder, and returns its file.
func (b bench) generate(kind string, groups, periods, seed int) (string, error) {
	file := filepath.Join(b.scratch, fmt.Sprintf("generated-%s-g%d-h%d-%d.json", kind, groups, periods, seed))
	return file, b.horario("generate", "--kind", kind, "-o", file,
		"--groups", strconv.Itoa(groups), "--periods", strconv.Itoa(periods), "--seed", strconv.Itoa(seed))
}

func (b bench) generateTight(kind string) (made []string, err error) {
	for _, size := range tightSizes {
		for seed := 1; seed <= tightSeeds; seed++ {
			file, err := b.generate(kind, size[0], size[1], seed)
			if err != nil {
				return nil, err
			}
			made = append(made, file)
		}
	}
	return made, nil
}

// withGapsWish writes a school again for each block weight, with a weight of 1 on every teacher's gap. The names of
// the files say what a timetable of the most blocks that pays the wish no heed has: its blocks, and its score.
func (b bench) withGapsWish(file string, blockWeights []int) (made []string, err error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	s, err := school.Parse(file, data)
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithTimeout(context.Background(), b.limit)
	defer stop()
	heedless, err := solve.Solve(ctx, s, solve.Options{Workers: b.workers})
	if err != nil {
		return nil, err
	}
	s.Rules = append(s.Rules, school.Rule{
		Teachers: []string{school.Everyone}, Measure: school.Gaps, Per: school.PerWeek, Max: new(0), Weight: new(1),
	})
	for _, weight := range blockWeights {
		s.BlockWeight = &weight
		judged := verify.Check(s, &school.Timetable{Placements: heedless.Placements})
		name := fmt.Sprintf("%s, weight %d (heedless, %d blocks and %d).json", schoolName(file), weight, judged.Blocks, judged.Score)
		var text bytes.Buffer
		if err := s.WriteJSON(&text); err != nil {
			return nil, err
		}
		made = append(made, filepath.Join(b.scratch, name))
		if err := os.WriteFile(made[len(made)-1], text.Bytes(), 0o600); err != nil {
			return nil, err
		}
	}
	return made, nil
}
