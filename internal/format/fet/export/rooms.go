package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"horario/internal/format/fet/markup"
	"horario/school"
)

const (
	// capacity is the most that FET lets a room seat.
	capacity = 30000
	// mostVariants bounds the virtual rooms into which one made-up room is spelt out.
	mostVariants = 64
)

// A venue is one way to house a lesson: one of the school's rooms, or several at once, which is a virtual room in FET.
type venue struct {
	name     string
	main     string     // the lesson's room or pick; "" if it has only also_rooms there
	sets     [][]string // it takes one of the school's rooms from each: main, main's takes, and the also_rooms
	takes    int        // how many of the sets are main's takes
	building string
	*stock
}

// A stock is FET's rooms for one of the school's, or for a virtual room. Each holds one activity at a time.
type stock struct {
	most, users int
	rooms       []string
}

// Rooms is a school's rooms as Write names them.
type Rooms struct {
	school  *school.School
	kinds   map[string]school.Room
	stocks  map[string]*stock // by the school's room
	virtual []*venue
	venues  [][]*venue // by lesson
	loose   []bool     // by lesson: FET may pick takes that the school does not allow
	kindOf  map[string]string
}

// RoomsOf returns the rooms that Write gives a valid school.
func RoomsOf(s *school.School) *Rooms {
	r := &Rooms{school: s, kinds: map[string]school.Room{}, stocks: map[string]*stock{}, kindOf: map[string]string{}}
	for _, room := range s.Rooms {
		r.kinds[room.Name], r.stocks[room.Name] = room, &stock{most: max(room.Count, 1)}
	}
	known := map[string]*venue{}
	for _, l := range s.Lessons {
		venues, exact := r.venuesOf(l)
		used := map[string]int{} // by room: how many the lesson may need at once
		for i, v := range venues {
			key := fmt.Sprintf("%q %q", v.main, v.sets)
			if known[key] == nil {
				known[key] = r.stocked(v)
			}
			if venues[i] = known[key]; len(v.sets) > 1 {
				venues[i].users++
			}
			needs := map[string]int{}
			for _, room := range slices.Concat(v.sets...) {
				needs[room]++
				used[room] = max(used[room], needs[room])
			}
		}
		for room, count := range used {
			r.stocks[room].users += count
		}
		r.venues, r.loose = append(r.venues, venues), append(r.loose, !exact)
	}
	r.name()
	return r
}

// venuesOf returns a lesson's venues. FET picks the real rooms of a virtual one for each activity, and may pick two
// that stand for one room. Where either would be wrong, each combination of picks is a venue of its own.
func (r *Rooms) venuesOf(l school.Lesson) (venues []*venue, exact bool) {
	mains, exact := l.Rooms, true
	if l.Room != "" {
		mains = []string{l.Room}
	}
	var also [][]string
	for _, room := range l.AlsoRooms {
		also = append(also, []string{room})
	}
	for _, main := range mains {
		room := r.kinds[main]
		variants := [][][]string{room.Takes}
		if r.picksMatter(l, room.Takes) {
			if spelt := spellOut(room.Takes); len(spelt) > 0 {
				variants = spelt
			} else {
				exact = false
			}
		}
		for _, takes := range variants {
			sets := slices.Concat([][]string{{main}}, takes, also)
			venues = append(venues, &venue{main: main, sets: sets, takes: len(takes), building: room.Building})
		}
	}
	if len(also) > 0 && (len(mains) == 0 || l.RoomOptional) {
		venues = append(venues, &venue{sets: also})
	}
	return venues, exact
}

func (r *Rooms) picksMatter(l school.Lesson, takes [][]string) bool {
	all, seen := slices.Concat(takes...), map[string]bool{}
	for _, room := range all {
		if seen[room] && r.kinds[room].Count > 1 {
			return true
		}
		seen[room] = true
	}
	return len(all) > len(takes) && staysPut(r.school, l)
}

// staysPut reports whether two of a lesson's activities that touch may have to be in the same rooms.
func staysPut(s *school.School, l school.Lesson) bool {
	return activitiesPerDay(s, l) > 1 && (!l.RoomPerSession || l.MaxLength > 1)
}

// spellOut returns each way to pick different rooms, as lists of one, or nil if there are too many.
func spellOut(takes [][]string) (variants [][][]string) {
	for _, picks := range combinations(takes, mostVariants) {
		if len(slices.Compact(slices.Sorted(slices.Values(picks)))) == len(picks) {
			variants = append(variants, slices.Collect(slices.Chunk(picks, 1)))
		}
	}
	return variants
}

func (r *Rooms) stocked(v *venue) *venue {
	labels := make([]string, len(v.sets))
	for i, set := range v.sets {
		labels[i] = strings.Join(set, "/")
	}
	if v.name, v.stock = strings.Join(labels, " + "), r.stocks[v.sets[0][0]]; len(v.sets) > 1 {
		v.stock = &stock{most: v.most}
		r.virtual = append(r.virtual, v)
	}
	return v
}

func (r *Rooms) name() {
	var taken names
	for _, room := range r.school.Rooms {
		taken.add(room.Name)
	}
	// More rooms than lessons would never be used.
	fill := func(s *stock, name string, own bool) {
		count := max(min(s.most, s.users), 1)
		for number := range count {
			switch {
			case count > 1:
				s.rooms = append(s.rooms, taken.unique(name+" "+strconv.Itoa(number+1)))
			case own:
				s.rooms = append(s.rooms, name)
			default:
				s.rooms = append(s.rooms, taken.unique(name))
			}
		}
	}
	for _, room := range r.school.Rooms {
		fill(r.stocks[room.Name], room.Name, true)
		for _, name := range r.stocks[room.Name].rooms {
			r.kindOf[name] = room.Name
		}
	}
	for _, v := range r.virtual {
		fill(v.stock, v.name, false)
	}
}

func (r *Rooms) writeLists(m *markup.Buffer) {
	var buildings names
	for _, room := range r.school.Rooms {
		if room.Building != "" {
			buildings.add(room.Building)
		}
	}
	m.Within("Buildings_List", func() { m.Named("Building", buildings.list, func() {}) })
	describe := func(building string, virtual bool) {
		m.Leaf("Building", building)
		m.Number("Capacity", capacity)
		m.Flag("Virtual", virtual)
	}
	m.Within("Rooms_List", func() {
		for _, room := range r.school.Rooms {
			m.Named("Room", r.stocks[room.Name].rooms, func() { describe(room.Building, false) })
		}
		for _, v := range r.virtual {
			m.Named("Room", v.rooms, func() {
				describe(v.building, true)
				r.writeSets(m, v.sets)
			})
		}
	})
}

func (r *Rooms) writeSets(m *markup.Buffer, sets [][]string) {
	m.Number("Number_of_Sets_of_Real_Rooms", len(sets))
	for _, set := range sets {
		var rooms []string
		for _, room := range set {
			rooms = append(rooms, r.stocks[room].rooms...)
		}
		m.Within("Set_of_Real_Rooms", func() {
			m.Number("Number_of_Real_Rooms", len(rooms))
			m.Leaves("Real_Room", rooms)
		})
	}
}

// Picks reads a lock back. Given FET's room for an activity of the lesson at some index, and the real rooms if that is
// virtual, it returns the room and takes of its placements. It reports false if Write gives the lesson no such rooms.
func (r *Rooms) Picks(lesson int, room string, realRooms []string) (picked string, takes []string, ok bool) {
	index := slices.IndexFunc(r.venues[lesson], func(v *venue) bool { return slices.Contains(v.rooms, room) })
	if index < 0 {
		return "", nil, false
	}
	v := r.venues[lesson][index]
	if len(r.school.Lessons[lesson].Rooms) > 0 {
		picked = v.main
	}
	if len(v.sets) == 1 || v.takes == 0 && len(realRooms) == 0 {
		return picked, nil, len(realRooms) == 0
	}
	kinds := r.match(v.sets, realRooms)
	if kinds == nil {
		return "", nil, false
	}
	return picked, append(takes, kinds[1:1+v.takes]...), true
}

// match gives each set one of some real rooms, which come in any order, and returns the school's rooms for them.
func (r *Rooms) match(sets [][]string, realRooms []string) []string {
	if len(sets) != len(realRooms) {
		return nil
	}
	kinds, holder := make([]string, len(sets)), slices.Repeat([]int{-1}, len(sets))
	var give func(set int, tried []bool) bool
	give = func(set int, tried []bool) bool {
		for step := range realRooms { // its own place first, so that a list in order stays so
			i := (set + step) % len(realRooms)
			if kind := r.kindOf[realRooms[i]]; !tried[i] && slices.Contains(sets[set], kind) {
				if tried[i] = true; holder[i] < 0 || give(holder[i], tried) {
					holder[i], kinds[set] = set, kind
					return true
				}
			}
		}
		return false
	}
	for set := range sets {
		if !give(set, make([]bool, len(sets))) {
			return nil
		}
	}
	return kinds
}
