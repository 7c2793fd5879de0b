package problems

import (
	"encoding/json"
	"slices"

	"github.com/polemark/polemark/problems/internal/kinds"
)

// schema is the part of JSON Schema that describes a set.
type schema struct {
	Dialect     string             `json:"$schema,omitempty"`
	Title       string             `json:"title,omitempty"`
	Description string             `json:"description,omitempty"`
	Ref         string             `json:"$ref,omitempty"`
	Type        []string           `json:"type,omitempty"`
	Enum        []string           `json:"enum,omitempty"`
	Required    []string           `json:"required,omitempty"`
	Properties  map[string]*schema `json:"properties,omitempty"`
	Closed      *bool              `json:"additionalProperties,omitempty"`
	Patterns    map[string]*schema `json:"patternProperties,omitempty"`
	Names       *schema            `json:"propertyNames,omitempty"`
	Items       *schema            `json:"items,omitempty"`
	AnyOf       []*schema          `json:"anyOf,omitempty"`
	AllOf       []*schema          `json:"allOf,omitempty"`
	If          *schema            `json:"if,omitempty"`
	Then        *schema            `json:"then,omitempty"`
	Definitions map[string]*schema `json:"definitions,omitempty"`
}

var scalarTypes = []string{"string", "number", "boolean"}

func objectSchema(keys []kinds.Option) *schema {
	object := &schema{Type: []string{"object"}, Properties: map[string]*schema{}, Closed: new(false)}
	for _, key := range keys {
		value := &schema{Description: key.Help, Enum: key.Choices}
		switch {
		case key.Name == toleranceKey.Name:
			value.Ref = "#/definitions/tolerance"
		case slices.Contains(key.Choices, "true"):
			value.Enum, value.Type = nil, []string{"boolean"}
		case key.Choices != nil:
		case key.Shape == kinds.Mapping:
			value.Type = []string{"object"}
		case key.Shape == kinds.ScalarOrList:
			value.Type = append([]string{"array"}, scalarTypes...)
		case key.Shape == kinds.ListOrMapping:
			value.Type = []string{"array", "object"}
		case key.Shape == kinds.Scalar:
			value.Type = scalarTypes
		}
		object.Properties[key.Name] = value
	}
	return object
}

func problemSchema(kind *kinds.Kind) *schema {
	problem := objectSchema(slices.Concat(problemKeys, kind.Options))
	problem.Properties["points"].Type = []string{"number", "string", "object"}
	name := &schema{Type: []string{"string"}, Enum: kind.Parts}
	settings := &schema{Type: []string{"object"}, Names: name, Patterns: map[string]*schema{"": {Ref: "#/definitions/part"}}}
	ask := problem.Properties["ask"]
	ask.Type = nil
	ask.AnyOf = []*schema{{Type: []string{"string"}}, settings, {Type: []string{"array"}, Items: &schema{AnyOf: []*schema{name, settings}}}}
	return problem
}

// Schema returns a JSON Schema for problem sets, for an editor to complete and check them with.
// It is built from the lists of keys that Load itself uses.
func Schema() []byte {
	set := objectSchema(setKeys)
	set.Dialect, set.Title, set.Required = "http://json-schema.org/draft-07/schema#", "Polemark problem set", []string{"problems"}
	tolerance, part := objectSchema(toleranceKeys), objectSchema(partKeys)
	tolerance.Type, part.Type = []string{"object", "string", "number"}, []string{"object", "number", "null"}
	set.Definitions = map[string]*schema{"tolerance": tolerance, "part": part}

	names := &schema{}
	problem := &schema{Type: []string{"object"}, Required: []string{"kind"}, Properties: map[string]*schema{"kind": names}}
	for _, kind := range kinds.All {
		names.Enum = append(names.Enum, kind.Name)
		isKind := &schema{Required: []string{"kind"}, Properties: map[string]*schema{"kind": {Enum: []string{kind.Name}}}}
		problem.AllOf = append(problem.AllOf, &schema{If: isKind, Then: problemSchema(kind)})
	}
	set.Properties["problems"].Type, set.Properties["problems"].Items = []string{"array"}, problem

	text, err := json.MarshalIndent(set, "", " ")
	if err != nil {
		panic(err) // strings, lists and maps always encode
	}
	return append(text, '\n')
}
