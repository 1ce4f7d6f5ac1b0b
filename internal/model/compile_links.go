package model

import (
	"cmp"
	"slices"

	"horario/school"
)

func (c *compiler) addLinks() {
	places := map[string][]WindowPlace{}
	for index, link := range c.School.Links {
		pair := Pair{
			Link: index, Kind: link.Kind, Lessons: c.lessonsNamed(slices.Concat(link.Lessons, link.Others)),
			Days: link.Days, Periods: link.Periods, Cost: costOf(link.Weight, cmp.Or(link.Cost, school.Step)),
		}
		if len(link.Others) > 0 {
			pair.Side = len(link.Lessons)
		}
		if link.Windows != "" && places[link.Windows] == nil {
			places[link.Windows] = c.windowPlaces(c.windowSets[link.Windows])
		}
		switch pair.Windows = places[link.Windows]; {
		case pair.Hard && link.Kind == school.NoOverlap:
			c.share(Resource{Kind: Exclusion, Capacity: 1}, pair.Lessons)
		case pair.Hard || pair.Weight > 0:
			c.Pairs = append(c.Pairs, pair)
		}
	}
}

func (c *compiler) lessonsNamed(ids []string) []int {
	if c.byID == nil {
		c.byID = map[string]int{}
		for index := range c.School.Lessons {
			c.byID[c.School.Lessons[index].ID] = index
		}
	}
	lessons := make([]int, len(ids))
	for i, id := range ids {
		lessons[i] = c.byID[id]
	}
	return lessons
}

func (c *compiler) windowPlaces(windows []Stretch) []WindowPlace {
	places := slices.Repeat([]WindowPlace{{Window: -1}}, c.Slots())
	for index, window := range windows {
		for _, piece := range window {
			for period := range piece.Periods.All() {
				places[piece.Day*c.Periods+period] = WindowPlace{int32(index), int32(period - piece.Periods.First())}
			}
		}
	}
	return places
}
