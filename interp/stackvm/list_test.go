package stackvm

import (
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

func TestExecTakesAndGivesListsOfLists(t *testing.T) {
	identity := mustParse(t, source{params: 1, locals: "xs", code: "load_local 0"}.String())
	for input, want := range map[string]string{
		"[[1 2] [] [-3]]": "[[1 2] [] [-3]]",
		"[ [1, 2], [3] ]": "[[1 2] [3]]",
		"[[]]":            "[[]]",
		"[[1] 2]":         "--input, value 1: a list holds numbers or lists, not both",
		"[[1] [[2]]]":     "--input, value 1: element 2: a list holds only numbers, not lists",
		"[[1]":            "--input, value 1: the list has no closing ]",
	} {
		result, err := identity.Exec(interp.Request{Input: &input})
		got := strings.Join(result.Values, ",")
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", input, got, want)
		}
	}
}

func TestAListOfListsIsARecordUnlessAskedFor(t *testing.T) {
	wrap := mustParse(t, source{
		params: 1, locals: "xs", constants: "0, 1", names: "length",
		code: "alloc_record dup load_const 0 load_local 0 index_store dup load_const 1 field_store 0",
	}.String())
	for want, flags := range map[string]map[string]string{"{0:{0:7 length:1 } length:1 }": nil, "[[7]]": {"outputs": "list"}} {
		result, err := wrap.Exec(interp.Request{Input: new("[7]"), Flags: flags})
		if got := strings.Join(result.Values, ","); err != nil || got != want {
			t.Errorf("with %v: got %s (%v), want %s", flags, got, err, want)
		}
	}
}

func TestAnEmptyListMayGainFields(t *testing.T) {
	grow := mustParse(t, source{
		params: 1, locals: "xs", constants: "0, 1",
		code: "load_local 0 load_const 0 load_const 0 index_store load_local 0 load_const 1 index_load",
	}.String())
	result, err := grow.Exec(interp.Request{Input: new("[]")})
	if got := strings.Join(result.Values, ","); err != nil || got != "None" {
		t.Errorf("got %s (%v)", got, err)
	}
}
