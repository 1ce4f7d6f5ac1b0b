package fet

import (
	"encoding/binary"
	"fmt"

	"horario/school"
)

// A key is a map key under construction, equal only for equal parts in equal order.
type key []byte

func (k key) numbers(numbers ...int) key {
	k = binary.AppendUvarint(k, uint64(len(numbers)))
	for _, number := range numbers {
		k = binary.AppendVarint(k, int64(number))
	}
	return k
}

func (k key) slots(s slots) key {
	for day, mask := range s {
		if mask != 0 {
			k = binary.AppendUvarint(append(k, byte(day+1)), uint64(mask))
		}
	}
	return append(k, 0)
}

func (k key) charges(charges []charge) key {
	k = k.numbers(len(charges))
	for _, c := range charges {
		k = k.numbers(c.limit, int(c.price))
	}
	return k
}

// addTeachers closes the breaks to every teacher, so that a break is no gap.
func (f *File) addTeachers() {
	f.School.Teachers = []school.Resource{}
	for _, teacher := range f.teachers {
		f.School.Teachers = append(f.School.Teachers,
			school.Resource{Name: f.teacherNames.label(teacher.name), Unavailable: f.times(teacher.closed.with(f.breaks))})
	}
}

// addGroups makes one group of the subgroups that have the same activities and constraints, and so the same week.
// Schools that divide their years in several ways have many such. Those with no activity are left out.
func (f *File) addGroups() {
	var members [][]int
	var alike roll
	for index, subgroup := range f.subgroups {
		if subgroup.group = -1; len(subgroup.activities) == 0 && len(subgroup.charges) == 0 {
			continue
		}
		var isNew bool
		subgroup.group, isNew = alike.add(string(key{}.numbers(subgroup.activities...).charges(subgroup.charges).slots(subgroup.closed)))
		if isNew {
			members = append(members, nil)
		}
		members[subgroup.group] = append(members[subgroup.group], index)
	}
	// Where several sets are the same students, the name that activities use is the one that people know.
	setNamed := map[string]string{}
	for index, set := range f.sets {
		students := string(key{}.numbers(set.subgroups...))
		if _, named := setNamed[students]; !named || set.attended {
			setNamed[students] = f.setNames.label(index)
		}
	}
	var names roll
	f.School.Groups = []school.Resource{}
	for _, subgroups := range members {
		first := f.subgroups[subgroups[0]]
		name, named := setNamed[string(key{}.numbers(subgroups...))]
		if !named {
			name = fmt.Sprintf("%s +%d", f.setNames.label(first.name), len(subgroups)-1)
		}
		f.School.Groups = append(f.School.Groups,
			school.Resource{Name: names.addUnique(name), Unavailable: f.times(first.closed.with(f.breaks))})
	}
}

func (f *File) groupNames(a *activity) []string { return namesOf(pick(f.School.Groups, f.groupsOf(a))) }

// groupsOf returns the school's groups that attend an activity, rising.
func (d *data) groupsOf(a *activity) []int {
	groups := make([]int, len(a.subgroups))
	for i, subgroup := range a.subgroups {
		groups[i] = d.subgroups[subgroup].group
	}
	return distinct(groups)
}

func namesOf(resources []school.Resource) []string {
	names := make([]string, len(resources))
	for i, resource := range resources {
		names[i] = resource.Name
	}
	return names
}
