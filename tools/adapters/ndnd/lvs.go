package main

import (
	"errors"
	"regexp"
	"strings"

	enc "github.com/named-data/ndnd/std/encoding"
	"github.com/named-data/ndnd/std/security/trust_schema"
)

func init() {
	register("lvs.check", checkLvs)
}

// ndnd does not know that a component of only periods is written with three more.
var onlyPeriods = regexp.MustCompile(`^(\d+=)\.{3}(\.*)$`)

func readLvsName(uri string) (enc.Name, error) {
	parts := strings.Split(uri, "/")
	for i, part := range parts {
		parts[i] = onlyPeriods.ReplaceAllString(part, "$1$2")
	}
	return enc.NameFromStr(strings.Join(parts, "/"))
}

func callsFunctions(model *trust_schema.LvsModel) bool {
	for _, node := range model.Nodes {
		for _, edge := range node.PatternEdges {
			for _, constraint := range edge.ConsSets {
				for _, option := range constraint.ConsOptions {
					if option.Fn != nil {
						return true
					}
				}
			}
		}
	}
	return false
}

func checkLvs(in struct {
	Model hexBytes
	Pairs [][2]string
}) (fields, error) {
	if in.Model == nil {
		return nil, errUnsupported // ndnd has no compiler.
	}
	schema, err := trust_schema.NewLvsSchema(in.Model)
	if err != nil {
		return nil, err
	}
	// ndnd loads a model that has functions, but panics when a name comes to one.
	if len(in.Pairs) > 0 && callsFunctions(must(trust_schema.ParseLvsModel(enc.NewBufferView([]byte(in.Model)), false))) {
		return nil, errUnsupported
	}
	allowed := make([]bool, len(in.Pairs))
	for i, pair := range in.Pairs {
		name, errName := readLvsName(pair[0])
		signer, errSigner := readLvsName(pair[1])
		if err := errors.Join(errName, errSigner); err != nil {
			return nil, err
		}
		allowed[i] = schema.Check(name, signer)
	}
	return fields{"allowed": allowed}, nil
}
