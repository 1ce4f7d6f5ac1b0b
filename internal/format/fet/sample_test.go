package fet

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"horario/internal/format/fet/markup"
)

// A sample is a made-up FET file under construction. It has the days d1, d2 and so on, the hours h1, h2 and so on,
// the teachers T, U and V, the subjects S and Z, the tags X, N1, N2 and N3, and the rooms P, Q and R (30 seats) and Small
// (5 seats). P and Q are in one building, and R in another. The virtual room Both takes one of P and Q, and one of Q and R.
// Year Y has the groups A and B, of 10 students each; A has the subgroups A1 and A2. Year W has the group C.
type sample struct {
	version, mode         string
	behaviour             string // of each teacher, in Mornings-Afternoons
	days, hours           int
	activities            int
	listed, times, spaces sheet
}

const halves = "Mornings_Afternoons"

func newSample(days, hours int) *sample { return &sample{version: "6.8.5", days: days, hours: hours} }

type sheet struct{ markup.Buffer }

// fields writes elements given as "Name=value" words. A value "d1/h2" is a day and an hour, and "1,2" repeats the element.
func (m *sheet) fields(fields string) {
	for field := range strings.FieldsSeq(fields) {
		name, values, _ := strings.Cut(field, "=")
		if strings.HasSuffix(name, "_Ids_Set") {
			m.Within(name, func() { m.fields("Activity_Id=" + values) })
			continue
		}
		list := strings.Split(values, ",")
		prefix, isList := map[string]string{
			"Break_Time": "", "Not_Available_Time": "", "Preferred_Time_Slot": "Preferred_", "Preferred_Starting_Time": "Preferred_Starting_",
			"Selected_Time_Slot": "Selected_", "First_Time_Slot": "", "Second_Time_Slot": "",
			"Selected_Time_Slot_in_First_Set": "", "Selected_Time_Slot_in_Second_Set": "",
		}[name]
		if isList && !strings.Contains(name, "First") && !strings.Contains(name, "Second") || name == "Preferred_Room" {
			m.Number("Number_of_"+name+"s", len(list))
		} else if name == "Activity_Id" && len(list) > 1 {
			m.Number("Number_of_Activities", len(list))
		}
		for _, value := range list {
			if day, hour, _ := strings.Cut(value, "/"); isList {
				m.Within(name, func() { m.fields(prefix + "Day=" + day + " " + prefix + "Hour=" + hour) })
			} else {
				m.Leaf(name, value)
			}
		}
	}
}

// split adds an activity in parts of some durations. Ids count from 1.
func (s *sample) split(fields string, durations ...int) *sample {
	total, group := 0, 0
	for _, duration := range durations {
		total += duration
	}
	if len(durations) > 1 {
		group = s.activities + 1
	}
	if !strings.Contains(fields, "Subject=") {
		fields += " Subject=S"
	}
	for _, duration := range durations {
		s.activities++
		s.listed.Within("Activity", func() {
			s.listed.fields(fmt.Sprintf("%s Duration=%d Total_Duration=%d Id=%d Activity_Group_Id=%d", fields, duration, total, s.activities, group))
		})
	}
	return s
}

// with adds constraints, each given as its kind, its weight if that is not 100, and its fields.
func (s *sample) with(constraints ...string) *sample {
	for _, constraint := range constraints {
		kind, fields, _ := strings.Cut(constraint, " ")
		weight := "100"
		if percentage, rest, soft := strings.Cut(fields, "% "); soft {
			weight, fields = percentage, rest
		}
		list := &s.times
		if strings.Contains(kind, "Room") || strings.Contains(kind, "Building") {
			list = &s.spaces
		}
		list.Within("Constraint"+kind, func() { list.fields("Weight_Percentage=" + weight + " " + fields) })
	}
	return s
}

// locked pins the activities, in order, to times such as "d1/h2".
func (s *sample) locked(times ...string) *sample {
	for index, at := range times {
		day, hour, _ := strings.Cut(at, "/")
		s.times.LockTime(index+1, day, hour, false, "")
	}
	return s
}

func numbered(prefix string, count int) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = prefix + strconv.Itoa(i+1)
	}
	return names
}

func (s *sample) bytes() []byte {
	var m sheet
	nothing := func() {}
	m.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<fet version="` + s.version + `">` + "\n")
	old := strings.HasPrefix(s.version, "5.") // and so with its mode as a suffix to the version
	if s.mode != "" && !old {
		m.Leaf("Mode", s.mode)
	}
	if s.mode == "Terms" {
		m.fields("Number_of_Days_Per_Term=2 Number_of_Terms=" + strconv.Itoa(s.days/2))
	}
	m.Leaf("Institution_Name", "Colegio Inventado Peñalara")
	m.Within("Days_List", func() { m.Number("Number_of_Days", s.days); m.Named("Day", numbered("d", s.days), nothing) })
	m.Within("Hours_List", func() { m.Number("Number_of_Hours", s.hours); m.Named("Hour", numbered("h", s.hours), nothing) })
	m.Within("Subjects_List", func() { m.Named("Subject", []string{"S", "Z"}, nothing) })
	m.Within("Activity_Tags_List", func() { m.Named("Activity_Tag", []string{"X", "N1", "N2", "N3"}, nothing) })
	m.Within("Teachers_List", func() {
		m.Named("Teacher", []string{"T", "U", "V"}, func() {
			if s.mode == halves && (!old || strings.Contains(s.version, "-ma")) {
				m.Leaf("Mornings_Afternoons_Behavior", cmp.Or(s.behaviour, "Unrestricted"))
			}
		})
	})
	if strings.Contains(s.version, "-morocco") {
		m.Within("Exception_Teachers_One_Day_List", func() { m.Leaf("Teacher", "U") })
		m.Within("Exception_Teachers_Two_Days_List", func() { m.Leaf("Teacher", "T") })
	}
	set := func(level, name string, size int, parts func()) {
		m.Named(level, []string{name}, func() { m.Number("Number_of_Students", size); parts() })
	}
	m.Within("Students_List", func() {
		set("Year", "Y", 20, func() {
			set("Group", "A", 10, func() { set("Subgroup", "A1", 5, nothing); set("Subgroup", "A2", 5, nothing) })
			set("Group", "B", 10, nothing)
		})
		set("Year", "W", 10, func() { set("Group", "C", 10, nothing) })
	})
	m.Within("Activities_List", func() { m.Write(s.listed.Bytes()) })
	m.Within("Buildings_List", func() { m.Named("Building", []string{"North", "South"}, nothing) })
	m.Within("Rooms_List", func() {
		m.Named("Room", []string{"P", "Q"}, func() { m.fields("Capacity=30 Building=North") })
		m.Named("Room", []string{"R"}, func() { m.fields("Capacity=30 Building=South") })
		m.Named("Room", []string{"Small"}, func() { m.fields("Capacity=5") })
		m.Named("Room", []string{"Both"}, func() {
			m.fields("Capacity=30 Virtual=true Number_of_Sets_of_Real_Rooms=2")
			for _, rooms := range []string{"P,Q", "Q,R"} {
				m.Within("Set_of_Real_Rooms", func() { m.fields("Number_of_Real_Rooms=2 Real_Room=" + rooms) })
			}
		})
	})
	m.Within("Time_Constraints_List", func() { m.Constraint("BasicCompulsoryTime", 100, "", nothing); m.Write(s.times.Bytes()) })
	m.Within("Space_Constraints_List", func() { m.Constraint("BasicCompulsorySpace", 100, "", nothing); m.Write(s.spaces.Bytes()) })
	m.WriteString("</fet>\n")
	return m.Bytes()
}

func (s *sample) read(t testing.TB) *File {
	t.Helper()
	f, err := Read("sample.fet", s.bytes(), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return f
}
