package school

import (
	"slices"

	"horario/internal/measure"
)

// FileVersion returns the oldest version of the school file that has all the keys that s uses.
func (s *School) FileVersion() int {
	if s.firstNewKey() != nil {
		return LatestVersion
	}
	return Version
}

// A novelty is something that version 1 lacks.
type novelty struct {
	path Path
	what Text
}

func newKey(path ...any) *novelty {
	return &novelty{path, Textf("the key %q", "la clave %q", path[len(path)-1])}
}

func newValue[Word ~string](value Word, path ...any) *novelty {
	return &novelty{path, Textf("the value %q", "el valor %q", value)}
}

func largeWeight(path ...any) *novelty {
	return &novelty{path, Textf("a weight above the limit of %d", "un peso que supera el límite de %d", MaxWeight)}
}

// isLarge leaves a weight that no version allows to the validator.
func isLarge(weight *int) bool {
	return weight != nil && *weight > MaxWeight && *weight <= MaxLargeWeight
}

// A keyUse is a key of version 2, and whether it is used.
type keyUse struct {
	key  string
	used bool
}

func firstUsed(keys []keyUse) string {
	for _, k := range keys {
		if k.used {
			return k.key
		}
	}
	return ""
}

// firstNewKey returns the first key or value that version 1 lacks, or nil.
func (s *School) firstNewKey() *novelty {
	if key := firstUsed([]keyUse{
		{"bells", len(s.Bells) > 0}, {"schedules", len(s.Schedules) > 0}, {"weeks", s.Weeks != 0}, {"windows", len(s.Windows) > 0},
	}); key != "" {
		return newKey(key)
	}
	if isLarge(s.BlockWeight) {
		return largeWeight("block_weight")
	}
	if i := slices.IndexFunc(s.Groups, func(g Resource) bool { return len(g.Splits) > 0 }); i >= 0 {
		return newKey("groups", i, "splits")
	}
	for i, room := range s.Rooms {
		if key := firstUsed([]keyUse{{"building", room.Building != ""}, {"takes", len(room.Takes) > 0}}); key != "" {
			return newKey("rooms", i, key)
		}
	}
	for i := range s.Lessons {
		l := &s.Lessons[i]
		if key := firstUsed([]keyUse{
			{"rooms", len(l.Rooms) > 0}, {"also_rooms", len(l.AlsoRooms) > 0}, {"sessions", len(l.Sessions) > 0}, {"tags", len(l.Tags) > 0},
			{"room_optional", l.RoomOptional}, {"room_per_session", l.RoomPerSession}, {"max_length", l.MaxLength != 0},
		}); key != "" {
			return newKey("lessons", i, key)
		}
	}
	for i := range s.Rules {
		if found := s.Rules[i].firstNewKey(i); found != nil {
			return found
		}
	}
	for i := range s.Links {
		if found := s.Links[i].firstNewKey(i); found != nil {
			return found
		}
	}
	return nil
}

func (r *Rule) firstNewKey(i int) *novelty {
	switch key := firstUsed([]keyUse{
		{"of", r.Of != nil}, {"within", r.Within != nil}, {"cost", r.Cost != ""}, {"windows", r.Windows != ""},
		{"closer_than", r.CloserThan != 0}, {"even_empty", r.EvenEmpty}, {"allowance", r.Allowance != 0},
	}); {
	case key != "":
		return newKey("rules", i, key)
	case measure.Of(r.Measure).Version2:
		return newValue(r.Measure, "rules", i, "measure")
	case r.Per == PerWindow || r.Per == PerPeriod:
		return newValue(r.Per, "rules", i, "per")
	case isLarge(r.Weight):
		return largeWeight("rules", i, "weight")
	}
	return nil
}

func (l *Link) firstNewKey(i int) *novelty {
	if l.Kind.isVersion2() {
		return newValue(l.Kind, "links", i, "kind")
	}
	if key := firstUsed([]keyUse{
		{"weight", l.Weight != nil}, {"others", len(l.Others) > 0}, {"windows", l.Windows != ""}, {"cost", l.Cost != ""},
	}); key != "" {
		return newKey("links", i, key)
	}
	return nil
}

// firstNewKey returns the first key that only a school of version 2 calls for, or nil.
func (t *Timetable) firstNewKey() *novelty {
	if i := slices.IndexFunc(t.Penalties, func(p Penalty) bool { return p.Link != 0 }); i >= 0 {
		return newKey("penalties", i, "link")
	}
	for i, p := range t.Penalties {
		if key := firstUsed([]keyUse{{"week", p.Week != 0}, {"window", p.Window != 0}, {"period", p.Period != 0}}); key != "" {
			return newKey("penalties", i, key)
		}
	}
	for i := range t.Placements {
		p := &t.Placements[i]
		if key := firstUsed([]keyUse{{"room", p.Room != ""}, {"takes", len(p.Takes) > 0}}); key != "" {
			return newKey("placements", i, key)
		}
	}
	return nil
}

func (t *Timetable) fileVersion() int {
	if t.Version > Version || t.firstNewKey() != nil {
		return LatestVersion
	}
	return Version
}

// checkVersion checks the version that a file gives against the first of its keys that version 1 lacks, if any.
func (r *reading) checkVersion(version int, first *novelty) {
	switch {
	case version < Version:
		r.add(&Error{Path: Path{"version"}, Cause: Textf(
			"there is no version %d; write %d or %d", "no existe la versión %d; escriba %d o %d", version, Version, LatestVersion)})
	case version == Version && first != nil:
		r.add(&Error{Path: first.path, Cause: Textf(
			`%s belongs to version 2, and the file says version 1; write "version": 2`,
			`%s es de la versión 2 y el archivo indica la versión 1; escriba "version": 2`, first.what)})
	}
}

func newerVersion(version int) Text {
	return Textf("the file is of version %d, and this horario reads up to version %d; get a newer horario",
		"el archivo es de la versión %d y este horario lee hasta la %d; instale un horario más reciente",
		version, LatestVersion)
}
