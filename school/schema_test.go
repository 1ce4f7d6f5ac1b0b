package school_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"horario/school"
)

func compileSchema(t *testing.T, name string) *jsonschema.Schema {
	t.Helper()
	schema, err := jsonschema.NewCompiler().Compile("../docs/schema/" + name + ".schema.json")
	if err != nil {
		t.Fatal(err)
	}
	return schema
}

func conforms(schema *jsonschema.Schema, data []byte) error {
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(data))
	if err != nil {
		return err
	}
	return schema.Validate(value)
}

func TestSchemasHaveTheKeysOfTheTypes(t *testing.T) {
	for name, goType := range map[string]reflect.Type{
		"school": reflect.TypeFor[school.School](), "timetable": reflect.TypeFor[school.Timetable](),
	} {
		schema := compileSchema(t, name)
		delete(schema.Properties, "version")
		schema.Required = slices.DeleteFunc(schema.Required, func(key string) bool { return key == "version" })
		compareKeys(t, schema, goType)
	}
}

func compareKeys(t *testing.T, schema *jsonschema.Schema, goType reflect.Type) {
	switch {
	case schema.Ref != nil:
		compareKeys(t, schema.Ref, goType)
	case goType.Kind() == reflect.Pointer:
		compareKeys(t, schema, goType.Elem())
	case goType.Kind() == reflect.Slice:
		compareKeys(t, schema.Items2020, goType.Elem())
	case goType.Kind() == reflect.Struct:
		extra := maps.Clone(schema.Properties)
		for _, field := range reflect.VisibleFields(goType) {
			key, _, optional := strings.Cut(field.Tag.Get("json"), ",")
			switch delete(extra, key); {
			case field.Anonymous || key == "-":
			case schema.Properties[key] == nil || slices.Contains(schema.Required, key) == optional:
				t.Errorf("%s must have the key %q, optional: %v", schema.Location, key, optional)
			default:
				compareKeys(t, schema.Properties[key], field.Type)
			}
		}
		for key := range extra {
			t.Errorf("%s has the key %q, which %s lacks", schema.Location, key, goType)
		}
	}
}

// damage calls try after each small change to a value of a decoded JSON file, and then undoes it.
func damage(value any, set func(any), try func()) {
	for _, other := range []any{nil, true, "x", -1, 0, 1, 2.5, 61, 2e9, []any{}, map[string]any{}} {
		set(other)
		try()
	}
	set(value)
	switch value := value.(type) {
	case []any:
		for i, item := range value {
			damage(item, func(other any) { value[i] = other }, try)
		}
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(value)) {
			item := value[key]
			delete(value, key)
			try()
			damage(item, func(other any) { value[key] = other }, try)
		}
		value["stray"] = 1
		try()
		delete(value, "stray")
	}
}

// oneOfEach has the keys for windows, tags, rooms and pairs, in few values, since each is damaged in turn.
const oneOfEach = `{
	"version": 2, "days": ["Mon"], "periods": 2, "groups": [], "windows": [{"name": "w", "times": [{"Mon": [1]}]}],
	"rooms": [{"name": "r", "building": "b"}, {"name": "s", "takes": [["r"]]}],
	"lessons": [
		{"id": "a", "groups": [], "subject": "a", "hours": 1, "rooms": ["s"], "room_optional": true, "max_length": 2, "tags": ["t"]},
		{"id": "b", "groups": [], "subject": "b", "hours": 1}
	],
	"rules": [
		{"of": {"tags": ["t"]}, "measure": "tags", "windows": "w", "per": "window", "min": 1, "even_empty": true, "allowance": 1},
		{"of": {"lessons": ["a"]}, "measure": "room_changes", "closer_than": 1, "per": "day", "max": 0}
	],
	"links": [{"kind": "periods_after", "lessons": ["a"], "others": ["b"], "periods": 1, "windows": "w", "weight": 1, "cost": "linear"}]
}`

func TestSchemasAgreeWithTheReaders(t *testing.T) {
	// What only the reader can see, because it depends on other parts of the file.
	beyondSchemas := []string{
		"unknown day", "unknown group", "unknown teacher", "unknown room", "no lesson has", "there is no period", "no group is listed",
		`no "teachers" list`, "cannot be split", "is above the max", "unknown windows", "belongs to version 2",
	}
	parsers := map[string]func([]byte) error{
		"school":    func(data []byte) error { _, err := school.Parse("", data); return err },
		"timetable": func(data []byte) error { _, err := school.ParseTimetable("", data); return err },
	}
	for _, c := range []struct {
		name string
		data []byte
	}{{"school", saved(t, "school")}, {"timetable", saved(t, "timetable")}, {"school", []byte(oneOfEach)}} {
		schema, parse := compileSchema(t, c.name), parsers[c.name]
		var file any
		if err := json.Unmarshal(c.data, &file); err != nil {
			t.Fatal(err)
		}
		damage(file, func(other any) { file = other }, func() {
			data, _ := json.Marshal(file)
			errs, _ := errors.AsType[school.Errors](parse(data))
			ofForm := slices.ContainsFunc(errs, func(err *school.Error) bool {
				return !slices.ContainsFunc(beyondSchemas, func(cause string) bool { return strings.Contains(err.Cause.EN, cause) })
			})
			if refusal := conforms(schema, data); refusal != nil && errs == nil || refusal == nil && ofForm {
				t.Fatalf("the schema says %v, and the reader %v, of\n%s", refusal, errs, data)
			}
		})
	}
}
