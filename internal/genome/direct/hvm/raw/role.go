package raw

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	typed "github.com/iris-gp/irisgp/internal/program"
)

// A role is a guess at what a term has to be, from what its parent does with it, or at what a
// variable holds. It has no part in a gene's meaning. It tells a mutation what is worth drawing.
type role uint8

const (
	anyValue role = iota
	asNumber
	asFunction
	asList
	asOutputs // the constructor that holds several
)

// serves reports whether what holds r could be of use in another role.
func (r role) serves(in role) bool { return r == anyValue || in == anyValue || r == in }

// roles has those of some values in turn, as far as they are known.
type roles []role

func (list roles) at(i int) role {
	if i < len(list) {
		return list[i]
	}
	return anyValue
}

var (
	predecessorRoles = roles{asNumber}
	consRoles        = roles{asNumber, asList}
)

// rolesOf returns those of a task's inputs or outputs. Under a harness all are functions.
func (e *encoding) rolesOf(types []typed.Type) roles {
	if e.harnessed {
		return nil
	}
	list := slices.Repeat(roles{asNumber}, len(types))
	for i, t := range types {
		if t.IsSequence() {
			list[i] = asList
		}
	}
	return list
}

func (d *decoder) parameterRoles(function int) roles {
	if function > 0 {
		return nil
	}
	return d.inputRoles
}

func (d *decoder) resultRole(function int) role {
	switch {
	case function > 0 || d.functions[0].head.curried:
		return anyValue
	case len(d.outputs) > 1:
		return asOutputs
	default:
		return d.outputRoles.at(0)
	}
}

// typeRole returns that of the values of a constructor's type.
func (d *decoder) typeRole(constructor uint16) role {
	switch {
	case constructor <= consID:
		return asList
	case constructor == outputsID && len(d.outputs) > 1:
		return asOutputs
	default:
		return anyValue
	}
}

func (d *decoder) subjectRole(n code.Node) role {
	if n.Tag == code.SWI {
		return asNumber
	}
	return d.typeRole(n.Label)
}

func (d *decoder) fieldRoles(constructor uint16) roles {
	switch d.typeRole(constructor) {
	case asList:
		return consRoles
	case asOutputs:
		return d.outputRoles
	default:
		return nil
	}
}

// armRoles returns those of the fields that a match or a switch gives to an arm.
func (d *decoder) armRoles(n code.Node, arm int) roles {
	fields := int(d.ArmFields(n, arm))
	switch {
	case n.Tag == code.SWI:
		return predecessorRoles[:fields]
	case n.Tag == code.IFL && arm > 0:
		return nil
	default:
		list := d.fieldRoles(n.Label + uint16(arm))
		return list[:min(len(list), fields)]
	}
}
