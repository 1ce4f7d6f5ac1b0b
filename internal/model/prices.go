package model

import (
	"slices"

	"horario/school"
)

// ListPrices adds a resource's prices, given by slot, to those of a proof. It leaves out the days on which all are 0.
func (p *Problem) ListPrices(to *school.PeriodPrices, index int, prices []int64) {
	days := map[string][]int{}
	for day, name := range p.School.Days {
		given := prices[day*p.Periods : (day+1)*p.Periods]
		if slices.ContainsFunc(given, func(price int64) bool { return price != 0 }) {
			days[name] = make([]int, p.Periods)
			for period, price := range given {
				days[name][period] = int(price)
			}
		}
	}
	switch resource := &p.Resources[index]; {
	case len(days) == 0:
	case resource.Kind == Pool:
		pool := school.PoolPrices{Prices: days}
		for _, room := range resource.Rooms {
			pool.Rooms = append(pool.Rooms, p.Resources[room].Name)
		}
		to.Pools = append(to.Pools, pool)
	case resource.Kind > Room:
		apart := school.ApartPrices{Prices: days}
		for _, lesson := range resource.Lessons {
			apart.Lessons = append(apart.Lessons, lesson+1)
		}
		to.Apart = append(to.Apart, apart)
	default:
		list := [...]*school.Prices{Group: &to.Groups, Teacher: &to.Teachers, Subject: &to.Subjects, Room: &to.Rooms}[resource.Kind]
		if *list == nil {
			*list = school.Prices{}
		}
		(*list)[resource.Name] = days
	}
}
