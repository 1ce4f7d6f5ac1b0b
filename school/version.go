package school

import "slices"

// FileVersion returns the oldest version of the school file that has all the keys that s uses.
func (s *School) FileVersion() int {
	if s.firstNewKey() != nil {
		return LatestVersion
	}
	return Version
}

// firstNewKey returns the path to the first key that version 1 lacks, or nil.
func (s *School) firstNewKey() Path {
	switch {
	case len(s.Bells) > 0:
		return Path{"bells"}
	case len(s.Schedules) > 0:
		return Path{"schedules"}
	case s.Weeks != 0:
		return Path{"weeks"}
	}
	if i := slices.IndexFunc(s.Groups, func(g Resource) bool { return len(g.Splits) > 0 }); i >= 0 {
		return Path{"groups", i, "splits"}
	}
	for i := range s.Lessons {
		switch l := &s.Lessons[i]; {
		case len(l.Rooms) > 0:
			return Path{"lessons", i, "rooms"}
		case len(l.AlsoRooms) > 0:
			return Path{"lessons", i, "also_rooms"}
		case len(l.Sessions) > 0:
			return Path{"lessons", i, "sessions"}
		}
	}
	for i, rule := range s.Rules {
		switch {
		case rule.Of != nil:
			return Path{"rules", i, "of"}
		case rule.Within != nil:
			return Path{"rules", i, "within"}
		case rule.Cost != "":
			return Path{"rules", i, "cost"}
		}
	}
	if i := slices.IndexFunc(s.Links, func(l Link) bool { return l.Weight != nil }); i >= 0 {
		return Path{"links", i, "weight"}
	}
	return nil
}

// firstNewKey returns the path to the first key that only a school of version 2 calls for, or nil.
func (t *Timetable) firstNewKey() Path {
	if i := slices.IndexFunc(t.Penalties, func(p Penalty) bool { return p.Link != 0 }); i >= 0 {
		return Path{"penalties", i, "link"}
	}
	if i := slices.IndexFunc(t.Penalties, func(p Penalty) bool { return p.Week != 0 }); i >= 0 {
		return Path{"penalties", i, "week"}
	}
	if i := slices.IndexFunc(t.Placements, func(p Placement) bool { return p.Room != "" }); i >= 0 {
		return Path{"placements", i, "room"}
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
func (r *reading) checkVersion(version int, newKey Path) {
	switch {
	case version < Version:
		r.add(&Error{Path: Path{"version"}, Cause: Textf(
			"there is no version %d; write %d or %d", "no existe la versión %d; escriba %d o %d", version, Version, LatestVersion)})
	case version == Version && newKey != nil:
		r.add(&Error{Path: newKey, Cause: Textf(
			`the key %q belongs to version 2, and the file says version 1; write "version": 2`,
			`la clave %q es de la versión 2 y el archivo indica la versión 1; escriba "version": 2`, newKey[len(newKey)-1])})
	}
}

func newerVersion(version int) Text {
	return Textf("the file is of version %d, and this horario reads up to version %d; get a newer horario",
		"el archivo es de la versión %d y este horario lee hasta la %d; instale un horario más reciente",
		version, LatestVersion)
}
